// The twin of assembly/unique-table.ts, which says how it works.
import { expectPause } from './budget.js';
import { growCacheFor } from './computed-cache.js';
import { FALSE, NONE } from './constants.js';
import type { State } from './memory.js';
import { highOf, lowOf, markOf, NODE_WORDS, setMark, setNode, variableOf } from './nodes.js';

export function resetUniqueTable(k: State, capacity: number): void {
  k.nodes.reserve(capacity * NODE_WORDS);
  k.uniqueTable.zero(capacity * 2);
  k.slotMask = capacity * 2 - 1;
  setNode(k, FALSE, 0, FALSE, FALSE);
  setMark(k, FALSE, 0);
  k.edgeEnd = 2;
  k.freeList = FALSE;
  k.nodeCount = 0;
  k.growthMs = 0;
}

export function countNodes(k: State): number {
  return k.nodeCount;
}

export function edgeLimit(k: State): number {
  return k.edgeEnd;
}

export function isFree(k: State, f: number): boolean {
  return variableOf(k, f) === NONE;
}

export function hash(a: number, b: number, c: number): number {
  const mixed = (Math.imul(a, 0x2c1b3c6d) + Math.imul(b, 0x297a2d39) + Math.imul(c, 0x4cf5ad43)) | 0;
  return mixed ^ (mixed >>> 15);
}

export function makeNode(k: State, variable: number, low: number, high: number): number {
  if (low === high) return low;
  const sign = low & 1;
  low ^= sign;
  high ^= sign;
  const mask = k.slotMask;
  const code = hash(variable, low, high);
  let slot = code & mask;
  for (let held = k.uniqueTable.get(slot); held !== 0; held = k.uniqueTable.get(slot)) {
    if (((held ^ code) & ~mask) === 0) {
      const f = held & mask;
      if (lowOf(k, f) === low && highOf(k, f) === high && variableOf(k, f) === variable) return f | sign;
    }
    slot = (slot + 1) & mask;
  }
  let made = k.freeList;
  if (made !== FALSE) {
    k.freeList = lowOf(k, made);
  } else {
    if (k.edgeEnd > mask) return growAndMake(k, variable, low, high) | sign;
    made = k.edgeEnd;
    k.edgeEnd += 2;
  }
  setNode(k, made, variable, low, high);
  setMark(k, made, 0);
  k.uniqueTable.set(slot, made | (code & ~mask));
  k.nodeCount++;
  return made | sign;
}

function growAndMake(k: State, variable: number, low: number, high: number): number {
  growTables(k);
  return makeNode(k, variable, low, high);
}

export function makeRoom(k: State, count: number): void {
  while (2 * (k.nodeCount + count) >= k.slotMask) growTables(k);
}

function growTables(k: State): void {
  const start = expectPause(k, 2 * k.growthMs);
  const capacity = k.slotMask + 1;
  k.nodes.reserve(capacity * NODE_WORDS);
  k.uniqueTable.reserve(capacity * 2);
  k.slotMask = capacity * 2 - 1;
  rehash(k);
  growCacheFor(k, capacity >> 1);
  k.growthMs = performance.now() - start;
}

function rehash(k: State): void {
  k.uniqueTable.zero(k.slotMask + 1);
  for (let f = 2; f < k.edgeEnd; f += 2) if (!isFree(k, f)) enterNode(k, f);
}

function codeOf(k: State, f: number): number {
  return hash(variableOf(k, f), lowOf(k, f), highOf(k, f));
}

export function enterNode(k: State, f: number): void {
  const code = codeOf(k, f);
  let slot = code & k.slotMask;
  while (k.uniqueTable.get(slot) !== 0) slot = (slot + 1) & k.slotMask;
  k.uniqueTable.set(slot, f | (code & ~k.slotMask));
}

export function removeNode(k: State, f: number): void {
  let gap = codeOf(k, f) & k.slotMask;
  while ((k.uniqueTable.get(gap) & k.slotMask) !== f) gap = (gap + 1) & k.slotMask;
  for (let slot = (gap + 1) & k.slotMask; k.uniqueTable.get(slot) !== 0; slot = (slot + 1) & k.slotMask) {
    const held = k.uniqueTable.get(slot);
    if (((slot - codeOf(k, held & k.slotMask)) & k.slotMask) < ((slot - gap) & k.slotMask)) continue;
    k.uniqueTable.set(gap, held);
    gap = slot;
  }
  k.uniqueTable.set(gap, 0);
}

export function freeNode(k: State, f: number): void {
  setNode(k, f, NONE, k.freeList, FALSE);
  k.freeList = f;
  k.nodeCount--;
}

export function sweep(k: State, liveMark: number): void {
  k.freeList = FALSE;
  k.nodeCount = (k.edgeEnd >> 1) - 1;
  for (let f = k.edgeEnd - 2; f > 0; f -= 2) if (markOf(k, f) !== liveMark) freeNode(k, f);
  rehash(k);
}
