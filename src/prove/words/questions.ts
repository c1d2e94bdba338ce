// A claim about words, and the further questions that its reader asks once it has a verdict.
import { type Holds, shortest } from '../../core/single-instances.js';
import type { Notify, WordProblem } from '../../formats/task.js';
import type { Options } from '../../options/options.js';
import { BeyondError } from '../../words/terms/terms.js';
import type { Budget } from '../budget.js';
import { besides } from '../decider.js';
import type { Outcome } from '../result.js';
import { decideWords } from './decider.js';

/** The same widths, but for those below `least`. */
function from(least: number, { prefix, cycle }: Holds): Holds {
  const turn = Math.max(0, least - 1 - prefix.length) % cycle.length;
  return shortest('0'.repeat(least - 1) + prefix.slice(least - 1), cycle.slice(turn) + cycle.slice(0, turn));
}

/** A width that the claim leaves out is never said to hold. */
function decideWithin(problem: WordProblem, budget: Budget, options: Options, notify: Notify): Outcome {
  const { leastWidth = 1, assumes = [] } = problem;
  if (leastWidth > (options.width ?? Infinity))
    throw new BeyondError(`width ${options.width} is left out, as the pair needs ${leastWidth} bits or more`);
  budget.known.leastWidth = leastWidth;
  const outcome = decideWords(problem, budget, options, notify);
  if (leastWidth > 1 && 'holds' in outcome)
    Object.assign(outcome, { holds: from(leastWidth, outcome.holds) });
  return outcome.verdict === 'proved' && assumes.length > 0 ? Object.assign(outcome, { assumes }) : outcome;
}

/** The questions share one budget. One that stays open leaves the verdict before it as it is. */
export function answerWords(problem: WordProblem, budget: Budget, options: Options, notify: Notify): Outcome {
  const ask = (next: WordProblem): Outcome => answerWords(next, budget, options, notify);
  const { stronger } = problem;
  problem.notices?.forEach((notice) => notify(notice));
  const outcome = decideWithin(problem, budget, options, notify);
  if (outcome.verdict === 'refuted') {
    // A width at which this claim holds may still fail the stronger one.
    if (stronger && outcome.holds && !besides(budget, () => !stronger.problem()))
      Reflect.deleteProperty(outcome, 'holds');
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
  if (!stronger) return outcome;
  if (budget.certifier) budget.certifier.isKept = true;
  const answer = besides(budget, () => {
    const next = stronger.problem();
    return next ? ask(next) : outcome;
  });
  return answer ?? Object.assign(outcome, { assumes: [...(problem.assumes ?? []), ...stronger.assumes] });
}
