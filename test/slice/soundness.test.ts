/** Definition 1 is the judge: solved alone, the constraints of a slice give the criterion the same solutions. */
import { readFileSync } from 'node:fs';
import test from 'ava';
import fc from 'fast-check';
import { termsOf } from '../../src/program/program.js';
import {
  constraintsOfSlice,
  constraintsOfTree,
  directionalSlice,
  printedDirectionalSlice,
  sliceConstraints,
  undirectedSlice,
} from '../../src/slice/index.js';
import { Renaming } from '../../src/slice/renaming.js';
import { DOMAINS, programs } from './generate.js';
import { fixture, missingFrom, sharedEngine } from './support.js';

const SETTINGS = {
  includeErrorInReport: true,
  seed: Number(process.env.SEED ?? 2000),
  numRuns: Number(process.env.RUNS ?? 25),
};
const CRITERIA = 6;

const load = sharedEngine(test);
const loadSolver = sharedEngine(test);
let solver;
test.before(async () => (solver = await loadSolver(readFileSync(fixture('solutions.pl'), 'utf8'))));

async function solutions(domain, variable, constraints) {
  const goal = constraints.map(({ text }) => text).join(', ') || 'true';
  const { answers } = await solver.answers(`solutions(${domain}, ${variable}, (${goal}), Solutions)`);
  return answers[0].bindings.find(({ name }) => name === 'Solutions').text;
}

/** Some variable positions of the proof, spread evenly over it. */
async function prove({ source, goal }) {
  const loaded = await load(source);
  const { proof } = await loaded.run(goal);
  // Now and then library(clpq) itself fails on one unification that aliases several constrained variables.
  if (!proof) fc.pre((await loaded.answers(goal)).answers.length > 0);
  const { tree } = proof;
  const all = [];
  for (let node = 0; node < tree.size; node++)
    for (const term of termsOf(tree.program, tree.clause(node)))
      if (term.kind === 'var') all.push({ node, term });
  const renaming = new Renaming(tree);
  const criteria = all
    .filter((_, index) => index % Math.ceil(all.length / CRITERIA) === 0)
    .map(({ node, term }) => ({ node, term: term.id, name: renaming.name(node, term) }));
  return { tree, criteria };
}

const ofSlicer = (slicer) => (tree, criterion) => constraintsOfSlice(slicer(tree, [criterion])).constraints;
const ofConstraints = (tree, { name }) => sliceConstraints(constraintsOfTree(tree).constraints, name);

const isSound = (domain, slicers) =>
  fc.asyncProperty(programs(domain), async (program) => {
    const { tree, criteria } = await prove(program);
    for (const criterion of criteria) {
      const expected = await solutions(domain, criterion.name, constraintsOfTree(tree).constraints);
      if (expected === '[]') throw new Error('The constraints of a proof tree must be satisfiable.');
      for (const [name, slicer] of Object.entries(slicers)) {
        const found = await solutions(domain, criterion.name, slicer(tree, criterion));
        if (found !== expected)
          throw new Error(`Unsound: ${name} gives ${criterion.name} ${found}, not ${expected}.`);
      }
    }
  });

for (const domain of DOMAINS) {
  test.serial(`${domain}: a slice has the solutions of the whole tree`, async (t) => {
    const slicers = {
      directional: ofSlicer(directionalSlice),
      undirected: ofSlicer(undirectedSlice),
      'Definition 4': ofConstraints,
    };
    await t.notThrowsAsync(fc.assert(isSound(domain, slicers), SETTINGS));
  });

  test.serial(`${domain}: the same test fails under Definition 7 as printed`, async (t) => {
    const property = isSound(domain, { printed: ofSlicer(printedDirectionalSlice) });
    const { errorInstance } = await fc.check(property, { ...SETTINGS, numRuns: 200 });
    t.regex(errorInstance?.message ?? 'It passed.', /^Unsound/);
  });

  test.serial(`${domain}: directional ⊆ undirected, and dynamic ⊆ static`, async (t) => {
    const property = fc.asyncProperty(programs(domain), async (program) => {
      const { tree, criteria } = await prove(program);
      for (const criterion of criteria) {
        const faults = missingFrom(tree, criterion);
        if (faults.length > 0) throw new Error(faults.join('\n'));
      }
    });
    await t.notThrowsAsync(fc.assert(property, SETTINGS));
  });
}
