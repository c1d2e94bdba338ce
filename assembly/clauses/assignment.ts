// The solver's variables, and the values that they have so far. A literal is a variable doubled, plus 1 where it is
// inverted. Literal 0 is false.
import { heap } from '../platform/memory';

export const FAILS: i32 = -1;
export const FREE: i32 = 0;
/** Both literals of a variable that the question does not need. Above depth 0 its clauses then look as if they were met. */
export const ASLEEP: i32 = 1;
export const HOLDS: i32 = 2;

/** For each literal. */
export const values = heap.vector();
// For each variable. Its phase is the literal that held last.
export const depths = heap.vector();
export const reasons = heap.vector();
export const phases = heap.vector();

/** The literals that hold, in the order in which they came to. */
export const trail = heap.vector();
/** The place on the trail of each decision. Their number is the depth. */
export const decisions = heap.vector();

/** Work that is not yet charged to the budget, in visits to a clause. */
export let ticks: i32 = 0;

export function tick(count: i32): void {
  ticks += count;
}

export function clearAssignment(): void {
  values.length = 0;
  depths.length = 0;
  reasons.length = 0;
  phases.length = 0;
  trail.length = 0;
  decisions.length = 0;
  ticks = 0;
}

export function addValues(): i32 {
  const variable = depths.length;
  values.push(ASLEEP);
  values.push(ASLEEP);
  depths.push(0);
  reasons.push(0);
  phases.push(2 * variable + 1);
  // So `assign` makes no vector grow.
  trail.reserve(depths.capacity);
  return variable;
}

/** `reason` is the clause that forces it, or 0. */
export function assign(literal: i32, reason: i32): void {
  values.set(literal, HOLDS);
  values.set(literal ^ 1, FAILS);
  depths.set(literal >> 1, decisions.length);
  reasons.set(literal >> 1, reason);
  trail.set(trail.length++, literal);
}
