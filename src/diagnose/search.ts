/** Searches a proof for its lowest wrong call. */
import { takesFirst } from '../program/commitment.js';
import { argumentsOf, type Path, type Program } from '../program/program.js';
import { stateUsers } from '../program/state.js';
import { directionalSlice } from '../slice/directional.js';
import type { Criterion, TreeSlice } from '../slice/tree-slice.js';
import { NodeFlag, type ProofTree } from '../tree/proof-tree.js';
import { leadFrom, questionsOn } from './inner-calls.js';
import type { Context } from './interview.js';
import type { Inquiry, Lead, MissingLead, WrongLead } from './leads.js';
import type { Answer, Exchange, Question, Reason, Status } from './question.js';
import { answerQuestion, convicts, ENDLESS, errorQuestion, isGround } from './questions.js';
import { strategies, type Choice } from './strategies.js';
import { Suspects } from './suspects.js';

/** In a larger tree, a second slice would be a wait, and there is evidence enough without it. */
const LARGEST_WEIGHED = 50_000;

/** As many answers as can be judged at a glance. */
const FEW_ANSWERS = 10;

export class Search {
  /** The lowest call that is known to be wrong, and the answer that said so. */
  root: number;
  exchange: Exchange | null;
  readonly judged = new Map<number, Status>();
  readonly answers = new Map<number, Exchange>();
  suspects!: Suspects;
  /** A call under the root that was given wrong inputs. */
  badCall: number | null = null;
  /** The slice of what is wrong; it prunes only if `pruning`. */
  private criteria: { criteria: Criterion[]; within: number; whole: boolean };
  private sliced: TreeSlice | null = null;
  private readonly unmarked: TreeSlice[] = [];
  private readonly asked: Map<number, Question>;

  constructor(
    private readonly inquiry: Inquiry,
    readonly lead: WrongLead,
  ) {
    this.root = lead.node;
    this.exchange = lead.exchange;
    this.criteria = lead.criteria
      ? { criteria: lead.criteria, within: 0, whole: false }
      : this.outputsOf(lead.node, lead.mark);
    if (!lead.proof.tree.isOpen(0)) this.noteUnmarked();
    this.asked = inquiry.asked.get(lead.proof) ?? new Map();
    inquiry.asked.set(lead.proof, this.asked);
    if (lead.misstep !== undefined) this.noteBadCall(lead.misstep);
    for (const [node, question] of this.asked) {
      const answer = inquiry.interview.recall(question);
      if (answer && !this.crossing(node, question, answer)) this.note(node, { question, answer });
    }
  }

  /** Asks until no suspect is left, or until an answer leads out of this proof. */
  async narrow(): Promise<Lead | null> {
    const { strategy, suspicion } = this.inquiry;
    for (this.update(); this.suspects.nodes.length > 0; this.update()) {
      const choice = strategies[strategy](this.suspects, suspicion);
      const crossed = await (strategy === 'auto' ? this.askAllAnswers(choice) : this.ask(choice));
      if (crossed) return crossed;
    }
    return null;
  }

  /**
   * A call whose answers were collected is asked about once, for all of them, as it may also lack one. So is a
   * call of which only the first answer was taken.
   */
  private async askAllAnswers(choice: Choice): Promise<Lead | null> {
    const { proof, run } = this.lead;
    const { tree } = proof;
    const { node, reason } = choice;
    const site = tree.site(node);
    if (!site || tree.isOpen(node) || tree.parent(node) !== this.root) return this.ask(choice);
    const first = site.role === 'call' && takesFirst(tree.clause(this.root), site);
    if (site.role !== 'collect' && !first) return this.ask(choice);
    const { call } = await proof.visit(node);
    if (isGround(call.instance.value)) return this.ask(choice);
    const behaviour = await (first
      ? proof.inspect(node, 0)
      : run.inspect(call.id, { answers: FEW_ANSWERS + 1, most: 0 }));
    const [question] = questionsOn(
      tree.program,
      { ...behaviour, clause: tree.skeleton.clause[this.root], goal: site.index },
      false,
    );
    if (!question || !(first ? behaviour.total === 1 : behaviour.ending === 'exhausted'))
      return this.ask(choice);
    const answer = await this.inquiry.interview.ask(question, this.context(reason, node));
    if ('node' in answer) return this.ask({ node: answer.node, reason: { kind: 'chosen' } });
    if (convicts(question, answer)) return leadFrom(run, behaviour, { question, answer });
    this.note(node, { question, answer });
    return null;
  }

