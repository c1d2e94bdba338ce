// True integers, as sums of atoms with constant factors. An atom is an input, a product, a floor, or a value of which
// only its range is known. It means the same in every case of a claim.
import { floorOf, gcd } from '../../basics/integers.js';

export interface Atom {
  /** It is greater than that of any atom that this one is made of. */
  readonly id: number;
  /** The name of the input that it is. */
  readonly input?: string | undefined;
  /** The atoms that it is the product of, in order. */
  readonly factors?: readonly Atom[] | undefined;
  /** It is this, rounded down. */
  readonly floor?: Fraction | undefined;
}

export type Part = readonly [atom: Atom, factor: bigint];

/** The parts are in the order of their atoms, and no factor is 0. */
export interface Form {
  readonly parts: readonly Part[];
  readonly constant: bigint;
}

/** Its bottom is positive. */
export interface Fraction {
  readonly top: Form;
  readonly bottom: bigint;
}

export const number = (constant: bigint): Form => ({ parts: [], constant });
export const formOf = (atom: Atom): Form => ({ parts: [[atom, 1n]], constant: 0n });
export const offset = ({ parts, constant }: Form, by: bigint): Form => ({ parts, constant: constant + by });

export function times({ parts, constant }: Form, by: bigint): Form {
  return {
    parts: by === 0n ? [] : parts.map(([atom, factor]) => [atom, factor * by]),
    constant: constant * by,
  };
}

/** `a` plus `by` times `b`. */
export function sum(a: Form, b: Form, by = 1n): Form {
  const parts: Part[] = [];
  let at = 0;
  for (const [atom, factor] of b.parts) {
    while (at < a.parts.length && a.parts[at][0].id < atom.id) parts.push(a.parts[at++]);
    const total = factor * by + (at < a.parts.length && a.parts[at][0] === atom ? a.parts[at++][1] : 0n);
    if (total !== 0n) parts.push([atom, total]);
  }
  while (at < a.parts.length) parts.push(a.parts[at++]);
  return { parts, constant: a.constant + b.constant * by };
}

/** The greatest number that divides `start` and each factor. */
export function contentOf({ parts }: Form, start = 0n): bigint {
  return parts.reduce((common, [, factor]) => gcd(factor, common), start);
}

/** For a divisor of each factor. The constant is rounded down. */
export function divided({ parts, constant }: Form, by: bigint): Form {
  return { parts: parts.map(([atom, factor]) => [atom, factor / by]), constant: floorOf(constant, by) };
}

/** A form that is congruent to it, with each factor as near to 0 as can be, and the least constant that is not negative. */
export function reduced({ parts, constant }: Form, modulus: bigint): Form {
  const half = (modulus - 1n) / 2n;
  const rests = parts.map(([atom, factor]): Part => [
    atom,
    factor - modulus * floorOf(factor + half, modulus),
  ]);
  return {
    parts: rests.filter(([, factor]) => factor !== 0n),
    constant: constant - modulus * floorOf(constant, modulus),
  };
}

/** Whether the parts of one are a multiple of those of the other. Each has some. */
export function areParallel({ parts: a }: Form, { parts: b }: Form): boolean {
  return (
    a.length === b.length &&
    a.every(([atom], i) => atom === b[i][0]) &&
    a.every(([, factor], i) => i === 0 || factor * b[0][1] === b[i][1] * a[0][1])
  );
}

export function keyOf({ parts, constant }: Form): string {
  return parts.reduce(
    (key, [{ id }, factor]) => `${key} ${id}*${factor.toString(16)}`,
    constant.toString(16),
  );
}

/** Atoms with equal keys are one atom. */
export class Atoms {
  readonly #byKey = new Map<string, Atom>();

  of(key: string, meaning: Omit<Atom, 'id'> = {}): Atom {
    let atom = this.#byKey.get(key);
    if (!atom) {
      const { input, factors, floor } = meaning;
      this.#byKey.set(key, (atom = { id: this.#byKey.size, input, factors, floor }));
    }
    return atom;
  }

  product(a: Atom, b: Atom): Atom {
    const factors = [...(a.factors ?? [a]), ...(b.factors ?? [b])].sort((x, y) => x.id - y.id);
    return this.of(factors.map(({ id }) => id).join('*'), { factors });
  }
}
