/** Where a fault is. `text` is the whole line. */
export interface Place {
  file: string;
  line?: number;
  column?: number;
  text?: string;
}

/** Something that loading a program had to say. */
export interface Diagnostic {
  severity: 'warning' | 'error';
  message: string;
  place: Place | null;
}

/** A fault in what Whittle was given. Its message is for the user, and needs no stack trace. */
export class WhittleError extends Error {
  override name = 'WhittleError';

  constructor(
    message: string,
    readonly place: Place | null = null,
  ) {
    super(message);
  }
}

/** The work was stopped on request. */
export class Cancelled extends WhittleError {
  override name = 'Cancelled';

  constructor() {
    super('Cancelled.');
  }
}

/** One piece of work was given up on request. The engine, and the session, can go on. */
export class Stopped extends WhittleError {
  override name = 'Stopped';

  constructor() {
    super('Stopped while looking inside the run.');
  }
}

export class TooLarge extends WhittleError {
  override name = 'TooLarge';

  constructor(message = 'The Prolog engine ran out of memory while looking inside the run.') {
    super(message);
  }
}

/** The predicate that an existence error names. */
export const unknownProcedure = (error: string): string | undefined =>
  /^existence_error\(procedure,(?:\w+:)?(.*\/\d+)\)$/.exec(error)?.[1];
