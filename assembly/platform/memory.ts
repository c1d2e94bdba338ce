// The kernel's memory in Wasm: vectors of i32 laid end to end, in the order in which their modules load.
// Growing one slides the later ones along, so nothing fragments and the budget is exact. Their headers
// are the only static data, and lie side by side. The nodes come first, at an address that never changes.
import { giveUp } from './host';
import { MEMORY } from './resources';

const HEADER_BYTES: usize = 16;
/** There is room for some 250 headers below it. */
export const NODES_START: usize = 4096;
const SMALL_CAPACITY: i32 = 64;
/** A fill leaves Wasm, which costs more than a loop this short. */
const SHORT_LOOP: i32 = 32;

let end: usize = NODES_START;
let mostBytes: f64 = 0;

/** The host may collect its garbage at every growth, and a page costs nothing until it is used. So take plenty. */
function addPages(missing: i32): void {
  if (memory.grow(missing + memory.size()) < 0 && memory.grow(missing) < 0) giveUp(MEMORY);
}

/** A vector's items by their address, which a loop can keep in a register. It is good until any vector grows. */
@unmanaged
class Items {
  @inline get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((index as usize) << 2));
  }

  @inline byte(index: i32): i32 {
    return load<u8>(changetype<usize>(this) + (index as usize));
  }

  @inline set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((index as usize) << 2), value);
  }
}

@unmanaged
export class IntVector {
  start: usize;
  length: i32;
  capacity: i32;
  /** Free for chaining vectors. */
  next: IntVector | null;

  @inline get(index: i32): i32 {
    return load<i32>(this.start + ((index as usize) << 2));
  }

  @inline items(): Items {
    return changetype<Items>(this.start);
  }

  @inline byte(index: i32): i32 {
    return load<u8>(this.start + (index as usize));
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
    const added = length - this.length;
    if (added > SHORT_LOOP) memory.fill(this.start + ((this.length as usize) << 2), 0, (added as usize) << 2);
    else for (let i = length - added; i < length; i++) this.set(i, 0);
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
    if (!heap.hasRoom(capacity - this.capacity)) giveUp(MEMORY);
    const extra = ((capacity - this.capacity) as usize) << 2;
    const missingPages = (((end + extra) >>> 16) as i32) + 1 - memory.size();
    if (missingPages > 0) addPages(missingPages);
    const tail = this.start + ((this.capacity as usize) << 2);
    memory.copy(tail + extra, tail, end - tail);
    end += extra;
    this.capacity = capacity;
    for (let at = changetype<usize>(this) + HEADER_BYTES; at < __data_end; at += HEADER_BYTES) {
      changetype<IntVector>(at).start += extra;
    }
  }
}

// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- Only a method can be marked @inline here.
export class heap {
  /** For a module's top level. Each call that is written has a header of its own, whose address is a constant. */
  @inline static vector(): IntVector {
    return changetype<IntVector>(memory.data(HEADER_BYTES as i32));
  }

  static limit(bytes: f64): void {
    mostBytes = bytes;
  }

  static usedBytes(): f64 {
    return (end - NODES_START) as f64;
  }

  static hasRoom(ints: i32): bool {
    return heap.usedBytes() + (ints as f64) * 4 <= mostBytes;
  }

  /** Empties every vector, and lifts the limit. Their room stays, unless it has grown beyond `spareBytes`. */
  static reset(spareBytes: f64): void {
    if (__data_end > NODES_START) unreachable();
    mostBytes = Infinity;
    const shrink = end === NODES_START || heap.usedBytes() > spareBytes;
    if (shrink) end = NODES_START;
    for (let at = changetype<usize>(nodes); at < __data_end; at += HEADER_BYTES) {
      const vector = changetype<IntVector>(at);
      vector.length = 0;
      if (shrink) {
        vector.start = end;
        vector.capacity = SMALL_CAPACITY;
        end += (SMALL_CAPACITY as usize) << 2;
      }
    }
  }
}

export const nodes = heap.vector();
