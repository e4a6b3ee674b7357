/** The body of a clause as it is laid out: runs of goals with commas between them. */
import type { Span } from '../program.js';
import { type Token, tokensOf } from './tokens.js';

/** A goal, with its `\+` or brackets. */
export interface Step {
  from: number;
  to: number;
  /** The steps that commas join it to, and itself. */
  run: Step[];
  /** The `,`, `;`, `->`, bracket or full stop after it. */
  end: Token;
  /** In a grammar rule and outside its braces. */
  grammar: boolean;
  /** 0 outside all brackets. */
  depth: number;
}

const NECKS = new Set([':-', '-->', '=>']);
const BRANCHES = new Set([';', '|', '->', '*->']);
/** Brackets in a step that starts like this hold goals. */
const CONTROL = new Set('( { \\+ not once ignore findall forall bagof setof aggregate_all catch'.split(' '));

const nesting = ({ text }: Token): number => ('([{'.includes(text) ? 1 : ')]}'.includes(text) ? -1 : 0);

/** The neck of a clause, and its steps at every depth, outer before inner. */
export function stepsOf(text: string, { from, to }: Span): { neck: Token | null; steps: Step[] } {
  const tokens = tokensOf(text, from, to);
  const at = tokens.findIndex((token) => NECKS.has(token.text));
  if (at < 0) return { neck: null, steps: [] };
  return { neck: tokens[at], steps: split(tokens.slice(at + 1), tokens[at].text === '-->', 0) };
}

/** The last token closes the others. */
function split(tokens: Token[], grammar: boolean, depth: number): Step[] {
  const steps: Step[] = [];
  let run: Step[] = [];
  let [start, level] = [0, 0];
  tokens.forEach((end, index) => {
    const ends = index === tokens.length - 1 || (level === 0 && (end.text === ',' || BRANCHES.has(end.text)));
    level += nesting(end);
    if (!ends || index === start) return;
    const step = { from: tokens[start].from, to: tokens[index - 1].to, run, end, grammar, depth };
    run.push(step);
    steps.push(step, ...inner(tokens.slice(start, index), grammar, depth + 1));
    if (end.text !== ',') run = [];
    start = index + 1;
  });
  return steps;
}

function inner(tokens: Token[], grammar: boolean, depth: number): Step[] {
  if (!CONTROL.has(tokens[0].text)) return [];
  const open = tokens.findIndex(({ text, from }, index) => {
    const before = tokens[index - 1];
    return text === '{' || (text === '(' && !(before?.to === from && /^[\p{L}']/u.test(before.text)));
  });
  if (open < 0) return [];
  let [close, level] = [open, 1];
  while (level > 0 && close + 1 < tokens.length) level += nesting(tokens[++close]);
  return split(tokens.slice(open + 1, close + 1), grammar && tokens[open].text !== '{', depth);
}
