// One claim's time and memory, and the kernel that is reused from claim to claim.
import { InterleavedOrder } from '../core/variable-order.js';
import { BudgetError } from '../kernel/budget-error.js';
import { createKernel, type EngineName, idleKernel, releaseIfLarge } from '../kernel/engines.js';
import type { Kernel } from '../kernel/kernel.js';
import { bytesAllowed, DEFAULT_MEMORY, DEFAULT_TIMEOUT, type Options } from '../options/options.js';
import { clearTerms } from '../words/normal-form/encoding.js';
import type { Workspace } from '../words/normal-form/term-atoms.js';
import { Certifier } from './certify.js';

/** Kernels for normal forms, which must outlast many searches. */
const idleWorkspaces = new Map<EngineName | undefined, Kernel>();

/** A normal form cannot go on after a spent share, so it gets one long one. */
const WORKSPACE_STEPS = 4_000_000;
const WORKSPACE_BYTES = 2 ** 25;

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
  readonly #deadline: number;
  readonly #bytes: number;

  constructor(
    readonly options: Options,
    start: number,
  ) {
    this.#deadline = start + (options.timeout ?? DEFAULT_TIMEOUT) * 1000;
    this.#bytes = bytesAllowed(options.memory);
    this.certifier = options.certificate ? new Certifier(this.poll) : undefined;
  }

  /** Runs `work` on an empty kernel that keeps to this budget, and to a share of `steps`. */
  withKernel<Answer>(work: (kernel: Kernel) => Answer, steps = Infinity): Answer {
    const { engine } = this.options;
    const kernel = idleKernel(engine);
    this.restart(kernel);
    if (steps < Infinity) kernel.limitShare(steps);
    try {
      return work(kernel);
    } finally {
      if (steps < Infinity) this.work += kernel.work();
      releaseIfLarge(kernel, engine);
    }
  }

  /** The one kernel of this claim's normal forms, with a fresh share of steps. */
  workspace(): Workspace {
    if (!this.#workspace) {
      const { engine } = this.options;
      let kernel = idleWorkspaces.get(engine);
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
    kernel.limitTime(this.#deadline);
    kernel.limitMemory(this.#bytes);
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
