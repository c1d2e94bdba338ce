// The twin of assembly/adder.ts, which says how it works.
import { ite, xor } from './apply.js';
import { FALSE } from './constants.js';
import type { State } from './memory.js';

export function addColumns(k: State): void {
  k.results.length = 0;
  k.carries.length = 0;
  let at = 0;
  while (at < k.parameters.length) {
    const count = k.parameters.get(at++);
    k.column.length = 0;
    for (let i = 0; i < count; i++) k.column.push(k.parameters.get(at++));
    for (let i = 0; i < k.carries.length; i++) k.column.push(k.carries.get(i));
    k.carries.length = 0;
    k.results.push(reduceColumn(k, at < k.parameters.length));
  }
}

function reduceColumn(k: State, needsCarries: boolean): number {
  let next = 0;
  while (k.column.length - next > 1) {
    const a = k.column.get(next++);
    const b = k.column.get(next++);
    const c = next < k.column.length ? k.column.get(next++) : FALSE;
    const differ = xor(k, a, b, 0);
    k.column.push(xor(k, differ, c, 0));
    const carry = needsCarries ? ite(k, differ, c, a, 0) : FALSE;
    if (carry !== FALSE) k.carries.push(carry);
  }
  return next < k.column.length ? k.column.get(next) : FALSE;
}
