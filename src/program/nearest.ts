import leven from 'leven';

const MOST = 3;

const nameOf = (word: string): string => word.replace(/\/+\d+$/, '').toLowerCase();

/**
 * The candidates that `word` may be a slip for, best first. Names are compared without their case and
 * arity, so `insert/2` is near `insert/3`.
 */
export function nearest(word: string, candidates: string[]): string[] {
  const name = nameOf(word);
  // Two letters swapped count as two edits.
  const allowed = name.length < 3 ? 1 : Math.max(2, Math.floor(name.length / 3));
  return [...new Set(candidates)]
    .filter((candidate) => candidate !== word)
    .map((candidate) => ({ candidate, other: nameOf(candidate) }))
    .filter(({ other }) => Math.abs(other.length - name.length) <= allowed)
    .map((each) => ({ ...each, edits: leven(name, each.other) }))
    .filter(({ edits, other }) => edits <= allowed && edits < Math.max(name.length, other.length))
    .sort((a, b) => a.edits - b.edits || leven(word, a.candidate) - leven(word, b.candidate))
    .slice(0, MOST)
    .map(({ candidate }) => candidate);
}

/** A sentence to append to a message, or nothing. */
export function didYouMean(word: string, candidates: string[]): string {
  const near = nearest(word, candidates);
  return near.length > 0 ? ` Did you mean ${near.join(' or ')}?` : '';
}
