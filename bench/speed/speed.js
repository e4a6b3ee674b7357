// `npm run bench [NAME...]`: the speed and memory targets, each as a ratio within this run.
// ROUNDS (3) is how often each is measured, SMALLEST (1000) and LARGEST (10000000) bound the sizes; see also clock.js.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { measureStartUp } from './start-up.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const setting = (name, otherwise) => Number(process.env[name] ?? otherwise);
const ROUNDS = setting('ROUNDS', 3);
const MILLION = 1_000_000;
const SIZES = [1e3, 1e4, 1e5, 1e6, 1e7].filter(
  (size) => size >= setting('SMALLEST', 0) && size <= setting('LARGEST', Infinity),
);

/** A solver does thousands of inferences for each call of the program, so those programs get fewer calls. */
const GROUPS = [
  { kind: 'proof', folder: '../programs/', sizes: SIZES },
  { kind: 'failing', folder: '../programs/failing/', sizes: SIZES },
  { kind: 'library', folder: '../programs/library/', sizes: SIZES.filter((size) => size <= MILLION) },
  { kind: 'constraints', folder: '../programs/constraints/', sizes: SIZES.filter((size) => size <= 1e4) },
];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const times = (ratio) => `${ratio.toFixed(ratio < 1 ? 2 : 1)}x`;
const whole = (number) => Math.round(number).toLocaleString('en-US');
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const heading = (...cells) => [cells, cells.map(() => '---')].forEach((each) => row(...each));
const output = (script, ...args) => JSON.parse(execFileSync(process.execPath, [here(script), ...args]));

function measure(file, size, questions) {
  const before = output('bare-run.js', file, size);
  if (before === null) return { unfit: 'does not fit, even bare' };
  const rounds = size > MILLION ? 1 : ROUNDS;
  const flags = questions ? ['--questions'] : [];
  const runs = Array.from({ length: rounds }, () => output('one-run.js', file, size, ...flags));
  if (runs.includes(null)) return { unfit: 'DOES NOT FIT when recorded', isMiss: true };
  // On a busy machine one slow baseline would flatter.
  const bare = Math.min(before.time, size === MILLION ? output('bare-run.js', file, size).time : Infinity);
  const of = (pick) => median(runs.map(pick));
  const total = of((run) => run.running + run.building + run.slicing);
  return {
    calls: runs[0].calls,
    bare,
    parts: ['running', 'building', 'slicing'].map((part) => of((run) => run[part])),
    total,
    ratio: total / bare,
    bytes: (of((run) => run.sliced - run.idle) * 2 ** 20) / runs[0].calls,
    bareBytes: (before.kilobytes * 1024) / runs[0].calls,
    peak: of((run) => run.debugged),
    isMute: questions && runs.some((run) => run.first === 0),
    waits: questions && {
      first: of((run) => run.first) / total,
      usual: of((run) => median(run.later) ?? 0) / total,
      longest: of((run) => Math.max(0, ...run.later)) / total,
    },
  };
}

const chosen = process.argv.slice(2);
const isChosen = (name) => chosen.length === 0 || chosen.includes(name);
const results = [];
heading(
  ...[
    'program',
    'calls',
    'bare ms',
    'run ms',
    'tree ms',
    'slice ms',
    'ratio',
    'bytes a call (bare)',
    'peak MB',
  ],
  'waits: first, usual, longest',
);
for (const { kind, folder, sizes } of GROUPS) {
  const names = readdirSync(here(folder)).flatMap((file) => /^(.*)\.pl$/.exec(file)?.[1] ?? []);
  for (const name of names.filter(isChosen)) {
    let smaller = null;
    for (const size of sizes) {
      const result = measure(here(`${folder}${name}.pl`), size, kind === 'proof' && size >= MILLION);
      if (result.unfit) {
        row(name, whole(size), result.unfit);
        if (result.isMiss) process.exitCode = 1;
        break;
      }
      const { calls, bare, parts, ratio, bytes, bareBytes, peak, waits } = result;
      results.push({ ...result, kind, size, growth: smaller && result.total / smaller.total });
      smaller = result;
      if (result.isMute) process.exitCode = 1;
      row(
        ...[name, whole(calls), bare.toFixed(1), ...parts.map(whole), times(ratio)],
        size >= MILLION ? `${whole(bytes)} (${whole(bareBytes)})` : '',
        whole(peak),
        result.isMute ? 'NO QUESTION' : waits ? Object.values(waits).map(times).join(', ') : '',
      );
    }
  }
}

console.log();
heading('what', 'measured', 'target', 'met');
function target(what, values, most, { show = times, combine = Math.max } = {}) {
  if (values.length === 0) return;
  const value = combine(...values);
  row(what, show(value), most === null ? '' : show(most), most === null ? '' : value <= most ? 'yes' : 'NO');
  if (most !== null && value > most) process.exitCode = 1;
}
const mean = (...values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
const at = (kind, size) => results.filter((each) => each.kind === kind && each.size === size);
const ratios = (kind, size) => at(kind, size).map(({ ratio }) => ratio);
const bytes = { show: (count) => `${whole(count)} bytes` };
const steps = results.filter(({ kind, size, growth }) => kind !== 'constraints' && size > 1e4 && growth);
const million = at('proof', MILLION);

target('run, tree and first slice at a million calls, geometric mean', ratios('proof', MILLION), 10, {
  combine: mean,
});
target('the same, worst program', ratios('proof', MILLION), 20);
target('a million calls that are backtracked over, worst program', ratios('failing', MILLION), 5);
target('a million calls from library code, worst program', ratios('library', MILLION), null);
target('constraint programs at 10,000 calls, worst program', ratios('constraints', 1e4), null);
target(
  'ten times the calls, worst step from 10,000',
  steps.map(({ growth }) => growth),
  13,
);
target(
  'memory for each of a million calls, worst program',
  million.map((each) => each.bytes),
  250,
  bytes,
);
target(
  'memory for each of ten million failed calls',
  at('failing', 1e7).map((each) => each.bytes),
  null,
  bytes,
);
target(
  'ten million calls sliced and debugged, worst program',
  at('proof', 1e7).map(({ peak }) => peak),
  3072,
  {
    show: (size) => `${whole(size)} MB`,
  },
);
target(
  'answer to next question against recording, worst',
  million.map(({ waits }) => waits.longest),
  0.1,
);
if (isChosen('start-up')) {
  const { boot, plain, screen } = await measureStartUp(2 * ROUNDS + 1);
  const against = (found) => (found.length > 0 ? [median(found) / median(boot)] : []);
  target(
    `start to first question on the screen, against a bare boot (${whole(median(boot))} ms)`,
    against(screen),
    1.5,
  );
  target('the same with --plain', against(plain), null);
}
