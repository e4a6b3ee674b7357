/** `whittle tree`: the annotated proof tree. */
import { Command, Option } from 'commander';
import { WhittleError } from '../program/errors.js';
import { LEGEND } from '../session/view/label.js';
import { type Line, piece } from '../session/view/styled.js';
import { clip, count, printableLines } from '../session/view/text.js';
import type { Run } from '../tree/run.js';
import { toDot, toSvg } from '../ui/draw/dot.js';
import { describeOutcome } from '../ui/draw/outcome.js';
import { type Sketch, type SketchNode, type SketchOptions, sketchTree } from '../ui/draw/sketch.js';
import { treeLines } from '../ui/draw/tree-text.js';
import { toText, wantsColour } from '../ui/paint.js';
import { withProgram } from './loading.js';
import { addExamples, addRunOptions, positiveInteger, type RunOptions } from './options.js';
import { displayPath, print, printJson, warn } from './output.js';

export interface DrawOptions extends RunOptions {
  format?: 'text' | 'dot' | 'svg';
  depth?: number;
  maxNodes?: number;
}

/** How much is printed unless more is asked for. */
const BOUNDS = {
  text: { depth: 100, most: 1000, width: 80 },
  json: { depth: 100, most: 10_000, width: 200 },
  dot: { depth: 100, most: 1000, width: 48 },
  svg: { depth: 100, most: 300, width: 48 },
};
/** JSON parsers and Graphviz recurse over the depth of a tree. */
const DEEPEST = { text: Infinity, json: 400, dot: Infinity, svg: 400 };
const LONGEST_BINDING = 2000;

export function addDrawOptions(command: Command): Command {
  return command
    .addOption(new Option('--format <format>', 'how to show it').choices(['text', 'dot', 'svg']))
    .option('--depth <n>', 'print this many levels of the tree (default: 100)', (text) =>
      text === '0' ? 0 : positiveInteger(text),
    )
    .option('--max-nodes <n>', 'print at most this many calls, those nearest the root', positiveInteger);
}

export function boundsOf({ json, format = 'text', depth, maxNodes }: DrawOptions): SketchOptions {
  if (json && format !== 'text')
    throw new WhittleError(`--json and --format ${format} cannot be used together.`);
  const kind = json ? 'json' : format;
  const bounds = BOUNDS[kind];
  return { ...bounds, depth: Math.min(depth ?? bounds.depth, DEEPEST[kind]), most: maxNodes ?? bounds.most };
}

export const describeOmitted = ({ omitted }: Sketch): string =>
  `${count(omitted, 'call')} not shown. --depth and --max-nodes show more.`;

export async function printPicture(sketch: Sketch, format: 'dot' | 'svg', title?: string): Promise<void> {
  print(format === 'dot' ? toDot(sketch, title) : await toSvg(sketch, title));
  if (sketch.omitted > 0) warn(describeOmitted(sketch));
}

export function treeCommand(): Command {
  const command = new Command('tree')
    .description('print the proof tree of a goal, with the groundness of each argument')
    .argument('<file>', 'the program')
    .argument('<goal>', 'the goal to run');
  addRunOptions(addDrawOptions(command));
  addExamples(
    command,
    "whittle tree sort.pl 'isort([3,1,2], S)' --depth 3",
    "whittle tree sort.pl 'isort([3,1,2], S)' --format svg > tree.svg",
  );
  return command.action(async (file: string, goal: string, options: DrawOptions) => {
    const bounds = boundsOf(options);
    await withProgram(file, options, async (loaded) => {
      const run = await loaded.run(goal, { answer: options.answer });
      const sketch = run.proof && (await sketchTree(run.proof, run.goal, bounds));
      const { json, format = 'text' } = options;
      if (json) printJson(toJson(run, sketch));
      else if (format === 'text') print(toText(report(run, sketch), wantsColour(process.stdout)));
      else if (sketch) await printPicture(sketch, format);
      else {
        warn(printableLines(`There is no proof tree to draw. ${describeOutcome(run)}`).join('\n'));
        process.exitCode = 1;
      }
    });
  });
}

function toJson(run: Run, sketch: Sketch | null) {
  const { outcome } = run;
  return {
    outcome: outcome.kind === 'halt' ? 'error' : outcome.kind,
    ...(outcome.kind !== 'answer' && { message: describeOutcome(run) }),
    ...(outcome.kind === 'error' && { error: outcome.error.term }),
    bindings: Object.fromEntries(run.bindings.map(({ name, text }) => [name, text])),
    constraints: run.constraints,
    output: run.output,
    nodes: run.proof?.tree.countCalls() ?? 0,
    omitted: sketch?.omitted ?? 0,
    tree: sketch && nodeJson(sketch.root),
  };
}

function nodeJson({ node, label, predicate, modes, place, open, omitted, children }: SketchNode): object {
  return {
    node,
    call: label,
    ...(predicate && { predicate, modes }),
    ...(place && { file: displayPath(place.file), line: place.line }),
    ...(open && { open }),
    ...(omitted > 0 && { omitted }),
    children: children.map(nodeJson),
  };
}

function report(run: Run, sketch: Sketch | null): Line[] {
  const plain = (text: string): Line[] => printableLines(text).map((line) => [piece(line)]);
  const answer = [...run.bindings.map(({ name, text }) => `${name} = ${text}`), ...run.constraints];
  const result =
    describeOutcome(run) ?? (answer.map((text) => clip(text, LONGEST_BINDING)).join('\n') || 'true');
  const blocks = [
    run.output ? [[piece('Output', 'bold')], ...plain(run.output.trimEnd())] : [],
    sketch ? treeLines(sketch, false) : [],
    plain(result),
    sketch
      ? [
          [piece(`${count(run.proof!.tree.countCalls(), 'call')}.  ${LEGEND}`, 'dim')],
          ...(sketch.omitted > 0 ? plain(describeOmitted(sketch)) : []),
        ]
      : [],
  ];
  return blocks.filter((block) => block.length > 0).flatMap((block, i) => (i > 0 ? [[], ...block] : block));
}
