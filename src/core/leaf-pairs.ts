import type { Bdd, Variable } from '../kernel/kernel.js';
import { nodesOf } from '../kernel/nodes.js';
import type { MetaSpace } from './meta-space.js';

/**
 * The pairs of leaves that two LIBDDs reach on the same inputs, 0-edges first. Steps 2 and 3 of
 * Algorithm A ask for isomorphic graphs, but which nodes are redundant is not known until the leaves
 * are compared. Walking both graphs together needs no such knowledge.
 */
export function leafPairs(space: MetaSpace, left: Bdd, right: Bdd): [Bdd, Bdd][] {
  const diagrams = [left, right].map((libdd) => nodesOf(space.kernel, libdd, true));
  const pairs: [Bdd, Bdd][] = [];
  const seen = new Set<string>();
  const pending: [Bdd, Bdd][] = [[left, right]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    if (seen.has(pair.join())) continue;
    seen.add(pair.join());
    const nodes = pair.map((f, side) => diagrams[side].get(f));
    let top: Variable | undefined;
    for (const node of nodes) {
      if (node && (top === undefined || space.declared(node.variable).height > space.declared(top).height))
        top = node.variable;
    }
    if (top === undefined) pairs.push(pair);
    for (const edge of top === undefined ? [] : (['high', 'low'] as const)) {
      const [a, b] = pair.map((f, side) => (nodes[side]?.variable === top ? (nodes[side]?.[edge] ?? f) : f));
      pending.push([a, b]);
    }
  }
  return pairs;
}
