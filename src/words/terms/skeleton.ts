// A case split on the comparisons of a claim. A choice of words follows its condition, and transitivity settles many
// comparisons unasked. So most cases close with no look at the bits, and each other is a short conjunction.
import { claimInOrder } from './cone.js';
import { Ordering } from './ordering.js';
import { TermTable } from './term-table.js';
import { type Claim, hasCycle, NO_TERM, type Term } from './terms.js';
import { BOOL } from './widths.js';

const [FALSE, TRUE, OPEN] = [0, 1, -1];
const MOST_WORDS = 256;
/** With fewer comparisons than this, the other methods need no help. */
const MANY_COMPARISONS = 8;

const isComparison = ({ operation }: Term): boolean =>
  operation === 'eq' ||
  operation === 'ult' ||
  operation === 'ugt' ||
  operation === 'slt' ||
  operation === 'sgt';

function looksInto(term: Term): boolean {
  return (
    term.operation === 'select' ||
    isComparison(term) ||
    (term.width === BOOL && /^(?:not|and|or|xor|mux)$/.test(term.operation))
  );
}

export function hasManyComparisons({ terms }: Claim): boolean {
  return (
    terms.length > MANY_COMPARISONS &&
    terms.filter(isComparison).length >= MANY_COMPARISONS &&
    !hasCycle(terms)
  );
}

/** A bool and its value. For a comparison, `a` and `b` are the words that its operands have come to. */
interface Assumption {
  readonly term: number;
  readonly a: number;
  readonly b: number;
  readonly value: number;
  readonly before: Assumption | undefined;
}

interface Branch {
  readonly ordering: Ordering;
  readonly last: Assumption | undefined;
}

export class Skeleton {
  readonly #table = new TermTable(true);
  readonly #root: number;
  /** The bools and the choices that the root reads, lowest first. */
  readonly #steps: number[] = [];
  /** The terms of the words that are compared, other than choices. */
  readonly #words: number[] = [];
  /** For a bool, its value in the branch at hand. For a word, its place in `#words`, or OPEN. */
  readonly #values: Int32Array;
  readonly #looks: boolean[] = [];
  readonly #left: Branch[] = [];

