// A claim made again with some of its terms replaced, so that what those decide folds away.
import { both, choose, either } from './derived.js';
import { TermTable } from './term-table.js';
import { type Claim, NO_TERM, type Term } from './terms.js';
import { BOOL } from './widths.js';

/** The term, on these operands of `table`. */
export function folded(table: TermTable, term: Term, a: number, b: number, c: number): number {
  const { operation, value, at, width } = term;
  switch (operation) {
    case 'input':
    case 'choice':
      return table.terms.push(term) - 1;
    case 'not':
      return table.not(a);
    case 'select':
      return choose(table, a, b, c);
    case 'mux':
      if (width === BOOL) return choose(table, a, b, c);
      break;
    case 'and':
    case 'or':
      return (operation === 'and' ? both : either)(table, a, b);
    case 'eq':
      if (a === b) return table.truth(true);
      break;
    case 'xor':
    case 'add':
    case 'sub':
    case 'mul':
      return operation === 'xor' && table.valueOf(b) === 0n ? a : table.binary(operation, a, b, at);
  }
  return table.make(operation, a, b, c, value, at, width);
}

/** Copies of a claim that has no cycle, in one table, and with the same inputs. */
export class Refolding {
  readonly table = new TermTable(true);
  readonly #inputs: ReadonlyMap<number, number>;

  constructor(private readonly claim: Claim) {
    this.#inputs = new Map(
      claim.inputs.map((input) => [input, this.table.terms.push(claim.terms[input]) - 1]),
    );
  }

  /** The root of a copy. `replacement` may give a term a number, or the index of an input. */
  copy(replacement: (index: number) => bigint | number | undefined): number {
    const { table } = this;
    const places: number[] = [];
    const at = (index: number): number => (index === NO_TERM ? index : places[index]);
    this.claim.terms.forEach((term, index) => {
      const given = replacement(index) ?? index;
      places.push(
        typeof given === 'bigint'
          ? table.constant(given, term.width)
          : (this.#inputs.get(given) ?? folded(table, term, at(term.a), at(term.b), at(term.c))),
      );
    });
    return places[this.claim.root];
  }
}
