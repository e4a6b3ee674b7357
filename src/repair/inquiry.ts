/** Searches and asks in turn, until one fix stands out or the questions are used up. */
import type { Exchange, Question } from '../diagnose/question.js';
import { overlap } from '../program/edits/edit.js';
import type { Call } from '../tree/run.js';
import { describeInstance, type Value } from '../tree/value.js';
import type { Written } from '../tree/workshop.js';
import type { Bench } from './bench.js';
import type { Candidate } from './candidates/candidate.js';
import { candidatesFor } from './candidates/index.js';
import { findings } from './causes/index.js';
import { claimsOf, expectedOf, savedClaims, symptomClaims, writtenOf } from './evidence.js';
import type { Asker, Conviction } from './fix.js';
import { knowsResult } from './prior.js';
import type { Probe } from './probes.js';
import { checkQuestions, resultQuestion, savedQuestions, writesState } from './questions.js';
import { type Ranked, Ranking, REMEDY, shareOfFirst, slackOf } from './ranking.js';
import type { Scene } from './scene.js';
import { pooled, Search } from './search.js';
import { farTargets, nearTargets } from './targets.js';
import { isInstance, isOpen } from './values.js';

export const MOST_QUESTIONS = 3;

/**
 * No more is asked of a fix that has `slack` bits to spare and this share of the odds, if it has foretold answers of
 * this weight. A `common` slip need foretell half as much, and the remedy of a cause nothing.
 */
const SETTLED = { slack: 2.5, share: 0.9, foretold: 4, common: 3.3 };

/** Nobody is troubled about an edit that costs more: it only fits the example. */
const HOPELESS = 9.5;

/** Up to this many remedies, of up to this cost, are easier to say yes or no to than a result is to type. */
const FEW_REMEDIES = { count: 3, cost: 3.5 };

/** Pairs of edits are tried unless one edit scores this well. The second may be in any clause if it is this cheap. */
const PAIRS = { unless: 6, far: 6 };

const keyOf = ({ instance, given }: Call): string => [describeInstance(instance), ...given].join();

const nameOf = (value: Value): string => (value.kind === 'compound' ? value.name : '');

export class Inquiry {
  readonly asked: Exchange[] = [];
  /** How many answers the candidates are run against. */
  answers = 0;
  /** The weight of the last answer. */
  private lastWeight = 0;
  private readonly search: Search;
  private readonly ranking: Ranking;
  private readonly goal: Written;
  /** The calls of which something positive is known. */
  private readonly judged = new Set<string>();
  /** The calls that are not to be asked about again. */
  private readonly closed = new Set<string>();

  constructor(
    private readonly bench: Bench,
    private readonly scene: Scene,
    private readonly conviction: Conviction,
    private asker?: Asker,
  ) {
    this.goal = { text: conviction.run.goal };
    this.search = new Search(conviction.run.program, bench);
    this.ranking = new Ranking(bench, scene, this.goal);
  }

  /** The candidates that agree with every answer, best first. `beforeAsking` is given those that do so far. */
  async choose(beforeAsking?: (ranked: Ranked[]) => Promise<void>): Promise<Ranked[]> {
    const { bench, conviction } = this;
    const { run, exchanges } = conviction;
    await bench.add(await symptomClaims(conviction), 'symptom');
    await this.expect(expectedOf(conviction));
    for (const exchange of exchanges) await this.learn(exchange);
    const saved = (conviction.saved ?? []).filter(({ question }) => !this.wasAsked(question));
    await bench.keep(savedClaims(saved));

    const working = await this.search.all(pooled(run.program, this.remedies()));
    const isLikely =
      working.length <= FEW_REMEDIES.count && working.some(({ cost }) => cost < FEW_REMEDIES.cost);
    // A result that is known already may be enough.
    const isSaved = saved.some(
      ({ question }) => question === resultQuestion(run.program, this.scene.call).text,
    );
    if (isSaved || !(isLikely || (knowsResult(conviction) && (await this.round()).length > 0)))
      await this.askResult();
    for (let last: Ranked | undefined, foretold = 0; ;) {
      const ranked = await this.round();
      if (ranked.length === 0 || ranked[0].cost > HOPELESS || !this.mayAsk) return ranked;
      foretold = last?.key === ranked[0].key ? foretold + this.lastWeight : 0;
      if (this.isSettled(ranked, foretold)) return ranked;
      const question = await this.nextQuestion(ranked);
      if (!question) return ranked;
      await beforeAsking?.(ranked);
      await this.ask(question);
      [last] = ranked;
    }
  }

  private isSettled(ranked: Ranked[], foretold: number): boolean {
    const [best] = ranked;
    // The search was not steered by the other tests, so each that holds is foretold.
    const tested = 2 * best.cured + this.bench.tests.passing.length / 2;
    return (
      slackOf(best, this.bench) >= SETTLED.slack &&
      shareOfFirst(ranked) >= SETTLED.share &&
      (best.cost <= REMEDY || foretold + tested >= SETTLED.foretold / (best.score <= SETTLED.common ? 2 : 1))
    );
  }

  private wasAsked(text: string): boolean {
    return [...this.conviction.exchanges, ...this.asked].some(({ question }) => question.text === text);
  }

  private get mayAsk(): boolean {
    return this.asker !== undefined && this.asked.length < MOST_QUESTIONS;
  }

  private remedies(): Candidate[] {
    return findings(this.scene).flatMap(({ remedies }) => remedies);
  }

