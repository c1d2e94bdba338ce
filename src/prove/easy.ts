// Most identities cancel in the normal form. The kernel takes a run of those at once, and none becomes a task.
import { LIMITS } from '../basics/limits.js';
import { isPlainName, Sheet, type Sides } from '../formats/pairs/sheet.js';
import type { Task } from '../formats/task.js';
import { BudgetError } from '../kernel/budget-error.js';
import { takeNamesFrom } from '../kernel/engines.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Options } from '../options/options.js';
import { clearTerms } from '../words/normal-form/encoding.js';
import { Budget } from './budget.js';
import type { Proved, Result } from './result.js';

/** A pair gets this many steps, and a call of the kernel ends once it has made as many. That is some 20 ms. */
const STEPS = 1_000_000;

/** Claims that are proved, and whose results differ in their lines alone. */
export class EasyRun {
  constructor(
    readonly lines: readonly number[],
    private readonly options: Options,
    /** The mean, as no clock is read between two claims. */
    readonly msEach: number,
  ) {}

  resultAt(line: number): Result & Proved {
    const { file, width } = this.options;
    const ms = Math.round(1000 * this.msEach) / 1000;
    const result: Result =
      file === undefined ? { line, verdict: 'proved', ms } : { file, line, verdict: 'proved', ms };
    return width === undefined ? result : { ...result, width };
  }
}

/** By turns, how many of the pairs cancel and how many must become tasks. That is one pair at least. */
function runsOf(kernel: Kernel, { text, offsets }: Sides, width = 0): number[] {
  try {
    clearTerms(kernel);
    kernel.setWidth(width);
    kernel.setText(text);
    takeNamesFrom((start, end) => isPlainName(text.slice(start, end)));
    kernel.settlePairs(offsets, LIMITS.nesting.most, STEPS);
  } catch (error) {
    if (!(error instanceof BudgetError)) throw error;
  }
  const runs = kernel.settledRuns();
  return runs.length > 0 ? runs : [0, 1];
}

/** The claims of a range in their order, each as a task or within a run. */
export function* withEasyRuns(
  tasks: Sheet | readonly Task[],
  options: Options,
  from = 0,
  to = tasks.length,
): Generator<Task | EasyRun, void> {
  const { width, widths, reset, certificate, every } = options;
  if (!(tasks instanceof Sheet) || widths || reset || certificate || every) {
    for (let next = from; next < to; next++) yield tasks.at(next) as Task;
    return;
  }
  for (let next = from; next < to;) {
    const start = performance.now();
    const sides = tasks.sides(next, to);
    const runs = new Budget(options, start).withKernel((kernel) => runsOf(kernel, sides, width));
    const msEach = (performance.now() - start) / runs.reduce((a, b) => a + b);
    for (let i = 0; i < runs.length; i += 2) {
      const end = next + runs[i];
      if (end > next) {
        sides.tellOf(next, end);
        yield new EasyRun(tasks.lines.slice(next, end), options, msEach);
      }
      for (next = end; next < end + runs[i + 1]; next++) yield tasks.at(next);
    }
  }
}
