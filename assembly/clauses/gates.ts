// An and-inverter graph as clauses. A gate with one reader becomes part of that reader wherever this saves clauses,
// so a choice or a wide conjunction is one variable. A node gets its variable when it is first asked about.
import { heap, IntVector } from '../platform/memory';
import { tick } from './assignment';
import { countClauses, cover, cubes, MOST_VARIABLES, tableOf } from './cover';
import { addVariable } from './focus';
import { addClause } from './search';

/** A variable costs as much as so many clauses. */
const VARIABLE_COST: i32 = 1;
const MOST_PARTS: i32 = 24;

/** Two literals for each node, and for a source -1. */
const operands = heap.vector();
const readers = heap.vector();
/** For each gate: in the two low bits which operands are part of it, and above them its count of clauses. */
const shapes = heap.vector();
/** For each node, its variable's literal, or -1. */
const literals = heap.vector();

/** The nodes that a gate and its parts read, or their variables' literals. */
const leaves = heap.vector();
let parts: i32 = 0;
const stack = heap.vector();
const clause = heap.vector();

/** Leaves node 0, which is false. */
export function clearGates(): void {
  operands.length = 0;
  operands.push(-1);
  operands.push(-1);
  readers.zero(1);
  shapes.zero(1);
  literals.zero(1);
}

function tableOfLeaf(node: i32): i32 {
  let place = 0;
  while (place < leaves.length && leaves.get(place) !== node) place++;
  if (place === leaves.length) leaves.push(node);
  return tableOf(place);
}

function tableOfParts(gate: i32, shape: i32): i32 {
  let table = -1;
  parts++;
  for (let side = 0; side < 2; side++) {
    const operand = operands.get(2 * gate + side);
    const node = operand >> 1;
    table &=
      (((shape >> side) & 1) === 1 ? tableOfParts(node, shapes.get(node)) : tableOfLeaf(node)) ^
      -(operand & 1);
  }
  return table;
}

/** Over the `leaves`, which it fills. */
function tableOfGate(gate: i32, shape: i32): i32 {
  leaves.length = 0;
  parts = 0;
  return tableOfParts(gate, shape);
}

/** What is saved if that operand needs no variable. 0 if it must have one. */
function savingAt(at: i32): i32 {
  const node = operands.get(at) >> 1;
  const canBePart = operands.get(2 * node) >= 0 && readers.get(node) === 1 && literals.get(node) < 0;
  return canBePart ? (shapes.get(node) >> 2) + VARIABLE_COST : 0;
}

function bestShape(gate: i32): i32 {
  const first = savingAt(2 * gate);
  const second = savingAt(2 * gate + 1);
  let best = 3 << 2;
  let leastCost = 3;
  for (let shape = 1; shape < 4; shape++) {
    if ((shape !== 2 && first === 0) || (shape !== 1 && second === 0)) continue;
    const table = tableOfGate(gate, shape);
    if (leaves.length > MOST_VARIABLES || parts > MOST_PARTS) continue;
    const count = countClauses(table);
    const cost = count - (shape & 1) * first - (shape >> 1) * second;
    if (cost >= leastCost) continue;
    leastCost = cost;
    best = (count << 2) | shape;
  }
  return best;
}

/** Further nodes of the graph, each as two literals of earlier ones, or as -1 twice for a source. */
export function addNodes(given: IntVector): void {
  const first = readers.length;
  readers.extend(first + (given.length >> 1));
  for (let i = 0; i < given.length; i++) {
    const operand = given.get(i);
    operands.push(operand);
    if (operand >= 0) readers.set(operand >> 1, readers.get(operand >> 1) + 1);
  }
  for (let node = first; node < readers.length; node++) {
    literals.push(-1);
    shapes.push(operands.get(2 * node) < 0 ? 0 : bestShape(node));
  }
  tick(3 * given.length);
}

/** Each cube of the function, over the `leaves`, makes the literal hold. */
function addImplications(table: i32, literal: i32): void {
  cover(table);
  for (let i = 0; i < cubes.length; i++) {
    clause.length = 0;
    clause.push(literal);
    for (let leaf = 0; leaf < leaves.length; leaf++) {
      const signs = (cubes.get(i) >> (2 * leaf)) & 3;
      if (signs !== 0) clause.push(leaves.get(leaf) ^ (signs & 1));
    }
    addClause(clause);
  }
}

function encode(root: i32): void {
  for (stack.push(root); stack.length > 0;) {
    const node = stack.pop();
    if (literals.get(node) >= 0) continue;
    if (operands.get(2 * node) < 0) {
      literals.set(node, 2 * addVariable(leaves, 0));
      continue;
    }
    const table = tableOfGate(node, shapes.get(node));
    const height = stack.length;
    stack.push(node);
    for (let i = 0; i < leaves.length; i++) if (literals.get(leaves.get(i)) < 0) stack.push(leaves.get(i));
    if (stack.length > height + 1) continue;
    stack.length = height;
    for (let i = 0; i < leaves.length; i++) leaves.set(i, literals.get(leaves.get(i)));
    const literal = 2 * addVariable(leaves, leaves.length);
    literals.set(node, literal);
    addImplications(table, literal);
    addImplications(~table, literal ^ 1);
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
