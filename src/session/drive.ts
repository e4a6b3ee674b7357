/** Front ends with no screen. */
import type { Oracle } from '../diagnose/question.js';
import type { Command } from './commands.js';
import type { Session } from './session.js';
import type { View } from './state.js';

/** Takes a session to its end, with `reply` giving a command for each view. If that throws, the session ends. */
export async function drive<Result>(
  session: Session<Result>,
  reply: (view: View) => Command | Promise<Command>,
): Promise<Result> {
  try {
    for (let view = await session.next(); view; view = await session.next()) session.send(await reply(view));
  } catch (error) {
    session.cancel(error);
  }
  return session.result;
}

/** For `drive`: an oracle in the person's place. It does not pick a test or a symptom. */
export const answering =
  (oracle: Oracle) =>
  async (view: View): Promise<Command> => {
    if (view.kind === 'verdict') return { action: (await oracle.review?.(view.diagnosis)) ?? 'accept' };
    if (view.kind !== 'question') return { action: 'quit' };
    const reply = await oracle.ask(view.question, view.situation);
    if ('answer' in reply) return { action: 'answer', answer: reply };
    if (reply.command === 'pass') return answering(oracle)(view);
    return reply.command === 'ask' ? { action: 'ask', node: reply.node } : { action: reply.command };
  };
