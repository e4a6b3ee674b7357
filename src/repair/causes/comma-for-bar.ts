/** `[H,T]` for `[H|T]`. */
import { LIST } from '../../program/edits/draft.js';
import { itemsOf, rejoined } from '../candidates/arguments.js';
import { everywhere } from '../candidates/index.js';
import { asRemedies, type Detector, lastMoment } from '../scene.js';
import { brief, valueAt, writeValue } from '../values.js';

export const commaForBar: Detector = ({ drafts, passage, wrong }) =>
  drafts.flatMap((draft) => {
    const moment = lastMoment(passage, draft);
    const lists = draft.compounds.flatMap((place) => {
      const { items, rest } =
        place.term.name === LIST ? itemsOf(draft, place.term) : { items: [], rest: undefined };
      const last = items.at(-1)?.term;
      return items.length > 1 && !rest && last?.kind === 'var' ? [{ place, last, count: items.length }] : [];
    });
    const edits = lists.flatMap(({ place }) => rejoined(draft, place.term));
    return lists.flatMap(({ place, last, count }) => {
      const value = moment && writeValue(valueAt(moment, last));
      const isNested = value?.startsWith('[');
      if (!isNested && (moment || wrong || place.goal)) return [];
      const effect = isNested
        ? `so ${brief(value!)} became one item of it`
        : 'and the head did not match this call';
      return {
        kind: 'comma-for-bar',
        text: `${brief(draft.quote(place))} is a list of exactly ${count} items, ${effect}. A | goes before the rest of a list.`,
        draft,
        at: place,
        remedies: [
          ...asRemedies(rejoined(draft, place.term)),
          ...(edits.length > 1 ? [everywhere(edits, 2)] : []),
        ],
      };
    });
  });
