// Making tentative descriptors canonical (section 6.2). The paper runs Algorithm A against every
// canonical descriptor, which is quadratic. Here the new descriptors are taken a strongly connected
// component at a time, from the bottom up, so that all leaves outside it are canonical already.
import { DenseIntMap } from '../basics/dense-map.js';
import { eachComponent } from '../basics/graph.js';
import { BudgetError } from '../kernel/budget-error.js';
import { type Bdd, FALSE, TRUE } from '../kernel/kernel.js';
import { type ComponentKey, keyOf } from './component-key.js';
import { type Canonical, type Descriptors, DescriptorTable } from './descriptor-table.js';
import { leafPairs } from './leaf-pairs.js';
import type { MetaSpace } from './meta-space.js';

/** About what the tables and the public objects hold for a descriptor, outside the kernel. */
const BYTES_PER_DESCRIPTOR = 500;

/** They are descriptors that point at themselves (section 9). */
const CONSTANTS = [FALSE, TRUE];

export class CanonicalSet {
  readonly #table: DescriptorTable;
  /** Scratch space, with stale entries: the LIBDD of a tentative descriptor, and its place in the search, then in its component. */
  readonly #libdds = new DenseIntMap<Bdd, Bdd>();
  readonly #places = new DenseIntMap<Bdd, number>();
  /** For the hash of each canonical cycle, one of the members from which it is spelt. */
  readonly #cycles = new Map<number, number>();
  readonly #shapes = new Set<Bdd>();
  readonly #tokens: Bdd[] = [];

  constructor(
    private readonly space: MetaSpace,
    private readonly mostBytes: number,
  ) {
    this.#table = new DescriptorTable(space.kernel);
    for (const meta of CONSTANTS) this.of(meta);
  }

  get size(): number {
    return this.#table.size;
  }

  /** What a collection must spare. */
  prune(): Bdd[] {
    return this.#table.prune().concat([...this.#shapes]);
  }

  of(meta: Bdd): Canonical {
    const { byMeta } = this.#table;
    if (!byMeta.has(meta)) this.#canonicalise(meta);
    return this.#table.at(byMeta.get(meta) as number);
  }

  /** All but the constants: the Meta-BDD, the Basis BDD and the LIBDD of each, and the sizes of their components. */
  all(): { rows: Bdd[]; components: number[] } {
    const { metas, bases, libdds } = this.#table;
    const rows: Bdd[] = [];
    for (let row = CONSTANTS.length; row < metas.length; row++)
      rows.push(metas[row], bases[row], libdds[row]);
    return { rows, components: this.#table.components().slice(CONSTANTS.length) };
  }

  /** Takes the next component of what `all` gave for the same definitions, as canonical as it was then. */
  adopt(component: Descriptors): void {
    const { metas, libdds } = component;
    if (metas.length > this.#room) throw new BudgetError('memory');
    if (metas.length === 1 && !this.space.kernel.leaves(libdds[0]).includes(metas[0]))
      return void this.#table.add(component);
    metas.forEach((meta, i) => this.#places.set(meta, i));
    const { hash, starts } = this.#keyOf(component);
    let slot = hash;
    while (this.#cycles.has(slot)) slot++;
    this.#cycles.set(slot, this.#table.add(component) + starts[0]);
  }

  /** For how many more descriptors there is memory. */
  get #room(): number {
    return this.mostBytes / BYTES_PER_DESCRIPTOR - this.size;
  }

  #canonicalise(root: Bdd): void {
    const { kernel } = this.space;
    const { byMeta } = this.#table;
    // Numbered as they are met, so that the search's own tables are no larger than what it finds.
    const met: Bdd[] = [];
    const numberOf = (meta: Bdd): number => {
      const known = this.#places.get(meta);
      if (known !== undefined && met[known] === meta) return known;
      this.#places.set(meta, met.length);
      return met.push(meta) - 1;
    };
    const room = this.#room;
    const successors = (number: number): number[] => {
      if (met.length > room) throw new BudgetError('memory');
      const libdd = kernel.stepOf(met[number]);
      this.#libdds.set(met[number], libdd);
      const numbers: number[] = [];
      for (const leaf of kernel.leaves(libdd)) if (!byMeta.has(leaf)) numbers.push(numberOf(leaf));
      return numbers;
    };
    eachComponent([numberOf(root)], successors, new DenseIntMap(), (numbers) => {
      const metas = numbers.map((number) => met[number]);
      // By age, so that the earliest definition leads its equals, and neighbours in memory are met together.
      if (metas.length > 1) new Int32Array(metas).sort().forEach((meta, i) => (metas[i] = meta as Bdd));
      this.#settle(metas);
    });
  }

  #settle(metas: readonly Bdd[]): void {
    const { kernel } = this.space;
    const table = this.#table;
    let [isCycle, source, target] = [false, 0, -1];
    const libdds = metas.map((meta, i) => {
      this.#places.set(meta, i);
      return this.#withLeaves(this.#libdds.get(meta) as Bdd, (leaf) => {
        const row = table.byMeta.get(leaf);
        if (row === undefined) isCycle = true;
        else if (row > target) [source, target] = [i, row];
        return row === undefined ? leaf : table.metas[row];
      });
    });
    const component = { metas, libdds, bases: metas.map((meta) => kernel.basisOf(meta)) };
    if (!isCycle)
      return table.byMeta.set(metas[0], table.find(component.bases[0], libdds[0]) ?? table.add(component));
    // A new cycle can equal part of a canonical cycle that it points into, and no key shows that. That
    // one would be the newest that it points into, and a member that points there would equal a
    // predecessor of its target.
    if (target < 0 || !table.predecessors(target).some((row) => this.#merge(component, source, row)))
      this.#settleCycle(component);
  }

  #withLeaves(libdd: Bdd, replace: (leaf: Bdd) => Bdd): Bdd {
    const leaves = this.space.kernel.leaves(libdd);
    const replacements = leaves.map(replace);
    return replacements.every((leaf, i) => leaf === leaves[i])
      ? libdd
      : this.space.kernel.relabel(libdd, leaves, replacements);
  }

