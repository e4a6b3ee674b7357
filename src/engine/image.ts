/**
 * The embedded engine's memory, as the build found it once the recorder had started. To put it back takes a fraction of
 * the time of a boot. What the engine had learned from outside, the time and the time zone, is then told to it afresh.
 */
import { type Boot, bootOptions, type Devices, openDevices, type OpenFile, type Wasm } from './embedding.js';

/** The ways in which the engine holds the time at which it started. */
export const TIMES = {
  seconds: (ms: number) => BigInt64Array.of(BigInt(Math.floor(ms / 1000))),
  floatSeconds: (ms: number) => Float64Array.of(ms / 1000),
};

/** What goes with the memory. */
export interface Setting {
  /** The addresses that hold the time, in each way. */
  times: Record<keyof typeof TIMES, number[]>;
  /** The import that tells the time zone, the addresses that it writes to, and those with a copy of its offset. */
  zone: { teller: string; addresses: number[]; copies: number[] };
  folders: string[];
  /** The files that are open, after the standard streams. */
  streams: OpenFile[];
}

export type Imports = { a: Record<string, (...args: number[]) => unknown> };

/** The parts of Emscripten's module that starting it calls. */
interface Starting {
  onRuntimeInitialized(): void;
  _PL_call(...args: number[]): number;
  _WASM_bind_standard_streams(): void;
}

/** An image is its setting in JSON, a line break, and the memory. */
export const packImage = (setting: Setting, memory: Uint8Array): Uint8Array[] => [
  new TextEncoder().encode(`${JSON.stringify(setting)}\n`),
  memory,
];

export const memoryOf = ({ exports }: WebAssembly.Instance): WebAssembly.Memory =>
  Object.values(exports).find((each) => each instanceof WebAssembly.Memory)!;

function restore(image: Uint8Array, { buffer }: WebAssembly.Memory, imports: Imports): Setting {
  const end = image.indexOf(0x0a);
  const setting = JSON.parse(new TextDecoder().decode(image.subarray(0, end))) as Setting;
  const [bytes, view] = [new Uint8Array(buffer), new DataView(buffer)];
  bytes.set(image.subarray(end + 1));
  const now = Date.now();
  for (const [way, encode] of Object.entries(TIMES))
    for (const at of setting.times[way as keyof typeof TIMES])
      bytes.set(new Uint8Array(encode(now).buffer), at);
  const { teller, addresses, copies } = setting.zone;
  imports.a[teller](...addresses);
  for (const at of copies) view.setBigInt64(at, BigInt(view.getInt32(addresses[0], true)), true);
  return setting;
}

/** The module's own start still makes its JavaScript side. What it would do in Prolog is in the image already. */
function startIdly(module: Starting, first: () => void): void {
  const { onRuntimeInitialized: start, _PL_call: call } = module;
  let started = false;
  module._PL_call = (...args) => (started ? call(...args) : 1);
  module._WASM_bind_standard_streams = () => {};
  module.onRuntimeInitialized = () => {
    first();
    start();
    started = true;
  };
}

export interface Restart {
  boot: Boot;
  /** The engine's WebAssembly. */
  code: Uint8Array<ArrayBuffer>;
  image: Uint8Array;
  devices: Devices;
  print(line: string): void;
}

/** An engine that is ready to serve. */
export async function restart({ boot, code, image, devices, print }: Restart): Promise<Wasm> {
  const compiled = await WebAssembly.compile(code);
  let putBack: () => Setting;
  let setting!: Setting;
  const wasm = await boot({
    ...bootOptions(print, (module) => startIdly(module as Starting, () => (setting = putBack()))),
    instantiateWasm(imports: Imports, done: (instance: WebAssembly.Instance) => void) {
      const instance = new WebAssembly.Instance(compiled, imports);
      putBack = () => restore(image, memoryOf(instance), imports);
      done(instance);
    },
  });
  openDevices(wasm, devices);
  for (const folder of setting.folders) wasm.FS.mkdirTree(folder);
  for (const { path, flags, position } of setting.streams) wasm.FS.open(path, flags).position = position;
  return wasm;
}
