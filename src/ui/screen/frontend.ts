/** The Frontend of the full screen. It only puts views in the store; `app.tsx` draws them. */
import type { Answer, Oracle, Question, Situation } from '../../diagnose/question.js';
import type { Run } from '../../tree/run.js';
import { questionCard } from '../card.js';
import type { Frontend } from '../frontend.js';
import { chooseSymptom } from '../symptom.js';
import { personOf, type Dialogue } from '../person.js';
import type { Store } from './store.js';

/** What the screen needs from the terminal that it is on. */
export interface Host {
  edit: Dialogue['edit'];
  close(): Promise<void>;
}

export function screenFrontend(store: Store, host: Host): Frontend {
  const tell = (message: string) => store.dispatch({ type: 'tell', message });

  const show = (run: Run, question: Question, situation: Situation, played: Answer | null) =>
    store.present({
      kind: 'question',
      run,
      program: situation.proof?.tree.program ?? run.program,
      question,
      situation,
      slice: situation.slice(),
      card: questionCard(question, run.program),
      played,
    });

  const dialogue = (run: Run): Dialogue => ({
    ask: (question, situation) => show(run, question, situation, null),
    choose: (diagnosis, actions) => store.present({ kind: 'verdict', run, diagnosis, actions }),
    tell,
    edit: host.edit,
  });

  const play = (run: Run, oracle: Oracle): Oracle => ({
    async ask(question, situation) {
      const answer = await oracle.ask(question, situation);
      return 'command' in answer ? answer : show(run, question, situation, answer);
    },
    async review(diagnosis) {
      const review = (await oracle.review?.(diagnosis)) ?? 'accept';
      if (review !== 'accept') tell(`The script goes on from here: ${review}.`);
      await store.present({ kind: 'verdict', run, diagnosis, actions: ['accept'] });
      return review;
    },
  });

  return {
    signal: store.signal,
    onProgress: (calls) => store.dispatch({ type: 'progress', calls }),
    busy: (doing) => store.dispatch({ type: 'busy', doing }),
    warn: (warnings) => store.dispatch({ type: 'warn', warnings }),
    tell,
    async pickTest(tests) {
      const picked = await store.present({ kind: 'tests', tests });
      return picked === 'quit' ? null : picked;
    },
    chooseSymptom: (run) => chooseSymptom(run, (offer) => store.present({ kind: 'symptom', ...offer })),
    person: (run, options) => personOf(dialogue(run), options),
    play,
    close: () => host.close(),
  };
}
