// Restriction and composition (section 7.2) as a rewriting of terms. Bit i of the result reads the
// replacement in place of x[i], while every lower bit of x, and so every carry, stays as it was.
import { components } from '../../basics/graph.js';
import type { TermTable } from './term-table.js';
import { NO_TERM, undelayedOperands } from './terms.js';

export function composeTopLayer(table: TermTable, word: number, input: number, replacement: number): number {
  const rewritten = new Map([[input, replacement]]);
  const now = (index: number): number => rewritten.get(index) ?? index;
  /** Flips `result` where the bit of `operand` has changed and `where` is 1. */
  function flip(result: number, operand: number, where?: number): number {
    if (operand === NO_TERM || now(operand) === operand) return result;
    const change = table.binary('xor', operand, now(operand));
    return table.binary('xor', result, where === undefined ? change : table.binary('and', change, where));
  }
  const allOnesIfOdd = (index: number): number =>
    table.neg(table.binary('and', index, table.like(index, 1n)));

  for (const [index] of components([word], (term) => undelayedOperands(table.terms[term]))) {
    const { operation, a, b, c } = table.terms[index];
    if (now(a) === a && now(b) === b && now(c) === c) continue;
    if (
      operation === 'not' ||
      operation === 'and' ||
      operation === 'or' ||
      operation === 'xor' ||
      operation === 'mux'
    ) {
      rewritten.set(index, table.make(operation, now(a), now(b), now(c)));
    } else if (operation === 'add' || operation === 'sub' || operation === 'neg') {
      rewritten.set(index, flip(flip(index, a), b));
    } else if (operation === 'mul') {
      // One side is a constant, or the product is refused later. The other side's bit counts if that constant is odd.
      rewritten.set(index, flip(flip(index, a, allOnesIfOdd(b)), b, allOnesIfOdd(a)));
    }
  }
  return now(word);
}
