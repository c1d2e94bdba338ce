// Every sum as a ripple-carry adder of its own, so that nothing cancels in the normal form. A certificate of this
// claim has the arithmetic in it.
import { abs, bitLength, toBits } from '../../basics/integers.js';
import { type Claim, NO_TERM, type Operation, type Term } from './terms.js';
import { COMMON } from './widths.js';

/** A greater factor stays a product. */
const MOST_FACTOR_BITS = 64;

export function withRippleAdders({ terms, root, inputs }: Claim): Claim {
  const made: Term[] = [];
  const make = (operation: Operation, a: number, b = NO_TERM, c = NO_TERM, value = 0n): number =>
    made.push({ operation, a, b, c, value, name: '', at: 0, width: COMMON }) - 1;
  const [zero, ones] = [0n, -1n].map((value) => make('constant', NO_TERM, NO_TERM, NO_TERM, value));
  const shifted = (a: number, amount: bigint): number =>
    amount === 0n ? a : make('delay', a, zero, NO_TERM, amount);
  function add(a: number, b: number, carryIn = zero): number {
    const carry = make('delay', NO_TERM, carryIn, NO_TERM, 1n);
    const differ = make('xor', a, b);
    made[carry].a = make('mux', differ, carry, a);
    return make('xor', differ, carry);
  }
  const subtract = (a: number, b: number): number => add(a, make('not', b), ones);
  function multiple(a: number, factor: bigint): number {
    const bits = [...toBits(abs(factor), bitLength(abs(factor)))];
    const [first = zero, ...rest] = bits.flatMap((bit, j) => (bit === 1 ? shifted(a, BigInt(j)) : []));
    const sum = rest.reduce((total, each) => add(total, each), first);
    return factor < 0n ? subtract(zero, sum) : sum;
  }
  const isFactor = (index: number): boolean =>
    made[index].operation === 'constant' && bitLength(made[index].value) <= MOST_FACTOR_BITS;

  const moved: number[] = [];
  const at = (index: number): number => moved[index] ?? NO_TERM;
  function rewritten(term: Term): number {
    const { operation, value } = term;
    const [a, b] = [at(term.a), at(term.b)];
    if (operation === 'add') return add(a, b);
    if (operation === 'sub') return subtract(a, b);
    if (operation === 'neg') return subtract(zero, a);
    if (operation === 'shl') return shifted(a, value);
    if (operation === 'eq') return make('eq', make('xor', a, b), zero);
    if (operation === 'mul' && isFactor(a)) return multiple(b, made[a].value);
    if (operation === 'mul' && isFactor(b)) return multiple(a, made[b].value);
    return made.push({ ...term, a, b, c: at(term.c) }) - 1;
  }
  for (const term of terms) moved.push(rewritten(term));
  terms.forEach(({ a }, index) => a >= index && (made[moved[index]].a = moved[a]));
  return { terms: made, root: moved[root], inputs: inputs.map(at) };
}
