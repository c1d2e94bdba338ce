// Making tentative descriptors canonical (section 6.2). The paper runs Algorithm A against every
// canonical descriptor, which is quadratic. Here the new descriptors are taken a strongly connected
// component at a time, from the bottom up, so that all leaves outside it are canonical already.
import { DenseMap } from '../dense-map.js';
import { components } from '../graph.js';
import { BudgetError } from '../kernel/budget-error.js';
import { type Bdd, FALSE, TRUE } from '../kernel/kernel.js';
import { type Member, spell } from './component-key.js';
import { leafPairs } from './leaf-pairs.js';
import type { MetaSpace } from './meta-space.js';

export interface Canonical {
  /** Counts up, so that a descriptor is newer than the components that it points into. */
  readonly id: number;
  /** The first Meta-BDD that was found to be this function. */
  readonly meta: Bdd;
  readonly basis: Bdd;
  /** Its leaves are the `meta` of canonical descriptors, so it is canonical itself. */
  readonly libdd: Bdd;
  leaves: readonly Canonical[];
  /** The descriptors that it reaches and that reach it, itself included. */
  readonly component: readonly Canonical[];
  /** The next older descriptor that differs from it in the basis alone. */
  readonly sameLibdd: Canonical | undefined;
}

interface Tentative {
  readonly meta: Bdd;
  readonly basis: Bdd;
  libdd: Bdd;
  leaves: readonly Bdd[];
}

const NO_LEAVES: readonly Canonical[] = [];

/** About what the tables here hold for a descriptor, outside the kernel. */
const BYTES_PER_DESCRIPTOR = 500;

export class CanonicalSet {
  readonly #all: Canonical[] = [];
  readonly #byMeta = new DenseMap<Bdd, Canonical>();
  /** The newest with each LIBDD. */
  readonly #byLibdd = new DenseMap<Bdd, Canonical>();
  /** Scratch space, with stale entries: where a Meta-BDD is among the descriptors being worked on. */
  readonly #numbers = new DenseMap<Bdd, number>();
  readonly #components = new Map<string, readonly Canonical[]>();
  readonly #predecessors = new DenseMap<number, Canonical[]>();
  readonly #shapes = new Set<Bdd>();
  readonly #tokens: Bdd[] = [];

  constructor(
    private readonly space: MetaSpace,
    private readonly mostBytes: number,
  ) {
    // The constants are descriptors that point at themselves (section 9).
    for (const meta of [FALSE, TRUE]) this.#settleCycle([{ meta, basis: meta, libdd: meta, leaves: [meta] }]);
  }

  get size(): number {
    return this.#all.length;
  }

