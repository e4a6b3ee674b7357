import type { Exchange } from '../../diagnose/question.js';
import type { Block, Report as Reported } from '../../session/view/blocks.js';
import { exchangeRows } from '../../session/view/exchange.js';
import { reportOf } from '../../session/view/report.js';
import { clipLine } from '../../session/view/styled.js';
import { clip, printable, printableLines } from '../../session/view/text.js';
import { Fix, FixQuestion } from './fix.js';
import { PlaceLink } from './place.js';
import { Styled } from './text.js';
import type { Interaction } from './use-interaction.js';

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

interface Props {
  diagnosis: Reported;
  /** Left out once the session has ended. */
  interaction?: Interaction;
}

function BlockView({ block, diagnosis, interaction }: Props & { block: Block }): React.JSX.Element | null {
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
    case 'values':
      return (
        <p className="values">
          <span className="dim">with </span>
          <code>{printable(block.texts.join(', '))}</code>
        </p>
      );
    case 'cause':
      return (
        <p className="note cause">
          <b>{block.title}</b> {printable(block.text)}
        </p>
      );
    case 'fix': {
      const index = diagnosis.repair?.fixes.findIndex(({ diff }) => diff === block.diff) ?? -1;
      return <Fix block={block} index={index} file={diagnosis.verdict?.file} interaction={interaction} />;
    }
    case 'ask':
      return <FixQuestion block={block} interaction={interaction} />;
    case 'note':
      return <p className="dim">{printable(block.text)}</p>;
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

export const Report = (props: Props) => (
  <div className="report">
    {reportOf(props.diagnosis).map((block, index) => (
      <BlockView key={index} block={block} {...props} />
    ))}
  </div>
);
