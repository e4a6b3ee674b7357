import test from 'ava';
import { diagnose } from '../../src/index.js';
import { predicates, reviewer, texts, withBug, withoutBug } from './support.js';

const BILL = 'bill(tea, 2, Bill)';
const IN_ORDER = { strategy: 'top-down', slice: 'none' };

const wrongSum = () => withBug('shop.pl', 'Count * Price', 'Count + Price');
const wrongPrice = () => withBug('shop.pl', 'price(tea, 3)', 'price(tea, 4)');
const wrongOrder = () => withBug('shop.pl', 'cost(Item, Count, Total).', 'cost(Item, 1, Total).');

/** A user who has their own answer for one predicate. */
const saying = (name, answer) => ({ ask: ({ predicate }) => (predicate === name ? answer : undefined) });

const said = ({ questions }) => questions.map(({ question, answer }) => `${answer.answer} ${question.text}`);

test.serial('undo takes back a slip, and asks that question again', async (t) => {
  const bug = await wrongSum();
  const replies = [undefined, undefined, { answer: 'yes' }, { command: 'undo' }];
  const user = { ask: () => replies.shift() };
  const options = { strategy: 'single-step', slice: 'none' };
  const lengths = [];
  const undone = await bug.debug(BILL, { ...options, user, onAnswer: ({ length }) => lengths.push(length) });
  t.deepEqual(texts(undone.asked).slice(2), ['price(tea,3)', 'times(2,3,5)', 'price(tea,3)', 'times(2,3,5)']);
  t.deepEqual(lengths, [1, 2, 3, 2, 3, 4]);
  t.deepEqual(said(undone), said(await bug.debug(BILL, options)));
  t.is(undone.verdict.line, bug.line);
});

test.serial('undo before any answer asks the first question again', async (t) => {
  const bug = await wrongSum();
  const replies = [{ command: 'undo' }];
  const { asked, verdict } = await bug.debug(BILL, { user: { ask: () => replies.shift() } });
  t.is(asked[1].text, asked[0].text);
  t.is(verdict.line, bug.line);
});

test.serial('undo at the verdict takes back the answer that led to it', async (t) => {
  const bug = await wrongSum();
  const slips = [{ answer: 'no' }];
  const user = { ...reviewer('undo'), ask: () => slips.shift() };
  await bug.debug(BILL, { ...IN_ORDER, user });
  t.deepEqual(predicates(user.shown), ['in_stock/1', 'times/3']);
});

test.serial('quitting gives no verdict, and keeps the answers so far', async (t) => {
  const bug = await wrongSum();
  const diagnosis = await bug.debug(BILL, { ...IN_ORDER, user: saying('label/2', { command: 'quit' }) });
  t.like(diagnosis, { verdict: null, notes: ['Stopped before a verdict.'] });
  t.deepEqual(said(diagnosis), ['yes in_stock(tea)']);
});

test.serial('a trusted predicate is not asked about again', async (t) => {
  const bug = await withBug('sorting.pl', '[Y|Ys], [Y|Zs]', '[Y|Ys], [X|Zs]');
  const { asked, verdict } = await bug.debug('summary([3,1,2], Sorted, Size)', {
    strategy: 'single-step',
    slice: 'none',
    user: saying('size/2', { answer: 'trust', scope: 'predicate' }),
  });
  t.is(asked.filter(({ predicate }) => predicate === 'size/2').length, 1);
  t.is(verdict.line, bug.line);
});

test.serial('nothing more is asked about a trusted file', async (t) => {
  const bug = await wrongOrder();
  const user = { ask: () => ({ answer: 'trust', scope: 'file' }) };
  const { asked } = await bug.debug(BILL, { ...IN_ORDER, user });
  t.deepEqual(texts(asked), ['in_stock(tea)']);
});

test.serial('the search goes on under a skipped call', async (t) => {
  const bug = await wrongPrice();
  const { verdict } = await bug.debug(BILL, { ...IN_ORDER, user: saying('cost/3', { answer: 'skip' }) });
  t.like(verdict, { line: bug.line, notes: [] });
});

test.serial('a verdict says that it rests on a skipped question, and names that clause', async (t) => {
  const bug = await wrongPrice();
  const { verdict } = await bug.debug(BILL, { user: saying('price/2', { answer: 'skip' }) });
  t.regex(verdict.notes.join(), /rests on a skipped question/);
  t.like(verdict, { predicate: 'cost/3', related: [{ line: bug.line }] });
});

test.serial('where it must be certain, a skipped question leaves suspects and no verdict', async (t) => {
  const bug = await wrongPrice();
  const user = saying('price/2', { answer: 'skip' });
  const { verdict, notes, suspects } = await bug.debug(BILL, { user, confirm: true, certain: true });
  t.is(verdict, null);
  t.regex(notes.join(), /could not be judged/);
  t.true(suspects.some(({ line }) => line === bug.line));
});

