// What a picture shows, before it is text, JSON or DOT: titled panels of diagrams, with their nodes numbered.
import type { Diagram } from '../core/diagram.js';
import type { Lbdd } from '../core/instances.js';
import type { ComparisonGraph } from '../manager/comparison-graph.js';
import type { Descriptor } from '../manager/descriptor.js';
import type { TentativeDescriptor } from '../manager/tentative.js';

/** Canonical descriptors, tentative ones with their Meta-BDDs, a Comparison-Graph, or an instance. */
export type Subject = readonly Descriptor[] | readonly TentativeDescriptor[] | ComparisonGraph | Lbdd;

export type FigureNode =
  | { readonly variable: string; readonly low: number; readonly high: number }
  | { readonly constant: 0 | 1 }
  /** The previous instance of a descriptor, by its name. */
  | { readonly descriptor: string };

/** The root is node 0. */
export type FlatDiagram = readonly FigureNode[];

export interface Panel {
  readonly name: string;
  readonly metaBdd?: FlatDiagram;
  readonly basis: FlatDiagram;
  readonly libdd: FlatDiagram;
}

type AnyDescriptor = Descriptor | TentativeDescriptor;

function isConstantName(name: string): name is '0' | '1' {
  return name === '0' || name === '1';
}

function numbering<Node>(root: Node): { nodes: Node[]; numberOf: (node: Node) => number } {
  const nodes = [root];
  const numbers = new Map([[root, 0]]);
  return { nodes, numberOf: (node) => numbers.get(node) ?? numbers.set(node, nodes.push(node) - 1).size - 1 };
}

/** `index` follows the name of each variable. */
function flatten(root: Diagram<boolean | AnyDescriptor>, index: string): FlatDiagram {
  const { nodes, numberOf } = numbering(root);
  const flat: FigureNode[] = [];
  for (const node of nodes) {
    if ('variable' in node) {
      flat.push({ variable: node.variable + index, low: numberOf(node.low), high: numberOf(node.high) });
    } else {
      const name = typeof node.leaf === 'boolean' ? String(Number(node.leaf)) : node.leaf.name;
      flat.push(isConstantName(name) ? { constant: name === '1' ? 1 : 0 } : { descriptor: name });
    }
  }
  return flat;
}

/** A panel for each descriptor that `roots` reach. Constants get one only where they are roots. */
export function panelsOf(roots: readonly AnyDescriptor[]): Panel[] {
  const reached = new Set(roots);
  for (const { leaves } of reached)
    for (const leaf of leaves) if (!isConstantName(leaf.name)) reached.add(leaf);
  return [...reached].map((descriptor) => ({
    name: descriptor.name,
    ...('formula' in descriptor && { metaBdd: flatten(descriptor.metaBdd, '') }),
    basis: flatten(descriptor.basis, '[1]'),
    libdd: flatten(descriptor.libdd, '[i]'),
  }));
}

export type LayeredNode = FigureNode & { readonly level?: number };

/** An LBDD as one diagram, in which an edge to a lower level is a pointer to another LBDD. */
export function flattenLbdd({ root }: Lbdd): LayeredNode[] {
  const followed = (node: Lbdd['root']): Lbdd['root'] => {
    while ('leaf' in node && typeof node.leaf !== 'boolean') node = node.leaf.root;
    return node;
  };
  const { nodes, numberOf } = numbering(followed(root));
  const flat: LayeredNode[] = [];
  for (const node of nodes) {
    if ('leaf' in node) flat.push({ constant: node.leaf ? 1 : 0 });
    else
      flat.push({
        variable: `${node.variable}[${node.level}]`,
        level: node.level ?? 1,
        low: numberOf(followed(node.low)),
        high: numberOf(followed(node.high)),
      });
  }
  return flat;
}

export interface FlatComparison {
  readonly equal: boolean;
  readonly nodes: readonly {
    readonly pair: readonly string[];
    readonly label: boolean | undefined;
    readonly equal: boolean;
    readonly edges: readonly number[];
  }[];
  readonly path: readonly number[];
}

export function flattenComparison({ equal, nodes, path }: ComparisonGraph): FlatComparison {
  const numbers = new Map(nodes.map((node, i) => [node, i]));
  const numbered = (some: typeof nodes): number[] => some.map((node) => numbers.get(node) ?? 0);
  return {
    equal,
    nodes: nodes.map((node) => ({
      pair: node.pair.map(({ name }) => name),
      label: node.label,
      equal: node.equal,
      edges: numbered(node.edges),
    })),
    path: numbered(path),
  };
}

/** The label of a leaf that points at a descriptor. */
export function previousInstance(name: string): string {
  return `${/[ ~]/.test(name) ? `(${name})` : name}[i-1]`;
}