  /**
   * Merges the whole component with canonical descriptors, if the member at `start` is the one in `row`.
   * This is their Comparison-Graph. Canonical descriptors all differ, so a second match for a member is a False node.
   */
  #merge({ metas, bases, libdds }: Descriptors, start: number, row: number): boolean {
    const table = this.#table;
    const matches = new Map([[metas[start], row]]);
    for (const [meta, match] of matches) {
      const place = this.#places.get(meta) as number;
      if (bases[place] !== table.bases[match]) return false;
      for (const [leaf, other] of leafPairs(this.space, libdds[place], table.libdds[match])) {
        const wanted = table.byMeta.get(other) as number;
        const known = table.byMeta.get(leaf) ?? matches.get(leaf);
        if (known === undefined) matches.set(leaf, wanted);
        else if (known !== wanted) return false;
      }
    }
    for (const [meta, match] of matches) table.byMeta.set(meta, match);
    return true;
  }

  /** Minimises the cycle, and then looks for the result among the canonical cycles. */
  #settleCycle(component: Descriptors): void {
    const { byMeta } = this.#table;
    const minimal = component.metas.length === 1 ? component : this.#minimise(component);
    const { hash, starts } = this.#keyOf(minimal);
    // Different cycles can have one hash, and then the later one takes the next that is free.
    for (let slot = hash; !byMeta.has(minimal.metas[0]); slot++) {
      const row = this.#cycles.get(slot);
      if (row === undefined) this.#cycles.set(slot, this.#table.add(minimal) + starts[0]);
      else starts.some((start) => this.#merge(minimal, start, row));
    }
    for (const meta of component.metas)
      byMeta.set(meta, byMeta.get(minimal.metas[this.#places.get(meta) as number]) as number);
  }

  /** Keeps the first of each set of equal members, whose place becomes that of them all. */
  #minimise(component: Descriptors): Descriptors {
    const leaders: number[] = [];
    const placeOfBlock = new Int32Array(component.metas.length).fill(-1);
    this.space.kernel.refine(component.metas, component.bases, component.libdds).forEach((block, i) => {
      if (placeOfBlock[block] < 0) placeOfBlock[block] = leaders.push(i) - 1;
      this.#places.set(component.metas[i], placeOfBlock[block]);
    });
    if (leaders.length === component.metas.length) return component;
    const metas = leaders.map((i) => component.metas[i]);
    const leaderOf = (leaf: Bdd): Bdd =>
      this.#table.byMeta.has(leaf) ? leaf : metas[this.#places.get(leaf) as number];
    return {
      metas,
      bases: leaders.map((i) => component.bases[i]),
      libdds: leaders.map((i) => this.#withLeaves(component.libdds[i], leaderOf)),
    };
  }

  #keyOf({ bases, libdds }: Descriptors): ComponentKey {
    const { kernel } = this.space;
    const targets: number[] = [];
    const firstTargets = [0];
    const shapes = libdds.map((libdd) => {
      const leaves = kernel.leaves(libdd);
      for (const leaf of leaves) {
        const row = this.#table.byMeta.get(leaf);
        targets.push(row === undefined ? (this.#places.get(leaf) as number) : -1 - row);
      }
      firstTargets.push(targets.length);
      while (this.#tokens.length < leaves.length) this.#tokens.push(this.space.metaVariable().literal);
      const shape = kernel.relabel(libdd, leaves, this.#tokens.slice(0, leaves.length));
      this.#shapes.add(shape);
      return shape;
    });
    return keyOf({ bases, shapes, targets, firstTargets }, kernel.spend);
  }
}
