/** Whether a call prints what it prints in the reference. */
import type { Answer } from '../diagnose/question.js';
import type { Symptom } from '../diagnose/verdict.js';
import { printsClaim } from '../engine/compare.js';
import { indicatorOf, type Program, subterms } from '../program/program.js';
import { mayPrint, type Printed } from '../tree/printing.js';
import type { Behaviour, Run } from '../tree/run.js';
import { differenceOf, markBetween, steady } from '../tree/text-mark.js';
import type { ReferenceCalls } from './reference-calls.js';

const SKIP: Answer = { answer: 'skip' };

/** A right text that is longer than this is not passed on. */
const LONGEST_TOLD = 2000;

const CLOCKS = /^(statistics\/[02]|time\/1|get_time\/1|cputime\/0|realtime\/0)$/;

/** A variable's number can be longer in one run than in another, and leave less of its column to fill. */
const unpadded = (text: string | null): string | undefined => text?.replace(/(?<!\w)_ +/g, '_');

const readsClock = ({ clauses }: Program): boolean =>
  clauses.some(({ goals }) =>
    goals.some(
      ({ role, term }) =>
        role !== 'call' && role !== 'unify' && subterms(term).some((each) => CLOCKS.test(indicatorOf(each))),
    ),
  );

export async function judgePrinted(
  calls: ReferenceCalls,
  behaviour: Behaviour,
  printed: Printed,
): Promise<Answer> {
  const claim = await printsClaim(behaviour, printed.column);
  const own = claim && (await calls.compare(claim));
  if (!own) return SKIP;
  const { text } = printed;
  const right = steady(own.text);
  const stops = own.ending === 'halt' || own.ending === 'error';
  const isCut = behaviour.ending === 'unfinished' || behaviour.ending === 'error';
  if (stops ? !isCut && own.ending === 'error' : own.ending !== 'more' && own.ending !== 'exhausted')
    return SKIP;
  if (unpadded(text) === unpadded(right) && stops === isCut) return { answer: 'yes' };
  const mark = differenceOf(text, right) ?? (stops !== isCut && markBetween(text, 'missing', text.length, 0));
  if (!mark) return { answer: 'yes' };
  if (readsClock(calls.reference.program) || unpadded(await printed.alone(behaviour)) !== unpadded(text))
    return SKIP;
  return { answer: 'no', printed: mark, ...(right.length <= LONGEST_TOLD && { expectedText: right }) };
}

/** The symptom, if the goal prints something else than in the reference; or why the two could not be compared. */
export async function printedWrongly(calls: ReferenceCalls, run: Run): Promise<Symptom | string | null> {
  const { program } = calls.reference;
  if (run.output === '' && !program.clauses.some(({ goals }) => goals.some(mayPrint))) return null;
  const behaviour = await run.inspect(0, { answers: run.answer, most: 0 });
  const text = steady(run.output);
  const alone = async (seen: Behaviour) => (await (await run.printing())?.printedBy(0).alone(seen)) ?? null;
  const judged = await judgePrinted(calls, behaviour, { text, column: 0, alone });
  if (judged.answer === 'no') return { kind: 'output', mark: judged.printed };
  return judged.answer === 'yes' ? null : 'What the goal prints could not be compared with the reference.';
}
