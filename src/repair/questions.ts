/** The few questions that choose among fixes. */
import type { Answer, Question } from '../diagnose/question.js';
import { answersQuestion, convicts, printQuestion } from '../diagnose/questions.js';
import type { Program } from '../program/program.js';
import { stateUsers } from '../program/state.js';
import type { Behaviour, Call } from '../tree/run.js';
import { describeInstance } from '../tree/value.js';
import type { Sketch } from '../tree/workshop.js';
import { type Bench, COMPARED } from './bench.js';
import type { Asker } from './fix.js';
import { isReal, type Probe } from './probes.js';
import {
  differ,
  isTrouble,
  kindsOf,
  LEAST_SHARE,
  loses,
  oddsOf,
  type Ranked,
  shareOfFirst,
} from './ranking.js';
import { argumentValues, atomicsOf, isOpen, writeValue } from './values.js';

/** Nobody is asked about a longer call, or a longer list of answers. */
const LONGEST = { easy: 80, call: 200, question: 500 };

/**
 * The chance that the best is wrong about a call if the right fix is none of those that were found: where it takes an
 * answer away for good, changes the answers in another way, or keeps them.
 */
const SLIP = { lost: 0.5, changed: 0.5, kept: 0.15, failing: 0.1 };

/** The chance that the right fix is none of those that were found is never taken as less than this. */
const UNKNOWN = 0.3;

/** In bits: before a fix is offered, it is asked about a call whose answers it changes. */
const LAST_CHANGE = 1;

/** The factor for a call with the constants of one that is known, in their order: an edit that fits one fits both. */
const FAMILIAR = 0.3;

const failing = (call: Call): Behaviour => ({
  call,
  answers: [],
  total: 0,
  ending: 'exhausted',
  choice: false,
  error: null,
  changes: [],
});

export const writesState = (program: Program, { predicate }: Call): boolean =>
  stateUsers(program).writers.has(predicate ?? -1);

/** "What should it have been?" Its text is its own, as the search may have asked whether the call should succeed. */
export function resultQuestion(program: Program, call: Call): Question {
  const question = answersQuestion(program, failing(call), false);
  const made = question.text.lastIndexOf(' should succeed');
  const text =
    question.text.slice(0, made) + question.text.slice(made).replace('should succeed', 'has a right answer');
  return { ...question, text };
}

interface Correcting {
  ask(question: Question): Promise<Answer>;
  correction(behaviour: Behaviour): Promise<string | undefined>;
  raises?(behaviour: Behaviour): Promise<boolean>;
}

/** An oracle in a person's place. As a person can, it says what the result should be instead. */
export const askerOf =
  (oracle: Correcting): Asker =>
  async (question) => {
    const answer = await oracle.ask(question);
    if (!('behaviour' in question) || question.kind === 'print' || 'expected' in answer) return answer;
    if (answer.answer === 'trust' || !convicts(question, answer)) return answer;
    // A call that should raise an error should not fail, but no fix has to make it succeed.
    if (await oracle.raises?.(question.behaviour)) return { answer: 'skip' };
    const expected = await oracle.correction(question.behaviour);
    return expected === undefined ? answer : { ...answer, expected };
  };

/** In bits: how much the outcome of a call would tell of which candidate is right. */
function entropyAt(kinds: Ranked[], at: number): number {
  const masses = new Map<string, number>();
  for (const each of kinds) {
    const { digest } = each.sketches[at];
    masses.set(digest, (masses.get(digest) ?? 0) + oddsOf(each));
  }
  const total = kinds.reduce((sum, each) => sum + oddsOf(each), 0);
  return -[...masses.values()].reduce((sum, mass) => sum + (mass / total) * Math.log2(mass / total), 0);
}

function slipOf(own: Sketch, { before, call }: Probe, fails: boolean): number {
  if (own.count > 0)
    return (differ(before, own) ? SLIP.changed : SLIP.kept) * (isOpen(call.instance.value) ? 2 : 1);
  // That a call fails is soon said. It is news until a failure besides the example is known to be right.
  if (loses(own, before)) return fails ? SLIP.failing : SLIP.lost;
  return SLIP.failing;
}

export interface Choice {
  probes: Probe[];
  ranked: Ranked[];
  /** A probe of `doubt` is asked about only where the candidates differ. */
  interest(probe: Probe): 'none' | 'doubt' | 'any';
  /** The convicted call. */
  example: Call;
  /** The calls that were made up, and have been asked about. */
  asked: Call[];
  /** Nothing is asked after this. */
  isLast: boolean;
}

/** The constants that an edit shares with the inputs of the example. A call without them may catch it out. */
function borrowedBy({ patch }: Ranked, probes: Probe[]): string[] {
  const given = probes.filter(isReal).flatMap(({ call }) => atomicsOf(call.instance.value));
  return patch.map(({ after }) => after.trim()).filter((text) => given.includes(text));
}

