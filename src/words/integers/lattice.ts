// Changes of variables that keep the integer points of some slabs. Floating point only chooses among them, so its errors
// cost time and never an answer.
import { abs } from '../../basics/integers.js';
import type { Slab } from './simplex.js';

const MOST_ROUNDS = 4000;
const LOVASZ = 0.75;
/** A part of a squared length that is too small to tell from rounding. */
const NOISE = 2 ** -70;

function subtractColumn(slabs: readonly Slab[], from: number, other: number, times: bigint): void {
  for (const { factors } of slabs) factors[from] -= times * factors[other];
}

function swapColumns(slabs: readonly Slab[], i: number, j: number): void {
  for (const { factors } of slabs) [factors[i], factors[j]] = [factors[j], factors[i]];
}

/** By Euclid's algorithm on the columns, makes one of the slabs read the last variable alone. */
export function isolate(slabs: readonly Slab[], { factors }: Slab): void {
  const last = factors.length - 1;
  for (let isAlone = false; !isAlone;) {
    const isLess = (i: number, j: number): boolean =>
      factors[i] !== 0n && (factors[j] === 0n || abs(factors[i]) < abs(factors[j]));
    swapColumns(
      slabs,
      last,
      factors.reduce((best, _, i) => (isLess(i, best) ? i : best), last),
    );
    isAlone = true;
    for (let i = 0; i < last; i++) {
      if (factors[i] !== 0n) subtractColumn(slabs, i, last, factors[i] / factors[last]);
      isAlone &&= factors[i] === 0n;
    }
  }
}

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((total, each, i) => total + each * b[i], 0);

/** The LLL reduction, with each slab's thickness as its unit. The last variable is then one with few values, if any is. */
export function* reduce(slabs: readonly Slab[], spend: (steps: number) => void): Generator<void, void, void> {
  const units = slabs.map(({ low, high }) => Number(high - low) || 1);
  const count = slabs[0].factors.length;
  const orthogonal: number[][] = [];
  const norms: number[] = [];
  for (let k = 0, round = 0; k < count && round < MOST_ROUNDS; round++) {
    spend(2 * slabs.length * (k + 2));
    if (round % 16 === 15) yield;
    const column = slabs.map(({ factors }, i) => Number(factors[k]) / units[i]);
    let [isExact, along] = [true, 0];
    const rest = [...column];
    for (let j = 0; j < k; j++) {
      along = dot(rest, orthogonal[j]) / norms[j];
      for (let i = 0; i < rest.length; i++) rest[i] -= along * orthogonal[j][i];
    }
    for (let j = k - 1; j >= 0; j--) {
      const ratio = dot(column, orthogonal[j]) / norms[j];
      if (!Number.isFinite(ratio)) return;
      if (Math.abs(ratio) < 0.51 || ratio * ratio * norms[j] < NOISE * dot(column, column)) continue;
      subtractColumn(slabs, k, j, BigInt(Math.round(ratio)));
      slabs.forEach(({ factors }, i) => (column[i] = Number(factors[k]) / units[i]));
      isExact = false;
    }
    if (!isExact) continue;
    [orthogonal[k], norms[k]] = [rest, dot(rest, rest)];
    if (k > 0 && norms[k] < (LOVASZ - along * along) * norms[k - 1]) swapColumns(slabs, k, --k);
    else k++;
  }
}
