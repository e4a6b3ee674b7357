/**
 * A worker on a `file:` page cannot block, so the engine cannot wait for the answer when it asks something in the
 * middle of a request, such as the text of a file. It is told `false`, the rest of that attempt is thrown away, and
 * when the answer comes the request is made again, with the answers so far. The host hears each message once.
 */

/** The messages that the engine waits for an answer to. */
const ASKING = ['source', 'command'];
const ENDING = ['reply', 'fault'];
const LONGEST_TAG = 16;

export class Attempts {
  private request: string | null = null;
  private answers: string[] = [];
  /** How many of the answers this attempt has taken. */
  private taken = 0;
  private abandoned = false;
  /** Whether the host is to hear the message that is being written. */
  private heard = true;

  constructor(private readonly toEngine: (text: string) => void) {}

  /** A request or an answer, from the host. The engine must be idle, and is then to be run. */
  receive(text: string): void {
    if (this.request === null) [this.request, this.answers] = [text, []];
    else this.answers.push(text);
    this.taken = 0;
    this.abandoned = false;
    this.toEngine(this.request);
  }

  /** Whether these bytes from the engine go to the host. It flushes each message, so each starts a piece. */
  passes(bytes: Uint8Array): boolean {
    const tag = /^\n@(\w+) /.exec(String.fromCharCode(...bytes.subarray(0, LONGEST_TAG)))?.[1];
    if (!tag) return this.heard;
    const ends = ENDING.includes(tag);
    this.heard = !this.abandoned && (ends || this.taken === this.answers.length);
    if (ends && this.heard) this.request = null;
    if (ASKING.includes(tag)) {
      this.abandoned ||= this.taken === this.answers.length;
      this.toEngine(this.abandoned ? 'false.\n' : this.answers[this.taken++]);
    }
    return this.heard;
  }
}
