/** What the page works on, and what `whittle web` puts into it. */
import type { Script } from '../script/script.js';

/** Paths in a project are relative, with `/`. */
export interface Project {
  files: Record<string, string>;
  /** The file to load. Its script, if it has one, is beside it and has its name. */
  program: string;
  goal: string;
  /** Whether the goal is run as the project opens. */
  running: boolean;
}

export const BLANK: Project = {
  files: { 'program.pl': '' },
  program: 'program.pl',
  goal: '',
  running: false,
};

export interface Example {
  name: string;
  title: string;
  project: Project;
}

export interface Cargo {
  project: Project | null;
  examples: Example[];
}

/** The id of the element that holds the cargo, as JSON. In the built page, that text is `CARGO_MARK`. */
export const CARGO_ID = 'cargo';
export const CARGO_MARK = '"(cargo)"';

export const scriptOf = (program: string): string => program.replace(/(?<=[^/])\.[^./]*$|$/, '.whittle');

/** The same goal, run in the same way, with nothing said of it yet. */
export function unanswered(script: Script): Script {
  const forgotten = {
    typed: undefined,
    answer: undefined,
    gave: undefined,
    symptom: undefined,
    expect: undefined,
  };
  return { ...script, ...forgotten, answers: [], trusted: [], reviews: [] };
}
