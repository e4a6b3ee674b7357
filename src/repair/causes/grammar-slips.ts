/** A goal, a word or a rule that is written as in plain Prolog where it is part of a grammar. */
import { unknownProcedure } from '../../program/errors.js';
import { change } from '../candidates/candidate.js';
import { everywhere } from '../candidates/index.js';
import { type Detector, type Finding, raising } from '../scene.js';
import { brief } from '../values.js';

/** Two arguments were added to something that is no nonterminal. */
const inBody: Detector = (scene) =>
  raising(scene, /^existence_error\(procedure/).flatMap(({ draft, goal, name, at, written }): Finding[] => {
    const step = draft.stepAt(at);
    const unknown = unknownProcedure(scene.passage.error?.term ?? '');
    if (!step?.grammar || goal.predicate !== null || !unknown?.replace(/[()]/g, '').startsWith(`${name}/`))
      return [];
    const text = draft.source(step);
    const braces = {
      kind: 'missing-braces',
      text: `In a grammar rule, ${written} is taken for a nonterminal, so it called ${unknown}. A plain goal goes in { }.`,
      draft,
      at: step,
      remedies: [change(draft, step, `{ ${text} }`, 1.5)],
    };
    const brackets = {
      kind: 'bare-terminal',
      text: `In a grammar rule, ${written} is taken for a nonterminal, and there is none. A word of the input goes in [ ].`,
      draft,
      at: step,
      remedies: [change(draft, step, `[${text}]`, 2)],
    };
    return draft.argumentsOf(goal.term).length > 0 ? [braces] : [brackets, braces];
  });

/** A nonterminal was called, and its rules are written with `:-`. */
const inNeck: Detector = (scene) => {
  const { lexicon, passage } = scene;
  const unknown = unknownProcedure(passage.error?.term ?? '');
  const plain = lexicon.predicates.find(
    ({ name, arity, grammar }) => !grammar && `${name}/${arity + 2}` === unknown,
  );
  const rules = lexicon.clausesOf(plain?.id ?? null).map((clause) => lexicon.draft(clause));
  const arrows = rules.flatMap((draft) =>
    draft.neck?.text === ':-' ? [change(draft, draft.neck, '-->', 0)] : [],
  );
  const draft = rules.find(({ neck }) => neck?.text === ':-');
  if (!draft) return [];
  const text = `${unknown} was called as a nonterminal, but ${brief(draft.quote(draft.clause.head.span ?? draft.clause.span))} is written with :-. A grammar rule is written with -->.`;
  return [{ kind: 'neck-for-arrow', text, draft, at: draft.neck!, remedies: [everywhere(arrows, 1.5)] }];
};

export const grammarSlips: Detector = (scene) => [...inBody(scene), ...inNeck(scene)];
