import type { Exchange } from '../../diagnose/question.js';
import type { Diagnosis } from '../../diagnose/verdict.js';
import { exchangeRows } from '../../session/view/exchange.js';
import { type Block, reportOf } from '../../session/view/report.js';
import { clipLine } from '../../session/view/styled.js';
import { clip, printableLines } from '../../session/view/text.js';
import { PlaceLink } from './place.js';
import { Styled } from './text.js';

const LONGEST_CALL = 600;

export const Sentences = ({ texts }: { texts: readonly string[] }) =>
  texts.map((text, index) => <p key={index}>{printableLines(text).join('\n')}</p>);

export function Exchanges({ exchanges }: { exchanges: readonly Exchange[] }) {
  return (
    <dl>
      {exchangeRows(exchanges).map(({ head, body }, index) => (
        <div key={index}>
          <dt>
            <Styled line={head} />
          </dt>
          <dd>
            <code>
              <Styled line={clipLine(body, LONGEST_CALL)} />
            </code>
          </dd>
        </div>
      ))}
    </dl>
  );
}

function BlockView({ block }: { block: Block }): React.JSX.Element | null {
  switch (block.kind) {
    case 'headline':
      return (
        <h2>
          <span className={block.place ? 'bad' : ''}>{block.title}</span>
          {block.place && (
            <>
              {' at '}
              <PlaceLink place={block.place} />
            </>
          )}
        </h2>
      );
    case 'clause':
      // The editor shows it.
      return null;
    case 'text':
      return (
        <>
          <Sentences texts={block.sentences} />
          {block.call && <code className="subject">{clip(block.call, LONGEST_CALL)}</code>}
        </>
      );
    case 'remarks':
      return (
        <>
          <h3>{block.title}</h3>
          <dl>
            {block.remarks.map((remark, index) => (
              <div key={index}>
                <dt>
                  <PlaceLink place={remark} within={block.file} />
                </dt>
                <dd>{clip(remark.text, LONGEST_CALL)}</dd>
              </div>
            ))}
          </dl>
        </>
      );
    case 'evidence':
      return (
        <>
          <h3>{block.title}</h3>
          <Exchanges exchanges={block.exchanges} />
        </>
      );
  }
}

export const Report = ({ diagnosis }: { diagnosis: Diagnosis }) => (
  <div className="report">
    {reportOf(diagnosis).map((block, index) => (
      <BlockView key={index} block={block} />
    ))}
  </div>
);
