/** The few questions that choose among fixes. */
import type { Question } from '../diagnose/question.js';
import { answersQuestion } from '../diagnose/questions.js';
import type { Program } from '../program/program.js';
import type { Behaviour, Call } from '../tree/run.js';
import { type Bench, COMPARED } from './bench.js';
import type { Probe } from './probes.js';
import { differ, isTrouble, oddsOf, type Ranked } from './ranking.js';
import { isOpen } from './values.js';

/** Nobody is asked about a longer call, or a longer list of answers. */
const LONGEST = { easy: 80, call: 200, question: 500 };

/** What it is worth to hear that the best is right on a call, beside ruling out a rival that is as likely. */
const NEWS = { changed: 0.1, kept: 0.02 };

const failing = (call: Call): Behaviour => ({
  call,
  answers: [],
  total: 0,
  ending: 'exhausted',
  choice: false,
  error: null,
  changes: [],
});

/** "What should it have been?" Its text is its own, as the search may have asked whether the call should succeed. */
export function resultQuestion(program: Program, call: Call): Question {
  const question = answersQuestion(program, failing(call), false);
  const made = question.text.lastIndexOf(' should succeed');
  const text =
    question.text.slice(0, made) + question.text.slice(made).replace('should succeed', 'has a right answer');
  return { ...question, text };
}

/**
 * Questions on whether a candidate is right about a call, most telling first: where the best differs from its rivals,
 * and then where it differs from the program as it is. A probe of `doubt` is asked about only for the first reason.
 */
export async function* checkQuestions(
  program: Program,
  bench: Bench,
  probes: Probe[],
  ranked: Ranked[],
  interest: (probe: Probe) => 'none' | 'doubt' | 'any',
): AsyncGenerator<Question> {
  const [best] = ranked;
  const weighed = probes.flatMap((probe, at) => {
    const { call, origin, before } = probe;
    const own = best.sketches[at];
    const rivals = ranked.filter(({ sketches }) => differ(sketches[at], own));
    const doubt = rivals.reduce((sum, rival) => sum + oddsOf(rival), 0) / oddsOf(best);
    const news =
      interest(probe) !== 'any' ? 0 : differ(before, own) ? NEWS.changed : own.count > 0 ? NEWS.kept : 0;
    const { length } = call.instance.text;
    // The more of the predicate a call runs, the more a "yes" is worth.
    const depth = Math.log2(2 + Math.min(own.inferences, 1000));
    const worth =
      (Math.min(doubt, 2) + news) *
      depth *
      (origin === 'nearby' ? 0.6 : 1) *
      (length > LONGEST.easy ? 0.5 : 1);
    const witness = [best, ...rivals].find(({ sketches }) => !isTrouble(sketches[at]));
    return witness && worth > 0 && length <= LONGEST.call && interest(probe) !== 'none'
      ? [{ probe, witness, worth }]
      : [];
  });
  for (const { probe, witness } of weighed.sort((a, b) => b.worth - a.worth)) {
    const shown = await bench.workshop.show(witness.patch, bench.trial(probe.written), COMPARED);
    if (!shown) continue;
    const { call } = probe;
    const isPlain = shown.changes.length === 0 && shown.answers.every(({ changes }) => changes.length === 0);
    const behaviour = isPlain && !isOpen(call.instance.value) ? failing(call) : { ...shown, call };
    const question = answersQuestion(program, behaviour, false, !isPlain);
    if (question.text.length <= LONGEST.question) yield question;
  }
}
