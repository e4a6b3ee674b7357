import { testName, TestSuite } from '../../src/oracle/tests.js';
import { folderWith, testOn, testOnBoth } from '../engine/support.js';
import { runPlunit, withSwipl } from './support.js';

const PROGRAM = `:- dynamic seen/1.
size(1). size(2).
next(X, Y) :- Y is X + 1.
checked(X) :- assertion(X > 1).
unify(X, X).
`;

/** Each test, and its goal and symptom if it fails. */
const TESTS = [
  ['test(generator_first, [forall(size(N)), setup(length(L, N))]) :- length(L, N).'],
  ['test(setup_commits, setup(size(X))) :- next(X, 3).', 'once(size(X)), next(X, 3): missing'],
  ['test(setup_fails, [setup(size(3)), fail]) :- size(4).', 'size(3): missing'],
  ['test(setup_raises, [setup(next(a, _)), error(type_error(_, _))]) :- next(b, _).', 'next(a, _): error'],
  ['test(second_setup, [setup(true), setup(fail)]) :- size(1).'],
  ['test(under_fail, fail) :- next(1, Y), assertion(Y == 3), fail.', 'next(1, Y): wrong'],
  ['test(under_throws, throws(_)) :- next(1, Y), assertion(Y == 3), throw(x).', 'next(1, Y): wrong'],
  ['test(raising, throws(_)) :- next(1, Y), assertion(Y > a), throw(x).', 'next(1, Y): wrong'],
  ['test(under_catch) :- catch((next(1, Y), assertion(Y == 3)), _, true).', 'next(1, Y): wrong'],
  ['test(later, all(X == [1,2])) :- size(X), assertion(X < 2).', 'size(X), answer 2: wrong'],
  [
    'test(later_call, fail) :- size(X), assertion(next(X, 2)), fail.',
    'call_nth(size(X), 2), next(X, 2): missing',
  ],
  ['test(in_program, throws(_)) :- checked(1), throw(x).', 'checked(1): error'],
  ['test(holds, fail) :- size(X), assertion(X > 0), fail.'],
  ['test(changes) :- assertz(user:seen(a)).'],
  ['test(relies_on_it) :- seen(a).'],
  ['test(condition_binds, condition(size(X))) :- next(X, 3).', 'once(size(X)), next(X, 3): missing'],
];

const unit = (tests, options = '[]') =>
  `${PROGRAM}:- begin_tests(u, ${options}).\n${tests.join('\n')}\n:- end_tests(u).\n`;

async function failures(loaded) {
  const suite = await TestSuite.run(loaded);
  const found = [];
  for (const each of suite.failing) {
    const { run, symptom } = await suite.complaint(each);
    found.push(`${run.goal}${run.answer > 1 ? `, answer ${run.answer}` : ''}: ${symptom.kind}`);
  }
  return found;
}

testOnBoth('options and assertions mean what they mean to plunit', async (t, { open }) => {
  const at = folderWith(t, { 'a.pl': unit(TESTS.map(([text]) => text)) });
  t.deepEqual(
    await failures(await open(at('a.pl'))),
    TESTS.flatMap(([, failure]) => failure ?? []),
  );
});

withSwipl('plunit itself passes just the same tests', (t) => {
  const passing = TESTS.filter(([, failure]) => !failure).map(([text]) => text);
  const status = (tests) => runPlunit(folderWith(t, { 'a.pl': unit(tests) })('a.pl')).status;
  t.is(status(passing), 0);
  // Version 9.0 reports a setup that goes wrong, but does not count it.
  const counted = TESTS.filter(([text, failure]) => failure && !/setup_(fails|raises)/.test(text));
  for (const [text] of counted) t.not(status([text]), 0, text);
});

testOnBoth('a test that fails only after an earlier one is debugged after that one', async (t, { open }) => {
  const tests = [
    'test(unrelated) :- next(1, 2).',
    'test(sum) :- cached(2 + 3, X), X == 5.',
    'test(product) :- cached(2 * 3, X), X == 6.',
    'test(cleans, cleanup(retractall(user:seen(_)))) :- cached(4 + 4, 8).',
    'test(cleaned) :- cached(4 * 4, X), X == 16.',
  ];
  const cache = `cached(E, X) :- E =.. [_|Key], ( seen(Key-Y) -> true ; Y is E, assertz(seen(Key-Y)) ), X = Y.\n`;
  const loaded = await open(folderWith(t, { 'a.pl': unit(tests) + cache })('a.pl'));
  t.deepEqual(await failures(loaded), ['ignore((cached(2+3, Result), Result==5)), cached(2*3, X): wrong']);
});

testOnBoth('a test that plunit refuses is reported, and not run', async (t, { open }) => {
  const tests = [
    'test(both, [fail, true(1 == 1)]) :- size(1).',
    'test(odd, odd) :- size(3).',
    'test(fine) :- true.',
  ];
  const loaded = await open(folderWith(t, { 'a.pl': unit(tests) })('a.pl'));
  t.deepEqual((await loaded.tests()).map(testName), ['u:fine']);
  t.is(loaded.warnings.filter(({ severity }) => severity === 'error').length, 2);
});

testOn('embedded', 'options that are new in version 10', async (t, { open }) => {
  const tests = [
    'test(inherited, fail) :- unify(X, f(X)).',
    'test(own, occurs_check(false)) :- unify(X, f(X)).',
    'test(error, [occurs_check(error), error(occurs_check(_, _))]) :- unify(X, f(X)).',
    'test(checked) :- unify(X, f(X)).',
    'test(list, true([Y > 0, Y == 3])) :- next(1, Y).',
  ];
  const loaded = await open(folderWith(t, { 'a.pl': unit(tests, '[occurs_check(true)]') })('a.pl'));
  const [checked, list, ...others] = await failures(loaded);
  t.regex(checked, /set_prolog_flag\(occurs_check, true\), unify\(X, f\(X\)\): missing/);
  t.regex(list, /next\(1, Y\), .*: wrong/);
  t.deepEqual(others, []);
});
