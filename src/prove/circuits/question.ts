// What the methods for one property of a circuit share.
import { addCircuit, type Invariant } from '../../certificates/circuits.js';
import type { Depth } from '../../circuits/bounded.js';
import { countNodes, type Safety, type Stimulus } from '../../circuits/circuit.js';
import { equalSignals } from '../../circuits/equal-signals.js';
import { withFewOnes } from '../../circuits/few-ones.js';
import { asRunOfWhole, mergedView, type View, viewOf } from '../../circuits/view.js';
import type { Pausable } from '../../core/pausable.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { Budget } from '../budget.js';
import type { Certifier } from '../certify.js';
import type { Start } from '../paused-searches.js';
import { GIVEN_UP, type Method, NOT_YET } from '../schedule.js';
import type { ProvedSoFar } from './proved-so-far.js';

/** Gives a failing run, or undefined if there is none. */
export type RunMethod = Method<Stimulus | undefined>;

/** Its run is one of the view. */
type Search = (kernel: Kernel, view: View) => Pausable<Stimulus | undefined | typeof GIVEN_UP>;

/** The searches start again on a merged circuit only if it is at most this part of the one that they have. */
const WORTH_RESTARTING = 0.9;

interface Asked {
  /** Present if a proof should have a certificate. */
  readonly certifier?: Certifier | undefined;
  /** The cycle in which a run must fail. Without one, the shortest is wanted. */
  readonly cycle?: number | undefined;
  readonly provedSoFar?: ProvedSoFar;
}

export class Question implements Depth {
  safeCycles = 0;
  /** How far the BDDs and the k-induction have come. These only guide the shares. */
  searchedCycles = 0;
  k = 0;
  readonly cycle: number | undefined;
  readonly provedSoFar: ProvedSoFar;
  readonly #certifier: Certifier | undefined;
  #view: View | undefined;

  constructor(
    readonly safety: Safety,
    readonly budget: Budget,
    { certifier, cycle, provedSoFar }: Asked = {},
  ) {
    this.#certifier = certifier;
    this.cycle = cycle;
    // A certificate has the whole of its proof.
    this.provedSoFar = provedSoFar && !certifier ? provedSoFar : { places: new Set(), own: -1 };
  }

  get hasOthers(): boolean {
    return (this.safety.others?.length ?? 0) > 1;
  }

  /** The smallest so far. */
  get view(): View {
    return (this.#view ??= viewOf(this.safety));
  }

  /** It decides nothing itself, unless the property is equal to a constant. */
  byMerging(): RunMethod {
    const { view, budget } = this;
    const method = budget.pausable((kernel) => equalSignals(kernel, view.circuit));
    return (steps) => {
      const leaders = method(steps);
      if (leaders === NOT_YET || leaders === GIVEN_UP) return leaders;
      const merged = mergedView(view, leaders, budget.poll);
      if (countNodes(merged.circuit) <= WORTH_RESTARTING * countNodes(view.circuit)) this.#view = merged;
      return merged.bad === 0 ? this.proved(merged, () => 1) : GIVEN_UP;
    };
  }

  /** A search as a method, which moves to a smaller view once there is one. */
  by(search: Search, viewNow = (): View => this.view): RunMethod {
    let open:
      { readonly view: View; readonly start: Start<Stimulus | undefined | typeof GIVEN_UP> } | undefined;
    // Sifting and setting up cannot stop half way. What they take beyond a turn comes off the next ones.
    let credit = 0;
    return (steps) => {
      if ((credit += steps) <= 0) return NOT_YET;
      const [view, before] = [viewNow(), this.budget.work];
      if (open?.view !== view) {
        if (open) this.budget.abandon(open.start);
        open = { view, start: (kernel) => search(kernel, view) };
      }
      const run = this.budget.pausable(open.start)(credit);
      credit = Math.min(0, credit + before - this.budget.work);
      return typeof run === 'object' ? asRunOfWhole(view, withFewOnes(view, run)) : run;
    };
  }

  /** Gives the answer that no run fails. */
  proved(view: View, invariant: Invariant, k?: number): undefined {
    const { places, own } = this.provedSoFar;
    if (own >= 0) places.add(own);
    this.#certifier?.add((draft) => addCircuit(draft, view, invariant, k));
    return undefined;
  }
}
