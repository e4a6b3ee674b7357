/** A call gave this answer. */
import { outputsOf } from '../../slice/focus.js';
import type { Inquiry, Inside, ProofLead } from '../node.js';
import { insideClause } from './clause.js';

export function insideAnswer(inquiry: Inquiry, lead: ProofLead): Inside {
  const { proof, node, criteria, mark } = lead;
  const focus = criteria ? { criteria, within: 0, whole: false } : outputsOf(proof.tree, node, mark);
  const kind = proof.tree.clause(node).goals.length === 0 ? 'wrong-fact' : 'wrong-answer';
  return insideClause(inquiry, lead, focus, { kind: 'wrong-clause', reasons: [{ kind }] });
}
