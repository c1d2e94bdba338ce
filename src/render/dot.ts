// Graphviz DOT, drawn as a textbook does: circles for variables, boxes for leaves, dashed 0-edges.
import {
  type FigureNode,
  type FlatComparison,
  type FlatDiagram,
  flattenComparison,
  flattenLbdd,
  type LayeredNode,
  type Panel,
  panelsOf,
  previousInstance,
  type Subject,
} from './figure.js';
import { printable } from './text.js';

const MARKED = 'color="#c62828", fontcolor="#c62828", penwidth=2';

/** Graphviz reads backslashes and HTML entities even within quotes. */
function label(text: string): string {
  return `label="${printable(text)
    .replace(/["\\]/g, '\\$&')
    .replace(/&(?=[\w#]+;)/g, '&amp;')}"`;
}

function nodeLine(id: string, node: FigureNode): string {
  if ('variable' in node)
    return `${id} [${label(node.variable)}, shape=${node.variable.length > 6 ? 'ellipse' : 'circle'}, margin=0.02];`;
  if ('constant' in node) return `${id} [label="${node.constant}", shape=square, width=0.3];`;
  return `${id} [${label(previousInstance(node.descriptor))}, shape=box, margin="0.15,0.05", style="rounded,filled", fillcolor="#e3ecfa"];`;
}

function edgeLines(prefix: string, nodes: FlatDiagram): string[] {
  return nodes.flatMap((node, i) =>
    'variable' in node
      ? [`${prefix}${i} -> ${prefix}${node.low} [style=dashed];`, `${prefix}${i} -> ${prefix}${node.high};`]
      : [],
  );
}

function cluster(id: string, title: string, lines: readonly string[]): string[] {
  return [
    `subgraph cluster_${id} {`,
    ...[`${label(title)}; style=rounded; color="#9e9e9e";`, ...lines].map((line) => `  ${line}`),
    '}',
  ];
}

function panelLines({ name, metaBdd, basis, libdd }: Panel, index: number): string[] {
  const parts = [
    ['Meta-BDD', metaBdd],
    ['Basis BDD', basis],
    ['LIBDD', libdd],
  ] as const;
  const lines = parts.flatMap(([title, nodes], part) => {
    const prefix = `d${index}_${part}_`;
    if (!nodes) return [];
    const drawn = nodes.map((node, i) => nodeLine(`${prefix}${i}`, node));
    return [
      `${prefix} [${label(title)}, shape=plain, fontcolor="#616161"];`,
      ...drawn,
      `${prefix} -> ${prefix}0 [color="#9e9e9e"];`,
      ...edgeLines(prefix, nodes),
    ];
  });
  return cluster(`d${index}`, name, lines);
}

function layerLines(nodes: readonly LayeredNode[]): string[] {
  const layers = new Map<number | undefined, string[]>();
  nodes.forEach((node, i) =>
    (layers.get(node.level) ?? layers.set(node.level, []).get(node.level))?.push(nodeLine(`n${i}`, node)),
  );
  const drawn = [...layers].flatMap(([level, lines]) =>
    level === undefined ? lines : cluster(`level${level}`, '', lines),
  );
  return [...drawn, ...edgeLines('n', nodes)];
}

function comparisonLines({ nodes, path }: FlatComparison): string[] {
  const onPath = new Map(path.map((node, i) => [node, path[i + 1]]));
  return nodes.flatMap(({ pair, label: settled, edges }, i) => {
    const text = label(`(${pair.join(', ')})`).replace(
      /"$/,
      settled === undefined ? '"' : `\\n${settled ? 'True' : 'False'}"`,
    );
    return [
      `n${i} [${text}, shape=${settled === undefined ? 'ellipse' : 'box'}${onPath.has(i) ? `, ${MARKED}` : ''}];`,
      ...edges.map((target) => `n${i} -> n${target}${onPath.get(i) === target ? ` [${MARKED}]` : ''};`),
    ];
  });
}

/** A picture in Graphviz's DOT language. A list of descriptors is drawn with all that they reach. */
export function toDot(subject: Subject): string {
  const lines =
    'root' in subject
      ? layerLines(flattenLbdd(subject))
      : 'path' in subject
        ? comparisonLines(flattenComparison(subject))
        : panelsOf(subject).flatMap(panelLines);
  const style = [
    'graph [fontname=Helvetica, ranksep=0.35, nodesep=0.3, pack=16, packmode=array_it];',
    'node [fontname=Helvetica, fontsize=11, height=0.3];',
    'edge [arrowsize=0.6];',
  ];
  return `digraph {\n${[...style, ...lines].map((line) => `  ${line}\n`).join('')}}\n`;
}
