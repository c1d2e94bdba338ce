// Polynomials over the integers, whose variables are words. A linear form is their first degree.
import { bitLength } from '../../basics/integers.js';
import { type Bdd, type Kernel, TRUE } from '../../kernel/kernel.js';

/** A product of words, each given by its bit. Both lists are in order, and may repeat. */
export interface Monomial {
  /** A conjunction of conditions. The monomial is 0 unless they hold. */
  readonly guard: Bdd;
  readonly factors: readonly Bdd[];
  /** Each s stands for the factor `1 << s`. */
  readonly shifts: readonly Bdd[];
}

export const ONE: Monomial = { guard: TRUE, factors: [], shifts: [] };

export const keyOf = ({ guard, factors, shifts }: Monomial): string =>
  `${guard};${factors.join()};${shifts.join()}`;
export const degreeOf = ({ factors, shifts }: Monomial): number => factors.length + shifts.length;

/** A product that would pass one of these stays an atom. */
const MOST_PAIRS = 16_384;
const MOST_MONOMIALS = 1024;
const MOST_DEGREE = 128;

const merged = (a: readonly Bdd[], b: readonly Bdd[]): readonly Bdd[] =>
  a.length === 0 ? b : b.length === 0 ? a : [...a, ...b].sort((x, y) => x - y);

export class Polynomial {
  /** No coefficient is 0. */
  readonly terms = new Map<string, readonly [Monomial, bigint]>();

  static of(monomial: Monomial, coefficient = 1n): Polynomial {
    const polynomial = new Polynomial();
    polynomial.add(monomial, coefficient);
    return polynomial;
  }

  add(monomial: Monomial, coefficient: bigint, key = keyOf(monomial)): void {
    const total = coefficient + (this.terms.get(key)?.[1] ?? 0n);
    if (total === 0n) this.terms.delete(key);
    else this.terms.set(key, [monomial, total]);
  }

  addAll(other: Polynomial, factor: bigint): void {
    for (const [key, [monomial, coefficient]] of other.terms) this.add(monomial, coefficient * factor, key);
  }

  degree(): number {
    let most = 0;
    for (const [monomial] of this.terms.values()) most = Math.max(most, degreeOf(monomial));
    return most;
  }

  /** Undefined if it would be too large. */
  times(other: Polynomial, kernel: Kernel): Polynomial | undefined {
    const pairs = this.terms.size * other.terms.size;
    if (pairs > MOST_PAIRS || this.degree() + other.degree() > MOST_DEGREE) return undefined;
    kernel.spend(8 * pairs);
    const product = new Polynomial();
    for (const [a, first] of this.terms.values()) {
      for (const [b, second] of other.terms.values()) {
        const guard = a.guard === TRUE ? b.guard : kernel.and(a.guard, b.guard);
        product.add(
          { guard, factors: merged(a.factors, b.factors), shifts: merged(a.shifts, b.shifts) },
          first * second,
        );
      }
    }
    return product.terms.size > MOST_MONOMIALS ? undefined : product;
  }
}

/** xⁿ = Σ row[k] · C(x, k), where row[k] counts the maps from n things onto k. */
const ONTO: bigint[][] = [[1n]];

function ontoRow(n: number): readonly bigint[] {
  while (ONTO.length <= n) {
    const last = ONTO[ONTO.length - 1];
    ONTO.push([...last, 0n].map((count, k) => BigInt(k) * (count + (last[k - 1] ?? 0n))));
  }
  return ONTO[n];
}

export const twosIn = (value: bigint): number => bitLength(value & -value) - 1;

const MOST_BINOMIALS = 50_000;

/**
 * A number of low bits in which the value is always 0. Binomial coefficients are integers, so a power of two divides a sum of
 * their products if it divides each coefficient. Where the factors are different inputs, no greater power does.
 */
export function lowZerosOf(polynomial: Polynomial): number {
  const coefficients = new Map<string, bigint>();
  let count = 0;
  for (const [{ guard, factors, shifts }, coefficient] of polynomial.terms.values()) {
    let products: (readonly [string, bigint])[] = [[`${guard};${shifts.join()}`, coefficient]];
    for (const factor of new Set(factors)) {
      const row = ontoRow(factors.lastIndexOf(factor) - factors.indexOf(factor) + 1).slice(1);
      if ((count += products.length * row.length) > MOST_BINOMIALS) return 0;
      products = products.flatMap(([key, value]) =>
        row.map((onto, k) => [`${key};${factor}:${k}`, value * onto] as const),
      );
    }
    for (const [key, value] of products) coefficients.set(key, value + (coefficients.get(key) ?? 0n));
  }
  let any = 0n;
  for (const value of coefficients.values()) any |= value;
  return any === 0n ? Infinity : twosIn(any);
}
