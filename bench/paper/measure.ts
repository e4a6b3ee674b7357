/** One row of the paper's Table 1: a slice from every argument of every call, by each slicer. */
import { fileURLToPath } from 'node:url';
import { load } from '../../src/host/node.js';
import { argumentsOf } from '../../src/program/program.js';
import {
  directionalSlice,
  printedDirectionalSlice,
  sizeOfSlice,
  undirectedSlice,
} from '../../src/slice/index.js';
import { CASES } from './cases.js';

export const SLICERS = {
  undirected: undirectedSlice,
  printed: printedDirectionalSlice,
  whittle: directionalSlice,
};

type Slicer = keyof typeof SLICERS;

export interface Size {
  nodes: number;
  positions: number;
}

export interface Row {
  program: string;
  clauses: number;
  cases: number;
  slices: number;
  /** The mean over the slices, so a large tree counts for more. */
  tree: Size;
  /** The mean share of its tree that a slice holds, from 0 to 1. */
  shares: Record<Slicer, Size>;
}

export const meanSize = (sizes: Size[]): Size => ({
  nodes: sizes.reduce((sum, { nodes }) => sum + nodes, 0) / sizes.length,
  positions: sizes.reduce((sum, { positions }) => sum + positions, 0) / sizes.length,
});

export const forEachSlicer = <T>(make: (slicer: Slicer) => T): Record<Slicer, T> => ({
  undirected: make('undirected'),
  printed: make('printed'),
  whittle: make('whittle'),
});

export async function measureProgram(name: string): Promise<Row> {
  const loaded = await load(fileURLToPath(new URL(`${name}.pl`, import.meta.url)));
  const samples = [];
  try {
    for (const goal of CASES[name]) {
      const { proof, outcome } = await loaded.run(goal);
      if (!proof || outcome.kind !== 'answer') throw new Error(`${goal} has no answer.`);
      const { tree } = proof;
      for (let node = 1; node < tree.size; node++)
        for (const { id } of tree.isCall(node) ? argumentsOf(tree.clause(node).head) : [])
          samples.push(forEachSlicer((slicer) => sizeOfSlice(SLICERS[slicer](tree, [{ node, term: id }]))));
    }
  } finally {
    await loaded.close();
  }
  const totals = samples.map(({ whittle }) => ({
    nodes: whittle.nodes.total,
    positions: whittle.positions.total,
  }));
  const sharesBy = (slicer: Slicer) =>
    samples.map(({ [slicer]: { nodes, positions } }) => ({
      nodes: nodes.inSlice / nodes.total,
      positions: positions.inSlice / positions.total,
    }));
  return {
    program: name.toUpperCase(),
    clauses: loaded.program.clauses.filter(({ origin }) => origin === 'source').length,
    cases: CASES[name].length,
    slices: samples.length,
    tree: meanSize(totals),
    shares: forEachSlicer((slicer) => meanSize(sharesBy(slicer))),
  };
}
