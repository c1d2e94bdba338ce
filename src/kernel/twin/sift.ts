// The twin of assembly/sift.ts, which says how it works.
import { spend, work } from './budget.js';
import { collect, visitRoots } from './collect.js';
import { FALSE, NONE, TRUE } from './constants.js';
import type { State } from './memory.js';
import { highOf, lowOf, markOf, setMark, setNode, variableOf } from './nodes.js';
import { expireMarks, wipeMarks } from './traverse.js';
import {
  countNodes,
  edgeLimit,
  enterNode,
  freeNode,
  isFree,
  makeNode,
  makeRoom,
  removeNode,
} from './unique-table.js';
import { entry, highAt, literalOf, lowAt, NOTE, setEntry, UNPRIMED } from './variables.js';

const PRIMED = 1;
const WEIGHT = 2;
const BLOCK_WORDS = 3;

const MOST_GROWTH = 1.2;

function enlist(k: State, f: number): void {
  k.siblings.set(f >> 1, entry(k, variableOf(k, f), NOTE));
  setEntry(k, variableOf(k, f), NOTE, f);
}

function refer(k: State, f: number, change: number): void {
  setMark(k, f, markOf(k, f) + change);
}

function adoptChildren(k: State, f: number): void {
  refer(k, lowOf(k, f), 1);
  refer(k, highOf(k, f), 1);
  enlist(k, f);
}

function makeReferred(k: State, variable: number, low: number, high: number): number {
  const f = makeNode(k, variable, low, high);
  if (low !== high && markOf(k, f) === 0) adoptChildren(k, f & ~1);
  refer(k, f, 1);
  return f;
}

function freeOrphans(k: State, variable: number): void {
  let f = entry(k, variable, NOTE);
  setEntry(k, variable, NOTE, FALSE);
  while (f !== FALSE) {
    const next = k.siblings.get(f >> 1);
    if (markOf(k, f) > 0) {
      enlist(k, f);
    } else {
      refer(k, lowOf(k, f), -1);
      refer(k, highOf(k, f), -1);
      removeNode(k, f);
      freeNode(k, f);
    }
    f = next;
  }
}

function swap(k: State, upper: number, lower: number): void {
  if (upper === 0 || lower === 0) return;
  k.pending.length = 0;
  let staying = FALSE;
  let count = 0;
  for (let f = entry(k, upper, NOTE); f !== FALSE; count++) {
    const next = k.siblings.get(f >> 1);
    if (variableOf(k, lowOf(k, f)) === lower || variableOf(k, highOf(k, f)) === lower) {
      k.pending.push(f);
    } else {
      k.siblings.set(f >> 1, staying);
      staying = f;
    }
    f = next;
  }
  setEntry(k, upper, NOTE, staying);
  spend(k, 1 + (count >> 2) + 2 * k.pending.length);
  makeRoom(k, 2 * k.pending.length);
  k.siblings.extend((edgeLimit(k) >> 1) + 2 * k.pending.length);

  for (let i = 0; i < k.pending.length; i++) {
    const f = k.pending.get(i);
    const low = lowOf(k, f);
    const high = highOf(k, f);
    removeNode(k, f);
    const newLow = makeReferred(k, upper, lowAt(k, low, lower), lowAt(k, high, lower));
    const newHigh = makeReferred(k, upper, highAt(k, low, lower), highAt(k, high, lower));
    setNode(k, f, lower, newLow, newHigh);
    enterNode(k, f);
    enlist(k, f);
    refer(k, low, -1);
    refer(k, high, -1);
  }
  if (k.pending.length > 0) freeOrphans(k, lower);
  const height = k.heights.get(upper);
  k.heights.set(upper, k.heights.get(lower));
  k.heights.set(lower, height);
}

