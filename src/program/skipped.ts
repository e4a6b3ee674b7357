/** Text that loading passed over. A predicate may lack a clause because of it, so it is a suspect. */
import type { Program, Skipped } from './program.js';

const NAME = /'(?:[^'\\\n]|\\.)*'|[\p{L}_][\p{L}\p{N}_]*/gu;
const NECK = /:-|-->|=>/;
/** A line that ends so goes on in the next. */
const UNFINISHED = /[-,;>([|=]$/;

/**
 * The skipped text that seems to hold a clause of a predicate. It goes by name alone, as the arity of text that
 * cannot be read is a guess. If the predicate is unknown, any skipped directive might have declared or loaded it.
 */
export function skippedFor(program: Program, indicator: string): Skipped[] {
  const name = indicator.replace(/\/\d+$/, '').toLowerCase();
  const own = program.skipped.filter(({ names }) => names.some((each) => each.toLowerCase() === name));
  const isKnown = program.predicates.some((each) => each.indicator === indicator);
  return own.length > 0 || isKnown ? own : program.skipped.filter(({ directive }) => directive);
}

/** The names in the heads of some text. A lost full stop or an open quote runs several clauses together. */
export function headNames(text: string): string[] {
  const lines = text
    .replace(/\/\*[^]*?\*\/|%.*/g, '')
    .split('\n')
    .map((line) => line.trimEnd())
    .filter((line) => line !== '');
  const areFacts = !NECK.test(text);
  const heads = lines.filter(
    (line, at) => at === 0 || areFacts || NECK.test(line) || !UNFINISHED.test(lines[at - 1]),
  );
  return [...new Set(heads.flatMap((line) => withoutArguments(line.split(NECK)[0]).match(NAME) ?? []))];
}

function withoutArguments(head: string): string {
  let depth = 0;
  return head.replace(/[([]|[)\]]|[^()[\]]+/g, (part) => {
    if (/^[([]/.test(part)) depth++;
    else if (/^[)\]]/.test(part)) depth = Math.max(0, depth - 1);
    else if (depth === 0) return part;
    return ' ';
  });
}
