import test from 'ava';
import { measureProgram } from '../../bench/paper/measure.js';
import { formatTable } from '../../bench/paper/table.js';

test('a row of Table 1 has a slice for each argument of each call', async (t) => {
  const row = await measureProgram('lightmeal');
  t.like(row, { clauses: 11, cases: 1, slices: 11, tree: { nodes: 5, positions: 11 } });
  for (const slicer of ['printed', 'whittle'])
    t.true(row.shares[slicer].positions < row.shares.undirected.positions);
  t.regex(formatTable([row]), /^\| LIGHTMEAL \| +11 \| +1 \| +11 \| 5.0 \/ 11.0 \| 67.3% \/ 27.3% \|/m);
});
