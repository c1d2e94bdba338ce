// Mark and sweep. Nodes never move, so an edge that survives is still good. Nothing is collected in
// the middle of an operation: only when the host asks, and between the steps of a search.
import { heap, IntVector } from '../platform/memory';
import { markOf, setMark } from '../platform/nodes';
import { clearCache } from './computed-cache';
import { Bdd, BddList, NONE } from './edges';
import { freshMark, markFrom } from './traverse';
import { countNodes, edgeLimit, sweep } from './unique-table';
import { EDGE_COLUMNS, entry, heights } from './variables';

const survivors = heap.vector();
/** The first of the vectors that `spare` has chained. */
let spared: IntVector | null = null;
let crowdedAt: i32 = 0;
let leastCrowd: i32 = 0;

export function resetCollector(firstCollectionAt: i32): void {
  leastCrowd = firstCollectionAt;
  crowdedAt = firstCollectionAt;
}

/** Makes the edges that this vector holds roots of every collection. A module calls it once, as it loads. */
export function spare(edges: BddList): void {
  edges.next = spared;
  spared = edges;
}

/** Whether enough nodes were made since the last collection to pay for another. */
export function isCrowded(): bool {
  return countNodes() >= crowdedAt;
}

/** Marks all that a root reaches. With NONE for the mark, it adds 1 to the mark of the root alone. */
function visit(f: Bdd, mark: i32): void {
  if (mark === NONE) setMark(f, markOf(f) + 1);
  else markFrom(f, mark, false);
}

function visitAll(edges: BddList, mark: i32): void {
  for (let i = 0; i < edges.length; i++) visit(edges.get(i), mark);
}

/** Beside `roots`, those are the table of variables, with the definitions in it, and all that is spared. */
export function visitRoots(roots: BddList, mark: i32): void {
  for (let variable = 1; variable < heights.length; variable++) {
    for (let i = 0; i < EDGE_COLUMNS; i++) visit(entry(variable, i), mark);
  }
  visitAll(roots, mark);
  let edges = spared;
  while (edges !== null) {
    visitAll(edges, mark);
    edges = edges.next;
  }
}

export function collect(roots: BddList): void {
  const mark = freshMark();
  visitRoots(roots, mark);
  sweep(mark);
  clearCache();
  crowdedAt = max(leastCrowd, max(countNodes() * 3, edgeLimit() >> 2));
}

export function collectIfCrowded(survivor: Bdd): void {
  if (!isCrowded()) return;
  survivors.length = 0;
  survivors.push(survivor);
  collect(survivors);
}
