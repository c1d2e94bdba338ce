// The values of a linear form over a few atoms, one for each row of their truth table. Adding integers row by row
// costs less there than adding BDDs digit by digit.
import { beginSum, digits } from '../bdd/adder';
import { spend } from '../bdd/budget';
import { Bdd, FALSE, TRUE, VariableList } from '../bdd/edges';
import { makeNode } from '../bdd/unique-table';
import { highAt, higher, lowAt } from '../bdd/variables';
import { heap } from '../platform/memory';
import { endOf, Form, functions, offsetOf, weights } from './forms';
import { add, bitLength, bitOfInteger, Integer } from './integers';

export const FEW_ATOMS: i32 = 6;

const values = heap.vector();
const column = heap.vector();

/** To the rows from `first` on that differ in the atoms from `next` on. It recurses once for each atom. */
function addWhere(f: Bdd, weight: Integer, atoms: VariableList, next: i32, first: i32): void {
  let rows = 1 << (atoms.length - next);
  for (; f > TRUE; next++) {
    const low = lowAt(f, atoms.get(next));
    if (low !== FALSE) addWhere(low, weight, atoms, next + 1, first);
    f = highAt(f, atoms.get(next));
    rows >>= 1;
    first += rows;
  }
  if (f === FALSE) return;
  for (let row = first; row < first + rows; row++) {
    const total = inline.always(add(values.get(row), weight));
    values.set(row, total);
  }
}

function digitAt(j: i32, atoms: VariableList): Bdd {
  spend(1 + (values.length >> 2));
  for (let row = 0; row < values.length; row++) column.set(row, bitOfInteger(values.get(row), j));
  for (let i = atoms.length - 1; i >= 0; i--) {
    const rows = 1 << i;
    for (let row = 0; row < rows; row++) {
      const node = inline.always(makeNode(atoms.get(i), column.get(2 * row), column.get(2 * row + 1)));
      column.set(row, node);
    }
  }
  return column.get(0);
}

function sortFromHighest(atoms: VariableList): void {
  for (let i = 1; i < atoms.length; i++) {
    const atom = atoms.get(i);
    let at = i;
    for (; at > 0 && higher(atoms.get(at - 1), atom) === atom; at--) atoms.set(at, atoms.get(at - 1));
    atoms.set(at, atom);
  }
}

/** Leaves up to `most` digits of V in the adder. `atoms` are those that the form reads. */
export function digitsByRows(form: Form, atoms: VariableList, most: i32): void {
  sortFromHighest(atoms);
  values.zero(1 << atoms.length);
  column.extend(values.length);
  addWhere(TRUE, offsetOf(form), atoms, 0, 0);
  spend(endOf(form) - form);
  for (let i = form + 1; i < endOf(form); i++) addWhere(functions.get(i), weights.get(i), atoms, 0, 0);
  let count = 1;
  for (let row = 0; row < values.length; row++) count = max(count, bitLength(values.get(row)) + 1);
  beginSum();
  for (let j = 0; j < min(count, most); j++) digits.push(digitAt(j, atoms));
}
