import type { Diagnosis } from '../../diagnose/verdict.js';
import { promptOf } from './prompts.js';
import { describeOutcome } from '../../script/symptom.js';
import type { Run } from '../../tree/run.js';
import { answerText } from './exchange.js';
import { withReading } from './reading.js';
import { clip } from './text.js';

/** The most cells that one line of a transcript takes. */
const LONGEST_LINE = 600;

/** The goal, then each question with its answer. */
export function transcript(run: Run, { questions }: Diagnosis): string[] {
  const asked = questions.flatMap(({ question, answer }, index) => {
    const label = `${index + 1}. `;
    return [
      label + withReading(question.text, question),
      `${' '.repeat(label.length)}${promptOf(question)} ${answerText(answer)}`,
    ];
  });
  const lines = [
    `?- ${run.goal}`,
    `The goal ${describeOutcome(run)}.`,
    ...(asked.length > 0 ? [''] : []),
    ...asked,
  ];
  return lines.map((line) => clip(line, LONGEST_LINE));
}
