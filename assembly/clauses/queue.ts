// The order in which variables are decided: those of the latest conflicts first.
import { heap } from '../platform/memory';

/** For each variable, its neighbours in the queue, and a number that grows towards the front. Variable 0 closes the ring. */
const behind = heap.vector();
const ahead = heap.vector();
const ranks = heap.vector();
let lastRank: i32 = 0;
/** No variable ahead of this one is free. */
export let cursor: i32 = 0;

export function clearQueue(): void {
  behind.zero(1);
  ahead.zero(1);
  ranks.zero(1);
  lastRank = 0;
  cursor = 0;
}

/** For a new variable, or one that is about to be freed. */
export function moveToFront(variable: i32): void {
  if (variable < ranks.length) {
    behind.set(ahead.get(variable), behind.get(variable));
    ahead.set(behind.get(variable), ahead.get(variable));
  } else {
    behind.push(0);
    ahead.push(0);
    ranks.push(0);
  }
  const front = behind.get(0);
  behind.set(variable, front);
  ahead.set(front, variable);
  ahead.set(variable, 0);
  behind.set(0, variable);
  ranks.set(variable, ++lastRank);
  cursor = variable;
}

export function noteFree(variable: i32): void {
  if (ranks.get(variable) > ranks.get(cursor)) cursor = variable;
}

export function advanceCursor(): void {
  cursor = behind.get(cursor);
}
