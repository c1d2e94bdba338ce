// Rudell's sifting: each variable in turn is moved through the order, and left where the diagrams
// are smallest. Swaps rewrite nodes in place, so every edge keeps its function. A primed variable
// moves with the one below it, which keeps renaming cheap. While this runs, marks count references.
import { heap } from '../platform/memory';
import { highOf, lowOf, markOf, setMark, setNode, variableOf } from '../platform/nodes';
import { spend, work } from './budget';
import { collect, visitRoots } from './collect';
import { Bdd, BddList, FALSE, NONE, TRUE, Variable } from './edges';
import { expireMarks, wipeMarks } from './traverse';
import {
  countNodes,
  edgeLimit,
  enterNode,
  freeNode,
  isFree,
  makeNode,
  makeRoom,
  removeNode,
} from './unique-table';
import { entry, heights, highAt, literalOf, lowAt, NOTE, setEntry, UNPRIMED } from './variables';

// A block is a variable, its primed copy or 0, and its number of nodes at the start or NONE once it is sifted.
const PRIMED: i32 = 1;
const WEIGHT: i32 = 2;
const BLOCK_WORDS: i32 = 3;

/** A block turns back once the diagrams have grown by this factor. */
const MOST_GROWTH: f64 = 1.2;

const blocks = heap.vector();
const siblings = heap.vector();
/** The nodes that a swap rewrites. Before the first swap, the variables. */
const pending = heap.vector();

/** Each variable's nodes are a list, from its NOTE through `siblings`. */
function enlist(f: Bdd): void {
  siblings.set(f >> 1, entry(variableOf(f), NOTE));
  setEntry(variableOf(f), NOTE, f);
}

function refer(f: Bdd, change: i32): void {
  setMark(f, markOf(f) + change);
}

function adoptChildren(f: Bdd): void {
  refer(lowOf(f), 1);
  refer(highOf(f), 1);
  enlist(f);
}

function makeReferred(variable: Variable, low: Bdd, high: Bdd): Bdd {
  const f = makeNode(variable, low, high);
  if (low !== high && markOf(f) === 0) adoptChildren(f & ~1);
  refer(f, 1);
  return f;
}

/** Only nodes of the variable that has moved up can have lost their last parent. */
function freeOrphans(variable: Variable): void {
  let f = entry(variable, NOTE);
  setEntry(variable, NOTE, FALSE);
  while (f !== FALSE) {
    const next = siblings.get(f >> 1);
    if (markOf(f) > 0) {
      enlist(f);
    } else {
      refer(lowOf(f), -1);
      refer(highOf(f), -1);
      removeNode(f);
      freeNode(f);
    }
    f = next;
  }
}

/** `upper` is just above `lower`. Whatever can run out of budget comes before the first change. */
function swap(upper: Variable, lower: Variable): void {
  if (upper === 0 || lower === 0) return;
  pending.length = 0;
  let staying = FALSE;
  let count = 0;
  for (let f = entry(upper, NOTE); f !== FALSE; count++) {
    const next = siblings.get(f >> 1);
    if (variableOf(lowOf(f)) === lower || variableOf(highOf(f)) === lower) {
      pending.push(f);
    } else {
      siblings.set(f >> 1, staying);
      staying = f;
    }
    f = next;
  }
  setEntry(upper, NOTE, staying);
  spend(1 + (count >> 2) + 2 * pending.length);
  makeRoom(2 * pending.length);
  siblings.extend((edgeLimit() >> 1) + 2 * pending.length);

  for (let i = 0; i < pending.length; i++) {
    const f = pending.get(i);
    const low = lowOf(f);
    const high = highOf(f);
    removeNode(f);
    const newLow = makeReferred(upper, lowAt(low, lower), lowAt(high, lower));
    const newHigh = makeReferred(upper, highAt(low, lower), highAt(high, lower));
    setNode(f, lower, newLow, newHigh);
    enterNode(f);
    enlist(f);
    refer(low, -1);
    refer(high, -1);
  }
  if (pending.length > 0) freeOrphans(lower);
  const height = heights.get(upper);
  heights.set(upper, heights.get(lower));
  heights.set(lower, height);
}

