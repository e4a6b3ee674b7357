import type { Path } from '../program/program.js';
import { NodeFlag, type ProofTree } from '../tree/proof-tree.js';
import { NONE, Step, TEST } from '../tree/steps.js';
import { TOP, WHOLE } from './backward.js';

/**
 * The cells that depend on these parts of positions, by the edges of `BackwardWalk` reversed: `TOP` where
 * the cell's own value does, `WHOLE` where some part of it does. With `control`, so does all that a clause
 * does after a test on them.
 */
export function forwardCells(
  tree: ProofTree,
  seeds: { position: number; path: Path }[],
  control: boolean,
): Uint8Array {
  const { flow } = tree;
  const { layout, steps } = flow;
  const cells = new Uint8Array(flow.size);
  const affected = new Uint8Array(steps.count);
  // The variables bound to each position so far, as linked lists; and those that each step binds.
  const firstBound = new Int32Array(flow.size).fill(NONE);
  const nextBound = new Int32Array(steps.count);
  const boundBy = new Int32Array(steps.count).fill(NONE);
  const closedBy = new Map<number, number[]>();
  for (let node = 0; node < tree.size; node++) {
    const { termCount, variables } = tree.clause(node);
    const first = flow.base[node] + termCount;
    const given = tree.skeleton.flags[node] & NodeFlag.callback ? tree.modes(node).length : 0;
    for (let cell = first; cell < first + variables + given; cell++) {
      const step = flow.stepOf(cell);
      if (step === 0) continue;
      if (!flow.isClosed(cell)) boundBy[step] = cell;
      else if (!closedBy.get(step)?.push(cell)) closedBy.set(step, [cell]);
    }
  }

  const pending: number[] = [];
  const affect = (start: number, startMark: number): void => {
    for (pending.push(start, startMark); pending.length > 0;) {
      const mark = pending.pop() as number;
      const at = pending.pop() as number;
      if ((cells[at] & mark) === mark) continue;
      cells[at] |= mark;
      for (let step = firstBound[at]; step !== NONE; step = nextBound[step])
        pending.push(boundBy[step], mark);
      if (!flow.isVariable(at)) {
        const outer = layout.outer[flow.placeOf(at)];
        if (outer !== 0) pending.push(at + outer, WHOLE);
        continue;
      }
      for (let use = flow.base[flow.nodeOf(at)]; !flow.isVariable(use); use++)
        if (flow.variableAt(use) === at) pending.push(use, mark);
    }
  };
  const affectAll = (start: number): void => {
    const seen = new Set([start]);
    for (const at of seen) {
      affect(flow.variableAt(at), TOP | WHOLE);
      for (const part of flow.argumentsAt(at)) seen.add(part);
    }
  };
  for (const { position, path } of seeds) affectAll(partAt(tree, position, path));

  const chosen = new Uint8Array(tree.size);
  const reads = (step: number): boolean => {
    const from = steps.from[step];
    const kind = steps.kind(step) & 3;
    if (from === NONE) return false;
    if (kind === Step.read) return cells[from] !== 0;
    if (kind !== Step.spine)
      return ((cells[from] | cells[steps.to[step]]) & (kind === Step.match ? TOP : WHOLE)) !== 0;
    for (let at = from; at !== undefined; at = flow.argumentsAt(flow.valueAt(at, step))[1]) {
      if (cells[at] & TOP) return true;
    }
    return false;
  };
  for (let step = 1, owner = 0, entered = 0; step < steps.count; step++) {
    for (; control; owner = entered) {
      while (owner > 0 && flow.finish[owner] <= step) owner = tree.skeleton.parent[owner];
      if (entered + 1 >= tree.size || flow.start[entered + 1] > step) break;
      chosen[++entered] = chosen[tree.skeleton.parent[entered]];
    }
    const earlier = steps.earlier.get(step)?.some((each) => affected[each]);
    if (affected[steps.parent(step)] || earlier || chosen[owner] || reads(step)) affected[step] = 1;
    if (control && affected[step] && steps.kind(step) & TEST) chosen[owner] = 1;
    const variable = boundBy[step];
    if (variable !== NONE) {
      const to = steps.to[step];
      nextBound[step] = firstBound[to];
      firstBound[to] = step;
      if (affected[step] || cells[to]) affect(variable, affected[step] ? TOP | WHOLE : cells[to]);
    }
    if (affected[step]) closedBy.get(step)?.forEach((cell) => affect(cell, TOP | WHOLE));
  }

  // A component's steps each depend on the one before, so its last says whether any was affected.
  for (const step of [...flow.next.keys()].sort((a, b) => b - a))
    affected[step] ||= affected[flow.next.get(step) ?? 0];
  for (const [cell, step] of flow.joined) {
    if (flow.isVariable(cell) && flow.stepOf(cell) === 0 && affected[step]) affect(cell, TOP | WHOLE);
  }
  return cells;
}

function partAt({ flow }: ProofTree, position: number, path: Path): number {
  let at = position;
  for (const index of path) {
    const value = flow.valueAt(at, flow.steps.count);
    at = flow.argumentsAt(value)[index - 1] ?? at;
  }
  return at;
}
