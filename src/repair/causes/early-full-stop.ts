/** A full stop that ends a clause before its last goals. */
import type { Draft } from '../../program/edits/draft.js';
import { type Token, tokensOf, variablesIn } from '../../program/edits/tokens.js';
import { type Detector, momentOf } from '../scene.js';
import { brief } from '../values.js';

const LOOK_AHEAD = 2000;

/** The full stops of the pieces of text after a clause that read as more of its body. */
function strayStops(draft: Draft): Token[] {
  const { text, clause, names } = draft;
  const column = (at: number): number => at - text.lastIndexOf('\n', at - 1);
  const tokens = tokensOf(text, clause.span.to, clause.span.to + LOOK_AHEAD);
  const stops: Token[] = [];
  let start = tokens[0];
  for (const [index, token] of tokens.entries()) {
    if (/^(:-|-->|=>)$/.test(token.text)) break;
    if (token.text !== '.') continue;
    const shares = variablesIn(text.slice(start.from, token.to)).some((name) => names.includes(name));
    if (column(start.from) <= column(clause.span.from) && !shares) break;
    stops.push(token);
    start = tokens[index + 1];
  }
  return stops;
}

export const earlyFullStop: Detector = ({ drafts, passage }) =>
  drafts.flatMap((draft) => {
    const stops = draft.neck && momentOf(passage, draft, null, 'call') ? strayStops(draft) : [];
    if (stops.length === 0) return [];
    const at = { from: draft.clause.span.to - 1, to: draft.clause.span.to };
    const remedies = stops.map((last, index) => {
      // The patch takes in all of the stray text, which need not have loaded as a clause.
      const pieces = [at, ...stops.slice(0, index)].map(({ to }, next) =>
        draft.text.slice(to, stops[next].from),
      );
      const patch = draft.put({ from: at.from, to: last.to }, `,${pieces.join(',')}.`);
      return { patch, summary: 'Write a comma in the place of the full stop', cost: 2 - index / 10 };
    });
    return {
      kind: 'early-full-stop',
      text: `This full stop ends the clause, so ${brief(draft.quote({ from: at.to, to: stops[0].from }))} is not part of it, and did not run.`,
      draft,
      at,
      remedies,
    };
  });
