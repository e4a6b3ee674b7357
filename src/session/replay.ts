/** A session in which a script gives the answers. */
import { diagnose, symptomOf } from '../diagnose/diagnose.js';
import { MOST_ANSWERS } from '../diagnose/nodes/index.js';
import type { Oracle, Question } from '../diagnose/question.js';
import type { Verdict } from '../diagnose/verdict.js';
import type { ReferenceOracle } from '../oracle/reference.js';
import { asReleased } from '../oracle/saved-released.js';
import { SavedOracle, type SavedOptions } from '../oracle/saved.js';
import { WhittleError } from '../program/errors.js';
import type { Files } from '../program/files.js';
import { askerOf } from '../repair/questions.js';
import { checkMark } from '../script/check-mark.js';
import { ScriptFile } from '../script/script-file.js';
import type { Script } from '../script/script.js';
import { expectationOf, meets } from '../script/sites.js';
import { misfit, statementOf } from '../script/symptom.js';
import { checkTextMark } from '../tree/text-mark-syntax.js';
import type { Run } from '../tree/run.js';
import { steady } from '../tree/text-mark.js';
import { type Complaint, noDiagnosis, withoutSymptom } from './complaint.js';
import { mend, savedFirst } from './mending.js';
import { Notebook } from './notebook.js';
import { given, type SearchOptions } from './plan.js';
import { Session } from './session.js';
import type { Stage } from './stage.js';
import { played } from './steps/person.js';
import type { Report } from './view/blocks.js';
import { type Running, type Surroundings, Workspace } from './workspace.js';

export interface ReplayOptions extends Omit<Running, 'input'>, SearchOptions {
  /** Show each answer, and wait for `next`. Without it, the session waits for no command. */
  step?: boolean;
  /** Have the script's reference answer what the script cannot, and save that. */
  fill?: boolean;
  /** False leaves out the search for a cause and fixes. */
  fix?: boolean;
}

export interface Replay {
  script: Script;
  run: Run;
  diagnosis: Report;
  /** The first question that the script could not answer. */
  unanswered: Question | null;
  /** The person quit while it was played. */
  left: boolean;
  ok: boolean;
}

const statesSymptom = ({ symptom }: Script): boolean => symptom !== undefined && symptom.kind !== 'none';

export function replaySession(
  surroundings: Surroundings,
  path: string,
  options: ReplayOptions,
): Session<Replay> {
  const { host } = surroundings;
  const file = ScriptFile.read(host, path);
  const { strategy, slice, confirm, maxCalls, maxSeconds, engine, fill } = options;
  const script = { ...file.script, ...given({ strategy, slice, confirm, maxCalls, maxSeconds }) };
  if (fill && !script.reference)
    throw new WhittleError('--fill needs a "reference FILE" line in the script.', { file: path });
  const filling = fill ? new Notebook(host, file.script, file) : null;

  return new Session(async (stage) => {
    const withReference = fill || !statesSymptom(script);
    const workspace = await Workspace.open(stage, surroundings, script, { engine, withReference });
    try {
      return await play(host, script, workspace, filling, stage, options);
    } catch (error) {
      // A bad goal or mark is a fault of the script.
      if (error instanceof WhittleError && error.name === 'WhittleError' && !error.place)
        throw new WhittleError(error.message, { file: path });
      throw error;
    } finally {
      await workspace.close();
    }
  }, surroundings.signal);
}

