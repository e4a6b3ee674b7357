import { type Printout, type Spot, windowOf } from '../../session/view/printed.js';

/** How many lines are drawn, and how many in full. */
export const PRINTED_LINES = { folded: 200, opened: 20_000 };

interface Props {
  printout: Printout;
  opened: boolean;
  spot: Spot | null;
  /** Without it, nothing can be marked. */
  onMark?(spot: Spot | null): void;
}

/** A click on a word marks it, and one on a line's number the line. */
export function Printed({ printout, opened, spot, onMark }: Props) {
  const most = PRINTED_LINES[opened ? 'opened' : 'folded'];
  const { title, rows } = windowOf(printout, spot, most, Boolean(onMark));
  const mark = (line: number, word?: number) =>
    onMark?.(spot?.line === line && spot.word === word ? null : { line, word });
  const inView = spot?.line ?? printout.focus;
  return (
    <>
      <h3>{title}</h3>
      {rows.length > 0 && (
        <pre className={onMark ? 'printed markable' : 'printed'}>
          {rows.map(({ line, pieces }) => (
            <div key={line} data-line={line + 1} ref={line === inView ? reveal : undefined}>
              <span className="number dim" data-number={line + 1} onClick={() => mark(line)} />
              {pieces.map(({ text, style, at }, index) => (
                <span
                  key={index}
                  className={at ? `${style} word` : style}
                  onClick={() => mark(line, at?.[0])}
                >
                  {text}
                </span>
              ))}
            </div>
          ))}
        </pre>
      )}
    </>
  );
}

/** Scrolls the text alone, not the page. */
function reveal(line: HTMLDivElement | null): void {
  const box = line?.parentElement;
  if (!line || !box) return;
  const top = line.offsetTop - box.scrollTop;
  if (top < 0 || top + line.offsetHeight > box.clientHeight)
    box.scrollTop = line.offsetTop - box.clientHeight / 2;
}
