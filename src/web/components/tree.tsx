/** The proof tree. Only the rows in view are drawn. */
import { useEffect, useLayoutEffect, useMemo, useReducer, useRef, useState } from 'react';
import { lastAtMost } from '../../program/location.js';
import { outlineOf } from '../../session/view/calls.js';
import { Labels } from '../../session/view/labels.js';
import type { TreeSlice } from '../../slice/tree-slice.js';
import type { Proof } from '../../tree/run.js';
import { drawingOf, ROW_HEIGHT, rowsOf } from '../tree-layout.js';
import { Call } from './call.js';
import type { Interaction } from './use-interaction.js';

const LABEL_WIDTH = 160;
/** Browsers allow no taller element. A longer tree scrolls faster. */
const TALLEST = 8_000_000;

interface Props {
  proof: Proof;
  slice: TreeSlice | null;
  interaction: Interaction;
}

export function Tree({ proof, slice, interaction }: Props) {
  const { view, position, move } = interaction;
  const { tree } = proof;
  const situation = view?.kind === 'question' ? view.situation : null;
  const outline = useMemo(
    () => outlineOf(tree, situation, position.folds),
    [tree, situation, position.folds],
  );
  const rows = useMemo(() => rowsOf(outline), [outline]);
  const labels = useMemo(() => new Labels(proof, LABEL_WIDTH), [proof]);
  const [, redraw] = useReducer((times: number) => times + 1, 0);
  const scroller = useRef<HTMLDivElement>(null);
  const [port, setPort] = useState({ top: 0, width: 400, height: 400 });
  const measure = () => {
    const element = scroller.current;
    if (element)
      setPort({ top: element.scrollTop, width: element.clientWidth, height: element.clientHeight });
  };
  useEffect(() => {
    const observer = new ResizeObserver(measure);
    observer.observe(scroller.current!);
    return () => observer.disconnect();
  }, []);

  const full = rows.nodes.length * ROW_HEIGHT;
  const height = Math.min(full, TALLEST);
  const speed = full > height ? (full - port.height) / (height - port.height) : 1;
  useLayoutEffect(() => {
    const element = scroller.current!;
    const y = lastAtMost(rows.nodes, position.cursor) * ROW_HEIGHT;
    const top = element.scrollTop * speed;
    if (y < top || y + ROW_HEIGHT > top + element.clientHeight)
      element.scrollTop = (y - element.clientHeight / 3) / speed;
    measure();
  }, [proof, situation, position.cursor, port.height]);

  const offset = port.top * speed;
  const first = Math.max(0, Math.min(Math.floor(offset / ROW_HEIGHT), rows.nodes.length - 1));
  const end = Math.min(rows.nodes.length, first + Math.ceil(port.height / ROW_HEIGHT) + 1);
  const shown = [...rows.nodes.subarray(first, end)];
  const { margins, edges } = drawingOf(outline, rows, first, end, port.width * 0.4);
  useEffect(() => {
    // Rows that are only scrolled past are not asked for.
    const timer = setTimeout(() => labels.fetch(shown, redraw), 20);
    return () => clearTimeout(timer);
  }, [labels, shown.join()]);

  return (
    <div
      className="body tree"
      ref={scroller}
      role="tree"
      aria-label="Calls"
      aria-activedescendant={`call-${position.cursor}`}
      tabIndex={0}
      onScroll={measure}
      // A click looks at the tree; only the keyboard makes it the place that answers go to.
      onMouseDown={(event) => event.preventDefault()}
      onFocus={({ target, currentTarget }) => target === currentTarget && move({ focus: 'tree' })}
      onBlur={() => move({ focus: 'card' })}
    >
      <div style={{ height }} role="none">
        <div className="rows" role="none" style={{ top: port.top - (offset - first * ROW_HEIGHT) }}>
          <svg aria-hidden height={shown.length * ROW_HEIGHT}>
            <path d={edges} />
          </svg>
          {shown.map((node, index) => (
            <Call
              key={node}
              {...{ node, outline, slice, interaction }}
              label={labels.of(node)}
              margin={margins[index]}
              room={port.width - margins[index]}
            />
          ))}
        </div>
      </div>
    </div>
  );
}
