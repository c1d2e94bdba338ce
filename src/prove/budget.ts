// One claim's time and memory, and the kernel that is reused from claim to claim.
import { InterleavedOrder } from '../core/variable-order.js';
import { BudgetError } from '../kernel/budget-error.js';
import { createKernel, type EngineName, idleKernel, release, withhold } from '../kernel/engines.js';
import type { Kernel } from '../kernel/kernel.js';
import { bytesAllowed, DEFAULT_MEMORY, DEFAULT_TIMEOUT, type Options } from '../options/options.js';
import { clearTerms } from '../words/normal-form/encoding.js';
import type { Workspace } from '../words/normal-form/term-atoms.js';
import { Certifier } from './certify.js';
import { type Paused, PausedSearches, type Start } from './paused-searches.js';
import type { Racer } from './racer.js';
import { type Method, NOT_YET } from './schedule.js';

/** Kernels for normal forms, which must outlast many searches. */
const idleWorkspaces = new Map<EngineName | undefined, Kernel>();

/** A normal form cannot go on after a spent share, so it gets one long one. */
const WORKSPACE_STEPS = 4_000_000;
const WORKSPACE_BYTES = 2 ** 25;

/** A shorter search starts again, which costs less than a second kernel. */
const WORTH_PAUSING_STEPS = 50_000;
/** The part of the memory that paused searches may keep while another runs. */
const PAUSED_MEMORY = 1 / 4;

export class Budget {
  /** The error that cut the claim's answer short, if one did. */
  spent: BudgetError | undefined;
  /** The steps that the claim's methods have made, in the kernel or outside it. */
  work = 0;
  /** What is known of the widths so far, in case there is no verdict. */
  readonly known: { leastWidth?: number; holdsUpTo?: number; failsAt?: number } = {};
  /** Present if a certificate is wanted. */
  readonly certifier: Certifier | undefined;
  #workspace: Workspace | undefined;
  #paused: PausedSearches | undefined;
  #isAside = false;
  #deadline: number;
  readonly #bytes: number;

  constructor(
    readonly options: Options,
    start: number,
    /** Absent where tables are to be taken as if there were no race. */
    public racer?: Racer,
  ) {
    this.#deadline = start + (options.timeout ?? DEFAULT_TIMEOUT) * 1000;
    this.#bytes = bytesAllowed(options.memory);
    this.certifier = options.certificate ? new Certifier(this.poll) : undefined;
  }

  get side(): number {
    return this.racer?.side ?? 0;
  }

  /** Runs `work` on an empty kernel that keeps to this budget, and to a share of `steps`. */
  withKernel<Answer>(work: (kernel: Kernel) => Answer, steps = Infinity): Answer {
    const { engine } = this.options;
    const kernel = idleKernel(engine);
    this.restart(kernel);
    if (steps < Infinity) kernel.limitShare(steps);
    try {
      return work(kernel);
    } catch (error) {
      if (!this.#makesRoom(error)) throw error;
    } finally {
      this.work += kernel.work();
      if (!this.#paused?.has(kernel)) release(kernel, engine);
    }
    return this.withKernel(work, steps);
  }

  /** A search as a method. Once it is long, it keeps its kernel from turn to turn, and goes on where it stopped. */
  pausable<Answer>(start: Start<Answer>): Method<Answer> {
    return (steps) => {
      const paused = this.#paused?.take(start);
      if (!paused)
        return this.withKernel((kernel) => this.#advance(start, { kernel, search: start(kernel) }), steps);
      const { kernel } = paused;
      const before = kernel.work();
      this.#limit(kernel);
      kernel.limitShare(steps);
      try {
        return this.#advance(start, paused);
      } catch (error) {
        if (!this.#makesRoom(error)) throw error;
        return NOT_YET;
      } finally {
        this.work += kernel.work() - before;
        if (!this.#paused?.has(kernel)) release(kernel, this.options.engine);
      }
    };
  }

  /** Frees the kernel of a search that will get no further turn. */
  abandon(start: Start<unknown>): void {
    const paused = this.#paused?.take(start);
    if (paused) release(paused.kernel, this.options.engine);
  }

  /** The claim has its result, so the kernels of its paused searches may serve the next. */
  close(): void {
    this.#trim(0);
  }

  #trim(bytes: number): void {
    this.#paused?.trim(bytes, (kernel) => release(kernel, this.options.engine));
  }

  #advance<Answer>(start: Start<Answer>, paused: Paused<Answer>): Answer | typeof NOT_YET {
    const next = paused.search.next();
    if (next.done) return next.value;
    if (paused.kernel.work() >= WORTH_PAUSING_STEPS) {
      withhold(paused.kernel, this.options.engine);
      (this.#paused ??= new PausedSearches()).put(start, paused);
    }
    return NOT_YET;
  }

  /** Whether memory ran out while paused searches had some. They then lose it. */
  #makesRoom(error: unknown): boolean {
    if (!(error instanceof BudgetError && error.resource === 'memory' && this.#paused?.bytes)) return false;
    this.#paused = undefined;
    return true;
  }

  /** The one kernel of this claim's normal forms, with a fresh share of steps. */
  workspace(): Workspace {
    if (!this.#workspace) {
      const { engine } = this.options;
      // The claim's own normal forms may be alive in the idle one.
      let kernel = this.#isAside ? createKernel(engine) : idleWorkspaces.get(engine);
      if (!kernel) idleWorkspaces.set(engine, (kernel = createKernel(engine)));
      this.restart(kernel);
      kernel.limitMemory(Math.min(this.#bytes, WORKSPACE_BYTES));
      clearTerms(kernel);
      this.#workspace = { kernel, order: new InterleavedOrder() };
    }
    this.#workspace.kernel.limitShare(WORKSPACE_STEPS);
    return this.#workspace;
  }

  /** Counts work outside the kernel. */
  spend(steps: number): void {
    this.work += steps;
    this.poll();
  }

  /** Empties the kernel. What is left of the time stays as it is. */
  restart(kernel: Kernel): void {
    kernel.reset();
    this.#limit(kernel);
  }

  #limit(kernel: Kernel): void {
    this.#trim(PAUSED_MEMORY * this.#bytes);
    kernel.limitTime(this.#deadline);
    kernel.limitMemory(this.#bytes - (this.#paused?.bytes ?? 0));
  }

  /** A budget for a question on the side, whose inductions stay out of the certificate. `lend` gives it time. */
  aside(): Budget {
    const aside = new Budget({ ...this.options, certificate: false }, -Infinity);
    aside.#isAside = true;
    return aside;
  }

  /** Runs `work`, in which `aside` has at most `ms` of this budget's time. */
  lend<Answer>(aside: Budget, ms: number, work: () => Answer): Answer {
    const before = aside.work;
    aside.#deadline = Math.min(this.#deadline, performance.now() + ms);
    aside.#workspace?.kernel.limitTime(aside.#deadline);
    try {
      return work();
    } finally {
      this.work += aside.work - before;
    }
  }

  msLeft(): number {
    return this.#deadline - performance.now();
  }

  /** For work outside the kernel. */
  readonly poll = (): void => {
    if (performance.now() > this.#deadline) throw new BudgetError('time');
  };

  /** For memory outside the kernel. */
  afford(bytes: number): void {
    if (bytes > this.#bytes) throw new BudgetError('memory');
  }

  reasonFor({ resource }: BudgetError): string {
    const { timeout = DEFAULT_TIMEOUT, memory = DEFAULT_MEMORY } = this.options;
    return resource === 'memory'
      ? `out of memory, with a budget of ${memory} MB`
      : `out of time, with a timeout of ${timeout} s`;
  }
}
