import { argumentsOf, subterms } from '../../program/program.js';
import { ASKED, SIGNS } from '../../session/view/calls.js';
import { fitSegments, segmentsOf } from '../../session/view/label.js';
import { depthOf, firstChild, type Outline } from '../../session/view/outline.js';
import { printable } from '../../session/view/text.js';
import type { TreeSlice } from '../../slice/tree-slice.js';
import type { Interaction } from './use-interaction.js';

const CHARACTER_WIDTH = 7.9;
/** What a row needs beside its text. */
const TRIMMINGS = 110;

const BLAMED = { sign: '▸', style: 'bad', help: 'used the clause of the verdict' };

interface Props {
  node: number;
  label: string;
  outline: Outline;
  margin: number;
  room: number;
  slice: TreeSlice | null;
  interaction: Interaction;
}

/** One row of the tree. */
export function Call({ node, label, outline: { tree, isOpen }, margin, room, slice, interaction }: Props) {
  const { view, position, move, send } = interaction;
  const situation = view?.kind === 'question' ? view.situation : null;
  const status = situation?.status(node);
  const asked = node === situation?.node;
  const blamed = view?.kind === 'verdict' && view.diagnosis.verdict?.clause === tree.clause(node).id;
  const sign = asked ? ASKED : status ? SIGNS[status] : blamed ? BLAMED : null;
  const outside = slice ? !slice.hasNode(node) : sign?.style === 'dim';
  const folds = firstChild(tree, node) !== null;
  const args = argumentsOf(tree.clause(node).head);
  const whole =
    node > 0
      ? segmentsOf(printable(label), tree.modes(node), false)
      : [{ text: printable(label), argument: null }];
  const segments = fitSegments(whole, Math.floor((room - TRIMMINGS) / CHARACTER_WIDTH));
  const classOf = (argument: number): string => {
    const probed = position.probe?.node === node && position.probe.path[0] === argument + 1;
    const sliced =
      slice && args[argument] && subterms(args[argument]).some(({ id }) => slice.hasPosition(node, id));
    return `value ${probed ? 'cursor' : sliced ? 'slice' : ''}`;
  };
  const here = node === position.cursor;
  return (
    <div
      id={`call-${node}`}
      className={`call ${asked ? 'asked' : (status ?? (blamed ? 'wrong' : ''))} ${outside ? 'outside' : ''}`}
      style={{ paddingLeft: margin }}
      role="treeitem"
      aria-level={depthOf(tree, node) + 1}
      aria-expanded={folds ? isOpen(node) : undefined}
      aria-selected={here}
    >
      {folds ? (
        <span
          className="fold"
          title={isOpen(node) ? 'Fold' : 'Unfold'}
          onClick={() => move({ folds: new Map(position.folds).set(node, !isOpen(node)), cursor: node })}
        >
          {isOpen(node) ? '−' : '+'}
        </span>
      ) : (
        <span className="leaf" />
      )}
      <code onClick={() => move({ cursor: node })}>
        {sign && (
          <span className={`sign ${sign.style}`} title={sign.help} aria-label={sign.help}>
            {sign.sign}
          </span>
        )}
        {segments.map(({ text, argument }, index) =>
          argument === null ? (
            text
          ) : (
            <span
              key={index}
              className={classOf(argument)}
              title={whole[index].text}
              onClick={() => move({ probe: { node, path: [argument + 1] } })}
            >
              {text}
            </span>
          ),
        )}
      </code>
      {here && node > 0 && !asked && view?.actions.includes('ask') && (
        <button tabIndex={-1} title="Ask about this call" onClick={() => send({ action: 'ask', node })}>
          Ask
        </button>
      )}
    </div>
  );
}
