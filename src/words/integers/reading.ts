// The terms of a claim at fixed widths as forms, within one region. A word's form is only congruent to it, so sums and
// products make no wrap. A bool's is 0 or 1, as the region is split until that is known.
import { bitLength, gcd, min, productRange } from '../../basics/integers.js';
import { BeyondError, type Term } from '../terms/terms.js';
import { bitsOf, BOOL, type Sizes } from '../terms/widths.js';
import { floor } from './floors.js';
import {
  areParallel,
  type Atoms,
  contentOf,
  divided,
  type Form,
  formOf,
  keyOf,
  number,
  offset,
  reduced,
  sum,
  times,
} from './forms.js';
import type { Region } from './region.js';

/** What all regions of a claim share. */
interface Text {
  readonly terms: readonly Term[];
  readonly sizes: Sizes;
  readonly atoms: Atoms;
  /** Of two bools, the lighter is read first, so that a simple premise is known where the rest is read. */
  readonly weights: readonly number[];
  /** For a term whose value only the widths decide. */
  readonly fixedValue: (index: number) => bigint;
}

const MOST_PARTS = 64;
const MOST_FACTORS = 8;
/** Products do not wrap, so each squaring doubles their length. */
const MOST_PRODUCT_BITS = 4096;
const MOST_MASK_EDGES = 4;

const power = (exponent: number | bigint): bigint => 1n << BigInt(exponent);
const truth = (holds: boolean): Form => number(holds ? 1n : 0n);
const degreeOf = ({ parts }: Form): number => Math.max(...parts.map(([atom]) => atom.factors?.length ?? 1));

export class Reading {
  constructor(
    private readonly text: Text,
    readonly region: Region,
    /** What was read in a region is right in each of its parts. */
    private readonly forms: (Form | undefined)[] = [],
    readonly isSecond = false,
  ) {}

  /** The same so far, for a part of the region. */
  within(region: Region): Reading {
    return new Reading(this.text, region, this.forms.slice(), this.isSecond);
  }

  /** From the start, with all that is known of the region by now. */
  again(): Reading {
    return new Reading(this.text, this.region, [], true);
  }

  holds(index: number): boolean {
    return this.#formOf(index).constant !== 0n;
  }

