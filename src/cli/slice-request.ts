/** From the flags of `whittle slice` to the slice that they ask for. */
import { resolve } from 'node:path';
import { goalText, placeOf } from '../diagnose/remarks.js';
import { say } from '../diagnose/sentences.js';
import type { LoadedProgram } from '../engine/load.js';
import { WhittleError } from '../program/errors.js';
import { indicatorOf, type Path, type Program, type Term } from '../program/program.js';
import { parseAt, parseMark } from '../script/marks.js';
import { formatTextMark, readTextMark } from '../tree/text-mark-syntax.js';
import { count } from '../session/view/text.js';
import { checkPath, describeTerm, neverRan, ranIn } from '../slice/criteria.js';
import {
  argumentCriteria,
  type Criterion,
  type Entry,
  errorCriteria,
  failureSlice,
  goalClause,
  goalVariable,
  goalVariables,
  instancesOf,
  intersectSlices,
  parseEntry,
  positionCriteria,
  proofTreeSlice,
  reachableClauses,
  sliceAllAnswers,
  type SliceOptions,
  staticSlice,
  termAt,
  type TreeSlice,
  variableCriterion,
} from '../slice/index.js';
import type { Proof, Run } from '../tree/run.js';
import { describeOutcome } from '../ui/draw/outcome.js';
import type { Start } from '../ui/explorer/state.js';

export interface Request extends SliceOptions {
  var?: string[];
  at?: string;
  printed?: string;
  node?: number;
  arg?: string;
  static?: boolean;
  entry?: string;
  context?: boolean;
  allAnswers?: number;
  failure?: number;
  answer?: number;
}

export interface Sliced {
  title: string;
  notes: string[];
  program: Program;
  terms: Set<number>;
  /** Absent unless the slice is of one proof tree. */
  on?: { proof: Proof; goal: string; slice: TreeSlice };
}

/** Refuses what can be refused before the program is loaded. */
export function checkRequest(goals: string[], request: Request): void {
  const marks = (request.var ?? []).map(parseMark);
  if (request.at !== undefined) parseAt(request.at);
  pathOf(request);
  const faults: [unknown, string][] = [
    [!request.static && goals.length === 0, 'Give a goal to run, or --static for a slice over all runs.'],
    [!request.static && request.entry !== undefined, '--entry needs --static.'],
    [!request.static && request.context === false, '--no-context needs --static.'],
    [
      request.static && goals.length + Number(request.entry !== undefined) > 1,
      '--static takes one entry: a goal or --entry.',
    ],
    [marks.length > 0 && goals.length === 0, '--var names a variable of a goal. Give the goal, or use --at.'],
    [marks.length > 1 && marks.length !== goals.length, 'Give --var once, or once for each goal.'],
    [
      request.static && marks.length === 0 && request.at === undefined,
      '--static needs --at LINE:COLUMN, or a goal and --var.',
    ],
    [request.arg !== undefined && request.node === undefined, '--arg needs --node.'],
    [
      request.node && (goals.length > 1 || request.allAnswers),
      '--node names a node of one proof tree, but this slice is over several.',
    ],
  ];
  for (const [found, message] of faults) if (found) throw new WhittleError(message);
}

export async function sliceStatically(
  loaded: LoadedProgram,
  goal: string | undefined,
  request: Request,
): Promise<Sliced> {
  // Only a run has the goal as a clause, so start one and stop it at once.
  const { program } =
    goal === undefined ? loaded : await loaded.run(goal, { limits: { calls: 1, seconds: 1 } });
  let entry: Entry | undefined = goal === undefined ? undefined : { goal: goalClause(program) };
  if (request.entry !== undefined) entry = parseEntry(program, request.entry);
  const term = request.var
    ? goalVariable(program, parseMark(request.var[0]).variable)
    : termOf(program, request);
  const reachable = new Set(reachableClauses(program, entry).map(({ id }) => id));
  const from = goal ?? request.entry;
  if (!reachable.has(term.clause))
    throw neverRan(program, term, `any run of ${from}`, ({ clause }) => reachable.has(clause));
  return {
    title: `${titleOf(request, 'static slice')} of ${describeTerm(program, term)}`,
    notes: [
      ...(from === undefined ? [] : [`Over all runs of ${from}.`]),
      ...(request.var?.[0].includes('.')
        ? ['A static slice knows no values, so it is of the whole variable.']
        : []),
    ],
    program,
    terms: staticSlice(program, [term.id], { ...request, entry }),
  };
}

