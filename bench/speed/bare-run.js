// Times one program at one size on swipl-wasm alone, after a warm-up. Prints JSON: the milliseconds
// and the memory that one run takes, or null if it overflows the stacks.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { now } from './clock.js';

const [file, calls] = process.argv.slice(2);
const boot = createRequire(import.meta.url)('swipl-wasm/dist/swipl-node.js');
const { FS, prolog } = await boot({ arguments: ['-q'] });
FS.writeFile('/program.pl', readFileSync(file));
prolog.call("consult('/program.pl')");

/** A short run is repeated, as one alone is lost in the cost of making the call. */
function time(rounds) {
  const started = now();
  if (!prolog.call(`forall(between(1, ${rounds}, _), run(${calls}, _))`)) throw new Error(`${file} failed`);
  return (now() - started) / rounds;
}

const idle = process.resourceUsage().maxRSS;
if (!prolog.call(`catch(\\+ \\+ run(${calls}, _), error(resource_error(_), _), fail)`)) {
  console.log(null);
  process.exit();
}

const kilobytes = process.resourceUsage().maxRSS - idle;

// The warm-up grows the stacks, and has V8 optimise the engine, which it does in the background.
const rounds = Math.ceil(200 / time(1));
time(rounds);
await sleep(1000);
console.log(JSON.stringify({ time: Math.min(time(rounds), time(rounds)), kilobytes }));
