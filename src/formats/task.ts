// What every reader turns its input into.
import type { Claim } from '../words/terms.js';
import type { InputError, Source } from './source.js';

export interface WordProblem {
  readonly kind: 'words';
  readonly claim: Claim;
  /** The text that the claim's terms point into. */
  readonly source: Source;
  /** The one width that the input itself asks about. */
  readonly width?: number | undefined;
}

export type Problem = WordProblem;

/** One claim, and so one result. */
export interface Task {
  readonly name?: string | undefined;
  readonly line?: number | undefined;
  /** Does the reading that was left for this claim alone. It may throw an `InputError`. */
  load(): Problem;
}

export function failedTask(error: InputError, name?: string, line = error.excerpt?.line): Task {
  return {
    name,
    line,
    load() {
      throw error;
    },
  };
}

/** Tells the user something that is not a result. */
export type Notify = (notice: string) => void;
