import { join } from 'node:path';
import test from 'ava';
import { SCENARIOS_FOLDER } from '../../src/host/paths.js';
import { measure } from '../../src/measure/measure.js';
import { subjectsOf } from '../../src/measure/subject.js';

const subjects = subjectsOf([join(SCENARIOS_FOLDER, 'insertion-sort')]);
const options = {
  subjects,
  strategies: ['auto'],
  slices: ['relevant'],
  marks: ['subterm'],
  mutants: 14,
  jobs: 1,
};

test.serial('mutants are debugged to their edit, with the same figures on any number of cores', async (t) => {
  const progress = [];
  const report = await measure({ ...options, confirm: true, onProgress: (each) => progress.push(each) });
  const [row] = report.overall.rows;
  t.is(report.made, 14);
  t.true(report.overall.mutants >= 7);
  t.true(row.questions.mean > 0 && row.characters.mean > row.questions.mean);
  t.is(row.verdicts.wrong, 0);
  t.deepEqual(report.failures, []);
  t.deepEqual(progress.at(-1), { stage: 'mutants', done: 14, total: 14, program: 'insertion-sort' });
  t.deepEqual(await measure({ ...options, confirm: true, jobs: 2 }), report);
});

test.serial('mutants with a symptom that was not asked for are set aside', async (t) => {
  const report = await measure({ ...options, symptoms: ['missing'] });
  t.deepEqual(
    report.bySymptom.map((group) => group.name),
    ['missing'],
  );
  t.true(report.setAside['other symptom'] > 0);
});

test.serial('a goal that goes wrong in the right program is refused', async (t) => {
  await t.throwsAsync(measure({ ...options, subjects: [{ ...subjects[0], goals: ['isort([a,b], S)'] }] }), {
    name: 'WhittleError',
    message: /must be right, but isort\(\[a,b\], S\) raises an error/,
  });
});

test.serial('a measurement can be cancelled', async (t) => {
  const controller = new AbortController();
  const onProgress = ({ stage }) => stage === 'mutants' && controller.abort();
  await t.throwsAsync(measure({ ...options, signal: controller.signal, onProgress }), { name: 'Cancelled' });
});

test('no cores or no mutants is refused', async (t) => {
  await t.throwsAsync(measure({ ...options, jobs: 0 }), { message: /number of jobs/ });
  await t.throwsAsync(measure({ ...options, mutants: 0 }), { message: /number of mutants/ });
});
