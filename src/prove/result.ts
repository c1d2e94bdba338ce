import type { Certificate } from '../certificates/draft.js';
import type { Holds } from '../core/single-instances.js';
import type { Every } from '../formats/family.js';
import type { Excerpt } from '../formats/source.js';
import type { Explanation } from '../formats/task.js';

interface Common {
  /** The input's name, where it has one. */
  readonly file?: string;
  /** The claim's label, or the property's name. */
  readonly name?: string;
  readonly line?: number;
  /** For a circuit, the property's position, from 0. */
  readonly property?: number;
  /** For SMT-LIB, the answers to the `get-model`, `get-value` and `echo` that follow the check. */
  readonly responses?: readonly string[];
  /** For LLVM with `everyWidth`, the rewrite as it was generalised. */
  readonly claim?: string;
  /** Milliseconds spent on this claim. */
  readonly ms: number;
}

/** True for all inputs at every width, or at the one width that was asked about. */
export interface Proved extends Common {
  readonly verdict: 'proved';
  /** Present when one width alone was decided. For a claim at fixed widths, the greatest of them. */
  readonly width?: number;
  /** With the option `every`, the values that it holds for, but for those that `assumes` names. */
  readonly every?: Every;
  /** For a clocked family, the invariant that was learned and proved, as a .lif cell over the names of its registers. */
  readonly invariant?: string;
  /** @internal It is of a family that has a clock. */
  readonly isClocked?: boolean;
  /** What the proof leaves out, as sentences such as "no argument is undef". */
  readonly assumes?: readonly string[];
  /** For a circuit, the least N such that the assumptions allow no run of N cycles. Absent if runs go on for ever. */
  readonly vacuous?: number;
  /** Present with the option `certificate`, for a proof by induction. */
  readonly certificate?: Certificate;
  /** @internal Why it has none, though one was asked for. */
  readonly uncertified?: string;
  /** Present with the option `widths`, unless the budget ran out after the verdict was found. */
  readonly holds?: Holds;
}

/** The values, under a counterexample, of the comparison that makes the claim false. */
export type Sides =
  | {
      readonly left: bigint;
      readonly right: bigint;
      /** Their width, if that is not the result's. */
      readonly bits?: number;
      /** The lowest bit that differs, counted from 1. Absent if the two are equal. */
      readonly firstDifference?: number;
    }
  | { readonly left: boolean; readonly right: boolean };

export interface Wave {
  readonly name: string;
  /** A `0` or a `1` for each cycle, the first on the left. */
  readonly values: string;
  /** Whether the property can depend on this signal. */
  readonly inCone: boolean;
  /** It is a bit of a vector such as `[0:3]`, whose lowest index is the most significant. */
  readonly ascending?: boolean;
}

/** Every signal of a circuit along a failing run, in the file's order. */
export interface Run {
  readonly inputs: readonly Wave[];
  readonly latches: readonly Wave[];
  readonly outputs: readonly Wave[];
  /** For Verilog, the input whose edge ends each cycle. Its own wave says nothing. */
  readonly clock?: { readonly name: string; readonly edge: 'posedge' | 'negedge' };
  /** @internal An `x` that the failure relies on. */
  readonly unknown?: string;
  /** @internal An uninitialised latch that the failure relies on. */
  readonly uninitialised?: string;
  /** @internal What a witness needs and the waves leave out: what each latch stores at first, and the helper inputs. */
  readonly hidden?: { readonly start: string; readonly inputs: readonly string[] };
}

export interface Refuted extends Common, Explanation {
  readonly verdict: 'refuted';
  /**
   * The least width that fails, the one that was asked about, or the greatest of a claim's fixed widths.
   * For a circuit, the cycles of the shortest failing run.
   */
  readonly width: number;
  /** Each input that the claim reads, as an unsigned number. For a circuit, bit i is its value in cycle i. */
  readonly counterexample: Readonly<Record<string, bigint>>;
  /** With several widths, each named one. `width` is the greatest of them, and is as small as it can be. */
  readonly sizes?: Readonly<Record<string, number>>;
  readonly sides?: Sides;
  /** With the option `every`, the least value that fails. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** With a closed range, every value that fails. Absent if the budget ran out before all were decided. */
  readonly failsAt?: readonly number[];
  /** With the option `every`, the least value below that of `parameters` that was not decided, if there is one. */
  readonly openAt?: number;
  /** For a circuit, the first value of each uninitialised latch that matters. */
  readonly initial?: Readonly<Record<string, bigint>>;
  /** For an equivalence, the first output that differs in the last cycle. */
  readonly output?: string;
  readonly run?: Run;
  /** Present with the option `widths`, unless the budget ran out after the verdict was found. */
  readonly holds?: Holds;
}

/** Out of budget, or beyond every method. */
export interface Unknown extends Common {
  readonly verdict: 'unknown';
  readonly reason: string;
  /** Every width from 1 to this one was decided, and holds. With the option `every`, every value from the first. */
  readonly holdsUpTo?: number;
  /** @internal The parameter that `holdsUpTo` is a value of. */
  readonly parameter?: string;
  /** The operator that is to blame, if one is. */
  readonly excerpt?: Excerpt;
}

/** The claim could not be read. */
export interface Failed extends Common {
  readonly verdict: 'error';
  readonly reason: string;
  /** With the option `every`, the least value at which the design has this error. */
  readonly parameters?: Readonly<Record<string, number>>;
  readonly excerpt?: Excerpt;
}

export type Result = Proved | Refuted | Unknown | Failed;

/** Some run comes to a cover. It has the fields of a refutation, and `holds` has a 1 for each cycle in which one does. */
export interface Reached extends Omit<Refuted, 'verdict'> {
  readonly verdict: 'reached';
}

/** No run comes to a cover, or none in the one cycle that was asked about. It has the fields of a proof. */
export interface Unreachable extends Omit<Proved, 'verdict'> {
  readonly verdict: 'unreachable';
}

/** What the option `cover` gives. Without it there are only the four verdicts of `Result`. */
export type CoverResult = Result | Reached | Unreachable;

export type Verdict = CoverResult['verdict'];

/** From the result of the assertion that the cover is never reached. */
export function asCover(result: Result): CoverResult {
  if (result.verdict !== 'proved' && result.verdict !== 'refuted') return result;
  const flipped = (marks: string): string => marks.replace(/./g, (mark) => (mark === '1' ? '0' : '1'));
  const { holds } = result;
  const cycles = holds && { holds: { prefix: flipped(holds.prefix), cycle: flipped(holds.cycle) } };
  return result.verdict === 'proved'
    ? { ...result, verdict: 'unreachable', ...cycles }
    : { ...result, verdict: 'reached', ...cycles };
}

export function isProof(result: CoverResult): result is Proved | Unreachable {
  return result.verdict === 'proved' || result.verdict === 'unreachable';
}

export function isExample(result: CoverResult): result is Refuted | Reached {
  return result.verdict === 'refuted' || result.verdict === 'reached';
}

type WithoutCommon<Each> = Each extends unknown ? Omit<Each, keyof Common> : never;

/** A result before it is given its place and its time. A name is that of the one copy of an assertion which fails. */
export type Outcome = WithoutCommon<Result> & Pick<Common, 'name'>;

export const WORST_FIRST: readonly Verdict[] = [
  'error',
  'refuted',
  'unreachable',
  'unknown',
  'proved',
  'reached',
];
