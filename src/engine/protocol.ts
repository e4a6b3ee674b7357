/**
 * What the host and the recorder (prolog/server.pl) say to each other. Requests are Prolog terms. Messages
 * are lines of `@tag` and JSON, but for Prolog's escapes in strings. A `@log` line is plain text: see tree/log.ts.
 */
import type { Goal, Origin, Path, StateUse } from '../program/program.js';
import { Code, Probe } from '../tree/log.js';
import type { Behaviour, Binding, Endless, GoalTrace, Limits, Outcome, Tally } from '../tree/run.js';
import type { Value } from '../tree/value.js';
import type { TestCase, TestResult, TestText } from './tests.js';

/** In code points. */
export type WireSpan = [from: number, to: number] | null;

export type WireTerm =
  | ['var', WireSpan, index: number]
  | ['compound', WireSpan, name: string, arity: number]
  | ['atom' | 'number' | 'string', WireSpan, text: string];

export type WireBody =
  | ['and' | 'or' | 'not' | 'if' | 'catch', WireBody[]]
  | ['goal', WireTerm[], role: string, predicate: number | null, StateUse[], Goal['silent'], Goal['commits']];

export interface WireClause {
  predicate: number;
  origin: Origin;
  neck: ':-' | '-->' | '=>';
  /** -1 for the goal. */
  file: number | null;
  span: WireSpan;
  names: [index: number, name: string][];
  head: WireTerm[];
  body: WireBody;
}

export interface WireProgram {
  predicates: { module: string; name: string; arity: number; kind: string }[];
  clauses: WireClause[];
  features: string[];
}

export interface WireDiagnostic {
  severity: 'warning' | 'error';
  message: string;
  fault: 'syntax' | 'library' | 'file' | 'halt' | null;
  file: string | null;
  line: number | null;
  offset: number | null;
  /** The text that was not loaded. */
  skipped: WireSpan;
}

export interface WireSyntaxError {
  syntax: string;
  offset: number;
}

export interface WireInstance {
  text: string;
  value: Value;
  constraints: string[];
  changes: string[];
  source: string | null;
}

export interface WireThrown {
  term: string;
  message: string;
  goal: WireInstance | null;
  culprit: Path | null;
}

export type WireOutcome = Exclude<Outcome, { kind: 'error' }> | { kind: 'error'; error: WireThrown };

export interface WireCall {
  id: number;
  predicate: number;
  instance: WireInstance;
  given: string[];
}

export interface WireVisit {
  call: WireCall;
  answer: WireInstance | null;
  /** Other goals changed the state between an earlier answer and this one. */
  disturbed: boolean;
}

export interface WireBehaviour extends Pick<Behaviour, 'total' | 'ending' | 'choice' | 'changes'> {
  call: WireCall;
  answers: WireInstance[];
  error: WireThrown | null;
  /** The number of the error in the run; 0 if no goal was seen to raise it. */
  raise: number | null;
  /** The number of answers after which other goals changed the state, before asking it for more. */
  disturbed: number | null;
  site: [clause: number, goal: number] | null;
}

export interface WireInspection {
  self: WireBehaviour;
  attempts: { clause: number; mismatch: number | null; answers: number; goals: GoalTrace[] }[];
  calls: WireBehaviour[];
  omitted: number;
}

export interface WireRun {
  outcome: WireOutcome;
  calls: number;
  answers: number;
  output: string;
  proof: number | null;
  raise: number | null;
  recent: number[];
  aside: number[];
  bindings: Binding[];
  constraints: string[];
}

/** Channel 0 is the standard output. A piece ends at a code point of its channel's text. */
export interface WirePrinting {
  texts: [channel: number, text: string][];
  pieces: [
    channel: number,
    end: number,
    call: number,
    clause: number,
    goal: number,
    serial: number,
    calls: number,
  ][];
  printers: [call: number, caller: number, clause: number, goal: number, channel: number][];
}

export interface Replies {
  start: number;
  input: true;
  load: { diagnostics: WireDiagnostic[]; program: WireProgram };
  goal: { program: WireProgram; clause: number; unknown: number[] } | WireSyntaxError;
  run: WireRun;
  prove: { proof: number | null; error: WireThrown | null };
  inspect: WireInspection | null;
  inspect_node: WireInspection | null;
  printing: WirePrinting | null;
  without: boolean;
  tally: Tally[];
  /** Null unless the call is proved never to end after so many answers. */
  endless: { by: Endless; answers: number } | null;
  nearer: boolean;
  call_numbers: number[];
  labels: string[];
  reshape: WireVisit | null;
  visit: WireVisit | null;
  answers:
    | { answers: { bindings: Binding[]; constraints: string[] }[]; outcome: WireOutcome; output: string }
    | WireSyntaxError;
  judge: unknown;
  tests: TestCase[];
  run_test: TestResult;
  test_text: TestText;
  workshop: unknown;
}

/** A term of a request. A string becomes a Prolog string, so a user's text stays text. */
export type Argument = string | number | boolean | Argument[] | { name: string; args: Argument[] };

export const term = (name: string, ...args: Argument[]): Argument => ({ name, args });

/** The codes of the log, as the engine is told them. */
export const CODES = Object.entries({ ...Code, ...Probe }).map(([name, code]) => term('-', term(name), code));

export const limitsTerm = ({ calls, seconds, inferences }: Limits): Argument =>
  term('limits', Math.floor(calls), seconds, Math.floor(inferences));

export function writeTerm(value: Argument): string {
  if (typeof value === 'string') return `"${value.toWellFormed().replace(/["\\\p{Cc}]/gu, escape)}"`;
  if (typeof value === 'number') return Number.isInteger(value) ? BigInt(value).toString() : value.toFixed(6);
  if (typeof value === 'boolean') return String(value);
  if (Array.isArray(value)) return `[${value.map(writeTerm).join(',')}]`;
  return value.args.length > 0 ? `${value.name}(${value.args.map(writeTerm).join(',')})` : value.name;
}

const escape = (character: string): string => `\\x${character.charCodeAt(0).toString(16)}\\`;

const NAMED_ESCAPES: Record<string, number> = { a: 7, e: 27, s: 32, v: 11, "'": 39, '`': 96 };

/** Parses the payload of a message. */
export function readJson(text: string): unknown {
  const json = text.replace(
    /\\(?:x([\da-fA-F]+)\\|([0-7]+)\\|U([\da-fA-F]{8})|(.))/gs,
    (whole, hex, octal, wide, name) => {
      const code: number | undefined = name
        ? NAMED_ESCAPES[name]
        : octal
          ? parseInt(octal, 8)
          : parseInt(hex ?? wide, 16);
      return code === undefined ? whole : JSON.stringify(String.fromCodePoint(code)).slice(1, -1);
    },
  );
  return JSON.parse(json.replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1)));
}
