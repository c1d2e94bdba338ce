// Words and bools as a flat table of terms. Operands are indices into the table, so nothing that
// reads it needs recursion. A bool is one bit, and shares the bitwise operations.
import { ANY, BOOL, COMMON, join, type Width, WidthError } from './widths.js';

export type Operation =
  | 'input'
  /** The variable of an `exists`. */
  | 'bound'
  /** Some value of the variable `b` makes the bool `a` true. */
  | 'exists'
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
  /** By zero, the quotient is all ones and the remainder is `a`, as in SMT-LIB. */
  | 'udiv'
  | 'urem'
  /** Shifts of `a` by `value` positions. */
  | 'shl'
  | 'lshr'
  | 'ashr'
  /** Shifts of `a` by the unsigned word `b`. */
  | 'shlBy'
  | 'lshrBy'
  | 'ashrBy'
  /** `a` at the term's own width. */
  | 'zext'
  | 'sext'
  | 'trunc'
  | 'popcount'
  | 'reverse'
  /** The number of bits in `a`, as a word of the term's own width. */
  | 'size'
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
  /** Whether the unsigned or the signed product overflows. */
  | 'umulo'
  | 'smulo'
  /** The width of `a` is at most `value`, plus the width of `b` if there is one. */
  | 'widthAtMost'
  /** The width of the constant `a`, modulo that constant, is at most `value`. */
  | 'remainderAtMost'
  /** What no method takes; `name` says why. */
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
  /** The offset in the source of an operator that may turn out to be out of reach. */
  readonly at: number;
  width: Width;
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

/** Whether a bit of the result can depend on higher positions of the operands, in a way that a guess can stand for. */
export function looksAhead({ operation }: Term): boolean {
  return operation === 'lshr' || operation === 'ashr' || operation === 'select';
}

export function isCast(operation: Operation): boolean {
  return operation === 'zext' || operation === 'sext' || operation === 'trunc';
}

/** Whether each bit of one operand meets each bit of the other. */
export function isQuadratic(operation: Operation): boolean {
  return (
    operation === 'mul' ||
    operation === 'udiv' ||
    operation === 'urem' ||
    operation === 'umulo' ||
    operation === 'smulo'
  );
}

const ON_WHOLE_WORDS = new Map<string, string>(
  Object.entries({
    udiv: 'a quotient',
    urem: 'a remainder',
    shlBy: 'a shift by a variable',
    lshrBy: 'a shift by a variable',
    ashrBy: 'a shift by a variable',
    zext: 'a change of width',
    sext: 'a change of width',
    trunc: 'a change of width',
    popcount: 'a count of bits',
    reverse: 'a reversal of bits',
    size: 'a width as a word',
    umulo: 'the overflow of a product',
    smulo: 'the overflow of a product',
  } satisfies Partial<Record<Operation, string>>),
);

/** What to call a term that cannot be worked out one position at a time. Undefined for any other. */
export function onWholeWords({ operation }: Term): string | undefined {
  return ON_WHOLE_WORDS.get(operation);
}

/** The width that an operation gives, which for a cast or a leaf is `own`. Operands of two widths throw. */
export function resultWidth(
  terms: readonly Term[],
  operation: Operation,
  a: number,
  b: number,
  c: number,
  own: Width,
): Width {
  if (a === NO_TERM) return own;
  const { width } = terms[a];
  switch (operation) {
    case 'select':
      return join(terms[b].width, terms[c].width);
    case 'eq':
    case 'ult':
    case 'ugt':
    case 'slt':
    case 'sgt':
    case 'umulo':
    case 'smulo':
      join(width, terms[b].width);
      return BOOL;
    case 'exists':
    case 'msb':
    case 'lsb':
    case 'widthAtMost':
    case 'remainderAtMost':
      return BOOL;
    case 'zext':
    case 'sext':
    case 'trunc':
      if (typeof width === 'number' && typeof own === 'number' && goesWrongWay(operation, width, own))
        throw new WidthError(
          `\`${operation}\` cannot go from ${width} bits to ${own}; use \`${operation === 'trunc' ? 'zext` or `sext' : 'trunc'}\``,
        );
      return own;
    case 'size':
    case 'beyond':
      return own;
    default:
      if (b === NO_TERM) return width;
      return c === NO_TERM ? join(width, terms[b].width) : join(join(width, terms[b].width), terms[c].width);
  }
}

export function goesWrongWay(cast: Operation, from: number, to: number): boolean {
  return cast === 'trunc' ? to > from : to < from;
}

export function hasCycle(terms: readonly Term[]): boolean {
  return terms.some(({ a }, index) => a >= index);
}

/** The end of the cycle that starts at `start`, or `start` if none does. */
export function endOfCycle(terms: readonly Term[], start: number): number {
  let end = terms[start].a < start ? start : start + 1;
  for (let index = start; index < end; index++) end = Math.max(end, terms[index].a + 1);
  return end;
}

/** The different widths of the words among `terms`. */
export function widthsOf(terms: readonly Term[]): Width[] {
  const widths: Width[] = [];
  for (const term of terms) {
    const width = term.width === ANY ? COMMON : term.width;
    if (width !== BOOL && width !== widths[0] && !widths.includes(width)) widths.push(width);
  }
  return widths;
}

/** A claim, or part of one, that a method cannot take. */
export class BeyondError extends Error {
  constructor(
    message: string,
    readonly at?: number,
  ) {
    super(message);
  }
}

/** Whether neither factor is written as a constant. */
export function isProduct(terms: readonly Term[], { operation, a, b }: Term): boolean {
  return operation === 'mul' && terms[a].operation !== 'constant' && terms[b].operation !== 'constant';
}

/** Whether it is an operator that the linear engine does not take, unless an operand turns out to be a constant. */
export function isNonLinear(terms: readonly Term[], term: Term): boolean {
  return onWholeWords(term) !== undefined || isProduct(terms, term);
}
