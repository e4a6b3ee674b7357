/** Each scenario, answered by clicks, has the questions and the verdict that it has on the command line. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import anyTest from 'ava';
import { bundledScenarios } from '../../src/library.js';
import { ruleNamed } from '../../src/program/chr.js';
import { baseName } from '../../src/program/files.js';
import { parseScript } from '../../src/script/parse.js';
import { formatScript } from '../../src/script/write.js';
import { parseTextMark } from '../../src/tree/text-mark-syntax.js';
import { pages, whittle } from './browser.js';

const { test, open } = pages(anyTest);

async function type(user, expected) {
  await user.act('expect');
  await user.page.getByLabel('It should give').fill(expected);
  await user.click('Answer');
}

/** Clicks the word at a place in the printed text, and says what is wrong with it. */
async function markPrinted(user, { fault, from }) {
  const line = user.page.locator(`.dialogue [data-line="${from.line}"]`);
  const pieces = await line.locator('span:not(.number)').allTextContents();
  const index = pieces.findIndex((_, at) => pieces.slice(0, at + 1).join('').length >= from.column);
  await line.locator('span:not(.number)').nth(index).click();
  await user.act(fault === 'wrong' ? 'no' : fault);
}

async function complain(user, { symptom, answer = 1 }) {
  if (symptom.kind === 'output') return markPrinted(user, symptom.mark);
  if (symptom.kind === 'missing' && (await user.view()) === 'symptom')
    return symptom.expected ? type(user, symptom.expected) : user.act('missing');
  if (symptom.kind !== 'wrong' && symptom.kind !== 'duplicate') {
    while ((await user.view()) === 'symptom') await user.act('yes');
    return;
  }
  for (let shown = 1; shown < answer; shown++) await user.act('yes');
  if (symptom.kind === 'duplicate') return user.act('duplicate');
  if (symptom.mark) {
    const names = (await user.page.locator('[data-row] dt').allInnerTexts()).map(
      (label) => label.split(' ')[0],
    );
    await user.mark(names.indexOf(symptom.mark.variable) + 1, symptom.mark.path);
  }
  await user.act('no');
}

async function reply(user, { answer, scope, mark, wrong, expected, printed }) {
  if (printed) return markPrinted(user, parseTextMark(printed));
  if (expected) return type(user, expected);
  const [row, ...path] = [...(wrong ? [wrong] : []), ...(mark?.split('.') ?? [])];
  if (row) await user.mark(row, path);
  await user.act(scope === 'file' ? 'trust-file' : answer);
}

/** A click marks a word or an item, where a script can also mark the rest of a line or list. */
async function statedSymptom(user) {
  const path = join(user.cwd, 'stated.whittle');
  await user.save('Save script', path);
  return parseScript(readFileSync(path, 'utf8')).symptom;
}

/** The scenario's reference answers, so that no saved answer is taken out of turn. */
async function onCommandLine(cwd, script) {
  writeFileSync(join(cwd, 'bug.whittle'), formatScript({ ...script, answers: [], trusted: [], reviews: [] }));
  const flags = ['--reference', script.reference, '--json', '--no-fix'];
  const { stdout } = await whittle(cwd, 'debug', 'bug.whittle', ...flags);
  return JSON.parse(stdout);
}

for (const { name, script } of bundledScenarios()) {
  test(name, async (t) => {
    const user = await open(t);
    await user.pick(name);
    for (const line of script.typed?.split('\n').slice(0, -1) ?? []) await user.type(line);
    if ((await user.view()) === 'input') await user.click('End input');
    await complain(user, script);
    const symptom = script.symptom.mark ? await statedSymptom(user) : script.symptom;
    const { questions, verdict } = await onCommandLine(user.cwd, { ...script, symptom });
    for (const exchange of questions) {
      t.is(await user.view(), 'question');
      t.is(await user.question(), exchange.text);
      await reply(user, exchange);
    }
    t.is(await user.view(), 'verdict');
    const text = await user.text();
    const named = ruleNamed(verdict.predicate) ?? verdict.predicate;
    t.true(text.includes(`${named} at ${baseName(verdict.file)}:${verdict.line}\n`), text);
    t.true(text.includes(verdict.summary), text);
  });
}
