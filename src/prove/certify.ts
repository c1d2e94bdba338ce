// The certificate of one claim. Each induction that succeeds adds itself, and trouble here never costs the verdict.
import { LimitError } from '../basics/limits.js';
import { type Certificate, Draft } from '../certificates/draft.js';
import { BudgetError } from '../kernel/budget-error.js';
import type { Proved } from './result.js';

export class Certifier {
  /** The draft, or what spoilt it. */
  #state: Draft | BudgetError | LimitError;
  /** It is linear, so it has a certificate even if no search was needed. */
  isLinear = false;
  /** The draft has the proof of an earlier question, which a later one only adds to. */
  isKept = false;
  /** While this holds, what succeeds may be no part of the proof, and is left out. */
  isDeaf = false;
  /** Why there is no certificate if no induction has added itself. */
  whyNone = 'the normal form and the lemmas leave nothing for an induction';

  constructor(private readonly poll: () => void) {
    this.#state = new Draft(poll);
  }

  get error(): BudgetError | LimitError | undefined {
    return this.#state instanceof Draft ? undefined : this.#state;
  }

  /** Whether the model has no logic left that could fail. */
  get isVacuous(): boolean {
    return this.#state instanceof Draft && !this.#state.given && this.#state.bad === 0;
  }

  add(write: (draft: Draft) => void): void {
    try {
      if (this.#state instanceof Draft && !this.isDeaf) write(this.#state);
    } catch (error) {
      if (!(error instanceof BudgetError || error instanceof LimitError)) throw error;
      this.#state = error;
    }
  }

  /** For an induction that proves the whole claim. */
  replace(write: (draft: Draft) => void): void {
    if (this.isKept) return this.add(write);
    const before = this.#state;
    this.#state = new Draft(this.poll);
    this.add(write);
    if (this.error) this.#state = before;
  }

  /** The certificate, or why there is none. */
  finish(
    { width }: Pick<Proved, 'width'>,
    reasonFor: (error: BudgetError) => string,
  ): { certificate: Certificate } | { uncertified: string } {
    if (width !== undefined) return { uncertified: 'a proof at a fixed width is no induction' };
    let certificate: Certificate | undefined;
    this.add((draft) => {
      if (this.isLinear || (draft.inductions > 0 && !this.isVacuous)) certificate = draft.finish();
    });
    const { error } = this;
    if (error) return { uncertified: error instanceof BudgetError ? reasonFor(error) : error.message };
    return certificate ? { certificate } : { uncertified: this.whyNone };
  }
}
