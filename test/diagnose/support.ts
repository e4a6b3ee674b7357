/** The fixtures are right programs. A test puts a bug into one, and the fixture is its reference. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { diagnose, load, ReferenceOracle } from '../../src/index.js';

/** Counted rather than timed, so that a loop is stopped soon, and at the same place on every machine. */
const LIMITS = { calls: 50_000, seconds: 300 };

const engines = new Map();

test.after.always(() => Promise.all([...engines.values()].map((program) => program.close())));

async function open(role, engine, file, text, limits) {
  const key = `${engine} ${role}`;
  const options = { sources: { [file]: text }, limits: { ...LIMITS, ...limits } };
  const program = await (engines.get(key)?.reload({ file, ...options }) ??
    load(file, { engine, ...options }));
  engines.set(key, program);
  return program;
}

/** A fixture with `wrong` written in the place of `right`. It can be used until the next one is made. */
export async function withBug(name, right, wrong, limits = {}, engine = 'embedded') {
  const file = fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
  const text = readFileSync(file, 'utf8');
  if (right && text.split(right).length !== 2) throw new Error(`${name} must hold "${right}" just once.`);
  const edited = text.replace(right, () => wrong);
  const program = await open('program', engine, file, edited, limits);
  const reference = await open('reference', engine, file, text, limits);
  const lineAt = (offset) => edited.slice(0, offset).split('\n').length;

  return {
    program,
    reference,
    /** The line on which the edited clause starts. */
    line: lineAt([...text.slice(0, text.indexOf(right) + 1).matchAll(/^\w/gm)].at(-1)?.index),
    lineOf: (part) => lineAt(edited.indexOf(part)),

    /** Has the reference state the symptom, and answer all that `user` does not. */
    async debug(goal, { user = {}, marks, ...options } = {}) {
      const oracle = new ReferenceOracle(reference, { marks });
      const { run, symptom } = await oracle.findSymptom(await program.run(goal));
      const asked = [];
      const ask = async (question, situation) => {
        asked.push(question);
        return user.ask?.(question, situation) ?? oracle.ask(question);
      };
      return { ...(await diagnose(run, symptom, { ask, review: user.review }, options)), run, asked };
    },
  };
}

export const withoutBug = (name, limits = {}) => withBug(name, '', '', limits);

export const texts = (questions) => questions.map(({ text }) => text);

export const predicates = (questions) => [...new Set(questions.map(({ predicate }) => predicate))].sort();

/** A user who reviews verdicts in these ways, one after another, and then accepts. Keeps what was shown. */
export function reviewer(...reviews) {
  const shown = [];
  return { shown, review: async ({ verdict }) => reviews[shown.push(verdict) - 1] ?? 'accept' };
}
