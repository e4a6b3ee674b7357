/** A goal that was left out: a test, a call, or the one that gives a variable its value. */
import type { Draft } from '../../program/edits/draft.js';
import type { Step } from '../../program/edits/steps.js';
import { renamed, tokensOf, variablesIn } from '../../program/edits/tokens.js';
import { argumentsOf, type Term } from '../../program/program.js';
import { argumentValues, brief } from '../values.js';
import { type Candidate, choicesOf, type Generator, pairsOf } from './candidate.js';
import { collectorsOf } from './collectors.js';
import { isCut } from './goals.js';

const OPPOSITES = new Map(
  ['< >=', '> =<', '=:= =\\=', '= \\=', '== \\==', '@< @>=', '@> @=<', '#< #>=', '#> #=<', '#= #\\=']
    .map((pair) => pair.split(' '))
    .flatMap(([a, b]): [string, string][] => [
      [a, b],
      [b, a],
    ]),
);

/** A goal that holds when this one does not. */
export function opposite(goal: string): string {
  if (goal.startsWith('\\+')) return goal.slice(2).trim();
  const found = tokensOf(goal).filter(({ text }) => OPPOSITES.has(text));
  if (found.length !== 1 || /^[a-z]\w*\(.*\)$|^\(/.test(goal)) return `\\+ ${goal}`;
  const [{ from, to, text }] = found;
  return goal.slice(0, from) + OPPOSITES.get(text) + goal.slice(to);
}

/** Adds a goal as soon as the body has met its variables, and at the end; or in the collector that they belong to. */
export function added(draft: Draft, goal: string, cost: number): Candidate[] {
  const { body } = draft;
  const summary = `Add ${brief(goal)}`;
  const owner = collectorsOf(draft).find(({ locals }) =>
    variablesIn(goal).some((name) => locals.includes(name)),
  );
  if (owner)
    return [{ patch: owner.extended(goal), summary: `${summary} to the goal of ${owner.name}`, cost }];
  const inHead = new Set(draft.variables.filter((each) => !each.goal).map(({ term }) => term.name));
  const firstUse = (name: string): number =>
    body.findIndex((step) => variablesIn(draft.source(step)).includes(name));
  const names = variablesIn(goal);
  const soonest = Math.max(-1, ...names.filter((name) => !inHead.has(name)).map(firstUse)) + 1;
  const bound = Math.max(-1, ...names.map(firstUse)) + 1;
  const places: (Step | undefined)[] = [...new Set([soonest, bound, body.length])].map(
    (index) => body[index],
  );
  return places.map((step, index) => ({
    patch: draft.before(step, goal),
    summary,
    cost: cost + 0.3 * index,
    like: `add ${goal} ${index}`,
  }));
}

/** The pairs of terms that stand at the same place in two heads. */
function aligned(own: Term, other: Term): [Term, Term][] {
  const isSame = own.kind === 'compound' && other.kind === 'compound' && own.name === other.name;
  if (!isSame || own.args.length !== other.args.length) return [[own, other]];
  return own.args.flatMap((arg, index) => aligned(arg, argumentsOf(other)[index]));
}

/** What keeps this clause from applying where a sibling does, and the sibling's own first goals. */
export function fromSibling(draft: Draft, sibling: Draft): Candidate[] {
  const pairs = aligned(draft.clause.head, sibling.clause.head).filter(([own]) => own.span);
  const words = new Map<string, string>();
  const tests: string[] = [];
  const blanks = new Map<Term, string>();
  const nameFor = (own: Term): string => {
    if (own.kind !== 'var' || own.name !== '_') return draft.source(own.span!);
    if (!blanks.has(own)) blanks.set(own, draft.fresh(['X', 'Y', 'Z'][blanks.size % 3]));
    return blanks.get(own)!;
  };
  const previous = new Map<string, Term>();
  const isCounted = (term?: Term): boolean =>
    term?.kind === 'var' && draft.occurrences(term.name).some(({ evaluated }) => evaluated);
  for (const [own, other] of pairs) {
    if (other.kind === 'atomic' && own.kind === 'var') {
      tests.push(`${nameFor(own)} \\= ${other.text}`);
      if (other.type === 'number') tests.push(`${nameFor(own)} > ${other.text}`);
    }
    if (other.kind !== 'var' || sibling.occurrences(other.name).length < 2 || other.name === '_') continue;
    const earlier = words.get(other.name);
    if (earlier === undefined) words.set(other.name, nameFor(own));
    else if (earlier !== nameFor(own)) {
      const signs = isCounted(own) || isCounted(previous.get(other.name)) ? ['\\=', '<', '>'] : ['\\='];
      tests.push(...signs.map((sign) => `${earlier} ${sign} ${nameFor(own)}`));
    }
    previous.set(other.name, own);
  }
  const guards = sibling.body
    .filter((step) => !isCut(sibling, step) && !step.grammar)
    .slice(0, 3)
    .map((step) => sibling.quote(step))
    .filter((goal) => variablesIn(goal).every((name) => words.has(name)))
    .map((goal) => renamed(goal, words));
  const adding = (goal: string, cost: number): Candidate[] => {
    const named = [...blanks].filter(([, name]) => variablesIn(goal).includes(name));
    const naming = named.flatMap(([term, name]) => draft.put(term.span!, name));
    return added(draft, goal, cost).map((each) => ({ ...each, patch: [...naming, ...each.patch] }));
  };
  return [
    ...tests.flatMap((goal) => adding(goal, / [<>] /.test(goal) ? 3.2 : 3.5)),
    ...guards.flatMap((goal) => [...adding(opposite(goal), 3.5), ...adding(goal, 5)]),
  ];
}

const tests: Generator = (draft, { wrong }) => {
  const names = draft.names.filter((name) => !name.startsWith('_')).slice(0, 9);
  const crowd = Math.log2(Math.max(2, names.length)) / 2;
  const adding = (goals: string[], cost: number) => goals.flatMap((goal) => added(draft, goal, cost + crowd));
  const refused = (wrong ? argumentValues(wrong) : []).flatMap((value) =>
    value.kind === 'atomic' && /^[a-z]/.test(value.text) ? [value.text] : [],
  );
  return [
    ...names.flatMap((name) => [
      ...adding(
        refused.map((word) => `${name} \\= ${word}`),
        5,
      ),
      ...adding([`${name} > 0`], 4),
      ...adding([`${name} >= 0`, `${name} > 1`, `${name} \\= []`, `${name} =\\= 0`], 5.5),
      ...adding([`${name} = []`, `${name} = 0`, `number(${name})`, `\\+ is_list(${name})`], 6.5),
      ...adding(
        ['integer', 'atom', 'atomic', 'is_list', 'nonvar', 'var'].map((test) => `${test}(${name})`),
        7,
      ),
    ]),
    ...pairsOf(names).flatMap(([a, b]) => [
      ...adding([`${a} \\= ${b}`], 4),
      ...adding(
        ['=', '<', '>', '=<', '>='].map((sign) => `${a} ${sign} ${b}`),
        5.5,
      ),
      ...adding([`\\+ member(${a}, ${b})`, `\\+ member(${b}, ${a})`], 6),
      ...adding([`member(${a}, ${b})`, `member(${b}, ${a})`, `${a} @< ${b}`], 7),
    ]),
  ];
};

const calls: Generator = (draft, { lexicon }) => {
  const words = [...draft.names.filter((name) => !name.startsWith('_')).slice(0, 7), '_'];
  const callable = lexicon.predicates
    .filter(({ arity, grammar }) => arity > 0 && arity < 4 && !grammar)
    .slice(0, 30);
  return callable.flatMap(({ id, name, arity, table }) => {
    const ways = choicesOf(Array<string[]>(arity).fill(words), 200).filter((args) => {
      const named = args.filter((word) => word !== '_');
      return named.length > 0 && new Set(named).size === named.length;
    });
    const isRecursion = id === draft.clause.predicate;
    const cost = (table || isRecursion ? 4.5 : 5.5) + Math.log2(ways.length * callable.length) / 3;
    return ways
      .map((args) => `${name}(${args.join(', ')})`)
      .flatMap((goal) => [
        ...added(draft, goal, cost),
        ...(arity < 3 ? added(draft, `\\+ ${goal}`, cost + 1) : []),
      ]);
  });
};

export const guardEdits: Generator = (draft, hints) => [
  ...hints.lexicon
    .siblings(draft)
    .slice(0, 10)
    .flatMap((sibling) => fromSibling(draft, sibling)),
  ...tests(draft, hints),
  ...calls(draft, hints),
];
