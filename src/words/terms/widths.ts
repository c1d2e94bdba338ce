// How wide a term is.

/** A number of bits, or the name of a width that may be any number from 1 up. */
export type Width = number | string;

/** What a bool has in place of a width. Its value is one bit, but it is no word. */
export const BOOL = 0;
/** The width that .lif calls `width`. */
export const COMMON = 'width';
/** A literal's, until it meets a word. Whatever still has it in a claim is of the common width. */
export const ANY = '';

/** A number for each named width, or one number for them all. */
export type Sizes = number | ReadonlyMap<string, number>;

export function bitsOf(width: Width, sizes: Sizes): number {
  if (typeof width === 'number') return width === BOOL ? 1 : width;
  return typeof sizes === 'number' ? sizes : (sizes.get(width === ANY ? COMMON : width) as number);
}

/** An operation was given widths that it does not take. The reader that asked for it knows the place. */
export class WidthError extends Error {}

export function describeWidth(width: Width): string {
  if (typeof width === 'number') return `${width} bit${width === 1 ? '' : 's'}`;
  return width === COMMON || width === ANY ? 'the common width' : `the width \`${width}\``;
}

/** The one width of two operands. */
export function join(a: Width, b: Width): Width {
  if (a === b || b === ANY) return a;
  if (a === ANY) return b;
  throw new WidthError(
    `this mixes a word of ${describeWidth(a)} with one of ${describeWidth(b)}; convert one with \`zext\`, \`sext\` or \`trunc\``,
  );
}