  /** What is told of the goal may need another fix too, as its symptom may. */
  private async learn(exchange: Exchange, isGoal = false): Promise<void> {
    const claims = await claimsOf(exchange);
    await this.bench.add(
      claims,
      isGoal ? 'symptom' : exchange.question.predicate === this.scene.verdict.predicate ? 'own' : 'other',
    );
    if (claims.length > 0) this.answers++;
    this.lastWeight = Math.max(0, ...claims.map(({ weight }) => weight));
    if (claims.some(({ weight }) => weight > 0)) this.judged.add(keyOf(exchange.question.call));
    const { question, answer } = exchange;
    if (question.kind === 'print' && 'expectedText' in answer && answer.expectedText !== undefined)
      this.scene.misprints.push([question.printed.text, answer.expectedText]);
    if ('expected' in exchange.answer) await this.expect(exchange.answer.expected);
  }

  private async expect(text: string | undefined): Promise<void> {
    const answer = text ? await this.bench.workshop.read({ text }) : null;
    if (answer) this.scene.expected.unshift(answer.instance.value);
  }

  private async ask(question: Question, wantsResult = false, isGoal = false): Promise<void> {
    const problemWith = async (text: string): Promise<string | null> => {
      const typed = await this.bench.workshop.read({ text });
      if (!typed) return 'That is not Prolog. Is a bracket or a quote left open?';
      const fits =
        typed.instance.text !== question.call.instance.text &&
        isInstance(typed.instance.value, question.call.instance.value);
      return fits ? null : 'That is not the call with values for its variables.';
    };
    const answer = await this.asker?.({ ...question, wantsResult, problemWith });
    if (!answer) return (this.asker = undefined);
    // One right or wrong answer does not say what the others are.
    const isPartial = wantsResult
      ? 'expected' in answer
      : question.kind !== 'succeed' && answer.answer === 'no';
    if (!isPartial) this.closed.add(keyOf(question.call));
    this.asked.push({ question, answer });
    await this.learn({ question, answer }, isGoal);
  }

  /** "No" is weak evidence, as any edit that makes the call fail agrees with it. */
  private async askResult(): Promise<void> {
    const { bench, scene } = this;
    for (const call of [scene.call, await bench.workshop.read(this.goal)]) {
      const written = call && (await writtenOf(call.instance));
      // What a call should have done to the database cannot be typed, but it shows in the goal's result.
      if (call === scene.call && !isOpen(call.instance.value) && writesState(scene.lexicon.program, call))
        continue;
      if (!call || !written || !this.mayAsk || this.closed.has(keyOf(call)) || !isOpen(call.instance.value))
        return;
      const isTold = scene.expected.some((each) => nameOf(each) === nameOf(call.instance.value));
      if (isTold || scene.symptom === 'output') return;
      const [{ answers }] = await bench.original([written]);
      if (answers.length > (scene.wrong ? 1 : 0)) continue;
      await this.ask(resultQuestion(this.conviction.run.program, call), true, call !== scene.call);
      if (this.asked.at(-1)?.answer.answer !== 'skip') return;
    }
  }

  private async nextQuestion(ranked: Ranked[]): Promise<Question | null> {
    const { run, saved = [] } = this.conviction;
    // The goal may be wrong for a second reason, so it is asked about only if it calls the convicted predicate.
    // But only its solutions show all that a constraint does.
    const isGoalApt = ({ predicate }: Call): boolean =>
      predicate === this.scene.call.predicate || this.scene.call.instance.constraints.length > 0;
    const interest = ({ call, origin }: Probe): 'none' | 'doubt' | 'any' =>
      this.closed.has(keyOf(call)) || (origin === 'goal' && !isGoalApt(call))
        ? 'none'
        : this.judged.has(keyOf(call))
          ? 'doubt'
          : 'any';
    const asked = this.asked
      .map(({ question }) => question.call)
      .filter((call) => keyOf(call) !== keyOf(this.scene.call));
    const unused = saved.map(({ question }) => question).filter((text) => !this.wasAsked(text));
    const choice = {
      probes: this.ranking.probes,
      ranked,
      interest,
      example: this.scene.call,
      asked,
      isLast: this.asked.length === MOST_QUESTIONS - 1,
    };
    for await (const question of savedQuestions(run.program, this.bench, choice, unused)) return question;
    for await (const question of checkQuestions(run.program, this.bench, choice))
      if (!this.wasAsked(question.text)) return question;
    return null;
  }

  private async round(): Promise<Ranked[]> {
    const { search, scene, bench, ranking } = this;
    const { run, exchanges } = this.conviction;
    const near = pooled(run.program, [
      ...this.remedies(),
      ...candidatesFor(nearTargets(scene, exchanges), scene),
    ]);
    let passed = await search.singles(near, ranking.bestScore);
    if ((await ranking.bestScore(passed)) > PAIRS.unless) {
      const far = candidatesFor(farTargets(scene, exchanges), scene).filter(({ cost }) => cost < PAIRS.far);
      passed = await search.pairs(near, pooled(run.program, far), ranking.bestScore);
    }
    const local = passed.length === 0 && !bench.lenient ? search.reviveLocal() : [];
    if (local.length > 0) {
      bench.lenient = true;
      passed = await search.singles(local, ranking.bestScore);
    }
    // However dear it is, the others are measured against it: see `onlyBreaks`.
    const drop = near.filter(
      ({ disables, patch }) => disables === 'rule' && overlap(patch, scene.convicted.remove()),
    );
    const others =
      passed.length > 0
        ? await search.all(drop.filter(({ key }) => !passed.some((each) => each.key === key)))
        : [];
    return ranking.final([...passed, ...others]);
  }
}
