import { count } from '../../session/view/text.js';
import type { Run } from '../../tree/run.js';

/** Why a run gave no answer, in a sentence; null if it gave one. */
export function describeOutcome({ outcome, answers, calls, limits }: Run): string | null {
  switch (outcome.kind) {
    case 'answer':
      return null;
    case 'failure':
      return answers > 0 ? `The goal has only ${count(answers, 'answer')}.` : 'The goal fails.';
    case 'error':
      return `The goal raises an error: ${outcome.error.message.trim()}`;
    case 'halt':
      return `The program calls halt(${outcome.status}).`;
    case 'limit':
      if (outcome.limit === 'loop') return 'The run was stopped: it would never end.';
      if (outcome.limit === 'request')
        return `The run was stopped after ${count(calls, 'call')}, as you asked.`;
      if (outcome.limit === 'calls')
        return `The run was stopped after ${count(limits.calls, 'call')}. --max-calls raises the limit.`;
      if (outcome.limit === 'seconds')
        return `The run was stopped after ${count(limits.seconds, 'second')}. --max-seconds raises the limit.`;
      return `The run was stopped at its limit of ${outcome.limit}.`;
  }
}
