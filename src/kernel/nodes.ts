import type { Bdd, Kernel, Variable } from './kernel.js';

export interface DiagramNode {
  readonly variable: Variable;
  readonly low: Bdd;
  readonly high: Bdd;
}

/** The nodes under `f`, each after a parent, with no complement edges. */
export function nodesOf(kernel: Kernel, f: Bdd, stopAtLeaves: boolean): Map<Bdd, DiagramNode> {
  const flat = kernel.diagram(f, stopAtLeaves);
  const nodes = new Map<Bdd, DiagramNode>();
  for (let i = 0; i < flat.length; i += 4) {
    nodes.set(flat[i] as Bdd, {
      variable: flat[i + 1] as Variable,
      low: flat[i + 2] as Bdd,
      high: flat[i + 3] as Bdd,
    });
  }
  return nodes;
}

/** Each node after its children. */
export function lowestFirst(kernel: Kernel, nodes: ReadonlyMap<Bdd, DiagramNode>): [Bdd, DiagramNode][] {
  const heightOf = ([, { variable }]: [Bdd, DiagramNode]): number => kernel.height(variable);
  return [...nodes].sort((a, b) => heightOf(a) - heightOf(b));
}

/** All the nodes under `f`, in that order. */
export function lowestNodesFirst(kernel: Kernel, f: Bdd): [Bdd, DiagramNode][] {
  return lowestFirst(kernel, nodesOf(kernel, f, false));
}
