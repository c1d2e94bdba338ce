// A bitwise function is, in one way only, an integer sum of conjunctions of its atoms: x | y is x + y - (x & y).
import { type Bdd, FALSE, type Kernel, TRUE, type Variable } from '../../kernel/kernel.js';
import { lowestNodesFirst } from '../../kernel/nodes.js';
import { LinearForm } from './linear-form.js';

/** A function with more than this stays whole, as if it were an atom. */
const MOST_CONJUNCTIONS = 128;

export class Conjunctions {
  readonly #sums = new Map<Bdd, LinearForm | undefined>();
  readonly #atoms = new Map<Bdd, readonly Variable[]>([[TRUE, []]]);

  constructor(private readonly kernel: Kernel) {
    for (const f of [FALSE, TRUE]) this.#sums.set(f, LinearForm.of(f));
  }

  /** The atoms of a key of `expand`. Undefined for a function that stayed whole. */
  atomsOf(conjunction: Bdd): readonly Variable[] | undefined {
    return this.#atoms.get(conjunction);
  }

  of(atoms: readonly Variable[]): Bdd {
    const { kernel } = this;
    const conjunction = atoms.reduce((all, atom) => kernel.and(all, kernel.literal(atom)), TRUE);
    this.#atoms.set(conjunction, atoms);
    return conjunction;
  }

  /** The same sum, with conjunctions for keys. */
  expand(form: LinearForm): LinearForm {
    const expanded = LinearForm.of(TRUE, form.offset);
    for (const [f, weight] of form.weights) expanded.addAll(this.#sumOf(f) ?? LinearForm.of(f), weight);
    return expanded;
  }

  /** f = low + atom · (high - low). */
  #sumOf(root: Bdd): LinearForm | undefined {
    const { kernel } = this;
    const sums = this.#sums;
    if (sums.has(root)) return sums.get(root);
    for (const [f, { variable, low, high }] of lowestNodesFirst(kernel, root)) {
      if (sums.has(f)) continue;
      const [without, within] = [sums.get(low), sums.get(high)];
      if (!without || !within) {
        sums.set(f, undefined);
        continue;
      }
      const [slope, sum, literal] = [within.times(1n), without.times(1n), kernel.literal(variable)];
      slope.addAll(without, -1n);
      for (const [rest, weight] of [[TRUE, slope.offset] as const, ...slope.weights]) {
        const conjunction = kernel.and(literal, rest);
        if (!this.#atoms.has(conjunction))
          this.#atoms.set(conjunction, [...(this.atomsOf(rest) ?? []), variable]);
        sum.add(conjunction, weight);
      }
      sums.set(f, sum.weights.size > MOST_CONJUNCTIONS ? undefined : sum);
    }
    return sums.get(root);
  }
}
