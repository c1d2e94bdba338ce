const DONE = 2 ** 30 - 1;

/**
 * The strongly connected components that `roots` reach, each after all those that it points into.
 * Tarjan's algorithm, with its own stack so that no graph is too deep.
 */
export function components<Node>(
  roots: Iterable<Node>,
  successors: (node: Node) => readonly Node[],
  /** Empty. It gets each node's place on `open`, or DONE once its component is complete. */
  places: { get(node: Node): number | undefined; set(node: Node, place: number): unknown } = new Map(),
): Node[][] {
  const found: Node[][] = [];
  const open: Node[] = [];
  const path: { place: number; lowest: number; targets: readonly Node[]; next: number }[] = [];

  function enter(node: Node): void {
    places.set(node, open.length);
    path.push({ place: open.length, lowest: open.length, targets: successors(node), next: 0 });
    open.push(node);
  }

  for (const root of roots) {
    if (places.get(root) === undefined) enter(root);
    while (path.length > 0) {
      const visit = path[path.length - 1];
      if (visit.next < visit.targets.length) {
        const target = visit.targets[visit.next++];
        const place = places.get(target);
        if (place === undefined) enter(target);
        else visit.lowest = Math.min(visit.lowest, place);
        continue;
      }
      path.pop();
      if (visit.lowest < visit.place) {
        const parent = path[path.length - 1];
        parent.lowest = Math.min(parent.lowest, visit.lowest);
      } else {
        const component = open.splice(visit.place);
        for (const node of component) places.set(node, DONE);
        found.push(component);
      }
    }
  }
  return found;
}

export function isCyclic<Node>(
  component: readonly Node[],
  successors: (node: Node) => readonly Node[],
): boolean {
  return component.length > 1 || successors(component[0]).includes(component[0]);
}
