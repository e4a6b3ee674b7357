/** Lets a person type a program's input while it runs. */
import type { Diagnostic } from '../program/errors.js';
import type { Listeners } from './connection.js';

/** Is given what the program has printed since the last line. Returns a line, or null to end the input. */
export type Keyboard = (printed: string) => Promise<string | null>;

export const NO_INPUT_FOR_DIRECTIVES: Diagnostic = {
  severity: 'warning',
  message:
    'A directive wanted input, and got none. Directives read only --input FILE; the goal can read the keyboard.',
  place: null,
};

/** The input of one goal's runs. It only ever grows, so that a run with more of it takes the same path. */
export class Conversation {
  private shown = '';

  constructor(
    public text: string,
    private keyboard: Keyboard | undefined,
    private readonly onTyped: (text: string) => void,
  ) {}

  /** Whether more can be typed. */
  get open(): boolean {
    return this.keyboard !== undefined;
  }

  /** Makes a run, and makes it again for as long as it ends for want of a line. */
  async hold<Reply>(run: (listeners: Listeners) => Promise<Reply>, log: Listeners['log']): Promise<Reply> {
    for (;;) {
      const wanted: string[] = [];
      let logged = '';
      const reply = await run({
        log: (text) => (logged = text),
        wantsLine: (printed) => wanted.push(printed),
        line: (printed) => this.type(printed),
      });
      if (wanted.length === 0) {
        log?.(logged);
        return reply;
      }
      await this.type(wanted[0]);
    }
  }

  /** Returns what was added to the text. */
  private async type(printed: string): Promise<string> {
    const line = await this.keyboard?.(printed.slice(printed.startsWith(this.shown) ? this.shown.length : 0));
    this.shown = printed;
    if (typeof line !== 'string') {
      this.keyboard = undefined;
      return '';
    }
    this.text += `${line}\n`;
    this.onTyped(this.text);
    return `${line}\n`;
  }
}
