// The exact number of satisfying inputs of an instance. The counts at one level are a linear function
// of those at the level below, with a weight for each leaf: how many values of one position lead to it.
import { type Bdd, TRUE } from '../kernel/kernel.js';
import { type Canonical, reachable } from './descriptor-table.js';
import { foldBdd } from './diagram.js';
import type { MetaSpace } from './meta-space.js';

/** By the Meta-BDDs of canonical descriptors. What is absent is 0. */
type Vector = ReadonlyMap<Bdd, bigint>;
type Matrix = ReadonlyMap<Bdd, Vector>;

function combine(parts: Iterable<readonly [Vector | undefined, bigint]>): Vector {
  const total = new Map<Bdd, bigint>();
  for (const [vector, factor] of parts)
    for (const [key, value] of vector ?? []) total.set(key, (total.get(key) ?? 0n) + value * factor);
  return total;
}

function times(row: Vector, matrix: Matrix): Vector {
  return combine([...row].map(([key, weight]) => [matrix.get(key), weight]));
}

/** `inputs` is how many inputs to count over. They must include all that the function reads. */
export function countInstance(space: MetaSpace, top: Canonical, instance: number, inputs: number): bigint {
  const weights = (f: Bdd): Vector =>
    foldBdd<Vector>(
      space,
      f,
      true,
      (leaf) => new Map([[leaf, 1n << BigInt(inputs)]]),
      (_, low, high) =>
        new Map(
          [
            ...combine([
              [low, 1n],
              [high, 1n],
            ]),
          ].map(([leaf, twice]) => [leaf, twice >> 1n]),
        ),
    );
  const descriptors = reachable([top]);
  let matrix: Matrix = new Map(descriptors.map(({ meta, libdd }) => [meta, weights(libdd)]));
  let row: Vector = new Map([[top.meta, 1n]]);
  for (let steps = instance - 1; steps > 0;) {
    space.kernel.spend(256 * row.size);
    // Squaring halves the steps that are left, and pays while they outnumber the matrix's entries.
    if (steps % 2 === 0 && steps > 4 * descriptors.length ** 2) {
      const root = matrix;
      matrix = new Map([...root].map(([meta, own]) => [meta, times(own, root)]));
      steps /= 2;
    } else {
      row = times(row, matrix);
      steps--;
    }
  }
  return times(row, new Map(descriptors.map(({ meta, basis }) => [meta, weights(basis)]))).get(TRUE) ?? 0n;
}
