/** What opened or dropped files make of the project. */
import { WhittleError } from '../program/errors.js';
import { baseName, extension, stem } from '../program/files.js';
import { parseScript } from '../script/parse.js';
import { mapPaths, SCRIPT_EXTENSION } from '../script/script.js';
import { formatScript } from '../script/write.js';
import { nameOf, relative } from './files.js';
import { type Project, scriptOf } from './project.js';

type Texts = Project['files'];

/** Files that go with a program, and are none themselves. */
const COMPANIONS = [SCRIPT_EXTENSION, '.plt', '.txt', '.csv', '.json', '.in', '.input'];

const isProgram = (name: string): boolean => !COMPANIONS.includes(extension(name).toLowerCase());

/** Where one of `files` loads a file of this name, the path that it gives: `lib/util.pl` for `util.pl`. */
function loadedAs(files: Texts, name: string): string | null {
  const loading =
    /(?:^\s*:-\s*\[|\b(?:use_module|ensure_loaded|consult|include|load_files|reexport)\s*\()[^\n]*/gm;
  for (const [from, text] of Object.entries(files)) {
    const words =
      from === name
        ? []
        : text
            .match(loading)
            ?.join(' ')
            .replace(/library\([^)]*\)/g, '')
            .match(/[^\s()[\],'"]+/g);
    const word = words?.find((each) => [name, stem(name)].includes(baseName(each)));
    if (word) return nameOf(`${from}/../${word}/../${name}`);
  }
  return null;
}

/** Files that the project has, loads or can use are added to it. Another program takes its place. */
export function opened(current: Project, texts: Texts): { project: Project; replaces: boolean } {
  const names = Object.keys(texts);
  const known = (name: string): string | null =>
    Object.keys(current.files).find((each) => baseName(each) === name) ?? loadedAs(current.files, name);
  const programs = names.filter(isProgram);
  const replaces = programs.some((name) => !known(name));
  const project = replaces
    ? {
        files: {} as Texts,
        program: programs.find((name) => !loadedAs(texts, name)) ?? programs[0],
        goal: '',
        running: false,
      }
    : { ...current, files: { ...current.files }, running: false };
  const script = names.find((name) => extension(name).toLowerCase() === SCRIPT_EXTENSION);
  for (const name of names.filter((each) => each !== script)) {
    const place = name === project.program ? name : replaces ? loadedAs(texts, name) : known(name);
    project.files[place ?? name] = texts[name];
  }
  return { project: script ? withScript(project, script, texts[script]) : project, replaces };
}

/** A browser is not told where a file came from, so the script's paths are matched by their last part. */
function withScript(project: Project, name: string, text: string): Project {
  const script = parseScript(text, name);
  const find = (path: string) => Object.keys(project.files).find((each) => baseName(each) === baseName(path));
  const program = find(script.program);
  if (!program)
    throw new WhittleError(`This script is about ${baseName(script.program)}. Open the two together.`, {
      file: name,
    });
  const placed = mapPaths(script, (path) => {
    const found = find(path);
    return found ? relative(`${program}/..`, found) : path;
  });
  const moved = JSON.stringify(placed) !== JSON.stringify(script);
  const files = { ...project.files, [scriptOf(program)]: moved ? formatScript(placed) : text };
  return { files, program, goal: script.goal, running: true };
}
