/** The figures of a measurement. */
import { type Configuration, sameConfiguration, unsliced } from './configuration.js';
import { type FixRow, fixRows, type WithFixes } from './fix-trial.js';
import type { Mutant } from './mutant.js';
import { seeded } from './random.js';
import { Bootstrap, mean, type Ratio, type Spread, spreadOf } from './statistics.js';
import {
  type Grade,
  type Measured,
  type Result,
  type SetAsideReason,
  type SymptomKind,
  SYMPTOMS,
  type Trial,
} from './trial.js';

export interface Cost extends Spread {
  /** Against the same strategy without slicing. */
  againstUnsliced: Ratio | null;
  /** Against divide and query without slicing. */
  againstDivide: Ratio | null;
}

/** How one configuration did on a group of mutants. Every trial counts, whatever its verdict. */
export interface Row extends Configuration {
  questions: Cost;
  characters: Cost;
  /** The mean number of marks given. */
  marksGiven: number;
  verdicts: Record<Grade, number>;
}

export interface Group {
  name: string;
  mutants: number;
  /** One for each configuration; none if there are no mutants. */
  rows: Row[];
}

/** A mutant that got a wrong verdict, or none, in some configuration. */
export interface Miss {
  program: string;
  goal: string;
  symptom: SymptomKind;
  mutant: Mutant;
  trials: (Configuration & { grade: Grade } & Trial['miss'])[];
}

export interface Settings {
  seed: number;
  confirm: boolean;
  configurations: Configuration[];
}

export interface Report extends Settings {
  /** How many mutants were made: those of `overall`, and those set aside. */
  made: number;
  setAside: Partial<Record<SetAsideReason, number>>;
  overall: Group;
  bySymptom: Group[];
  byProgram: Group[];
  /** Empty unless fixes were searched for. */
  fixes: FixRow[];
  misses: Miss[];
  /** The mutants that were too slow or crashed. */
  failures: Result[];
  /** Every mutant. */
  results: Result[];
}

export function reportOf(results: (Result & WithFixes)[], settings: Settings): Report {
  const measured = results.filter((each) => each.kind === 'measured');
  const aside = results.filter((each) => each.kind === 'set aside');
  const setAside: Report['setAside'] = {};
  for (const { reason } of aside) setAside[reason] = (setAside[reason] ?? 0) + 1;
  const groups = (key: 'symptom' | 'program', names: Iterable<string>) =>
    [...names].map((name) => {
      const members = measured.filter((each) => each[key] === name);
      return groupOf(name, members, settings);
    });
  return {
    ...settings,
    made: results.length,
    setAside,
    overall: groupOf('all', measured, settings),
    bySymptom: groups('symptom', SYMPTOMS).filter((group) => group.mutants > 0),
    byProgram: groups('program', new Set(results.map((each) => each.program))),
    fixes: fixRows(results.flatMap(({ fixes }) => fixes ?? [])),
    misses: measured.flatMap((each) => missOf(each, settings.configurations)),
    failures: aside.filter(({ reason }) => reason === 'crashed' || reason === 'too slow'),
    results,
  };
}

function groupOf(name: string, members: Measured[], { configurations, seed }: Settings): Group {
  if (members.length === 0) return { name, mutants: 0, rows: [] };
  const indexOf = (wanted: Configuration) =>
    configurations.findIndex((each) => sameConfiguration(each, wanted));
  const trials = configurations.map((_, index) => members.map((each) => each.trials[index]));

  const costs = (key: 'questions' | 'characters'): Cost[] => {
    const columns = trials.map((column) => column.map((trial) => trial[key]));
    const bootstrap = new Bootstrap(columns, seeded(seed, 'bootstrap'));
    return configurations.map(({ strategy }, index) => ({
      ...spreadOf(columns[index]),
      againstUnsliced: bootstrap.ratio(index, indexOf(unsliced(strategy))),
      againstDivide: bootstrap.ratio(index, indexOf(unsliced('divide'))),
    }));
  };
  const questions = costs('questions');
  const characters = costs('characters');

  const rows = configurations.map((configuration, index): Row => {
    const verdicts = { right: 0, related: 0, wrong: 0, missing: 0 };
    for (const { grade } of trials[index]) verdicts[grade]++;
    return {
      ...configuration,
      questions: questions[index],
      characters: characters[index],
      marksGiven: mean(trials[index].map((trial) => trial.marks)),
      verdicts,
    };
  });
  return { name, mutants: members.length, rows };
}

function missOf(
  { program, goal, symptom, mutant, trials }: Measured,
  configurations: Configuration[],
): Miss[] {
  const missed = trials.flatMap(({ grade, miss }, index) =>
    miss ? [{ ...configurations[index], grade, ...miss }] : [],
  );
  return missed.length > 0 ? [{ program, goal, symptom, mutant, trials: missed }] : [];
}
