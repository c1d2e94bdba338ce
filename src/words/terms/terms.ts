// Words and bools as a flat table of terms. Operands are indices into the table, so nothing that
// reads it needs recursion. A bool evaluates to all zeros or all ones, and shares the bitwise operations.

export type Operation =
  | 'input'
  | 'constant'
  | 'not'
  | 'and'
  | 'or'
  | 'xor'
  /** `a ? b : c`, bit by bit. */
  | 'mux'
  | 'add'
  | 'sub'
  | 'neg'
  | 'mul'
  /** Shifts of `a` by `value` positions. */
  | 'shl'
  | 'lshr'
  | 'ashr'
  /** `a`, `value` positions earlier, with the constant `b` below position 1. Only this may close a cycle. */
  | 'delay'
  /** The word that is 1 at position 1 alone, which picks a rule's basis. */
  | 'first'
  | 'signedMin'
  /** The word `b` if the bool `a` holds, else `c`. */
  | 'select'
  | 'msb'
  | 'lsb'
  | 'eq'
  | 'ult'
  | 'ugt'
  | 'slt'
  | 'sgt'
  /** width ≤ `value`. */
  | 'widthAtMost'
  /** width modulo the constant `a` is at most `value`. */
  | 'remainderAtMost'
  /** Outside linearly inductive functions; `name` says why. */
  | 'beyond'
  /** Stands for `a`, which may be set later. Taking a cone removes it. */
  | 'alias'
  /** `a` with the bit of `c` for that of the input `b`, at the top layer only. Taking a cone expands it. */
  | 'compose';

export const NO_TERM = -1;

export interface Term {
  readonly operation: Operation;
  a: number;
  readonly b: number;
  readonly c: number;
  readonly value: bigint;
  readonly name: string;
  /** The offset in the source of an operator that may turn out to be beyond the fragment. */
  readonly at: number;
}

/** Terms in an order in which only a delay's `a` can point ahead, and only within a cycle. */
export interface Claim {
  readonly terms: readonly Term[];
  readonly root: number;
  /** The terms of the inputs that it reads, in the order in which they were declared. */
  readonly inputs: readonly number[];
}

export function operandsOf({ a, b, c }: Term): number[] {
  if (a === NO_TERM) return [];
  if (b === NO_TERM) return [a];
  return c === NO_TERM ? [a, b] : [a, b, c];
}

/** The operands that a term reads at its own position or above. */
export function undelayedOperands(term: Term): number[] {
  return term.operation === 'delay' ? [term.b] : operandsOf(term);
}

/** Whether a bit of the result can depend on higher positions of the operands. */
export function looksAhead({ operation }: Term): boolean {
  return operation === 'lshr' || operation === 'ashr' || operation === 'select';
}

/** A claim, or part of one, that linearly inductive functions cannot express. */
export class BeyondError extends Error {
  constructor(
    message: string,
    readonly at?: number,
  ) {
    super(message);
  }
}
