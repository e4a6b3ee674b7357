import test from 'ava';
import { SavedOracle } from '../../src/oracle/saved.js';
import { parseScript } from '../../src/script/parse.js';

const oracleOf = (entries, fallback?) =>
  new SavedOracle(parseScript(`whittle 1\nprogram /p.pl\ngoal p\n${entries}`), { fallback });

const list = { kind: 'list', items: [{ kind: 'atomic', text: '1' }], tail: null };
const question = (text, predicate = 'q/1', file = '/p.pl') => ({
  kind: 'answer',
  text,
  predicate,
  file,
  call: { instance: { text: 'q(A)', constraints: [], changes: [] } },
  answer: { value: { kind: 'compound', name: 'q', args: [list] } },
});
const situation = { proof: null, reason: { kind: 'top-down' } };

test('answers are found by the call, however it is spaced', async (t) => {
  const oracle = oracleOf('no q( [ 1 ] ).\n  mark 1.1\nyes q(Xs)');
  t.deepEqual(await oracle.ask(question('q(A)'), situation), { answer: 'yes' });
  t.deepEqual(await oracle.ask(question('q([1])'), situation), { answer: 'no', mark: [1, 1] });
});

test('trust covers a predicate or a file, but not a call that has its own answer', (t) => {
  const { known } = oracleOf('trust predicate q/1\ntrust predicate s//1\ntrust file /lib.pl\nno q(1)');
  t.deepEqual(known(question('q(1)')), { answer: 'no' });
  t.deepEqual(known(question('q(2)')), { answer: 'trust', scope: 'predicate' });
  t.deepEqual(known(question('s(1,[],[])', 's/3')), { answer: 'trust', scope: 'predicate' });
  t.deepEqual(known(question('r', 'r/0', '/lib.pl')), { answer: 'trust', scope: 'file' });
  t.is(known(question('r', 'r/0')), undefined);
});

test('a question with no answer goes to the fallback, or stops the search', async (t) => {
  const alone = oracleOf('');
  t.deepEqual(await alone.ask(question('q(1)'), situation), { command: 'quit' });
  t.is(alone.unanswered.text, 'q(1)');
  const helped = oracleOf('', { ask: async () => ({ answer: 'skip' }) });
  t.deepEqual(await helped.ask(question('q(1)'), situation), { answer: 'skip' });
  t.is(helped.unanswered, null);
});

test('a verdict is checked, then rejected, once each', async (t) => {
  const oracle = oracleOf('reject q/1 /p.pl:3\ncheck q/1 /p.pl:3');
  const review = (line) => oracle.review({ verdict: { predicate: 'q/1', file: '/p.pl', line } });
  t.deepEqual(
    [await review(4), await review(3), await review(3), await review(3)],
    ['accept', 'confirm', 'reject', 'accept'],
  );
});

test('a mark that names nothing is refused', (t) => {
  const refusal = (mark) =>
    t.throws(() => oracleOf(`no q([1])\n  mark ${mark}`).known(question('q([1])'))).message;
  t.regex(refusal('2'), /the call is a term q\/1/);
  t.regex(refusal('1.2.1'), /1\.2 is \[\], which has no arguments/);
  t.regex(refusal('1.3'), /1 is a list/);
});
