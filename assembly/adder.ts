// The adder network: the binary digits of an integer-valued function, from bits with weights.
import { ite, xor } from './apply';
import { FALSE } from './constants';
import { carries, column, parameters, results } from './memory';

/**
 * Parameters: for each column from the lowest, a count and that many bits.
 * Results: the sum's digit in each column. A carry out of the last column is dropped.
 */
export function addColumns(): void {
  results.length = 0;
  carries.length = 0;
  let at = 0;
  while (at < parameters.length) {
    const count = parameters.get(at++);
    column.length = 0;
    for (let i = 0; i < count; i++) column.push(parameters.get(at++));
    for (let i = 0; i < carries.length; i++) column.push(carries.get(i));
    carries.length = 0;
    results.push(reduceColumn(at < parameters.length));
  }
}

/** Full adders take bits from the front of the column and put their sums at its back, which keeps the tree balanced. */
function reduceColumn(needsCarries: bool): i32 {
  let next = 0;
  while (column.length - next > 1) {
    const a = column.get(next++);
    const b = column.get(next++);
    const c = next < column.length ? column.get(next++) : FALSE;
    const differ = xor(a, b, 0);
    column.push(xor(differ, c, 0));
    const carry = needsCarries ? ite(differ, c, a, 0) : FALSE;
    if (carry !== FALSE) carries.push(carry);
  }
  return next < column.length ? column.get(next) : FALSE;
}
