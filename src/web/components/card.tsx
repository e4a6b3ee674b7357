import { useState } from 'react';
import type { Card, Selection } from '../../session/view/card.js';
import { selectSpot } from '../../session/view/marking.js';
import { plainText } from '../../session/view/styled.js';
import { foldTerm, pathOf, type Steps, wholeTerm } from '../../session/view/term.js';
import { clip, printable } from '../../session/view/text.js';
import type { Value } from '../../tree/value.js';
import { Printed, PRINTED_LINES } from './printed.js';

/** A value is folded to about this many characters. */
export const ROOM = 240;

const startsWith = (steps: Steps, start: Steps): boolean => start.every((step, at) => steps[at] === step);

interface TermProps {
  value: Value;
  whole: boolean;
  marked: Steps | null;
  onMark?(steps: Steps | null): void;
}

/** Each piece stands for the smallest part that holds it: a bracket or a comma for the whole list. */
function Term({ value, whole, marked, onMark }: TermProps) {
  const [hovered, hover] = useState<Steps | null>(null);
  const line = whole ? wholeTerm(value, marked) : foldTerm(value, ROOM, marked);
  if (!onMark) return <code>{plainText(line)}</code>;
  return (
    <code className="term" onMouseLeave={() => hover(null)}>
      {line.map(({ text, style, at = [] }, index) => (
        <span
          key={index}
          className={hovered && startsWith(at, hovered) ? `${style} hovered` : style}
          data-path={pathOf(value, at).join('.')}
          onMouseEnter={() => hover(at)}
          onClick={() => onMark(String(at) === String(marked) ? null : at)}
        >
          {text}
          {text === ',' && <wbr />}
        </span>
      ))}
    </code>
  );
}

interface Props {
  card: Card;
  opened?: boolean;
  selection?: Selection | null;
  /** Without it, nothing can be marked. */
  onSelect?(selection: Selection | null): void;
}

export function CardView({ card, opened = false, selection, onSelect }: Props) {
  const { subject, rows, facts, printout } = card;
  const title =
    typeof subject === 'string' ? subject : plainText(opened ? wholeTerm(subject) : foldTerm(subject, ROOM));
  const fit = (text: string) => (opened ? printable(text) : clip(text, ROOM));
  return (
    <div className="card">
      <code className="subject">{fit(title)}</code>
      <dl>
        {rows.map(({ label, role, value, aside }, row) => (
          <div key={row} data-row={row + 1}>
            <dt className={role === 'input' ? 'input' : 'output'}>{label}</dt>
            <dd>
              <Term
                value={value}
                whole={opened}
                marked={selection?.row === row ? selection.steps : null}
                onMark={onSelect && ((steps) => onSelect(steps && { row, steps }))}
              />
              {aside && <span className="dim"> {fit(aside)}</span>}
            </dd>
          </div>
        ))}
        {facts.map(({ label, text }, index) => (
          <div key={`fact ${index}`}>
            <dt className="warning">{label}</dt>
            <dd>
              <code>{fit(text)}</code>
            </dd>
          </div>
        ))}
      </dl>
      {printout && (
        <Printed
          printout={printout}
          opened={opened}
          spot={selection?.spot ?? null}
          onMark={printout.markable ? onSelect && ((spot) => onSelect(selectSpot(spot))) : undefined}
        />
      )}
    </div>
  );
}

/** Whether showing it in full would show more. */
export const isFolded = ({ subject, rows, facts, printout }: Card): boolean =>
  (printout?.lines.length ?? 0) > PRINTED_LINES.folded ||
  [
    subject,
    ...rows.flatMap(({ value, aside }) => [value, aside ?? '']),
    ...facts.map(({ text }) => text),
  ].some((each) => (typeof each === 'string' ? each : plainText(wholeTerm(each))).length > ROOM);
