// A product or a quotient is often the same on both sides of a claim, and what it is does not matter.
import { claimInOrder } from './cone.js';
import { allOf, both, either, iff, implies } from './derived.js';
import { folded } from './refold.js';
import { TermTable } from './term-table.js';
import { type Claim, hasCycle, isQuadratic, NO_TERM, type Operation, type Term } from './terms.js';
import { BOOL, RESERVED } from './widths.js';

interface Call {
  readonly operation: Operation;
  readonly a: number;
  readonly b: number;
  readonly result: number;
}

/** Each two cost a premise. */
const MOST_CALLS = 12;

function isCall(terms: readonly Term[], { operation, a, b }: Term): boolean {
  if (!isQuadratic(operation) || terms[b].operation === 'constant') return false;
  return operation === 'udiv' || operation === 'urem' || terms[a].operation !== 'constant';
}

/** Whether it has a product or a quotient that is not by a constant. */
export function hasCalls({ terms }: Claim): boolean {
  return terms.some((term) => isCall(terms, term));
}

/**
 * The claim for any functions in the place of its products and quotients, which is a stronger one. Each result is an
 * input, and equal operands give equal results. Undefined if there are none, or too many.
 */
export function forAnyFunctions(claim: Claim): Claim | undefined {
  const { terms, root } = claim;
  if (!hasCalls(claim) || hasCycle(terms)) return undefined;
  const table = new TermTable(true);
  const same = (a: number, b: number): number =>
    a === b ? table.truth(true) : table.widthOf(a) === BOOL ? iff(table, a, b) : table.make('eq', a, b);
  const calls: Call[] = [];
  const premises: number[] = [];

  function resultOf({ operation, width }: Term, a: number, b: number): number {
    const commutes = operation !== 'udiv' && operation !== 'urem';
    const others = calls.filter(
      (call) => call.operation === operation && table.widthOf(call.a) === table.widthOf(a),
    );
    const twin = others.find(
      (call) => (call.a === a && call.b === b) || (commutes && call.a === b && call.b === a),
    );
    if (twin) return twin.result;
    const result = table.named('input', `${RESERVED}call ${calls.length}`, width);
    for (const call of others) {
      const straight = both(table, same(call.a, a), same(call.b, b));
      const meet = commutes
        ? either(table, straight, both(table, same(call.a, b), same(call.b, a)))
        : straight;
      premises.push(implies(table, meet, same(call.result, result)));
    }
    calls.push({ operation, a, b, result });
    return result;
  }

  const places: number[] = [];
  const at = (index: number): number => (index === NO_TERM ? index : places[index]);
  for (const term of terms) {
    const [a, b] = [at(term.a), at(term.b)];
    places.push(isCall(terms, term) ? resultOf(term, a, b) : folded(table, term, a, b, at(term.c)));
    if (calls.length > MOST_CALLS) return undefined;
  }
  return claimInOrder(table.terms, either(table, table.not(allOf(table, premises)), places[root]));
}