  #bits(index: number): number {
    return bitsOf(this.text.terms[index].width, this.text.sizes);
  }

  #floor(top: Form, bottom: bigint): Form {
    return floor(this.text.atoms, this.region, top, bottom);
  }

  /** The congruent integer that is `least` or more, and as small as can be. */
  #wrapped(form: Form, bits: number, least = 0n): Form {
    const wraps = this.#floor(offset(form, -least), power(bits));
    return this.region.settled(sum(form, wraps, -power(bits)));
  }

  #unsigned(index: number): Form {
    return this.#wrapped(this.#formOf(index), this.#bits(index));
  }

  #signed(index: number): Form {
    const bits = this.#bits(index);
    return this.#wrapped(this.#formOf(index), bits, -power(bits - 1));
  }

  #unknown(key: string, high: bigint, input?: string): Form {
    return this.region.declare(this.text.atoms.of(key, { input }), { low: 0n, high });
  }

  /** The sign of a bitwise function needs only the signs of its operands. */
  #isNegative(index: number, depth = 3): boolean {
    const { operation, a, b } = this.text.terms[index];
    const of = (operand: number): boolean => this.#isNegative(operand, depth - 1);
    if (depth > 0 && operation === 'not') return !of(a);
    if (depth > 0 && operation === 'and') return of(a) && of(b);
    if (depth > 0 && operation === 'or') return of(a) || of(b);
    if (depth > 0 && operation === 'xor') return of(a) !== of(b);
    return this.region.isBelow(this.#signed(index), 0n);
  }

  #areEqual(a: number, b: number): boolean {
    const { region } = this;
    const bits = this.#bits(a);
    const difference = region.settled(sum(this.#formOf(a), this.#formOf(b), -1n));
    const { low, high } = region.boundsOf(difference);
    const exact = -power(bits) < low && high < power(bits) ? difference : this.#wrapped(difference, bits);
    return region.isBelow(exact, 1n) && !region.isBelow(exact, 0n);
  }

  #product(one: Form, other: Form): Form {
    const { region, text } = this;
    const [a, b] = [region.settled(one), region.settled(other)];
    if (a.parts.length === 0) return times(b, a.constant);
    if (b.parts.length === 0) return times(a, b.constant);
    const range = productRange(region.boundsOf(a), region.boundsOf(b));
    if (bitLength(range.high - range.low) > MOST_PRODUCT_BITS)
      throw new BeyondError('a product is too large as an integer');
    if (a.parts.length * b.parts.length > MOST_PARTS || degreeOf(a) + degreeOf(b) > MOST_FACTORS)
      return region.declare(text.atoms.of([keyOf(a), keyOf(b)].sort().join(' times ')), range);
    let total = sum(times(a, b.constant), offset(b, -b.constant), a.constant);
    for (const [x, p] of a.parts)
      for (const [y, q] of b.parts) total = sum(total, formOf(text.atoms.product(x, y)), p * q);
    if (total.parts.length > 1) region.assume(total, range);
    return total;
  }

  #division(a: Form, b: Form, wants: 'udiv' | 'urem'): Form {
    const { region } = this;
    if (region.isBelow(b, 1n)) return wants === 'udiv' ? number(-1n) : a;
    const quotient = this.#quotient(a, region.settled(b));
    return wants === 'udiv' ? quotient : sum(a, this.#product(quotient, b), -1n);
  }

  /** `a` is not negative, and `b` is positive. */
  #quotient(a: Form, b: Form): Form {
    const { region } = this;
    if (b.parts.length === 0) return this.#floor(a, b.constant);
    if (areParallel(a, b)) {
      const [[[, p]], [[, q]]] = [a.parts, b.parts];
      if (a.constant * q === b.constant * p) return number(p / q);
    }
    const [top, bottom] = [region.boundsOf(a), region.boundsOf(b)];
    const common = contentOf(a, contentOf(b, b.constant));
    const quotient = this.#unknown(
      `${keyOf(divided(a, common))} over ${keyOf(divided(b, common))}`,
      top.high,
    );
    const rest = sum(a, this.#product(quotient, b), -1n);
    region.assume(rest, { low: 0n, high: min(top.high, bottom.high - 1n) });
    region.assume(sum(b, rest, -1n), { low: 1n, high: bottom.high });
    return quotient;
  }

  /** A run of ones keeps the difference of two floors. Undefined if there are too many runs. */
  #masked(form: Form, mask: bigint, bits: number): Form | undefined {
    const edges: bigint[] = [];
    for (let left = BigInt.asUintN(bits, mask ^ (mask << 1n)); left > 0n; left &= left - 1n)
      if (edges.push(left & -left) > MOST_MASK_EDGES) return undefined;
    return edges.reduce(
      (total, edge, i) => sum(total, this.#floor(form, edge), i % 2 === 0 ? edge : -edge),
      number(0n),
    );
  }

  /** Whether all the ones of `low` lie below those of `high`. */
  #liesBelow(low: number, high: number): boolean {
    const form = this.region.settled(this.#formOf(high));
    const unit = contentOf(form, gcd(form.constant, power(this.#bits(high))));
    return unit > 1n && this.region.boundsOf(this.#unsigned(low)).high < unit;
  }

  /** `a | b` is `a + b` less their common bits, and `a ^ b` is less them twice. */
  #bitwise({ operation, a, b }: Term, bits: number): Form {
    const { region } = this;
    const from = (x: Form, y: Form, common: Form): Form =>
      operation === 'and' ? common : sum(sum(x, y), common, operation === 'or' ? -1n : -2n);
    const [p, q] = [this.#formOf(a), this.#formOf(b)].map((form) => region.settled(form));
    if (p.parts.length + q.parts.length === 0) return from(p, q, number(p.constant & q.constant));
    const [word, mask] = p.parts.length === 0 ? [q, p] : [p, q];
    const kept = mask.parts.length === 0 && this.#masked(word, mask.constant, bits);
    if (kept) return from(p, q, kept);
    if (this.#liesBelow(a, b) || this.#liesBelow(b, a)) return from(p, q, number(0n));
    const [x, y] = [this.#unsigned(a), this.#unsigned(b)];
    const [one, other] = [region.boundsOf(x).high, region.boundsOf(y).high];
    const result = from(x, y, this.#unknown([keyOf(x), keyOf(y)].sort().join(' and '), min(one, other)));
    if (operation !== 'and') region.assume(result, { low: 0n, high: power(bitLength(one | other)) - 1n });
    return result;
  }

  #distance({ operation, b, value }: Term, bits: number): bigint {
    if (!operation.endsWith('By')) return min(value, BigInt(bits));
    const amount = this.#unsigned(b);
    if (!this.region.isBelow(amount, BigInt(bits))) return BigInt(bits);
    // The bounds of a wrapped form may not show that it is not negative.
    this.region.assume(amount, { low: 0n, high: BigInt(bits - 1) });
    return this.region.valueOf(amount);
  }

  #formOf(index: number): Form {
    const known = this.forms[index];
    if (known) return known;
    const bits = this.#bits(index);
    let form = this.#read(index, bits);
    if (this.text.terms[index].width === BOOL)
      form = truth(
        form.parts.length === 0
          ? (form.constant & 1n) === 1n
          : !this.region.isBelow(this.#wrapped(form, 1), 1n),
      );
    else if (form.parts.length === 0) form = number(BigInt.asIntN(bits, form.constant));
    // Small factors stay as they are, as the exact value is mostly the one with those.
    else if (form.parts.some(([, factor]) => bitLength(factor) > 3 * bits)) form = reduced(form, power(bits));
    return (this.forms[index] = form);
  }

  #read(index: number, bits: number): Form {
    const { region, text } = this;
    const term = text.terms[index];
    const { operation, a, b, c } = term;
    switch (operation) {
      case 'input':
        return this.#unknown(`input ${term.name}`, power(bits) - 1n, term.name);
      case 'constant':
        return number(term.value);
      case 'first':
      case 'signedMin':
      case 'size':
      case 'widthAtMost':
      case 'remainderAtMost':
        return number(text.fixedValue(index));
      case 'not':
        return sum(number(-1n), this.#formOf(a), -1n);
      case 'neg':
        return times(this.#formOf(a), -1n);
      case 'add':
      case 'sub':
        return sum(this.#formOf(a), this.#formOf(b), operation === 'add' ? 1n : -1n);
      case 'mul':
        return this.#product(this.#formOf(a), this.#formOf(b));
      case 'udiv':
      case 'urem':
        return this.#division(this.#unsigned(a), this.#unsigned(b), operation);
      case 'and':
      case 'or':
      case 'xor': {
        if (term.width !== BOOL) return this.#bitwise(term, bits);
        const [first, second] = text.weights[a] <= text.weights[b] ? [a, b] : [b, a];
        if (operation === 'xor') return truth(this.holds(first) !== this.holds(second));
        return this.#formOf(this.holds(first) === (operation === 'or') ? first : second);
      }
      case 'mux':
      case 'select':
        if (text.terms[a].width !== BOOL) break;
        return this.#formOf(this.holds(a) ? b : c);
      case 'shl':
      case 'shlBy':
        return times(this.#formOf(a), power(this.#distance(term, bits)));
      case 'lshr':
      case 'lshrBy':
        return this.#floor(this.#unsigned(a), power(this.#distance(term, bits)));
      case 'ashr':
      case 'ashrBy':
        return this.#floor(this.#signed(a), power(this.#distance(term, bits)));
      case 'trunc':
        return this.#formOf(a);
      case 'zext':
        return this.#unsigned(a);
      case 'sext':
        return this.#signed(a);
      case 'popcount':
        return this.#unknown(`term ${index}`, BigInt(bits));
      case 'msb':
        return truth(this.#isNegative(a));
      case 'lsb':
        return this.#formOf(a);
      case 'eq':
        return truth(this.#areEqual(a, b));
      case 'ult':
      case 'ugt':
      case 'slt':
      case 'sgt': {
        const [x, y] = [a, b].map((each) =>
          operation[0] === 'u' ? this.#unsigned(each) : this.#signed(each),
        );
        return truth(region.isBelow(operation[1] === 'l' ? sum(x, y, -1n) : sum(y, x, -1n), 0n));
      }
      case 'umulo':
        return truth(
          !region.isBelow(this.#product(this.#unsigned(a), this.#unsigned(b)), power(this.#bits(a))),
        );
      case 'smulo': {
        const [product, limit] = [this.#product(this.#signed(a), this.#signed(b)), power(this.#bits(a) - 1)];
        return truth(!region.isBelow(product, limit) || region.isBelow(product, -limit));
      }
    }
    return this.#unknown(`term ${index}`, power(bits) - 1n);
  }
}
