/** The small parsers that scripts, marks and criteria share. Each reads within one line. */
import { char, digits, endOfInput, Parser, possibly, regex } from 'arcsecond';

export type Parsed<T> = { value: T } | { message: string; column: number };

/** Fails where `parser` started, with a message for the user, if it fails or `accept` refuses its result. */
export function expecting<T>(what: string, parser: Parser<T>, accept?: (value: T) => boolean): Parser<T> {
  return new Parser((state) => {
    if (state.isError) return state;
    const next = parser.p(state);
    if (!next.isError && (accept?.(next.result) ?? true)) return next;
    return { ...state, isError: true, error: `Expected ${what}.` };
  });
}

export const gap = possibly(regex(/^\s+/));

export const end = (what: string): Parser<null> => expecting(what, endOfInput);

export const counting = (what: string): Parser<number> =>
  expecting(`${what}, counting from 1`, digits.map(Number), (n) => n >= 1 && Number.isSafeInteger(n));

export const has = (symbol: string): Parser<boolean> => possibly(char(symbol)).map((found) => found !== null);

export function parseLine<T>(parser: Parser<T>, line: string): Parsed<T> {
  // Arcsecond's decoder drops this character, and would lose its place.
  const hidden = line.indexOf('\uFEFF');
  if (hidden >= 0)
    return {
      message: 'There is a stray byte order mark here.',
      column: [...line.slice(0, hidden)].length + 1,
    };
  const result = parser.run(line);
  if (!result.isError) return { value: result.result };
  // Arcsecond counts UTF-8 bytes.
  const before = new TextDecoder().decode(new TextEncoder().encode(line).subarray(0, result.index));
  return { message: result.error, column: [...before].length + 1 };
}