export async function sliceGoals(loaded: LoadedProgram, goals: string[], request: Request): Promise<Sliced> {
  const slices: Sliced[] = [];
  for (const [index, goal] of goals.entries()) {
    const own = { ...request, var: request.var && [request.var[index] ?? request.var[0]] };
    try {
      slices.push(await sliceRun(await loaded.run(goal, { answer: request.answer }), own));
    } catch (error) {
      if (error instanceof WhittleError) error.message = `For ${goal}: ${error.message}`;
      throw error;
    }
  }
  const { program } = loaded;
  return {
    title: `What ${slices.length} slices have in common`,
    notes: slices.flatMap(({ title, notes }, index) => [`${goals[index]}: ${title}.`, ...notes]),
    program,
    terms: intersectSlices(
      program,
      slices.map(({ terms }) => terms),
    ),
  };
}

export async function sliceRun(run: Run, request: Request): Promise<Sliced> {
  const { program, proof, outcome } = run;
  const why = describeOutcome(run);
  if (request.printed !== undefined) return slicePrinted(run, request.printed, request);
  if (request.failure || (outcome.kind === 'failure' && run.answers === 0)) return sliceFailure(run, request);
  if (!proof) throw new WhittleError(`There is no proof to slice. ${why}`);
  if (request.allAnswers && !why) return sliceAnswers(run, request.allAnswers, request);
  const found = await criteriaOf(run, proof, request);
  if (!found) throw noCriterion(program);
  const slice = proofTreeSlice(proof.tree, found.criteria, request);
  return {
    title: `${titleOf(request, 'slice')} of ${found.name}`,
    notes: why ? [why] : [],
    program,
    terms: slice.terms(),
    on: { proof, goal: run.goal, slice },
  };
}

/** Where the explorer opens. */
export async function startOf(run: Run, proof: Proof, request: Request): Promise<Start> {
  const { forward, undirected, control, at, node } = request;
  const criterion = (await criteriaOf(run, proof, request))?.criteria[0];
  const kind = at !== undefined && node === undefined ? 'position' : 'tree';
  return { criterion, kind, pane: at === undefined ? 'tree' : 'source', forward, undirected, control };
}

async function criteriaOf(
  run: Run,
  proof: Proof,
  request: Request,
): Promise<{ name: string; criteria: Criterion[] } | null> {
  const { tree } = proof;
  const { node } = request;
  if (request.var) {
    const { variable, path } = parseMark(request.var[0]);
    return { name: request.var[0], criteria: [variableCriterion(run, variable, path)] };
  }
  if (request.at !== undefined) {
    const term = termOf(run.program, request);
    const criteria = positionCriteria(tree, term, node);
    const where = node === undefined ? `, over ${count(criteria.length, 'instance')}` : ` in node ${node}`;
    return { name: describeTerm(run.program, term) + where, criteria };
  }
  if (node !== undefined) {
    const path = pathOf(request);
    const criteria = argumentCriteria(tree, node, path);
    if (path.length > 1) {
      const { answer, call } = await proof.visit(node);
      const { value } = answer ?? call.instance;
      if (value.kind === 'compound') checkPath(String(path[0]), value.args[path[0] - 1], path.slice(1));
    }
    return { name: `${path.length > 0 ? `argument ${path.join('.')} of ` : ''}node ${node}`, criteria };
  }
  return run.outcome.kind === 'error'
    ? { name: 'the goal that raised the error', criteria: errorCriteria(tree) }
    : null;
}

