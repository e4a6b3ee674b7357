/** Reads the text of a script. It goes line by line, as arcsecond's `regex` is quadratic on long input. */
import { type Place, WhittleError } from '../program/errors.js';
import { type Block, type Detail, type Entry, line as lineParser } from './grammar.js';
import { parseLine } from './parsing.js';
import { FORMAT_VERSION, type Script } from './script.js';
import { formatEntry, identityOf } from './write.js';

const NOT_A_SCRIPT = `This is not a Whittle script, which starts with "whittle ${FORMAT_VERSION}".`;

const firstEntry = (lines: string[]): number => lines.findIndex((line) => !/^\s*(%|$)/.test(line));

export function looksLikeScript(text: string): boolean {
  const lines = text.split('\n');
  return /^\s*whittle\s+\d/.test(lines[firstEntry(lines)] ?? '');
}

export function parseBlocks(text: string, file: string): Block[] {
  const lines = text.split(/\r\n?|\n/);
  if (lines.at(-1) === '') lines.pop();
  const first = Math.max(0, firstEntry(lines));
  if (!looksLikeScript(lines[first] ?? ''))
    throw new WhittleError(NOT_A_SCRIPT, { file, line: first + 1, column: 1, text: lines[first] });

  const blocks: Block[] = [];
  lines.forEach((text, index) => {
    const place = { file, line: index + 1, column: Math.max(0, text.search(/\S/)) + 1, text };
    const parsed = /^\s*%/.test(text) ? { value: null } : parseLine(lineParser, text);
    if (!('value' in parsed)) throw new WhittleError(parsed.message, { ...place, column: parsed.column });
    const entry = parsed.value;
    if (entry?.kind === 'version' && entry.version > FORMAT_VERSION)
      throw new WhittleError(
        `This script is in format ${entry.version}, and this Whittle reads up to format ${FORMAT_VERSION}. Upgrade Whittle to use it.`,
        place,
      );
    if (entry?.kind === 'detail') addDetail(blocks, entry, text, place);
    else blocks.push({ entry, lines: [text], place });
  });
  return blocks;
}

function addDetail(blocks: Block[], { detail }: Detail, text: string, place: Place): void {
  const [name] = Object.keys(detail);
  const [word] = text.trim().split(/\s/);
  const at = blocks.findLastIndex((block) => block.entry);
  const { entry, lines } = blocks[at];
  const allowed = name === 'mark' ? ['no', 'bad-call'] : ['no', 'yes'];
  if (entry?.kind !== 'answer' || !allowed.includes(entry.answer.answer))
    throw new WhittleError(`"${word}" belongs under a "${allowed.join('" or "')}" line.`, place);
  if (name in entry.answer) throw new WhittleError(`This answer already has a "${word}" line.`, place);
  Object.assign(entry.answer, detail);
  for (const between of blocks.splice(at + 1)) lines.push(...between.lines);
  lines.push(text);
}

export function scriptOf(blocks: Block[], file: string): Script {
  const script: Partial<Script> & Pick<Script, 'answers' | 'trusted' | 'reviews'> = {
    answers: [],
    trusted: [],
    reviews: [],
  };
  const seen = new Map<string, { entry: Entry; line?: number }>();
  for (const { entry, place } of blocks) {
    if (!entry) continue;
    const earlier = seen.get(identityOf(entry));
    if (earlier && formatEntry(earlier.entry) !== formatEntry(entry))
      throw new WhittleError(`This contradicts line ${earlier.line}. Keep one of the two.`, place);
    if (earlier) continue;
    seen.set(identityOf(entry), { entry, line: place.line });
    if (entry.kind === 'setting') Object.assign(script, { [entry.name]: entry.value });
    else if (entry.kind === 'answer') script.answers.push(entry.answer);
    else if (entry.kind === 'trust') script.trusted.push(entry.trust);
    else if (entry.kind === 'review') script.reviews.push(entry.review);
  }
  const { program, goal } = script;
  if (program !== undefined && goal !== undefined) return { ...script, program, goal };
  const lacking = program === undefined ? '"program FILE"' : '"goal GOAL"';
  throw new WhittleError(`This script has no ${lacking} line.`, { file, line: 1 });
}

export const parseScript = (text: string, file = '<script>'): Script =>
  scriptOf(parseBlocks(text, file), file);
