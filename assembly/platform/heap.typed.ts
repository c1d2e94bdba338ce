// The kernel's memory in JavaScript: a typed array for each vector. memory.ts says what the methods do.
// These classes load once for all instances, so that the code that uses them sees one shape of object.
const SMALL_CAPACITY = 64;
/** A call of `fill` costs more than a loop this short. */
const SHORT_LOOP = 32;
const NO_BYTES = new Uint8Array();

export class IntVector {
  data = new Int32Array(SMALL_CAPACITY);
  /** The same memory, once `asBytes` has been called. */
  bytes = NO_BYTES;
  length = 0;
  next: IntVector | null = null;

  constructor(private readonly heap: Heap) {}

  get capacity(): number {
    return this.data.length;
  }

  get(index: number): number {
    return this.data[index];
  }

  items(): Pick<IntVector, 'get' | 'byte' | 'set'> {
    return this;
  }

  byte(index: number): number {
    return this.bytes[index];
  }

  asBytes(): Uint8Array {
    if (this.bytes.length !== 4 * this.data.length) this.bytes = new Uint8Array(this.data.buffer);
    return this.bytes;
  }

  set(index: number, value: number): void {
    this.data[index] = value;
  }

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(this.length * 2);
    this.data[this.length++] = value;
  }

  pop(): number {
    return this.data[--this.length];
  }

  last(): number {
    return this.data[this.length - 1];
  }

  zero(length: number): void {
    this.length = 0;
    this.extend(length);
  }

  extend(length: number): void {
    if (length <= this.length) return;
    if (length > this.data.length) this.reserve(Math.max(length, this.data.length * 2));
    if (length - this.length > SHORT_LOOP) this.data.fill(0, this.length, length);
    else for (let i = this.length; i < length; i++) this.data[i] = 0;
    this.length = length;
  }

  repeat(): void {
    this.reserve(this.length * 2);
    this.data.copyWithin(this.length, 0, this.length);
    this.length *= 2;
  }

  reserve(capacity: number): void {
    if (capacity > this.data.length) this.data = this.heap.grown(this.data, capacity);
  }
}

export class Heap {
  readonly #vectors: IntVector[] = [];
  #bytes = 0;
  #mostBytes = Infinity;

  constructor(private readonly runOut: () => never) {}

  vector(): IntVector {
    const vector = new IntVector(this);
    this.#vectors.push(vector);
    this.#bytes += vector.data.byteLength;
    return vector;
  }

  /** A longer copy, charged to the budget. */
  grown(old: Int32Array, capacity: number): Int32Array<ArrayBuffer> {
    if (!this.hasRoom(capacity - old.length)) this.runOut();
    let data;
    try {
      data = new Int32Array(capacity);
    } catch {
      this.runOut();
    }
    data.set(old);
    this.#bytes += data.byteLength - old.byteLength;
    return data;
  }

  limit(bytes: number): void {
    this.#mostBytes = bytes;
  }

  usedBytes(): number {
    return this.#bytes;
  }

  hasRoom(ints: number): boolean {
    return this.#bytes + ints * 4 <= this.#mostBytes;
  }

  reset(spareBytes: number): void {
    this.#mostBytes = Infinity;
    const shrink = this.#bytes > spareBytes;
    for (const vector of this.#vectors) {
      vector.length = 0;
      if (shrink && vector.capacity > SMALL_CAPACITY) {
        this.#bytes -= (vector.capacity - SMALL_CAPACITY) * 4;
        vector.data = new Int32Array(SMALL_CAPACITY);
        vector.bytes = NO_BYTES;
      }
    }
  }
}
