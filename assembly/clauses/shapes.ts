// Which gates of an and-inverter graph need a variable. A gate with one reader becomes part of that reader wherever
// this saves clauses, so a choice or a wide conjunction is one variable.
import { charge } from '../bdd/budget';
import { heap, IntVector } from '../platform/memory';
import { COUNT, coverOf, covers, MOST_VARIABLES, tableOf } from './cover';

/** A variable costs as much as so many clauses. */
const VARIABLE_COST: i32 = 1;
const MOST_PARTS: i32 = 24;

/** Two literals for each node, and for a source -1. */
const operands = heap.vector();
const readers = heap.vector();
/** For each gate: in the two low bits which operands are part of it, and above them its count of clauses. */
const shapes = heap.vector();
/** For each node, its variable's literal, or -1. */
export const literals = heap.vector();

/** The nodes that a gate and its parts read, or their variables' literals. */
export const leaves = heap.vector();
let parts: i32 = 0;

/** Leaves node 0, which is false. */
export function clearShapes(): void {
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

function tableOfGate(gate: i32, shape: i32): i32 {
  leaves.length = 0;
  parts = 0;
  return tableOfParts(gate, shape);
}

export function isSource(node: i32): bool {
  return operands.get(2 * node) < 0;
}

/** The truth table of a gate with its parts, over the `leaves`, which it fills. */
export function functionOf(gate: i32): i32 {
  return tableOfGate(gate, shapes.get(gate));
}

/** What is saved if that operand needs no variable. 0 if it must have one. */
function savingAt(at: i32): i32 {
  const node = operands.get(at) >> 1;
  const canBePart = !isSource(node) && readers.get(node) === 1 && literals.get(node) < 0;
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
    const cover = coverOf(table);
    const count = covers.get(cover + COUNT);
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
    shapes.push(isSource(node) ? 0 : bestShape(node));
  }
  charge(given.length >> 1);
}