  async ask({ node, reason }: Choice): Promise<Lead | null> {
    const question = await this.questionOn(node);
    const why: Reason =
      this.lead.proof.tree.isOpen(node) && reason.kind === 'top-down' ? { kind: 'error' } : reason;
    const answer = await this.inquiry.interview.ask(
      question,
      this.context(why, node),
      reason.kind === 'chosen',
    );
    if ('node' in answer) {
      return this.ask(
        this.lead.proof.tree.isCall(answer.node)
          ? { node: answer.node, reason: { kind: 'chosen' } }
          : { node, reason },
      );
    }
    this.asked.set(node, question);
    const crossed = this.crossing(node, question, answer);
    if (!crossed) this.note(node, { question, answer });
    return crossed;
  }

  async questionOn(node: number): Promise<Question> {
    const { proof } = this.lead;
    const { program } = proof.tree;
    const { call, answer } = await proof.visit(node);
    if (answer) return answerQuestion(program, call, answer, proof.tree.modes(node));
    return errorQuestion(program, call, proof.error ?? this.runError(), (await proof.inspect(node, 0)).total);
  }

  context(reason: Reason, node: number | null, clause?: number): Context {
    const { suspects, lead } = this;
    return {
      reason,
      suspects: suspects.nodes.length,
      proof: lead.proof,
      node,
      status: (each) => suspects.status(each),
      slice: () => (suspects.slice ? termsOf(suspects.slice) : new Set()),
      clause: clause ?? lead.proof.tree.skeleton.clause[node ?? this.root],
    };
  }

  /** The slice of the wrong value, also where it is not used to prune. */
  slice(): TreeSlice {
    const { criteria, within, whole } = this.criteria;
    const control = this.inquiry.slice !== 'data' || whole;
    return (this.sliced ??= directionalSlice(this.lead.proof.tree, criteria, { control, within }));
  }

  update(): void {
    const { tree } = this.lead.proof;
    const state = stateUsers(tree.program);
    // Without a mark, what is wrong may be a change of state, which no argument leads to.
    const effects = state.writers.has(tree.clause(this.root).predicate ?? -1) && !this.isMarked();
    const pruning = this.inquiry.slice !== 'none' && !state.mutates && !effects;
    const slice = pruning ? this.slice() : null;
    this.suspects = new Suspects(
      tree,
      this.root,
      slice,
      this.unmarked,
      this.judged,
      this.askable(tree.program),
    );
  }

  /** People mark the first thing that is wrong. Only `auto` has a use for what came before it. */
  private noteUnmarked(): void {
    const { tree } = this.lead.proof;
    const { criteria, within } = this.criteria;
    const { strategy, slice } = this.inquiry;
    if (strategy !== 'auto' || slice === 'none' || tree.size > LARGEST_WEIGHED || !this.isMarked()) return;
    const before = partsBefore(tree, criteria[0]);
    if (before.length > 0) this.unmarked.push(directionalSlice(tree, before, { within }));
  }

  private isMarked(): boolean {
    return this.criteria.criteria.some(({ path }) => path !== undefined);
  }

  private runError(): typeof ENDLESS {
    const { outcome } = this.lead.run;
    return outcome.kind === 'error' ? outcome.error : ENDLESS;
  }

  private askable(program: Program): Int8Array {
    const trusted = this.inquiry.interview.trusted(program);
    const { writers } = stateUsers(program);
    const callsBack = (predicate: number): boolean =>
      program.predicates[predicate].clauses.some((id) =>
        program.clauses[id].goals.some(
          ({ role }) => role === 'closure' || role === 'library' || role === 'collect',
        ),
      );
    return Int8Array.from(program.clauses, ({ origin, predicate }) => {
      // What the run asserts is right or wrong only as the call that asserted it is.
      if (predicate === null || origin === 'library' || (origin === 'asserted' && writers.size > 0)) return 0;
      if (trusted.has(predicate)) return callsBack(predicate) ? 0 : -1;
      return 1;
    });
  }

  /** An open call that should have given another answer first is a case of a missing answer. */
  private crossing(node: number, question: Question, answer: Answer): Lead | null {
    if (question.kind !== 'error' || answer.answer !== 'yes') return null;
    const { run, proof } = this.lead;
    const exchange = { question, answer };
    if (answer.expected === undefined)
      return proof.tree.skeleton.flags[node] & NodeFlag.pending
        ? { lead: 'wrong', run, proof, node, exchange }
        : null;
    const inspect = (most?: number): ReturnType<MissingLead['inspect']> => proof.inspect(node, most);
    return {
      lead: 'missing',
      run,
      call: question.call.id,
      exchange,
      inspect,
      ordered: true,
      expected: answer.expected,
    };
  }

