// Mark and sweep. Nodes never move, so an edge that survives is still good. Nothing is collected in
// the middle of an operation: only when the host asks, and between the steps of a search.
import { clearCache } from './computed-cache';
import {
  backwardLevels,
  forwardLevels,
  heights,
  IntVector,
  kept,
  parameters,
  relation,
  searchRoots,
} from './memory';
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

function markAll(edges: IntVector, mark: i32): void {
  for (let i = 0; i < edges.length; i++) markFrom(edges.get(i), mark, false);
}

/** Keeps the definitions, the searches, the kept edges and the edges in the parameters. */
export function collect(): void {
  const mark = freshMark();
  for (let variable = 1; variable < heights.length; variable++) {
    for (let i = 0; i < EDGE_COLUMNS; i++) markFrom(entry(variable, i), mark, false);
  }
  markAll(parameters, mark);
  markAll(kept, mark);
  markAll(searchRoots, mark);
  markAll(relation, mark);
  markAll(backwardLevels, mark);
  markAll(forwardLevels, mark);
  sweep(mark);
  clearCache();
  crowdedAt = max(leastCrowd, max(countNodes() * 2, edgeLimit() >> 2));
}

export function collectIfCrowded(survivor: i32): void {
  if (!isCrowded()) return;
  parameters.length = 0;
  parameters.push(survivor);
  collect();
}

export function keep(f: i32): void {
  kept.push(f);
}
