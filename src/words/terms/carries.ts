// A rule that hands one bit up, and never inverts it, is the carry of a sum. With `low` and `high` for what it hands up when
// it is given 0 and 1, the word of its carries is (low + high + c₁) ^ low ^ high. So adder cells can cancel as sums do.
import { both, isZero } from './derived.js';
import { TermTable } from './term-table.js';
import { type Claim, endOfCycle, hasCycle, NO_TERM, type Term } from './terms.js';

const BITWISE = new Set<Term['operation']>(['not', 'and', 'or', 'xor', 'mux']);

/** A claim that implies this one, and has sums for such rules. Undefined if there are none. */
export function withCarriesAsSums({ terms, root, inputs }: Claim): Claim | undefined {
  if (!hasCycle(terms)) return undefined;
  const table = new TermTable();
  const moved: number[] = [];
  const at = (index: number): number => (index === NO_TERM ? index : moved[index]);
  let neverInvert = table.truth(true);
  function copy(from: number, to: number): void {
    for (let index = from; index < to; index++) {
      const term = terms[index];
      moved[index] = table.terms.push({ ...term, a: at(term.a), b: at(term.b), c: at(term.c) }) - 1;
    }
  }
  for (let start = 0; start < terms.length;) {
    const end = Math.max(endOfCycle(terms, start), start + 1);
    const { a: step, b: below, value } = terms[start];
    if (step < start) copy(start, end);
    else {
      if (value !== 1n || !terms.slice(start + 1, end).every(({ operation }) => BITWISE.has(operation)))
        return undefined;
      const given = (carries: number): number => {
        moved[start] = carries;
        copy(start + 1, end);
        return at(step);
      };
      const [low, high] = [0n, -1n].map((bits) => given(table.constant(bits)));
      const sum = table.binary('sub', table.binary('add', low, high), at(below));
      given(table.binary('xor', sum, table.binary('xor', low, high)));
      neverInvert = both(table, neverInvert, isZero(table, table.binary('and', low, table.not(high))));
    }
    start = end;
  }
  const holds = both(table, neverInvert, at(root));
  return { terms: table.terms, root: holds, inputs: inputs.map(at) };
}
