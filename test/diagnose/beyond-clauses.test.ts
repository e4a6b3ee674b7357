import test from 'ava';
import { withBug } from './support.js';

/** Each case: the right text, the wrong one, a goal, the kind of verdict, and text on its line if not the edited one. */
function finds(fixture, cases) {
  for (const [title, [right, wrong, goal, kind, at]] of Object.entries(cases)) {
    test.serial(`${fixture}: ${title}`, async (t) => {
      const bug = await withBug(fixture, right, wrong);
      const { verdict, notes, questions } = await bug.debug(goal);
      const said = [
        ...questions.map(({ question, answer }) => `${question.text} ${answer.answer}`),
        ...notes,
      ].join('\n');
      const place = kind === 'missing-case' && at ? { predicate: at } : { line: bug.lineOf(at ?? wrong) };
      t.like(verdict ?? {}, { kind, ...place }, said);
      t.true(questions.length <= 12, said);
    });
  }
}

finds('tables.pl', {
  'a table with modes': ['First + Last', 'max(First, Last)', 'fare(ash, oak, F)', 'wrong-clause'],
  'left recursion, with a wrong fact': [
    'road(fir, oak, 2)',
    'road(fir, yew, 2)',
    'reach(elm, T)',
    'wrong-clause',
  ],
  'left recursion, with a wrong rule': [
    'reach(A, M), road(M, B, _)',
    'reach(A, M), road(B, M, _)',
    'reach(oak, T) ; reach(fir, T), T = elm ; reach(elm, T)',
    'missing-case',
    'reach/2',
  ],
  'mutual recursion': [
    'even_way(A, M), road(M, B, _).',
    'even_way(A, _), road(_, B, _).',
    'odd_way(oak, T)',
    'wrong-clause',
  ],
  'a component that lacks an answer': [
    'even_way(A, A).',
    'even_way(oak, oak).',
    'odd_way(ash, elm)',
    'missing-case',
    'even_way/2',
  ],
  'a cycle of tables that lacks an answer': [
    'road(fir, oak, 2).',
    '',
    'onward(elm, oak), road(fir, oak, _)',
    'missing-case',
    'road/3',
  ],
  'a wrong answer under tnot/1': ['Left is Heap - 2', 'Left is Heap - 1', 'wins(3)', 'missing-case'],
  'an answer that is undefined': [
    'Heap >= 1, Left is Heap - 1',
    'Heap >= 1, Left is Heap',
    'wins(3)',
    'wrong-clause',
  ],
  'a deep table': ['ways(1, 1).', 'ways(1, 2).', 'ways(60, W)', 'wrong-clause'],
});

finds('handlers.pl', {
  'a wrong body': ['A + B', 'A * B', 'score(a, 4), score(a, 7), best(B)', 'wrong-clause'],
  'a guard that lets too much through': ['A >= 10', 'A >= 1', 'score(a, 4), best(B)', 'wrong-clause'],
  'a wrong clause under a guard': ['J mod I =:= 0', 'J mod I =< 1', 'sieve(7, Ps)', 'wrong-clause'],
  'a wrong propagation': ['==> leq(X, Z)', '==> leq(Z, X)', 'leq(a, b), leq(b, c)', 'wrong-clause'],
  'a rule that does not fire': [
    'score(Who, A), score(Who, B)',
    'score(Who, A), score(A, B)',
    'score(a, 4), score(a, 7)',
    'missing-case',
  ],
  'a variable that a later rule binds': [
    'one_of(X, [1, 2, 3])',
    'one_of(X, [1, 2, 2])',
    'pick(X)',
    'wrong-clause',
  ],
});

finds('indirect.pl', {
  'a clause that a meta-interpreter reads': ['M + 1', 'M * 1', 'prove(count([a, b], N))', 'wrong-clause'],
  'a clause that a meta-interpreter lacks': [
    'count([], 0).',
    '',
    'prove(count([a], N))',
    'missing-case',
    'count/2',
  ],
  'the meta-interpreter itself': ['prove(A), prove(B)', 'prove(A)', 'prove(count([a], N))', 'wrong-clause'],
  'a limit on inferences': ['M + 1', 'M + 2', 'counted([a], N)', 'wrong-clause'],
  'a fact that a directive asserts': ['rate(tea, 3)', 'rate(tea, 4)', 'doubled(tea, C)', 'wrong-clause'],
  'what a directive calls': ['C is A * B', 'C is A + B', 'area(3, A)', 'wrong-clause'],
  'a depth limit': ['link(b, c).', 'link(b, c). link(a, c).', 'shortest(a, c, P)', 'wrong-clause'],
});

test.serial('a depth limit inside a library goal hides its calls, so its clause is not blamed', async (t) => {
  const bug = await withBug('styles.pl', 'double(X, Y) :- Y is 2 * X.', 'double(X, Y) :- Y is 3 * X.');
  const { verdict, suspects } = await bug.debug('all_bounded(Ys)');
  t.is(verdict, null);
  t.true(suspects.some(({ line }) => line === bug.line));
});
