import test from 'ava';
import { configurationsOf } from '../../src/measure/configuration.js';
import { formatCsv } from '../../src/measure/format-csv.js';
import { formatSvg } from '../../src/measure/format-svg.js';
import { formatText } from '../../src/measure/format-text.js';
import { seeded } from '../../src/measure/random.js';
import { reportOf } from '../../src/measure/report.js';
import { Bootstrap, spreadOf } from '../../src/measure/statistics.js';
import { gradeOf } from '../../src/measure/trial.js';

const mutant = { kind: 'constant', file: '/p.pl', line: 4, predicate: 'p/1', before: '1', after: '2' };
const configurations = configurationsOf(['auto'], ['relevant'], ['subterm']);
const trial = (questions) => ({ questions, characters: questions * 10, marks: 0, grade: 'right' });
const measured = (program, symptom, trials) => ({
  kind: 'measured',
  program,
  symptom,
  goal: 'p(X)',
  mutant,
  trials,
});
const noVerdict = { ...trial(4), marks: 3, grade: 'missing', miss: { verdict: null, notes: ['Stuck.'] } };
const reportWith = (name) =>
  reportOf(
    [
      measured('sort', 'wrong', [2, 4, 10, 8].map(trial)),
      measured(name, 'loop', [noVerdict, ...[8, 20, 16].map(trial)]),
      { kind: 'set aside', program: 'sort', mutant, reason: 'no symptom' },
      { kind: 'set aside', program: 'idle', mutant, reason: 'crashed', detail: 'Out of memory.' },
    ],
    { seed: 1, confirm: false, configurations },
  );
const report = reportWith('parse');

test('the baselines are always run, without marks', (t) => {
  t.deepEqual(
    configurations.map((each) => Object.values(each).join(' ')),
    ['auto relevant subterm', 'auto none none', 'top-down none none', 'divide none none'],
  );
});

test('mean, median and worst', (t) => {
  t.deepEqual(spreadOf([10, 1, 2, 3]), { mean: 4, median: 2.5, worst: 10 });
});

test('the bootstrap interval is the textbook one for a mean', (t) => {
  const coin = Array.from({ length: 400 }, (_, index) => index % 2);
  const { ratio, low, high } = new Bootstrap([coin, coin.map(() => 1)], seeded(1, 'test')).ratio(0, 1);
  const margin = (1.96 * 0.5) / Math.sqrt(coin.length);
  t.is(ratio, 0.5);
  t.true(Math.abs(low - (0.5 - margin)) < 0.01 && Math.abs(high - (0.5 + margin)) < 0.01);
});

test('there is no ratio to a baseline that asks nothing', (t) => {
  t.is(new Bootstrap([[1], [0]], seeded(1, 'test')).ratio(0, 1), null);
});

test('a report pairs each configuration with its baselines, and accounts for every mutant', (t) => {
  t.like(report.overall.rows[0], {
    questions: {
      mean: 3,
      againstUnsliced: { ratio: 0.5, low: 0.5, high: 0.5 },
      againstDivide: { ratio: 0.25, low: 0.25, high: 0.25 },
    },
    marksGiven: 1.5,
    verdicts: { right: 1, related: 0, wrong: 0, missing: 1 },
  });
  t.like(report, { made: 4, setAside: { 'no symptom': 1, crashed: 1 }, failures: [{ program: 'idle' }] });
  t.deepEqual(report.misses, [
    {
      ...{ program: 'parse', goal: 'p(X)', symptom: 'loop', mutant },
      trials: [{ ...configurations[0], grade: 'missing', verdict: null, notes: ['Stuck.'] }],
    },
  ]);
});

test('a verdict is graded by clause, or by predicate where the clause may not be there', (t) => {
  const program = { predicates: [{ indicator: 'p/1' }], clauses: [{ predicate: 0 }] };
  const verdict = { kind: 'wrong-clause', predicate: 'p/1', file: '/p.pl', line: 4, related: [] };
  const grade = (change, kind = 'constant') =>
    gradeOf({ ...verdict, ...change }, { ...mutant, kind }, program);
  const related = (line) => [{ file: '/p.pl', line, clause: 0 }];
  t.is(grade({}), 'right');
  t.is(grade({ line: 5 }), 'wrong');
  t.is(grade({ file: '/q.pl' }), 'wrong');
  t.is(grade({ line: 5, related: related(4) }), 'related');
  t.is(grade({ line: 5, related: related(3) }), 'wrong');
  t.is(grade({ line: 5, kind: 'missing-case' }), 'right');
  t.is(grade({ line: 9, kind: 'missing-case', predicate: 'q/1' }), 'wrong');
  t.is(grade({ line: 5 }, 'drop-clause'), 'right');
  t.is(grade({ line: 9, predicate: 'q/1', related: related(3) }, 'drop-clause'), 'related');
  t.is(gradeOf(null, mutant, program), 'missing');
});

test('the table has bars and ratios, and fits 80 columns', (t) => {
  const lines = formatText(reportWith(`\x1b[2J${'long'.repeat(20)}`)).split('\n');
  t.deepEqual(lines.slice(0, 2), [
    'Debugged 2 of 4 mutants of 3 programs (seed 1).',
    'Set aside: 1 no symptom, 1 crashed.',
  ]);
  t.regex(lines[5], /^ relevant, subterm ██ +3\.00 +3 +4 0\.50 \.50-\.50 +0\.25 \.25-\.25$/);
  t.true(lines.every((line) => line.length <= 80 && !line.includes('\x1b')));
});

test('CSV has a line for each group and configuration, and keeps a name as text', (t) => {
  const lines = formatCsv(reportWith('=1,"x"')).trimEnd().split('\n');
  t.is(lines.length, 1 + (1 + 2 + 2) * configurations.length);
  t.true(lines[0].startsWith('by,group,mutants,strategy,slice,marks,questions_mean,questions_median'));
  t.true(lines[1].startsWith('all,all,2,auto,relevant,subterm,3,3,4,0.5,0.5,0.5,0.25,'));
  t.true(lines.at(-1).startsWith(`program,"'=1,""x""",1,divide,`));
});

test("the chart's bars are in proportion", (t) => {
  const widths = [...formatSvg(report).matchAll(/<rect x.*?width="(\d+)"/g)].map((match) => Number(match[1]));
  t.deepEqual(
    widths.map((width) => (width * 3) / widths[0]),
    [3, 6, 15, 12],
  );
});
