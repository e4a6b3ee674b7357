/** The page's files: text in memory, under one folder. */
import { decodeSource } from '../program/decode.js';
import { WhittleError } from '../program/errors.js';
import type { Files } from '../program/files.js';

const ROOT = '/project';

function resolve(...parts: string[]): string {
  const names: string[] = [];
  for (const part of [ROOT, ...parts]) {
    if (part.startsWith('/')) names.length = 0;
    for (const name of part.split('/')) {
      if (name === '..') names.pop();
      else if (name !== '.' && name !== '') names.push(name);
    }
  }
  return `/${names.join('/')}`;
}

export function relative(folder: string, path: string): string {
  const [from, to] = [folder, path].map((each) => resolve(each).split('/').filter(Boolean));
  while (from.length > 0 && from[0] === to[0]) [from, to].forEach((names) => names.shift());
  return [...from.map(() => '..'), ...to].join('/');
}

/** A path as a project writes it. */
export const nameOf = (path: string): string => relative(ROOT, path);

/** A file that declares another encoding gets a byte order mark, which overrules that. */
export const encode = (text: string): Uint8Array<ArrayBuffer> =>
  new TextEncoder().encode(/:-\s*encoding\(/.test(text) && /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text);

export class MemoryFiles implements Files {
  /** By name. A new map after each change. */
  texts: ReadonlyMap<string, string> = new Map();

  constructor(private readonly onWrite: () => void) {}

  kind(path: string): 'file' | 'folder' | null {
    if (this.texts.has(nameOf(path))) return 'file';
    return this.list(path).length > 0 ? 'folder' : null;
  }

  list(folder: string): string[] {
    const inside = [...this.texts.keys()].map((name) => relative(folder, name).split('/')[0]);
    return [...new Set(inside)].filter((name) => name !== '..' && name !== '');
  }

  read(path: string): Uint8Array {
    const text = this.texts.get(nameOf(path));
    if (text === undefined)
      throw new WhittleError('This file is not on the page. Open it too.', { file: path });
    return encode(text);
  }

  write(path: string, content: Uint8Array | string, { fresh = false } = {}): void {
    if (fresh && this.kind(path))
      throw new WhittleError('This file exists, so it is left alone.', { file: path });
    const text = typeof content === 'string' ? content : decodeSource(content, path);
    this.texts = new Map(this.texts).set(nameOf(path), text);
    this.onWrite();
  }

  /** Every file, by its absolute path. */
  contents(): Map<string, Uint8Array> {
    return new Map([...this.texts].map(([name, text]) => [resolve(name), encode(text)]));
  }

  readonly resolve = resolve;
  readonly join = resolve;
  readonly realPath = resolve;
  readonly relative = relative;
  readonly display = nameOf;
  readonly dirname = (path: string): string => resolve(path, '..');
}
