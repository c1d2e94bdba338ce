// A linear form, as assembly/words/forms.ts describes it, for the polynomials to compute with.
import { type Bdd, FALSE, holdsAtZero, not } from '../../kernel/kernel.js';

export class LinearForm {
  /** No key holds at zero, and no weight is 0. */
  readonly weights = new Map<Bdd, bigint>();
  /** The weight on TRUE, which is also V where every atom is 0. */
  offset = 0n;

  static of(f: Bdd, weight = 1n): LinearForm {
    const form = new LinearForm();
    form.add(f, weight);
    return form;
  }

  add(f: Bdd, weight: bigint): void {
    if (holdsAtZero(f)) {
      this.offset += weight;
      f = not(f);
      weight = -weight;
    }
    if (f === FALSE) return;
    const before = this.weights.get(f);
    const total = before === undefined ? weight : before + weight;
    if (total === 0n) this.weights.delete(f);
    else this.weights.set(f, total);
  }

  addAll(other: LinearForm, factor: bigint): void {
    this.offset += other.offset * factor;
    for (const [f, weight] of other.weights) this.add(f, weight * factor);
  }

  times(factor: bigint): LinearForm {
    const form = new LinearForm();
    form.addAll(this, factor);
    return form;
  }

  /** The form of the word with every bit inverted. */
  complement(): LinearForm {
    const form = this.times(-1n);
    form.offset += 1n;
    return form;
  }
}
