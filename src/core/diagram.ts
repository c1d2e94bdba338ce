// Diagrams as plain data, copied out of the kernel: they have no complement edges, and stay good for ever.
import { type Bdd, isConstant, TRUE } from '../kernel/kernel.js';
import { nodesOf } from '../kernel/nodes.js';
import type { MetaSpace } from './meta-space.js';

export interface Branch<Leaf> {
  /** The name of an input or, in a Meta-BDD, of a function. */
  readonly variable: string;
  /** In an instance, the position of the input's bit, counted from 1. */
  readonly level?: number;
  /** Where the 0-edge leads. */
  readonly low: Diagram<Leaf>;
  /** Where the 1-edge leads. */
  readonly high: Diagram<Leaf>;
}

/** A reduced, ordered decision diagram. Within one diagram, equal parts are the same object. */
export type Diagram<Leaf = boolean> = Branch<Leaf> | { readonly leaf: Leaf };

/** The value of the root, computed from the leaves up, once for each node. */
export function foldBdd<Value>(
  space: MetaSpace,
  root: Bdd,
  stopAtLeaves: boolean,
  leaf: (f: Bdd) => Value,
  branch: (variable: string, low: Value, high: Value) => Value,
): Value {
  const nodes = [...nodesOf(space.kernel, root, stopAtLeaves)].map(([f, node]) => ({
    f,
    node,
    ...space.declared(node.variable),
  }));
  const values = new Map<Bdd, Value>();
  const valueOf = (f: Bdd): Value => {
    if (!values.has(f)) values.set(f, leaf(f));
    return values.get(f) as Value;
  };
  for (const { f, node, name } of nodes.sort((a, b) => a.height - b.height))
    values.set(f, branch(name, valueOf(node.low), valueOf(node.high)));
  return valueOf(root);
}

export function copyBdd(space: MetaSpace, f: Bdd): Diagram {
  return foldBdd<Diagram>(
    space,
    f,
    false,
    (leaf) => ({ leaf: leaf === TRUE }),
    (variable, low, high) => ({ variable, low, high }),
  );
}

export function copyLibdd<Leaf>(space: MetaSpace, libdd: Bdd, leafOf: (meta: Bdd) => Leaf): Diagram<Leaf> {
  return foldBdd<Diagram<Leaf>>(
    space,
    libdd,
    true,
    (meta) => ({ leaf: leafOf(meta) }),
    (variable, low, high) => ({ variable, low, high }),
  );
}

const LARGEST_FORMULA = 10;

/** A Meta-BDD in words, such as `f | g`. A large one goes by its number. */
export function formulaOf(space: MetaSpace, meta: Bdd): string {
  if (isConstant(meta)) return String(meta);
  if (space.kernel.size(meta) > LARGEST_FORMULA) return `m#${meta}`;
  const join = (name: string, operator: string, rest: string): string =>
    `${name} ${operator} ${[...rest.matchAll(/[&|?]/g)].every(([found]) => found === operator) ? rest : `(${rest})`}`;
  return foldBdd(space, meta, false, String, (name, low, high) => {
    if (low === '0') return high === '1' ? name : join(name, '&', high);
    if (high === '0') return low === '1' ? `~${name}` : join(`~${name}`, '&', low);
    if (low === '1') return join(`~${name}`, '|', high);
    return high === '1'
      ? join(name, '|', low)
      : `${name} ? ${high.includes('?') ? `(${high})` : high} : ${low}`;
  });
}
