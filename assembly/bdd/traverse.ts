// Walks that make no nodes. A walk takes a fresh mark, so none has to clean up after itself.
import { heap, IntVector } from '../platform/memory';
import { highOf, lowOf, markOf, setMark, variableOf } from '../platform/nodes';
import { spend } from './budget';
import { Bdd, BddList, FALSE, TRUE, VariableList } from './edges';
import { stack } from './frames';
import { edgeLimit } from './unique-table';
import { entry, IS_META, NOTE, setEntry } from './variables';

/** Marks go up in fours: the two low bits tell by which of a node's two edges it was reached. */
const MARK_STEP: i32 = 4;
const LAST_MARK: i32 = 1 << 30;

const reached = heap.vector();
const pending = heap.vector();
/** What a walk returns, good until the next. */
const results = heap.vector();
let currentMark: i32 = 0;

export function resetMarks(): void {
  currentMark = 0;
}

export function wipeMarks(): void {
  for (let f = 0; f < edgeLimit(); f += 2) setMark(f, 0);
  currentMark = 0;
}

/** Makes the next walk wipe the marks first, for they are about to hold something else. */
export function expireMarks(): void {
  currentMark = LAST_MARK;
}

export function freshMark(): i32 {
  if (currentMark === LAST_MARK) wipeMarks();
  currentMark += MARK_STEP;
  return currentMark;
}

/** Marks the nodes under `f` and counts the new ones. It needs no memory, so the collector can use it when none is left. */
export function markFrom(f: Bdd, mark: i32, list: bool): i32 {
  let count = 0;
  let depth = 0;
  while (true) {
    for (; f > TRUE && markOf(f) !== mark; f = lowOf(f)) {
      setMark(f, mark);
      if (list) reached.push(f & ~1);
      count++;
      stack.set(depth++, highOf(f));
    }
    if (depth === 0) return count;
    f = stack.get(--depth);
  }
}

export function sizeOf(f: Bdd): i32 {
  const size = markFrom(f, freshMark(), false);
  spend(size >> 2);
  return size;
}

/** The nodes under `f`. The list is good until the next walk. */
export function nodesOf(f: Bdd): BddList {
  reached.length = 0;
  markFrom(f, freshMark(), true);
  return reached;
}

/** The variables that any of the functions reads. */
export function support(functions: BddList): VariableList {
  reached.length = 0;
  const mark = freshMark();
  for (let i = 0; i < functions.length; i++) markFrom(functions.get(i), mark, true);
  results.length = 0;
  for (let i = 0; i < reached.length; i++) setEntry(variableOf(reached.get(i)), NOTE, 0);
  for (let i = 0; i < reached.length; i++) {
    const variable = variableOf(reached.get(i));
    if (entry(variable, NOTE) === 0) results.push(variable);
    setEntry(variable, NOTE, 1);
  }
  spend(reached.length >> 2);
  return results;
}

export function isLeaf(f: Bdd): bool {
  return f <= TRUE || entry(variableOf(f), IS_META) === 1;
}

function firstVisit(f: Bdd, mark: i32): bool {
  const held = (markOf(f) & -MARK_STEP) === mark ? markOf(f) : mark;
  const visit = 1 << (f & 1);
  setMark(f, held | visit);
  return (held & visit) === 0;
}

/** The distinct Meta-BDDs just below the inputs of an LIBDD, 0-edges first. */
export function leaves(libdd: Bdd): BddList {
  const mark = freshMark();
  results.length = 0;
  pending.length = 0;
  pending.push(libdd);
  while (pending.length > 0) {
    spend(1);
    const f = pending.pop();
    if (!firstVisit(f, mark)) continue;
    if (isLeaf(f)) {
      results.push(f);
    } else {
      pending.push(highOf(f));
      pending.push(lowOf(f));
    }
  }
  return results;
}

/** Edge, variable, low and high for each edge under `root`, parents first, as if there were no complement edges. */
export function diagram(root: Bdd, stopAtLeaves: bool): IntVector {
  const mark = freshMark();
  results.length = 0;
  pending.length = 0;
  pending.push(root);
  while (pending.length > 0) {
    spend(1);
    const f = pending.pop();
    if (f <= TRUE || (stopAtLeaves && isLeaf(f)) || !firstVisit(f, mark)) continue;
    results.push(f);
    results.push(variableOf(f));
    results.push(lowOf(f));
    results.push(highOf(f));
    pending.push(highOf(f));
    pending.push(lowOf(f));
  }
  return results;
}

/** Edge, variable, low and high for each node under the roots, children first. It counts no steps. */
export function nodesUnder(roots: BddList): IntVector {
  const mark = freshMark();
  setMark(FALSE, mark);
  results.length = 0;
  pending.length = 0;
  for (let i = roots.length - 1; i >= 0; i--) pending.push(roots.get(i) & ~1);
  while (pending.length > 0) {
    const f = pending.last();
    if (markOf(f) === mark) pending.length--;
    else if (markOf(lowOf(f)) !== mark) pending.push(lowOf(f));
    else if (markOf(highOf(f) & ~1) !== mark) pending.push(highOf(f) & ~1);
    else {
      setMark(f, mark);
      results.push(f);
      results.push(variableOf(f));
      results.push(lowOf(f));
      results.push(highOf(f));
    }
  }
  return results;
}

/** The variables that are 1 in the least assignment that satisfies `f`, which is not FALSE. */
export function pick(f: Bdd): VariableList {
  reached.length = 0;
  while (f > TRUE) {
    if (lowOf(f) === FALSE) reached.push(variableOf(f));
    f = lowOf(f) === FALSE ? highOf(f) : lowOf(f);
  }
  return reached;
}
