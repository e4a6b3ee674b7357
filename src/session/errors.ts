import { Cancelled, WhittleError } from '../program/errors.js';

/** An error that the person can be told of, after which the session goes on. */
export const isUserError = (error: unknown): error is WhittleError =>
  error instanceof WhittleError && !(error instanceof Cancelled);
