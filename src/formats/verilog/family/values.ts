// The values of a design with an open parameter. An integer that follows the parameter or a loop's counter stays a
// size for as long as it can. What has no linear form is any bits, which can cost a proof but never make one.
import { add, less, reduced, remainders, resized, scan } from '../../../families/chains.js';
import { type Bit, type Family, ON_SIGNAL, ON_UNKNOWN } from '../../../families/family.js';
import { Registers } from '../../../families/registers.js';
import { type Piece, type Row, Rows, widthOf } from '../../../families/rows.js';
import { minus, named, offsetOf, plus, ROUND, type Size, slopeOf } from '../../../families/sizes.js';
import type { Sum } from '../../../words/terms/widths.js';
import { notLinear, onLine, type Place } from '../place.js';

export type Datum = Row | Sum;

export const isRow = (datum: Datum): datum is Row => Array.isArray(datum);

/** So many low bits of a size are exact. */
const LOW_BITS = 2;
const DIGITS = 32;
const MOST_TRIED_BITS = 8;
const MOST_BITS_IN_A_ROUND = 256;

export class Values extends Rows {
  readonly registers: Registers;
  #digits: Row | undefined;

  /** `inLanes` says how a word of k·N bits is laid out, unless its type does. `onChoice` hears where it matters. */
  constructor(
    family: Family,
    readonly inLanes: boolean,
    readonly onChoice: () => void,
  ) {
    super(family);
    this.registers = new Registers(family);
  }

