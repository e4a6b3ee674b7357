/** Scripts in files. In a file, paths are relative to the script; in memory, they are absolute. */
import { WhittleError } from '../program/errors.js';
import { type Files, readText } from '../program/files.js';
import type { Block } from './grammar.js';
import { looksLikeScript, parseBlocks, scriptOf } from './parse.js';
import { mapPaths, type Script, SCRIPT_EXTENSION } from './script.js';
import { formatScript } from './write.js';

export class ScriptFile {
  /** What the file held when it was opened; null if it was absent or empty. */
  readonly script: Script | null = null;
  private readonly blocks: Block[] = [];
  private readonly spellings = new Map<string, string>();

  private constructor(
    private readonly files: Files,
    readonly path: string,
    private text: string | null,
  ) {
    if (text === null) return;
    this.blocks = parseBlocks(text, path);
    this.script = mapPaths(scriptOf(this.blocks, path), (written) => {
      const absolute = files.resolve(files.dirname(path), written);
      if (!this.spellings.has(absolute)) this.spellings.set(absolute, written);
      return absolute;
    });
  }

  static read(files: Files, path: string): ScriptFile & { script: Script } {
    return new ScriptFile(files, path, readText(files, path)) as ScriptFile & { script: Script };
  }

  /** Opens a script to save into. It may be new, but a file that is something else is refused. */
  static open(files: Files, path: string): ScriptFile {
    const kind = files.kind(path);
    if (kind === null) return new ScriptFile(files, path, null);
    const text = kind === 'file' ? readText(files, path) : null;
    if (text?.trim() === '') return new ScriptFile(files, path, null);
    if (text !== null && looksLikeScript(text)) return new ScriptFile(files, path, text);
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
      mapPaths(script, (path) => this.spell(this.files.resolve(path))),
      this.blocks,
    );
    if (text !== this.text) this.files.write(this.path, text);
    this.text = text;
  }

  private spell(absolute: string): string {
    return this.spellings.get(absolute) ?? this.files.relative(this.files.dirname(this.path), absolute);
  }
}

/** The files among `paths`, and the scripts at any depth in the folders among them, in order of name. */
export function findScripts(files: Files, paths: string[]): string[] {
  return paths.flatMap((path) => {
    const kind = files.kind(path);
    if (kind === null)
      throw new WhittleError('Cannot read this file: there is no such file or folder.', { file: path });
    if (kind !== 'folder') return [path];
    const found = scriptsIn(files, path);
    if (found.length > 0) return found;
    throw new WhittleError(`There is no ${SCRIPT_EXTENSION} script in this folder.`, { file: path });
  });
}

/** Links to folders are not followed, as they can lead round in a circle. */
function scriptsIn(files: Files, folder: string): string[] {
  return files
    .list(folder)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .sort()
    .flatMap((name) => {
      const path = files.join(folder, name);
      if (files.kind(path) !== 'folder') return name.endsWith(SCRIPT_EXTENSION) ? [path] : [];
      const isLink = files.realPath(path) !== files.join(files.realPath(folder), name);
      return isLink ? [] : scriptsIn(files, path);
    });
}