/** Swaps the block at `place` with the one above it. */
function swapBlocks(place: i32): void {
  const lower = place * BLOCK_WORDS;
  const upper = lower + BLOCK_WORDS;
  for (let i = 0; i <= PRIMED; i++) {
    swap(blocks.get(upper + i), blocks.get(lower + PRIMED));
    swap(blocks.get(upper + i), blocks.get(lower));
  }
  for (let i = 0; i < BLOCK_WORDS; i++) {
    const held = blocks.get(lower + i);
    blocks.set(lower + i, blocks.get(upper + i));
    blocks.set(upper + i, held);
  }
}

function siftBlock(start: i32, count: i32): void {
  let place = start;
  let best = start;
  let fewest = countNodes();
  let direction = start * 2 < count ? -1 : 1;
  for (let pass = 0; pass < 2; pass++) {
    while (place + direction >= 0 && place + direction < count) {
      swapBlocks(min(place, place + direction));
      place += direction;
      if (countNodes() < fewest) {
        best = place;
        fewest = countNodes();
      }
      if ((place - start) * direction > 0 && (countNodes() as f64) > (fewest as f64) * MOST_GROWTH) break;
    }
    direction = -direction;
  }
  for (; place < best; place++) swapBlocks(place);
  for (; place > best; place--) swapBlocks(place - 1);
}

/** Lists the variables in `pending`, lowest first, by Shell's sort. */
function sortVariables(): void {
  pending.length = 0;
  for (let variable = 1; variable < heights.length; variable++) pending.push(variable);
  for (let gap = pending.length >> 1; gap > 0; gap = gap === 2 ? 1 : ((gap * 5) / 11) | 0) {
    for (let i = gap; i < pending.length; i++) {
      const variable = pending.get(i);
      let at = i;
      for (; at >= gap && heights.get(pending.get(at - gap)) > heights.get(variable); at -= gap)
        pending.set(at, pending.get(at - gap));
      pending.set(at, variable);
    }
  }
}

/** Heights become even, so that the one above each is free for a primed copy that is made later. */
function formBlocks(): void {
  sortVariables();
  blocks.length = 0;
  for (let i = 0; i < pending.length; i++) heights.set(pending.get(i), 2 * i);
  for (let i = 0; i < pending.length; i++) {
    const variable = pending.get(i);
    if (i > 0 && entry(variable, UNPRIMED) === literalOf(pending.get(i - 1))) {
      blocks.set(blocks.length - BLOCK_WORDS + PRIMED, variable);
    } else {
      blocks.extend(blocks.length + BLOCK_WORDS);
      blocks.set(blocks.length - BLOCK_WORDS, variable);
    }
    let weight = blocks.last();
    for (let f = entry(variable, NOTE); f > TRUE; f = siblings.get(f >> 1)) weight++;
    blocks.set(blocks.length - BLOCK_WORDS + WEIGHT, weight);
  }
}

/**
 * Collects, and then sifts the fullest variables first, until about `steps` are spent. Every variable gets a new, even height.
 * Gives the share of the live nodes that is left.
 */
export function sift(roots: BddList, steps: f64): f64 {
  const end = work() + steps;
  collect(roots);
  const before = countNodes() as f64;
  wipeMarks();
  expireMarks();
  visitRoots(roots, NONE);
  siblings.extend(edgeLimit() >> 1);
  for (let variable = 0; variable < heights.length; variable++) setEntry(variable, NOTE, FALSE);
  for (let f = 2; f < edgeLimit(); f += 2) if (!isFree(f)) adoptChildren(f);
  formBlocks();

  const count = (blocks.length / BLOCK_WORDS) | 0;
  for (let left = count; left > 0 && work() < end; left--) {
    let fullest = 0;
    for (let place = 1; place < count; place++) {
      if (blocks.get(place * BLOCK_WORDS + WEIGHT) > blocks.get(fullest * BLOCK_WORDS + WEIGHT))
        fullest = place;
    }
    blocks.set(fullest * BLOCK_WORDS + WEIGHT, NONE);
    siftBlock(fullest, count);
  }
  // eslint-disable-next-line no-restricted-syntax -- The fraction is meant.
  return (countNodes() as f64) / before;
}
