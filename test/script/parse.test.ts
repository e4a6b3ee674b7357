import test from 'ava';
import { readFileSync } from 'node:fs';
import { parseBlocks, parseScript } from '../../src/script/parse.js';
import { keyOf } from '../../src/script/prolog-text.js';
import { formatScript } from '../../src/script/write.js';

const frozen = readFileSync('test/fixtures/scripts/version-1.whittle', 'utf8');
const head = 'whittle 1\nprogram p.pl\ngoal p(X)\n';

test('a script in format 1 reads as it always has', (t) => {
  const file = "my programs/it's.pl";
  t.deepEqual(parseScript(frozen), {
    title: 'Every entry of format 1, 100% of them',
    program: file,
    reference: '../the "right" one.pl',
    tests: 'sort.plt',
    input: 'numbers.txt',
    goal: "isort([3,1,2], S), write('100%')",
    answer: 2,
    gave: 'S = [3,1,2]',
    symptom: { kind: 'wrong', mark: { variable: 'S', path: [2, 1] } },
    strategy: 'top-down',
    slice: 'data',
    marks: 'argument',
    confirm: true,
    maxCalls: 5_000_000,
    maxSeconds: 2.5,
    answers: [
      { answer: 'yes', question: 'insert(2, [], [2])' },
      { answer: 'no', question: 'insert(1,[2],[2,1])', mark: [3, 1] },
      { answer: 'no', question: 'colour(A)', wrong: 2, expected: 'colour(blue)' },
      { answer: 'skip', question: "odd('a\nb')" },
      { answer: 'bad-call', question: 'insert(a,[1],[a,1])', mark: [1] },
    ],
    trusted: [
      { scope: 'predicate', name: "'my helper'/2" },
      { scope: 'file', name: 'lib/util.pl' },
    ],
    reviews: [
      { review: 'check', predicate: 'isort/2', file, line: 3 },
      { review: 'reject', predicate: 'isort/2', file, line: 3 },
    ],
    expect: { kind: 'wrong-clause', predicate: 'insert/3', file, line: 7 },
  });
});

test('writing a script over itself changes nothing', (t) => {
  t.is(formatScript(parseScript(frozen), parseBlocks(frozen, 'a')), frozen);
});

test('new entries go in their place, and comments stay in theirs', (t) => {
  const text = `${head}\n% Checked twice.\nyes q( 1 )\n\n% The bug.\nexpect none\n`;
  const script = parseScript(text);
  script.answers.push({ answer: 'no', question: 'q(2)', mark: [1] });
  script.symptom = { kind: 'missing' };
  script.expect = { kind: 'missing-case', predicate: 'q/1', file: 'p.pl', line: 4 };
  t.is(
    formatScript(script, parseBlocks(text, 'a')),
    `${head}symptom missing\n\n% Checked twice.\nyes q( 1 )\nno q(2)\n  mark 1\n\n% The bug.\nexpect missing-case q/1 p.pl:4\n`,
  );
});

for (const [text, message, line, column] of [
  ['', /not a Whittle script/, 1, 1],
  ['% notes\nfoo(1).\n', /not a Whittle script/, 2, 1],
  ['whittle 2\nhologram on\n', /format 2.*Upgrade/, 1, 1],
  [`${head}yse p(1)`, /no entry "yse"\. Did you mean yes/, 4, 1],
  [`${head}yes   % p(1)`, /Expected the call/, 4, 7],
  [`${head}no p(1)\n  mark 1.0`, /argument number, counting from 1/, 5, 10],
  [`${head}  mark 1`, /belongs under a "no" or "bad-call"/, 4, 3],
  [`${head}no p(1)\n  mark 1\n  mark 2`, /already has a "mark"/, 6, 3],
  [`${head}yes p(1)\nno p(1)`, /contradicts line 4/, 5, 1],
  [`${head}goal q`, /contradicts line 3/, 4, 1],
  [`${head}strategy best`, /auto, top-down, heaviest-first, divide or single-step/, 4, 10],
  [`${head}symptom wrong Größe.x`, /argument number/, 4, 21],
  [`${head}symptom loop forever`, /end of the line/, 4, 14],
  [`${head}expect wrong-clause p/1 p.pl`, /FILE:LINE/, 4, 25],
  ['whittle 1\nprogram p.pl', /no "goal GOAL" line/, 1, undefined],
]) {
  test(`refuses ${JSON.stringify(text.replace(head, ''))}`, (t) => {
    const { place } = t.throws(() => parseScript(text, 'a.whittle'), { name: 'WhittleError', message });
    t.deepEqual([place.file, place.line, place.column], ['a.whittle', line, column]);
  });
}

test('a long script reads whole', (t) => {
  const answers = Array.from({ length: 5000 }, (_, n) => `yes p(${n})\n`).join('');
  const { answers: read } = parseScript(`${head}${answers}no p('${'é'.repeat(200_000)}')\n`);
  t.is(read.length, 5001);
  t.is(read[5000].question.length, 200_005);
});

test('a key ignores spacing, variable names and a full stop', (t) => {
  t.is(keyOf('p( X, [1, 2 | T], X, _, _ ) .'), keyOf('p(A,[1,2|B],A,C,D)'));
  t.is(keyOf('p(1 - -1, a mod b)'), keyOf('p(1- -1,a mod b)'));
});

test('a key keeps what matters', (t) => {
  t.not(keyOf("p('a b')"), keyOf("p('a  b')"));
  t.not(keyOf("p('\\x1B\\','A')"), keyOf("p('\\x1B\\','B')"));
  t.not(keyOf('p("A")'), keyOf('p("B")'));
  t.not(keyOf('p(a mod b)'), keyOf('p(amodb)'));
  t.not(keyOf('p(A,A)'), keyOf('p(A,B)'));
});
