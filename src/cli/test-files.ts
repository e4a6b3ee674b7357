/** Where a program's tests are, and where new ones go. */
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join, parse, relative, resolve, sep } from 'node:path';
import { WhittleError } from '../program/errors.js';
import { fileError, disk, writeAtomically } from '../host/files.js';
import { readText } from '../program/files.js';

const TEST_NAMES = [
  (name: string) => name,
  (name: string) => `${name}_tests`,
  (name: string) => `${name}_test`,
  (name: string) => `test_${name}`,
];

const testFilesOf = (program: string): string[] =>
  TEST_NAMES.map((named) => `${named(parse(program).name)}.plt`);

function namesBeside(file: string, extension: string): string[] {
  try {
    return readdirSync(dirname(file)).filter((name) => extname(name) === extension);
  } catch {
    // Loading the file says what is wrong with its folder.
    return [];
  }
}

/** The file of tests beside a program, or else the program itself, which may hold some. */
export function findTests(program: string): string {
  if (extname(program) === '.plt' || !existsSync(program)) return program;
  const all = namesBeside(program, '.plt');
  const named = testFilesOf(program).find((name) => all.includes(name));
  if (named) return join(dirname(program), named);
  const spokenFor = namesBeside(program, '.pl').flatMap(testFilesOf);
  const [only, ...others] = all.filter((name) => !spokenFor.includes(name));
  const usable = only && others.length === 0 && !/\bbegin_tests\(/.test(readText(disk, program));
  return usable ? join(dirname(program), only) : program;
}

/** The program that a `.plt` file is named after, if there is one. */
export function findProgram(tests: string): string | undefined {
  if (extname(tests) !== '.plt') return undefined;
  const name = namesBeside(tests, '.pl').find((each) => testFilesOf(each).includes(basename(tests)));
  return name && join(dirname(tests), name);
}

/** A file of tests that this session writes. It replaces only what it wrote itself. */
export class NewTestFile {
  private written: string | null = null;

  private constructor(readonly path: string) {}

  /** Refuses at once what it could not write later. */
  static at(path: string): NewTestFile {
    if (existsSync(path))
      throw new WhittleError('This file exists, so it is left alone. Write the tests under another name.', {
        file: path,
      });
    if (!existsSync(dirname(path)))
      throw new WhittleError('Cannot write this file: there is no such folder.', { file: path });
    return new NewTestFile(resolve(path));
  }

  /** `NAME_answers.plt` beside the program, with a number if that is taken. */
  static beside(program: string): NewTestFile {
    const { dir, name } = parse(program);
    for (let number = 1; ; number++) {
      const path = join(dir, `${name}_answers${number > 1 ? `_${number}` : ''}.plt`);
      if (!existsSync(path)) return new NewTestFile(path);
    }
  }

  /** A name that the program's own units are unlikely to have. */
  get unit(): string {
    const { name } = parse(this.path);
    return name.includes('answers') ? name : `${name}_answers`;
  }

  /** How this file names another. */
  pathTo(file: string): string {
    return relative(dirname(this.path), file).replaceAll(sep, '/');
  }

  write(text: string): void {
    const own = this.written !== null && existsSync(this.path) && readText(disk, this.path) === this.written;
    try {
      if (own) writeAtomically(this.path, text);
      else writeFileSync(this.path, text, { flag: 'wx' });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw fileError('write', this.path, error);
      throw new WhittleError(`${basename(this.path)} was written by someone else, so it is left alone.`, {
        file: this.path,
      });
    }
    this.written = text;
  }
}
