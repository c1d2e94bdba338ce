// How wide a term is.

/** A number of bits, the name of a width that may be any number from 1 up, or a sum of such names, as `widthOfSum` spells it. */
export type Width = number | string;

/** What a bool has in place of a width. Its value is one bit, but it is no word. */
export const BOOL = 0;
/** The width that .lif calls `width`. */
export const COMMON = 'width';
/** A literal's, until it meets a word. Whatever still has it in a claim is of the common width. */
export const ANY = '';

/** No format allows this in a name. */
export const RESERVED = '|';

/** A number for each named width, or one number for them all. */
export type Sizes = number | ReadonlyMap<string, number>;

/** A true integer: `offset`, plus each named width so many times. The names are in order, and no count is 0. */
export interface Sum {
  readonly offset: bigint;
  readonly counts: readonly (readonly [string, bigint])[];
}

export function sumOf(width: Width): Sum {
  if (typeof width === 'number') return { offset: BigInt(width), counts: [] };
  if (width[0] !== RESERVED) return { offset: 0n, counts: [[width === ANY ? COMMON : width, 1n]] };
  const [, offset, ...rest] = width.split(RESERVED);
  return {
    offset: BigInt(offset),
    counts: rest.flatMap((name, i) => (i % 2 === 0 ? [[name, BigInt(rest[i + 1])] as const] : [])),
  };
}

/** Equal sums give equal widths. */
export function widthOfSum({ offset, counts }: Sum): Width {
  if (counts.length === 0) return Number(offset);
  if (offset === 0n && counts.length === 1 && counts[0][1] === 1n) return counts[0][0];
  return ['', offset, ...counts.flat()].join(RESERVED);
}

export const integer = (offset: bigint): Sum => ({ offset, counts: [] });

/** `a` plus `times` times `b`. */
export function plus(a: Sum, b: Sum, times = 1n): Sum {
  const counts = new Map(a.counts);
  for (const [name, count] of b.counts) counts.set(name, (counts.get(name) ?? 0n) + times * count);
  return {
    offset: a.offset + times * b.offset,
    counts: [...counts].filter(([, count]) => count !== 0n).sort(([x], [y]) => (x < y ? -1 : 1)),
  };
}

/** A name that has no size is 1. */
export function valueOfSum({ offset, counts }: Sum, sizes: Sizes): bigint {
  const sizeOf = (name: string): number => (typeof sizes === 'number' ? sizes : (sizes.get(name) ?? 1));
  return counts.reduce((total, [name, count]) => total + count * BigInt(sizeOf(name)), offset);
}

/** Undefined if it has no bound below. */
export function leastOfSum(sum: Sum): bigint | undefined {
  return sum.counts.every(([, count]) => count > 0n) ? valueOfSum(sum, 1) : undefined;
}

export function isName(width: Width): width is string {
  return typeof width === 'string' && width[0] !== RESERVED;
}

export function namesIn(widths: readonly Width[]): string[] {
  return [...new Set(widths.flatMap((width) => sumOf(width).counts.map(([name]) => name)))];
}

export function bitsOf(width: Width, sizes: Sizes): number {
  if (typeof width === 'number') return width === BOOL ? 1 : width;
  if (width[0] === RESERVED) return Number(valueOfSum(sumOf(width), sizes));
  return typeof sizes === 'number' ? sizes : (sizes.get(width === ANY ? COMMON : width) ?? 1);
}

/** An operation was given widths that it does not take. The reader that asked for it knows the place. */
export class WidthError extends Error {}

export function describeSum({ offset, counts }: Sum): string {
  const parts = counts.map(
    ([name, count]) => (count ** 2n === 1n ? `${count}`.replace('1', '') : count) + name,
  );
  if (offset !== 0n || parts.length === 0) parts.push(String(offset));
  return parts
    .map((part, i) => (i === 0 ? part : part.replace(/^-?/, (sign) => ` ${sign || '+'} `)))
    .join('');
}

function describeWidth(width: Width): string {
  if (typeof width === 'number') return `${width} bit${width === 1 ? '' : 's'}`;
  return width === COMMON || width === ANY
    ? 'the common width'
    : `the width \`${describeSum(sumOf(width))}\``;
}

/** The one width of two operands. */
export function join(a: Width, b: Width): Width {
  if (a === b || b === ANY) return a;
  if (a === ANY) return b;
  throw new WidthError(
    `this mixes a word of ${describeWidth(a)} with one of ${describeWidth(b)}; convert one with \`zext\`, \`sext\` or \`trunc\``,
  );
}
