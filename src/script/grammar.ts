/** The grammar of one line of a script. */
import { coroutine, fail, lookAhead, type Parser, possibly, regex, succeedWith } from 'arcsecond';
import { SLICINGS, STRATEGIES, type Symptom, VERDICT_KINDS } from '../diagnose/verdict.js';
import type { Place } from '../program/errors.js';
import { didYouMean } from '../program/nearest.js';
import { markParser, pathParser } from './marks.js';
import { counting, end, expecting, gap, has } from './parsing.js';
import {
  type Expectation,
  type Judgement,
  MARKINGS,
  type SavedAnswer,
  type SavedReview,
  type Settings,
  type Site,
  type Trust,
} from './script.js';
import { parseTextMark, TEXT_MARK_FORM } from '../tree/text-mark-syntax.js';
import { readValue, type TextKind } from './values.js';

export type Entry =
  | { kind: 'version'; version: number }
  | { kind: 'setting'; name: keyof Settings; value: Settings[keyof Settings] }
  | { kind: 'answer'; answer: SavedAnswer }
  | { kind: 'trust'; trust: Trust }
  | { kind: 'review'; review: SavedReview };

/** A line that adds to the answer above it. */
export interface Detail {
  kind: 'detail';
  detail: Omit<Judgement, 'answer'>;
}

const word = regex(/^[^\s%]+/);
const comment = possibly(regex(/^%.*/s));
const atEnd = possibly(lookAhead(word)).map((next) => next === null);

const text = (kind: TextKind, what: string): Parser<string> =>
  expecting(
    what,
    regex(/^.+/s).map((raw) => readValue(kind, raw)),
    Boolean,
  );

function oneOf<T extends string>(choices: readonly T[]): Parser<T> {
  const listed = `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
  const choice = expecting(listed, word as Parser<T>, (found) => choices.includes(found));
  return choice.chain((found) => gap.map(() => found as T));
}

const path = text('path', 'the path of a file');

const seconds = expecting(
  'a number of seconds',
  regex(/^\d+(?:\.\d+)?(?:e[-+]?\d+)?/).map(Number),
  (value) => value > 0 && Number.isFinite(value),
);

const textMark = expecting(TEXT_MARK_FORM, regex(/^[^%]+/).map(parseTextMark), Boolean).map((mark) => mark!);

const symptom: Parser<Symptom> = coroutine((run) => {
  const kind = run(
    oneOf(['wrong', 'missing', 'duplicate', 'choice', 'output', 'error', 'loop', 'slow', 'none'] as const),
  );
  if (run(atEnd)) return { kind };
  if (kind === 'output') return { kind, mark: run(textMark) };
  if (kind === 'wrong') return { kind, mark: run(markParser) };
  return kind === 'missing' ? { kind, expected: run(text('prolog', 'the missing answer')) } : { kind };
});

/** A quoted name can hold spaces and slashes. */
const indicator = expecting(
  'a predicate, such as insert/3',
  regex(/^(?:'(?:[^'\\]|\\.){0,999}')?.*?\/\d+(?=\s|%|$)/),
);

const site: Parser<Site> = coroutine((run) => {
  const predicate = run(indicator);
  run(gap);
  const quotedOrBare = regex(/^(?:"(?:[^"\\]|\\.){1,9999}"(?=:)|.+?(?=:\d+\s*(?:%.*)?$))/s);
  const file = run(
    expecting(
      'FILE:LINE',
      quotedOrBare.map((raw) => readValue('path', raw)),
      Boolean,
    ),
  );
  run(has(':'));
  return { predicate, file, line: run(counting('a line number')) };
});

const expectation: Parser<Expectation> = coroutine((run) => {
  const kind = run(oneOf([...VERDICT_KINDS, 'none'] as const));
  return kind === 'none' ? { kind } : { kind, ...run(site) };
});

const trust: Parser<Entry> = coroutine((run) => {
  const scope = run(oneOf(['predicate', 'file'] as const));
  return { kind: 'trust', trust: { scope, name: run(scope === 'file' ? path : indicator) } };
});

const setting = <K extends keyof Settings>(name: K, parser: Parser<Settings[K]>): Parser<Entry> =>
  parser.map((value) => ({ kind: 'setting', name, value }));

const answer = (answer: Judgement['answer']): Parser<Entry> =>
  text('prolog', 'the call that this answers').map((question) => ({
    kind: 'answer',
    answer: { question, answer },
  }));

const review = (review: SavedReview['review']): Parser<Entry> =>
  site.map((found) => ({ kind: 'review', review: { review, ...found } }));

const detail = <K extends keyof Detail['detail']>(name: K, parser: Parser<Judgement[K]>): Parser<Detail> =>
  parser.map((value) => ({ kind: 'detail', detail: { [name]: value } }));

const KEYWORDS = new Map<string, Parser<Entry | Detail>>([
  ['whittle', counting('a format version').map((version) => ({ kind: 'version', version }))],
  ['title', setting('title', text('prose', 'a title'))],
  ['program', setting('program', path)],
  ['reference', setting('reference', path)],
  ['tests', setting('tests', path)],
  ['input', setting('input', path)],
  ['typed', setting('typed', text('prose', 'the text that was typed'))],
  ['goal', setting('goal', text('prolog', 'a goal'))],
  ['answer', setting('answer', counting('the number of an answer'))],
  ['gave', setting('gave', text('prolog', 'the answer that the goal gave'))],
  ['symptom', setting('symptom', symptom)],
  ['strategy', setting('strategy', oneOf(STRATEGIES))],
  ['slice', setting('slice', oneOf(SLICINGS))],
  ['marks', setting('marks', oneOf(MARKINGS))],
  ['confirm', setting('confirm', succeedWith<true, string>(true))],
  ['max-calls', setting('maxCalls', counting('a number of calls'))],
  ['max-seconds', setting('maxSeconds', seconds)],
  ['yes', answer('yes')],
  ['no', answer('no')],
  ['skip', answer('skip')],
  ['bad-call', answer('bad-call')],
  ['mark', detail('mark', pathParser)],
  ['wrong', detail('wrong', counting('the number of an answer'))],
  ['repeated', detail('repeated', counting('the number of an answer'))],
  ['printed', detail('printed', textMark)],
  [
    'should-print',
    detail(
      'expectedText',
      expecting(
        'the text, in double quotes',
        regex(/^".+/s).map((raw) => readValue('prose', raw)),
      ),
    ),
  ],
  ['expected', detail('expected', text('prolog', 'the answer that is missing'))],
  ['trust', trust],
  ['check', review('check')],
  ['reject', review('reject')],
  ['expect', setting('expect', expectation)],
]);

/** Null for a blank line or a comment. */
export const line: Parser<Entry | Detail | null> = coroutine((run) => {
  run(gap);
  const keyword = run(possibly(lookAhead(word)));
  if (keyword === null) return null;
  const parser = KEYWORDS.get(keyword);
  if (!parser) {
    const shown = keyword.slice(0, 40);
    return run(fail(`A script has no entry "${shown}".${didYouMean(shown, [...KEYWORDS.keys()])}`));
  }
  run(word);
  run(gap);
  const entry = run(parser);
  run(gap);
  run(comment);
  run(end('the end of the line'));
  return entry;
});

/** Lines as they were written: an entry with its details, or (without `entry`) a comment or blank line. */
export interface Block {
  entry: Entry | null;
  lines: string[];
  place: Place;
}
