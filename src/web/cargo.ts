/** Packs a program, with the files that it needs, for the page to carry. */
import type { Host } from '../engine/host.js';
import { loadOn } from '../engine/load.js';
import { Cancelled } from '../program/errors.js';
import { extension, type Files, readText } from '../program/files.js';
import type { Scenario } from '../script/scenarios.js';
import { ScriptFile } from '../script/script-file.js';
import { mapPaths, type Script, SCRIPT_EXTENSION } from '../script/script.js';
import { formatScript } from '../script/write.js';
import { findProgram, findTests } from '../session/test-files.js';
import { unanswered, type Cargo, CARGO_MARK, type Example, type Project, scriptOf } from './project.js';

/** No path of this machine goes into it: files are named from the lowest folder that holds them all. */
function pack(files: Files, paths: string[], goal: string, script?: Script): Project {
  const [program] = paths;
  const all = [...new Set([...paths, script?.tests ?? [], script?.input ?? []].flat())];
  let root = files.dirname(program);
  while (all.some((path) => files.relative(root, path).startsWith('../'))) root = files.dirname(root);
  const texts = Object.fromEntries(all.map((path) => [files.relative(root, path), readText(files, path)]));
  const name = files.relative(root, program);
  // The reference would give the bug away, so it stays behind.
  const beside = (path: string) => files.relative(files.dirname(program), path);
  if (script) texts[scriptOf(name)] = formatScript(mapPaths({ ...script, reference: undefined }, beside));
  return { files: texts, program: name, goal, running: goal !== '' };
}

/** A program that does not load goes alone, and the page shows why. */
async function filesOf(host: Host, program: string, also: string[], signal: AbortSignal): Promise<string[]> {
  try {
    const loaded = await loadOn(host, program, { also, signal });
    await loaded.close();
    return loaded.program.files.map(({ path }) => path);
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    return [program, ...also];
  }
}

/** `file` is a program, a file of tests, or a script. */
export async function projectOf(
  host: Host,
  file: string,
  goal: string | undefined,
  signal: AbortSignal,
): Promise<Project> {
  // Says what is wrong with it, in the name that it was given.
  readText(host, file);
  const script =
    extension(file).toLowerCase() === SCRIPT_EXTENSION ? ScriptFile.read(host, file).script : undefined;
  const tested = findProgram(host, file);
  const program = script?.program ?? host.resolve(tested ?? file);
  const tests = script
    ? script.tests
    : tested
      ? host.resolve(file)
      : goal
        ? undefined
        : findTests(host, program);
  const paths = await filesOf(host, program, tests ? [tests] : [], signal);
  return pack(host, paths, goal?.trim() ?? script?.goal ?? '', script);
}

/** A scenario's folder holds its programs, and beside each its reference. */
export function exampleOf(files: Files, { name, script }: Scenario): Example {
  const folder = files.dirname(script.program);
  const programs = files.list(folder).filter((each) => /(?<!\.reference)\.pl$/.test(each));
  const paths = [script.program, ...programs.map((each) => files.join(folder, each))];
  return { name, title: script.title ?? '', project: pack(files, paths, script.goal, unanswered(script)) };
}

/** No text in the cargo can end the element that it is in. */
export const loadedPage = (page: string, cargo: Cargo): string =>
  page.replace(CARGO_MARK, () => JSON.stringify(cargo).replaceAll('<', '\\u003c'));
