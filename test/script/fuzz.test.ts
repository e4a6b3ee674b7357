import test from 'ava';
import fc from 'fast-check';
import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { SLICINGS, STRATEGIES, VERDICT_KINDS } from '../../src/diagnose/verdict.js';
import { WhittleError } from '../../src/program/errors.js';
import { formatAt, formatMark, parseAt, parseMark } from '../../src/script/marks.js';
import { parseScript } from '../../src/script/parse.js';
import { formatScript } from '../../src/script/write.js';

const settings = { seed: 20001, numRuns: Number(process.env.FUZZ_RUNS ?? 500) };
const frozen = readFileSync('test/fixtures/scripts/version-1.whittle', 'utf8');

const awkward = fc.constantFrom(...' \t\n\r"\'`\\%:./0129XS_(,)é漢😀\x1b\x85\u2028\uFEFF\ud800', "0'", ' % ');
const text = fc.oneof(
  fc.string({ unit: awkward, minLength: 1 }),
  fc.string({ unit: 'binary', minLength: 1 }),
  fc.string({ minLength: 1 }),
);
const number = fc.integer({ min: 1, max: 2 ** 31 });
const record = (model, requiredKeys = Object.keys(model)) =>
  fc.record(model, { requiredKeys, noNullPrototype: true });
const mark = record({ variable: fc.stringMatching(/^[A-Z_É][a-zA-Z0-9_é]{0,5}$/), path: fc.array(number) });
const predicate = fc.constantFrom(
  'p/0',
  'insert/3',
  "'a/1 b'/2",
  "'it\\'s'/1",
  '(/)/2',
  'm:größe/12',
  "'%'/1",
);
const site = { predicate, file: text, line: number };
const path = fc.array(number, { minLength: 1 });
const said = (answer, details) =>
  record({ question: text, answer: fc.constant(answer), ...details }, ['question', 'answer']);
const unique = (item, selector = JSON.stringify) => fc.uniqueArray(item, { selector, maxLength: 4 });

const script = record(
  {
    title: text,
    program: text,
    reference: text,
    tests: text,
    input: text,
    goal: text,
    gave: text,
    answer: number,
    symptom: fc.oneof(
      record({ kind: fc.constant('wrong'), mark }, ['kind']),
      record({ kind: fc.constant('missing'), expected: text }, ['kind']),
      record({ kind: fc.constantFrom('error', 'loop', 'none') }),
    ),
    strategy: fc.constantFrom(...STRATEGIES),
    slice: fc.constantFrom(...SLICINGS),
    confirm: fc.constant(true),
    maxCalls: number,
    maxSeconds: fc.double({ min: 1e-9, max: 1e30, noNaN: true }),
    answers: unique(
      fc.oneof(
        said('yes', {}),
        said('skip', {}),
        said('bad-call', { mark: path }),
        said('no', { mark: path, wrong: number, expected: text }),
      ),
      (answer) => answer.question,
    ),
    trusted: unique(
      fc.oneof(
        record({ scope: fc.constant('file'), name: text }),
        record({ scope: fc.constant('predicate'), name: predicate }),
      ),
    ),
    reviews: unique(record({ review: fc.constantFrom('check', 'reject'), ...site })),
    expect: fc.oneof(
      record({ kind: fc.constant('none') }),
      record({ kind: fc.constantFrom(...VERDICT_KINDS), ...site }),
    ),
  },
  ['program', 'goal', 'answers', 'trusted', 'reviews'],
);

const holds = (t, arbitrary, check) => t.notThrows(() => fc.assert(fc.property(arbitrary, check), settings));

function resultOrLocatedError(parse, input) {
  try {
    return parse(input) !== undefined;
  } catch (error) {
    if (!(error instanceof WhittleError) || /ParseError/.test(error.message)) throw error;
    const { line, column = 1, text = '' } = error.place;
    return line >= 1 && column >= 1 && column <= [...text].length + 1;
  }
}

test('a script reads back as it was written', (t) => {
  holds(t, script, (value) => deepStrictEqual(parseScript(formatScript(value)), value));
});

test('a written script has no control characters but its line ends', (t) => {
  holds(t, script, (value) => !/[\p{Cc}\p{Cs}]/u.test(formatScript(value).replaceAll('\n', '')));
});

test('a damaged script gives a result or a located error', (t) => {
  const edits = fc.array(fc.tuple(fc.nat(frozen.length), fc.nat(12), fc.oneof(text, fc.constant(''))), {
    minLength: 1,
    maxLength: 3,
  });
  const damage = (source, [at, cut, added]) => source.slice(0, at) + added + source.slice(at + cut);
  holds(t, edits, (each) => resultOrLocatedError(parseScript, each.reduce(damage, frozen)));
  holds(t, text, (input) => resultOrLocatedError(parseScript, input));
});

test('a mark reads back as it was written', (t) => {
  holds(t, mark, (value) => deepStrictEqual(parseMark(formatMark(value)), value));
});

test('a position reads back as it was written', (t) => {
  const file = text.filter((name) => name.isWellFormed() && !name.includes('\uFEFF'));
  const at = record({ file, line: number, column: number }, ['line', 'column']);
  holds(t, at, (value) => deepStrictEqual(parseAt(formatAt(value)), value));
});

test('any mark or position gives a result or a located error', (t) => {
  holds(t, text, (input) => resultOrLocatedError(parseMark, input) && resultOrLocatedError(parseAt, input));
});
