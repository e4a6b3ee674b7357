/** Where a search can ask too much, blame an innocent clause, or say something that is not so. */
import test from 'ava';
import { diagnose, ReferenceOracle } from '../../src/index.js';
import { predicates, texts, withBug, withoutBug } from './support.js';

const bugOf = (right, wrong) => withBug('beginners.pl', right, wrong, { calls: 20_000 });
const said = ({ summary, notes, related, attempts }) =>
  [summary, ...notes, ...[...related, ...attempts].map(({ text }) => text)].join('\n');

test.serial('a search that a cut spoils is not walked call by call', async (t) => {
  const bug = await bugOf('runner(al, _, _), Row),', 'runner(al, _, _), Row), !,');
  const { verdict, asked } = await bug.debug('line_up(Row)');
  t.is(verdict.line, bug.line);
  t.true(asked.length <= 6, texts(asked).join('\n'));
  t.true(verdict.unchecked > 0);
});

test.serial('divide halves a failure that is 30 calls deep', async (t) => {
  const bug = await bugOf('last_of([X], X).', '');
  const goal = `last_of([${Array.from({ length: 30 }, (_, i) => i)}], X)`;
  const { verdict, asked } = await bug.debug(goal, { strategy: 'divide', slice: 'none', marks: 'none' });
  t.like(verdict, { kind: 'missing-case', instance: 'last_of([29],A)' });
  t.true(asked.length <= 7, texts(asked).join('\n'));
});

test.serial('"bad call" under a missing answer blames the caller, or what gave it the input', async (t) => {
  const ask = ({ predicate }) =>
    /^(discount|percent)\//.test(predicate) ? { answer: 'bad-call' } : undefined;
  const given = await bugOf('rate(20)', 'rate(200)');
  t.is((await given.debug('sale(500, Cents)', { user: { ask } })).verdict.line, given.line);
  const made = await bugOf(
    'rate(Rate), discount(Price, Rate, Cents)',
    'rate(Rate), discount(Rate, Price, Cents)',
  );
  const { verdict } = await made.debug('sale(500, Cents)', { user: { ask } });
  t.like(verdict, { kind: 'bad-call', line: made.line });
});

test.serial('a fact that left a variable unbound is asked about', async (t) => {
  const bug = await bugOf('plays(mia, oboe)', 'plays(mia, Oboe)');
  t.like((await bug.debug('same_part(mia, noa)')).verdict, { kind: 'wrong-clause', line: bug.line });
});

test.serial('a plain "no" to a list of answers leads to the wrong one, or to the lack', async (t) => {
  const ask = ({ kind, each }) => (kind === 'complete' && !each ? { answer: 'no' } : undefined);
  const wrong = await bugOf('keeps(lou, goats)', 'keeps(lou, hens)');
  const { verdict } = await wrong.debug('keepers(hens, People)', { user: { ask }, marks: 'none' });
  t.like(verdict, { kind: 'wrong-clause', line: wrong.line });
  const lacking = await bugOf('keeps(kit, hens).', '');
  const found = await lacking.debug('keepers(hens, People)', { user: { ask }, marks: 'none' });
  t.like(found.verdict, { kind: 'missing-case', predicate: 'keeps/2' });
});

test.serial('nobody is asked whether an undefined predicate should be called', async (t) => {
  const bug = await bugOf('percent(Price, Rate, Cents), Cents', 'share(Price, Rate, Cents), Cents');
  for (const confirm of [false, true]) {
    const { verdict, asked } = await bug.debug('sale(500, Cents)', { confirm });
    t.is(verdict.line, bug.line);
    t.false(predicates(asked).includes('share/3'));
  }
});

test.serial('no question lists more answers than can be read', async (t) => {
  const bug = await bugOf('between(1, 60, N)', 'between(1, 59, N)');
  const { asked, verdict, suspects } = await bug.debug('smalls(Count)');
  for (const { behaviour } of asked) t.true((behaviour?.answers.length ?? 0) <= 12);
  t.true([verdict, ...(verdict?.related ?? suspects)].some((each) => each?.line === bug.line));
});

test.serial('the clause that came closest is the one that is most alike', async (t) => {
  const bug = await bugOf('fruit(pear)', 'fruit(pare)');
  t.like((await bug.debug('all_fruit([apple, pear])')).verdict, { kind: 'missing-case', line: bug.line });
});

test.serial('a head that fails through a repeated variable says so', async (t) => {
  const run = await (await withoutBug('beginners.pl')).program.run('same(f(1, Y), f(2, Y))');
  const { verdict } = await diagnose(run, { kind: 'missing' }, { ask: () => t.fail() });
  t.deepEqual(texts(verdict.attempts), [
    'X occurs twice in its head, and same(f(1,_A),f(2,_A)) has different values there',
  ]);
});

