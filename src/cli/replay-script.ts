/** Replays one script. */
import { diagnose, symptomOf } from '../diagnose/diagnose.js';
import type { Oracle, Question } from '../diagnose/question.js';
import type { Diagnosis } from '../diagnose/verdict.js';
import { ReferenceOracle } from '../oracle/reference.js';
import { SavedOracle } from '../oracle/saved.js';
import { TestSuite } from '../oracle/tests.js';
import { WhittleError } from '../program/errors.js';
import { checkMark } from '../script/check-mark.js';
import { Notebook } from '../script/notebook.js';
import { ScriptFile } from '../script/script-file.js';
import type { Script } from '../script/script.js';
import { expectationOf, meets } from '../script/sites.js';
import { misfit, statementOf } from '../script/symptom.js';
import type { Run } from '../tree/run.js';
import { type Complaint, type Frontend, openScreen } from '../ui/index.js';
import type { RunOptions } from './options.js';
import { given, type SearchOptions } from './plan.js';
import { loadPrograms, type Programs } from './programs.js';
import { noDiagnosis, withoutSymptom } from './report.js';
import { interrupt } from './signals.js';

export interface ReplayOptions extends RunOptions, SearchOptions {
  step?: boolean;
  fill?: boolean;
  /** Do not print the load warnings. */
  quiet?: boolean;
}

export interface Replay {
  script: Script;
  run: Run;
  diagnosis: Diagnosis;
  /** The first question that the script could not answer. */
  unanswered: Question | null;
  /** The user quit while it played on the screen. */
  left: boolean;
  ok: boolean;
}

/** A loop or an error can come on backtracking. It is looked for among this many answers. */
const MOST_ANSWERS = 100;

const statesSymptom = ({ symptom }: Script): boolean => symptom !== undefined && symptom.kind !== 'none';

export async function replayScript(path: string, options: ReplayOptions): Promise<Replay> {
  const file = ScriptFile.read(path);
  const { strategy, slice, confirm, maxCalls, maxSeconds, fill, quiet } = options;
  const script = { ...file.script, ...given({ strategy, slice, confirm, maxCalls, maxSeconds }) };
  if (fill && !script.reference)
    throw new WhittleError('--fill needs a "reference FILE" line in the script.', { file: path });

  let frontend: Frontend | undefined;
  const programs = await loadPrograms(
    script,
    { engine: options.engine, withReference: fill || !statesSymptom(script) },
    { keepStdin: true, quiet, onProgress: (calls) => frontend?.onProgress(calls) },
  );
  try {
    if (options.step) frontend = await openScreen();
    frontend?.signal.addEventListener('abort', interrupt);
    frontend?.busy(`Running ${script.goal}`);
    return await play(script, programs, fill ? new Notebook(file.script, file) : null, frontend);
  } catch (error) {
    // A bad goal or mark is a fault of the script.
    if (error instanceof WhittleError && error.name === 'WhittleError' && !error.place)
      throw new WhittleError(error.message, { file: path });
    throw error;
  } finally {
    await frontend?.close();
    await programs.close();
  }
}

async function play(
  script: Script,
  programs: Programs,
  filling: Notebook | null,
  frontend?: Frontend,
): Promise<Replay> {
  const reference = programs.reference && new ReferenceOracle(programs.reference, { marks: script.marks });
  const evidence = script.tests ? await (await TestSuite.run(programs.loaded)).evidence() : {};
  const first = await programs.loaded.run(script.goal, { answer: script.answer });
  const { run, symptom } = await complaintOf(script, first, reference);
  const judge = (diagnosis: Diagnosis, unanswered: Question | null = null, left = false): Replay => {
    const met = script.expect ? meets(diagnosis.verdict, script.expect) : diagnosis.verdict !== null;
    return { script, run, diagnosis, unanswered, left, ok: met && !unanswered && !left };
  };
  if (symptom.kind === 'none') return judge(withoutSymptom(run, reference !== null));
  const change = statesSymptom(script) && misfit(run, symptom, script.gave);
  if (change) return judge(noDiagnosis(symptomOf(run)?.kind ?? 'none', change));
  if (symptom.kind === 'wrong' && symptom.mark) checkMark(run, symptom.mark);
  if (!statesSymptom(script)) filling?.update(statementOf(run, symptom));

  const saved = new SavedOracle(script, filling && reference ? { fallback: reference, inTurn: true } : {});
  const shown = frontend?.play(run, saved) ?? saved;
  let quit = false;
  const oracle: Oracle = {
    async ask(question, situation) {
      const reply = await shown.ask(question, situation);
      quit = 'command' in reply && reply.command === 'quit';
      return reply;
    },
    review: shown.review?.bind(shown),
  };
  const { strategy, slice, confirm } = script;
  const certain = confirm && script.reference !== undefined;
  const diagnosis = await diagnose(run, symptom, oracle, {
    strategy,
    slice,
    confirm,
    certain,
    ...evidence,
    onAnswer: filling?.onAnswer,
  });
  if (!script.expect && diagnosis.verdict) filling?.update({ expect: expectationOf(diagnosis.verdict) });
  return judge(diagnosis, saved.unanswered, quit && !saved.unanswered);
}

async function complaintOf(script: Script, run: Run, reference: ReferenceOracle | null): Promise<Complaint> {
  if (script.symptom && statesSymptom(script)) {
    const { symptom } = script;
    const endsBadly = symptom.kind === 'loop' || symptom.kind === 'error';
    if (!endsBadly || script.answer || run.outcome.kind !== 'answer') return { run, symptom };
    const later = await run.seek(MOST_ANSWERS);
    return { run: misfit(later, symptom) ? run : later, symptom };
  }
  if (reference) return reference.findSymptom(run);
  if (script.symptom && !misfit(run, script.symptom)) return { run, symptom: script.symptom };
  return { run, symptom: symptomOf(run) ?? { kind: 'wrong' } };
}
