/**
 * `npm run bench:fixes [WORD..]` debugs each program of cases.js, or those whose set or name holds a word, with its
 * right version answering. It counts the first fixes that are right, and times the search against the start-up.
 */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { diagnose, load, ReferenceOracle, repair } from '../../dist/index.js';
import { patchedSources } from '../../dist/program/edits/edit.js';
import { askerOf } from '../../dist/repair/questions.js';
import { now } from '../speed/clock.js';
import { measureStartUp } from '../speed/start-up.js';
import { allCases } from './cases.js';

const TARGET = { right: 0.5, wrong: 0.15, time: 5 };
const LIMITS = { inferences: 2_000_000 };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { verbose: { type: 'boolean' }, engine: { type: 'string' } },
});
const cases = allCases().filter(
  ({ set, name }) => positionals.length === 0 || positionals.some((word) => `${set}/${name}`.includes(word)),
);
const folder = mkdtempSync(join(tmpdir(), 'whittle-fixes-'));
const engines = {};

/** Loads a text on the engine that is kept for its role. */
async function open(role, text) {
  const file = join(folder, `${role}.pl`);
  writeFileSync(file, text);
  const options = { engine: values.engine, limits: { calls: 200_000 } };
  return (engines[role] = await (engines[role]?.reload({ file }) ?? load(file, options)));
}

/** The answers of some goals, in any order but with their repeats, and what each prints. */
async function behaviour(loaded, goals) {
  const texts = [];
  for (const goal of goals) {
    const { answers, outcome, output } = await loaded.answers(goal, { most: 30, limits: LIMITS });
    const each = answers.map(({ bindings, constraints }) => [bindings.map(({ text }) => text), constraints]);
    texts.push(JSON.stringify([each.map(String).sort(), outcome.kind, output]).replace(/\b_\w+/g, '_'));
  }
  return texts.join('\n');
}

async function attempt({ wrong, right, goals }) {
  const [loaded, reference] = [await open('wrong', wrong), await open('right', right)];
  const oracle = new ReferenceOracle(reference);
  const { run, symptom } = await oracle.findSymptom(await loaded.run(goals[0]));
  const { verdict, questions } = symptom.kind === 'none' ? {} : await diagnose(run, symptom, oracle);
  if (!verdict) return { grade: 'no verdict', note: symptom.kind };
  const started = now();
  const workshop = loaded.workshop();
  const conviction = { run, symptom, verdict, exchanges: questions };
  const found = await repair(workshop, conviction, { ask: askerOf(oracle) }).finally(() => workshop.close());
  const time = now() - started;
  const [fix] = found.fixes;
  const said = [...questions, ...found.questions].map(
    ({ question, answer }) => `  ${question.text} ${JSON.stringify(answer)}`,
  );
  const result = {
    time,
    asked: found.questions.length,
    cause: found.cause,
    note: `${fix?.summary ?? ''}${found.cause ? ` [${found.cause.kind}]` : ''}`,
    details: [`  ${verdict.kind}, line ${verdict.line}`, ...said, `  ${found.cause?.text ?? 'No cause.'}`],
  };
  if (!fix) return { ...result, grade: 'no fix' };
  const fixed = await loaded.reload({ sources: patchedSources(run.program, fix.patch) });
  engines.wrong = fixed;
  const isRight = (await behaviour(fixed, goals)) === (await behaviour(reference, goals));
  return { ...result, grade: isRight ? 'right' : 'wrong' };
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

const results = [];
for (const each of cases) {
  const result = await attempt(each).catch((error) => ({ grade: 'no verdict', note: error.message }));
  results.push({ ...each, ...result });
  const { grade, time = 0, asked = 0, note, details = [] } = result;
  console.log(
    `${grade.padEnd(10)} ${each.name.padEnd(26)} ${time.toFixed(0).padStart(6)} ms ${asked}q ${note}`,
  );
  if (values.verbose) console.log(details.join('\n'));
}
await Promise.all(Object.values(engines).map((loaded) => loaded.close()));
rmSync(folder, { recursive: true });

const count = (some, grade) => some.filter((each) => each.grade === grade).length;
for (const set of new Set(results.map((each) => each.set))) {
  const own = results.filter((each) => each.set === set);
  const grades = ['right', 'wrong', 'no fix', 'no verdict'].map((grade) => `${count(own, grade)} ${grade}`);
  console.log(
    `${set}: of ${own.length}, ${grades.join(', ')}; ${own.filter(({ cause }) => cause).length} with a cause`,
  );
}
if (positionals.length === 0) {
  const [right, wrong] = [count(results, 'right'), count(results, 'wrong')];
  const search = median(results.flatMap(({ time }) => time ?? []));
  const start = median((await measureStartUp(5)).plain);
  console.log(
    `median search ${search.toFixed(0)} ms, start-up ${start.toFixed(0)} ms: ${(search / start).toFixed(1)}x`,
  );
  const isMet =
    right >= TARGET.right * results.length &&
    wrong <= TARGET.wrong * (right + wrong) &&
    search <= TARGET.time * start;
  process.exitCode = isMet ? 0 : 1;
}
