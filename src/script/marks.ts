/** Marks, such as `S.2.1`, and source positions, such as `sort.pl:7:12`. */
import { coroutine, type Parser, possibly, regex } from 'arcsecond';
import type { GoalMark } from '../diagnose/verdict.js';
import { WhittleError } from '../program/errors.js';
import type { Path } from '../program/program.js';
import { counting, end, expecting, has, parseLine } from './parsing.js';

export interface At {
  /** As it was written; absent for the program's own file. */
  file?: string;
  line: number;
  column: number;
}

const argumentNumber = counting('an argument number');

const steps: Parser<Path> = coroutine((run) => {
  const path: Path = [];
  while (run(has('.'))) path.push(run(argumentNumber));
  return path;
});

export const pathParser: Parser<Path> = coroutine((run) => [run(argumentNumber), ...run(steps)]);

export const markParser: Parser<GoalMark> = coroutine((run) => ({
  variable: run(expecting('a variable of the goal', regex(/^[\p{Lu}\p{Lt}_][\p{L}\p{M}\p{N}_]*/u))),
  path: run(steps),
}));

const atParser: Parser<At> = coroutine((run) => {
  // A file's name can hold colons, so it runs up to the last two.
  const file = run(possibly(regex(/^.+:(?=[^:]*:[^:]*$)/s)));
  const line = run(counting('a line number'));
  run(expecting('a colon and a column', has(':'), Boolean));
  const column = run(counting('a column number'));
  return { ...(file && { file: file.slice(0, -1) }), line, column };
});

function parseWhole<T>(parser: Parser<T>, text: string, noun: string, form: string): T {
  const whole = parser.chain((value) => end('nothing more').map(() => value as T));
  const parsed = parseLine(whole, text);
  if ('value' in parsed) return parsed.value;
  throw new WhittleError(`${parsed.message} A ${noun} is written ${form}.`, {
    file: `<${noun}>`,
    line: 1,
    column: parsed.column,
    text,
  });
}

export const parseMark = (text: string): GoalMark =>
  parseWhole(markParser, text.trim(), 'mark', 'X for a variable, or X.2.1 for argument 1 of its argument 2');

export const parseAt = (text: string): At =>
  parseWhole(atParser, text.trimEnd(), 'position', 'LINE:COLUMN or FILE:LINE:COLUMN');

export const formatMark = ({ variable, path }: GoalMark): string => [variable, ...path].join('.');

export const formatAt = ({ file, line, column }: At): string =>
  `${file === undefined ? '' : `${file}:`}${line}:${column}`;
