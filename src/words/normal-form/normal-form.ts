// Rewrites a claim of one width into terms that have the same values, and in which equal polynomials are one term.
// What is not linear is then left in a few opaque terms, whose operands are normal too.
import { bitLength } from '../../basics/integers.js';
import { type Bdd, holdsAtZero, not, TRUE } from '../../kernel/kernel.js';
import { both, choose, either } from '../terms/derived.js';
import { shiftBy } from '../terms/shifts.js';
import { type Shift, TermTable } from '../terms/term-table.js';
import { BeyondError, type Claim, endOfCycle, NO_TERM, operandsOf, type Term } from '../terms/terms.js';
import { widthAtMost } from '../terms/width-conditions.js';
import { BOOL, COMMON } from '../terms/widths.js';
import { divisionByConstant, overflowByConstant, unsignedValue } from './by-constants.js';
import { Forms, NO_BIT } from './forms.js';
import { LinearForm } from './linear-form.js';
import { Moves } from './moves.js';
import { lowZerosOf, twosIn } from './polynomial.js';
import { Products } from './products.js';
import { type Application, inOrder, TermAtoms, type Workspace } from './term-atoms.js';

const UNSEEN = -2 as Bdd;

/** The widths at which the terms must be right: `least` alone, or all from there up. */
export interface Scope {
  readonly least: number;
  readonly isFixed: boolean;
}

export class NormalForm {
  /** It starts with the claim's own terms. Others may be added, and then be given to `of`. */
  readonly table = new TermTable(true);
  readonly #atoms: TermAtoms;
  readonly #forms: Forms;
  readonly #products: Products;
  readonly #moves: Moves;
  /** The normal term of each bool. */
  readonly #bools = new Map<number, number>();
  readonly #applications = new Map<string, Application>();
  #applied = 0;

  constructor(workspace: Workspace, { terms }: Claim, { least, isFixed }: Scope) {
    const width = isFixed ? least : COMMON;
    for (const term of terms)
      this.table.terms.push(term.width === width || term.width === BOOL ? term : { ...term, width });
    this.table.assumeAtLeast(COMMON, least);
    this.#atoms = new TermAtoms(workspace, this.table, width);
    this.#forms = new Forms(this.table.terms, this.#atoms);
    this.#products = new Products(this.#atoms);
    this.#moves = new Moves(this.#atoms, this.#products);
  }

  get opaque(): ReadonlySet<number> {
    return this.#atoms.opaque;
  }

  constant(value: bigint): number {
    return this.#atoms.constant(value);
  }

  /** Each use so far of an operator that is not linear. The result of one may be a sum of opaque terms. */
  applications(): Application[] {
    this.#atoms.activate();
    for (const all = this.#atoms.applications; this.#applied < all.length;) {
      const application = all[this.#applied++]();
      const { operation, a, b, result } = application;
      this.#applications.set(`${operation} ${a} ${b} ${result}`, application);
    }
    return [...this.#applications.values()];
  }

  /** The normal term for a term of the table. */
  of(root: number): number {
    this.#atoms.activate();
    this.#walk(root);
    return this.#bools.get(root) ?? this.#word(root);
  }

  #walk(root: number): void {
    const { terms } = this.table;
    const { bits } = this.#forms;
    while (bits.length < terms.length) bits.push(UNSEEN);
    const uses = new Map([[root, 1]]);
    for (const index of uses.keys()) {
      if (bits[index] !== UNSEEN) continue;
      const literal = this.#atoms.literalOf(index);
      if (literal !== undefined) bits[index] = literal;
      else for (const operand of operandsOf(terms[index])) uses.set(operand, (uses.get(operand) ?? 0) + 1);
    }
    this.#atoms.kernel.spend(8 * uses.size);
    for (const index of Int32Array.from(uses.keys()).sort()) {
      const term = terms[index];
      if (bits[index] !== UNSEEN) continue;
      if (term.a >= index) this.#copyCycle(index);
      else if (term.width === BOOL) {
        this.#bools.set(index, this.#bool(term, index));
        bits[index] = NO_BIT;
      } else
        bits[index] =
          this.#forms.ofLinear(index, (uses.get(index) as number) > 1) ?? this.#nonLinear(term, index);
    }
  }

  /** A recursive definition stays as it is, and each of its words is an atom. */
  #copyCycle(start: number): void {
    const { terms } = this.table;
    const members = terms.slice(start, endOfCycle(terms, start));
    const outside = members.map((term) =>
      operandsOf(term).map((operand) => (operand < start ? this.#word(operand) : operand)),
    );
    const moved = terms.length - start;
    members.forEach((term, i) => {
      const [a, b = NO_TERM, c = NO_TERM] = operandsOf(term).map((operand, j) =>
        operand < start ? outside[i][j] : operand + moved,
      );
      this.#forms.bits[start + i] = this.#atoms.atom(terms.push({ ...term, a, b, c }) - 1).literal;
    });
  }

  #word(index: number): number {
    return this.#atoms.termOf(this.#forms.bit(index));
  }

  /** Makes the word at `index` the same as another, which has simpler operators. */
  #sameAs(index: number, other: number): Bdd {
    this.#walk(other);
    return this.#forms.setForm(index, this.#forms.form(other));
  }

