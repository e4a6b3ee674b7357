/** The work of one measuring process: two engines, one for the right program and one for its mutants. */
import { diagnose } from '../diagnose/diagnose.js';
import type { Symptom } from '../diagnose/verdict.js';
import { load, type LoadedProgram } from '../engine/load.js';
import { ReferenceOracle } from '../oracle/reference.js';
import { WhittleError } from '../program/errors.js';
import type { Marking } from '../script/script.js';
import type { Limits, Run } from '../tree/run.js';
import type { Configuration } from './configuration.js';
import { limitsFor } from './limits.js';
import { applyEdit, type Mutant } from './mutant.js';
import { mutantsOf, sampleMutants } from './mutate.js';
import { seeded } from './random.js';
import type { Subject } from './subject.js';
import { type Finding, type SymptomKind, type Trial, trialOf } from './trial.js';

interface Task {
  subject: Subject;
  engine: 'embedded' | 'native';
}

export interface Preparation extends Task {
  mutants: number | 'all';
  seed: number;
}

export interface Examination extends Task {
  limits: Limits;
  mutant: Mutant;
  configurations: Configuration[];
  symptoms: readonly SymptomKind[];
  confirm: boolean;
}

interface Engines {
  subject: string;
  reference: LoadedProgram;
  mutated: LoadedProgram;
  /** Kept from mutant to mutant, with what they have worked out. */
  oracles: Record<Marking, ReferenceOracle>;
}

export class Bench {
  private engines: Engines | null = null;

  async prepare({
    subject,
    engine,
    mutants,
    seed,
  }: Preparation): Promise<{ limits: Limits; sample: Mutant[] }> {
    const reference = await load(subject.file, { engine, input: subject.input });
    try {
      const all = mutantsOf(reference.program);
      const sample = mutants === 'all' ? all : sampleMutants(all, mutants, seeded(seed, subject.name));
      return { limits: await limitsFor(reference, subject), sample };
    } finally {
      await reference.close();
    }
  }

  async examine(task: Examination): Promise<Finding> {
    const engines = await this.enginesFor(task);
    const { mutant } = task;
    const original = engines.reference.program.files.find(({ path }) => path === mutant.file);
    if (!original) throw new WhittleError('The program no longer loads this file.', { file: mutant.file });
    try {
      const sources = { [mutant.file]: applyEdit(original.text, mutant) };
      engines.mutated = await engines.mutated.reload({ sources });
    } catch (error) {
      if (!(error instanceof WhittleError && error.place)) throw error;
      return { kind: 'set aside', reason: 'does not load', detail: error.message };
    }

    let shown = false;
    for (const goal of task.subject.goals) {
      const run = await engines.mutated.run(goal);
      if (run.outcome.kind === 'limit' && run.outcome.limit === 'seconds') {
        await this.close();
        return { kind: 'set aside', reason: 'too slow' };
      }
      const { symptom } = await engines.oracles.subterm.findSymptom(run);
      if (symptom.kind === 'none') continue;
      shown = true;
      if (task.symptoms.includes(symptom.kind))
        return { kind: 'measured', goal, symptom: symptom.kind, trials: await trials(run, task, engines) };
    }
    return { kind: 'set aside', reason: shown ? 'other symptom' : 'no symptom' };
  }

  async close(): Promise<void> {
    const { engines } = this;
    this.engines = null;
    await Promise.all([engines?.reference.close(), engines?.mutated.close()]);
  }

  /** Each program gets new engines, so that the operators and flags of one cannot change another. */
  private async enginesFor({ subject, engine, limits }: Examination): Promise<Engines> {
    const key = JSON.stringify(subject);
    if (this.engines?.subject === key) return this.engines;
    await this.close();
    const boot = async () => {
      const loaded = await load(subject.file, { engine, limits, input: subject.input });
      // Otherwise the first mutant alone would pay for the libraries that are loaded on first use.
      for (const goal of subject.goals) await loaded.answers(goal, { most: 1, limits: { inferences: 0 } });
      return loaded;
    };
    const [reference, mutated] = await Promise.all([boot(), boot()]);
    const oracle = (marks: Marking) => new ReferenceOracle(reference, { marks });
    const oracles = { subterm: oracle('subterm'), argument: oracle('argument'), none: oracle('none') };
    return (this.engines = { subject: key, reference, mutated, oracles });
  }
}

/** Every configuration starts with no answers. They share only the run, which remembers what it looked up. */
async function trials(run: Run, task: Examination, { oracles }: Engines): Promise<Trial[]> {
  const starts: Partial<Record<Marking, { run: Run; symptom: Symptom }>> = {};
  const results: Trial[] = [];
  for (const { strategy, slice, marks } of task.configurations) {
    const start = (starts[marks] ??= await oracles[marks].findSymptom(run));
    const options = { strategy, slice, confirm: task.confirm, certain: task.confirm };
    const diagnosis = await diagnose(start.run, start.symptom, oracles[marks], options);
    results.push(trialOf(diagnosis, start.symptom, task.mutant, run.program));
  }
  return results;
}
