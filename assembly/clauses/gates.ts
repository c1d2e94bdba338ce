// An and-inverter graph as clauses. A node gets its variable when it is first asked about.
import { heap } from '../platform/memory';
import { COUNT, coverOf, covers, CUBES, ONES } from './cover';
import { addVariable } from './focus';
import { addClause } from './search';
import { functionOf, isSource, leaves, literals } from './shapes';

const stack = heap.vector();
const clause = heap.vector();

/** Each cube of the function, over the `leaves`, makes the literal hold, and each of its inverse makes it fail. */
function define(literal: i32, table: i32): void {
  const cover = coverOf(table);
  const ones = covers.get(cover + ONES);
  const count = covers.get(cover + COUNT);
  for (let i = 0; i < count; i++) {
    const cube = covers.get(cover + CUBES + i);
    clause.length = 0;
    clause.push(i < ones ? literal : literal ^ 1);
    for (let leaf = 0; leaf < leaves.length; leaf++) {
      const signs = (cube >> (2 * leaf)) & 3;
      if (signs !== 0) clause.push(leaves.get(leaf) ^ (signs & 1));
    }
    addClause(clause);
  }
}

function encode(root: i32): void {
  stack.length = 0;
  for (stack.push(root); stack.length > 0;) {
    const node = stack.pop();
    if (literals.get(node) >= 0) continue;
    if (isSource(node)) {
      literals.set(node, 2 * addVariable(leaves, 0));
      continue;
    }
    const table = functionOf(node);
    const height = stack.length;
    stack.push(node);
    for (let i = 0; i < leaves.length; i++) if (literals.get(leaves.get(i)) < 0) stack.push(leaves.get(i));
    if (stack.length > height + 1) continue;
    stack.length = height;
    for (let i = 0; i < leaves.length; i++) leaves.set(i, literals.get(leaves.get(i)));
    const literal = 2 * addVariable(leaves, leaves.length);
    literals.set(node, literal);
    define(literal, table);
  }
}

/** The solver's literal for one of the graph. Negative if it has none yet. */
export function encodedAs(literal: i32): i32 {
  return literals.get(literal >> 1) ^ (literal & 1);
}

/** The same, at depth 0, with the clauses of its cone added if need be. */
export function encoded(literal: i32): i32 {
  if (literals.get(literal >> 1) < 0) encode(literal >> 1);
  return encodedAs(literal);
}