function swapBlocks(k: State, place: number): void {
  const lower = place * BLOCK_WORDS;
  const upper = lower + BLOCK_WORDS;
  for (let i = 0; i <= PRIMED; i++) {
    swap(k, k.blocks.get(upper + i), k.blocks.get(lower + PRIMED));
    swap(k, k.blocks.get(upper + i), k.blocks.get(lower));
  }
  for (let i = 0; i < BLOCK_WORDS; i++) {
    const held = k.blocks.get(lower + i);
    k.blocks.set(lower + i, k.blocks.get(upper + i));
    k.blocks.set(upper + i, held);
  }
}

function siftBlock(k: State, start: number, count: number): void {
  let place = start;
  let best = start;
  let fewest = countNodes(k);
  let direction = start * 2 < count ? -1 : 1;
  for (let pass = 0; pass < 2; pass++) {
    while (place + direction >= 0 && place + direction < count) {
      swapBlocks(k, Math.min(place, place + direction));
      place += direction;
      if (countNodes(k) < fewest) {
        best = place;
        fewest = countNodes(k);
      }
      if ((place - start) * direction > 0 && countNodes(k) > fewest * MOST_GROWTH) break;
    }
    direction = -direction;
  }
  for (; place < best; place++) swapBlocks(k, place);
  for (; place > best; place--) swapBlocks(k, place - 1);
}

function sortVariables(k: State): void {
  k.pending.length = 0;
  for (let variable = 1; variable < k.heights.length; variable++) k.pending.push(variable);
  for (let gap = k.pending.length >> 1; gap > 0; gap = gap === 2 ? 1 : ((gap * 5) / 11) | 0) {
    for (let i = gap; i < k.pending.length; i++) {
      const variable = k.pending.get(i);
      let at = i;
      for (; at >= gap && k.heights.get(k.pending.get(at - gap)) > k.heights.get(variable); at -= gap)
        k.pending.set(at, k.pending.get(at - gap));
      k.pending.set(at, variable);
    }
  }
}

function formBlocks(k: State): void {
  sortVariables(k);
  k.blocks.length = 0;
  for (let i = 0; i < k.pending.length; i++) k.heights.set(k.pending.get(i), 2 * i);
  for (let i = 0; i < k.pending.length; i++) {
    const variable = k.pending.get(i);
    if (i > 0 && entry(k, variable, UNPRIMED) === literalOf(k, k.pending.get(i - 1))) {
      k.blocks.set(k.blocks.length - BLOCK_WORDS + PRIMED, variable);
    } else {
      k.blocks.extend(k.blocks.length + BLOCK_WORDS);
      k.blocks.set(k.blocks.length - BLOCK_WORDS, variable);
    }
    let weight = k.blocks.last();
    for (let f = entry(k, variable, NOTE); f > TRUE; f = k.siblings.get(f >> 1)) weight++;
    k.blocks.set(k.blocks.length - BLOCK_WORDS + WEIGHT, weight);
  }
}

export function sift(k: State, steps: number): void {
  const end = work(k) + steps;
  collect(k);
  wipeMarks(k);
  expireMarks(k);
  visitRoots(k, NONE);
  k.siblings.extend(edgeLimit(k) >> 1);
  for (let variable = 0; variable < k.heights.length; variable++) setEntry(k, variable, NOTE, FALSE);
  for (let f = 2; f < edgeLimit(k); f += 2) if (!isFree(k, f)) adoptChildren(k, f);
  formBlocks(k);

  const count = (k.blocks.length / BLOCK_WORDS) | 0;
  for (let left = count; left > 0 && work(k) < end; left--) {
    let fullest = 0;
    for (let place = 1; place < count; place++) {
      if (k.blocks.get(place * BLOCK_WORDS + WEIGHT) > k.blocks.get(fullest * BLOCK_WORDS + WEIGHT))
        fullest = place;
    }
    k.blocks.set(fullest * BLOCK_WORDS + WEIGHT, NONE);
    siftBlock(k, fullest, count);
  }
}
