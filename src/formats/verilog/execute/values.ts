// A value is a rope of constants and slices of terms. So selects and concatenations make no term, and a vector that
// is wired bit by bit does not depend on itself.
import { type Digit, type Digits, digitsOf, filled } from '../digits.js';
import type { Place } from '../place.js';

/** What makes an `x`, such as "a division by zero". */
export interface Cause {
  readonly what: string;
  readonly at: Place;
}

/** It has a cause if it has an `x` or a `z`. */
export interface Known extends Digits {
  readonly cause?: Cause | undefined;
}

export interface Slice {
  readonly term: number;
  readonly from: number;
  readonly width: number;
}

export type Piece = Known | Slice;

/** The least significant piece first. No piece is empty, and no two neighbours could be one. */
export type Value = readonly Piece[];

/** Some bits of a value. */
export interface Part {
  readonly from: number;
  readonly width: number;
}

export const isSlice = (piece: Piece): piece is Slice => 'term' in piece;

export const hasUnknown = ({ x, z }: Digits): boolean => x !== 0n || z !== 0n;

export const maskOf = (width: number): bigint => BigInt.asUintN(width, -1n);

export function widthOf(value: Value): number {
  let width = 0;
  for (const piece of value) width += piece.width;
  return width;
}

export function number(value: bigint, width: number): Value {
  return width === 0 ? [] : [digitsOf(value, width)];
}

export function all(digit: Digit, width: number, cause?: Cause): Value {
  return width === 0 ? [] : [{ ...filled(digit, width), cause }];
}

/** Undefined unless all of it is constant. */
export function knownOf(value: Value): Known | undefined {
  if (value.length === 0) return digitsOf(0n, 0);
  return value.length === 1 && !isSlice(value[0]) ? value[0] : undefined;
}

/** Undefined unless every bit is 0 or 1. */
export function numberOf(value: Value): bigint | undefined {
  const known = knownOf(value);
  return known && !hasUnknown(known) ? known.ones : undefined;
}

/** The first of its constants that has an `x` or a `z`. */
export function unknownIn(value: Value): Known | undefined {
  return value.find((piece): piece is Known => !isSlice(piece) && hasUnknown(piece));
}

export function isSame(a: Piece, b: Piece): boolean {
  if (a.width !== b.width) return false;
  if (isSlice(a)) return isSlice(b) && a.term === b.term && a.from === b.from;
  return !isSlice(b) && a.ones === b.ones && a.x === b.x && a.z === b.z;
}

export function cut(piece: Piece, from: number, width: number): Piece {
  if (width === piece.width) return piece;
  if (isSlice(piece)) return { term: piece.term, from: piece.from + from, width };
  const of = (mask: bigint): bigint => (mask === 0n ? mask : BigInt.asUintN(width, mask >> BigInt(from)));
  const part = { width, ones: of(piece.ones), x: of(piece.x), z: of(piece.z) };
  return hasUnknown(part) ? { ...part, cause: piece.cause } : part;
}

function append(pieces: Piece[], piece: Piece): void {
  const last = pieces.at(-1);
  const width = (last?.width ?? 0) + piece.width;
  if (last && !isSlice(last) && !isSlice(piece)) {
    const of = (mask: 'ones' | 'x' | 'z'): bigint => last[mask] | (piece[mask] << BigInt(last.width));
    const cause = last.cause ?? piece.cause;
    pieces[pieces.length - 1] = { width, ones: of('ones'), x: of('x'), z: of('z'), cause };
  } else if (
    last &&
    isSlice(last) &&
    isSame(piece, { ...last, from: last.from + last.width, width: piece.width })
  )
    pieces[pieces.length - 1] = { term: last.term, from: last.from, width };
  else pieces.push(piece);
}

const JOINED_IN_TURN = 64;

