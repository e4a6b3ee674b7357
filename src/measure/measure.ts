/** Puts one-edit bugs into right programs, and counts the questions that it takes to find them. */
import { resolve } from 'node:path';
import { type Slicing, SLICINGS, STRATEGIES, type StrategyName } from '../diagnose/verdict.js';
import { Cancelled, WhittleError } from '../program/errors.js';
import { type Marking, MARKINGS } from '../script/script.js';
import type { Examination } from './bench.js';
import { configurationsOf } from './configuration.js';
import { defaultJobs, type Lane, Lost, Pool } from './pool.js';
import { type Report, reportOf } from './report.js';
import type { Subject } from './subject.js';
import { type Finding, type Result, type SymptomKind, SYMPTOMS } from './trial.js';

export const DEFAULT_MUTANTS = 20;
export const DEFAULT_SEED = 1;

export interface Progress {
  stage: 'programs' | 'mutants';
  done: number;
  total: number;
  /** The program of what was last done. */
  program: string;
}

/** A list that is left out means all of them. */
export interface MeasureOptions {
  subjects: Subject[];
  strategies?: readonly StrategyName[];
  slices?: readonly Slicing[];
  marks?: readonly Marking[];
  /** Mutants with another symptom are set aside. */
  symptoms?: readonly SymptomKind[];
  /** Check the calls that the slice left out, and give no verdict that is not certain. */
  confirm?: boolean;
  /** Also search for fixes, with and without the goal's right answer known at the start. */
  fixes?: boolean;
  /** How many to make of each program, counting those that are then set aside. */
  mutants?: number | 'all';
  seed?: number;
  /** How many processes to use. The figures do not depend on it. */
  jobs?: number;
  engine?: 'embedded' | 'native';
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export async function measure(options: MeasureOptions): Promise<Report> {
  const { strategies = STRATEGIES, slices = SLICINGS, marks = MARKINGS, symptoms = SYMPTOMS } = options;
  const { mutants = DEFAULT_MUTANTS, seed = DEFAULT_SEED, jobs = defaultJobs() } = options;
  const { confirm = false, fixes, engine = 'embedded', signal, onProgress } = options;
  checkCounts({ jobs, ...(mutants !== 'all' && { mutants }) });
  if (signal?.aborted) throw new Cancelled();
  const configurations = configurationsOf(strategies, slices, marks);
  const subjects = options.subjects.map((subject) => ({ ...subject, file: resolve(subject.file) }));
  const counter = (stage: Progress['stage'], total: number) => {
    let done = 0;
    return (program: string) => onProgress?.({ stage, done: ++done, total, program });
  };

  const pool = new Pool(jobs);
  const cancel = () => pool.close();
  signal?.addEventListener('abort', cancel);
  try {
    const prepared = counter('programs', subjects.length);
    const batches = await pool.map(subjects, async (subject, lane): Promise<Examination[]> => {
      const { limits, sample } = await lane.call('prepare', { subject, engine, mutants, seed });
      prepared(subject.name);
      return sample.map((mutant) => ({
        subject,
        engine,
        limits,
        mutant,
        configurations,
        symptoms,
        confirm,
        fixes,
      }));
    });
    const tasks = batches.flat();
    const examined = counter('mutants', tasks.length);
    const results = await pool.map(tasks, async (task, lane): Promise<Result> => {
      const finding = await examine(task, lane);
      examined(task.subject.name);
      return { program: task.subject.name, mutant: task.mutant, ...finding };
    });
    return reportOf(results, { seed, confirm, configurations });
  } finally {
    signal?.removeEventListener('abort', cancel);
    pool.close();
  }
}

function checkCounts(counts: Record<string, number>): void {
  for (const [name, value] of Object.entries(counts))
    if (!Number.isSafeInteger(value) || value < 1)
      throw new WhittleError(`The number of ${name} must be a whole number, 1 or more, not ${value}.`);
}

/** A mutant can take its engine down with it. The next one gets a new process. */
async function examine(task: Examination, lane: Lane): Promise<Finding> {
  try {
    return await lane.call('examine', task);
  } catch (error) {
    if (!(error instanceof WhittleError)) throw error;
    lane.close();
    return {
      kind: 'set aside',
      reason: error instanceof Lost ? error.reason : 'crashed',
      detail: error.message,
    };
  }
}
