// One claim's time and memory, and the kernel that is reused from claim to claim.
import { BudgetError } from '../kernel/budget-error.js';
import { createKernel, type EngineName } from '../kernel/engines.js';
import type { Kernel } from '../kernel/kernel.js';
import { bytesAllowed, DEFAULT_MEMORY, DEFAULT_TIMEOUT, type Options } from '../options/options.js';

/** Wasm memory never shrinks, so a kernel that has grown past this is let go. */
const WORTH_KEEPING_BYTES = 2 ** 26;

const idleKernels = new Map<EngineName | undefined, Kernel>();

export class Budget {
  /** The error that cut the claim's answer short, if one did. */
  spent: BudgetError | undefined;
  readonly #deadline: number;
  readonly #bytes: number;

  constructor(
    private readonly options: Options,
    start: number,
  ) {
    this.#deadline = start + (options.timeout ?? DEFAULT_TIMEOUT) * 1000;
    this.#bytes = bytesAllowed(options.memory);
  }

  /** Runs `work` on an empty kernel that keeps to this budget, and to a share of `steps`. */
  withKernel<Answer>(work: (kernel: Kernel) => Answer, steps = Infinity): Answer {
    const { engine } = this.options;
    let kernel = idleKernels.get(engine);
    if (!kernel) idleKernels.set(engine, (kernel = createKernel(engine)));
    this.restart(kernel);
    if (steps < Infinity) kernel.limitShare(steps);
    try {
      return work(kernel);
    } finally {
      if (kernel.usedBytes() > WORTH_KEEPING_BYTES) idleKernels.delete(engine);
    }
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