  #nonLinear(term: Term, index: number): Bdd {
    const { table } = this;
    const [atoms, forms] = [this.#atoms, this.#forms];
    const { operation, a, b, c, value } = term;
    const atom = (made: number): Bdd => atoms.atom(made).literal;
    switch (operation) {
      case 'input':
        return atom(index);
      case 'first':
        return atoms.mask(1n);
      case 'signedMin':
        return atoms.width < Infinity
          ? atoms.mask(1n << BigInt(atoms.width - 1))
          : atom(table.signedMin(COMMON));
      case 'select':
        return atoms.kernel.ite(atoms.condition(this.#bools.get(a) as number), forms.bit(b), forms.bit(c));
      case 'mul': {
        const [left, right] = [forms.form(a), forms.form(b)];
        if (left.weights.size > 0 && right.weights.size > 0)
          return forms.setForm(index, this.#products.times(left, right));
        return left.weights.size === 0
          ? forms.setMultiple(index, b, -left.offset)
          : forms.setMultiple(index, a, -right.offset);
      }
      case 'lshr':
      case 'ashr':
      case 'delay': {
        const known = operation === 'lshr' ? unsignedValue(table, this.#word(a)) : undefined;
        if (known !== undefined) return atoms.mask(known >> value);
        return atom(table.make(operation, this.#word(a), b === NO_TERM ? b : this.#word(b), NO_TERM, value));
      }
      case 'shlBy':
      case 'lshrBy':
      case 'ashrBy':
        return this.#shift(operation.slice(0, -2) as Shift, a, b, index);
      case 'udiv':
      case 'urem': {
        const linear = divisionByConstant(table, operation, this.#word(a), this.#word(b));
        return linear === undefined
          ? atom(atoms.apply(operation, this.#word(a), this.#word(b)))
          : this.#sameAs(index, linear);
      }
      case 'popcount': {
        const known = unsignedValue(table, this.#word(a));
        if (known === undefined) return atom(atoms.apply(operation, this.#word(a)));
        return atoms.mask(BigInt(known.toString(2).replaceAll('0', '').length));
      }
      case 'reverse':
        return this.#moves.reversed(forms.bit(a));
      default:
        throw new BeyondError(term.name, term.at);
    }
  }

  #shift(shift: Shift, a: number, b: number, index: number): Bdd {
    const { table } = this;
    const [atoms, forms] = [this.#atoms, this.#forms];
    const simpler = shiftBy(table, shift, a, this.#word(b));
    if (!table.terms[simpler].operation.endsWith('By')) return this.#sameAs(index, simpler);
    // Lemmas on a right shift speak of the power too.
    const power = this.#products.power(forms.bit(b));
    if (shift === 'shl')
      return forms.setForm(index, this.#products.times(forms.form(a), LinearForm.of(power)));
    const shifted = (f: Bdd): Bdd => this.#moves.shiftedRight(f, forms.bit(b));
    if (shift === 'lshr') return shifted(forms.bit(a));
    const { kernel } = atoms;
    return kernel.or(
      shifted(forms.bit(a)),
      kernel.and(atoms.condition(this.#end('msb', a)), not(shifted(TRUE))),
    );
  }

  #not(holds: number): number {
    const { operation, a } = this.table.terms[holds];
    return operation === 'not' ? a : this.table.not(holds);
  }

  #end(operation: 'msb' | 'lsb', index: number): number {
    const { table } = this;
    const f = this.#forms.bit(index);
    const word = this.#atoms.termOf(holdsAtZero(f) ? not(f) : f);
    const value = table.valueOf(word);
    const width = table.leastOf(COMMON);
    const isKnown = value !== undefined && value >= 0n && (operation === 'lsb' || bitLength(value) < width);
    const isSet = isKnown
      ? table.truth(operation === 'lsb' && value % 2n === 1n)
      : table.make(operation, word);
    return holdsAtZero(f) ? table.not(isSet) : isSet;
  }

  #bool(term: Term, index: number): number {
    const { table } = this;
    const { operation, a, b, c, value } = term;
    const [p, q, r] = [a, b, c].map((operand) => this.#bools.get(operand) as number);
    switch (operation) {
      case 'input':
        return index;
      case 'constant':
        return table.truth(value !== 0n);
      case 'not':
        return this.#not(p);
      case 'and':
        return p === this.#not(q) ? table.truth(false) : both(table, p, q);
      case 'or':
        return p === this.#not(q) ? table.truth(true) : either(table, p, q);
      case 'xor':
        if (p === q || p === this.#not(q)) return table.truth(p !== q);
        return table.binary('xor', p, q);
      case 'mux':
        return choose(table, p, q, r);
      case 'msb':
      case 'lsb':
        return this.#end(operation, a);
      case 'eq':
        return this.#isZero(this.#forms.difference(a, b));
      case 'ult':
      case 'slt':
      case 'ugt':
      case 'sgt': {
        const [low, high] = (operation[1] === 'l' ? [a, b] : [b, a]).map((side) => this.#word(side));
        if (low === high || (operation[0] === 'u' && table.valueOf(high) === 0n)) return table.truth(false);
        return table.make(operation[0] === 'u' ? 'ult' : 'slt', low, high);
      }
      case 'umulo':
      case 'smulo': {
        const [x, y] = [this.#word(a), this.#word(b)].sort((first, second) => first - second);
        const linear =
          overflowByConstant(table, operation, x, y) ?? overflowByConstant(table, operation, y, x);
        return linear === undefined ? this.#atoms.apply(operation, x, y) : this.of(linear);
      }
      case 'widthAtMost':
        return widthAtMost(
          table,
          this.#atoms.termWidth,
          value,
          b === NO_TERM ? undefined : this.#atoms.termWidth,
        );
      case 'remainderAtMost':
        if (this.#atoms.width === Infinity) return index;
        return table.truth(BigInt(this.#atoms.width) % table.terms[a].value <= value);
      default:
        throw new BeyondError(term.name, term.at);
    }
  }

  #isZero(difference: LinearForm): number {
    const { table } = this;
    const atoms = this.#atoms;
    const unfolded = atoms.unfold(difference);
    const expanded = atoms.expand(unfolded);
    const polynomial = this.#products.polynomialOf(expanded);
    const zeros = lowZerosOf(polynomial);
    if (zeros >= atoms.width) return table.truth(true);
    const isNarrow = widthAtMost(table, atoms.termWidth, BigInt(zeros));
    if (expanded.weights.size === 0) return isNarrow;

    const form = expanded.weights.size <= unfolded.weights.size ? expanded : unfolded;
    const sign = inOrder(form)[0][1] < 0n ? -1n : 1n;
    // At one width, a multiple of 2^k is 0 just when the low bits of the rest are.
    const twos =
      atoms.width === Infinity
        ? 0n
        : BigInt(twosIn([...form.weights.values()].reduce((any, weight) => any | weight, form.offset)));
    const sides = [new LinearForm(), LinearForm.of(TRUE, (-sign * form.offset) >> twos)];
    for (const [f, weight] of form.weights)
      sides[sign * weight > 0n ? 0 : 1].add(f, (weight < 0n ? -weight : weight) >> twos);
    const low = (word: number): number =>
      twos === 0n
        ? word
        : table.binary('and', word, atoms.constant((1n << (BigInt(atoms.width) - twos)) - 1n));
    const areEqual = table.make('eq', low(atoms.termOfForm(sides[0])), low(atoms.termOfForm(sides[1])));
    return polynomial.degree() > 1 ? either(table, isNarrow, areEqual) : areEqual;
  }
}
