/** Edits to the shape of a clause: a goal or the clause dropped, and a cut taken out or put in. */
import { type Clause, type Goal, type Predicate, type Span, variablesOf } from '../program.js';
import type { Edit, EditKind } from './edit.js';

export function clauseEdits(text: string, clause: Clause, predicate: Predicate): Edit[] {
  const isLast = predicate.clauses.at(-1) === clause.id;
  return [
    ...clause.goals.flatMap((goal) => dropGoal(text, clause, goal)),
    // Without its only clause, a predicate is unknown, which the loader reports by itself.
    ...(clause.span && predicate.clauses.length > 1 ? [blank(text, clause.span, 'drop-clause', '')] : []),
    ...addCuts(text, clause, isLast),
  ];
}

/** Keeps the line ends, so that no later clause moves. */
function blank(text: string, { from, to }: Span, kind: EditKind, filler: string): Edit {
  return { kind, from, to, after: filler + text.slice(from, to).replace(/[^\n]/g, '') };
}

function dropGoal(text: string, clause: Clause, goal: Goal): Edit[] {
  const span = writtenSpan(text, goal);
  if (!span) return [];
  const written = text.slice(span.from, span.to);
  const inGrammar = clause.neck === '-->';
  if (goal.role === 'cut')
    return written === '!' ? [blank(text, span, 'cut', inGrammar ? '[]' : 'true')] : [];
  if (written === 'true') return [];
  // A goal in the braces of a grammar rule has no hidden arguments.
  const readsInput = inGrammar && variablesOf(goal.term).some((each) => !each.span);
  return [blank(text, span, 'drop-goal', readsInput ? '[]' : 'true')];
}

/** The whole of a goal. The term of `retract(Fact)` is only the fact. */
function writtenSpan(text: string, { term: { span } }: Goal): Span | null {
  if (!span) return null;
  const opening = 'retract(';
  if (!text.endsWith(opening, span.from)) return span;
  return text[span.to] === ')' ? { ...span, from: span.from - opening.length, to: span.to + 1 } : null;
}

function addCuts(text: string, clause: Clause, isLast: boolean): Edit[] {
  const insert = (at: number, after: string): Edit => ({ kind: 'cut', from: at, to: at, after });
  if (!clause.span || clause.goals.some((goal) => goal.role === 'cut')) return [];
  const stop = clause.span.to - 1;
  if (clause.head.span?.to === stop) return isLast ? [] : [insert(stop, ' :- !')];
  const parts = clause.body.kind === 'and' ? clause.body.parts : [clause.body];
  return parts.flatMap((part) => {
    // In the last clause, a cut matters only after a goal that can leave a choice.
    if (part.kind !== 'goal' || (isLast && part.role !== 'call' && part.role !== 'library')) return [];
    const end = writtenSpan(text, part)?.to;
    return end !== undefined && (end === stop || text[end] === ',') ? [insert(end, ', !')] : [];
  });
}
