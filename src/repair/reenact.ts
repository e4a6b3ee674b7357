/** Runs the convicted call again, to see inside it. */
import { convicts } from '../diagnose/questions.js';
import type { Call } from '../tree/run.js';
import type { Instance } from '../tree/value.js';
import type { Passage, Workshop } from '../tree/workshop.js';
import type { Bench } from './bench.js';
import { Lexicon } from './candidates/lexicon.js';
import { writtenOf } from './evidence.js';
import type { Conviction } from './fix.js';
import type { Scene } from './scene.js';

async function culpritOf(
  workshop: Workshop,
  { run, symptom, verdict, exchanges }: Conviction,
): Promise<{ call: Call; answer: Instance | null } | null> {
  const found = [...verdict.evidence, ...exchanges.toReversed()].find(
    ({ question, answer }) => question.predicate === verdict.predicate && convicts(question, answer),
  );
  if (found) {
    const { question, answer } = found;
    const wrong =
      question.kind === 'complete' && 'wrong' in answer && answer.wrong
        ? question.behaviour.answers[answer.wrong - 1]
        : null;
    return { call: question.call, answer: question.kind === 'answer' ? question.answer : wrong };
  }
  const id = run.program.clauses[verdict.clause].predicate!;
  const isRight = ['duplicate', 'choice', 'output'].includes(symptom.kind);
  const convicted = verdict.convicted();
  if (convicted.call.predicate === id && convicted.call.id > 0)
    return { call: convicted.call, answer: isRight ? null : convicted.answer };
  const call = (await workshop.survey([], { call: { text: run.goal }, allowance: 100000 }, [id]))?.calls[0]
    ?.call;
  const isWrong = verdict.kind === 'wrong-clause' && !isRight;
  return call ? { call, answer: isWrong ? ((await run.proof?.visit(1))?.answer ?? null) : null } : null;
}

/** The values that are shown are then those of the answer that came again. */
function untilRepeat(passage: Passage): Passage {
  const texts = passage.answers.map(({ text }) => text);
  const at = texts.findIndex((text, index) => texts.indexOf(text) < index);
  return at < 0 ? passage : { ...passage, answers: passage.answers.slice(0, at + 1) };
}

export async function sceneOf(bench: Bench, conviction: Conviction): Promise<Scene | null> {
  const { run, verdict } = conviction;
  const lexicon = new Lexicon(run.program);
  const clause = lexicon.clauses.find(({ id }) => id === verdict.clause);
  const culprit = await culpritOf(bench.workshop, conviction);
  const written = culprit && (await writtenOf(culprit.call.instance));
  if (!clause || !culprit || !written) return null;
  const { call, answer } = culprit;
  await bench.original([written]);
  const { allowance } = bench.trial(written);
  const trial = { call: written, allowance: 5 * allowance };
  const until = [(answer && (await writtenOf(answer))) ?? []].flat();
  const passage = await bench.workshop.follow(trial, clause.predicate!, until);
  const survey = await bench.workshop.survey([], trial, [clause.predicate!]);
  const convicted = lexicon.draft(clause);
  return {
    lexicon,
    expected: [],
    misprints: [],
    wrong: answer?.value ?? null,
    symptom: conviction.symptom.kind,
    verdict,
    call,
    passage: (passage && conviction.symptom.kind === 'duplicate' ? untilRepeat(passage) : passage) ?? {
      moments: [],
      answers: [],
      ending: 'limit',
      error: null,
    },
    survey: survey ?? { calls: [], cycle: [], ended: false },
    convicted,
    drafts: [convicted, ...(answer ? [] : lexicon.siblings(convicted))],
  };
}