  constructor({ terms, root }: Claim) {
    const table = this.#table;
    const moved: number[] = [];
    const at = (index: number): number => moved[index] ?? NO_TERM;
    for (const { operation, a, b, c, value, name, width } of terms) {
      if (operation === 'input') moved.push(table.input(name, width));
      else if (operation === 'ugt' || operation === 'sgt')
        moved.push(table.make(operation === 'ugt' ? 'ult' : 'slt', at(b), at(a)));
      else moved.push(table.make(operation, at(a), at(b), at(c), value, 0, width));
    }
    this.#root = moved[root];
    this.#values = new Int32Array(table.terms.length).fill(OPEN);
    const read = new Set([this.#root]);
    for (const index of read) {
      const term = table.terms[index];
      if (term.width !== BOOL && term.operation !== 'select')
        this.#values[index] = this.#words.push(index) - 1;
      else this.#steps.push(index);
      this.#looks[index] = looksInto(term);
      if (this.#looks[index])
        for (const operand of [term.a, term.b, term.c]) if (operand !== NO_TERM) read.add(operand);
    }
    this.#steps.sort((a, b) => a - b);
    if (this.#words.length <= MOST_WORDS)
      this.#left.push({ ordering: new Ordering(this.#words.length), last: undefined });
  }

  get isTooLarge(): boolean {
    return this.#words.length > MOST_WORDS;
  }

  get isDone(): boolean {
    return this.#left.length === 0;
  }

  /** What one call of `next` costs, in terms. */
  get cost(): number {
    return this.#steps.length + this.#words.length ** 2 / 8;
  }

  /** Takes one branch a step further. Gives a claim if the branch ends in a case that must be shown to be empty. */
  next(): Claim | undefined {
    const { ordering, last } = this.#left.pop() as Branch;
    this.#evaluate(ordering, last);
    const value = this.#values[this.#root];
    if (value !== OPEN) return value === TRUE ? undefined : this.#isEmpty(last);
    const forced = this.#forced();
    const term = forced?.[0] ?? this.#firstOpen();
    const { operation, a, b } = this.#table.terms[term];
    const compares = operation === 'eq' || operation === 'ult' || operation === 'slt';
    const [left, right] = compares ? [this.#values[a], this.#values[b]] : [OPEN, OPEN];
    for (const each of forced ? [forced[1]] : [FALSE, TRUE]) {
      const own = forced || each === TRUE ? ordering : ordering.copy();
      if (compares) own.assume(operation, left, right, each === TRUE);
      this.#left.push({ ordering: own, last: { term, a: left, b: right, value: each, before: last } });
    }
    return undefined;
  }

  #evaluate(ordering: Ordering, last: Assumption | undefined): void {
    const { terms } = this.#table;
    const values = this.#values;
    for (const index of this.#steps) values[index] = OPEN;
    for (let each = last; each; each = each.before) values[each.term] = each.value;
    for (const index of this.#steps) {
      if (values[index] !== OPEN) continue;
      const { operation, a, b, c, value } = terms[index];
      if (operation === 'constant') values[index] = Number(value !== 0n);
      if (a === NO_TERM) continue;
      const p = values[a];
      const q = b === NO_TERM ? OPEN : values[b];
      const areKnown = p !== OPEN && q !== OPEN;
      if (operation === 'select' || operation === 'mux')
        values[index] = p === TRUE || q === values[c] ? q : p === FALSE ? values[c] : OPEN;
      else if (operation === 'not') values[index] = p === OPEN ? OPEN : 1 - p;
      else if (operation === 'and')
        values[index] = p === FALSE || q === FALSE ? FALSE : areKnown ? TRUE : OPEN;
      else if (operation === 'or') values[index] = p === TRUE || q === TRUE ? TRUE : areKnown ? FALSE : OPEN;
      else if (operation === 'xor' && areKnown) values[index] = p ^ q;
      else if (areKnown && (operation === 'eq' || operation === 'ult' || operation === 'slt')) {
        const holds = ordering.holds(operation, p, q);
        if (holds !== undefined) values[index] = Number(holds);
      }
    }
  }

  /** An open bool that can be assumed, with the value that it must have for the claim to be false. */
  #forced(): readonly [number, number] | undefined {
    const values = this.#values;
    const wanted = new Map([[this.#root, FALSE]]);
    for (const [index, value] of wanted) {
      const { operation, a, b } = this.#table.terms[index];
      if (operation === 'not') wanted.set(a, 1 - value);
      else if (operation === 'and' || operation === 'or') {
        const needsBoth = value === Number(operation === 'and');
        if (values[a] === OPEN && (needsBoth || values[b] !== OPEN)) wanted.set(a, value);
        if (values[b] === OPEN && (needsBoth || values[a] !== OPEN)) wanted.set(b, value);
      } else if (this.#openOperand(index) === NO_TERM) return [index, value];
    }
    return undefined;
  }

  #openOperand(index: number): number {
    const values = this.#values;
    const { operation, a, b, c } = this.#table.terms[index];
    if (!this.#looks[index]) return NO_TERM;
    if (values[a] === OPEN) return a;
    if (operation === 'select' || operation === 'mux') return values[a] === TRUE ? b : c;
    return b !== NO_TERM && values[b] === OPEN ? b : NO_TERM;
  }

  #firstOpen(): number {
    let index = this.#root;
    for (let below; (below = this.#openOperand(index)) !== NO_TERM;) index = below;
    return index;
  }

  /** The claim that the assumptions do not all hold. */
  #isEmpty(last: Assumption | undefined): Claim {
    const table = this.#table;
    let root = table.truth(false);
    for (let each = last; each; each = each.before) {
      const { term, a, b, value } = each;
      const holds =
        a === OPEN ? term : table.make(table.terms[term].operation, this.#words[a], this.#words[b]);
      root = table.binary('or', value === TRUE ? table.not(holds) : holds, root);
    }
    return claimInOrder(table.terms, root);
  }
}