  private note(node: number, exchange: Exchange): void {
    const { question, answer } = exchange;
    const { end } = this.lead.proof.tree.skeleton;
    const mark = 'mark' in answer ? answer.mark : undefined;
    this.answers.set(node, exchange);
    if (convicts(question, answer)) {
      this.judged.set(node, 'wrong');
      if (node < this.root && end[node] > this.root) return;
      if (question.kind !== 'error') {
        this.reslice(this.outputsOf(node, mark));
        this.noteUnmarked();
      }
      if (this.badCall !== null && !(node < this.badCall && this.badCall < end[node])) this.badCall = null;
      this.root = node;
      this.exchange = exchange;
    } else if (answer.answer === 'bad-call' || (question.kind === 'error' && answer.answer === 'no')) {
      this.noteBadCall(node, mark);
    } else {
      this.judged.set(
        node,
        answer.answer === 'skip' ? 'skipped' : answer.answer === 'trust' ? 'trusted' : 'right',
      );
      // The user has changed their mind about the wrong call.
      if (node === this.root && node !== this.lead.node) this.backUp();
    }
  }

  private backUp(): void {
    const { tree } = this.lead.proof;
    do this.root = tree.parent(this.root);
    while (this.root > this.lead.node && this.judged.get(this.root) !== 'wrong');
    this.exchange = this.answers.get(this.root) ?? this.lead.exchange;
    this.reslice(this.outputsOf(this.root));
  }

  /** The fault is in what made the call's inputs, or in what chose to make the call. */
  private noteBadCall(node: number, mark?: Path): void {
    const { tree } = this.lead.proof;
    const { parent, site, end } = tree.skeleton;
    this.judged.set(node, 'bad-call');
    if (node <= this.root || node >= end[this.root]) return;
    this.badCall = node;
    const head = argumentsOf(tree.clause(node).head)[(mark?.[0] ?? 0) - 1];
    const goal = tree.clause(parent[node]).goals[site[node]];
    let criterion: Criterion = {
      node: parent[node],
      term: (goal?.term ?? tree.clause(parent[node]).head).id,
    };
    if (mark && head && goal?.role === 'call') criterion = { ...criterion, path: mark };
    else if (mark && head) criterion = { node, term: head.id, path: mark.slice(1) };
    this.reslice({ criteria: [criterion], within: 0, whole: true });
  }

  private reslice(criteria: Search['criteria']): void {
    this.criteria = criteria;
    this.sliced = null;
  }

  /** The marked part of a call's answer; else all that it gave; else, for a test, whatever made it succeed. */
  private outputsOf(node: number, mark?: Path): Search['criteria'] {
    const { tree } = this.lead.proof;
    const { head } = tree.clause(node);
    const modes = tree.modes(node);
    const [index, ...path] = mark ?? [];
    // A constrained value is settled later, by all its neighbours: a mark on it does not single out its maker.
    const isLoose = modes[index - 1] === 'dual' && tree.flow.joined.size > 0;
    if (index <= modes.length && modes[index - 1] !== 'inherited' && !isLoose) {
      return {
        criteria: [{ node, term: argumentsOf(head)[index - 1].id, path }],
        within: node,
        whole: false,
      };
    }
    const outputs = argumentsOf(head).filter((_, i) => modes[i] !== 'inherited');
    const terms = outputs.length > 0 ? outputs : [head];
    return {
      criteria: terms.map(({ id }) => ({ node, term: id })),
      within: node,
      whole: outputs.length === 0,
    };
  }
}

/** The outputs of a node that are written before a marked part of one. */
function partsBefore(tree: ProofTree, { node, term, path = [] }: Criterion): Criterion[] {
  const modes = tree.modes(node);
  const earlier = argumentsOf(tree.clause(node).head).filter(
    ({ id }, i) => id < term && modes[i] === 'synthesized',
  );
  const inside = path
    .slice(0, 200)
    .flatMap((index, depth) =>
      Array.from({ length: index - 1 }, (_, i) => ({ node, term, path: [...path.slice(0, depth), i + 1] })),
    );
  return [...earlier.map(({ id }) => ({ node, term: id })), ...inside];
}

const termSets = new WeakMap<TreeSlice, Set<number>>();

function termsOf(slice: TreeSlice): Set<number> {
  const terms = termSets.get(slice) ?? slice.terms();
  termSets.set(slice, terms);
  return terms;
}
