// The normal form of a claim of one width, and then rounds of the linear engine and the lemmas.
import { Abstraction } from '../../lemmas/abstraction.js';
import { allLemmas } from '../../lemmas/lemma.js';
import { NormalForm, type Scope } from '../../words/normal-form/normal-form.js';
import { BeyondError, type Claim } from '../../words/terms/terms.js';
import { isNarrowerThanAssumed } from '../../words/terms/width-conditions.js';
import { COMMON } from '../../words/terms/widths.js';
import type { Budget } from '../budget.js';
import { attempt, type Method, NOT_YET } from '../schedule.js';
import type { Failure } from './induction.js';

/** The search of a linear claim: at every width it gives the least failure. */
export type Search = (linear: Claim) => Method<Failure | undefined>;

/** A counterexample to the linear claim. One that is not real has no lemma against it. */
export type Finding = (Failure & { readonly isReal: boolean }) | undefined;

const STEPS_PER_TERM = 4;

export class Refinement {
  /** The claim holds at the widths of its scope that are below this. */
  holdsBelow = 0;
  readonly #isTrue: boolean;
  readonly #abstraction: Abstraction;
  #search: Method<Failure | undefined> | undefined;

  constructor(
    private readonly claim: Claim,
    private readonly scope: Scope,
    private readonly budget: Budget,
    private readonly search: Search,
  ) {
    const form = new NormalForm(budget.workspace(), claim, scope);
    const { table } = form;
    const normal = attempt(() => form.of(claim.root));
    if (typeof normal === 'symbol') throw new BeyondError('the claim has no normal form of a fair size');
    this.#isTrue = table.valueOf(normal) === -1n;
    const { operation, a } = table.terms[normal];
    if (operation === 'or' && table.terms[a].operation === 'widthAtMost')
      this.holdsBelow = Number(table.terms[a].value) + 1;
    const root =
      scope.isFixed || scope.least === 1
        ? normal
        : table.binary('or', isNarrowerThanAssumed(table, COMMON), normal);
    this.#abstraction = new Abstraction(form, root, (terms) => budget.spend(STEPS_PER_TERM * terms));
  }

  /** Without `refines`, the first counterexample ends it. */
  run(steps: number, refines = true): Finding | typeof NOT_YET {
    const { claim, budget } = this;
    if (this.#isTrue) return undefined;
    for (const end = budget.work + steps; budget.work < end;) {
      const failure = (this.#search ??= this.search(this.#abstraction.linearClaim()))(steps);
      if (typeof failure === 'symbol') return NOT_YET;
      if (!failure) return undefined;
      this.#search = undefined;
      const { bits, inputs } = failure;
      if (!this.scope.isFixed) this.holdsBelow = Math.max(this.holdsBelow, bits);
      const isReal = this.#abstraction.failsOn(bits, inputs, claim.root);
      // The normal form gets a fresh share for the lemmas of this round.
      budget.workspace();
      if (isReal || !refines || !this.#abstraction.refine(bits, inputs, allLemmas(budget.options.engine)))
        return { ...failure, isReal };
    }
    return NOT_YET;
  }
}
