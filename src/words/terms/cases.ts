// A claim at fixed widths as cases that cover all its inputs, in each of which a hard operator gets simpler.
import { TermTable } from './term-table.js';
import { type Claim, isQuadratic, NO_TERM, type Term } from './terms.js';
import { bitsOf, BOOL, type Sizes } from './widths.js';

export interface Case {
  readonly claim: Claim;
  /** The input that is a constant in this case, and its value. */
  readonly given?: readonly [string, bigint];
}

const MOST_AMOUNTS = 256;

function withValue(claim: Claim, input: number, value: bigint): Case {
  const term = claim.terms[input];
  const terms = claim.terms.with(input, { ...term, operation: 'constant', value });
  return {
    claim: { ...claim, terms, inputs: claim.inputs.filter((each) => each !== input) },
    given: [term.name, value],
  };
}

/** The claim where `input` is not `relation` to `value`, with its terms as `simpler` makes them there. */
function otherwise(
  claim: Claim,
  input: number,
  relation: 'eq' | 'ult',
  value: bigint,
  simpler: (term: Term) => Term,
): Case {
  const table = new TermTable();
  for (const term of claim.terms) table.terms.push(simpler(term));
  const root = table.binary('or', table.make(relation, input, table.like(input, value)), claim.root);
  return { claim: { ...claim, terms: table.terms, root } };
}

/** A shift amount takes each value below the width, or else shifts everything out. */
function* byAmount(claim: Claim, input: number, bits: number): Generator<Case> {
  const shiftedBy =
    (value: bigint) =>
    (term: Term): Term =>
      term.b === input && term.operation.endsWith('By')
        ? { ...term, operation: term.operation.slice(0, -2) as Term['operation'], b: NO_TERM, value }
        : term;
  for (let amount = 0n; amount < bits; amount++)
    yield withValue({ ...claim, terms: claim.terms.map(shiftedBy(amount)) }, input, amount);
  yield otherwise(claim, input, 'ult', BigInt(bits), shiftedBy(BigInt(bits)));
}

/** Undefined if no split is likely to help. */
export function casesOf(claim: Claim, sizes: Sizes): Iterator<Case> | undefined {
  const { terms, inputs } = claim;
  const is = (index: number, operation: Term['operation']): boolean => terms[index].operation === operation;
  const shift = terms.find(
    ({ operation, b, width }) =>
      operation.endsWith('By') && is(b, 'input') && bitsOf(width, sizes) <= MOST_AMOUNTS,
  );
  if (shift) return byAmount(claim, shift.b, bitsOf(shift.width, sizes));

  const isHard = ({ operation, a, b }: Term): boolean =>
    isQuadratic(operation) && !is(b, 'constant') && (operation[0] === 'u' || !is(a, 'constant'));
  if (!terms.some(isHard)) return undefined;
  for (const { operation, a: condition } of terms) {
    if (operation !== 'select') continue;
    if (inputs.includes(condition))
      return [0n, -1n].map((value) => withValue(claim, condition, value)).values();
    const test = terms[is(condition, 'not') ? terms[condition].a : condition];
    if (test.operation !== 'eq' || !is(test.a, 'input') || !is(test.b, 'constant')) continue;
    const { value } = terms[test.b];
    const never: Term = { ...test, operation: 'constant', a: NO_TERM, b: NO_TERM, value: 0n, width: BOOL };
    return [
      withValue(claim, test.a, value),
      otherwise(claim, test.a, 'eq', value, (term) => (term === test ? never : term)),
    ].values();
  }
  return undefined;
}
