import test from 'ava';
import { differenceOf } from '../../src/tree/text-mark.js';
import { formatTextMark, parseTextMark, readTextMark } from '../../src/tree/text-mark-syntax.js';
import { predicates, texts, withBug, withoutBug } from './support.js';

const BUGS = {
  'a wrong word in a failure-driven loop': ['write(Count), nl', 'write(count), nl', 'report'],
  'a line that a test should have kept back': ['Count > 0', 'Count >= 0', 'report'],
  'a line that a test keeps back': ['Count > 0', 'Count > 4', 'report'],
  'a call that no longer prints': ["writeln('STOCK')", 'true', 'report'],
  'a loop that stops early': ['item(Name, Count), fail', 'item(Name, Count), !', 'report'],
  'a loop that prints nothing': ['item(Name, Count), fail', 'fail', 'report'],
  'a wrong value that is printed rightly': ['X + Rest', 'X + Rest + 1', 'report'],
  'a wrong fact': ['stock(pad, 7)', 'stock(pad, 8)', 'report'],
  'a program that halts': ["write(': ')", "write(' ')", 'main'],
  'text that becomes a value': ['write(Upper)', 'write(Name), atom(Upper)', 'label(pen, Label)'],
  'a column, beside an unbound variable': ['write(name)', 'write(nom)', 'row'],
};

for (const [title, [right, wrong, goal]] of Object.entries(BUGS)) {
  test.serial(`${title} is found, with marks and without`, async (t) => {
    const bug = await withBug('printing.pl', right, wrong);
    for (const marks of ['subterm', 'none']) {
      const { verdict, questions } = await bug.debug(goal, { marks });
      t.is(verdict?.line, bug.line, marks);
      t.false(questions.some(({ answer }) => answer.answer === 'skip'));
    }
  });
}

test.serial('a right program shows no symptom', async (t) => {
  const { debug } = await withoutBug('printing.pl');
  for (const goal of ['report', 'main', 'row']) t.is((await debug(goal)).symptom, 'none', goal);
});

test.serial('a mark leads past the other printing, into the value', async (t) => {
  const bug = await withBug('printing.pl', 'X + Rest', 'X * 2 + Rest');
  const { asked } = await bug.debug('report');
  t.deepEqual(
    predicates(asked).filter((each) => !['sum/2', 'total/1', 'stock/2'].includes(each)),
    [],
  );
});

test.serial(
  'a question holds the text of its own call, and the verdict the goal that wrote it',
  async (t) => {
    const bug = await withBug('printing.pl', 'write(Count), nl', 'write(count), nl');
    const { asked, verdict } = await bug.debug('report');
    t.is(texts(asked).at(-1), 'item(pen,4) prints "pen: count\\n"');
    t.regex(verdict.summary, /comes from write\(count\)/);
  },
);

test.serial('one wrong line among thousands takes few questions', async (t) => {
  const bug = await withBug('printing.pl', 'N mod 1000', 'min(N mod 1000, 998)');
  const { verdict, asked } = await bug.debug('countdown(3000)');
  t.is(verdict.line, bug.line);
  t.true(asked.length < 8, texts(asked).join('\n'));
});

test.serial('text that forall/2 writes between its calls leads to the call before it', async (t) => {
  const bug = await withBug('printing.pl', 'word(9, nine)', 'word(9, none)');
  const { verdict, asked } = await bug.debug('words');
  t.like(verdict, { predicate: 'word/2', line: bug.line });
  t.true(asked.length < 4, texts(asked).join('\n'));
});

test('a difference is marked widely enough to hold each reading of it', (t) => {
  const marked = (text, right) => formatTextMark(differenceOf(text, right));
  t.is(differenceOf('a\n', 'a\n'), null);
  t.is(marked('sum 15, 2\n', 'sum 16, 3\n'), 'wrong 1:5-7');
  t.is(marked('a 1\na 2\n', 'a 2\n'), 'extra 1:1-2:3');
  t.is(marked('a 2\n', 'a 1\na 2\n'), 'missing 1:1-4');
  t.is(marked('😀 x\n', '😀 y\n'), 'wrong 1:3');
  t.is(marked('', 'a'), 'missing 1:1');
});

test('a mark reads back as it is written', (t) => {
  for (const text of ['wrong', 'extra 2', 'missing 2:6', 'wrong 2:6-11', 'wrong 2:6-3:1'])
    t.is(formatTextMark(parseTextMark(text)), text);
  for (const text of ['0', '2:', '2-3', 'wrong x']) t.is(parseTextMark(text), null, text);
});

test('numbers that are no place in a text are looked for in it', (t) => {
  t.is(formatTextMark(readTextMark('9:45', 'due\nat 9:45\n')), 'wrong 2:4-8');
  t.is(formatTextMark(readTextMark('1:2', 'at 1:2\n')), 'wrong 1:2');
});
