// What every reader turns its input into.
import type { Safety } from '../circuits/circuit.js';
import { BeyondError, type Claim } from '../words/terms/terms.js';
import type { Sizes } from '../words/terms/widths.js';
import type { FamilyProblem } from './family.js';
import type { InputError, Source } from './source.js';

/** The offsets at which a piece of text starts and ends. */
export type Span = readonly [number, number];

/** An instruction that ran, and what it gave. */
export interface Executed {
  readonly text: string;
  readonly bits: number;
  /** Absent if it gives nothing, as a branch does. */
  readonly value?: bigint | 'poison' | 'undef' | 'undefined behaviour';
}

/** What a format has to say of a refutation, beyond the claim's terms. */
export interface Explanation {
  /** For LLVM and C, the rule that is broken, where that is more than two sides that differ. */
  readonly cause?: string;
  /** For LLVM, the arguments that are poison. */
  readonly poison?: readonly string[];
  /** For LLVM, the arguments that are `undef`. */
  readonly undef?: readonly string[];
  /** For LLVM, the two functions under the counterexample. */
  readonly execution?: { readonly source: readonly Executed[]; readonly target: readonly Executed[] };
  readonly counterexample?: Readonly<Record<string, bigint>>;
  /** The width of each input, where the claim gives its words widths of their own. */
  readonly bits?: Readonly<Record<string, number>>;
}

export interface WordProblem {
  readonly kind: 'words';
  readonly claim: Claim;
  /** The text that the claim's terms point into, if they do. */
  readonly source?: Source;
  /** The greatest width, if all are fixed and the terms may not show it. */
  readonly width?: number | undefined;
  /** The claim leaves out the widths below this, and holds there only because it says nothing. */
  readonly leastWidth?: number | undefined;
  readonly notices?: readonly string[];
  /** The claim in the format's own terms, where it is not what the user wrote. */
  readonly text?: string | undefined;
  /** What a proof of the claim leaves out, as sentences. */
  readonly assumes?: readonly string[] | undefined;
  explain?(inputs: ReadonlyMap<string, bigint>, sizes: Sizes): Explanation | undefined;
  /** Asked if the claim holds: the claim without some further assumptions, or undefined if they make no difference. */
  readonly stronger?: { readonly assumes: readonly string[]; problem(): WordProblem | undefined };
  /** Asked if the claim holds: that no input is left to check, and the error that the claim then is. */
  vacuity?(): { readonly problem: WordProblem; readonly error: InputError } | undefined;
  /** Asked if the claim fails: one that leaves out more, so that its counterexample is a better one. */
  weaker?(counterexample: Readonly<Record<string, bigint>>): Weaker | undefined;
}

interface Weaker {
  readonly problem: WordProblem;
  /** What to add to the first counterexample if `problem` holds or stays open. It throws if that one shows nothing. */
  otherwise(holds: boolean): Explanation;
}

/** What Verilog knows of a property, besides its literal. */
export interface PropertyTraits {
  /** It speaks of the first cycle alone. */
  readonly initial?: boolean | undefined;
  /** It is a cover, so a run to its literal is what the user hopes for. */
  readonly cover?: boolean | undefined;
  /** The assertion in one cycle, from any state. A proof of that proves the property, and a refutation shows nothing. */
  readonly asWords?: (() => Claim | undefined) | undefined;
}

export interface CircuitProblem extends Safety, PropertyTraits {
  readonly kind: 'circuit';
  /** Set for an equivalence, whose circuit has two outputs for each of these. */
  readonly outputNames?: readonly string[];
  /** For Verilog, the values of the top's parameters, for which alone a proof holds. */
  readonly parameters?: ReadonlyMap<string, bigint> | undefined;
}

export type Problem = WordProblem | CircuitProblem | FamilyProblem;

export interface Model {
  readonly inputs: ReadonlyMap<string, bigint>;
  readonly sizes: Sizes;
}

/** What it takes to answer as an SMT solver does. */
export interface SolverView {
  /** What is printed before the verdict. */
  readonly before: readonly string[];
  /** The answers to the commands that follow the check, under the model if it found one. */
  after(model: Model | undefined): string[];
}

export interface LoadOptions {
  readonly everyWidth?: boolean | undefined;
  readonly noUndef?: boolean | undefined;
}

/** A claim of more characters, or of more operators and operands, `isLong`. */
export const LONG_CLAIM = 300_000;

/** One claim, and so one result. */
export interface Task {
  /** Where the options do not say which file it is from. */
  readonly file?: string;
  readonly name?: string | undefined;
  readonly line?: number | undefined;
  /** For a circuit, the property's position. */
  readonly property?: number;
  readonly solver?: SolverView;
  /** Loading it takes so much time and memory that it should be done only once. */
  readonly isLong?: boolean;
  /** Does the reading that was left for this claim alone. It may throw an `InputError`. */
  load(options?: LoadOptions): Problem;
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
