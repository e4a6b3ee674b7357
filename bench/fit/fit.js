/**
 * `npm run fit` fits the weights of `auto` to mutants of the bundled scenarios, or of the scripts that it is given, and
 * prints them for src/diagnose/strategies/weights.ts.
 *
 * Each round debugs every mutant with each weight raised and lowered in turn. It makes the changes that save more than
 * their standard error, and keeps them if together they beat the weights before.
 */
import { parseArgs } from 'node:util';
import { WEIGHTS } from '../../dist/diagnose/strategies/weights.js';
import { SCENARIOS_FOLDER } from '../../dist/host/paths.js';
import { Pool } from '../../dist/measure/pool.js';
import { mean } from '../../dist/measure/statistics.js';
import { subjectsOf } from '../../dist/measure/subject.js';
import { SYMPTOMS } from '../../dist/measure/trial.js';

/** The factor by which a weight is changed. */
const STEP = 1.7;
/** In questions: reading a character, and a verdict that is not right. */
const COST = { character: 1 / 400, miss: 20 };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    mutants: { type: 'string', default: '20' },
    rounds: { type: 'string', default: '3' },
    jobs: { type: 'string', default: '1' },
  },
});
const [mutants, rounds, jobs] = [values.mutants, values.rounds, values.jobs].map(Number);
if (![mutants, rounds, jobs].every((count) => Number.isInteger(count) && count > 0)) {
  console.error('--mutants, --rounds and --jobs each take a whole number, 1 or more.');
  process.exit(2);
}

const costOf = ({ questions, characters, grade }) =>
  questions + COST.character * characters + (grade === 'right' ? 0 : COST.miss);

const neighboursOf = (weights) =>
  Object.entries(weights).flatMap(([name, value]) =>
    [STEP, 1 / STEP].map((factor) => ({ [name]: Number((value * factor).toPrecision(2)) })),
  );

/** The mean of some savings, less its standard error. */
function surely(savings) {
  const middle = mean(savings);
  return middle - Math.sqrt(mean(savings.map((each) => (each - middle) ** 2)) / savings.length);
}

const pool = new Pool(jobs);
const subjects = subjectsOf(positionals.length > 0 ? positionals : [SCENARIOS_FOLDER]);
const batches = await pool.map(subjects, async (subject, lane) => {
  const task = { subject, engine: 'embedded' };
  const { limits, sample } = await lane.call('prepare', { ...task, mutants, seed: 1 });
  return sample.map((mutant) => ({ ...task, limits, mutant, symptoms: SYMPTOMS, confirm: false }));
});
let tasks = batches.flat();

/** For each set of weights, its cost on each mutant that shows a symptom. */
async function costsOf(candidates) {
  const configurations = candidates.map((weights) => ({
    strategy: 'auto',
    slice: 'relevant',
    marks: 'subterm',
    weights,
  }));
  const findings = await pool.map(tasks, (task, lane) =>
    lane.call('examine', { ...task, configurations }).catch(() => lane.close()),
  );
  tasks = tasks.filter((_, index) => findings[index]?.trials);
  return candidates.map((_, column) =>
    findings.flatMap((each) => (each?.trials ? costOf(each.trials[column]) : [])),
  );
}

let [best, next] = [WEIGHTS, WEIGHTS];
for (let round = 0; round <= rounds; round++) {
  const changes = round < rounds ? neighboursOf(next) : [];
  const [before, now, ...changed] = await costsOf([
    best,
    next,
    ...changes.map((each) => ({ ...next, ...each })),
  ]);
  console.error(
    `${now.length} mutants cost ${mean(now).toFixed(3)}, against ${mean(before).toFixed(3)} before.`,
  );
  if (mean(now) > mean(before)) break;
  best = next;
  const gains = changes
    .map((change, index) => ({ change, gain: surely(changed[index].map((cost, i) => now[i] - cost)) }))
    .filter(({ gain }) => gain > 0)
    .sort((a, b) => a.gain - b.gain);
  if (gains.length === 0) break;
  next = Object.assign({ ...best }, ...gains.map(({ change }) => change));
  console.error(`Trying ${JSON.stringify(Object.assign({}, ...gains.map(({ change }) => change)))}`);
}
pool.close();
console.log(JSON.stringify(best, null, 2));
