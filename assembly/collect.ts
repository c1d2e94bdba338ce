// Mark and sweep. Nodes never move, so an edge that survives is still good. Nothing is collected in
// the middle of an operation: only when the host asks, and between the steps of a search.
import { clearCache } from './computed-cache';
import { NONE } from './constants';
import {
  backwardLevels,
  forwardLevels,
  heights,
  IntVector,
  parameters,
  relation,
  searchRoots,
} from './memory';
import { markOf, setMark } from './nodes';
import { freshMark, markFrom } from './traverse';
import { countNodes, edgeLimit, sweep } from './unique-table';
import { EDGE_COLUMNS, entry } from './variables';

let crowdedAt: i32 = 0;
let leastCrowd: i32 = 0;

export function resetCollector(firstCollectionAt: i32): void {
  leastCrowd = firstCollectionAt;
  crowdedAt = firstCollectionAt;
}

/** Whether enough nodes were made since the last collection to pay for another. */
export function isCrowded(): bool {
  return countNodes() >= crowdedAt;
}

/** Marks all that a root reaches. With NONE for the mark, it adds 1 to the mark of the root alone. */
function visit(f: i32, mark: i32): void {
  if (mark === NONE) setMark(f, markOf(f) + 1);
  else markFrom(f, mark, false);
}

function visitAll(edges: IntVector, mark: i32): void {
  for (let i = 0; i < edges.length; i++) visit(edges.get(i), mark);
}

/** The roots are the definitions, the searches and the edges in the parameters. */
export function visitRoots(mark: i32): void {
  for (let variable = 1; variable < heights.length; variable++) {
    for (let i = 0; i < EDGE_COLUMNS; i++) visit(entry(variable, i), mark);
  }
  visitAll(parameters, mark);
  visitAll(searchRoots, mark);
  visitAll(relation, mark);
  visitAll(backwardLevels, mark);
  visitAll(forwardLevels, mark);
}

export function collect(): void {
  const mark = freshMark();
  visitRoots(mark);
  sweep(mark);
  clearCache();
  crowdedAt = max(leastCrowd, max(countNodes() * 3, edgeLimit() >> 2));
}

export function collectIfCrowded(survivor: i32): void {
  if (!isCrowded()) return;
  parameters.length = 0;
  parameters.push(survivor);
  collect();
}