async function sliceAnswers(first: Run, most: number, request: Request): Promise<Sliced> {
  const { program } = first;
  const mark = request.var && parseMark(request.var[0]);
  if (!mark && request.at === undefined) throw noCriterion(program);
  const term = mark ? goalVariable(program, mark.variable) : termOf(program, request);
  let ran = false;
  const { terms, answers, complete } = await sliceAllAnswers(
    first,
    (_, tree) => {
      const criteria = mark ? [{ node: 0, term: term.id, path: mark.path }] : instancesOf(tree, term.id);
      ran ||= criteria.length > 0;
      return criteria;
    },
    most,
    request,
  );
  if (!ran)
    throw neverRan(program, term, `the proofs of ${count(answers, 'answer')}`, ranIn(first.proof!.tree));
  return {
    title: `${titleOf(request, 'slice')} of ${request.var?.[0] ?? describeTerm(program, term)}, over ${count(answers, 'answer')}`,
    notes: complete ? [] : ['The goal may have more answers. --all-answers N sets how many are sliced.'],
    program,
    terms,
  };
}

/** Text that several goals wrote is sliced for this many of them. */
const MOST_PIECES = 40;

/** Each goal is sliced on its own branch, which may have failed since. */
async function slicePrinted(run: Run, place: string, request: Request): Promise<Sliced> {
  const { program } = run;
  const printing = await run.printing();
  if (!printing) throw new WhittleError(say({ kind: 'unfollowed' }));
  const mark = readTextMark(place, printing.printedBy(0).text);
  if (!mark.from || mark.fault === 'missing')
    throw new WhittleError('--printed takes a place in the text, such as 2 or 2:6, or some of its words.');
  const { pieces } = printing.stretchOf(0, mark);
  const terms = new Set<number>();
  const notes = new Set<string>();
  let on: Sliced['on'];
  for (const piece of pieces.slice(0, MOST_PIECES)) {
    const proof = await printing.proofAt(piece);
    if (!proof) throw new WhittleError('That text comes from code that is not looked into.');
    const clause = program.clauses[piece.clause];
    const goal = clause.goals[piece.goal];
    const inner = goal.mentions.length > 0 ? ' The calls inside that goal are not sliced.' : '';
    const where = clause.origin === 'goal' ? 'the goal' : placeOf(program, clause, goal);
    notes.add(`Written by ${goalText(program, goal) ?? indicatorOf(goal.term)} in ${where}.${inner}`);
    on = { proof, goal: run.goal, slice: proofTreeSlice(proof.tree, errorCriteria(proof.tree), request) };
    for (const id of on.slice.terms()) terms.add(id);
  }
  if (pieces.length > MOST_PIECES)
    notes.add(`Only the first ${MOST_PIECES} of ${pieces.length} writes are sliced.`);
  const title = `${titleOf(request, 'slice')} of the text at ${formatTextMark(mark).replace(/^\w+ /, '')}`;
  return { title, notes: [...notes], program, terms, ...(pieces.length === 1 && { on }) };
}

async function sliceFailure(run: Run, request: Request): Promise<Sliced> {
  const { program } = run;
  if (request.var) goalVariable(program, parseMark(request.var[0]).variable);
  if (request.at !== undefined) termOf(program, request);
  const { terms, calls, complete } = await failureSlice(run, { calls: request.failure });
  const notes = [
    ...(request.failure ? [] : ['The goal fails, so it has no proof and no values to slice.']),
    ...(complete
      ? []
      : [
          `Not every failed branch is covered: ${count(calls, 'call')} looked into. --failure N sets how many.`,
        ]),
  ];
  return { title: 'What the failure depended on', notes, program, terms };
}

function noCriterion(program: Program): WhittleError {
  const names = goalVariables(program).map(({ name }) => `--var ${name}`);
  const ways = [...names, '--at LINE:COLUMN'].join(', ');
  return new WhittleError(`Say what to slice: ${ways}, or --node N.`);
}

function termOf(program: Program, request: Request): Term {
  const at = parseAt(request.at!);
  const whole = at.file && program.files.find(({ path }) => path === resolve(at.file!));
  return termAt(program, whole ? { ...at, file: whole.path } : at);
}

function pathOf({ arg }: Request): Path {
  if (arg === undefined) return [];
  if (/^[1-9]\d*(\.[1-9]\d*)*$/.test(arg)) return arg.split('.').map(Number);
  throw new WhittleError(
    `${arg} is not an argument. Write 2 for the second, or 2.1 for its own first argument.`,
  );
}

function titleOf({ undirected, forward, control }: Request, noun: string): string {
  return `${undirected ? 'Undirected' : forward ? 'Forward' : 'Backward'} ${noun}${control ? ' with control' : ''}`;
}
