// The canonical descriptors, numbered in the order in which they were found, in flat columns. So a
// descriptor is newer than the components that it points into, and a component is a run of numbers.
import { DenseIntMap, DenseMap } from '../basics/dense-map.js';
import type { Bdd, Kernel } from '../kernel/kernel.js';

/** A list of descriptors, as three columns. */
export interface Descriptors {
  readonly metas: readonly Bdd[];
  readonly bases: readonly Bdd[];
  readonly libdds: readonly Bdd[];
}

/** One row of the table. There is one such object for a descriptor, made when it is first asked for. */
export class Canonical {
  /** The first Meta-BDD that was found to be this function. */
  readonly meta: Bdd;
  readonly basis: Bdd;
  /** Its leaves are the `meta` of canonical descriptors, so it is canonical itself. */
  readonly libdd: Bdd;
  #leaves: readonly Canonical[] | undefined;

  constructor(
    private readonly table: DescriptorTable,
    private readonly row: number,
  ) {
    this.meta = table.metas[row];
    this.basis = table.bases[row];
    this.libdd = table.libdds[row];
  }

  get leaves(): readonly Canonical[] {
    return (this.#leaves ??= this.table.targets(this.row).map((row) => this.table.at(row)));
  }
}

/** `roots` and all that they point at, in breadth-first order. */
export function reachable(roots: Iterable<Canonical>): Canonical[] {
  const found = new Set(roots);
  for (const { leaves } of found) for (const leaf of leaves) found.add(leaf);
  return [...found];
}

export class DescriptorTable implements Descriptors {
  readonly metas: Bdd[] = [];
  readonly bases: Bdd[] = [];
  readonly libdds: Bdd[] = [];
  /** The row of each Meta-BDD whose function is known. */
  readonly byMeta = new DenseIntMap<Bdd, number>();
  /** The newest row with each LIBDD, and for each row the next older one. */
  readonly #byLibdd = new DenseIntMap<Bdd, number>();
  readonly #sameLibdd: (number | undefined)[] = [];
  readonly #componentStarts: number[] = [];
  readonly #predecessors = new DenseMap<number, number[]>();
  readonly #objects = new DenseMap<number, Canonical>();

  constructor(private readonly kernel: Kernel) {}

  get size(): number {
    return this.metas.length;
  }

  at(row: number): Canonical {
    if (!this.#objects.has(row)) this.#objects.set(row, new Canonical(this, row));
    return this.#objects.get(row) as Canonical;
  }

  find(basis: Bdd, libdd: Bdd): number | undefined {
    let row = this.#byLibdd.get(libdd);
    while (row !== undefined && this.bases[row] !== basis) row = this.#sameLibdd[row];
    return row;
  }

  /** Enters one new component, and returns its first row. It calls nothing that can run out of budget. */
  add({ metas, bases, libdds }: Descriptors): number {
    const start = this.size;
    metas.forEach((meta, i) => {
      this.metas.push(meta);
      this.bases.push(bases[i]);
      this.libdds.push(libdds[i]);
      this.#componentStarts.push(start);
      this.#sameLibdd.push(this.#byLibdd.get(libdds[i]));
      this.#byLibdd.set(libdds[i], start + i);
      this.byMeta.set(meta, start + i);
    });
    return start;
  }

  /** The size of each component, in their order. */
  components(): number[] {
    const sizes: number[] = [];
    this.#componentStarts.forEach((start, row) =>
      start === row ? sizes.push(1) : sizes[sizes.length - 1]++,
    );
    return sizes;
  }

  targets(row: number): number[] {
    return this.kernel.leaves(this.libdds[row]).map((leaf) => this.byMeta.get(leaf) as number);
  }

  /** Within its own component. */
  predecessors(row: number): readonly number[] {
    const start = this.#componentStarts[row];
    // For a component of one, keeping a list costs more than it saves.
    if (this.#componentStarts[start + 1] !== start) return this.targets(row).includes(row) ? [row] : [];
    if (!this.#predecessors.has(row)) {
      const lists: number[][] = [];
      while (this.#componentStarts[start + lists.length] === start) lists.push([]);
      lists.forEach((_, i) => {
        for (const target of this.targets(start + i))
          if (target >= start) lists[target - start].push(start + i);
      });
      lists.forEach((list, i) => this.#predecessors.set(start + i, list));
    }
    return this.#predecessors.get(row) as number[];
  }

  /** What a collection must spare. The other Meta-BDDs that are known are forgotten. */
  prune(): Bdd[] {
    this.byMeta.clear();
    this.metas.forEach((meta, row) => this.byMeta.set(meta, row));
    return this.metas.concat(this.bases, this.libdds);
  }
}
