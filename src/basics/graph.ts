const DONE = 2 ** 30 - 1;

/** Empty at first. It gets each node's place among the open ones, or DONE once its component is complete. */
interface Places<Node> {
  get(node: Node): number | undefined;
  set(node: Node, place: number): unknown;
}

/**
 * Visits the strongly connected components that `roots` reach, each after all those that it points into.
 * Tarjan's algorithm, with its own stacks so that no graph is too deep, and no object for a node.
 */
export function eachComponent<Node>(
  roots: Iterable<Node>,
  successors: (node: Node) => readonly Node[],
  places: Places<Node>,
  visit: (component: Node[]) => void,
): void {
  const open: Node[] = [];
  const waiting: Node[] = [];
  // For each node on the path: its place, the lowest place that it reaches, and where its successors start in `waiting`.
  const path: number[] = [];

  function enter(node: Node): void {
    places.set(node, open.length);
    path.push(open.length, open.length, waiting.length);
    open.push(node);
    const targets = successors(node);
    for (let i = targets.length - 1; i >= 0; i--) waiting.push(targets[i]);
  }

  function reach(place: number): void {
    if (place < path[path.length - 2]) path[path.length - 2] = place;
  }

  for (const root of roots) {
    if (places.get(root) === undefined) enter(root);
    while (path.length > 0) {
      if (waiting.length > path[path.length - 1]) {
        const target = waiting.pop() as Node;
        const place = places.get(target);
        if (place === undefined) enter(target);
        else reach(place);
        continue;
      }
      path.pop();
      const lowest = path.pop() as number;
      const place = path.pop() as number;
      if (lowest < place) {
        reach(lowest);
      } else {
        const component = open.splice(place);
        for (const node of component) places.set(node, DONE);
        visit(component);
      }
    }
  }
}

/** The same components, as a list. */
export function components<Node>(
  roots: Iterable<Node>,
  successors: (node: Node) => readonly Node[],
  places: Places<Node> = new Map(),
): Node[][] {
  const found: Node[][] = [];
  eachComponent(roots, successors, places, (component) => found.push(component));
  return found;
}

export function isCyclic<Node>(
  component: readonly Node[],
  successors: (node: Node) => readonly Node[],
): boolean {
  return component.length > 1 || successors(component[0]).includes(component[0]);
}

/** `starts`, and all that `next` leads to from them. */
export function closure<Each>(starts: Iterable<Each>, next: (each: Each) => Iterable<Each>): Set<Each> {
  const found = new Set(starts);
  for (const each of found) for (const other of next(each)) found.add(other);
  return found;
}
