import test from 'ava';
import { argumentCriteria, positionCriteria, termAt, variableCriterion } from '../../src/slice/index.js';
import { sharedEngine } from './support.js';

const load = sharedEngine(test);
let run;
test.before(async () => {
  const loaded = await load([
    "p('😀', List) :- ( true -> List = [f(1)] ; q(List) ).",
    '',
    'q(Never) :- Never = 0.',
  ]);
  run = await loaded.run('p(Face, List)');
});

const at = (line, column, file?) => termAt(run.program, { file, line, column });

test('a column counts code points, and may be anywhere in a name', (t) => {
  t.like(at(1, 8), { kind: 'var', name: 'List' });
  t.is(at(1, 11), at(1, 8, 'program.pl'));
  t.like(at(1, 35), { kind: 'compound', name: 'f' });
});

test('a position without a variable offers the nearest ones', (t) => {
  t.throws(() => at(1, 1), { message: /^There is no variable at 1:1. Nearest: List at 1:8, / });
  t.throws(() => at(1, 7), { message: /no variable at 1:7/ });
  t.throws(() => at(99, 1), { message: /Nearest: Never at 3:3, / });
  t.throws(() => at(1, 1, 'other.pl'), { message: /not a file of this program. Its files are program.pl/ });
});

test('a position that never ran offers the nearest that did', (t) => {
  const { tree } = run.proof;
  t.throws(() => positionCriteria(tree, at(3, 3)), {
    message: 'Never at 3:3 never ran in this proof. Nearest that ran: List at 1:8, List at 1:27.',
  });
  t.throws(() => positionCriteria(tree, at(1, 45)), { message: /^List at 1:45 never ran/ });
});

test('a mark must name a variable of the goal, and a part of its value', (t) => {
  t.throws(() => variableCriterion(run, 'Lsit'), { message: /It has Face, List. Did you mean List\?/ });
  t.like(variableCriterion(run, 'List', [1, 1]), { node: 0, path: [1, 1] });
  t.throws(() => variableCriterion(run, 'List', [2, 1]), {
    message: /List.2 has no arguments. Nearest: List.2/,
  });
  t.throws(() => variableCriterion(run, 'List', [3]), { message: /Nearest: List.1, List.2/ });
});

test('a node and its argument must exist', (t) => {
  t.throws(() => argumentCriteria(run.proof.tree, 7, [1]), { message: /no node 7. Nearest: 1/ });
  t.throws(() => argumentCriteria(run.proof.tree, 1, [3]), { message: /p\/2, which has no argument 3/ });
});
