/** The words for a cause, for fixes, and for the questions that choose among them. */
import { renamed, variablesIn } from '../../program/edits/tokens.js';
import type { Program } from '../../program/program.js';
import type { Checked, FixQuestion, Repair } from '../../repair/fix.js';
import type { Block, Report } from './blocks.js';
import { type Card, questionCard } from './card.js';
import { clip, count } from './text.js';

const LONGEST_VALUE = 60;

/** The one variable of a call, if it has just one. A person need then give only its value. */
export function soleVariable({ call }: FixQuestion): string | null {
  const names = new Set(variablesIn(call.instance.text));
  return names.size === 1 ? [...names][0] : null;
}

/** An expected answer as the whole call. */
export function completed(question: FixQuestion, typed: string): string {
  const { text, value } = question.call.instance;
  const name = soleVariable(question);
  if (!name || (value.kind === 'compound' && typed.startsWith(`${value.name}(`))) return typed;
  return renamed(text, new Map([[name, typed.replace(new RegExp(`^${name}\\s*=\\s*`), '')]]));
}

export function fixCard(question: FixQuestion, program: Program): Card {
  const card = questionCard(question, program);
  const name = soleVariable(question);
  if (question.wantsResult)
    return { ...card, rows: [], prompt: name ? `What should ${name} be?` : 'What should this call give?' };
  if (question.kind !== 'complete')
    return { ...card, rows: card.rows.filter(({ role }) => role === 'answer') };
  const { total, ending } = question.behaviour;
  return total === 1 && ending === 'exhausted'
    ? { ...card, prompt: 'Should it give this, and nothing else?' }
    : card;
}

export function valueBlocks({ values }: Repair): Block[] {
  const texts = values.map(({ name, text, value }) =>
    value.kind === 'var' ? `${name} unbound` : `${name} = ${clip(text, LONGEST_VALUE)}`,
  );
  return texts.length > 0 ? [{ kind: 'values', texts }] : [];
}

function checkedText({ answers, tests, cured }: Checked, fixes: number): string {
  const parts = [
    ...(cured ? ['the goal'] : []),
    ...(answers > 0 ? [count(answers, 'answer')] : []),
    ...(tests > 0 ? [count(tests, 'test')] : []),
  ];
  const list = parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : parts[0];
  const rest = cured ? '' : ' The goal is still wrong after it, so there is another bug.';
  return `${fixes > 1 ? 'Each was run' : 'Run'} against ${list}.${rest}`;
}

/** The fixes; or until they come, the question that chooses among them and the best so far. */
export function fixBlocks({ repair, fixing }: Report): Block[] {
  if (fixing?.asking) {
    const best = (repair?.fixes ?? []).slice(0, 1);
    return [
      ...best.map(({ summary, diff }): Block => ({ kind: 'fix', title: 'Best so far', summary, diff })),
      { kind: 'ask', title: best.length > 0 ? 'To check it' : 'To choose a fix', card: fixing.asking.card },
    ];
  }
  if (fixing?.searching) return [{ kind: 'note', text: 'Looking for a fix…' }];
  if (!repair) return [];
  const { fixes, checked } = repair;
  if (fixes.length === 0)
    return fixing ? [{ kind: 'note', text: 'No fix was found that the answers bear out.' }] : [];
  const title = (index: number): string =>
    fixing?.applied ? 'Written' : fixes.length > 1 ? `Fix ${index + 1}` : 'Fix';
  return [
    ...fixes.map(({ summary, diff }, index): Block => ({ kind: 'fix', title: title(index), summary, diff })),
    fixing?.applied
      ? { kind: 'text', sentences: fixing.applied }
      : { kind: 'note', text: checkedText(checked, fixes.length) },
  ];
}
