/** The program of a script, and its reference. */
import type { LoadedProgram } from '../engine/load.js';
import type { Script } from '../script/script.js';
import { type Loading, loadProgram } from './loading.js';
import type { RunOptions } from './options.js';
import { displayPath } from './output.js';

export interface Programs {
  loaded: LoadedProgram;
  reference: LoadedProgram | null;
  close(): Promise<void>;
}

/** Boots both engines at once. If either program cannot be loaded, neither engine is left running. */
export async function loadPrograms(
  script: Script,
  options: RunOptions & { withReference: boolean },
  loading: Loading,
): Promise<Programs> {
  const { maxCalls, maxSeconds } = script;
  const run = { engine: options.engine, maxCalls, maxSeconds, input: options.input ?? script.input };
  loading = { ...loading, also: script.tests ? [script.tests] : [] };
  const results = await Promise.allSettled([
    loadProgram(displayPath(script.program), run, loading),
    ...(options.withReference && script.reference
      ? [
          loadProgram(displayPath(script.reference), run, {
            ...loading,
            replaces: script.program,
            quiet: true,
            onProgress: undefined,
          }),
        ]
      : []),
  ]);
  const programs = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  const close = async () => void (await Promise.all(programs.map((each) => each.close())));
  const failure = results.find((result) => result.status === 'rejected');
  if (!failure) return { loaded: programs[0], reference: programs[1] ?? null, close };
  await close();
  throw failure.reason;
}
