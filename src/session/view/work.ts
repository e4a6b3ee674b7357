/** What is said while Whittle works. */
import type { Work } from '../state.js';
import { bindingsIn, keyName } from './keys.js';
import { count } from './text.js';

export const [STOP_KEY] = bindingsIn('work')[0].keys;

/** Such as `1,200,000 calls, 3 s`. The calls stand still while library code runs. Empty for brief work. */
export const soFar = ({ calls, seconds }: Work): string =>
  [...(calls > 0 ? [count(calls, 'call')] : []), ...(seconds > 0 ? [`${seconds} s`] : [])].join(', ');

/** The keys of a terminal that do something during the work, each with what it does. */
export const workKeys = (work: Work | null): [key: string, does: string][] => [
  ...(work?.stop ? [[keyName(STOP_KEY), work.stop] as [string, string]] : []),
  ['Ctrl-C', 'cancel'],
];
