import { WhittleError } from '../../program/errors.js';
import { didYouMean } from '../../program/nearest.js';
import type { Program } from '../../program/program.js';
import { CallGraph } from './calls.js';
import type { Entry, Instantiation } from './groundness.js';

const MODES = new Map<string, Instantiation>([
  ['+', 'ground'],
  ['-', 'fresh'],
  ['?', 'any'],
]);

/** Reads a mode such as `append(+,+,-)`: `+` is ground, `-` is unbound, `?` is anything. */
export function parseEntry(program: Program, text: string): Entry {
  const [, name, inside] = /^([^(]*)(?:\((.*)\))?$/s.exec(text.trim()) ?? [];
  const modes = (inside?.split(',') ?? []).map((sign) => MODES.get(sign.trim()[0]));
  if (!name || !modes.every((mode) => mode !== undefined))
    throw new WhittleError(
      `${text} is not a mode. Write one like append(+,+,-), with + for ground, - for unbound, ? for anything.`,
    );
  const indicator = `${name.trim()}/${modes.length}`;
  const { own } = new CallGraph(program);
  const predicate = own.find((each) => each.indicator === indicator);
  if (predicate) return { predicate: predicate.id, modes };
  const known = own.map((each) => each.indicator);
  throw new WhittleError(`The program does not define ${indicator}.${didYouMean(indicator, known)}`);
}