async function play(
  files: Files,
  script: Script,
  workspace: Workspace,
  filling: Notebook | null,
  stage: Stage,
  { step, fix = true }: ReplayOptions,
): Promise<Replay> {
  const { reference, evidence } = workspace;
  const complaint = await complaintOf(script, await workspace.run(script.answer), reference);
  const { run, symptom } = complaint;
  const judge = (diagnosis: Report, unanswered: Question | null = null, left = false): Replay => {
    const met = script.expect ? meets(files, diagnosis.verdict, script.expect) : diagnosis.verdict !== null;
    return { script, run, diagnosis, unanswered, left, ok: met && !unanswered && !left };
  };
  if (symptom.kind === 'none') return judge(withoutSymptom(complaint, reference !== null));
  const change = statesSymptom(script) && (await misfit(run, symptom, script.gave));
  if (change) return judge(noDiagnosis(symptomOf(run)?.kind ?? 'none', change));
  if (symptom.kind === 'wrong' && symptom.mark) checkMark(run, symptom.mark);
  if (symptom.kind === 'output' && symptom.mark) checkTextMark(steady(run.output), symptom.mark);
  if (!statesSymptom(script)) filling?.update(await statementOf(run, symptom));

  const { strategy, slice, confirm, expect } = script;
  const certain = confirm && script.reference !== undefined;
  const expects = (verdict: Verdict | null): boolean => !!expect && meets(files, verdict, expect);
  const hear = async (options: SavedOptions) => {
    const saved = new SavedOracle(script, { files, ...options });
    const shown = step ? played(stage, run, saved) : saved;
    let quit = false;
    const oracle: Oracle = {
      async ask(question, situation) {
        const reply = await shown.ask(question, situation);
        quit = 'command' in reply && reply.command === 'quit';
        return reply;
      },
      review: shown.review.bind(shown),
    };
    const search = { strategy, slice, confirm, certain, ...evidence, expects, onAnswer: filling?.onAnswer };
    return { saved, diagnosis: await diagnose(run, symptom, oracle, search), quit };
  };
  let heard = await hear(filling && reference ? { fallback: reference, inTurn: true } : {});
  // The answers of an older script are read less strictly, but only to come to the verdict that they had.
  const otherwise = asReleased(script.answers, run);
  if (expect && heard.saved.unanswered && otherwise(heard.saved.unanswered)) {
    const again = await hear({ otherwise });
    if (!again.saved.unanswered && expects(again.diagnosis.verdict)) heard = again;
  }
  const { saved, diagnosis, quit } = heard;
  if (!script.expect && diagnosis.verdict) filling?.update({ expect: expectationOf(diagnosis.verdict) });
  const fallback = filling && reference ? askerOf(reference) : undefined;
  const ask = savedFirst(saved.known, fallback, filling?.onFixAnswers);
  const mending = { workspace, complaint, exchanges: diagnosis.questions };
  const repair = fix
    ? await mend(mending, diagnosis, { ask, tell: (message) => stage.tell(message) })
    : undefined;
  return judge({ ...diagnosis, repair }, saved.unanswered, quit && !saved.unanswered);
}

async function complaintOf(script: Script, run: Run, reference: ReferenceOracle | null): Promise<Complaint> {
  if (script.symptom && statesSymptom(script)) {
    const { symptom } = script;
    const endsBadly = symptom.kind === 'loop' || symptom.kind === 'error';
    if (!endsBadly || script.answer || run.outcome.kind !== 'answer') return { run, symptom };
    // A loop or an error can come on backtracking.
    const later = await run.seek(MOST_ANSWERS);
    return { run: (await misfit(later, symptom)) ? run : later, symptom };
  }
  if (reference) {
    const found = await reference.findSymptom(run);
    // A script that says that nothing is wrong has no word on repeats or printing.
    const isContent = script.symptom?.kind === 'none' || script.expect?.kind === 'none';
    const isSlow = found.symptom.kind === 'slow';
    if (isSlow && found.run.outcome.kind === 'limit' && script.expect && script.expect.kind !== 'slow')
      return { ...found, symptom: { kind: 'loop' } };
    const isNew = found.symptom.kind === 'duplicate' || found.symptom.kind === 'output' || isSlow;
    return isContent && isNew ? { run, symptom: { kind: 'none' } } : found;
  }
  if (script.symptom && !(await misfit(run, script.symptom))) return { run, symptom: script.symptom };
  return { run, symptom: symptomOf(run) ?? { kind: 'wrong' } };
}
