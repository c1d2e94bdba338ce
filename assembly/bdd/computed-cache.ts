// Results of operations, direct-mapped and lossy: four words for three operands and the result.
// Binary operations put a negative tag in the third place. No first operand is ever FALSE, so an
// entry of zeros is empty.
import { heap } from '../platform/memory';
import { NONE } from './edges';
import { hash } from './hash';

export const AND: i32 = -1;
export const XOR: i32 = -2;
export const RESTRICT: i32 = -3;
export const COMPOSE: i32 = -4;
export const RELABEL: i32 = -5;

const ENTRY_WORDS: i32 = 4;
const MAX_ENTRIES: i32 = 1 << 22;
/** A larger cache misses the processor's own, so it takes more than nodes to justify one. */
const MAX_ENTRIES_FOR_NODES: i32 = 1 << 18;
/** Steps for each entry after which the cache counts as too small. */
const BUSY: f64 = 4;

const computedCache = heap.vector();
let entryMask: i32 = 0;
let workAtGrowth: f64 = 0;
let lastKey: i32 = 0;

export function resetCache(entries: i32): void {
  computedCache.zero(entries * ENTRY_WORDS);
  entryMask = entries - 1;
  workAtGrowth = 0;
  lastKey = 0;
}

export function clearCache(): void {
  computedCache.zero(computedCache.length);
}

/** An operand for results that depend on a table, to be replaced whenever the table changes. */
export function freshKey(): i32 {
  lastKey = (lastKey + 1) | 0;
  if (lastKey === 0) clearCache();
  return lastKey;
}

export function lookUp(f: i32, g: i32, h: i32): i32 {
  const at = (hash(f, g, h) & entryMask) * ENTRY_WORDS;
  const hit =
    computedCache.get(at) === f && computedCache.get(at + 1) === g && computedCache.get(at + 2) === h;
  return hit ? computedCache.get(at + 3) : NONE;
}

export function remember(f: i32, g: i32, h: i32, result: i32): void {
  const at = (hash(f, g, h) & entryMask) * ENTRY_WORDS;
  computedCache.set(at, f);
  computedCache.set(at + 1, g);
  computedCache.set(at + 2, h);
  computedCache.set(at + 3, result);
}

/** Grows as far as the budget allows. An entry is in the right one of its two copies afterwards. */
function growCacheTo(entries: i32): void {
  while (entryMask + 1 < min(entries, MAX_ENTRIES) && heap.hasRoom(computedCache.length)) {
    computedCache.repeat();
    entryMask = entryMask * 2 + 1;
  }
}

export function growCacheFor(capacity: i32): void {
  growCacheTo(min(capacity, MAX_ENTRIES_FOR_NODES));
}

/** Steps that never look at the cache do not make it busy. */
export function passOver(steps: i32): void {
  workAtGrowth += steps as f64;
}

/** An operation can take many steps and make few nodes, so the nodes alone do not size the cache. */
export function growCacheIfBusy(workDone: f64): void {
  if (workDone - workAtGrowth < BUSY * (entryMask as f64)) return;
  workAtGrowth = workDone;
  growCacheTo((entryMask + 1) * 2);
}
