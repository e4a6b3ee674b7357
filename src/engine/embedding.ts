/** Setting up SWI-Prolog compiled to WebAssembly, the same in a thread of Node's and in a browser's worker. */

type Transfer = (stream: unknown, heap: Int8Array, offset: number, length: number) => number;

/** What a goal that was called with `async` has come to. It has `resume` if it has yielded. */
export interface Yield {
  resume?(value: string): Yield;
  /** `idle` between requests. `poll` in a run, to let a worker read its messages: see `openBell`. */
  yield?: 'idle' | 'poll';
}

export interface OpenFile {
  path: string;
  flags: number;
  position: number;
}

export interface Wasm {
  /** The parts of Emscripten's file system that every host uses. */
  FS: {
    mkdirTree(path: string): void;
    writeFile(path: string, bytes: Uint8Array | string): void;
    readFile(path: string): Uint8Array;
    unlink(path: string): void;
    readdir(path: string): string[];
    open(path: string, flags: number): OpenFile;
    /** By descriptor. */
    streams: (OpenFile | null)[];
    makedev(major: number, minor: number): number;
    mkdev(path: string, device: number): void;
    registerDevice(device: number, operations: Record<string, Transfer>): void;
  };
  prolog: { call(goal: string): boolean; call(goal: string, options: { async: true }): Yield };
}

/** What `swipl-wasm` exports. */
export type Boot = (options: object) => Promise<Wasm>;

/** Paths inside the engine. */
export const RECORDER = '/.whittle/recorder';
export const SCRATCH = '/.whittle/scratch';
export const CHANNEL = '/dev/whittle';
const STAND_INS = '/.whittle/library';

/** `print` gets what the engine writes outside a run. `hooks` get its module, just before it starts. */
export function bootOptions(print: (line: string) => void, ...hooks: ((module: object) => void)[]): object {
  const prepare = ({ FS }: Wasm): void => {
    for (const folder of [RECORDER, SCRATCH, STAND_INS]) FS.mkdirTree(folder);
    // The engine imports library(wasm) into `user`, where its predicates and operators would meet the program's.
    FS.writeFile(`${STAND_INS}/wasm.pl`, new TextEncoder().encode(':- module(wasm, []).'));
  };
  const args = ['-q', '-p', `library=${STAND_INS}`];
  return { thisProgram: 'swipl', arguments: args, preRun: [prepare, ...hooks], print, printErr: print };
}

/** What the host has sent, and the engine has not read. */
export class Inbox {
  private readonly unread: Uint8Array[] = [];

  /** `wait` blocks until there is more to add, where a host can block. */
  constructor(private readonly wait?: () => string) {}

  add(text: string): void {
    this.unread.push(new TextEncoder().encode(text));
  }

  take(most: number): Uint8Array {
    if (this.unread.length === 0 && this.wait) this.add(this.wait());
    const next = this.unread.shift() ?? new Uint8Array(0);
    if (next.length > most) this.unread.unshift(next.subarray(most));
    return next.subarray(0, most);
  }
}

/** The host's side of the engine's devices. */
export interface Devices {
  inbox: Inbox;
  send(bytes: Uint8Array<ArrayBuffer>): void;
  rung(): boolean | 'wait';
}

/** Makes the device `CHANNEL`, through which the recorder talks to the host. */
function openChannel({ FS }: Wasm, { inbox, send }: Devices): void {
  const device = FS.makedev(64, 64);
  FS.registerDevice(device, {
    read(_, heap, offset, length) {
      const bytes = inbox.take(length);
      heap.set(bytes, offset);
      return bytes.length;
    },
    write(_, heap, offset, length) {
      send(new Uint8Array(heap.slice(offset, offset + length).buffer));
      return length;
    },
  });
  FS.mkdev(CHANNEL, device);
}

/**
 * Makes the device that a run asks, five times a second, whether it is to stop. A host that cannot tell while the
 * engine runs says `'wait'`. The engine then yields, and asks again when it is resumed.
 */
function openBell({ FS }: Wasm, { rung }: Devices): void {
  const device = FS.makedev(64, 65);
  FS.registerDevice(device, {
    read(_, heap, offset) {
      const state = rung();
      heap[offset] = (state === 'wait' ? 'w' : state ? 'y' : 'n').charCodeAt(0);
      return 1;
    },
  });
  FS.mkdev(`${CHANNEL}-bell`, device);
}

export function openDevices(wasm: Wasm, devices: Devices): void {
  openChannel(wasm, devices);
  openBell(wasm, devices);
}

/** Runs the recorder up to where it waits for its first request. */
export const serve = ({ prolog }: Wasm): Yield =>
  prolog.call('whittle_server:serve_yielding', { async: true });
