/** A result that is built in the recursive call, where it should be built in the head. */
import { variablesIn } from '../../program/edits/tokens.js';
import { besideRecursion, listAt, turned } from '../candidates/recursion.js';
import { everywhere } from '../candidates/index.js';
import type { Draft } from '../../program/edits/draft.js';
import { type Detector, isUnbound, momentOf } from '../scene.js';
import { brief } from '../values.js';

const growing = (draft: Draft): ReturnType<typeof besideRecursion> =>
  besideRecursion(draft).filter(
    ({ outer, inner }) =>
      outer.term.kind === 'var' &&
      listAt(draft, inner) &&
      variablesIn(draft.source(inner)).at(-1) === outer.term.name,
  );

export const resultPassedDown: Detector = ({ drafts, passage, lexicon }) =>
  drafts.flatMap((draft) =>
    growing(draft).flatMap(({ outer, inner }) => {
      const moment = momentOf(passage, draft, inner.goal!.index, 'call');
      const name = draft.source(outer);
      if (!moment || !isUnbound(moment, name)) return [];
      const all = lexicon
        .family(draft)
        .flatMap((each) => growing(each).map((pair) => turned(each, pair.outer, pair.inner)));
      return {
        kind: 'result-passed-down',
        text: `${name} was unbound, and the recursive call was given ${brief(draft.quote(inner))}: the item went down, not into the result. Build the result in the head.`,
        draft,
        at: inner,
        remedies: [{ ...turned(draft, outer, inner), cost: 2.2 }, everywhere(all, 2)],
      };
    }),
  );
