/** `npm run table1` prints the paper's Table 1 for the programs in this folder; `-- --json` gives the rows. */
import { CASES } from './cases.js';
import { measureProgram } from './measure.js';
import { formatTable } from './table.js';

const rows = [];
for (const name of Object.keys(CASES)) rows.push(await measureProgram(name));

if (process.argv.includes('--json')) console.log(JSON.stringify(rows, null, 2));
else
  console.log(
    `${formatTable(rows)}\n\nSizes are in nodes / argument positions, and are means over the slices.`,
  );
