// What every reader turns its input into.
import type { Safety } from '../circuits/circuit.js';
import { BeyondError, type Claim } from '../words/terms/terms.js';
import type { InputError, Source } from './source.js';

export interface WordProblem {
  readonly kind: 'words';
  readonly claim: Claim;
  /** The text that the claim's terms point into. */
  readonly source: Source;
  /** The one width that the input itself asks about. */
  readonly width?: number | undefined;
}

export interface CircuitProblem extends Safety {
  readonly kind: 'circuit';
  /** The property speaks of the first cycle alone. */
  readonly initial?: boolean | undefined;
  /** Set for an equivalence, whose circuit has two outputs for each of these. */
  readonly outputNames?: readonly string[];
}

export type Problem = WordProblem | CircuitProblem;

/** A constant of an SMT-LIB script. A Bool has no width. */
export interface Declaration {
  readonly name: string;
  readonly width: number | string | undefined;
}

/** What it takes to answer as an SMT solver does. */
export interface SolverView {
  readonly width?: number | undefined;
  /** Set if `get-model` follows. */
  model?: () => Declaration[];
}

/** One claim, and so one result. */
export interface Task {
  readonly name?: string | undefined;
  readonly line?: number | undefined;
  /** For a circuit, the property's position. */
  readonly property?: number;
  readonly solver?: SolverView;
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

/** A claim that the reader knows to be out of reach. */
export function unknownTask(reason: string): Task {
  return {
    load() {
      throw new BeyondError(reason);
    },
  };
}

/** Tells the user something that is not a result. */
export type Notify = (notice: string) => void;
