// A long run of one bitwise operator. Taken as it is written, each operand that lies below the diagram so far would
// copy all of it. So the run waits until its bit is needed, and its operands are then taken from the lowest up.
import { and, or, xor } from '../bdd/apply';
import { spend } from '../bdd/budget';
import { Bdd, NONE } from '../bdd/edges';
import { heightOf } from '../bdd/variables';
import { heap, IntVector } from '../platform/memory';
import { A, B, C, fieldOf, KIND, setField } from '../text/terms';
import { AMPERSAND, BAR, CARET } from '../text/tokens';

/** A run of fewer operators keeps the order that it was written in. */
export const LONG_CHAIN: i32 = 256;

const links = heap.vector();
const operands = heap.vector();

export function isLink(kind: i32): bool {
  return kind === AMPERSAND || kind === BAR || kind === CARET;
}

function lengthOf(term: i32, kind: i32): i32 {
  return fieldOf(term, KIND) === kind ? fieldOf(term, C) : 0;
}

/** It must be asked of each link in turn, as it keeps the length so far in the field C. */
export function endsLongChain(term: i32, kind: i32): bool {
  const length = 1 + lengthOf(fieldOf(term, A), kind) + lengthOf(fieldOf(term, B), kind);
  setField(term, C, min(length, LONG_CHAIN));
  return length >= LONG_CHAIN;
}

/** Puts `f` at or under the place `at` of a binary heap that has the lowest operand first. */
function sink(f: Bdd, at: i32): void {
  for (let child = 2 * at + 1; child < operands.length; child = 2 * at + 1) {
    if (child + 1 < operands.length && heightOf(operands.get(child + 1)) < heightOf(operands.get(child)))
      child++;
    if (heightOf(f) <= heightOf(operands.get(child))) break;
    operands.set(at, operands.get(child));
    at = child;
  }
  operands.set(at, f);
}

function takeLowest(): Bdd {
  const lowest = operands.get(0);
  const last = operands.pop();
  if (operands.length > 0) sink(last, 0);
  spend(2);
  return lowest;
}

/** Under `term`, only links of its own kind may have NONE in `bits`. It gets its own entry there. */
export function bitOfChain(term: i32, bits: IntVector): Bdd {
  const kind = fieldOf(term, KIND);
  links.length = 0;
  operands.length = 0;
  for (links.push(term); links.length > 0;) {
    const next = links.pop();
    if (bits.get(next) !== NONE) operands.push(bits.get(next));
    else {
      links.push(fieldOf(next, A));
      links.push(fieldOf(next, B));
    }
  }
  for (let at = (operands.length >> 1) - 1; at >= 0; at--) sink(operands.get(at), at);
  let bit = takeLowest();
  while (operands.length > 0) {
    const f = takeLowest();
    bit = kind === AMPERSAND ? and(bit, f) : kind === BAR ? or(bit, f) : xor(bit, f);
  }
  bits.set(term, bit);
  return bit;
}
