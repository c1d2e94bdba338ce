// The twin of assembly/traverse.ts, which says how it works.
import { spend } from './budget.js';
import { FALSE, TRUE } from './constants.js';
import type { State } from './memory.js';
import { highOf, lowOf, markOf, setMark, variableOf } from './nodes.js';
import { edgeLimit } from './unique-table.js';
import { entry, IS_META, NOTE, setEntry } from './variables.js';

const MARK_STEP = 4;
const LAST_MARK = 1 << 30;

export function resetMarks(k: State): void {
  k.currentMark = 0;
}

export function wipeMarks(k: State): void {
  for (let f = 0; f < edgeLimit(k); f += 2) setMark(k, f, 0);
  k.currentMark = 0;
}

export function expireMarks(k: State): void {
  k.currentMark = LAST_MARK;
}

export function freshMark(k: State): number {
  if (k.currentMark === LAST_MARK) wipeMarks(k);
  k.currentMark += MARK_STEP;
  return k.currentMark;
}

export function markFrom(k: State, f: number, mark: number, list: boolean): number {
  let count = 0;
  let depth = 0;
  while (true) {
    for (; f > TRUE && markOf(k, f) !== mark; f = lowOf(k, f)) {
      setMark(k, f, mark);
      if (list) k.reached.push(f & ~1);
      count++;
      k.stack.set(depth++, highOf(k, f));
    }
    if (depth === 0) return count;
    f = k.stack.get(--depth);
  }
}

export function sizeOf(k: State, f: number): number {
  const size = markFrom(k, f, freshMark(k), false);
  spend(k, size >> 2);
  return size;
}

export function support(k: State): void {
  k.reached.length = 0;
  const mark = freshMark(k);
  for (let i = 0; i < k.parameters.length; i++) markFrom(k, k.parameters.get(i), mark, true);
  k.results.length = 0;
  for (let i = 0; i < k.reached.length; i++) setEntry(k, variableOf(k, k.reached.get(i)), NOTE, 0);
  for (let i = 0; i < k.reached.length; i++) {
    const variable = variableOf(k, k.reached.get(i));
    if (entry(k, variable, NOTE) === 0) k.results.push(variable);
    setEntry(k, variable, NOTE, 1);
  }
  spend(k, k.reached.length >> 2);
}

export function isLeaf(k: State, f: number): boolean {
  return f <= TRUE || entry(k, variableOf(k, f), IS_META) === 1;
}

function firstVisit(k: State, f: number, mark: number): boolean {
  const held = (markOf(k, f) & -MARK_STEP) === mark ? markOf(k, f) : mark;
  const visit = 1 << (f & 1);
  setMark(k, f, held | visit);
  return (held & visit) === 0;
}

export function leaves(k: State, libdd: number): void {
  const mark = freshMark(k);
  k.results.length = 0;
  k.pending.length = 0;
  k.pending.push(libdd);
  while (k.pending.length > 0) {
    spend(k, 1);
    const f = k.pending.pop();
    if (!firstVisit(k, f, mark)) continue;
    if (isLeaf(k, f)) {
      k.results.push(f);
    } else {
      k.pending.push(highOf(k, f));
      k.pending.push(lowOf(k, f));
    }
  }
}

export function diagram(k: State, root: number, stopAtLeaves: boolean): void {
  const mark = freshMark(k);
  k.results.length = 0;
  k.pending.length = 0;
  k.pending.push(root);
  while (k.pending.length > 0) {
    spend(k, 1);
    const f = k.pending.pop();
    if (f <= TRUE || (stopAtLeaves && isLeaf(k, f)) || !firstVisit(k, f, mark)) continue;
    k.results.push(f);
    k.results.push(variableOf(k, f));
    k.results.push(lowOf(k, f));
    k.results.push(highOf(k, f));
    k.pending.push(highOf(k, f));
    k.pending.push(lowOf(k, f));
  }
}

export function pick(k: State, f: number): void {
  k.reached.length = 0;
  while (f > TRUE) {
    if (lowOf(k, f) === FALSE) k.reached.push(variableOf(k, f));
    f = lowOf(k, f) === FALSE ? highOf(k, f) : lowOf(k, f);
  }
}
