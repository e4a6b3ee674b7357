/** The children that printed, or may have had to: each is asked about with its text. */
import type { Printing, Stretch } from '../../tree/printing.js';
import type { CallId, Run } from '../../tree/run.js';
import { Lazy, listed, type Child, type Children, type Inquiry, type Node } from '../node.js';
import { detailsOf, printQuestion } from '../questions.js';
import { openCall } from './relied-on.js';

export interface Scene {
  inquiry: Inquiry;
  run: Run;
  printing: Printing;
}

/** A "no" with no mark of its own keeps to the `stretch` that led here. */
export function printNode(
  { inquiry, run, printing }: Scene,
  call: CallId,
  clause: number,
  stretch?: Stretch,
): Node {
  return {
    questions: new Lazy(async () => {
      const behaviour = await run.inspect(call, { most: 0 });
      const [first] = stretch?.pieces.filter((each) => printing.writersOf(each, call).length > 0) ?? [];
      const pieces = printing.piecesOf(call);
      const before = pieces.slice(0, Math.max(0, pieces.indexOf(first))).map(({ text }) => text);
      return [
        printQuestion(run.program, behaviour, printing.printedBy(call), before.join('').split('\n').length),
      ];
    }),
    open(exchange) {
      const { question, answer } = exchange;
      const { printed: text, mark, wrong } = detailsOf(exchange);
      const answers = question.kind === 'print' && !text && question.answers;
      if (answers && (mark || wrong || answers.kind !== 'answer' || question.printed.text === ''))
        return openCall(inquiry, run, question.behaviour, { question: answers, answer });
      const own = stretch?.pieces.filter((each) => printing.writersOf(each, call).length > 0) ?? [];
      const kept = stretch && own.length > 0 && !text?.from && { ...stretch, pieces: own };
      return inquiry.open('print', {
        run,
        call,
        stretch: kept || printing.stretchOf(call, text ?? { fault: 'wrong' }),
      });
    },
    reason: { kind: printing.printers.has(call) ? 'printed' : 'silent' },
    clause,
  };
}

/** The calls under one that led to the pieces of a stretch, as a forest. */
export function printersUnder(
  scene: Scene,
  top: CallId,
  stretch: Stretch,
): Children & { calls: Set<CallId> } {
  const { printers } = scene.printing;
  const clauses = new Map<CallId, number>();
  const below = new Map<CallId, CallId[]>([[top, []]]);
  for (const piece of stretch.pieces) {
    for (let at = piece as { call: CallId; clause: number }; at.call > top && !clauses.has(at.call);) {
      clauses.set(at.call, at.clause);
      at = printers.get(at.call)!.caller;
    }
  }
  for (const call of [...clauses.keys()].sort((a, b) => a - b)) {
    below.set(call, []);
    below.get(printers.get(call)!.caller.call)?.push(call);
  }
  const order: CallId[] = [];
  for (const pending = below.get(top)!.toReversed(); pending.length > 0;) {
    order.push(pending.pop()!);
    for (const call of below.get(order[order.length - 1])!.toReversed()) pending.push(call);
  }
  const sizes = new Map<CallId, number>();
  for (const call of order.toReversed())
    sizes.set(
      call,
      below.get(call)!.reduce((sum, each) => sum + sizes.get(each)!, 1),
    );
  const list = order.map((call): Child => {
    const clause = clauses.get(call)! < 0 ? printers.get(call)!.caller.clause : clauses.get(call)!;
    return { node: printNode(scene, call, clause, stretch), standing: 'suspect', clause };
  });
  return {
    ...listed(list),
    end: order.map((call, index) => index + sizes.get(call)!),
    calls: new Set(order),
  };
}
