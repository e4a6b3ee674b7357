/** Putting one question to the person. */
import type { Answer, Command as Detour, Question, Situation } from '../../diagnose/question.js';
import { explainReason } from '../view/prompts.js';
import { firstRepeat, placesOf } from '../../tree/repeats.js';
import type { Run } from '../../tree/run.js';
import { type Command, type Judgement, JUDGEMENTS, offer } from '../commands.js';
import type { Stage } from '../stage.js';
import type { Excerpt, QuestionView } from '../state.js';
import { type Card, goalText, questionCard, type Selection } from '../view/card.js';
import { questionExcerpt } from '../view/excerpt.js';
import { blames, blamesText, isJudged, onText, withMark, withText } from '../view/marking.js';

/** An answer that was given in the tree, and waits for the question about its node. */
export interface Intent {
  node: number;
  answer: Answer;
}

/** The card and the source are worked out when they are first drawn: a measurement never draws them. */
export async function questionView(
  run: Run,
  question: Question,
  situation: Situation,
  played: Answer | null = null,
): Promise<QuestionView> {
  const { reason, suspects, proof } = situation;
  const prints = question.kind === 'print';
  const printed = prints ? undefined : await question.call.printed?.();
  const lacks = prints || question.kind === 'succeed' || question.kind === 'complete';
  const duplicate = question.kind === 'complete' && firstRepeat(question.behaviour);
  let card: Card | undefined;
  let source: Excerpt | undefined;
  return {
    kind: 'question',
    run,
    question,
    situation,
    played,
    why:
      suspects === 1 && reason.kind === 'by-clause' ? 'It is the only suspect left.' : explainReason(reason),
    actions: played
      ? ['next', 'quit']
      : [
          ...JUDGEMENTS,
          'answer',
          'undo',
          'quit',
          ...offer({ expect: lacks, ask: proof, duplicate, extra: prints, missing: prints }),
        ],
    get card() {
      return (card ??= questionCard(question, run.program, printed));
    },
    get source() {
      return (source ??= questionExcerpt(run, question, situation));
    },
  };
}

/** With `goesBack`, an undo is taken even before the first answer of this search. */
export const askQuestion = (
  stage: Stage,
  view: QuestionView,
  goesBack = false,
): Promise<Answer | Detour | Intent> =>
  stage.present(view, (command) => {
    if (command.action === 'undo' && !goesBack && view.situation.history.length === 0)
      return stage.tell('Nothing to undo.');
    const reply = replyOf(command, view);
    return typeof reply === 'string' ? stage.tell(reply) : reply;
  });

/** A sentence says why the command cannot be followed. */
function replyOf(command: Command, view: QuestionView): Answer | Detour | Intent | string | undefined {
  const { question, situation } = view;
  const node = 'node' in command ? command.node : undefined;
  if (node === 0) return 'That is the goal itself. Move to a call under it.';
  switch (command.action) {
    case 'answer':
      return command.answer;
    case 'extra':
    case 'missing':
      return onText(view.card, command.selection, command.action);
    case 'expect':
      if (question.kind === 'print')
        return withText(question.printed.text, command.text) ?? 'That is what it printed.';
      return { answer: question.kind === 'succeed' ? 'yes' : 'no', expected: goalText(command.text) };
    case 'duplicate':
      return repeatedIn(question, command.selection?.row);
    case 'ask':
      return { command: 'ask', node: command.node };
    case 'undo':
    case 'quit':
      return { command: command.action };
  }
  const { action, selection = null } = command as Command & { action: Judgement };
  const answer = answerOf(action, view, selection);
  return answer && node !== undefined && node !== situation.node ? { node, answer } : answer;
}

/** Says that the listed answer in this row, or else the first to do so, should not come again. */
function repeatedIn(question: Question, row?: number): Answer | string | undefined {
  if (question.kind !== 'complete') return undefined;
  const { behaviour } = question;
  const marked = behaviour.answers[row ?? (firstRepeat(behaviour) ?? 0) - 1];
  const places = marked ? placesOf(behaviour, marked) : [];
  if (places.length < 2) return 'That answer comes only once.';
  return { answer: 'no', repeated: Math.max(places[1], (row ?? 0) + 1) };
}

function answerOf(action: Judgement, view: QuestionView, selection: Selection | null): Answer | undefined {
  const { card, question } = view;
  const judged = isJudged(question);
  switch (action) {
    case 'yes':
    case 'skip':
      return { answer: action };
    case 'trust':
    case 'trust-file':
      return { answer: 'trust', scope: action === 'trust' ? 'predicate' : 'file' };
    case 'no':
      if (question.kind === 'print' && blamesText(card, selection)) return onText(card, selection, 'wrong');
      return withMark('no', card.rows, judged ? selection : null);
    case 'bad-call': {
      // Where there is no answer, the rows are those of the call, and any of them can be at fault.
      const rows = judged ? card.rows : card.rows.map((row) => ({ ...row, role: 'input' as const }));
      return withMark('bad-call', rows, selection);
    }
    case 'marked':
      return selection ? answerOf(blames(view, selection), view, selection) : undefined;
  }
}