  #free(what: string, width: Size, dependence: number): Row {
    const { family } = this;
    if (slopeOf(width) > 1) this.onChoice();
    if (!family.stretch.rounds) return this.fresh(what, width, this.inLanes, dependence);
    if (typeof width !== 'number' || width > MOST_BITS_IN_A_ROUND)
      throw notLinear(`${what} is a new word in each round of a loop`);
    return this.across(
      Array.from({ length: width }, () => family.word(what, 1, dependence)),
      named(ROUND),
    );
  }

  free(what: string, width: Size, at: Place): Row {
    return this.#free(onLine(what, at), width, ON_SIGNAL);
  }

  /** A register that the design does not declare. With no `start` it starts at any value. */
  delayed(name: string, width: Size, at: Place, start?: Row): { readonly now: Row; set(next: Row): void } {
    const own = this.free(`\`${name}\``, width, at);
    const { registers } = this;
    registers.add(`${name}_${at.file.source.lineAt(at.offset)}`, own);
    if (start) this.drive(registers.twin(own, 'start'), start);
    return {
      now: registers.twin(own, 'stored'),
      set: (next) => this.drive(registers.twin(own, 'next'), next),
    };
  }

  /** Whether it is 1 in any of the rounds under way, once they are known. */
  inSomeRound(bit: Bit, at: Place, hear: (bit: Bit) => void): void {
    const { family } = this;
    if (!family.stretch.rounds) return hear(bit);
    const word = family.word(onLine('the block', at));
    family.defineAt({ word, index: named(ROUND) }, bit);
    family.later((low, high) => hear(reduced(this, 'or', this.ofWord(word, low, minus(plus(high, 1), low)))));
  }

  unknown(width: Size, at: Place): Row {
    return this.#free(onLine('an `x`', at), width, ON_UNKNOWN);
  }

  /** An `x` whatever the signals are. */
  isX({ bit }: Piece): boolean {
    return this.family.dependenceOn([bit]) === ON_UNKNOWN;
  }

  /** Two copies of an `x` need not be alike. */
  apart(row: Row, at: Place): Row {
    if (!row.some((piece) => this.isX(piece))) return row;
    return row.flatMap((piece) => (this.isX(piece) ? this.unknown(piece.width, at) : piece));
  }

  /** Any bits in the place of `what`. They depend on `operands`, so that a loop through them is still seen. */
  beyond(what: string, width: Size, at: Place, operands: readonly Row[] = []): Row {
    const row = this.#free(
      onLine(what, at),
      width,
      this.family.dependenceOn(operands.flat().map(({ bit }) => bit)),
    );
    const read = reduced(this, 'xor', this.ofBits(operands.map((each) => this.someBitOf(each))));
    this.drive(row, this.filled(read, width), { isLoose: true });
    return row;
  }

  /** A bit that depends on all of them. */
  someBitOf(row: Row): Bit {
    return reduced(
      this,
      'or',
      row.filter(({ bit }) => bit > 1),
    );
  }

  ofSize(size: Size, width: Size): Datum {
    if (typeof size !== 'number') return size;
    return resized(this, this.constant(BigInt(size), 56), width, true);
  }

  sizeOf(datum: Datum, signed: boolean): Size | undefined {
    return isRow(datum) ? this.integerOf(datum, signed) : datum;
  }

  /** Beside a logarithm, the parameter is mostly a bound for a short word. So it gets one row of digits for all its uses. */
  #inBinary(size: Sum, width: Size): Row {
    this.#digits ??= this.ofWord(this.family.word('the parameter in binary', 1, 0), 0, DIGITS);
    const sum = add(
      this,
      resized(this, this.#digits, 2 * DIGITS),
      this.ofSize(offsetOf(size), 2 * DIGITS) as Row,
    );
    return resized(this, sum, width, true);
  }

  /** All that is known of those digits: they are some value of the stretch. */
  get isInStretch(): Bit {
    const { gates, stretch } = this.family;
    if (!this.#digits) return 1;
    const [from, to] = [stretch.from, Math.min(stretch.to, 2 ** DIGITS - 1)].map(
      (end) => this.ofSize(end, DIGITS) as Row,
    );
    return gates.or(less(this, this.#digits, from, false), less(this, to, this.#digits, false)) ^ 1;
  }

  rowOf(datum: Datum, width: Size, at: Place): Row {
    if (isRow(datum)) return datum;
    const { stretch } = this.family;
    if (stretch.logarithms > 0 && !stretch.rounds && slopeOf(datum) === 1)
      return this.#inBinary(datum, width);
    const row = this.beyond('an integer that grows with the parameter', width, at);
    if (this.family.stretch.isLess(datum, 0) || this.family.stretch.isLess(width, LOW_BITS)) return row;
    return this.splice(row, 0, this.remainder(datum, 2 ** LOW_BITS, LOW_BITS));
  }

  /** What the bit folds to under each choice of values for those atoms. */
  #underEachChoice(bit: Bit, atoms: readonly number[]): Bit[] {
    const { gates } = this.family;
    function folded(own: Bit, done: Map<number, Bit>): Bit {
      const node = own >> 1;
      if (!done.has(node)) {
        const [a, b] = gates.operandsOf(node).map((operand) => folded(operand, done));
        done.set(node, a === undefined ? 2 * node : gates.and(a, b));
      }
      return (done.get(node) as Bit) ^ (own & 1);
    }
    return Array.from({ length: 2 ** atoms.length }, (_, choice) =>
      folded(bit, new Map(atoms.map((node, place) => [node, (choice >> place) & 1]))),
    );
  }

  #isFixed(atom: number): boolean {
    return this.family.dependenceOn([2 * atom]) === 0;
  }

  /** False also where it reads too many bits to tell. */
  isAlways(bit: Bit): boolean {
    const atoms = this.family.atomsIn(bit);
    const signals = atoms.filter((atom) => !this.#isFixed(atom));
    return atoms.length <= MOST_TRIED_BITS && this.#underEachChoice(bit, signals).every((each) => each === 1);
  }

  /** Whether the bits that only the parameter and the rounds decide may make it a constant. */
  mayBeFixed(bit: Bit): boolean {
    const fixed = this.family.atomsIn(bit).filter((atom) => this.#isFixed(atom));
    if (fixed.length === 0 || fixed.length > MOST_TRIED_BITS) return fixed.length > 0;
    return this.#underEachChoice(bit, fixed).some((each) => each <= 1);
  }

  /** Copies of a short row. Undefined within a loop, or with an `x`. */
  periodic(row: Row, width: Size): Row | undefined {
    const period = widthOf(row);
    if (typeof period !== 'number' || this.family.stretch.rounds || row.some((piece) => this.isX(piece)))
      return undefined;
    const bits = this.bitsOf(row);
    return scan(this, [this.filled(0, width)], bits, (_, [first, ...rest]) => [first, [...rest, first]]).row;
  }

  /** `size` is not negative. */
  remainder(size: Size, modulus: number, width: Size): Row {
    return remainders(this, size, modulus).reduce<Row>(
      (other, isIt, rest) => this.choose(isIt, this.ofSize(rest, width) as Row, other),
      this.filled(0, width),
    );
  }
}
