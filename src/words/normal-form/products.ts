// Products of linear forms. Each monomial of a higher degree is an atom, so a polynomial is a linear form again,
// and products that are equal as polynomials are equal as forms.
import { type Bdd, TRUE, type Variable } from '../../kernel/kernel.js';
import { LinearForm } from './linear-form.js';
import { degreeOf, keyOf, type Monomial, ONE, Polynomial } from './polynomial.js';
import type { TermAtoms } from './term-atoms.js';

/** Sums within conditions or shifts within sums are followed this far. */
const MOST_DEPTH = 40;
/** Up to this degree, lemmas may split a monomial at each factor. */
const SPLIT_DEGREE = 4;

export class Products {
  readonly #bits = new Map<string, Bdd>();
  readonly #polynomials = new Map<Bdd, Polynomial>();
  readonly #monomials = new Map<Bdd, Monomial>();
  #depth = 0;

  constructor(private readonly atoms: TermAtoms) {}

  times(a: LinearForm, b: LinearForm): LinearForm {
    const { atoms } = this;
    const product = this.polynomialOf(a).times(this.polynomialOf(b), atoms.kernel);
    const whole = (): Monomial => ({
      ...ONE,
      factors: [atoms.bitOf(a), atoms.bitOf(b)].sort((x, y) => x - y),
    });
    const result = this.#formOf(product ?? Polynomial.of(whole()));
    atoms.applications.push(() => ({
      operation: 'mul',
      a: atoms.wordOf(a),
      b: atoms.wordOf(b),
      result: atoms.wordOf(result),
    }));
    return result;
  }

  /** The bit of `1 << amount`. */
  power(amount: Bdd): Bdd {
    return this.#bitOf({ ...ONE, shifts: [amount] });
  }

  /** The word that gives an atom when it is shifted left by `amount`, if the atom was made so. */
  unshifted(atom: Bdd, amount: Bdd): Bdd | undefined {
    const monomial = this.#monomials.get(atom);
    const place = monomial?.shifts.indexOf(amount) ?? -1;
    if (!monomial || place < 0) return undefined;
    return this.atoms.bitOf(
      this.#formOf(Polynomial.of({ ...monomial, shifts: monomial.shifts.toSpliced(place, 1) })),
    );
  }

  polynomialOf(form: LinearForm): Polynomial {
    const { weights, offset } = this.atoms.expand(this.atoms.unfold(form));
    const polynomial = Polynomial.of(ONE, -offset);
    for (const [conjunction, weight] of weights) {
      let known = this.#polynomials.get(conjunction);
      if (!known) this.#polynomials.set(conjunction, (known = this.#ofConjunction(conjunction)));
      polynomial.addAll(known, weight);
    }
    return polynomial;
  }

  #deeper<Answer>(work: () => Answer): Answer | undefined {
    if (this.#depth === MOST_DEPTH) return undefined;
    this.#depth++;
    const answer = work();
    this.#depth--;
    return answer;
  }

  /** A condition is all ones or 0, so to mask by it is to multiply by 1 or 0. */
  #ofConjunction(conjunction: Bdd): Polynomial {
    const { atoms } = this;
    const { conjunctions, kernel } = atoms;
    const asFactor = Polynomial.of({ ...ONE, factors: [conjunction] });
    const members = conjunctions.atomsOf(conjunction);
    if (!members) return asFactor;
    const valueOf = (atom: Variable): bigint | undefined =>
      atoms.table.valueOf(atoms.termOf(kernel.literal(atom)));
    const conditions = members.filter((atom) => atoms.isCondition(atom));
    const masks = members.filter((atom) => valueOf(atom) !== undefined);
    const rest = members.filter((atom) => !conditions.includes(atom) && !masks.includes(atom));
    const mask = masks.reduce((all, atom) => all & (valueOf(atom) as bigint), -1n);
    let inner: LinearForm | undefined;
    if (conditions.length > 0 || masks.length > 1)
      inner = LinearForm.of(kernel.and(conjunctions.of(rest), atoms.mask(mask)));
    else if (members.length === 1) inner = atoms.formOf(members[0]);
    const guard = Polynomial.of({ ...ONE, guard: conjunctions.of(conditions) });
    return (inner && this.#deeper(() => this.polynomialOf(inner).times(guard, kernel))) ?? asFactor;
  }

  #formOf(polynomial: Polynomial): LinearForm {
    const { kernel } = this.atoms;
    const form = new LinearForm();
    for (const [monomial, exact] of polynomial.terms.values()) {
      const coefficient = this.atoms.reduce(exact);
      if (coefficient === 0n) continue;
      if (degreeOf(monomial) === 0) form.add(monomial.guard, -coefficient);
      else form.add(kernel.and(monomial.guard, this.#bitOf({ ...monomial, guard: TRUE })), coefficient);
    }
    return form;
  }

  #bitOf(monomial: Monomial): Bdd {
    const { factors, shifts } = monomial;
    if (factors.length === 1 && shifts.length === 0) return factors[0];
    const key = keyOf(monomial);
    let bit = this.#bits.get(key);
    if (bit === undefined) {
      this.#bits.set(key, (bit = this.#shiftedConjunction(monomial) ?? this.#atomFor(monomial)));
      this.#monomials.set(bit, monomial);
      if (!this.#polynomials.has(bit)) this.#polynomials.set(bit, Polynomial.of(monomial));
    }
    return bit;
  }

  /** (x & y) << s is x << s & y << s. */
  #shiftedConjunction({ factors, shifts }: Monomial): Bdd | undefined {
    const { atoms } = this;
    const { kernel } = atoms;
    const members = factors.length === 1 ? atoms.conjunctions.atomsOf(factors[0]) : undefined;
    if (!members || members.length < 2) return undefined;
    return this.#deeper(() => {
      const scale = Polynomial.of({ ...ONE, shifts });
      let all = TRUE;
      for (const member of members) {
        const shifted = this.polynomialOf(LinearForm.of(kernel.literal(member))).times(scale, kernel);
        if (!shifted) return undefined;
        all = kernel.and(all, atoms.bitOf(this.#formOf(shifted)));
      }
      return all;
    });
  }

  #atomFor(monomial: Monomial): Bdd {
    const { atoms } = this;
    const { factors, shifts } = monomial;
    const degree = degreeOf(monomial);
    if (degree === 1)
      return atoms.atom(atoms.apply('shlBy', atoms.constant(1n), atoms.termOf(shifts[0]))).literal;
    const split = (i: number): [number, number] => {
      const j = i - factors.length;
      const rest = j < 0 ? { factors: factors.toSpliced(i, 1) } : { shifts: shifts.toSpliced(j, 1) };
      return [
        atoms.termOf(this.#bitOf({ ...monomial, ...rest })),
        atoms.termOf(j < 0 ? factors[i] : this.power(shifts[j])),
      ];
    };
    const result = atoms.apply('mul', ...split(degree - 1));
    for (let i = 0; degree > 2 && degree <= SPLIT_DEGREE && i < degree - 1; i++) {
      atoms.applications.push(() => {
        const [a, b] = split(i);
        return { operation: 'mul', a, b, result };
      });
    }
    return atoms.atom(result).literal;
  }
}
