// One case of a claim: what is known there about forms. A question that the bounds leave open splits the region. It
// goes on as one half, and hands over the other.
import { ceilOf, floorOf, max, min, productRange, type Range } from '../../basics/integers.js';
import {
  areParallel,
  type Atom,
  contentOf,
  type Form,
  formOf,
  offset,
  type Part,
  sum,
  times,
} from './forms.js';

/** Its form has no constant, its factors have no common divisor, and the first is positive. */
interface Fact extends Range {
  readonly form: Form;
}

/** Thrown as soon as a region turns out to have no point. One error serves, as it is no failure and needs no trace. */
export const EMPTY = new Error('the region is empty');

const MOST_FLOORS_UNDONE = 6;
const STEPS_PER_PART = 12;

/** The range of `x`, from that of `factor * x`. */
function dividedRange({ low, high }: Range, factor: bigint): Range {
  return factor > 0n
    ? { low: ceilOf(low, factor), high: floorOf(high, factor) }
    : { low: ceilOf(-high, -factor), high: floorOf(-low, -factor) };
}

function meet(a: Range, b: Range): Range {
  const [low, high] = [max(a.low, b.low), min(a.high, b.high)];
  if (low > high) throw EMPTY;
  return { low, high };
}

interface Host {
  spend(steps: number): void;
  /** The other half of a split. */
  onSplit(other: Region): void;
}

export class Region {
  constructor(
    private readonly host: Host,
    /** With the meanings and the ranges of their atoms, they say all that has been assumed. */
    readonly facts: Fact[] = [],
    private readonly ranges = new Map<Atom, Range>(),
  ) {}

  /** Gives an atom a range that follows from what it means. Each atom but a product needs one before it is used. */
  declare(atom: Atom, range: Range): Form {
    this.ranges.set(atom, meet(range, this.ranges.get(atom) ?? range));
    return formOf(atom);
  }

  rangeOf(atom: Atom): Range {
    const known = this.ranges.get(atom);
    if (!atom.factors) return known as Range;
    const range = atom.factors.map((factor) => this.rangeOf(factor)).reduce(productRange);
    return known ? meet(known, range) : range;
  }

  /** With a number in the place of each atom that has only one value here. */
  settled(form: Form): Form {
    let { constant } = form;
    const parts: Part[] = [];
    for (const part of form.parts) {
      const { low, high } = this.rangeOf(part[0]);
      if (low === high) constant += low * part[1];
      else parts.push(part);
    }
    return { parts, constant };
  }

  #plainBounds(form: Form): Range {
    const { parts, constant } = form;
    this.host.spend(STEPS_PER_PART * (1 + parts.length));
    let [low, high] = [constant, constant];
    for (const [atom, factor] of parts) {
      const range = this.rangeOf(atom);
      low += factor * (factor > 0n ? range.low : range.high);
      high += factor * (factor > 0n ? range.high : range.low);
    }
    const fact = parts.length > 1 && this.facts.find((each) => areParallel(each.form, form));
    if (!fact) return { low, high };
    const scale = parts[0][1] / fact.form.parts[0][1];
    const [one, other] = [constant + scale * fact.low, constant + scale * fact.high];
    return meet({ low, high }, { low: min(one, other), high: max(one, other) });
  }

  /** A floor is its fraction less a small rest. With that in its place, `x - 7 * floor(x / 7)` is seen to be below 7. */
  boundsOf(form: Form): Range {
    let bounds = this.#plainBounds(form);
    // `scale * form` is `left`, plus something from `low` to `high`.
    let [left, scale, low, high] = [form, 1n, 0n, 0n];
    for (let undone = 0; undone < MOST_FLOORS_UNDONE && bounds.low < bounds.high; undone++) {
      const part = left.parts.findLast(([atom]) => atom.floor);
      if (!part?.[0].floor) break;
      const [{ top, bottom }, factor] = [part[0].floor, part[1]];
      const others = { parts: left.parts.filter((each) => each !== part), constant: left.constant };
      left = sum(times(others, bottom), top, factor);
      scale *= bottom;
      low = low * bottom - max(factor, 0n) * (bottom - 1n);
      high = high * bottom - min(factor, 0n) * (bottom - 1n);
      const plain = this.#plainBounds(left);
      bounds = meet(bounds, dividedRange({ low: plain.low + low, high: plain.high + high }, scale));
    }
    return bounds;
  }

  /** From now on the form is in this range. */
  assume(form: Form, { low, high }: Range): void {
    const { parts, constant } = form;
    if (parts.length === 0) return void meet({ low, high }, { low: constant, high: constant });
    const scale = parts[0][1] > 0n ? contentOf(form) : -contentOf(form);
    const bare: Form = { parts: parts.map(([atom, factor]) => [atom, factor / scale]), constant: 0n };
    const range = meet(
      dividedRange({ low: low - constant, high: high - constant }, scale),
      this.#plainBounds(bare),
    );
    const place = this.facts.findIndex((fact) => areParallel(fact.form, bare));
    this.facts[place < 0 ? this.facts.length : place] = { form: bare, low: range.low, high: range.high };
    if (parts.length > 1) return;
    const [[atom]] = parts;
    this.ranges.set(atom, range);
    if (!atom.floor) return;
    const { top, bottom } = atom.floor;
    this.assume(top, { low: range.low * bottom, high: (range.high + 1n) * bottom - 1n });
  }

  /** It may split the region. */
  isBelow(given: Form, limit: bigint): boolean {
    const form = offset(this.settled(given), -limit);
    const { low, high } = this.boundsOf(form);
    if (high < 0n || low >= 0n) return high < 0n;
    const other = new Region(this.host, [...this.facts], new Map(this.ranges));
    try {
      other.assume(form, { low: 0n, high });
      this.host.onSplit(other);
    } catch (error) {
      if (error !== EMPTY) throw error;
    }
    this.assume(form, { low, high: -1n });
    return true;
  }

  /** Splits the region until the form has one value in it. */
  valueOf(form: Form): bigint {
    let { low, high } = this.boundsOf(form);
    while (low < high) {
      const middle = ceilOf(low + high, 2n);
      if (this.isBelow(form, middle)) high = middle - 1n;
      else low = middle;
    }
    return low;
  }
}
