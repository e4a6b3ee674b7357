import test from 'ava';
import fc from 'fast-check';
import { lastRow, moveBy, rowsAround } from '../../src/session/view/outline.js';
import { ProofTree } from '../../src/tree/proof-tree.js';

/** A tree from the parent of each node, in preorder. */
function treeOf(parents, hidden = () => false) {
  const size = parents.length;
  const end = Int32Array.from(parents, (_, node) => node + 1);
  for (let node = size - 1; node > 0; node--) end[parents[node]] = Math.max(end[parents[node]], end[node]);
  const clause = Int32Array.from(parents, (_, node) => Number(node > 0 && hidden(node)));
  const program = { clauses: [{ origin: 'source' }, { origin: 'library' }] };
  return new ProofTree(program, { size, parent: Int32Array.from(parents), end, clause }, null);
}

const MILLION = 1_000_000;

for (const [shape, parentOf, depth] of [
  ['deep', (node) => node - 1, MILLION - 1],
  ['wide', (node) => Math.min(node - 1, 0), 1],
]) {
  test(`a tree a million ${shape} is only looked at where it is shown`, (t) => {
    let looks = 0;
    const tree = treeOf(Array.from({ length: MILLION }, (_, node) => parentOf(node)));
    const outline = { tree, isOpen: () => ++looks > 0 };
    const rows = rowsAround(outline, MILLION - 1, 3);
    t.deepEqual(
      rows.map(({ node }) => node),
      [MILLION - 3, MILLION - 2, MILLION - 1],
    );
    t.is(rows[2].depth, depth);
    t.true(looks < 20);
    t.is(lastRow(outline), MILLION - 1);
  });
}

test('moving up or down gives the rows that a full listing would', (t) => {
  const nodes = fc.array(fc.record({ up: fc.nat(2), hidden: fc.boolean(), open: fc.boolean() }), {
    size: 'medium',
  });
  const property = fc.property(nodes, (specs) => {
    const parents = [-1];
    for (const { up } of specs) {
      let parent = parents.length - 1;
      for (let step = 0; step < up && parent > 0; step++) parent = parents[parent];
      parents.push(parent);
    }
    const tree = treeOf(parents, (node) => specs[node - 1].hidden);
    const outline = { tree, isOpen: (node) => node === 0 || specs[node - 1].open };
    const listing = (node) => [node, ...(outline.isOpen(node) ? tree.children(node).flatMap(listing) : [])];
    const all = listing(0);
    t.is(lastRow(outline), all.at(-1));
    t.is(moveBy(outline, 0, all.length + 5), all.at(-1));
    for (const cursor of all) {
      t.deepEqual(
        rowsAround(outline, cursor, all.length + 1).map(({ node }) => node),
        all,
      );
    }
  });
  fc.assert(property, { seed: 4, numRuns: 60 });
});
