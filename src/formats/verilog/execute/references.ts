// What a select reads and an assignment writes. Its indices are worked out once, and a memory is touched only in
// the rows that they can reach.
import { bitLength } from '../../../basics/integers.js';
import { fixed } from '../../../families/sizes.js';
import type { Select } from '../design/design.js';
import { equal, less } from './comparisons.js';
import { shift } from './operators.js';
import {
  all,
  boundsOf,
  inTwoStates,
  join,
  knownOf,
  number,
  slice,
  slicer,
  splice,
  unknownIn,
  type Value,
  widthOf,
} from './values.js';
import { type Bit, FALSE, TRUE, type Words } from './words.js';

/** The bits from `from` up take `value` where `when` holds. With a mask, only those do at which it is 1. */
export interface Write {
  readonly from: number;
  readonly value: Value;
  readonly when: Bit;
  readonly mask: Value | undefined;
  readonly isNonBlocking: boolean;
}

export interface Reference {
  readonly width: number;
  read(from: number, width: number): Value;
  write(write: Write): void;
}

/** Past this many bits of choices, a part at a variable place is written through a shifter. */
const MOST_CHOICES = 1024;
/** For each place that an index can reach. */
const [STEPS_PER_READ, STEPS_PER_WRITE] = [4, 12];

export function written(words: Words, old: Value, { from, value, when, mask }: Write): Value {
  if (when === TRUE && !mask) return splice(old, from, value);
  const part = slice(old, from, widthOf(value));
  return splice(old, from, words.choose(when, mask ? words.blend(mask, value, part) : value, part));
}

/** What falls of a write on `target`, whose bit 0 is at `start`. */
function writeWithin(target: Reference, start: number, write: Write): void {
  const { from, value, mask } = write;
  const low = Math.max(from, start);
  const width = Math.min(from + widthOf(value), start + target.width) - low;
  const part = (whole: Value): Value => slice(whole, low - from, width);
  if (width > 0) target.write({ ...write, from: low - start, value: part(value), mask: mask && part(mask) });
}

/** The least significant first. */
export function concatenated(parts: readonly Reference[]): Reference {
  const width = parts.reduce((sum, part) => sum + part.width, 0);
  return {
    width,
    read: (from, count) => slice(join(parts.map((part) => part.read(0, part.width))), from, count),
    write(write) {
      // Where two parts are one, the more significant stands.
      parts.reduce((start, part) => (writeWithin(part, start, write), start + part.width), 0);
    },
  };
}

export function inRows(width: number, rowWidth: number, rowAt: (index: number) => Reference): Reference {
  if (width === rowWidth) return rowAt(0);
  return {
    width,
    read(from, count) {
      const parts: Value[] = [];
      for (let at = from, end = from + count; at < end;) {
        const own = Math.min(end - at, rowWidth - (at % rowWidth));
        parts.push(rowAt(Math.floor(at / rowWidth)).read(at % rowWidth, own));
        at += own;
      }
      return join(parts);
    },
    write(write) {
      const [values, masks] = [slicer(write.value), write.mask && slicer(write.mask)];
      for (let done = 0, count = widthOf(write.value); done < count;) {
        const at = write.from + done;
        const own = Math.min(count - done, rowWidth - (at % rowWidth));
        const part = { from: at % rowWidth, value: values(done, own), mask: masks?.(done, own) };
        rowAt(Math.floor(at / rowWidth)).write({ ...write, ...part });
        done += own;
      }
    },
  };
}

/** `type` says what a read past the end gives. */
function missing({ type, of, at }: Select, width: number): Value {
  const what = `a ${of.type.isPacked ? 'select' : 'read'} past the end`;
  return type.isFourState ? all('x', width, { what, at }) : number(0n, width);
}

function readWithin(node: Select, of: Pick<Reference, 'width' | 'read'>, from: number, width: number): Value {
  const [low, high] = [Math.max(from, 0), Math.min(from + width, of.width)];
  if (high - low === width) return of.read(from, width);
  if (high <= low) return missing(node, width);
  return join([missing(node, low - from), of.read(low, high - low), missing(node, from + width - high)]);
}

/** A select whose index is no constant. */
class Moving implements Reference {
  readonly width: number;
  readonly #stride: number;
  /** The least value of the index that reaches into `of`, and how many do. */
  readonly #first: bigint;
  readonly #count: number;
  readonly #isInside: Bit;
  /** The low bits of the index, which tell those values apart. */
  readonly #low: Value;
  #value: Value | undefined;

