/** `whittle measure`: the questions that it takes to find seeded bugs, with and without slicing. */
import { accessSync, constants } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { SLICINGS, STRATEGIES } from '../diagnose/verdict.js';
import { disk, fileError, writeAtomically } from '../host/files.js';
import { SCENARIOS_FOLDER } from '../host/paths.js';
import { formatCsv } from '../measure/format-csv.js';
import { formatSvg } from '../measure/format-svg.js';
import { formatText } from '../measure/format-text.js';
import {
  DEFAULT_MUTANTS,
  DEFAULT_SEED,
  measure,
  type MeasureOptions,
  type Progress,
} from '../measure/measure.js';
import type { Report } from '../measure/report.js';
import { type Subject, subjectsOf } from '../measure/subject.js';
import { SYMPTOMS } from '../measure/trial.js';
import { WhittleError } from '../program/errors.js';
import { readText } from '../program/files.js';
import { MARKINGS } from '../script/script.js';
import { clip } from '../session/view/text.js';
import { addExamples, engineOption, jsonOption, positiveInteger } from './options.js';
import { print, printJson, warn } from './output.js';
import { interrupted } from './signals.js';

const FORMATS = ['text', 'json', 'csv', 'svg'] as const;
type Format = (typeof FORMATS)[number];
const EXTENSIONS: Record<string, Format> = { '.txt': 'text', '.json': 'json', '.csv': 'csv', '.svg': 'svg' };

interface Flags extends Pick<
  MeasureOptions,
  'marks' | 'confirm' | 'fixes' | 'mutants' | 'seed' | 'jobs' | 'engine'
> {
  strategy?: MeasureOptions['strategies'];
  slice?: MeasureOptions['slices'];
  symptom?: MeasureOptions['symptoms'];
  program?: string;
  goal?: string[];
  input?: string;
  format: Format;
  json?: boolean;
  each?: boolean;
  output?: string[];
}

export function measureCommand(): Command {
  const command = new Command('measure')
    .summary('count questions with and without slicing')
    .description(
      'Put one-edit bugs into right programs, debug each with the original answering, and count the questions. ' +
        'Each strategy, top-down and divide are also run without a slice, as baselines.',
    )
    .argument('[script|dir...]', 'scripts whose reference programs are used (default: the bundled scenarios)')
    .option('--program <file>', 'a right program to use')
    .option('--goal <goal>', 'a goal for --program; can be repeated', collect)
    .option('--input <file>', 'the standard input of --program')
    .addOption(listOption('--strategy <list>', STRATEGIES))
    .addOption(listOption('--slice <list>', SLICINGS))
    .addOption(listOption('--marks <list>', MARKINGS))
    .addOption(listOption('--symptom <list>', SYMPTOMS))
    .option('--confirm', 'check the calls that the slice left out before each verdict')
    .option('--fixes', 'also search for fixes, with and without a right result known at the start')
    .option('--mutants <n|all>', 'how many to make of each program', mutantCount, DEFAULT_MUTANTS)
    .option('--seed <n>', 'which mutants are drawn', seedNumber, DEFAULT_SEED)
    .option('--jobs <n>', 'how many processes to use (default: one for each core)', positiveInteger)
    .addOption(engineOption())
    .addOption(new Option('--format <format>', 'what to print').choices(FORMATS).default('text'))
    .addOption(jsonOption().conflicts('format'))
    .option('--each', 'in JSON, list every mutant with its counts')
    .option('--output <file>', 'also write a .txt, .json, .csv or .svg file; can be repeated', collect)
    .action(run);
  return addExamples(
    command,
    'whittle measure --strategy auto --symptom wrong --output questions.svg',
    "whittle measure --program sort.pl --goal 'isort([3,1,2], S)' --mutants all",
  );
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const outputs = (flags.output ?? []).map((file) => ({ file, format: checkOutput(file) }));
  const { strategy, slice, symptom, marks, confirm, fixes, mutants, seed, jobs, engine } = flags;
  const report = await measure({
    subjects: subjectsFrom(paths, flags),
    strategies: strategy,
    slices: slice,
    symptoms: symptom,
    ...{ marks, confirm, fixes, mutants, seed, jobs, engine },
    signal: interrupted,
    onProgress: showProgress,
  }).finally(clearProgress);

  const json = { ...report, results: flags.each ? report.results : undefined };
  const render = (format: Format) =>
    format === 'json' ? `${JSON.stringify(json, null, 2)}\n` : RENDERERS[format](report);
  if (flags.json || flags.format === 'json') printJson(json);
  else print(render(flags.format));
  for (const { file, format } of outputs) writeAtomically(file, render(format));
  if (report.overall.mutants === 0) {
    warn('No mutant showed a symptom to measure. Make more with --mutants, or give goals that do more.');
    process.exitCode = 1;
  }
}

const RENDERERS: Record<Exclude<Format, 'json'>, (report: Report) => string> = {
  text: formatText,
  csv: formatCsv,
  svg: formatSvg,
};

function subjectsFrom(paths: string[], { program, goal: goals, input }: Flags): Subject[] {
  if (program === undefined) {
    if (goals) throw new WhittleError('--goal needs --program, the right program to run it on.');
    if (input) throw new WhittleError('--input needs --program. A script names its own input.');
    return subjectsOf(paths.length > 0 ? paths : [SCENARIOS_FOLDER]);
  }
  if (!goals) throw new WhittleError('--program needs at least one --goal to run it with.');
  return [
    ...subjectsOf(paths),
    { name: basename(program), file: program, goals, input: input && readText(disk, input) },
  ];
}

/** A measurement can take long, so a file that cannot be written is refused before it starts. */
function checkOutput(file: string): Format {
  const format = EXTENSIONS[extname(file).toLowerCase()];
  if (!format) throw new WhittleError('The name of an output ends in .txt, .json, .csv or .svg.', { file });
  try {
    accessSync(dirname(file), constants.W_OK);
  } catch (error) {
    throw fileError('write', file, error);
  }
  return format;
}

/** One line that is rewritten on a terminal; elsewhere, a line for each tenth of the mutants. */
function showProgress({ stage, done, total, program }: Progress): void {
  const line = `${stage === 'programs' ? 'Loaded' : 'Tried'} ${done} of ${total} ${stage}`;
  const tenth = (count: number) => Math.floor((count * 10) / total);
  if (process.stderr.isTTY)
    process.stderr.write(`\r${clip(`${line}: ${program}`, (process.stderr.columns || 80) - 1)}\x1b[K`);
  else if (stage === 'mutants' && tenth(done) > tenth(done - 1)) warn(line);
}

function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function listOption(flags: string, choices: readonly string[]): Option {
  const parse = (text: string, earlier: string[] = []) => {
    const names = text.split(',').map((name) => name.trim());
    if (names.every((name) => choices.includes(name))) return [...earlier, ...names];
    throw new InvalidArgumentError(`Choose from ${choices.join(', ')}, with commas between them.`);
  };
  return new Option(flags, `any of ${choices.join(',')} (default: all)`).argParser(parse);
}

const mutantCount = (text: string): number | 'all' => (text === 'all' ? text : positiveInteger(text));

const seedNumber = (text: string): number => (text === '0' ? 0 : positiveInteger(text));