  /** What a collection must spare. The other Meta-BDDs that are known are forgotten. */
  prune(): Bdd[] {
    const roots = [...this.#shapes];
    this.#byMeta.clear();
    for (const canonical of this.#all) {
      this.#byMeta.set(canonical.meta, canonical);
      roots.push(canonical.meta, canonical.basis, canonical.libdd);
    }
    return roots;
  }

  of(meta: Bdd): Canonical {
    return this.#byMeta.get(meta) ?? this.#canonicalise(meta);
  }

  #canonicalise(root: Bdd): Canonical {
    const { kernel } = this.space;
    const tentatives: Tentative[] = [];
    const numberOf = (meta: Bdd): number => {
      const known = this.#numbers.get(meta);
      if (known !== undefined && tentatives[known]?.meta === meta) return known;
      if ((tentatives.length + this.size) * BYTES_PER_DESCRIPTOR > this.mostBytes)
        throw new BudgetError('memory');
      const libdd = kernel.stepOf(meta);
      this.#numbers.set(meta, tentatives.length);
      return tentatives.push({ meta, basis: kernel.basisOf(meta), libdd, leaves: kernel.leaves(libdd) }) - 1;
    };
    const successors = (number: number): number[] =>
      tentatives[number].leaves.filter((leaf) => !this.#byMeta.has(leaf)).map(numberOf);
    for (const numbers of components([numberOf(root)], successors, new DenseMap())) {
      // By age, so that the earliest definition leads its equals, and neighbours in memory are met together.
      const metas =
        numbers.length === 1
          ? [tentatives[numbers[0]].meta]
          : Array.from(Int32Array.from(numbers, (number) => tentatives[number].meta).sort());
      const component = metas.map((meta) => tentatives[numberOf(meta as Bdd)]);
      for (const member of component) {
        if (!member.leaves.some((leaf) => this.#byMeta.has(leaf))) continue;
        member.libdd = kernel.relabel(
          member.libdd,
          member.leaves,
          member.leaves.map((leaf) => this.#byMeta.get(leaf)?.meta ?? leaf),
        );
      }
      const [first] = component;
      if (component.length === 1 && !first.leaves.includes(first.meta)) this.#settleAcyclic(first);
      else if (!this.#foldIntoTarget(component)) this.#settleCycle(component);
    }
    return this.of(root);
  }

  #settleAcyclic({ meta, basis, libdd }: Tentative): void {
    let known = this.#byLibdd.get(libdd);
    while (known && known.basis !== basis) known = known.sameLibdd;
    if (known) this.#byMeta.set(meta, known);
    else this.#add([{ meta, basis, libdd, leaves: this.space.kernel.leaves(libdd) }]);
  }

  /** Enters one new component. It calls nothing that can run out of budget. */
  #add(members: readonly Tentative[]): Canonical[] {
    const added: Canonical[] = [];
    for (const { meta, basis, libdd } of members) {
      const canonical = {
        id: this.size,
        meta,
        basis,
        libdd,
        leaves: NO_LEAVES,
        component: added,
        sameLibdd: this.#byLibdd.get(libdd),
      };
      added.push(canonical);
      this.#all.push(canonical);
      this.#byMeta.set(canonical.meta, canonical);
      this.#byLibdd.set(libdd, canonical);
    }
    added.forEach((canonical, i) => {
      canonical.leaves = members[i].leaves.map((leaf) => this.of(leaf));
    });
    return added;
  }

  /**
   * A new cycle can equal part of a canonical cycle that it points into, and no key shows that. That
   * one would be the newest that it points into, and a member that points there would equal a
   * predecessor of its target.
   */
  #foldIntoTarget(component: readonly Tentative[]): boolean {
    let [source, target]: [Tentative, Canonical | undefined] = [component[0], undefined];
    for (const member of component) {
      for (const leaf of member.leaves) {
        const canonical = this.#byMeta.get(leaf);
        if (canonical && canonical.id > (target?.id ?? -1)) [source, target] = [member, canonical];
      }
    }
    const candidates = target ? this.#predecessorsOf(target) : [];
    if (candidates.length === 0) return false;
    const members = new Map(component.map((member) => [member.meta, member]));
    for (const candidate of candidates) {
      const matches = this.#match(members, source, candidate);
      for (const [meta, canonical] of matches ?? []) this.#byMeta.set(meta, canonical);
      if (matches) return true;
    }
    return false;
  }

  /** Within its own component. */
  #predecessorsOf(target: Canonical): readonly Canonical[] {
    if (!this.#predecessors.has(target.id)) {
      const { component } = target;
      for (const { id } of component) this.#predecessors.set(id, []);
      for (const member of component) {
        for (const leaf of member.leaves)
          if (leaf.component === component) this.#predecessors.get(leaf.id)?.push(member);
      }
    }
    return this.#predecessors.get(target.id) ?? [];
  }

  /** The Comparison-Graph of one pair. Canonical descriptors all differ, so a second match for a member is a False node. */
  #match(
    members: ReadonlyMap<Bdd, Tentative>,
    start: Tentative,
    candidate: Canonical,
  ): Map<Bdd, Canonical> | undefined {
    const matches = new Map([[start.meta, candidate]]);
    for (const [meta, canonical] of matches) {
      const { basis, libdd } = members.get(meta) as Tentative;
      if (basis !== canonical.basis) return undefined;
      for (const [leaf, other] of leafPairs(this.space, libdd, canonical.libdd)) {
        if (members.has(leaf) && !matches.has(leaf)) matches.set(leaf, this.of(other));
        if ((matches.get(leaf)?.meta ?? leaf) !== other) return undefined;
      }
    }
    return matches;
  }

  /** Minimises the cycle, and then looks for the result among the canonical components. */
  #settleCycle(component: readonly Tentative[]): void {
    const { kernel } = this.space;
    const blocks = kernel.refine(component);
    const leaders: Tentative[] = [];
    const leaderOfBlock: (number | undefined)[] = new Array<undefined>(component.length);
    component.forEach((member, i) =>
      this.#numbers.set(member.meta, (leaderOfBlock[blocks[i]] ??= leaders.push(member) - 1)),
    );
    const leaderOf = (meta: Bdd): number => this.#numbers.get(meta) as number;

    const members: Member[] = [];
    for (const leader of leaders) {
      if (leaders.length < component.length) {
        const inner = leader.leaves.filter((leaf) => !this.#byMeta.has(leaf));
        leader.libdd = kernel.relabel(
          leader.libdd,
          inner,
          inner.map((leaf) => leaders[leaderOf(leaf)].meta),
        );
      }
      if (leaders.length < component.length || leader.leaves.some((leaf) => this.#byMeta.has(leaf)))
        leader.leaves = kernel.leaves(leader.libdd);
      const { leaves } = leader;
      const targets = leaves.map((leaf) => (this.#byMeta.has(leaf) ? -1 - this.of(leaf).id : leaderOf(leaf)));
      members.push({ basis: leader.basis, shape: this.#shapeOf(leader.libdd, leaves), targets });
    }
    const { key, order } = spell(members, kernel.spend);
    let canonicals = this.#components.get(key);
    if (!canonicals) {
      const added = this.#add(leaders);
      this.#components.set(key, (canonicals = order.map((index) => added[index])));
    }
    const ofLeader = new Array<Canonical>(order.length);
    order.forEach((index, place) => (ofLeader[index] = canonicals[place]));
    for (const { meta } of component) this.#byMeta.set(meta, ofLeader[leaderOf(meta)]);
  }

  #shapeOf(libdd: Bdd, leaves: readonly Bdd[]): Bdd {
    while (this.#tokens.length < leaves.length) this.#tokens.push(this.space.metaVariable().literal);
    const shape = this.space.kernel.relabel(libdd, leaves, this.#tokens.slice(0, leaves.length));
    this.#shapes.add(shape);
    return shape;
  }
}

/** `roots` and all that they point at, in breadth-first order. */
export function reachable(roots: Iterable<Canonical>): Canonical[] {
  const found = new Set(roots);
  for (const { leaves } of found) for (const leaf of leaves) found.add(leaf);
  return [...found];
}
