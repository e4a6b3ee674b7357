/** The work of one measuring process: two engines, one for the right program and one for its mutants. */
import type { Symptom } from '../diagnose/verdict.js';
import { EngineStopped } from '../engine/connection.js';
import type { LoadedProgram } from '../engine/load.js';
import { load } from '../host/node.js';
import { ReferenceOracle } from '../oracle/reference.js';
import { WhittleError } from '../program/errors.js';
import type { Program } from '../program/program.js';
import type { Marking } from '../script/script.js';
import { answering, drive } from '../session/drive.js';
import { searchSession } from '../session/search.js';
import type { Limits, Run } from '../tree/run.js';
import type { Configuration } from './configuration.js';
import { fixTrials, type HeldBack, heldBack, type WithFixes } from './fix-trial.js';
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
  fixes?: boolean;
}

/** The right program whose mutants are being examined. */
interface Original {
  subject: string;
  program: Program;
  /** Kept from mutant to mutant, with what they have worked out. */
  oracles: Record<Marking, ReferenceOracle>;
  /** The goals on which a fix is judged. */
  held: HeldBack[];
}

/** An engine that is booted once, and then holds one program after another. */
class Slot {
  private loaded: LoadedProgram | null = null;

  async load(
    { subject: { file, input = '' }, engine }: Task,
    limits: Partial<Limits>,
    sources = {},
  ): Promise<LoadedProgram> {
    if (!this.loaded) return (this.loaded = await load(file, { engine, input, limits, sources }));
    this.loaded.input = input;
    return (this.loaded = await this.loaded.reload({ file, limits, sources }));
  }
}

export class Bench {
  private readonly right = new Slot();
  private readonly mutated = new Slot();
  private original: Original | null = null;

  async prepare(task: Preparation): Promise<{ limits: Limits; sample: Mutant[] }> {
    const { subject, mutants, seed } = task;
    this.original = null;
    const reference = await this.right.load(task, {});
    const all = mutantsOf(reference.program);
    const sample = mutants === 'all' ? all : sampleMutants(all, mutants, seeded(seed, subject.name));
    return { limits: await limitsFor(reference, subject), sample };
  }

  async examine(task: Examination): Promise<Finding & WithFixes> {
    const { program, oracles, held } = await this.originalOf(task);
    const { mutant } = task;
    const file = program.files.find(({ path }) => path === mutant.file);
    if (!file) throw new WhittleError('The program no longer loads this file.', { file: mutant.file });
    let loaded: LoadedProgram;
    try {
      loaded = await this.mutated.load(task, task.limits, { [file.path]: applyEdit(file.text, mutant) });
    } catch (error) {
      if (!(error instanceof WhittleError) || error instanceof EngineStopped) throw error;
      return { kind: 'set aside', reason: 'does not load', detail: error.message };
    }

    let shown = false;
    for (const goal of task.subject.goals) {
      const run = await loaded.run(goal);
      if (run.outcome.kind === 'limit' && run.outcome.limit === 'seconds')
        return { kind: 'set aside', reason: 'too slow' };
      const found = await oracles.subterm.findSymptom(run);
      const { symptom } = found;
      if (symptom.kind === 'none') continue;
      shown = true;
      const wanted = task.symptoms.find((each) => each === symptom.kind);
      if (!wanted) continue;
      const measured = {
        kind: 'measured',
        goal,
        symptom: wanted,
        trials: await trials(run, task, oracles),
      } as const;
      const fixes = task.fixes && (await fixTrials(loaded, found, oracles.subterm, held));
      return fixes ? { ...measured, fixes } : measured;
    }
    return { kind: 'set aside', reason: shown ? 'other symptom' : 'no symptom' };
  }

  private async originalOf(task: Examination): Promise<Original> {
    const subject = JSON.stringify(task.subject);
    if (this.original?.subject === subject) return this.original;
    const [reference] = await Promise.all(
      [this.right, this.mutated].map(async (slot) => {
        const loaded = await slot.load(task, task.limits);
        // Otherwise the first mutant alone would pay for the libraries that are loaded on first use.
        for (const goal of task.subject.goals) await loaded.answers(goal, { limits: { inferences: 0 } });
        return loaded;
      }),
    );
    const oracle = (marks: Marking) => new ReferenceOracle(reference, { marks });
    const oracles = { subterm: oracle('subterm'), argument: oracle('argument'), none: oracle('none') };
    const held = task.fixes ? await heldBack(reference, task.subject.goals) : [];
    return (this.original = { subject, program: reference.program, oracles, held });
  }
}

/** Every configuration starts with no answers. They share only the run, which remembers what it looked up. */
async function trials(run: Run, task: Examination, oracles: Original['oracles']): Promise<Trial[]> {
  const starts: Partial<Record<Marking, { run: Run; symptom: Symptom }>> = {};
  const results: Trial[] = [];
  for (const { marks, ...search } of task.configurations) {
    const start = (starts[marks] ??= await oracles[marks].findSymptom(run));
    const options = { ...search, confirm: task.confirm, certain: task.confirm, conflict: false };
    const diagnosis = await drive(searchSession(start, options), answering(oracles[marks]));
    results.push(trialOf(diagnosis, start.symptom, task.mutant, run.program));
  }
  return results;
}
