/** Where a program's tests are, and where new ones go. */
import { WhittleError } from '../program/errors.js';
import { baseName, extension, type Files, readText, stem } from '../program/files.js';

const TEST_NAMES = [
  (name: string) => name,
  (name: string) => `${name}_tests`,
  (name: string) => `${name}_test`,
  (name: string) => `test_${name}`,
];

const testFilesOf = (program: string): string[] => TEST_NAMES.map((named) => `${named(stem(program))}.plt`);

const namesBeside = (files: Files, file: string, ending: string): string[] =>
  files.list(files.dirname(file)).filter((name) => extension(name) === ending);

const beside = (files: Files, file: string, name: string): string => files.join(files.dirname(file), name);

/** The file of tests beside a program, or else the program itself, which may hold some. */
export function findTests(files: Files, program: string): string {
  if (extension(program) === '.plt' || !files.kind(program)) return program;
  const all = namesBeside(files, program, '.plt');
  const named = testFilesOf(program).find((name) => all.includes(name));
  if (named) return beside(files, program, named);
  const spokenFor = namesBeside(files, program, '.pl').flatMap(testFilesOf);
  const [only, ...others] = all.filter((name) => !spokenFor.includes(name));
  const usable = only && others.length === 0 && !/\bbegin_tests\(/.test(readText(files, program));
  return usable ? beside(files, program, only) : program;
}

/** The program that a `.plt` file is named after, if there is one. */
export function findProgram(files: Files, tests: string): string | undefined {
  if (extension(tests) !== '.plt') return undefined;
  const name = namesBeside(files, tests, '.pl').find((each) => testFilesOf(each).includes(baseName(tests)));
  return name && beside(files, tests, name);
}

/** A file of tests that this session writes. It replaces only what it wrote itself. */
export class NewTestFile {
  private written: string | null = null;

  private constructor(
    private readonly files: Files,
    readonly path: string,
  ) {}

  /** Refuses at once what it could not write later. */
  static at(files: Files, path: string): NewTestFile {
    if (files.kind(path))
      throw new WhittleError('This file exists, so it is left alone. Write the tests under another name.', {
        file: path,
      });
    if (!files.kind(files.dirname(path)))
      throw new WhittleError('Cannot write this file: there is no such folder.', { file: path });
    return new NewTestFile(files, files.resolve(path));
  }

  /** `NAME_answers.plt` beside the program, with a number if that is taken. */
  static beside(files: Files, program: string): NewTestFile {
    for (let number = 1; ; number++) {
      const path = beside(files, program, `${stem(program)}_answers${number > 1 ? `_${number}` : ''}.plt`);
      if (!files.kind(path)) return new NewTestFile(files, path);
    }
  }

  /** How the user knows it. */
  get name(): string {
    return this.files.display(this.path);
  }

  /** A name that the program's own units are unlikely to have. */
  get unit(): string {
    const name = stem(this.path);
    return name.includes('answers') ? name : `${name}_answers`;
  }

  /** How this file names another. */
  pathTo(file: string): string {
    return this.files.relative(this.files.dirname(this.path), file);
  }

  write(text: string): void {
    const { files, path } = this;
    const exists = files.kind(path) !== null;
    if (exists && (this.written === null || readText(files, path) !== this.written))
      throw new WhittleError(`${baseName(path)} was written by someone else, so it is left alone.`, {
        file: path,
      });
    files.write(path, text, { fresh: !exists });
    this.written = text;
  }
}
