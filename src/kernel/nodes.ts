import type { Bdd, Kernel, Variable } from './kernel.js';

export interface DiagramNode {
  readonly variable: Variable;
  readonly low: Bdd;
  readonly high: Bdd;
}

/** The nodes under `f`, parents first, with no complement edges. */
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
