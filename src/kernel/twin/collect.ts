// The twin of assembly/collect.ts, which says how it works.
import { clearCache } from './computed-cache.js';
import { NONE } from './constants.js';
import type { IntVector, State } from './memory.js';
import { markOf, setMark } from './nodes.js';
import { freshMark, markFrom } from './traverse.js';
import { countNodes, edgeLimit, sweep } from './unique-table.js';
import { EDGE_COLUMNS, entry } from './variables.js';

export function resetCollector(k: State, firstCollectionAt: number): void {
  k.leastCrowd = firstCollectionAt;
  k.crowdedAt = firstCollectionAt;
}

export function isCrowded(k: State): boolean {
  return countNodes(k) >= k.crowdedAt;
}

function visit(k: State, f: number, mark: number): void {
  if (mark === NONE) setMark(k, f, markOf(k, f) + 1);
  else markFrom(k, f, mark, false);
}

function visitAll(k: State, edges: IntVector, mark: number): void {
  for (let i = 0; i < edges.length; i++) visit(k, edges.get(i), mark);
}

export function visitRoots(k: State, mark: number): void {
  for (let variable = 1; variable < k.heights.length; variable++) {
    for (let i = 0; i < EDGE_COLUMNS; i++) visit(k, entry(k, variable, i), mark);
  }
  visitAll(k, k.parameters, mark);
  visitAll(k, k.searchRoots, mark);
  visitAll(k, k.relation, mark);
  visitAll(k, k.backwardLevels, mark);
  visitAll(k, k.forwardLevels, mark);
}

export function collect(k: State): void {
  const mark = freshMark(k);
  visitRoots(k, mark);
  sweep(k, mark);
  clearCache(k);
  k.crowdedAt = Math.max(k.leastCrowd, Math.max(countNodes(k) * 3, edgeLimit(k) >> 2));
}

export function collectIfCrowded(k: State, survivor: number): void {
  if (!isCrowded(k)) return;
  k.parameters.length = 0;
  k.parameters.push(survivor);
  collect(k);
}
