// One instance of a canonical descriptor, unrolled (section 4) or evaluated.
import { toBits } from '../basics/integers.js';
import { type Bdd, TRUE } from '../kernel/kernel.js';
import { type DiagramNode, nodesOf } from '../kernel/nodes.js';
import type { Canonical } from './descriptor-table.js';
import { type Diagram, foldBdd } from './diagram.js';
import type { MetaSpace } from './meta-space.js';

/** A layered BDD: the layer of one level's variables, whose leaves are constants or LBDDs of the level below. */
export interface Lbdd {
  readonly level: number;
  readonly root: Diagram<boolean | Lbdd>;
}

/**
 * Builds the layers from level 1 up. Different descriptors can agree at a level, so each layer is
 * reduced again. `pointer` makes a leaf of a root in the layer below.
 */
function unroll<Leaf>(
  space: MetaSpace,
  top: Canonical,
  instance: number,
  pointer: (root: Diagram<Leaf | boolean>, level: number) => Diagram<Leaf | boolean>,
): Diagram<Leaf | boolean> {
  type Node = Diagram<Leaf | boolean>;
  const constants: readonly Node[] = [{ leaf: false }, { leaf: true }];
  const needed = [new Set([top])];
  while (needed.length < instance) {
    space.kernel.spend(needed[needed.length - 1].size);
    needed.push(new Set([...needed[needed.length - 1]].flatMap(({ leaves }) => leaves)));
  }
  let below = new Map<Bdd, Node>();
  for (let level = 1; ; level++) {
    const ids = new Map<Node, number>();
    const idOf = (node: Node): number => ids.get(node) ?? ids.set(node, ids.size).size - 1;
    const unique = new Map<string, Node>();
    const once = (key: string, make: () => Node): Node =>
      unique.get(key) ?? (unique.set(key, make()).get(key) as Node);
    const layer = new Map<Bdd, Node>();
    const leaf = (f: Bdd): Node => (level === 1 ? constants[f] : (below.get(f) as Node));
    for (const { meta, basis, libdd } of needed[instance - level]) {
      const root = foldBdd(space, level === 1 ? basis : libdd, true, leaf, (variable, low, high) =>
        low === high
          ? low
          : once(`${idOf(low)} ${idOf(high)} ${variable}`, () => ({ variable, level, low, high })),
      );
      if (level === instance) return root;
      layer.set(meta, constants.includes(root) ? root : once(`${idOf(root)}`, () => pointer(root, level)));
    }
    below = layer;
  }
}

export function instanceAsLbdd(space: MetaSpace, top: Canonical, instance: number): Lbdd {
  return {
    level: instance,
    root: unroll<Lbdd>(space, top, instance, (root, level) => ({ leaf: { level, root } })),
  };
}

/** In the order of section 4.2: higher levels first, and within a level the inputs' own. */
export function instanceAsBdd(space: MetaSpace, top: Canonical, instance: number): Diagram {
  return unroll<boolean>(space, top, instance, (root) => root);
}

export function evaluateInstance(
  space: MetaSpace,
  top: Canonical,
  instance: number,
  valueOf: (input: string) => bigint,
): boolean {
  const rows = new Map<string, Uint8Array>();
  const bitOf = (name: string, level: number): number =>
    (rows.get(name) ?? (rows.set(name, toBits(valueOf(name), instance)).get(name) as Uint8Array))[level - 1];
  const diagrams = new Map<Bdd, Map<Bdd, DiagramNode>>();
  let current = top;
  for (let level = instance; ; level--) {
    let f = level === 1 ? current.basis : current.libdd;
    const nodes = diagrams.get(f) ?? nodesOf(space.kernel, f, true);
    diagrams.set(f, nodes);
    for (let node = nodes.get(f); node; node = nodes.get(f))
      f = bitOf(space.declared(node.variable).name, level) ? node.high : node.low;
    if (level === 1) return f === TRUE;
    current = current.leaves.find(({ meta }) => meta === f) as Canonical;
  }
}
