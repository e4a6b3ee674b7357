import { count } from '../../session/view/text.js';
import type { Share, SliceSize } from '../../slice/size.js';

const share = ({ inSlice, total }: Share, noun: string): string =>
  `${inSlice.toLocaleString('en-US')} of ${count(total, noun)}`;

/** `inProgram`: the size counts clauses, as the slice has no one tree. */
export const describeSize = ({ nodes, positions }: SliceSize, inProgram: boolean): string =>
  `${share(nodes, inProgram ? 'clause' : 'call')}, ${share(positions, 'argument')}`;
