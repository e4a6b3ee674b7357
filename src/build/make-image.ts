/** Starts the recorder in an engine, and takes its image: see `engine/image.ts`. */
import { Buffer } from 'node:buffer';
import { bootOptions, Inbox, openDevices, RECORDER, SCRATCH, type Wasm } from '../engine/embedding.js';
import { type Imports, memoryOf, packImage, type Setting, TIMES } from '../engine/image.js';
import { CODES, term, writeTerm } from '../engine/protocol.js';
import { boot, engineCode, openServer } from '../host/wasm.js';

/** The engine starts at this time, and this many seconds west, so that its copies of them can be found. */
const TIME = 1_234_567_891_000;
const WEST = 0x5eed_c0de;

/** The addresses at which `memory` holds `value`. */
function placesOf(memory: Buffer, value: ArrayBufferView): number[] {
  const bytes = new Uint8Array(value.buffer);
  const places: number[] = [];
  for (let at = memory.indexOf(bytes); at >= 0; at = memory.indexOf(bytes, at + 1)) places.push(at);
  return places;
}

const foldersIn = (wasm: Wasm, folder: string): string[] =>
  wasm.FS.readdir(folder)
    .filter((name) => !name.startsWith('.'))
    .flatMap((name) => [`${folder}/${name}`, ...foldersIn(wasm, `${folder}/${name}`)]);

async function startEngine(recorder: Uint8Array, print: (line: string) => void) {
  let memory!: WebAssembly.Memory;
  let addresses: number[] = [];
  let teller = '';
  const wasm = await boot({
    ...bootOptions(print),
    instantiateWasm(imports: Imports, done: (instance: WebAssembly.Instance) => void) {
      teller = Object.keys(imports.a).find((key) => imports.a[key].name === '__tzset_js')!;
      imports.a[teller] = (...given) =>
        new DataView(memory.buffer).setInt32((addresses = given)[0], WEST, true);
      const instance = new WebAssembly.Instance(new WebAssembly.Module(engineCode()), imports);
      memory = memoryOf(instance);
      done(instance);
    },
  });
  const first = memory.buffer;
  openDevices(wasm, { inbox: new Inbox(), send() {}, rung: () => false });
  wasm.FS.writeFile(`${RECORDER}/whole.qlf`, recorder);
  openServer(wasm, 'whole.qlf');
  if (!wasm.prolog.call(`whittle_server:${writeTerm(term('start', SCRATCH, CODES))}`))
    throw new Error('The recorder did not start.');
  if (memory.buffer !== first) throw new Error('The image would not fit the memory of a new engine.');
  return { wasm, memory: Buffer.from(first), teller, addresses };
}

/** `recorder` is compiled. This stops the clock of the process. */
export async function makeImage(recorder: Uint8Array, print: (line: string) => void): Promise<Buffer> {
  Date.now = () => TIME;
  const { wasm, memory, teller, addresses } = await startEngine(recorder, print);
  const times = Object.entries(TIMES).map(([way, encode]) => [way, placesOf(memory, encode(TIME))]);
  const copies = placesOf(memory, BigInt64Array.of(BigInt(WEST))).filter((at) => at !== addresses[0]);
  const setting: Setting = {
    times: Object.fromEntries(times),
    zone: { teller, addresses, copies },
    folders: foldersIn(wasm, SCRATCH),
    streams: wasm.FS.streams
      .slice(3)
      .flatMap((stream) =>
        stream ? { path: stream.path, flags: stream.flags, position: stream.position } : [],
      ),
  };
  return Buffer.concat(packImage(setting, memory.subarray(0, memory.findLastIndex(Boolean) + 1)));
}
