/** A table's order follows the numbers of its atoms. A fact that names them first, in another order, changes it. */
import test from 'ava';
import { diagnose, load, ReferenceOracle } from '../../src/index.js';
import { SavedOracle } from '../../src/oracle/saved.js';
import { parseScript } from '../../src/script/parse.js';
import { folderWith } from '../engine/support.js';

const ISLES = Array.from({ length: 16 }, (_, index) => `isle${index + 1}`);

const textOf = (named, listed, count = 'Length') => `named([${named}]).
:- table reach/1.
reach(Isle) :- ferry(Isle).
count(Count) :- findall(Isle, reach(Isle), All), length(All, Length), Count is ${count}.
${listed.map((isle) => `ferry(${isle}).`).join('\n')}
`;

async function open(t, text) {
  const loaded = await load(folderWith(t, { 'isles.pl': text })('isles.pl'));
  t.teardown(() => loaded.close());
  return loaded;
}

const orderOf = async (loaded) => (await loaded.run('forall(reach(Isle), write(Isle))')).output;

async function debug(wrong, right) {
  const oracle = new ReferenceOracle(right);
  const { run, symptom } = await oracle.findSymptom(await wrong.run('count(Count)'));
  return diagnose(run, symptom, oracle);
}

test.serial('a question lists a table in one order, and the answer picked is the one followed', async (t) => {
  const listed = ISLES.slice(4, 14);
  const right = await open(t, textOf(ISLES, listed.toSpliced(1, 1)));
  const orders = new Set();
  for (const named of [ISLES, ISLES.toReversed()]) {
    const wrong = await open(t, textOf(named, listed));
    orders.add(await orderOf(wrong));
    const { questions, verdict } = await debug(wrong, right);
    t.like(questions[0], {
      question: { text: `reach(A) gives only ${listed.map((isle) => `reach(${isle})`).join('; ')}` },
      answer: { answer: 'no', wrong: 2 },
    });
    t.like(verdict, { predicate: 'ferry/1', line: 6 });
  }
  t.is(orders.size, 2);
});

test.serial('a table that is too long to list is not blamed for its order', async (t) => {
  const wrong = await open(t, textOf(ISLES, ISLES, 'Length + 1'));
  const right = await open(t, textOf(ISLES.toReversed(), ISLES));
  t.not(await orderOf(wrong), await orderOf(right));
  t.like((await debug(wrong, right)).verdict, { predicate: 'count/1' });
});

const instance = (text) => ({ text, constraints: [], changes: [] });

/** What a script with these lines says to a question that lists p(a), p(b) and so on. */
function saidTo(verb, letters, lines, fromTable = true) {
  const answers = [...letters].map((letter) => instance(`p(${letter})`));
  const listed = answers.slice(0, 12).map(({ text }) => text);
  const more = answers.length > 12 ? [`${answers.length - 12} more #1f`] : [];
  return new SavedOracle(parseScript(`whittle 1\nprogram /p.pl\ngoal p\n${lines}`)).known({
    kind: 'complete',
    text: `p(A) gives ${verb} ${[...listed, ...more].join('; ')}`,
    call: { instance: instance('p(A)') },
    behaviour: { answers },
    fromTable,
  });
}

test('a saved answer about a table holds in any order, and names the same answer', (t) => {
  t.deepEqual(saidTo('only', 'abc', 'no p(A) gives only p(c); p(a); p(b)\n  wrong 1'), {
    answer: 'no',
    wrong: 3,
  });
  t.deepEqual(saidTo('in order', 'aab', 'no p(A) gives in order p(b); p(a); p(a)\n  repeated 3'), {
    answer: 'no',
    repeated: 2,
  });
  t.deepEqual(saidTo('only', 'ab', 'yes p(A) gives in order p(b); p(a)'), { answer: 'yes' });
});

test("a saved answer is not taken for other answers, nor for an order that is the program's own", (t) => {
  t.is(saidTo('only', 'abc', 'yes p(A) gives only p(b); p(a)'), undefined);
  t.is(saidTo('only', 'ab', 'yes p(A) gives only p(b); p(c)'), undefined);
  t.is(saidTo('only', 'ab', 'no p(A) gives in order p(b); p(a)'), undefined);
  t.is(saidTo('in order', 'ab', 'yes p(A) gives only p(b); p(a)'), undefined);
  t.is(saidTo('in order', 'ab', 'yes p(A) gives in order p(b); p(a)', false), undefined);
});

test('a long list is known by its length, unless its start is the same and its hash is not', (t) => {
  const line = (letters) =>
    `yes p(A) gives only ${[...letters].map((letter) => `p(${letter}); `).join('')}1 more #2e`;
  t.deepEqual(saidTo('only', 'abcdefghijklm', line('mlkjihgfedcb')), { answer: 'yes' });
  t.is(saidTo('only', 'abcdefghijklm', line('abcdefghijkl')), undefined);
});
