/** `whittle slice`: a slice, on the source and on the tree. */
import { Command, Option } from 'commander';
import { WhittleError } from '../program/errors.js';
import { rangeOf } from '../program/location.js';
import { type Line, piece } from '../session/view/styled.js';
import { clip, printableLines } from '../session/view/text.js';
import { constraintsOfSlice, sizeInProgram, sizeOfSlice } from '../slice/index.js';
import { describeSize } from '../ui/draw/size.js';
import { sketchTree } from '../ui/draw/sketch.js';
import { sourceLines, spansOfSlice } from '../ui/draw/source-text.js';
import { treeLines } from '../ui/draw/tree-text.js';
import { canOpenScreen } from '../ui/index.js';
import { toText, wantsColour } from '../ui/paint.js';
import { withProgram } from './loading.js';
import { addExamples, addRunOptions, positiveInteger } from './options.js';
import { displayPath, print, printJson } from './output.js';
import {
  checkRequest,
  type Request,
  type Sliced,
  sliceGoals,
  sliceRun,
  sliceStatically,
  startOf,
} from './slice-request.js';
import { addDrawOptions, boundsOf, describeOmitted, type DrawOptions, printPicture } from './tree.js';

type Options = Request & DrawOptions & { maxConstraints?: number };

/** How much of the tree and of the constraints the text shows, unless more is asked for. */
const SHOWN = 40;
const LONGEST_CONSTRAINT = 400;

export function sliceCommand(): Command {
  const dynamic = (flags: string, description: string) => new Option(flags, description).conflicts('static');
  const command = new Command('slice')
    .description('show what a value depends on, or what it affects')
    .argument('<file>', 'the program')
    .argument('[goal...]', 'the goal to run; with several, what their slices have in common')
    .addOption(
      new Option(
        '--var <X[.n...]>',
        'a variable of the goal, or a subterm of it; once, or once for each goal',
      )
        .argParser((text: string, others: string[] = []) => [...others, text])
        .conflicts(['at', 'node']),
    )
    .option('--at <[file:]line:column>', 'a position in the source, over all its instances')
    .addOption(
      dynamic('--node <n>', 'a node of the proof tree, as `whittle tree` numbers them').argParser(
        positiveInteger,
      ),
    )
    .addOption(dynamic('--arg <n[.n...]>', 'an argument of that node, or a subterm of it').conflicts('at'))
    .addOption(
      dynamic('--printed <place>', 'what the goal printed at LINE, LINE:COLUMN or some words').conflicts([
        'var',
        'at',
        'node',
        'allAnswers',
        'failure',
        'forward',
      ]),
    )
    .option('--forward', 'what the criterion affects')
    .option('--undirected', 'variable sharing alone, without groundness')
    .option('--control', 'add control dependence: the slice that `debug` uses')
    .option('--static', 'over all runs; needs no goal, but takes one as the entry')
    .option('--entry <mode>', 'with --static: over the runs that start so, such as p(+,-,?)')
    .option('--no-context', 'with --static: let a value leave a predicate by any of its calls')
    .addOption(
      dynamic('--all-answers [n]', 'over the success branches, up to n of them')
        .preset('100')
        .argParser(positiveInteger),
    )
    .addOption(
      dynamic('--failure [n]', 'what the failed branches depended on, looking into up to n calls')
        .preset('100')
        .argParser(positiveInteger)
        .conflicts(['var', 'at', 'node', 'allAnswers', 'forward', 'undirected']),
    )
    .option('--max-constraints <n>', 'list at most this many constraints', positiveInteger);
  addRunOptions(addDrawOptions(command));
  addExamples(
    command,
    "whittle slice sort.pl 'isort([3,1,2], S)' --var S.2.1",
    "whittle slice sort.pl 'isort([3,1,2], S)' --at 7:12 --forward --format svg > slice.svg",
    "whittle slice sort.pl --static --entry 'isort(+,-)' --at 7:12",
  );
  command.addHelpText(
    'after',
    '\nIn a terminal the slice opens in the explorer. --format text prints it instead.',
  );
  return command.action(slice);
}

async function slice(file: string, goals: string[], options: Options): Promise<void> {
  checkRequest(goals, options);
  boundsOf(options);
  await withProgram(file, options, async (loaded) => {
    if (options.static) return show(await sliceStatically(loaded, goals[0], options), options);
    if (goals.length > 1) return show(await sliceGoals(loaded, goals, options), options);
    const run = await loaded.run(goals[0], { answer: options.answer });
    const { json, format, allAnswers, failure, printed } = options;
    if (!run.proof || json || format || allAnswers || failure || printed || !canOpenScreen())
      return show(await sliceRun(run, options), options);
    const start = await startOf(run, run.proof, options);
    const { explore } = await import('../ui/explorer/open.js');
    await explore(run.proof, run.goal, start);
  });
}

async function show(sliced: Sliced, options: Options): Promise<void> {
  const { json, format = 'text' } = options;
  if (json) return printJson(toJson(sliced, options));
  if (format === 'text') return print(toText(await report(sliced, options), wantsColour(process.stdout)));
  if (!sliced.on)
    throw new WhittleError(
      `--format ${format} draws a proof tree, and this slice is not of one. Use --format text.`,
    );
  const { proof, goal, slice } = sliced.on;
  await printPicture(await sketchTree(proof, goal, { ...boundsOf(options), slice }), format, sliced.title);
}

const sizeOf = ({ program, terms, on }: Sliced) =>
  on ? sizeOfSlice(on.slice) : sizeInProgram(program, terms);

function toJson(sliced: Sliced, { maxConstraints }: Options) {
  const { program, terms, on, notes } = sliced;
  const set = on && constraintsOfSlice(on.slice, maxConstraints);
  const ranges = spansOfSlice(program, terms).map((span) => rangeOf(program, span));
  return {
    spans: ranges.map((range) => ({ ...range, file: displayPath(range.file) })),
    constraints: set?.constraints.map(({ text }) => text) ?? [],
    ...(set?.truncated && { constraintsTruncated: true }),
    ...sizeOf(sliced),
    ...(notes.length > 0 && { notes }),
  };
}

async function report(sliced: Sliced, options: Options): Promise<Line[]> {
  const { program, terms, on, title, notes } = sliced;
  const spans = spansOfSlice(program, terms);
  const sentences = [
    ...notes,
    spans.length > 0 ? describeSize(sizeOf(sliced), !on) : 'No part of the source is in it.',
  ];
  const lines: Line[] = [
    [piece(title, 'bold')],
    ...sentences.flatMap(printableLines).map((text) => [piece(text)]),
    ...sourceLines(program, spans, displayPath),
  ];
  if (!on) return lines;

  const { proof, goal, slice } = on;
  const sketch = await sketchTree(proof, goal, {
    ...boundsOf(options),
    most: options.maxNodes ?? SHOWN,
    slice,
  });
  const { constraints, truncated } = constraintsOfSlice(slice, options.maxConstraints ?? SHOWN);
  return [
    ...lines,
    [],
    [piece('Proof tree', 'bold')],
    ...treeLines(sketch, !wantsColour(process.stdout)),
    ...(sketch.omitted > 0 ? [[piece(describeOmitted(sketch), 'dim')]] : []),
    ...(constraints.length > 0 ? [[], [piece('Constraints', 'bold')]] : []),
    ...constraints.map(({ text }) => [piece(`  ${clip(text, LONGEST_CONSTRAINT)}`)]),
    ...(truncated ? [[piece('There are more. --max-constraints lists them.', 'dim')]] : []),
  ];
}