test.serial('a bad call is the fault of the clause that made up its inputs', async (t) => {
  const bug = await wrongOrder();
  const user = saying('cost/3', { answer: 'bad-call', mark: [2] });
  const { verdict } = await bug.debug(BILL, { ...IN_ORDER, user });
  t.like(verdict, { kind: 'bad-call', line: bug.line });
  t.regex(verdict.summary, /bad call cost\(tea,1,_A\)/);
});

test.serial('a bad call leads back to the call that gave it the bad input', async (t) => {
  const bug = await wrongPrice();
  const ask = (question, { proof, history }) => {
    if (question.predicate === 'times/3') return { answer: 'bad-call', mark: [2] };
    const lastCall = proof.tree.children(proof.tree.children(1).at(-1)).at(-1);
    if (history.length === 0) return { command: 'ask', node: lastCall };
  };
  const { verdict, questions } = await bug.debug(BILL, { strategy: 'top-down', user: { ask } });
  t.is(questions[0].question.text, 'times(2,4,8)');
  t.like(verdict, { kind: 'wrong-clause', line: bug.line });
});

test.serial('a verdict counts the calls that the slice left out, and confirm checks them', async (t) => {
  const bug = await wrongOrder();
  const quick = await bug.debug(BILL, { strategy: 'top-down' });
  t.like(quick.verdict, { line: bug.line, unchecked: 1 });
  t.deepEqual(predicates(quick.asked), ['cost/3', 'in_stock/1']);

  const confirmed = await bug.debug(BILL, { strategy: 'top-down', confirm: true });
  t.like(confirmed.verdict, { line: bug.line, unchecked: 0 });
  t.deepEqual(predicates(confirmed.asked), ['cost/3', 'in_stock/1', 'label/2']);
});

test.serial('the unchecked calls can be checked from the verdict', async (t) => {
  const bug = await wrongOrder();
  const user = reviewer('confirm');
  const { asked } = await bug.debug(BILL, { strategy: 'top-down', user });
  t.like(user.shown, [{ unchecked: 1 }, { unchecked: 0, line: bug.line }]);
  t.is(asked.length, 3);
});

test.serial('confirm moves the verdict to an unchecked call that is wrong', async (t) => {
  const bug = await wrongOrder();
  const user = saying('label/2', { answer: 'no' });
  const { verdict } = await bug.debug(BILL, { user, confirm: true });
  t.like(verdict, { predicate: 'label/2', line: bug.lineOf('label(tea') });
});

test.serial('a rejected verdict gives way to the earlier clause that it rested on', async (t) => {
  const bug = await withBug('family.pl', 'Age < 20', 'Age < 19');
  const run = await bug.program.run('stage(19, Stage)');
  const { review, shown } = reviewer('reject');
  const ask = ({ kind }) =>
    kind === 'clause' ? { answer: 'skip' } : t.fail('There is no call to ask about.');
  await diagnose(run, { kind: 'wrong' }, { ask, review });
  const [first, second] = shown;
  const named = [first, ...first.related].map(({ line }) => line);
  t.true(named.includes(bug.line));
  t.not(second.line, first.line);
  t.true(named.includes(second.line));
});

test.serial('when every clause is rejected, none is shown twice and there is no verdict', async (t) => {
  const bug = await wrongPrice();
  const user = reviewer(...Array(10).fill('reject'));
  const { verdict, notes } = await bug.debug(BILL, { ...IN_ORDER, user });
  t.deepEqual(
    user.shown.map((each) => each?.predicate),
    ['price/2', 'cost/3', 'bill/3', undefined],
  );
  t.is(verdict, null);
  t.regex(notes.join(), /one of the answers may be mistaken/);
});

test.serial('known answers are not asked for', async (t) => {
  const bug = await wrongSum();
  const { ask: known } = saying('label/2', { answer: 'yes' });
  const { asked, verdict } = await bug.debug(BILL, { ...IN_ORDER, known });
  t.deepEqual(predicates(asked), ['cost/3', 'in_stock/1', 'price/2', 'times/3']);
  t.is(verdict.line, bug.line);
});

test.serial('if every call is right, the fault is in the goal', async (t) => {
  const { program } = await withoutBug('shop.pl');
  const run = await program.run('price(tea, Price), times(Price, Price, Total)');
  const { verdict, notes } = await diagnose(run, { kind: 'wrong' }, { ask: async () => ({ answer: 'yes' }) });
  t.is(verdict, null);
  t.regex(notes.join(), /the fault is in the goal itself/);
});

test.serial('a symptom that the run does not have is refused', async (t) => {
  const { program } = await withoutBug('shop.pl');
  const run = await program.run(BILL);
  const oracle = { ask: async () => ({ answer: 'yes' }) };
  await t.throwsAsync(diagnose(run, { kind: 'error' }, oracle), { message: /gives an answer/ });
  await t.throwsAsync(diagnose(run, { kind: 'wrong', mark: { variable: 'X', path: [] } }, oracle), {
    message: 'The goal has no variable X.',
  });
});
