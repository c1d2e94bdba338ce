// The twin of assembly/computed-cache.ts, which says how it works.
import { NONE } from './constants.js';
import { hasRoom, type State } from './memory.js';
import { hash } from './unique-table.js';

export const AND = -1;
export const XOR = -2;
export const RESTRICT = -3;
export const COMPOSE = -4;
export const RELABEL = -5;

const ENTRY_WORDS = 4;
const MAX_ENTRIES = 1 << 22;
const MAX_ENTRIES_FOR_NODES = 1 << 18;
const BUSY = 4;

export function resetCache(k: State, entries: number): void {
  k.computedCache.zero(entries * ENTRY_WORDS);
  k.entryMask = entries - 1;
  k.workAtGrowth = 0;
  k.lastKey = 0;
}

export function clearCache(k: State): void {
  k.computedCache.zero(k.computedCache.length);
}

export function freshKey(k: State): number {
  k.lastKey = (k.lastKey + 1) | 0;
  if (k.lastKey === 0) clearCache(k);
  return k.lastKey;
}

export function lookUp(k: State, f: number, g: number, h: number): number {
  const at = (hash(f, g, h) & k.entryMask) * ENTRY_WORDS;
  const hit =
    k.computedCache.get(at) === f && k.computedCache.get(at + 1) === g && k.computedCache.get(at + 2) === h;
  return hit ? k.computedCache.get(at + 3) : NONE;
}

export function remember(k: State, f: number, g: number, h: number, result: number): void {
  const at = (hash(f, g, h) & k.entryMask) * ENTRY_WORDS;
  k.computedCache.set(at, f);
  k.computedCache.set(at + 1, g);
  k.computedCache.set(at + 2, h);
  k.computedCache.set(at + 3, result);
}

function growCacheTo(k: State, entries: number): void {
  while (k.entryMask + 1 < Math.min(entries, MAX_ENTRIES) && hasRoom(k, k.computedCache.length)) {
    k.computedCache.repeat();
    k.entryMask = k.entryMask * 2 + 1;
  }
}

export function growCacheFor(k: State, capacity: number): void {
  growCacheTo(k, Math.min(capacity, MAX_ENTRIES_FOR_NODES));
}

export function growCacheIfBusy(k: State, workDone: number): void {
  if (workDone - k.workAtGrowth < BUSY * k.entryMask) return;
  k.workAtGrowth = workDone;
  growCacheTo(k, (k.entryMask + 1) * 2);
}
