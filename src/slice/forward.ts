import type { Path } from '../program/program.js';
import { lastAtMost } from '../program/location.js';
import { Flag } from '../tree/flow.js';
import { Kind } from '../tree/layout.js';
import type { ProofTree } from '../tree/proof-tree.js';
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
  const { term, slot, flags, layout, steps } = flow;
  const cells = new Uint8Array(flow.size);
  const affected = new Uint8Array(steps.count);
  const bases = flow.base.subarray(0, tree.size);
  // The variables bound to each position so far, as linked lists; and those that each step binds.
  const firstBound = new Int32Array(flow.size).fill(NONE);
  const nextBound = new Int32Array(steps.count);
  const boundBy = new Int32Array(steps.count).fill(NONE);
  const closedBy = new Map<number, number[]>();
  for (let cell = 0; cell < flow.size; cell++) {
    if (term[cell] >= 0 || slot[cell] === 0) continue;
    if (!(flags[cell] & Flag.closed)) boundBy[slot[cell]] = cell;
    else if (!closedBy.get(slot[cell])?.push(cell)) closedBy.set(slot[cell], [cell]);
  }

  let node = 0;
  const pending: number[] = [];
  const affect = (start: number, startMark: number): void => {
    for (pending.push(start, startMark); pending.length > 0;) {
      const mark = pending.pop() as number;
      const at = pending.pop() as number;
      if ((cells[at] & mark) === mark) continue;
      cells[at] |= mark;
      for (let step = firstBound[at]; step !== NONE; step = nextBound[step])
        pending.push(boundBy[step], mark);
      if (term[at] >= 0) {
        if (layout.outer[term[at]] !== 0) pending.push(at + layout.outer[term[at]], WHOLE);
        continue;
      }
      if (at < bases[node] || at >= flow.base[node + 1]) node = lastAtMost(bases, at);
      for (let use = bases[node]; use < at && term[use] >= 0; use++) {
        const id = term[use];
        if (layout.kind[id] === Kind.variable && use + layout.link[id] === at) pending.push(use, mark);
      }
    }
  };
  const affectAll = (start: number): void => {
    const seen = new Set([start]);
    for (const at of seen) {
      const id = term[at];
      affect(id >= 0 && layout.kind[id] === Kind.variable ? at + layout.link[id] : at, TOP | WHOLE);
      if (id >= 0) for (const part of flow.argumentsAt(at)) seen.add(part);
    }
  };
  for (const { position, path } of seeds) affectAll(partAt(tree, position, path));

  const chosen = new Uint8Array(tree.size);
  const reads = (step: number): boolean => {
    const from = steps.from[step];
    const kind = steps.kind[step] & 3;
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
    if (affected[steps.parent[step]] || earlier || chosen[owner] || reads(step)) affected[step] = 1;
    if (control && affected[step] && steps.kind[step] & TEST) chosen[owner] = 1;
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
    if (term[cell] < 0 && slot[cell] === 0 && affected[step]) affect(cell, TOP | WHOLE);
  }
  return cells;
}

function partAt({ flow }: ProofTree, position: number, path: Path): number {
  let at = position;
  for (const index of path) {
    const value = flow.valueAt(at, flow.steps.count);
    at = (flow.term[value] >= 0 ? flow.argumentsAt(value)[index - 1] : undefined) ?? at;
  }
  return at;
}