test.serial('a fact is not said to lack a cut', async (t) => {
  const bug = await bugOf('N > 0.', 'N >= 0.');
  const { verdict } = await bug.debug('sign_of(0, Sign)');
  t.is(verdict.line, bug.line);
  t.regex(said(verdict), /This earlier fact matches the call too/);
  t.notRegex(said(verdict), /no cut/);
});

test.serial('a table row is not said to overlap the rows before it', async (t) => {
  const bug = await bugOf('keeps(lou, goats)', 'keeps(lou, hens)');
  t.like((await bug.debug('keepers(hens, People)')).verdict, { line: bug.line, related: [] });
});

test.serial('a clause whose guard rightly failed before a cut did not come closest', async (t) => {
  const bug = await bugOf('unless(_).', 'unless(_) :- fail.');
  t.is((await bug.debug('unless(fruit(kale))')).verdict.line, bug.line);
});

test.serial('an unbound input of a goal is not taken for its unbound output', async (t) => {
  const bug = await bugOf('twice(N, M) :- M is 2 * N.', 'twice(_, _).');
  const { verdict } = await bug.debug('caption(4, Text)');
  t.is(verdict.line, bug.line);
  t.true(verdict.notes.includes('M is not bound enough.'));
});

test.serial('a goal that was in a variable is not a predicate that is missing', async (t) => {
  const bug = await bugOf('call(Goal, N, M)', 'call(M0, N, M)');
  t.like((await bug.debug('applied(twice, 4, M)')).verdict, { kind: 'error', predicate: 'applied/3' });
});

test.serial('calls that answered earn no trust for one that failed, however late it comes', async (t) => {
  const bug = await bugOf('weight(40, 1).', '');
  const { verdict, asked } = await bug.debug('weights(45, Ws)');
  t.like(verdict, { kind: 'missing-case', predicate: 'weight/2' });
  t.true(asked.length <= 4, texts(asked).join('\n'));
});

test.serial('right calls earn no trust for one that used another clause', async (t) => {
  const bug = await bugOf('weight(40, 1).', 'weight(40, 7).');
  t.is((await bug.debug('load(45, Sum)')).verdict.line, bug.line);
});

test.serial('long lists that begin well are not asked about one after another', async (t) => {
  const bug = await bugOf('length(Ns, Count), Count > 0', 'length(Ns, Count), Count < 0');
  const { verdict, asked } = await bug.debug('span(30, Count)');
  t.is(verdict.line, bug.line);
  t.true(asked.length <= 4, texts(asked).join('\n'));
});

test.serial('a failure past the calls that an inspection lists is found', async (t) => {
  const bug = await bugOf('weight(N, 2) :- N =\\= 40.', 'weight(N, 2) :- N =\\= 40, N =\\= 200.');
  t.is((await bug.debug('weights(250, Ws)')).verdict.line, bug.line);
  t.is((await bug.debug('scales(250, State)')).verdict.line, bug.line);
});

test.serial(
  'an earlier head is asked about where the clause that was used ignores that argument',
  async (t) => {
    const bug = await bugOf('fare(child, 0)', 'fare(chlid, 0)');
    t.is((await bug.debug('fare(child, Cents)')).verdict.line, bug.line);
  },
);

test.serial(
  'a call that let a generated value through is asked about, though no value came from it',
  async (t) => {
    const bug = await bugOf('sells(ivy, eggs).', 'sells(ivy, eggs).\nsells(kit, eggs).');
    const run = await bug.program.run('trader(hens, Who, Goods)', { answer: 2 });
    const symptom = { kind: 'wrong', mark: { variable: 'Who', path: [] } };
    const { verdict } = await diagnose(run, symptom, new ReferenceOracle(bug.reference));
    t.is(verdict.line, bug.lineOf('sells(kit'));
  },
);

test.serial('a last clause that throws is not blamed for a case that another should take', async (t) => {
  const bug = await bugOf('unit(kg, 1000)', 'unit(kgg, 1000)');
  t.like((await bug.debug('unit(kg, Grams)')).verdict, { kind: 'missing-case', line: bug.line });
});

test.serial('a clause that lost its cut is asked about, though the next has a guard', async (t) => {
  const bug = await bugOf('D =< 1, !.', 'D =< 1.');
  t.is((await bug.debug('ring(0, Points)')).verdict.line, bug.line);
});

test.serial('calls that rightly failed earn no trust for one that failed in another branch', async (t) => {
  const bug = await withBug('grid.pl', 'between(2, 3, N)', 'between(3, 3, N)');
  t.like((await bug.debug('next([1-0,1-1,1-2], Next)')).verdict, { line: bug.line, predicate: 'lives/2' });
});

test.serial('a clause that has computed its one answer is not the one that lacks another', async (t) => {
  const bug = await withBug('grid.pl', 'Y > 0', 'Y > 1');
  t.is((await bug.debug('adjacent(0-1, Cell)')).verdict.line, bug.line);
});
