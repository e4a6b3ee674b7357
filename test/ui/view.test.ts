import test from 'ava';
import { GOAL_FILE } from '../../src/program/program.js';
import { questionExcerpt } from '../../src/session/view/excerpt.js';
import { readBy } from '../../src/session/view/reading.js';
import { SAMPLE, sampleRunner, situationOf, SORT } from './sample.js';

const runGoal = sampleRunner(test);

test('a predicate with no clause of its own, such as a CHR constraint, is shown beside the program', async (t) => {
  const { program, file } = questionExcerpt(await runGoal(SORT), { file: GOAL_FILE }, situationOf());
  t.is(program.files[file].path, SAMPLE);
});

test('a call whose input is not at hand is not said to have read nothing', (t) => {
  const changes = ['+characters_read(2)'];
  t.deepEqual(readBy({ given: [], input: '2\n3\n' }, changes), ['"2\\n"']);
  t.deepEqual(readBy({ given: [] }, changes), ['2 characters of the input']);
});
