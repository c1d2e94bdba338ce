// An assertion of a circuit as a claim about words: that it holds in one cycle from any state. That is more than
// the assertion says, so only a proof counts.
import type { CircuitProblem } from '../../formats/task.js';
import { BudgetError } from '../../kernel/budget-error.js';
import { type Claim, isQuadratic, type Term } from '../../words/terms/terms.js';
import { bitsOf } from '../../words/terms/widths.js';
import type { Budget } from '../budget.js';
import { attempt, GIVEN_UP, type Method, NOT_YET } from '../schedule.js';
import type { FixedMethod } from './fixed.js';
import { methodAtSizes } from './methods.js';

/** Of the time that is left. Most assertions about control hold only of the states that a run has. */
const TIME_SHARE = { datapath: 1 / 4, control: 1 / 32 };

const WIDE = 32;

const isHardAsGates = ({ operation, width }: Term): boolean =>
  isQuadratic(operation) || (operation.endsWith('By') && bitsOf(width, 1) >= WIDE);

export class AnyState {
  /** Undefined while that is open. */
  holds: boolean | undefined;
  #posed: { readonly claim: Claim | undefined } | undefined;

  constructor(
    private readonly asWords: CircuitProblem['asWords'],
    private readonly budget: Budget,
  ) {}

  get #claim(): Claim | undefined {
    return (this.#posed ??= { claim: this.asWords?.() }).claim;
  }

  /** Whether it has folded to a constant, or is hard as gates even where it is easy as words. */
  get isPromising(): boolean {
    const terms = this.#claim?.terms ?? [];
    return terms.length === 1 || terms.some(isHardAsGates);
  }

  method(): Method<undefined> {
    const { budget } = this;
    const claim = this.holds === undefined ? this.#claim : undefined;
    if (!claim) return () => (this.holds ? undefined : GIVEN_UP);
    const aside = budget.aside();
    let method: FixedMethod | undefined;
    let ms = TIME_SHARE[claim.terms.some(isHardAsGates) ? 'datapath' : 'control'] * budget.msLeft();
    return (steps) => {
      const start = performance.now();
      try {
        const answer = budget.lend(aside, ms, () =>
          attempt(() => (method ??= methodAtSizes(claim, 1, aside))(steps)),
        );
        if (answer !== NOT_YET) this.holds = answer === undefined;
      } catch (error) {
        if (!(error instanceof BudgetError)) throw error;
        // A method that time has cut short cannot go on.
        return GIVEN_UP;
      }
      ms -= performance.now() - start;
      if (this.holds === undefined) return NOT_YET;
      return this.holds ? undefined : GIVEN_UP;
    };
  }
}
