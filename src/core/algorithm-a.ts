// Algorithm A as the paper gives it (section 6.2), on tentative descriptors: depth first, with a
// table of results, and stopping at the first False node. It draws the paper's figures, and checks
// the faster way in which descriptors are made canonical.
import { components } from '../basics/graph.js';
import type { Bdd } from '../kernel/kernel.js';
import { leafPairs } from './leaf-pairs.js';
import type { MetaSpace } from './meta-space.js';

export interface PairNode {
  readonly pair: readonly [Bdd, Bdd];
  /** Set where the table or the Basis BDDs settle the pair without a look at its leaves. */
  readonly label: boolean | undefined;
  readonly edges: PairNode[];
}

export interface PairGraph {
  /** In the order in which they were made, the top-level pair first. */
  readonly nodes: readonly PairNode[];
  /** From the top-level node to the False one. Empty if the two are equal. */
  readonly path: readonly PairNode[];
  /** The nodes from which there is a path to the False one (Theorem 2). */
  readonly unequal: ReadonlySet<PairNode>;
}

const keyOf = ([a, b]: readonly [Bdd, Bdd]): string => (a < b ? `${a} ${b}` : `${b} ${a}`);

export class AlgorithmA {
  readonly #table = new Map<string, boolean>();

  constructor(private readonly space: MetaSpace) {}

  countResults(): number {
    return this.#table.size;
  }

  /** The table names Meta-BDDs that a collection may free. */
  forget(): void {
    this.#table.clear();
  }

  #label(pair: readonly [Bdd, Bdd]): boolean | undefined {
    const { kernel } = this.space;
    if (pair[0] === pair[1]) return true;
    return (
      this.#table.get(keyOf(pair)) ??
      (kernel.basisOf(pair[0]) === kernel.basisOf(pair[1]) ? undefined : false)
    );
  }

  compare(left: Bdd, right: Bdd): PairGraph {
    const { kernel } = this.space;
    const nodes = new Map<string, PairNode>();
    const exploring: { node: PairNode; dependencies: (readonly [Bdd, Bdd])[] }[] = [];
    const create = (pair: readonly [Bdd, Bdd]): PairNode => {
      const node = { pair, label: this.#label(pair), edges: [] };
      nodes.set(keyOf(pair), node);
      const dependencies =
        node.label === undefined ? leafPairs(this.space, kernel.stepOf(pair[0]), kernel.stepOf(pair[1])) : [];
      exploring.push({ node, dependencies: dependencies.reverse() });
      kernel.spend(16);
      return node;
    };

    create([left, right]);
    for (let top = exploring.at(-1); top && top.node.label !== false; top = exploring.at(-1)) {
      const pair = top.dependencies.pop();
      const target = pair && (nodes.get(keyOf(pair)) ?? create(pair));
      if (!target) exploring.pop();
      else if (!top.node.edges.includes(target)) top.node.edges.push(target);
    }

    const path = exploring.map(({ node }) => node);
    const unequal = new Set(path);
    for (const component of components(nodes.values(), (node) => node.edges)) {
      const fails = component.some(
        (node) => unequal.has(node) || node.edges.some((target) => unequal.has(target)),
      );
      for (const node of component) {
        if (fails) unequal.add(node);
        this.#table.set(keyOf(node.pair), !fails);
      }
    }
    return { nodes: [...nodes.values()], path, unequal };
  }
}
