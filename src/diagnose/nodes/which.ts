/** A plain "no" to a list of answers does not say whether one is wrong or one is missing. These nodes find out. */
import { openCall } from '../children/relied-on.js';
import { Lazy, type AnswersLead, type Child, type Inquiry } from '../node.js';
import { answerQuestion, detailsOf, eachQuestion } from '../questions.js';

export function whichIsWrong(inquiry: Inquiry, { run, exchange }: AnswersLead): Child[] {
  const { expected, lacking } = detailsOf(exchange);
  if (
    exchange?.question.kind !== 'complete' ||
    exchange.answer.answer !== 'no' ||
    expected !== undefined ||
    lacking
  )
    return [];
  const { program } = run;
  const { question } = exchange;
  const { behaviour, call, each } = question;
  const { answers, ending } = behaviour;
  const [clause] = program.predicates[call.predicate ?? 0].clauses;
  const standing = 'optional';
  const reason = { kind: ending === 'pending' && answers.length === 1 ? 'first' : 'which' } as const;
  if (answers.length > 1 && !each) {
    const node: Child['node'] = {
      questions: Lazy.of([eachQuestion(program, question)]),
      // Whichever it is, the call is wrong; the answer says where to look.
      rule: (said) => (said.answer.answer === 'yes' ? 'wrong' : undefined),
      open: (said) => openCall(inquiry, run, behaviour, said),
      reason,
      clause,
    };
    return [{ node, standing, clause }];
  }
  return answers.map((one, index) => ({
    standing,
    clause,
    node: {
      questions: Lazy.of([answerQuestion(program, call, one)]),
      open: (said) => openCall(inquiry, run, { ...behaviour, total: index + 1 }, said),
      reason,
      clause,
    },
  }));
}
