// The Comparison-Graph of Algorithm A (section 6.2), as users see it.
import type { PairGraph, PairNode } from '../core/algorithm-a.js';
import { type TentativeDescriptor, tentativeOf } from './tentative.js';
import type { Workspace } from './workspace.js';

/** The claim that two descriptors are equal. */
export interface ComparisonNode {
  readonly pair: readonly [TentativeDescriptor, TentativeDescriptor];
  /** The paper's True or False, where the table of results or the Basis BDDs settled the pair at once. */
  readonly label: boolean | undefined;
  /** Whether no path leads from here to a False node (Theorem 2). */
  readonly equal: boolean;
  /** The pairs that this one depends on, as far as the search went. */
  readonly edges: readonly ComparisonNode[];
}

export interface ComparisonGraph {
  readonly equal: boolean;
  /** In the order in which the search made them, the top-level pair first. */
  readonly nodes: readonly ComparisonNode[];
  /** From the top-level node to the False one. Empty if the two are equal. */
  readonly path: readonly ComparisonNode[];
}

/** @internal */
export function comparisonGraphOf(
  workspace: Workspace,
  { nodes, path, unequal }: PairGraph,
): ComparisonGraph {
  const copies = new Map(
    nodes.map((node) => {
      const pair = [tentativeOf(workspace, node.pair[0]), tentativeOf(workspace, node.pair[1])] as const;
      return [node, { pair, label: node.label, equal: !unequal.has(node), edges: [] as ComparisonNode[] }];
    }),
  );
  const copyOf = (node: PairNode): ComparisonNode => copies.get(node) as ComparisonNode;
  for (const [node, copy] of copies) copy.edges = node.edges.map(copyOf);
  return { equal: path.length === 0, nodes: nodes.map(copyOf), path: path.map(copyOf) };
}
