// The twin of assembly/collect.ts, which says how it works.
import { clearCache } from './computed-cache.js';
import type { IntVector, State } from './memory.js';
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

function markAll(k: State, edges: IntVector, mark: number): void {
  for (let i = 0; i < edges.length; i++) markFrom(k, edges.get(i), mark, false);
}

export function collect(k: State): void {
  const mark = freshMark(k);
  for (let variable = 1; variable < k.heights.length; variable++) {
    for (let i = 0; i < EDGE_COLUMNS; i++) markFrom(k, entry(k, variable, i), mark, false);
  }
  markAll(k, k.parameters, mark);
  markAll(k, k.kept, mark);
  markAll(k, k.searchRoots, mark);
  markAll(k, k.relation, mark);
  markAll(k, k.backwardLevels, mark);
  markAll(k, k.forwardLevels, mark);
  sweep(k, mark);
  clearCache(k);
  k.crowdedAt = Math.max(k.leastCrowd, Math.max(countNodes(k) * 2, edgeLimit(k) >> 2));
}

export function collectIfCrowded(k: State, survivor: number): void {
  if (!isCrowded(k)) return;
  k.parameters.length = 0;
  k.parameters.push(survivor);
  collect(k);
}

export function keep(k: State, f: number): void {
  k.kept.push(f);
}
