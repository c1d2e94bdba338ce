// The adder network: the binary digits of an integer-valued function, from bits with weights.
import { heap } from '../platform/memory';
import { ite, xor } from './apply';
import { Bdd, BddList, BddRows, FALSE, NONE } from './edges';

const column = heap.vector();
const carries = heap.vector();
/** Of the sum so far: one for each column that is closed. */
export const digits = heap.vector();

export function beginSum(): void {
  digits.length = 0;
  column.length = 0;
  carries.length = 0;
}

export function addToColumn(bit: Bdd): void {
  column.push(bit);
}

/** The full adders form a chain, so each of their outputs is a digit of a partial sum, and its BDD stays small. A tree's would not. */
export function closeColumn(needsCarries: bool): void {
  for (let i = 0; i < carries.length; i++) column.push(carries.get(i));
  carries.length = 0;
  let sum = column.length > 0 ? column.get(0) : FALSE;
  for (let next = 1; next < column.length; next += 2) {
    const a = column.get(next);
    const differ = xor(a, next + 1 < column.length ? column.get(next + 1) : FALSE);
    const carry = needsCarries ? ite(differ, sum, a) : FALSE;
    sum = xor(differ, sum);
    if (carry !== FALSE) carries.push(carry);
  }
  digits.push(sum);
  column.length = 0;
}

/** The digits of the sum in which each bit of column j weighs 2^j, one for each column. The last carry is dropped. */
export function addColumns(columns: BddRows): BddList {
  beginSum();
  for (let at = 0; at < columns.length; at++) {
    while (columns.get(at) !== NONE) addToColumn(columns.get(at++));
    closeColumn(at + 1 < columns.length);
  }
  return digits;
}
