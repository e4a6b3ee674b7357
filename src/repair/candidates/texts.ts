/** Another word in a quoted text, and a line end that is missing. */
import type { Draft, Place } from '../../program/edits/draft.js';
import { atomicsOf } from '../values.js';
import { type Candidate, change, type Generator, heldBy, type Hints } from './candidate.js';

const LONGEST = 30;

/** What was taken out and put in where two texts first differ; of several lines, on the first that does. */
function differences([text, right]: [string, string]): [string, string][] {
  const line = text.split('\n').findIndex((each, at) => each !== right.split('\n')[at]);
  return [[text, right], [text, right].map((each) => each.split('\n')[line] ?? '')].map(([own, other]) => {
    const [a, b] = [own, other].map((each) => each.match(/[\p{L}\p{N}]+|[^]/gu) ?? []);
    let [start, end] = [0, 0];
    while (start < Math.min(a.length, b.length) && a[start] === b[start]) start++;
    while (start + end < Math.min(a.length, b.length) && a.at(-1 - end) === b.at(-1 - end)) end++;
    return [a.slice(start, a.length - end).join(''), b.slice(start, b.length - end).join('')];
  });
}

/** The wrong texts beside the right ones: what was printed, and the texts in an answer. */
function pairsIn({ misprints, wrong, expected }: Hints): [string, string][] {
  const [got, wanted] = [wrong, expected[0]].map((value) => (value ? atomicsOf(value) : []));
  const bare = (text: string): string => text.replace(/^(['"])(.*)\1$/s, '$2');
  const answered =
    got.length === wanted.length
      ? got.map((each, at): [string, string] => [bare(each), bare(wanted[at])])
      : [];
  return [...misprints, ...answered.filter(([a, b]) => a !== b).slice(0, 2)];
}

function reworded(draft: Draft, place: Place, [old, put]: [string, string]): Candidate[] {
  const text = draft.source(place);
  // Other characters would need escapes, which differ with the quotes and with the goal.
  if (
    !/^(['"]).*\1$/.test(text) ||
    text.length > 200 ||
    put.length > LONGEST ||
    /['"\\~]|(?!\n)\p{Cc}/u.test(put)
  )
    return [];
  const newLine = text.includes('~') ? '~n' : '\\n';
  const [from, to] = [old, put].map((each) => each.replaceAll('\n', newLine));
  const offsets = Array.from({ length: text.length - 1 }, (_, at) => at + 1).filter((at) =>
    from
      ? text.startsWith(from, at) && at + from.length < text.length
      : !/^(?:[~\\].|\w\w)$/.test(text.slice(at - 1, at + 1)) || text[at - 2] === '~',
  );
  return offsets.map((at) => change(draft, place, text.slice(0, at) + to + text.slice(at + from.length), 4));
}

/** `split_string/4` is not told of a sign that is in its text. */
const separators: Generator = (draft, hints) =>
  draft.compounds
    .filter(({ term }) => term.name === 'split_string' && term.args.length === 4)
    .flatMap(({ term }) => {
      const [text, ...sets] = draft.argumentsOf(term);
      const held = heldBy(draft, draft.source(text), hints).flatMap(atomicsOf);
      const signs = new Set(
        held.flatMap((each) => each.slice(1, -1).match(/\\[nrt]|[^\p{L}\p{N}\\"]/gu) ?? []),
      );
      return sets.slice(0, 2).flatMap((set) => {
        const own = draft.source(set);
        return [...signs]
          .filter((sign) => own.startsWith('"') && !own.includes(sign))
          .slice(0, 6)
          .map((sign) => change(draft, set, `${own.slice(0, -1)}${sign}"`, 4));
      });
    });

export const textEdits: Generator = (draft, hints) => {
  const changes = pairsIn(hints).flatMap(differences);
  const prints = draft.steps.filter((step) => /^(write|print|format|tab)/.test(draft.source(step)));
  return [
    ...draft.places.flatMap((place) =>
      place.term.kind === 'atomic' ? changes.flatMap((each) => reworded(draft, place, each)) : [],
    ),
    ...separators(draft, hints),
    ...prints.map((step) => ({ patch: draft.after(step, 'nl'), summary: 'Add nl', cost: 4 })),
  ];
};
