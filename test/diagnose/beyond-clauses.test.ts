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
});

finds('handlers.pl', {
  'a wrong body': ['A + B', 'A * B', 'score(a, 4), score(a, 7), best(B)', 'wrong-clause'],
});

finds('indirect.pl', {
  'a depth limit': ['link(b, c).', 'link(b, c). link(a, c).', 'shortest(a, c, P)', 'wrong-clause'],
});
