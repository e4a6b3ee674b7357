/** Writes the text of a script. */
import type { Symptom } from '../diagnose/verdict.js';
import type { Entry, Block } from './grammar.js';
import { formatMark } from './marks.js';
import { type Expectation, FORMAT_VERSION, type SavedAnswer, type Script, type Site } from './script.js';
import { formatTextMark } from '../tree/text-mark-syntax.js';
import { quote, writeValue } from './values.js';

const HEADER = [
  'title',
  'program',
  'reference',
  'tests',
  'input',
  'typed',
  'goal',
  'answer',
  'gave',
  'symptom',
  'strategy',
  'slice',
  'marks',
  'confirm',
  'maxCalls',
  'maxSeconds',
] as const;

const ORDER: string[] = ['version', ...HEADER, 'said', 'review', 'expect'];

function rankOf(entry: Entry): number {
  if (entry.kind === 'setting') return ORDER.indexOf(entry.name);
  return ORDER.indexOf(entry.kind === 'answer' || entry.kind === 'trust' ? 'said' : entry.kind);
}

/** Two entries with one identity speak of the same thing. */
export function identityOf(entry: Entry): string {
  if (entry.kind === 'version') return 'version';
  if (entry.kind === 'setting') return entry.name;
  return entry.kind === 'answer' ? `? ${entry.answer.question}` : formatEntry(entry);
}

function formatSite({ predicate, file, line }: Site): string {
  return `${predicate} ${/[%"]/.test(file) ? quote(file) : writeValue('path', file)}:${line}`;
}

export const formatExpectation = (expect: Expectation): string =>
  expect.kind === 'none' ? 'none' : `${expect.kind} ${formatSite(expect)}`;

function formatSymptom(symptom: Symptom): string {
  if (symptom.kind === 'wrong' && symptom.mark) return `wrong ${formatMark(symptom.mark)}`;
  if (symptom.kind === 'output' && symptom.mark) return `output ${formatTextMark(symptom.mark)}`;
  if (symptom.kind === 'missing' && symptom.expected)
    return `missing ${writeValue('prolog', symptom.expected)}`;
  return symptom.kind;
}

function formatAnswer(saved: SavedAnswer): string {
  const { question, answer, mark, wrong, repeated, printed, expected, expectedText } = saved;
  const lines = [`${answer} ${writeValue('prolog', question)}`];
  if (wrong) lines.push(`  wrong ${wrong}`);
  if (repeated) lines.push(`  repeated ${repeated}`);
  if (mark?.length) lines.push(`  mark ${mark.join('.')}`);
  if (printed) lines.push(`  printed ${formatTextMark(printed)}`);
  if (expectedText !== undefined) lines.push(`  should-print ${quote(expectedText)}`);
  if (expected) lines.push(`  expected ${writeValue('prolog', expected)}`);
  return lines.join('\n');
}

function formatSetting({ name, value }: Entry & { kind: 'setting' }): string {
  const keyword = name.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`);
  if (name === 'confirm') return keyword;
  if (name === 'typed') return `${keyword} ${quote(String(value))}`;
  if (name === 'symptom') return `${keyword} ${formatSymptom(value as Symptom)}`;
  if (name === 'expect') return `${keyword} ${formatExpectation(value as Expectation)}`;
  const kind = name === 'title' ? 'prose' : name === 'goal' || name === 'gave' ? 'prolog' : 'path';
  return `${keyword} ${writeValue(kind, String(value))}`;
}

export function formatEntry(entry: Entry): string {
  switch (entry.kind) {
    case 'version':
      return `whittle ${entry.version}`;
    case 'setting':
      return formatSetting(entry);
    case 'answer':
      return formatAnswer(entry.answer);
    case 'trust': {
      const { scope, name } = entry.trust;
      return `trust ${scope} ${scope === 'file' ? writeValue('path', name) : name}`;
    }
    case 'review':
      return `${entry.review.review} ${formatSite(entry.review)}`;
  }
}

function entriesOf(script: Script): Entry[] {
  const setting = (name: (typeof HEADER)[number] | 'expect'): Entry[] =>
    script[name] === undefined ? [] : [{ kind: 'setting', name, value: script[name] }];
  return [
    { kind: 'version', version: FORMAT_VERSION },
    ...HEADER.flatMap(setting),
    ...script.answers.map((answer): Entry => ({ kind: 'answer', answer })),
    ...script.trusted.map((trust): Entry => ({ kind: 'trust', trust })),
    ...script.reviews.map((review): Entry => ({ kind: 'review', review })),
    ...setting('expect'),
  ];
}

/** With the blocks of an earlier text, keeps its comments, its order and the spelling of what is unchanged. */
export function formatScript(script: Script, earlier: Block[] = []): string {
  const fresh = new Map(entriesOf(script).map((entry) => [identityOf(entry), entry]));
  const kept = earlier.flatMap(({ entry: old, lines }): { rank: number | null; text: string }[] => {
    if (!old) return [{ rank: null, text: lines.join('\n') }];
    const entry = fresh.get(identityOf(old));
    if (!entry) return [];
    fresh.delete(identityOf(old));
    const text = formatEntry(entry);
    return [{ rank: rankOf(entry), text: text === formatEntry(old) ? lines.join('\n') : text }];
  });
  for (const entry of fresh.values()) {
    const rank = rankOf(entry);
    const after = kept.findLastIndex((each) => each.rank !== null && each.rank <= rank);
    kept.splice(after + 1, 0, { rank, text: formatEntry(entry) });
  }
  return kept.map(({ text }) => `${text}\n`).join('');
}
