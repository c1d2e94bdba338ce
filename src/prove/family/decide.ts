// A claim about a family, to its outcome.
import type { FamilyProblem } from '../../formats/family.js';
import type { Notify } from '../../formats/task.js';
import { BudgetError } from '../../kernel/budget-error.js';
import { BeyondError } from '../../words/terms/terms.js';
import type { Budget } from '../budget.js';
import type { Certifier } from '../certify.js';
import { favouring } from '../racer.js';
import type { Outcome } from '../result.js';
import { inShares, schedule } from '../schedule.js';
import { byInductions } from './claims.js';
import { FAMILY_FAVOURITES, FAMILY_METHODS } from './methods.js';
import type { Progress, Run } from './progress.js';
import { Question } from './question.js';

const MOST_LISTED = 8;

function listed(
  { every, limit }: Progress,
  runs: readonly Pick<Run, 'from' | 'to'>[],
  joint: string,
): string {
  const spelt = ({ from, to }: (typeof runs)[number]): string =>
    every.to === undefined && to === limit ? `${from} or more` : from === to ? `${from}` : `${from} to ${to}`;
  return [...runs.slice(0, MOST_LISTED).map(spelt), ...(runs.length > MOST_LISTED ? ['…'] : [])].join(joint);
}

/** A certificate has the inductions that the proof rests on, made once more, and none of the values that only the sweep has decided. */
function certify({ progress, budget, notify }: Question, certifier: Certifier): void {
  const { every, induced, runs } = progress;
  certifier.isDeaf = false;
  certifier.isLinear = induced.length > 0;
  certifier.whyNone = `the values of ${every.name} were decided one by one`;
  certifier.add(() => {
    for (const { from, to, obligations } of induced)
      for (const posed of obligations)
        if (inShares(byInductions(posed, [from, to], 'least', budget))) throw progress.disagreement(from);
  });
  const swept = induced.reduce(
    (rest, { from, to }) =>
      rest
        .flatMap((run) => [
          { ...run, to: Math.min(run.to, from - 1) },
          { ...run, from: Math.max(run.from, to + 1) },
        ])
        .filter((run) => run.from <= run.to),
    runs.filter(({ status }) => status === 'holds'),
  );
  if (certifier.isLinear && swept.length > 0)
    notify(
      `the certificate leaves out ${every.name}=${listed(progress, swept, ' and ')}, which the sweep decided`,
    );
}

/** That of the greatest values that have one, with a comment that says which those are. */
function invariantOf(progress: Progress): string | undefined {
  const learned = progress.induced.filter(({ invariant }) => invariant).sort((a, b) => b.from - a.from);
  if (learned.length === 0) return undefined;
  const { to, invariant } = learned[0];
  let { from } = learned[0];
  for (const each of learned) if (each.invariant === invariant && each.to + 1 === from) from = each.from;
  return invariant?.replace(
    '\n',
    () => `\n  # for ${progress.every.name}=${listed(progress, [{ from, to }], '')}\n`,
  );
}

function proof(progress: Progress): Outcome {
  const { every, runs, rejection, isClocked, vacuous, limit } = progress;
  const { name } = every;
  const [held, rejected] = ['holds', 'rejected'].map((wanted) =>
    runs.filter(({ status }) => status === wanted),
  );
  if (held.length === 0) return { verdict: 'error', reason: `no value of ${name} is left, as ${rejection}` };
  const last = held[held.length - 1].to;
  const invariant = invariantOf(progress);
  return {
    verdict: 'proved',
    every: { name, from: held[0].from, ...((every.to !== undefined || last < limit) && { to: last }) },
    ...(rejected.length > 0 && {
      assumes: [`${name} is not ${listed(progress, rejected, ', nor ')}, which the design rejects`],
    }),
    ...(isClocked && { isClocked }),
    ...(invariant !== undefined && { invariant }),
    ...(vacuous !== undefined && { vacuous }),
  };
}

/** `stop` says why the methods ended before all was known. */
function outcomeOf({ progress, notify }: Question, stop: string): Outcome {
  const { every, runs, least, reasons } = progress;
  const { name } = every;
  const open = progress.next();
  const { fails, error } = least;
  if (error && (every.to !== undefined || error.value < (fails?.value ?? Infinity))) return error.outcome;
  if (fails?.outcome.verdict === 'refuted') {
    const isLeast = open === undefined || open > fails.value;
    if (isLeast && open !== undefined)
      notify(`which values from ${name}=${open} on fail is not known within the budget`);
    const all = runs.flatMap(({ from, to, status }) =>
      status === 'fails' ? Array.from({ length: to - from + 1 }, (_, i) => from + i) : [],
    );
    return {
      ...fails.outcome,
      parameters: { [name]: fails.value },
      ...(every.to !== undefined && open === undefined && { failsAt: all }),
      ...(!isLeast && { openAt: open }),
    };
  }
  if (open === undefined) return proof(progress);
  const blamed = [...reasons].filter(([from]) => from <= progress.limit).sort(([a], [b]) => a - b);
  const reason = (blamed.findLast(([from]) => from <= open) ?? blamed[0])?.[1];
  const holds = runs.some(({ from, status }) => from < open && status === 'holds');
  return {
    verdict: 'unknown',
    reason: reason ?? stop,
    ...(holds && { holdsUpTo: open - 1, parameter: name }),
  };
}

export function decideFamily(problem: FamilyProblem, budget: Budget, notify: Notify): Outcome {
  const question = new Question(problem, budget, notify, budget.racer);
  const { certifier } = budget;
  if (certifier) certifier.isDeaf = true;
  const table = favouring(FAMILY_METHODS, FAMILY_FAVOURITES, budget.side);
  // Each value and each stretch needs all its methods.
  delete budget.racer;
  let stop = '';
  try {
    inShares(schedule(table, question));
  } catch (error) {
    if (error instanceof BudgetError) stop = budget.reasonFor((budget.spent = error));
    else if (error instanceof BeyondError) stop = error.message;
    else throw error;
  }
  const outcome = outcomeOf(question, stop);
  if (outcome.verdict === 'proved' && certifier) certify(question, certifier);
  return outcome;
}
