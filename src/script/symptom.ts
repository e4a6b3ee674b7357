/** How a script states its symptom, and whether a run still shows it. */
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { pastItsAnswers } from '../diagnose/nodes/index.js';
import { quoted } from '../diagnose/questions.js';
import type { Symptom } from '../diagnose/verdict.js';
import type { Run } from '../tree/run.js';
import { steady } from '../tree/text-mark.js';
import { keyOf } from './prolog-text.js';
import type { Settings } from './script.js';

const LONGEST_ANSWER = 200;
const HASHED = 100_000;

/** An answer of the goal as the top level shows it. */
export function answerLine({ bindings, constraints }: Run): string {
  return [...bindings.map(({ name, text }) => `${name} = ${text}`), ...constraints].join(', ') || 'true';
}

/** A long answer is cut short and ends in a hash. */
function answerText(run: Run): string {
  const text = answerLine(run);
  if (text.length <= LONGEST_ANSWER) return text;
  const hash = bytesToHex(sha256(utf8ToBytes(keyOf(text.slice(0, HASHED)))));
  return `${text.slice(0, LONGEST_ANSWER)}... #x${hash.slice(0, 8)}`;
}

/** What a script keeps of a run, to tell whether the program has changed since. */
async function givenBy(run: Run, { kind }: Symptom): Promise<string | undefined> {
  if (kind === 'output') return `printed(${quoted(steady(run.output))})`;
  if (kind !== 'missing') return answerText(run);
  const last = await pastItsAnswers(run);
  // How far a run gets before a limit can vary.
  return last.outcome.kind === 'limit' ? undefined : `answers(${last.answers})`;
}

/** The symptoms that a run shows whatever it gives. */
const JUDGED: Symptom['kind'][] = ['wrong', 'missing', 'output'];

export const statementOf = async (
  run: Run,
  symptom: Symptom,
): Promise<Pick<Settings, 'answer' | 'gave' | 'symptom'>> => ({
  answer: run.answer > 1 ? run.answer : undefined,
  gave: JUDGED.includes(symptom.kind) ? await givenBy(run, symptom) : undefined,
  symptom,
});

/** What the goal did, to follow "the goal". */
export function describeOutcome(run: Run): string {
  const { outcome, answers } = run;
  switch (outcome.kind) {
    case 'answer':
      return `gives ${answerText(run)}`;
    case 'failure':
      return answers === 0 ? 'fails' : `has only ${answers} answer${answers === 1 ? '' : 's'}`;
    case 'error':
      return `raises ${outcome.error.term}`;
    case 'halt':
      return `calls halt(${outcome.status})`;
    case 'limit':
      if (outcome.limit === 'request') return 'was stopped before it ended';
      return outcome.limit === 'loop' ? 'loops' : `runs past its limit on ${outcome.limit}`;
  }
}

const CLAIMS: Record<Symptom['kind'], { outcomes: Run['outcome']['kind'][]; claim: string }> = {
  wrong: { outcomes: ['answer'], claim: 'gives a wrong answer' },
  missing: { outcomes: ['answer', 'failure'], claim: 'lacks an answer' },
  duplicate: { outcomes: ['answer'], claim: 'repeats an answer' },
  choice: { outcomes: ['answer'], claim: 'leaves a choice point' },
  output: { outcomes: ['answer', 'failure', 'halt', 'error'], claim: 'prints the wrong text' },
  error: { outcomes: ['error'], claim: 'raises an error' },
  loop: { outcomes: ['limit'], claim: 'does not end' },
  slow: { outcomes: ['answer', 'failure', 'limit'], claim: 'is slow' },
  none: { outcomes: ['answer', 'failure'], claim: 'runs well' },
};

/** Why the run does not show the symptom that the script states; null if it can. */
export async function misfit(run: Run, symptom: Symptom, gave?: string): Promise<string | null> {
  const { outcomes, claim } = CLAIMS[symptom.kind];
  const fits = outcomes.includes(run.outcome.kind);
  if (fits && (gave === undefined || keyOf(gave) === keyOf((await givenBy(run, symptom)) ?? gave)))
    return null;
  if (fits && symptom.kind === 'output')
    return 'The goal no longer prints the text that the script is about.';
  if (fits && symptom.kind === 'missing')
    return 'The goal no longer has the answers that the script is about.';
  return `The script says that the goal ${fits ? `gives ${gave}` : claim}, but it ${describeOutcome(run)}.`;
}
