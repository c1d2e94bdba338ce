// A claim made again with some of its terms replaced, so that what those decide folds away.
import { both, choose, either } from './derived.js';
import { readersOf } from './quantifiers.js';
import { TermTable } from './term-table.js';
import { type Claim, endOfCycle, NO_TERM, type Term } from './terms.js';
import { BOOL } from './widths.js';

/** The term, on these operands of `table`. */
export function folded(table: TermTable, term: Term, a: number, b: number, c: number): number {
  const { operation, value, at, width } = term;
  switch (operation) {
    case 'input':
    case 'bound':
      return table.terms.push(term) - 1;
    case 'exists':
      if (table.valueOf(a) !== undefined) return a;
      break;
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

/** A number, a term of its own over the same inputs, or undefined to leave it as it is. */
type Replacement = (index: number) => bigint | Claim | undefined;

/** Copies of a claim in one table, with the same inputs. Each has bound variables of its own. */
export class Refolding {
  readonly table = new TermTable(true);
  readonly #inputs: ReadonlyMap<string, number>;

  constructor(private readonly claim: Claim) {
    const { terms, inputs } = claim;
    this.#inputs = new Map(
      inputs.map((input) => [terms[input].name, this.table.terms.push(terms[input]) - 1]),
    );
  }

  /** The root of a copy. */
  copy(replacement: Replacement): number {
    return this.#placesOf(this.claim, replacement)[this.claim.root];
  }

  /** Copies of the terms that read no bound variable. Each other has `NO_TERM`. */
  copyUnbound(): number[] {
    const { terms } = this.claim;
    const bound = terms.flatMap(({ operation }, index) => (operation === 'bound' ? index : []));
    return this.#placesOf(
      this.claim,
      () => undefined,
      new Set(readersOf(terms, new Set(bound), [...terms.keys()])),
    );
  }

  #placesOf({ terms }: Claim, replacement: Replacement, leftOut?: ReadonlySet<number>): number[] {
    const { table } = this;
    const places: number[] = [];
    const at = (index: number): number => (index === NO_TERM ? index : places[index]);
    for (let index = 0; index < terms.length; index = places.length) {
      const term = terms[index];
      const given = replacement(index);
      if (leftOut?.has(index)) places.push(NO_TERM);
      else if (term.a >= index) {
        const members = terms.slice(index, endOfCycle(terms, index));
        members.forEach((_, i) => places.push(table.terms.length + i));
        for (const each of members)
          table.terms.push({ ...each, a: at(each.a), b: at(each.b), c: at(each.c) });
      } else if (typeof given === 'bigint') places.push(table.constant(given, term.width));
      else if (given) places.push(this.#placesOf(given, () => undefined)[given.root]);
      else if (term.operation === 'input') places.push(this.#inputs.get(term.name) as number);
      else places.push(folded(table, term, at(term.a), at(term.b), at(term.c)));
    }
    return places;
  }
}
