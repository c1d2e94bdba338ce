// The kernel's memory: vectors of i32 laid end to end. Growing one slides the later ones along, so
// nothing fragments and the budget is exact. The nodes come first, at an address that never changes.
import { MEMORY } from './constants';
import { giveUp } from './host';

const HEADERS: usize = 64;
const HEADER_BYTES: usize = 16;
const VECTOR_COUNT: usize = 30;
export const NODES_START: usize = 1024;
const SMALL_CAPACITY: i32 = 64;

let end: usize = NODES_START;
let limit: f64 = 0;

/** The host may collect its garbage at every growth, and a page costs nothing until it is used. So take plenty. */
function addPages(missing: i32): void {
  if (memory.grow(missing + memory.size()) < 0 && memory.grow(missing) < 0) giveUp(MEMORY);
}

@unmanaged
export class IntVector {
  start: usize;
  length: i32;
  capacity: i32;

  @inline get(index: i32): i32 {
    return load<i32>(this.start + ((index as usize) << 2));
  }

  @inline set(index: i32, value: i32): void {
    store<i32>(this.start + ((index as usize) << 2), value);
  }

  @inline push(value: i32): void {
    if (this.length === this.capacity) this.reserve(this.capacity * 2);
    this.set(this.length++, value);
  }

  @inline pop(): i32 {
    return this.get(--this.length);
  }

  @inline last(): i32 {
    return this.get(this.length - 1);
  }

  /** Becomes `length` zeros. */
  zero(length: i32): void {
    this.length = 0;
    this.extend(length);
  }

  /** Appends zeros until there are at least `length` items. */
  extend(length: i32): void {
    if (length <= this.length) return;
    if (length > this.capacity) this.reserve(max(length, this.capacity * 2));
    memory.fill(this.start + ((this.length as usize) << 2), 0, ((length - this.length) as usize) << 2);
    this.length = length;
  }

  /** Appends a copy of itself. */
  repeat(): void {
    this.reserve(this.length * 2);
    const bytes = (this.length as usize) << 2;
    memory.copy(this.start + bytes, this.start, bytes);
    this.length *= 2;
  }

  reserve(capacity: i32): void {
    if (capacity <= this.capacity) return;
    if (!hasRoom(capacity - this.capacity)) giveUp(MEMORY);
    const extra = ((capacity - this.capacity) as usize) << 2;
    const missingPages = (((end + extra) >>> 16) as i32) + 1 - memory.size();
    if (missingPages > 0) addPages(missingPages);
    const tail = this.start + ((this.capacity as usize) << 2);
    memory.copy(tail + extra, tail, end - tail);
    end += extra;
    this.capacity = capacity;
    const lastHeader = HEADERS + VECTOR_COUNT * HEADER_BYTES;
    for (let at = changetype<usize>(this) + HEADER_BYTES; at < lastHeader; at += HEADER_BYTES) {
      changetype<IntVector>(at).start += extra;
    }
  }
}

export const nodes = changetype<IntVector>(HEADERS);
export const uniqueTable = changetype<IntVector>(HEADERS + 1 * HEADER_BYTES);
export const computedCache = changetype<IntVector>(HEADERS + 2 * HEADER_BYTES);
export const stack = changetype<IntVector>(HEADERS + 3 * HEADER_BYTES);
export const heights = changetype<IntVector>(HEADERS + 4 * HEADER_BYTES);
export const variables = changetype<IntVector>(HEADERS + 5 * HEADER_BYTES);
export const parameters = changetype<IntVector>(HEADERS + 6 * HEADER_BYTES);
export const results = changetype<IntVector>(HEADERS + 7 * HEADER_BYTES);
export const reached = changetype<IntVector>(HEADERS + 8 * HEADER_BYTES);
export const pending = changetype<IntVector>(HEADERS + 9 * HEADER_BYTES);
export const column = changetype<IntVector>(HEADERS + 10 * HEADER_BYTES);
export const carries = changetype<IntVector>(HEADERS + 11 * HEADER_BYTES);
export const metaVariables = changetype<IntVector>(HEADERS + 12 * HEADER_BYTES);
export const inputs = changetype<IntVector>(HEADERS + 13 * HEADER_BYTES);
export const relation = changetype<IntVector>(HEADERS + 14 * HEADER_BYTES);
export const backwardLevels = changetype<IntVector>(HEADERS + 15 * HEADER_BYTES);
export const forwardLevels = changetype<IntVector>(HEADERS + 16 * HEADER_BYTES);
export const searchRoots = changetype<IntVector>(HEADERS + 17 * HEADER_BYTES);
export const labels = changetype<IntVector>(HEADERS + 18 * HEADER_BYTES);
export const labelled = changetype<IntVector>(HEADERS + 19 * HEADER_BYTES);
export const parents = changetype<IntVector>(HEADERS + 20 * HEADER_BYTES);
export const given = changetype<IntVector>(HEADERS + 21 * HEADER_BYTES);
export const replacements = changetype<IntVector>(HEADERS + 22 * HEADER_BYTES);
export const partition = changetype<IntVector>(HEADERS + 23 * HEADER_BYTES);
export const links = changetype<IntVector>(HEADERS + 24 * HEADER_BYTES);
export const dirtyBlocks = changetype<IntVector>(HEADERS + 25 * HEADER_BYTES);
export const signatures = changetype<IntVector>(HEADERS + 26 * HEADER_BYTES);
export const signatureIndex = changetype<IntVector>(HEADERS + 27 * HEADER_BYTES);
export const blocks = changetype<IntVector>(HEADERS + 28 * HEADER_BYTES);
export const siblings = changetype<IntVector>(HEADERS + 29 * HEADER_BYTES);

export function hasRoom(ints: i32): bool {
  return usedBytes() + (ints as f64) * 4 <= limit;
}

export function usedBytes(): f64 {
  return (end - NODES_START) as f64;
}

export function limitMemory(bytes: f64): void {
  limit = bytes;
}

/** Empties every vector. Their room stays, unless it has grown beyond `spareBytes`. */
export function resetMemory(spareBytes: f64): void {
  const shrink = end === NODES_START || usedBytes() > spareBytes;
  if (shrink) end = NODES_START;
  for (let i: usize = 0; i < VECTOR_COUNT; i++) {
    const vector = changetype<IntVector>(HEADERS + i * HEADER_BYTES);
    vector.length = 0;
    if (shrink) {
      vector.start = end;
      vector.capacity = SMALL_CAPACITY;
      end += (SMALL_CAPACITY as usize) << 2;
    }
  }
}
