// Parts of rows that are read and written. Past the end a read gives `x`, and a write changes nothing.
import { equal } from '../../../families/chains.js';
import type { Bit } from '../../../families/family.js';
import { type Row, widthOf } from '../../../families/rows.js';
import { divided, minus, plus, type Size, times } from '../../../families/sizes.js';
import type { Select } from '../design/design.js';
import { notLinear, onLine, type Place } from '../place.js';
import { isSpoilt, type Operand } from './operators.js';
import { type Values } from './values.js';

export interface Reference {
  read(): Row;
  write(row: Row): void;
}

/** A select, with its sizes as they are in the round under way. */
interface Part extends Pick<Select, 'direction' | 'offset' | 'stride' | 'at'> {
  readonly width: Size;
  readonly isFourState: boolean;
}

/** In a row of open size, each choice sets one value of the parameter apart. */
const [MOST_CHOICES, MOST_OPEN_CHOICES] = [64, 4];

/** How many bits of the part lie below the row, and how many in it. */
function clipped({ family: { stretch } }: Values, whole: Size, from: Size, width: Size): [Size, Size] {
  const below = stretch.min(stretch.max(0, minus(0, from)), width);
  const above = stretch.min(stretch.max(0, minus(plus(from, width), whole)), minus(width, below));
  return [below, minus(width, plus(below, above))];
}

function outside(values: Values, { isFourState, at }: Part, width: Size): Row {
  if (!values.family.stretch.isLess(0, width)) return [];
  return isFourState ? values.unknown(width, at) : values.filled(0, width);
}

function readAt(values: Values, row: Row, from: Size, part: Part): Row {
  const [below, within] = clipped(values, widthOf(row), from, part.width);
  const above = minus(part.width, plus(below, within));
  return values.join([
    outside(values, part, below),
    values.slice(row, plus(from, below), within),
    outside(values, part, above),
  ]);
}

function writeAt(values: Values, row: Row, from: Size, value: Row, when: Bit): Row {
  const [below, within] = clipped(values, widthOf(row), from, widthOf(value));
  if (when === 0 || !values.family.stretch.isLess(0, within)) return row;
  const [start, given] = [plus(from, below), values.slice(value, below, within)];
  return values.splice(
    row,
    start,
    when === 1 ? given : values.choose(when, given, values.slice(row, start, within)),
  );
}

/** Each value of the index that may touch the row, unless there are too many. */
function choicesOf(index: Operand, part: Part, whole: Size): number[] | undefined {
  const { direction, offset, stride, width } = part;
  const row = index.datum as Row;
  const bits = widthOf(row.at(-1)?.bit === 0 ? row.slice(0, -1) : row);
  const mayBeNegative = index.signed && row.at(-1)?.bit !== 0;
  let [least, most] = [-Infinity, Infinity];
  if (typeof bits === 'number')
    [least, most] = mayBeNegative ? [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1] : [0, 2 ** bits - 1];
  const [count, taken] = [whole, width].map((each) => elementsIn(each, stride));
  if (typeof count === 'number' && typeof taken === 'number' && typeof offset === 'number') {
    const ends = [1 - taken - offset, count - 1 - offset].map((end) => end * direction);
    [least, most] = [Math.max(least, Math.min(...ends)), Math.min(most, Math.max(...ends))];
  }
  if (
    typeof bits !== 'number' ||
    most - least >= (typeof count === 'number' ? MOST_CHOICES : MOST_OPEN_CHOICES)
  )
    return undefined;
  return Array.from({ length: most - least + 1 }, (_, i) => least + i);
}

function elementsIn(width: Size, stride: Size): Size {
  if (typeof stride === 'number') return divided(width, stride);
  return typeof width === 'number' ? 0 : Number(width.counts[0][1] / stride.counts[0][1]);
}

export function selected(values: Values, of: Reference, part: Part, index: Operand | undefined): Reference {
  const { direction, offset, stride, at } = part;
  const startOf = (size: Size): Size => times(stride, plus(offset, size, direction));
  const known = index ? values.sizeOf(index.datum, index.signed) : 0;
  if (known !== undefined || !index) {
    const from = startOf(known ?? 0);
    return {
      read: () => readAt(values, of.read(), from, part),
      write: (row) => of.write(writeAt(values, of.read(), from, row, 1)),
    };
  }
  const signal = index.datum as Row;
  const is = (value: number): Bit => equal(values, signal, values.ofSize(value, index.width) as Row);
  const choices = (whole: Row): number[] | undefined =>
    isSpoilt(values, signal) ? undefined : choicesOf(index, part, widthOf(whole));
  return {
    read() {
      const whole = of.read();
      const chosen = choices(whole)?.reduce(
        (other, value) => values.choose(is(value), readAt(values, whole, startOf(value), part), other),
        outside(values, part, part.width),
      );
      return chosen ?? values.beyond('the select by a signal', part.width, at, [whole, signal]);
    },
    write(row) {
      const whole = of.read();
      const written = choices(whole)?.reduce(
        (sofar, value) => writeAt(values, sofar, startOf(value), row, is(value)),
        whole,
      );
      if (!written) throw notLinear(`${onLine('the select by a signal', at)} is not linear`);
      of.write(written);
    },
  };
}

/** The least significant first. */
export function concatenated(values: Values, parts: readonly (readonly [Reference, Size])[]): Reference {
  return {
    read: () => values.join(parts.map(([part]) => part.read())),
    write(row) {
      let from: Size = 0;
      for (const [part, width] of parts) {
        part.write(values.slice(row, from, width));
        from = plus(from, width);
      }
    },
  };
}

/** Blocks of `size` bits in the opposite order. `isUndone` goes the other way. */
export function reversed(values: Values, row: Row, size: Size, at: Place, isUndone = false): Row {
  const width = widthOf(row);
  if (size === 1) return values.reversed(row);
  if (typeof width !== 'number' || typeof size !== 'number')
    throw notLinear(`${onLine('the stream of blocks', at)} is not linear`);
  const blocks: Row[] = [];
  for (let done = 0; done < width; done += size) {
    const own = Math.min(size, width - done);
    blocks.push(values.slice(row, isUndone ? width - done - own : done, own));
  }
  return values.join(isUndone ? blocks : blocks.reverse());
}
