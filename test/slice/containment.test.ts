import { readFileSync } from 'node:fs';
import test from 'ava';
import { termsOf } from '../../src/program/program.js';
import { ranIn } from '../../src/slice/criteria.js';
import { constraintTexts, fixture, missingFrom, sharedEngine, sliceOf } from './support.js';

const load = sharedEngine(test);
const source = readFileSync(fixture('features.pl'), 'utf8');

const GOALS = [
  'closures(A, B, C, D)',
  'built(Y)',
  'collected(Sum, All)',
  'database(A, B, Left)',
  'failure_driven(Y)',
  'globals(Y)',
  'parsed(Ds, Rest)',
  'chosen(A, B)',
  'caught(Y)',
  'delayed(Y, Flag)',
  'tabled(To)',
];

/** The program without the other examples, whose unknown goals would make every static slice large. */
const only = (goal) =>
  source.replace(/^(closures|apply_to|built)\(.*?\.$/gms, (clause, name) =>
    goal.startsWith(name.replace('apply_to', 'closures')) ? clause : '',
  );

for (const goal of GOALS)
  test.serial(`directional ⊆ undirected, and dynamic ⊆ static: ${goal}`, async (t) => {
    const { tree } = (await (await load(only(goal))).run(goal)).proof;
    const faults = [];
    for (let node = 0; node < tree.size; node++) {
      if (node > 0 && tree.clause(node).origin !== 'source') continue;
      const variables = termsOf(tree.program, tree.clause(node)).filter(({ kind }) => kind === 'var');
      for (const { id } of variables.filter(ranIn(tree, node)))
        faults.push(...missingFrom(tree, { node, term: id }));
    }
    t.deepEqual(faults.slice(0, 5), []);
  });

for (const [goal, variable] of [
  ['closures(A, B, C, D)', 'B'],
  ['closures(A, B, C, D)', 'D'],
  ['collected(Sum, All)', 'Sum'],
  ['database(A, B, Left)', 'A'],
  ['parsed(Ds, Rest)', 'Ds'],
  ['delayed(Y, Flag)', 'Y'],
  ['tabled(To)', 'To'],
])
  test.serial(`the constraints of the slice give ${variable} its value in ${goal}`, async (t) => {
    const loaded = await load(source);
    const run = await loaded.run(goal);
    const { answers } = await loaded.answers(constraintTexts(sliceOf(run, variable)).join(', '));
    const valueIn = ({ bindings }) => bindings.find(({ name }) => name === variable).text;
    t.is(valueIn(answers[0]), valueIn(run));
  });
