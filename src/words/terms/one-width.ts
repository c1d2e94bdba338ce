// A claim with several widths as a claim with one, the greatest. A narrower word is the low bits of a wider one,
// under a mask 0…01…1. The masks of named widths are inputs, so one induction covers all their sizes.
import { bitLength } from '../../basics/integers.js';
import { claimOf } from './cone.js';
import { either, isZero } from './derived.js';
import { maskName, Masks } from './masks.js';
import { TermTable } from './term-table.js';
import { BeyondError, type Claim, NO_TERM, type Operation, type Term, widthsOf } from './terms.js';
import { widthWord } from './width-conditions.js';
import { ANY, bitsOf, BOOL, COMMON, isName, RESERVED, type Sizes, type Width } from './widths.js';

/** What comes of these has no bits above its width, if their operands have none. */
const STAYS_WITHIN = new Set<Operation>(['input', 'bound', 'lshr', 'lshrBy', 'urem', 'popcount', 'reverse']);

class Widening {
  readonly table = new TermTable();
  readonly masks: Masks;
  readonly #made = new Map<string, number>();
  /** What each bound variable has become, before its mask. */
  readonly #variables = new Map<number, number>();
  /** Each is filled in later, so a claim may be of any depth, and have cycles. */
  readonly #unfilled: (readonly [alias: number, index: number, needed: Width])[] = [];

  constructor(
    private readonly terms: readonly Term[],
    private readonly isFixed: boolean,
  ) {
    this.masks = new Masks(this.table, terms);
  }

  run({ root, inputs }: Claim): Claim {
    const { table } = this;
    for (const input of inputs) this.#low(input);
    const holds = this.#low(root);
    for (const [alias, index, needed] of this.#unfilled)
      table.terms[alias].a = this.#build(this.terms[index], needed);
    return claimOf(table.terms, this.isFixed ? holds : either(table, table.not(this.masks.facts()), holds));
  }

  /** A word that is right in as many low bits as `needed` has. Sums and products need no more of their operands. */
  #low(index: number, needed = this.terms[index].width): number {
    const { table, masks } = this;
    const { operation, name, value, width } = this.terms[index];
    const own = width === BOOL ? BOOL : masks.width;
    if (operation === 'constant') return table.constant(value, own);
    const isFree = operation === 'input' || operation === 'bound';
    const key = `${index} ${isFree ? width : needed}`;
    let made = this.#made.get(key);
    if (made === undefined) {
      made = table.named(isFree ? operation : 'alias', name, own);
      if (operation === 'bound') this.#variables.set(index, made);
      if (!isFree) this.#unfilled.push([made, index, needed]);
      else if (width !== BOOL) made = masks.within(made, width);
      this.#made.set(key, made);
    }
    return made;
  }

