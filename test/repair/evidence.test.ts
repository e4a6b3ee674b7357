import test from 'ava';
import { diagnose } from '../../src/diagnose/diagnose.js';
import { applyEdits } from '../../src/program/edits/edit.js';
import { askerOf } from '../../src/repair/questions.js';
import { repair } from '../../src/repair/repair.js';
import { complain, workshopFor } from './support.js';

test('that each listed answer is right does not forbid a fix that gives one more', async (t) => {
  const { loaded, oracle, wrong, right, run, symptom } = await complain(
    `small(X) :- member(X, [1, 2, 3, 4]), X ⟦<¦=<⟧ 3.
total(Sum) :- findall(X, small(X), All), sum_list(All, Sum).`,
    'total(Sum)',
  );
  const plain = { ask: async (question) => ({ answer: (await oracle.ask(question)).answer }) };
  const { verdict, questions } = await diagnose(run, symptom, plain);
  t.true(questions.some(({ question, answer }) => question.each && answer.answer === 'yes'));
  const conviction = { run, symptom, verdict, exchanges: questions };
  const { fixes } = await repair(workshopFor(loaded), conviction, { ask: askerOf(oracle) });
  t.is(fixes[0] && applyEdits(wrong, fixes[0].patch), right);
});