  constructor(
    private readonly words: Words,
    private readonly node: Select,
    private readonly of: Reference,
    index: Value,
    private readonly spend: (steps: number) => void,
  ) {
    this.width = fixed(node.type.width);
    this.#stride = fixed(node.stride);
    const { signed } = (node.index as Select['of']).type;
    const ends = [1 - Math.ceil(this.width / this.#stride), Math.ceil(of.width / this.#stride) - 1].map(
      (element) => BigInt(node.direction * (element - fixed(node.offset))),
    );
    const [start, end] = node.direction > 0 ? ends : ends.reverse();
    const [least, greatest] = boundsOf(index, signed);
    const [first, last] = [start > least ? start : least, end < greatest ? end : greatest];
    const isBelow = (a: Value, b: Value): Bit => less(words, a, b, signed);
    const [lowest, highest] = [number(first, widthOf(index)), number(last, widthOf(index))];
    this.#first = first;
    this.#count = first > last ? 0 : Number(last - first) + 1;
    this.#isInside =
      first > last ? FALSE : words.not(words.or(isBelow(index, lowest), isBelow(highest, index)));
    this.#low = slice(index, 0, first > last ? 0 : bitLength(last - first));
  }

  #startOf(place: number): number {
    const { direction, offset } = this.node;
    return (fixed(offset) + direction * (Number(this.#first) + place)) * this.#stride;
  }

  /** How far the lowest bit that is taken lies above the lowest start. */
  #distance(): Value {
    const width = widthOf(this.#low);
    if (this.node.direction < 0)
      return this.words.apply('sub', number(this.#first + BigInt(this.#count - 1), width), this.#low);
    return this.#first === 0n ? this.#low : this.words.apply('sub', this.#low, number(this.#first, width));
  }

  /** The bits that it can reach, if a shifter is better than a choice for each place. */
  #shifted(): { from: number; width: number } | undefined {
    if (this.#stride > 1 || this.#count < 2 || this.width < 2 || this.#count * this.width <= MOST_CHOICES)
      return;
    const from = Math.min(this.#startOf(0), this.#startOf(this.#count - 1));
    return { from, width: this.#count - 1 + this.width };
  }

  #readInside(): Value | undefined {
    const { words, node, width } = this;
    const of = node.of.type.isPacked
      ? { width: this.of.width, read: slicer(this.of.read(0, this.of.width)) }
      : this.of;
    const reach = this.#shifted();
    if (reach)
      return slice(
        shift(words, 'shiftRight', readWithin(node, of, reach.from, reach.width), this.#distance()),
        0,
        width,
      );
    this.spend(STEPS_PER_READ * this.#count);
    const bits = Array.from({ length: widthOf(this.#low) }, (_, i) => words.termOf(slice(this.#low, i, 1)));
    const turn = Number(BigInt.asUintN(bits.length, -this.#first));
    const among = (residue: number, count: number): Value | undefined => {
      if (count === 0) {
        const place = (residue + turn) % 2 ** bits.length;
        return place < this.#count ? readWithin(node, of, this.#startOf(place), width) : undefined;
      }
      const bit = bits[count - 1];
      const low = bit === TRUE ? undefined : among(residue, count - 1);
      const high = bit === FALSE ? undefined : among(residue + 2 ** (count - 1), count - 1);
      return low && high ? words.choose(bit, high, low) : (low ?? high);
    };
    return among(0, bits.length);
  }

  read(from: number, width: number): Value {
    if (!this.#value) {
      const outside = missing(this.node, this.width);
      this.#value = this.words.choose(this.#isInside, this.#readInside() ?? outside, outside);
    }
    return slice(this.#value, from, width);
  }

  write(write: Write): void {
    const { words } = this;
    const when = words.and(write.when, this.#isInside);
    const reach = this.#shifted();
    if (reach) {
      const placed = (value: Value): Value =>
        shift(words, 'shiftLeft', splice(number(0n, reach.width), write.from, value), this.#distance());
      const mask = placed(write.mask ?? all('1', widthOf(write.value)));
      return writeWithin(this.of, 0, { ...write, from: reach.from, value: placed(write.value), mask, when });
    }
    this.spend(STEPS_PER_WRITE * this.#count);
    for (let place = 0; place < this.#count; place++) {
      const isHit = equal(words, this.#low, number(this.#first + BigInt(place), widthOf(this.#low)));
      if (isHit === FALSE) continue;
      writeWithin(this.of, 0, {
        ...write,
        from: this.#startOf(place) + write.from,
        when: words.and(when, isHit),
      });
    }
  }
}

export function selected(
  words: Words,
  node: Select,
  of: Reference,
  index: Value,
  spend: (steps: number) => void,
): Reference {
  const [known, unknown] = [knownOf(index), unknownIn(index)];
  const width = fixed(node.type.width);
  const typed = (value: Value): Value => (node.type.isFourState ? value : inTwoStates(value));
  if (!known) return new Moving(words, node, of, words.definite(index), spend);
  if (unknown)
    return { width, read: (_, count) => typed(all('x', count, unknown.cause)), write: () => undefined };
  const place = node.index?.type.signed ? BigInt.asIntN(known.width, known.ones) : known.ones;
  const far = (fixed(node.offset) + node.direction * Number(place)) * fixed(node.stride);
  const start = Math.min(Math.max(far, -width), of.width);
  return {
    width,
    read: (from, count) => typed(readWithin(node, of, start + from, count)),
    write: (write) => writeWithin(of, 0, { ...write, from: start + write.from }),
  };
}
