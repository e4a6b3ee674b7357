// Measures one program at one size, in a process of its own so that its memory can be told. Prints JSON.
import { diagnose, directionalSlice, load } from '../../dist/index.js';

const [file, calls] = process.argv.slice(2);
const goal = `run(${calls}, Result)`;
const limits = { calls: 50_000_000, seconds: 600 };
const megabytes = () => process.resourceUsage().maxRSS / 1024;

async function timed(action) {
  const started = performance.now();
  const result = await action();
  return [performance.now() - started, result];
}

/** Holds one call to be faulty, the one in the middle of the slice, and so every call above it to be wrong. */
function simulatedOracle(slice, waits) {
  const { tree } = slice;
  const inSlice = (node) => slice.hasNode(node) && tree.isCall(node);
  let faulty = tree.size >> 1;
  while (faulty < tree.size - 1 && !inSlice(faulty)) faulty++;
  let answered = null;
  return {
    async ask(question, { node }) {
      if (answered !== null) waits.push(performance.now() - answered);
      if (waits.length >= 12) return { command: 'quit' };
      answered = performance.now();
      if (question.kind === 'succeed') return { answer: 'no' };
      return { answer: node !== null && node <= faulty && faulty < tree.skeleton.end[node] ? 'no' : 'yes' };
    },
  };
}

const program = await load(file, { limits });
// Libraries that are loaded on first use are no part of either run.
await program.answers('run(100, _)');
await program.run('run(100, _)');
const idle = megabytes();

const [recording, slice] = await timed(async () => {
  const { proof, outcome } = await program.run(goal);
  if (!proof) throw new Error(`${goal} has no answer: ${JSON.stringify(outcome)}`);
  const [result] = proof.tree.clause(0).head.args;
  return directionalSlice(proof.tree, [{ node: 0, term: result.id }], { control: true });
});
const peak = megabytes();
await program.close();

// The others each get a new engine too: one whose stacks have grown is quicker.
const fresh = await load(file, { limits });
await fresh.answers('run(100, _)');
const [plain] = await timed(() => fresh.answers(goal));
const waits = [];
if (process.argv.includes('--questions')) {
  const run = await fresh.run(goal);
  await diagnose(
    run,
    { kind: 'wrong', mark: { variable: 'Result', path: [] } },
    simulatedOracle(slice, waits),
  );
}
await fresh.close();
console.log(JSON.stringify({ nodes: slice.tree.countCalls(), plain, recording, idle, peak, waits }));
