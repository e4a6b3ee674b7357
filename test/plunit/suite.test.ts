import test from 'ava';
import { answerQuestion, answersQuestion } from '../../src/diagnose/questions.js';
import { load } from '../../src/host/node.js';
import { testName, TestSuite } from '../../src/oracle/tests.js';
import { withSwipl } from './support.js';

const FORMS = 'test/plunit/fixtures/forms.pl';
const SECOND_ITEM = 'double([2, 3], L): wrong L.2.1';

const EXPECTED = {
  body: SECOND_ITEM,
  reversed: SECOND_ITEM,
  unify: SECOND_ITEM,
  arithmetic: 'twice(3, Y): wrong Y',
  named: SECOND_ITEM,
  assertion: SECOND_ITEM,
  option: SECOND_ITEM,
  true_option: `twice(2, Y), ${SECOND_ITEM}`,
  in_call: 'double([2, 3], Result): wrong Result.2.1',
  in_call_nondet: 'double([2, 3], [4, 6]): missing',
  constant: 'twice(3, 6): missing',
  helper: 'twice(3, Y): wrong Y',
  wrapper: 'double([2, 3], Result): wrong Result.2.1',
  recursive_helper: 'plunit_forms:each([2, 3], _): missing',
  negation: 'colour(mauve): wrong',
  fail: 'colour(mauve): wrong',
  later_answer: 'small(X): missing small(3)',
  all_extra: 'colour(C), answer 3: wrong C',
  all_lacking: 'small(X): missing small(3)',
  all_order: 'findall(X, small(X), Result): wrong Result.1',
  set_lacking: 'small(X): missing small(3)',
  throws: 'small(1): wrong',
  other_error: 'half(1, _): error',
  error: 'half(4, Y): error',
  'forall#2': 'twice(3, Z): wrong Z',
  'forall_body#2': 'twice(3, Z): wrong Z',
  setup: 'plunit_forms:assertz(user:stock(3)), total(N): wrong N',
  pending: 'small(6): missing',
  loop: 'spin(1): loop',
  fixme: 'small(3): missing',
};

function summary({ run, symptom: { kind, mark, expected } }) {
  const detail = mark ? [mark.variable, ...mark.path].join('.') : expected;
  return `${run.goal}${run.answer > 1 ? `, answer ${run.answer}` : ''}: ${kind}${detail ? ` ${detail}` : ''}`;
}

async function open(engine) {
  const loaded = await load(FORMS, { engine, limits: { calls: 5000 } });
  return { loaded, suite: await TestSuite.run(loaded) };
}

async function checkForms(t, suite) {
  const found = [];
  for (const each of suite.failing.filter(({ result }) => result.goal !== null))
    found.push([testName(each.test).replace('forms:', ''), summary(await suite.complaint(each))]);
  t.deepEqual(found, Object.entries(EXPECTED));
}

let loaded, suite;
test.before(async () => ({ loaded, suite } = await open('embedded')));
test.after.always(() => loaded?.close());

test.serial('each form of test states its goal and symptom', (t) => checkForms(t, suite));

withSwipl('and the same on the native engine', async (t) => {
  const native = await open('native');
  t.teardown(() => native.loaded.close());
  await checkForms(t, native.suite);
});

test.serial('a blocked test runs when it is named, and one whose condition fails does not', async (t) => {
  t.is(summary(await suite.complaint(suite.named('forms:blocked')[0])), 'small(4): missing');
  await t.throwsAsync(suite.complaint(suite.named('condition')[0]), { message: /condition does not hold/ });
  await t.throwsAsync(suite.complaint(suite.named('own_fault')[0]), {
    message: /before it calls the program/,
  });
  t.is(await suite.complaint(suite.named('passes_error')[0]), null);
  t.is(suite.named('forall').length, 2);
});

async function aboutAnswer(goal) {
  const run = await loaded.run(goal);
  const { call, answer } = await run.proof.visit(run.proof.tree.children(0).at(-1));
  return suite.known(answerQuestion(run.program, call, answer))?.answer;
}

async function aboutAnswers(goal, ordered) {
  const run = await loaded.run(`${goal}, fail`);
  const [behaviour] = (await run.inspect(0)).calls;
  return suite.known(answersQuestion(run.program, behaviour, ordered))?.answer;
}

test.serial('passing tests answer what they spell out', async (t) => {
  t.is(await aboutAnswer('double([2], L)'), 'yes');
  t.is(await aboutAnswer('small(X)'), 'yes');
  t.is(await aboutAnswer('greeting([hello, world], R)'), 'yes');
  t.is(await aboutAnswers('colour(blue)', false), 'no');
  t.is(await aboutAnswers('small(X)', false), 'yes');
});

test.serial('and nothing more', async (t) => {
  t.is(await aboutAnswer('twice(5, Y)'), undefined, 'only checked to be positive');
  t.is(await aboutAnswer('double([], L)'), undefined, 'only called on the way');
  t.is(await aboutAnswer('assertz(stock(0)), total(N)'), undefined, 'depends on the setup');
  t.is(await aboutAnswers('total(1)', false), undefined);
  t.is(await aboutAnswers('small(X)', true), undefined, 'a set has no order');
  t.is(await aboutAnswers('double([2], L)', false), undefined, 'it could have more answers');
});

test.serial('passing tests lower the suspicion of the clauses that they run', async (t) => {
  const { suspicion } = await suite.evidence();
  const { predicates, clauses } = loaded.program;
  const of = (name) => suspicion(clauses[predicates.find(({ indicator }) => indicator === name).clauses[0]]);
  t.deepEqual(['colour/1', 'double/2', 'twice/2'].map(of), [1, 1 / 2, 1 / 5]);
});
