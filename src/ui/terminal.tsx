/** Shows an Ink element on the whole of the terminal's alternate screen, and always gives the terminal back. */
import { Writable } from 'node:stream';
import { render } from 'ink';
import type { ReactNode } from 'react';
import { wantsColour } from './paint.js';
import { Colour, type Size } from './panes/lines.js';

/** The alternate screen, no cursor, and no wrapping at the margin. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l';
const LEAVE = '\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l';
const SIGNALS = ['SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export interface FullScreen {
  /** Settles when Ink has stopped: rejects if a component threw. */
  exited: Promise<unknown>;
  /** Lends the terminal to something that blocks until it is done, such as an editor. */
  lend<T>(borrower: () => T): T;
  close(): void;
}

const sizeNow = (): Size => ({ width: process.stdout.columns || 80, height: process.stdout.rows || 24 });

/**
 * Takes whole frames from Ink and writes the rows that changed. Ink's own painter would wipe the scrollback for
 * a frame as tall as the terminal, and shows nothing when CI is set.
 */
class Painter extends Writable {
  private frame: string[] = [];
  private shown: string[] = [];
  private active = false;

  get columns(): number {
    return sizeNow().width;
  }

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    this.frame = chunk.toString().split('\n');
    this.paint();
    done();
  }

  enter(): void {
    this.active = true;
    process.stdout.write(ENTER);
    this.repaint();
  }

  leave(): void {
    if (this.active) process.stdout.write(LEAVE);
    this.active = false;
  }

  repaint(): void {
    this.shown = [];
    this.paint();
  }

  private paint(): void {
    if (!this.active) return;
    const rows = Array.from({ length: sizeNow().height }, (_, row) => this.frame[row] ?? '');
    const changes = rows.map((text, row) =>
      text === this.shown[row] ? '' : `\x1b[${row + 1};1H\x1b[2K${text}`,
    );
    this.shown = rows;
    process.stdout.write(changes.join(''));
  }
}

/** `draw` is called again when the terminal is resized. Ctrl-C comes as a key. */
export async function showFullScreen(draw: (size: Size) => ReactNode): Promise<FullScreen> {
  // Straight after an inquirer prompt, Ink would find standard input paused and exit.
  await new Promise(setImmediate);
  const painter = new Painter();
  const element = () => <Colour value={wantsColour(process.stdout)}>{draw(sizeNow())}</Colour>;
  painter.enter();
  process.once('exit', restore);
  const ink = render(element(), {
    stdout: painter as unknown as NodeJS.WriteStream,
    debug: true,
    exitOnCtrlC: false,
    patchConsole: false,
  });
  process.stdout.on('resize', redraw);
  // Ink's own listener, which runs after this one, ends the process if nobody else is listening.
  for (const signal of SIGNALS) process.prependOnceListener(signal, restore);

  function redraw() {
    ink.rerender(element());
    painter.repaint();
  }

  function restore() {
    painter.leave();
  }

  return {
    exited: ink.waitUntilExit(),
    lend(borrower) {
      painter.leave();
      process.stdin.setRawMode(false);
      try {
        return borrower();
      } finally {
        process.stdin.setRawMode(true);
        painter.enter();
      }
    },
    close() {
      restore();
      ink.unmount();
      process.stdout.off('resize', redraw);
      for (const event of [...SIGNALS, 'exit']) process.off(event, restore);
    },
  };
}