  #unsigned(index: number): number {
    while (this.terms[index].operation === 'zext') index = this.terms[index].a;
    const { operation, width } = this.terms[index];
    return STAYS_WITHIN.has(operation) ? this.#low(index) : this.masks.within(this.#low(index), width);
  }

  #signed(index: number): number {
    while (this.terms[index].operation === 'sext') index = this.terms[index].a;
    return this.#extended(this.#unsigned(index), this.terms[index].width);
  }

  #extended(unsigned: number, width: Width): number {
    const { table, masks } = this;
    if (width === masks.whole) return unsigned;
    return table.binary('sub', table.binary('xor', unsigned, masks.top(width)), masks.top(width));
  }

  #build({ operation, a, b, c, value, name, at, width }: Term, needed: Width): number {
    const { table, masks } = this;
    const make = (first: number, second = NO_TERM, third = NO_TERM, kind = operation): number =>
      table.make(kind, first, second, third, value, at, masks.width);
    const low = (index: number): number => (index === NO_TERM ? index : this.#low(index, needed));
    const unsigned = (index: number): number => (index === NO_TERM ? index : this.#unsigned(index));
    const from = a === NO_TERM ? width : this.terms[a].width;
    const isWhole = from === masks.whole;
    switch (operation) {
      case 'exists':
        this.#low(b);
        return make(this.#low(a), this.#variables.get(b));
      case 'trunc':
        return low(a);
      case 'zext':
      case 'sext':
        if (masks.isAtMost(needed, from)) return low(a);
        return operation === 'zext' ? unsigned(a) : this.#signed(a);
      case 'signedMin':
        return masks.top(width);
      case 'size':
        return masks.size(from);
      case 'delay':
        return make(this.#low(a), this.#low(b));
      case 'select':
        return make(this.#low(a), low(b), low(c));
      case 'shlBy':
        return make(low(a), unsigned(b));
      case 'ashr':
      case 'ashrBy':
        return make(this.#signed(a), unsigned(b));
      case 'popcount':
        return this.terms[a].operation === 'constant' && this.terms[a].value === -1n
          ? masks.size(width)
          : make(unsigned(a));
      case 'lshr':
      case 'lshrBy':
      case 'udiv':
      case 'urem':
      case 'ult':
      case 'ugt':
        return make(unsigned(a), unsigned(b));
      case 'reverse': {
        const spare = table.binary('sub', widthWord(table, masks.width), masks.size(width));
        return isWhole ? make(unsigned(a)) : make(make(unsigned(a)), spare, NO_TERM, 'lshrBy');
      }
      case 'lsb':
        return make(this.#low(a));
      case 'msb':
        return isWhole
          ? make(this.#low(a))
          : table.not(isZero(table, table.binary('and', this.#low(a), masks.top(from))));
      case 'eq': {
        if (isWhole || !this.isFixed) return make(unsigned(a), unsigned(b));
        // As a multiple, the difference has its coefficients reduced by the normal form.
        const spare = table.constant(1n << BigInt((masks.width as number) - (from as number)), masks.width);
        return isZero(table, table.binary('mul', spare, table.binary('sub', this.#low(a), this.#low(b))));
      }
      case 'slt':
      case 'sgt': {
        if (isWhole) return make(this.#low(a), this.#low(b));
        const [left, right] = [a, b].map((side) => table.binary('xor', unsigned(side), masks.top(from)));
        return make(left, right, NO_TERM, operation === 'slt' ? 'ult' : 'ugt');
      }
      case 'umulo':
      case 'smulo': {
        const [left, right] = [a, b].map((side) =>
          operation === 'umulo' ? unsigned(side) : this.#signed(side),
        );
        if (isWhole) return make(left, right);
        const product = table.binary('mul', left, right, at);
        const kept = masks.within(product, from);
        const fits = table.make('eq', product, operation === 'umulo' ? kept : this.#extended(kept, from));
        return either(table, make(left, right), table.not(fits));
      }
      case 'widthAtMost':
        return masks.atMost(from, value, b === NO_TERM ? undefined : this.terms[b].width);
      case 'remainderAtMost':
        if (typeof from === 'number') return table.truth(BigInt(from) % this.terms[a].value <= value);
        if (isWhole) return make(table.constant(this.terms[a].value, masks.width));
        // Left open, it can only add counterexamples, and those do not replay.
        return table.input(`${RESERVED}remainder ${table.terms.length}`, BOOL);
      case 'beyond':
        throw new BeyondError(name, at);
      default:
        return make(low(a), low(b), low(c));
    }
  }
}

/** The same claim at numbers of bits, with one of them. Its inputs may then have stray bits above their own widths. */
export function atOneFixedWidth(claim: Claim, sizes: Sizes): { claim: Claim; width: number } {
  const terms = claim.terms.map((term) =>
    term.width === BOOL ? term : { ...term, width: bitsOf(term.width, sizes) },
  );
  const widening = new Widening(terms, true);
  return { claim: widening.run({ ...claim, terms }), width: widening.masks.width as number };
}

export interface OneWidth {
  /** If it holds at every width, the claim holds at all sizes. */
  readonly claim: Claim;
  /** Above this, the one width is the greatest named one, and no sum or number. */
  readonly namedAbove: number;
  /** The size of a named width, in a counterexample of `bits` bits. */
  sizeOf(name: string, bits: number, inputs: ReadonlyMap<string, bigint>): number;
}

export function atOneWidth(claim: Claim): OneWidth {
  const terms = claim.terms.map((term) => (term.width === ANY ? { ...term, width: COMMON } : term));
  const widening = new Widening(terms, false);
  const { whole } = widening.masks;
  const unnamed = (width: Width): number =>
    typeof width === 'number' ? width : isName(width) ? 0 : Infinity;
  return {
    claim: widening.run({ ...claim, terms }),
    namedAbove: whole !== undefined && isName(whole) ? 0 : Math.max(...widthsOf(terms).map(unnamed)),
    sizeOf: (name, bits, inputs) => (name === whole ? bits : bitLength(inputs.get(maskName(name)) ?? 1n)),
  };
}
