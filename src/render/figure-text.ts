// Figures as text: a diagram is a list of its decisions.
import { type FlatComparison, type FlatDiagram, type Panel, previousInstance } from './figure.js';

/** `x ? high : low` for each node. A node with one parent, and only leaves below it, is written in place. */
export function diagramLines(nodes: FlatDiagram): string[] {
  const parents = nodes.map(() => 0);
  for (const node of nodes)
    if ('variable' in node) for (const child of [node.low, node.high]) parents[child]++;
  const inPlace = nodes.map(
    (node, i) =>
      !('variable' in node) ||
      (parents[i] === 1 && !('variable' in nodes[node.low] || 'variable' in nodes[node.high])),
  );
  const spell = (i: number): string => {
    const node = nodes[i];
    if ('variable' in node) return `${node.variable} ? ${refer(node.high)} : ${refer(node.low)}`;
    return 'constant' in node ? String(node.constant) : previousInstance(node.descriptor);
  };
  const refer = (i: number): string =>
    !inPlace[i] ? `#${i}` : 'variable' in nodes[i] ? `(${spell(i)})` : spell(i);
  return [spell(0), ...nodes.flatMap((_, i) => (i === 0 || inPlace[i] ? [] : `#${i} = ${spell(i)}`))];
}

export function panelText({ name, metaBdd, basis, libdd }: Panel): string[] {
  const part = (title: string, nodes?: FlatDiagram): string[] =>
    nodes ? diagramLines(nodes).map((line, i) => `  ${(i === 0 ? title : '').padEnd(10)} ${line}`) : [];
  return [name, ...part('Meta-BDD', metaBdd), ...part('Basis BDD', basis), ...part('LIBDD', libdd)];
}

export function comparisonText({ nodes, path }: FlatComparison): string[] {
  const nameOf = (i: number): string => `(${nodes[i].pair.join(', ')})`;
  const onPath = new Set(path);
  const lines = nodes.map(({ label, edges }, i) => {
    const outcome = label === undefined ? `-> ${edges.map(nameOf).join(' ')}` : label ? 'True' : 'False';
    return `${onPath.has(i) ? '*' : ' '} ${nameOf(i)} ${outcome}`;
  });
  return [
    ...lines,
    path.length === 0
      ? 'equal: no path leads to False'
      : `not equal: ${path.map(nameOf).join(' -> ')} leads to False`,
  ];
}
