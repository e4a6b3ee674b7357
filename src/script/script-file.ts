/** Scripts on disk. In a file, paths are relative to the script; in memory, they are absolute. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { WhittleError } from '../program/errors.js';
import { fileError, disk, writeAtomically } from '../host/files.js';
import { readText } from '../program/files.js';
import { type Block, looksLikeScript, parseBlocks, scriptOf } from './parse.js';
import { mapPaths, type Script, SCRIPT_EXTENSION } from './script.js';
import { formatScript } from './write.js';

export class ScriptFile {
  /** What the file held when it was opened; null if it was absent or empty. */
  readonly script: Script | null = null;
  private readonly blocks: Block[] = [];
  private readonly spellings = new Map<string, string>();

  private constructor(
    readonly path: string,
    private text: string | null,
  ) {
    if (text === null) return;
    this.blocks = parseBlocks(text, path);
    this.script = mapPaths(scriptOf(this.blocks, path), (written) => {
      const absolute = resolve(dirname(path), written);
      if (!this.spellings.has(absolute)) this.spellings.set(absolute, written);
      return absolute;
    });
  }

  static read(path: string): ScriptFile & { script: Script } {
    return new ScriptFile(path, readText(disk, path)) as ScriptFile & { script: Script };
  }

  /** Opens a script to save into. It may be new, but a file that is something else is refused. */
  static open(path: string): ScriptFile {
    if (!existsSync(path)) return new ScriptFile(path, null);
    const text = statSync(path).isFile() ? readText(disk, path) : null;
    if (text?.trim() === '') return new ScriptFile(path, null);
    if (text !== null && looksLikeScript(text)) return new ScriptFile(path, text);
    throw new WhittleError(
      'This exists and is not a Whittle script, so it is left alone. Save under another name.',
      {
        file: path,
      },
    );
  }

  /** Keeps the comments and layout that the file had. Does not touch it if nothing has changed. */
  save(script: Script): void {
    const text = formatScript(
      mapPaths(script, (path) => this.spell(resolve(path))),
      this.blocks,
    );
    if (text !== this.text) writeAtomically(this.path, text);
    this.text = text;
  }

  private spell(absolute: string): string {
    const near = relative(dirname(this.path), absolute);
    return this.spellings.get(absolute) ?? (isAbsolute(near) ? near : near.replaceAll(sep, '/'));
  }
}

/** The script in a file, with absolute paths. */
export const readScript = (path: string): Script => ScriptFile.read(path).script;

/** The files among `paths`, and the scripts at any depth in the folders among them, in order of name. */
export function findScripts(paths: string[]): string[] {
  return paths.flatMap((path) => {
    try {
      if (!statSync(path).isDirectory()) return [path];
      const found = scriptsIn(path);
      if (found.length > 0) return found;
      throw new WhittleError(`There is no ${SCRIPT_EXTENSION} script in this folder.`, { file: path });
    } catch (error) {
      throw fileError('read', path, error);
    }
  });
}

function scriptsIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return scriptsIn(path);
      return entry.name.endsWith(SCRIPT_EXTENSION) ? [path] : [];
    });
}