/** The least significant first. Many are joined by halves, as a constant that grows is copied each time. */
export function join(values: readonly Value[]): Value {
  if (values.length === 1) return values[0];
  const half = values.length >> 1;
  const parts =
    values.length > JOINED_IN_TURN ? [values.slice(0, half), values.slice(half)].map(join) : values;
  const pieces: Piece[] = [];
  for (const value of parts)
    value.forEach((piece, i) => (i > 0 ? pieces.push(piece) : append(pieces, piece)));
  return pieces;
}

/** The piece at `index` starts at the bit `start`. */
function sliceAfter(value: Value, index: number, start: number, from: number, width: number): Value {
  const pieces: Piece[] = [];
  for (const end = from + width; start < end && width > 0; start += value[index++].width) {
    const low = Math.max(from, start);
    const high = Math.min(end, start + value[index].width);
    if (low < high) pieces.push(cut(value[index], low - start, high - low));
  }
  return pieces;
}

export function slice(value: Value, from: number, width: number): Value {
  return value.length === 1 && width === value[0].width ? value : sliceAfter(value, 0, 0, from, width);
}

/** For many slices of one long value. */
export function slicer(value: Value): (from: number, width: number) => Value {
  const starts = [0];
  for (const { width } of value) starts.push(starts[starts.length - 1] + width);
  return (from, width) => {
    let [low, high] = [0, value.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= from) low = middle;
      else high = middle;
    }
    return sliceAfter(value, low, starts[low], from, width);
  };
}

/** `value`, with `part` in place of its bits from `from` up. */
export function splice(value: Value, from: number, part: Value): Value {
  const end = from + widthOf(part);
  return join([slice(value, 0, from), part, slice(value, end, widthOf(value) - end)]);
}

/** Cuts values of one width wherever any has a joint, and visits each stretch from the least significant. */
export function eachAligned(values: readonly Value[], visit: (...pieces: Piece[]) => void): void {
  if (values.every(({ length }) => length === 1)) return visit(...values.map(([piece]) => piece));
  const indices = values.map(() => 0);
  const used = values.map(() => 0);
  while (indices[0] < values[0].length) {
    const width = Math.min(...values.map((value, i) => value[indices[i]].width - used[i]));
    visit(...values.map((value, i) => cut(value[indices[i]], used[i], width)));
    values.forEach((value, i) => {
      if ((used[i] += width) < value[indices[i]].width) return;
      indices[i]++;
      used[i] = 0;
    });
  }
}

/** What `change` makes of each stretch. */
export function zip(values: readonly Value[], change: (...pieces: Piece[]) => Value): Value {
  const parts: Value[] = [];
  eachAligned(values, (...pieces) => parts.push(change(...pieces)));
  return join(parts);
}

/** The least and the greatest number that its known bits allow. */
export function boundsOf(value: Value, signed: boolean): [least: bigint, greatest: bigint] {
  let [ones, open, width] = [0n, 0n, 0];
  for (const piece of value) {
    if (!isSlice(piece)) ones |= piece.ones << BigInt(width);
    open |= (isSlice(piece) ? maskOf(piece.width) : piece.x | piece.z) << BigInt(width);
    width += piece.width;
  }
  if (!signed) return [ones, ones | open];
  const sign = open & (1n << BigInt(width - 1));
  return [BigInt.asIntN(width, ones | sign), BigInt.asIntN(width, ones | (open ^ sign))];
}

/** The runs of ones in a mask. */
export function runsOf(mask: bigint): Part[] {
  const digits = mask.toString(2);
  return Array.from(digits.matchAll(/1+/g), ({ 0: { length }, index }) => ({
    from: digits.length - index - length,
    width: length,
  })).reverse();
}

/** Its `x` and `z` become 0. An unknown that is a term stays, as it may be 0 and hardware may make it 1. */
export function inTwoStates(value: Value): Value {
  if (!unknownIn(value)) return value;
  return value.map((piece) => (isSlice(piece) ? piece : digitsOf(piece.ones, piece.width)));
}
