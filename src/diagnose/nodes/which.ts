/** A plain "no" to a list of answers does not say whether one is wrong, repeated or missing. These nodes find out. */
import { firstRepeat, placesOf } from '../../tree/repeats.js';
import { openCall } from '../children/relied-on.js';
import { Lazy, type AnswersLead, type Child, type Inquiry } from '../node.js';
import { answerQuestion, detailsOf, eachQuestion, repeatQuestion } from '../questions.js';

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
      questions: Lazy.of([eachQuestion(program, behaviour, question.ordered)]),
      // Whichever it is, the call is wrong; the answer says where to look.
      rule: (said) => (said.answer.answer === 'yes' ? 'wrong' : undefined),
      open: (said) => openCall(inquiry, run, behaviour, said),
      reason,
      clause,
    };
    const answer = question.ordered && firstRepeat(behaviour);
    if (!answer) return [{ node, standing, clause }];
    const places = placesOf(behaviour, answers[answer - 1]);
    const repeat: Child['node'] = {
      questions: Lazy.of([repeatQuestion(program, call, answers[answer - 1], places.length)]),
      open: () => inquiry.open('repeat', { run, behaviour, answer: places[places.length - 1] }),
      reason,
      clause,
    };
    return [
      { node: repeat, standing, clause },
      { node, standing, clause, share: 0.5 },
    ];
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
