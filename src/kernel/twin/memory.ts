// The twin of assembly/memory.ts. A Wasm instance has globals of its own; here they are the fields
// of a `State`, which every function takes first.
import { giveUp } from '../budget-error.js';
import { MEMORY } from './constants.js';

const SMALL_CAPACITY = 64;

export class IntVector {
  data = new Int32Array(SMALL_CAPACITY);
  length = 0;

  constructor(private readonly state: State) {
    state.vectors.push(this);
    state.bytes += this.data.byteLength;
  }

  get(index: number): number {
    return this.data[index];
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
    // A call of `fill` costs more than a short loop.
    if (length - this.length > 32) this.data.fill(0, this.length, length);
    else for (let i = this.length; i < length; i++) this.data[i] = 0;
    this.length = length;
  }

  repeat(): void {
    this.reserve(this.length * 2);
    this.data.copyWithin(this.length, 0, this.length);
    this.length *= 2;
  }

  reserve(capacity: number): void {
    const old = this.data;
    if (capacity <= old.length) return;
    if (!hasRoom(this.state, capacity - old.length)) giveUp(MEMORY);
    try {
      this.data = new Int32Array(capacity);
    } catch {
      giveUp(MEMORY);
    }
    this.data.set(old);
    this.state.bytes += this.data.byteLength - old.byteLength;
  }
}

export class State {
  readonly vectors: IntVector[] = [];
  bytes = 0;
  limit = Infinity;

  readonly nodes = new IntVector(this);
  readonly uniqueTable = new IntVector(this);
  readonly computedCache = new IntVector(this);
  readonly stack = new IntVector(this);
  readonly heights = new IntVector(this);
  readonly variables = new IntVector(this);
  readonly parameters = new IntVector(this);
  readonly results = new IntVector(this);
  readonly reached = new IntVector(this);
  readonly pending = new IntVector(this);
  readonly column = new IntVector(this);
  readonly carries = new IntVector(this);
  readonly metaVariables = new IntVector(this);
  readonly inputs = new IntVector(this);
  readonly relation = new IntVector(this);
  readonly backwardLevels = new IntVector(this);
  readonly forwardLevels = new IntVector(this);
  readonly searchRoots = new IntVector(this);
  readonly labels = new IntVector(this);
  readonly labelled = new IntVector(this);
  readonly parents = new IntVector(this);
  readonly given = new IntVector(this);
  readonly replacements = new IntVector(this);
  readonly partition = new IntVector(this);
  readonly links = new IntVector(this);
  readonly dirtyBlocks = new IntVector(this);
  readonly signatures = new IntVector(this);
  readonly signatureIndex = new IntVector(this);
  readonly blocks = new IntVector(this);
  readonly siblings = new IntVector(this);

  fuel = 0;
  workBefore = 0;
  turnEnd = 0;
  deadline = 0;
  crowdedAt = 0;
  leastCrowd = 0;
  entryMask = 0;
  workAtGrowth = 0;
  lastKey = 0;
  blockCount = 0;
  currentMark = 0;
  slotMask = 0;
  edgeEnd = 0;
  freeList = 0;
  growthMs = 0;
  nodeCount = 0;
}

export function hasRoom(k: State, ints: number): boolean {
  return k.bytes + ints * 4 <= k.limit;
}

export function usedBytes(k: State): number {
  return k.bytes;
}

export function limitMemory(k: State, bytes: number): void {
  k.limit = bytes;
}

export function resetMemory(k: State, spareBytes: number): void {
  const shrink = k.bytes > spareBytes;
  for (const vector of k.vectors) {
    vector.length = 0;
    if (shrink && vector.data.length > SMALL_CAPACITY) {
      k.bytes -= (vector.data.length - SMALL_CAPACITY) * 4;
      vector.data = new Int32Array(SMALL_CAPACITY);
    }
  }
}
