// Whether the assumptions of a circuit allow runs of every length.
import type { Circuit } from '../../circuits/circuit.js';
import { cyclesWithNoRun } from '../../circuits/endless.js';
import { afterReset } from '../../circuits/timing.js';
import { BudgetError } from '../../kernel/budget-error.js';
import type { Budget } from '../budget.js';
import { inShares, type Method, schedule, type Table } from '../schedule.js';
import { holdingCycles } from './methods.js';
import { Question } from './question.js';

/** The property is always false, so it holds in just those cycles that no run comes to. */
function bySearch(question: Question): Method<number | undefined> {
  const method = holdingCycles(question);
  return (steps) => {
    const holds = method(steps);
    if (typeof holds !== 'object') return holds;
    return holds.cycle === '1' ? holds.prefix.length + 1 : undefined;
  };
}

const RUNS: Table<Question, number | undefined> = [
  {
    name: 'unrolling',
    share: 4,
    start: ({ budget, view }) => budget.pausable((kernel) => cyclesWithNoRun(kernel, view, budget.poll)),
  },
  { name: 'search', share: 1, start: bySearch },
];

/** The answer, or the time that a try had, and that was not enough. */
type Vacuity = { readonly cycles: number | undefined } | { readonly error: BudgetError; readonly ms: number };

/** The properties of one circuit share its assumptions, so they share the answer, for each choice of resets. */
const vacuities = new WeakMap<Circuit, Map<string, Vacuity>>();

export function vacuity(circuit: Circuit, resets: readonly number[], budget: Budget): number | undefined {
  if (circuit.constraints.length === 0) return undefined;
  const known = vacuities.get(circuit) ?? new Map<string, Vacuity>();
  vacuities.set(circuit, known);
  const before = known.get(resets.join());
  if (before && 'cycles' in before) return before.cycles;
  const ms = budget.msLeft();
  if (before && ms < 2 * before.ms) throw before.error;
  try {
    const cycles = inShares(
      schedule(RUNS, new Question({ ...afterReset({ circuit, bad: 1 }, resets), bad: 1 }, budget)),
    );
    known.set(resets.join(), { cycles });
    return cycles;
  } catch (error) {
    if (error instanceof BudgetError) known.set(resets.join(), { error, ms });
    throw error;
  }
}
