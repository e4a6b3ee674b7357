import test from 'ava';
import { formatDiagnosis, formatDiagnostic } from '../../src/ui/report.js';
import { SAMPLE, sampleRunner, SORT, sortDiagnosis } from './sample.js';

const runGoal = sampleRunner(test);

test('a verdict has all its parts, and its slice survives a pipe', async (t) => {
  const run = await runGoal(SORT);
  const remark = (line, text, file = SAMPLE) => ({ file, line, clause: 0, text });
  const diagnosis = await sortDiagnosis(run, {
    attempts: [remark(6, 'argument 2 does not match')],
    conflict: [remark(8, 'X =< Y')],
    related: [remark(3, 'its cut did not apply', 'other.pl')],
    notes: ['It rests on a skipped question.'],
  });
  const text = formatDiagnosis(diagnosis, run.program);
  t.snapshot(text);
  t.false(text.includes('\x1b'));
  t.true(formatDiagnosis(diagnosis, run.program, { colour: true }).includes('\x1b[31m'));
});

test('without a verdict, the reasons and the suspects are given', (t) => {
  const suspects = [{ file: 'a.pl', line: 4, clause: 0, text: 'p/1' }];
  const diagnosis = { symptom: 'wrong', questions: [], verdict: null, notes: ['All was skipped.'], suspects };
  t.is(
    formatDiagnosis(diagnosis, null),
    'No verdict.\n\nAll was skipped.\n\nStill under suspicion\n  a.pl:4  p/1',
  );
});

test('the caret of an error is under its column, after tabs, wide characters and escapes', (t) => {
  const place = { file: 'a\x1b.pl', line: 12, column: 10, text: "\tp('😀\x07', ]" };
  t.deepEqual(formatDiagnostic({ severity: 'error', message: 'Bad.', place }).split('\n'), [
    'a\\e.pl:12:10: error: Bad.',
    " 12 │         p('😀\\x7\\', ]",
    '    │                     ^',
  ]);
});

test('of a very long line, only the part around the fault is shown', (t) => {
  const place = { file: 'a.pl', line: 1, column: 5001, text: `${'a'.repeat(5000)}!${'b'.repeat(5000)}` };
  const [, source, caret] = formatDiagnostic({ severity: 'warning', message: 'Odd.', place }).split('\n');
  t.true(source.length < 200);
  t.is(source.indexOf('!'), caret.indexOf('^'));
});
