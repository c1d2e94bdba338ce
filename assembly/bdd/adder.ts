// The adder network: the binary digits of an integer-valued function, from bits with weights.
import { heap } from '../platform/memory';
import { ite, xor } from './apply';
import { Bdd, BddList, BddRows, FALSE, NONE } from './edges';

const column = heap.vector();
const carries = heap.vector();
const digits = heap.vector();

/** The digits of the sum in which each bit of column j weighs 2^j, one for each column. The last carry is dropped. */
export function addColumns(columns: BddRows): BddList {
  digits.length = 0;
  carries.length = 0;
  for (let at = 0; at < columns.length; at++) {
    column.length = 0;
    while (columns.get(at) !== NONE) column.push(columns.get(at++));
    for (let i = 0; i < carries.length; i++) column.push(carries.get(i));
    carries.length = 0;
    digits.push(reduceColumn(at + 1 < columns.length));
  }
  return digits;
}

/** Full adders take bits from the front of the column and put their sums at its back, which keeps the tree balanced. */
function reduceColumn(needsCarries: bool): Bdd {
  let next = 0;
  while (column.length - next > 1) {
    const a = column.get(next++);
    const b = column.get(next++);
    const c = next < column.length ? column.get(next++) : FALSE;
    const differ = xor(a, b);
    column.push(xor(differ, c));
    const carry = needsCarries ? ite(differ, c, a) : FALSE;
    if (carry !== FALSE) carries.push(carry);
  }
  return next < column.length ? column.get(next) : FALSE;
}
