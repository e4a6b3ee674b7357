import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { load } from '../../src/host/node.js';
import { locate } from '../../src/program/location.js';
import { shapeOf } from '../../src/slice/clause-shape.js';
import { describeTerm, isAtom } from '../../src/slice/criteria.js';
import { positionsOf } from '../../src/slice/positions.js';
import {
  constraintsOfSlice,
  goalClause,
  proofTreeSlice,
  staticSlice,
  termAt,
  variableCriterion,
} from '../../src/slice/index.js';
import { spansOfSlice } from '../../src/ui/draw/source-text.js';

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** Loads programs from text into one engine, so the tests that use it must be serial. */
export function sharedEngine(test) {
  const folder = mkdtempSync(join(tmpdir(), 'whittle-slice-'));
  const file = join(folder, 'program.pl');
  let loaded;
  test.after.always(async () => {
    await loaded?.close();
    rmSync(folder, { recursive: true });
  });
  return async (source) => {
    writeFileSync(file, Array.isArray(source) ? `${source.join('\n')}\n` : source);
    return (loaded = await (loaded ? loaded.reload() : load(file)));
  };
}

export const sliceOf = (run, mark, options = {}) => {
  const [variable, ...path] = mark.split('.');
  return proofTreeSlice(run.proof.tree, [variableCriterion(run, variable, path.map(Number))], options);
};

export const constraintTexts = (slice) => constraintsOfSlice(slice).constraints.map(({ text }) => text);

export const at = (program, line, column) => termAt(program, { line, column }).id;

/** The marked text of each line that has any, as `2: X Y`. */
export function marked(program, terms) {
  const lines = new Map();
  for (const { file, from, to } of spansOfSlice(program, terms)) {
    const { line } = locate(program.files[file], from);
    lines.set(line, `${lines.get(line) ?? `${line}:`} ${program.files[file].text.slice(from, to)}`);
  }
  return [...lines.values()];
}

export const markedLines = (program, terms) => marked(program, terms).map((line) => parseInt(line));

/** Every way in which a slice of the criterion is not inside one that should contain it. */
export function missingFrom(tree, criterion) {
  const { program } = tree;
  const faults = [];
  const name = (id) => describeTerm(program, program.terms[id]);
  const note = (kind, missing) =>
    missing.length > 0 &&
    faults.push(`${name(criterion.term)} #${criterion.node}: ${kind} lacks ${missing.map(name)}`);
  // A predicate's name is no position of a value, and library models are no part of the source.
  const counts = (id) =>
    program.clauses[program.terms[id].clause].origin === 'source' && !isAtom(program, program.terms[id]);
  const undirected = proofTreeSlice(tree, [criterion], { undirected: true });

  for (const options of [{}, { forward: true }, { control: true }, { undirected: true }]) {
    const label = JSON.stringify(options);
    const slice = proofTreeSlice(tree, [criterion], options);
    const outside = [...positionsOf(slice)].filter(({ node, term }) => !undirected.hasPosition(node, term));
    if (!options.control)
      note(`undirected, against ${label},`, outside.map(({ term }) => term).filter(counts));
    const entries =
      criterion.node > 0 ? [{ goal: goalClause(program) }, undefined] : [{ goal: goalClause(program) }];
    for (const entry of entries) {
      const terms = staticSlice(program, [criterion.term], { ...options, entry });
      const lacking = [...slice.terms()].filter((id) => counts(id) && !terms.has(id));
      // Without an entry the goal is not in the program, and it may join the arguments of its calls.
      if (entry || !joinsArguments(goalClause(program)))
        note(`static ${label}${entry ? ' from the goal' : ''}`, lacking);
    }
  }
  return faults;
}

const joinsArguments = (clause) => shapeOf(clause).uses.some((uses) => uses.length > 2);
