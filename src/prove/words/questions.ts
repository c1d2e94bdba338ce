// A claim about words, and the further questions that its reader asks once it has a verdict.
import type { Notify, WordProblem } from '../../formats/task.js';
import type { Options } from '../../options/options.js';
import type { Budget } from '../budget.js';
import { besides } from '../decider.js';
import type { Outcome } from '../result.js';
import { decideWords } from './decider.js';

/** The questions share one budget. One that stays open leaves the verdict before it as it is. */
export function answerWords(problem: WordProblem, budget: Budget, options: Options, notify: Notify): Outcome {
  const ask = (next: WordProblem | undefined): Outcome | undefined =>
    next && answerWords(next, budget, options, notify);
  const outcome = decideWords(problem, budget, options, notify);
  if (outcome.verdict === 'refuted') {
    const weaker = problem.weaker?.(outcome.counterexample);
    if (!weaker) return outcome;
    const better = besides(budget, () => ask(weaker.problem));
    return better?.verdict === 'refuted' ? better : { ...outcome, ...weaker.otherwise(better !== undefined) };
  }
  const vacuity = problem.vacuity?.();
  if (vacuity) {
    const nothingLeft = besides(budget, () => ask(vacuity.problem));
    if (nothingLeft?.verdict === 'proved') throw vacuity.error;
    if (!nothingLeft)
      notify('whether a proved claim leaves any input to check is not known within the budget');
  }
  const { assumes = [] } = problem;
  return (
    besides(budget, () => ask(problem.stronger?.())) ??
    (assumes.length > 0 ? Object.assign(outcome, { assumes }) : outcome)
  );
}
