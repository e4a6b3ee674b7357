/** Going through a goal's answers with the person until one of them is at fault. */
import { symptomOf } from '../../diagnose/diagnose.js';
import type { Symptom } from '../../diagnose/verdict.js';
import { rulesOf } from '../../program/chr.js';
import { answerLine } from '../../script/symptom.js';
import { earlierOf } from '../../tree/repeats.js';
import { isBoggedDown, LONG_RUN } from '../../tree/rework.js';
import type { Run } from '../../tree/run.js';
import type { TextMark } from '../../tree/text-mark.js';
import { type Command, offer } from '../commands.js';
import type { Complaint } from '../complaint.js';
import { isUserError } from '../errors.js';
import type { Stage } from '../stage.js';
import type { SymptomView } from '../state.js';
import { endedCard, goalText, lastCard, type Selection, symptomCard } from '../view/card.js';
import { answerExcerpt } from '../view/excerpt.js';
import { blamesText, onText } from '../view/marking.js';
import { pathOf } from '../view/term.js';

type Reply = Symptom | 'next' | 'previous' | 'quit';

/**
 * Null if the person quits. A run that gave no answer is asked about only for its text: if it halts, or if it fails
 * and there `isSomeone` at the keyboard.
 */
export async function chooseSymptom(stage: Stage, first: Run, isSomeone = false): Promise<Complaint | null> {
  const evident = symptomOf(first);
  const { kind } = first.outcome;
  if (evident && first.output !== '' && (kind === 'halt' || (kind === 'failure' && isSomeone))) {
    const actions = ['yes', 'no', 'marked', 'extra', 'missing', 'complain', 'quit'] as const;
    const reply = await ask(stage, { ...viewOf(first, [], false), card: endedCard(first), actions });
    return reply === 'quit' ? null : { run: first, symptom: typeof reply === 'string' ? evident : reply };
  }
  if (evident) return complaintOf(first, evident);
  let run = first;
  let earlier: string[] = [];
  let last = false;
  for (;;) {
    const reply = await ask(stage, viewOf(run, earlier, last, await storeOf(run)));
    if (reply === 'quit') return null;
    if (typeof reply !== 'string') {
      const back = reply.kind === 'duplicate' ? sinceRepeat(run, earlier, last) : 0;
      return { run: await run.seek(run.answer - back), symptom: reply };
    }
    if (reply === 'previous') {
      if (last) last = false;
      else [run, earlier] = [await run.seek(run.answer - 1), earlier.slice(0, -1)];
    } else {
      if (last) return { run, symptom: { kind: 'none' } };
      const next = await run.seek(run.answer + 1);
      const symptom = symptomOf(next);
      if (next.outcome.kind === 'failure') last = true;
      else if (symptom) return complaintOf(next, symptom);
      else [run, earlier] = [next, [...earlier, answerLine(run)]];
    }
  }
}

const complaintOf = async (run: Run, symptom: Symptom): Promise<Complaint> => ({
  run,
  symptom: (await isBoggedDown(run)) ? { kind: 'slow' } : symptom,
});

/** How many answers have come since the repeat that is meant: the one being judged if it is one, or else the first. */
function sinceRepeat(run: Run, earlier: string[], last: boolean): number {
  const repeats = earlierOf([...earlier, answerLine(run)]);
  return !last && repeats.at(-1) ? 0 : earlier.length - repeats.findIndex(Boolean);
}

/** The CHR constraints that an answer leaves, which are as much a part of it as its bindings. */
async function storeOf({ program, proof }: Run): Promise<string[]> {
  const visit = rulesOf(program).length > 0 ? await proof?.visit(0) : null;
  return visit?.answer?.changes ?? [];
}

function viewOf(run: Run, earlier: string[], last: boolean, store: string[] = []): SymptomView {
  const answers = [...earlier, answerLine(run)];
  const card = last ? lastCard(run, answers) : symptomCard(run, answers, store);
  const duplicate = earlierOf(answers).some(Boolean);
  const optional = offer({
    marked: card.rows.length || card.printout,
    extra: card.printout,
    undo: last || run.answer > 1,
    duplicate,
    slow: !last && run.calls >= LONG_RUN,
  });
  const actions = ['yes', 'no', 'missing', 'expect', 'complain', 'quit', ...optional] as const;
  return { kind: 'symptom', run, card, last, source: answerExcerpt(run), actions };
}

const ask = (stage: Stage, view: SymptomView): Promise<Reply> =>
  stage.present(view, async (command) => {
    const reply = replyOf(command, view);
    const expected = typeof reply === 'object' && reply.kind === 'missing' && reply.expected;
    const problem = expected && (await problemWith(view.run, expected));
    return problem ? stage.tell(problem) : reply;
  });

function replyOf(command: Command, { run, last, card }: SymptomView): Reply | undefined {
  const output = (fault: TextMark['fault'], selection?: Selection | null): Symptom => {
    const mark = onText(card, selection, fault).printed;
    return { kind: 'output', ...(mark.from && { mark }) };
  };
  switch (command.action) {
    case 'yes':
      return 'next';
    case 'undo':
      return 'previous';
    case 'slow':
      return { kind: 'slow' };
    case 'complain':
      return command.symptom;
    case 'extra':
      return output('extra', command.selection);
    case 'missing':
      if (command.selection?.spot || run.outcome.kind === 'halt') return output('missing', command.selection);
      return { kind: 'missing' };
    case 'duplicate':
      return { kind: command.action };
    case 'expect':
      return { kind: 'missing', expected: goalText(command.text) };
    case 'no':
    case 'marked': {
      const { action, selection } = command;
      if (last) return { kind: 'missing' };
      if ((selection || action === 'no') && blamesText(card, selection ?? null))
        return output('wrong', selection);
      if (!selection) return action === 'no' ? { kind: 'wrong' } : undefined;
      const { name, value } = run.bindings[selection.row];
      return { kind: 'wrong', mark: { variable: name, path: pathOf(value, selection.steps) } };
    }
    default:
      return 'quit';
  }
}

/** Why `expected` cannot be an answer of the goal, if it cannot. */
async function problemWith(run: Run, expected: string): Promise<string | null> {
  try {
    return (await run.narrow(0, expected)) ? null : 'That is not the goal with values for its variables.';
  } catch (error) {
    if (isUserError(error)) return error.message;
    throw error;
  }
}