const constantsOf = ({ instance, given }: Call): string =>
  [...new Set(atomicsOf(instance.value)), ...given].join();

/** Whether a call has two constants where a real one has the same twice. A fix may rest on that accident. */
function partsWays({ instance }: Call, probes: Probe[]): boolean {
  const own = atomicsOf(instance.value);
  return probes.filter(isReal).some(({ call }) => {
    const real = atomicsOf(call.instance.value);
    const changed = own.filter((text, at) => text !== real[at]);
    return real.length === own.length && changed.length === 1 && new Set(own).size > new Set(real).size;
  });
}

/** Whether two calls differ in one argument at most. */
function areClose(a: Call, b: Call): boolean {
  const [own, other] = [a, b].map(({ instance }) => argumentValues(instance.value).map(writeValue));
  return own.filter((text, at) => text !== other[at]).length < 2;
}

/**
 * Questions on whether a candidate is right about a call, most telling first: where the candidates differ, and where
 * the best is likeliest to be caught out.
 */
export async function* checkQuestions(
  program: Program,
  bench: Bench,
  { probes, ranked, interest, example, asked, isLast }: Choice,
): AsyncGenerator<Question> {
  const kinds = kindsOf(ranked);
  const borrowed = borrowedBy(ranked[0], probes);
  const familiar = new Set([example, ...asked].map(constantsOf));
  const isFinal = isLast && shareOfFirst(ranked) >= LEAST_SHARE;
  const weighed = probes.flatMap((probe, at) => {
    const { call } = probe;
    const own = ranked[0].sketches[at];
    const witness = kinds.find(
      ({ sketches }) => !isTrouble(sketches[at]) && (isReal(probe) || !sketches[at].open),
    );
    const { length } = call.instance.text;
    if (!witness || length > LONGEST.call || interest(probe) === 'none') return [];
    // The more of the predicate a call runs, the more a "yes" is worth.
    const depth = Math.log2(2 + Math.min(own.inferences, 300)) / 5;
    const isFamiliar = familiar.has(constantsOf(call));
    const novelty = isFamiliar && !isReal(probe) ? FAMILIAR : partsWays(call, probes) ? 2 : 1;
    const slip = slipOf(own, probe, bench.knowsFailure) * novelty;
    const news = interest(probe) === 'any' ? UNKNOWN * slip * depth : 0;
    const isChanged = news > 0 && !isFamiliar && differ(own, probe.before);
    const worth =
      (entropyAt(kinds, at) +
        (isFinal && isChanged ? LAST_CHANGE : 0) +
        (asked.some((other) => areClose(call, other)) ? 1 : 2) * news) *
      (isReal(probe) ? 1 : 0.8) *
      (borrowed.some((text) => !atomicsOf(call.instance.value).includes(text)) ? 3 : 1) *
      (length > LONGEST.easy ? 0.6 : 1) *
      (witness.sketches[at].ending === 'done' ? 0.3 : 1);
    return worth > 0 ? [{ probe, witness, worth }] : [];
  });
  for (const { probe, witness } of weighed.sort((a, b) => b.worth - a.worth)) {
    const question = await questionOn(program, bench, probe, witness);
    if (question) yield question;
  }
}

/** Those of some questions that can be put, whatever they are worth: they cost nobody anything. */
export async function* savedQuestions(
  program: Program,
  bench: Bench,
  { probes, ranked, interest }: Choice,
  texts: string[],
): AsyncGenerator<Question> {
  for (const text of texts) {
    const at = probes.findIndex(
      (probe) => text.startsWith(`${describeInstance(probe.call.instance)} `) && interest(probe) !== 'none',
    );
    const witnesses = at < 0 ? [] : new Map(ranked.map((each) => [each.sketches[at].digest, each])).values();
    for (const witness of witnesses) {
      const question = await questionOn(program, bench, probes[at], witness);
      if (question?.text === text) yield question;
    }
  }
}

/** Whether a call should do what it does with a candidate. */
async function questionOn(
  program: Program,
  bench: Bench,
  { call, written }: Probe,
  { patch }: Ranked,
): Promise<Question | null> {
  const shown = await bench.workshop.show(patch, bench.trial(written), COMPARED);
  if (!shown) return null;
  if (shown.printed !== '') {
    const printed = { text: shown.printed, column: 0, alone: async () => shown.printed };
    return shown.printed.length <= LONGEST.question
      ? printQuestion(program, { ...shown, call }, printed, 1)
      : null;
  }
  // Of a call that can change the database, it is news that it does not.
  const isPlain =
    shown.changes.length === 0 &&
    shown.answers.every(({ changes }) => changes.length === 0) &&
    (shown.total === 0 || !writesState(program, call));
  const behaviour = isPlain && !isOpen(call.instance.value) ? failing(call) : { ...shown, call };
  const question = answersQuestion(program, behaviour, false, !isPlain);
  return question.text.length <= LONGEST.question ? question : null;
}
