/** Keeps what a diagnosis has been told, to write it as tests. */
import type { Answer, Exchange, Question } from '../diagnose/question.js';
import type { Diagnosis } from '../diagnose/verdict.js';
import type { LoadedProgram } from '../engine/load.js';
import { writeTests } from '../oracle/test-writer.js';
import type { TestComplaint } from '../oracle/tests.js';
import type { Complaint } from './complaint.js';
import type { NewTestFile } from './test-files.js';
import { count } from './view/text.js';

type Known = (question: Question) => Answer | undefined;

export class TestWriting {
  /** Answers from an earlier session, or from before an edit: a diagnosis lists only those that it asked for. */
  private readonly recalled = new Map<string, Exchange>();

  constructor(
    private readonly loaded: LoadedProgram,
    private readonly complaint: Complaint | TestComplaint,
  ) {}

  /** The same source of answers, with what it gives noted. */
  watch(known: Known): Known {
    return (question) => {
      const answer = known(question);
      if (answer) this.recalled.set(question.text, { question, answer });
      return answer;
    };
  }

  /** Every answer that a diagnosis rests on. */
  exchanges({ questions }: Diagnosis): Exchange[] {
    return [
      ...new Map([
        ...this.recalled,
        ...questions.map((each) => [each.question.text, each] as const),
      ]).values(),
    ];
  }

  /** Returns a sentence about what was written. */
  async write(file: NewTestFile, diagnosis: Diagnosis): Promise<string> {
    const { text, tests, faults, omitted } = await writeTests(this.loaded, {
      run: this.complaint.run,
      symptom: this.complaint.symptom,
      exchanges: this.exchanges(diagnosis),
      raises: 'result' in this.complaint && this.complaint.result.raises,
      unit: file.unit,
      program: file.pathTo(this.loaded.program.files[0].path),
    });
    file.write(text);
    const left = omitted > 0 ? ` ${count(omitted, 'answer')} could not be written; the file says why.` : '';
    return `Wrote ${count(tests, 'test')} to ${file.name}, of which ${faults} should fail until the fix.${left}`;
  }
}
