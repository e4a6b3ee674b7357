import type { Proof } from '../../tree/run.js';
import { showFullScreen } from '../terminal.js';
import { Explorer } from './explorer.js';
import type { Start } from './state.js';

/** Shows the explorer until the user quits it. */
export async function explore(proof: Proof, goal: string, start: Start): Promise<void> {
  let onQuit = () => {};
  const quit = new Promise<void>((resolve) => (onQuit = resolve));
  const screen = await showFullScreen((size) => (
    <Explorer proof={proof} goal={goal} start={start} onQuit={onQuit} {...size} />
  ));
  try {
    await Promise.race([quit, screen.exited]);
  } finally {
    screen.close();
  }
}
