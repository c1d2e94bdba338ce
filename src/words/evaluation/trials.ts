// What it takes for the plain evaluator to try every value of each bound variable.
import { readersOf } from '../terms/quantifiers.js';
import type { Term } from '../terms/terms.js';
import { bitsOf, type Sizes } from '../terms/widths.js';

/** Some tens of milliseconds. */
const MOST_UPDATES = 2 ** 18;

export interface Trials {
  /** How many values of terms it works out at most. Infinity if that is too many. */
  readonly updates: number;
  /** For each quantifier its variable, and then the terms that read it. Empty if the updates are too many. */
  readonly readers: ReadonlyMap<number, readonly number[]>;
}

export function trialsOf(terms: readonly Term[], sizes: Sizes): Trials {
  const readers = new Map<number, number[]>();
  const costs = new Map<number, number>();
  let updates = terms.length;
  for (const [index, { operation, b: variable, a: body }] of terms.entries()) {
    if (operation !== 'exists') continue;
    const span = Array.from({ length: Math.max(body - variable, 0) + 1 }, (_, i) => variable + i);
    const own = readersOf(terms, new Set([variable]), span);
    const each = own.reduce((total, reader) => total + (costs.get(reader) ?? 1), 0);
    const cost = 2 ** bitsOf(terms[variable].width, sizes) * each;
    updates += cost + span.length / 16;
    if (updates > MOST_UPDATES) return { updates: Infinity, readers: new Map() };
    readers.set(index, own);
    costs.set(index, cost);
  }
  return { updates, readers };
}
