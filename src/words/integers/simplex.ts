// Bounds on linear functions over the reals, by the dual simplex method in exact integers. Every row has both bounds,
// so any basis can start it, and each bound that it gives is a sum of the rows' own.
import { abs, ceilOf, floorOf, type Range } from '../../basics/integers.js';

/** It says that the sum of each variable times its factor lies in the range. */
export interface Slab {
  factors: bigint[];
  low: bigint;
  high: bigint;
}

const STEPS_PER_ENTRY = 6;

export class Simplex {
  /** For each slab and then each variable: `#scale` times its value, in terms of the slabs of the basis. */
  readonly #rows: bigint[][];
  readonly #basis: Slab[] = [];
  readonly #places: number[] = [];
  /** Whether each slab of the basis is at its upper bound. */
  readonly #isHigh: boolean[] = [];
  #scale = 1n;

  /** The slabs must bound each variable. Their ranges may be narrowed between questions. */
  constructor(
    private readonly slabs: readonly Slab[],
    private readonly spend: (steps: number) => void,
  ) {
    const variables = slabs[0].factors.map((_, i, all) => all.map((_, j) => (i === j ? 1n : 0n)));
    this.#rows = [...slabs.map(({ factors }) => [...factors]), ...variables];
    for (let column = 0; column < variables.length; column++)
      this.#pivot(
        this.#rows.findIndex((row) => row[column] !== 0n),
        column,
      );
  }

  /** Each division is exact, as the entries are determinants. */
  #pivot(place: number, column: number): void {
    const lead = [...this.#rows[place]];
    const sign = lead[column] < 0n ? -1n : 1n;
    const [scale, next] = [this.#scale, abs(lead[column])];
    for (const row of this.#rows) {
      const own = sign * row[column];
      if (own === 0n && next === scale) continue;
      for (let j = 0; j < row.length; j++) row[j] = (row[j] * next - own * lead[j]) / scale;
      row[column] = own;
    }
    this.#scale = next;
    this.#basis[column] = this.slabs[place];
    this.#places[column] = place;
    this.spend(STEPS_PER_ENTRY * this.#rows.length * lead.length);
  }

  #valueOf(row: readonly bigint[]): bigint {
    let total = 0n;
    for (let j = 0; j < row.length; j++)
      if (row[j] !== 0n) total += row[j] * (this.#isHigh[j] ? this.#basis[j].high : this.#basis[j].low);
    return total;
  }

  /** `#scale` times the row's greatest or least value. Undefined if the slabs have no common point. */
  #extreme(goal: readonly bigint[], isGreatest: boolean): bigint | undefined {
    const [rows, isHigh, places] = [this.#rows, this.#isHigh, this.#places];
    for (;;) {
      goal.forEach((factor, j) => factor !== 0n && (isHigh[j] = factor > 0n === isGreatest));
      this.spend(this.slabs.length * goal.length);
      let isTooHigh = false;
      // Ties go to the first slab, here and below, so that it cannot cycle.
      const broken = this.slabs.findIndex(({ low, high }, i) => {
        const value = this.#valueOf(rows[i]);
        return (isTooHigh = value > high * this.#scale) || value < low * this.#scale;
      });
      if (broken < 0) return this.#valueOf(goal);
      const row = rows[broken];
      let best = -1;
      for (let j = 0; j < row.length; j++) {
        if (row[j] === 0n || (row[j] > 0n === isTooHigh) !== Boolean(isHigh[j])) continue;
        const lead = best < 0 ? -1n : abs(goal[j] * row[best]) - abs(goal[best] * row[j]);
        if (lead < 0n || (lead === 0n && places[j] < places[best])) best = j;
      }
      if (best < 0) return undefined;
      this.#pivot(broken, best);
      isHigh[best] = isTooHigh;
    }
  }

  /** The integers that a slab can be, or past the slabs a variable. Undefined if there are none. */
  rangeAt(place: number): Range | undefined {
    const least = this.#extreme(this.#rows[place], false);
    if (least === undefined) return undefined;
    const low = ceilOf(least, this.#scale);
    const high = floorOf(this.#extreme(this.#rows[place], true) as bigint, this.#scale);
    return low <= high ? { low, high } : undefined;
  }
}
