// Measures Whittle on one program at one size, in a process of its own so that its memory can be told. Prints JSON:
// null if the run passes a limit.
import { setTimeout as sleep } from 'node:timers/promises';
import { diagnose, directionalSlice, load } from '../../dist/index.js';
import { now } from './clock.js';

const [file, calls] = process.argv.slice(2);
const goal = `run(${calls}, Result)`;
const megabytes = () => process.resourceUsage().maxRSS / 1024;

async function timed(action) {
  const started = now();
  const result = await action();
  return [now() - started, result];
}

/** The call in the middle of the slice. The slice is not kept, as a diagnosis makes its own. */
function middleOfSlice(tree) {
  const criteria = [{ node: 0, term: tree.clause(0).head.args[0].id }];
  const slice = directionalSlice(tree, criteria, { control: true });
  let node = tree.size >> 1;
  while (node < tree.size - 1 && !(slice.hasNode(node) && tree.isCall(node))) node++;
  return node;
}

/** Holds one call to be faulty, and so every call above it to be wrong. */
function simulatedOracle(tree, faulty, waits) {
  let answered = now();
  return {
    async ask(question, { node }) {
      waits.push(now() - answered);
      if (waits.length > 12) return { command: 'quit' };
      answered = now();
      if (question.kind === 'succeed') return { answer: 'no' };
      return { answer: node !== null && node <= faulty && faulty < tree.skeleton.end[node] ? 'no' : 'yes' };
    },
  };
}

const program = await load(file, { limits: { seconds: 600 } });
// Libraries that are loaded on first use are no part of the run. Nor is what V8 still does to the engine after its boot.
await program.run('run(100, _)');
await sleep(1000);
const idle = megabytes();

const [running, run] = await timed(() => program.run(goal));
if (run.outcome.kind === 'limit') {
  await program.close();
  console.log(null);
  process.exit();
}
if (!run.proof) throw new Error(`${goal} has no answer: ${JSON.stringify(run.outcome)}`);
const [building, tree] = await timed(() => run.proof.tree);
const [slicing, faulty] = await timed(() => middleOfSlice(tree));
const sliced = megabytes();

const waits = [];
if (process.argv.includes('--questions'))
  await diagnose(
    run,
    { kind: 'wrong', mark: { variable: 'Result', path: [] } },
    simulatedOracle(tree, faulty, waits),
  );
await program.close();
const [first = 0, ...later] = waits;
console.log(
  JSON.stringify({
    calls: run.calls,
    running,
    building,
    slicing,
    idle,
    sliced,
    debugged: megabytes(),
    first,
    later,
  }),
);
