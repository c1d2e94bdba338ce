// One node for each (variable, low, high), found by linear probing in a table at most half full.
// A slot holds the node's edge in its low bits and the rest of the hash above them, so a probe
// that misses almost never has to fetch a node.
import { now } from '../platform/host';
import { heap, nodes } from '../platform/memory';
import { highOf, lowOf, markOf, NODE_WORDS, setMark, setNode, variableOf } from '../platform/nodes';
import { expectPause } from './budget';
import { growCacheFor } from './computed-cache';
import { Bdd, FALSE, NONE, Variable } from './edges';
import { hash } from './hash';

const uniqueTable = heap.vector();

/** Slots less 1. Every edge fits under it, since there are two slots for each node. */
let slotMask: i32 = 0;
/** The first edge that has never been used. */
let edgeEnd: i32 = 0;
/** Freed nodes, chained through their low edges. */
let freeList: i32 = 0;
let nodeCount: i32 = 0;
/** How long the tables took to double last time. The next time takes twice that. */
let growthMs: f64 = 0;

export function resetUniqueTable(capacity: i32): void {
  nodes.reserve(capacity * NODE_WORDS);
  uniqueTable.zero(capacity * 2);
  slotMask = capacity * 2 - 1;
  setNode(FALSE, 0, FALSE, FALSE);
  setMark(FALSE, 0);
  edgeEnd = 2;
  freeList = FALSE;
  nodeCount = 0;
  growthMs = 0;
}

/** Those that are dead and not yet collected count too. */
export function countNodes(): i32 {
  return nodeCount;
}

export function edgeLimit(): i32 {
  return edgeEnd;
}

export function isFree(f: Bdd): bool {
  return variableOf(f) === NONE;
}

export function makeNode(variable: Variable, low: Bdd, high: Bdd): Bdd {
  if (low === high) return low;
  const sign = low & 1;
  low ^= sign;
  high ^= sign;
  const mask = slotMask;
  const code = hash(variable, low, high);
  let slot = code & mask;
  for (let held = uniqueTable.get(slot); held !== 0; held = uniqueTable.get(slot)) {
    if (((held ^ code) & ~mask) === 0) {
      const f = held & mask;
      if (lowOf(f) === low && highOf(f) === high && variableOf(f) === variable) return f | sign;
    }
    slot = (slot + 1) & mask;
  }
  let made = freeList;
  if (made !== FALSE) {
    freeList = lowOf(made);
  } else {
    if (edgeEnd > mask) return growAndMake(variable, low, high) | sign;
    made = edgeEnd;
    edgeEnd += 2;
  }
  setNode(made, variable, low, high);
  setMark(made, 0);
  uniqueTable.set(slot, made | (code & ~mask));
  nodeCount++;
  return made | sign;
}

function growAndMake(variable: Variable, low: Bdd, high: Bdd): Bdd {
  growTables();
  return makeNode(variable, low, high);
}

/** Grows now, so that the next `count` nodes are made without fail. */
export function makeRoom(count: i32): void {
  while (2 * (nodeCount + count) >= slotMask) growTables();
}

function growTables(): void {
  const start = expectPause(2 * growthMs);
  const capacity = slotMask + 1;
  nodes.reserve(capacity * NODE_WORDS);
  uniqueTable.reserve(capacity * 2);
  slotMask = capacity * 2 - 1;
  rehash();
  growCacheFor(capacity >> 1);
  growthMs = now() - start;
}

function rehash(): void {
  uniqueTable.zero(slotMask + 1);
  for (let f = 2; f < edgeEnd; f += 2) if (!isFree(f)) enterNode(f);
}

function codeOf(f: Bdd): i32 {
  return hash(variableOf(f), lowOf(f), highOf(f));
}

export function enterNode(f: Bdd): void {
  const code = codeOf(f);
  let slot = code & slotMask;
  while (uniqueTable.get(slot) !== 0) slot = (slot + 1) & slotMask;
  uniqueTable.set(slot, f | (code & ~slotMask));
}

/** Closes the gap by moving up each later entry of the run whose probe passes through it. */
export function removeNode(f: Bdd): void {
  let gap = codeOf(f) & slotMask;
  while ((uniqueTable.get(gap) & slotMask) !== f) gap = (gap + 1) & slotMask;
  for (let slot = (gap + 1) & slotMask; uniqueTable.get(slot) !== 0; slot = (slot + 1) & slotMask) {
    const held = uniqueTable.get(slot);
    if (((slot - codeOf(held & slotMask)) & slotMask) < ((slot - gap) & slotMask)) continue;
    uniqueTable.set(gap, held);
    gap = slot;
  }
  uniqueTable.set(gap, 0);
}

export function freeNode(f: Bdd): void {
  setNode(f, NONE, freeList, FALSE);
  freeList = f;
  nodeCount--;
}

/** Frees each node without `liveMark`. The lowest addresses are reused first. */
export function sweep(liveMark: i32): void {
  freeList = FALSE;
  nodeCount = (edgeEnd >> 1) - 1;
  for (let f = edgeEnd - 2; f > 0; f -= 2) if (markOf(f) !== liveMark) freeNode(f);
  rehash();
}
