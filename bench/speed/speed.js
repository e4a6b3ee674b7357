// `npm run bench [NAME...]`: the speed and memory targets, each as a ratio within this run.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { measureStartUp } from './start-up.js';

const PROGRAMS = fileURLToPath(new URL('../programs/', import.meta.url));
const ONE_RUN = fileURLToPath(new URL('one-run.js', import.meta.url));
const ROUNDS = Number(process.env.ROUNDS ?? 3);

/** A constraint solver does thousands of inferences for each call of the program, so these get fewer calls. */
const LARGEST = { queens: 2000, mortgage: 2000 };
const MILLION = 1_000_000;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const times = (ratio) => `${ratio.toFixed(ratio < 1 ? 2 : 1)}x`;
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const heading = (...cells) => [cells, cells.map(() => '---')].forEach((each) => row(...each));

function measure(name, calls, flags = []) {
  const args = [ONE_RUN, `${PROGRAMS}${name}.pl`, calls, ...flags];
  const runs = Array.from({ length: ROUNDS }, () => JSON.parse(execFileSync(process.execPath, args)));
  const of = (pick) => median(runs.map(pick));
  return {
    nodes: runs[0].nodes,
    plain: of((run) => run.plain),
    recording: of((run) => run.recording),
    peak: of((run) => run.peak),
    grown: of((run) => run.peak - run.idle),
    wait: of((run) => median(run.waits) ?? 0),
    longest: of((run) => Math.max(0, ...run.waits)),
  };
}

const chosen = process.argv.slice(2);
const names = readdirSync(PROGRAMS).map((file) => file.replace(/\.pl$/, ''));
const results = [];
heading(
  'program',
  'calls',
  'plain ms',
  'recorded ms',
  'ratio',
  '10x calls: time',
  'memory',
  'peak MB',
  'next question',
  'longest',
);
for (const name of names.filter((each) => chosen.length === 0 || chosen.includes(each))) {
  const calls = LARGEST[name] ?? MILLION;
  const small = measure(name, calls / 10);
  const large = measure(name, calls, ['--questions']);
  const result = {
    million: calls === MILLION,
    ratio: large.recording / large.plain,
    time: large.recording / small.recording,
    memory: large.grown / Math.max(1, small.grown),
    peak: large.peak,
    wait: large.wait / large.recording,
    longest: large.longest / large.recording,
  };
  results.push(result);
  const { ratio, time, memory, peak, wait, longest } = result;
  const scale = result.million
    ? [times(time), times(memory), peak.toFixed(0), times(wait), times(longest)]
    : Array(5).fill('');
  row(
    name,
    large.nodes.toLocaleString('en-US'),
    large.plain.toFixed(0),
    large.recording.toFixed(0),
    times(ratio),
    ...scale,
  );
}

console.log();
heading('what', 'measured', 'target', 'met');
const target = (what, value, most, show = times) => {
  row(what, show(value), show(most), value <= most ? 'yes' : 'NO');
  if (value > most) process.exitCode = 1;
};
const worst = (key) => Math.max(...results.filter(({ million }) => million).map((result) => result[key]));
if (results.length > 0) {
  const mean = Math.exp(results.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / results.length);
  target('record, transfer and first slice against the plain run, geometric mean', mean, 15);
}
if (results.some(({ million }) => million)) {
  target('ten times the calls: time, worst program', worst('time'), 13);
  target('ten times the calls: memory, worst program', worst('memory'), 12);
  target(
    'peak memory at a million calls, worst program',
    worst('peak'),
    1024,
    (size) => `${size.toFixed(0)} MB`,
  );
  target('answer to next question against recording, median of the worst program', worst('wait'), 0.1);
}
if (chosen.length === 0 || chosen.includes('start-up')) {
  const { boot, plain, screen } = await measureStartUp(2 * ROUNDS + 1);
  const against = `against a bare engine boot (${median(boot).toFixed(0)} ms)`;
  target(`start to first question with --plain, ${against}`, median(plain) / median(boot), 1.6);
  if (screen.length > 0)
    target('start to first question on the screen, against the same', median(screen) / median(boot), 1.6);
}
