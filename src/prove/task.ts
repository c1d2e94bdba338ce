// A task to its result. Whatever goes wrong stays within that one result.
import { LimitError } from '../basics/limits.js';
import { PortError } from '../circuits/circuit.js';
import { InputError, UnknownError } from '../formats/source.js';
import type { Notify, Problem, Task } from '../formats/task.js';
import { BudgetError } from '../kernel/budget-error.js';
import { EngineError } from '../kernel/engines.js';
import type { Options } from '../options/options.js';
import { BeyondError } from '../words/terms/terms.js';
import { Budget } from './budget.js';
import { circuitDecider } from './circuit.js';
import { decide } from './decider.js';
import { decideFamily } from './family/decide.js';
import type { Racer } from './racer.js';
import { asCover, type CoverResult, type Outcome, type Proved, type Result } from './result.js';
import { answerWords } from './words/questions.js';

function onlyFor(parameters: ReadonlyMap<string, bigint>): string {
  const values = [...parameters].map(([name, value]) => `${name}=${value}`).join(', ');
  return `a proof is for ${values} alone; --every ${[...parameters.keys()][0]} decides every value`;
}

function solve(problem: Problem, budget: Budget, options: Options, notify: Notify): Outcome {
  if (problem.kind === 'family') return decideFamily(problem, budget, notify);
  if (options.every !== undefined)
    notify('--every is for the parameters of Verilog, and changes nothing about other claims');
  if (problem.kind === 'circuit') {
    const outcome = decide(circuitDecider(problem, budget, options.reset), budget, options, notify);
    if (outcome.verdict === 'proved' && !problem.cover && problem.parameters?.size)
      notify(onlyFor(problem.parameters));
    return outcome;
  }
  if (options.reset) notify('--reset is for circuits, and changes nothing about a claim on words');
  try {
    return answerWords(problem, budget, options, notify);
  } catch (error) {
    throw error instanceof BeyondError && error.at !== undefined && problem.source
      ? problem.source.unknown(error.message, error.at)
      : error;
  }
}

function certify(proved: Pick<Proved, 'width'>, budget: Budget, notify: Notify): void {
  const { certifier } = budget;
  if (!certifier) return;
  const fields = certifier.finish(proved, (error) => budget.reasonFor((budget.spent = error)));
  if (certifier.error && 'uncertified' in fields) notify(`a proof has no certificate: ${fields.uncertified}`);
  if ('certificate' in fields && certifier.isVacuous)
    notify(
      'some linear claims need no induction, so their models are empty, and their certificates show nothing',
    );
  Object.assign(proved, fields);
}

function outcomeOf(error: unknown, budget: Budget): Outcome {
  if (error instanceof InputError)
    return { verdict: 'error', reason: error.message, ...(error.excerpt && { excerpt: error.excerpt }) };
  if (error instanceof UnknownError)
    return { verdict: 'unknown', reason: error.message, excerpt: error.excerpt };
  if (error instanceof PortError) return { verdict: 'error', reason: error.message };
  if (error instanceof BudgetError) return { verdict: 'unknown', reason: budget.reasonFor(error) };
  if (error instanceof BeyondError || error instanceof LimitError)
    return { verdict: 'unknown', reason: error.message };
  if (error instanceof EngineError) throw error;
  return {
    verdict: 'error',
    reason: `a fault in libdd, not in the claim: ${error instanceof Error ? error.message : String(error)}`,
  };
}

function withWhatIsKnown(
  outcome: Outcome,
  { known: { leastWidth = 1, holdsUpTo = 0, failsAt } }: Budget,
): Outcome {
  if (outcome.verdict !== 'unknown') return outcome;
  const failure =
    failsAt === undefined ? '' : `; it fails at width ${failsAt}, but the least such width is not known`;
  // `holdsUpTo` speaks of every width from 1.
  if (leastWidth === 1)
    return { ...outcome, reason: outcome.reason + failure, ...(holdsUpTo && { holdsUpTo }) };
  const stretch = holdsUpTo < leastWidth ? '' : `; it holds from ${leastWidth} to ${holdsUpTo} bits`;
  return { ...outcome, reason: outcome.reason + failure + stretch };
}

/** Also tells of what more might give a fuller result. */
export function attemptTask(
  task: Task,
  options: Options,
  notify: Notify,
  racer?: Racer,
): { result: CoverResult; spent: BudgetError['resource'] | undefined } {
  const start = performance.now();
  const budget = new Budget(options, start, racer);
  let outcome: Outcome;
  let problem: Problem | undefined;
  try {
    outcome = solve((problem = task.load(options)), budget, options, notify);
    if (outcome.verdict === 'proved') certify(outcome, budget, notify);
  } catch (error) {
    if (error instanceof BudgetError) budget.spent = error;
    outcome = withWhatIsKnown(outcomeOf(error, budget), budget);
  }
  budget.close();
  const place: { file?: string; name?: string; line?: number; property?: number } = {};
  const file = (outcome.verdict === 'error' ? outcome.excerpt?.file : undefined) ?? task.file ?? options.file;
  if (file !== undefined) place.file = file;
  if (task.name !== undefined) place.name = task.name;
  if (task.line !== undefined) place.line = task.line;
  if (task.property !== undefined) place.property = task.property;
  const responses = task.solver?.after(
    outcome.verdict === 'refuted'
      ? {
          inputs: new Map(Object.entries(outcome.counterexample)),
          sizes: outcome.sizes ? new Map(Object.entries(outcome.sizes)) : outcome.width,
        }
      : undefined,
  );
  if (responses?.length) Object.assign(outcome, { responses });
  if (problem?.kind === 'words' && problem.text !== undefined)
    Object.assign(outcome, { claim: problem.text });
  const ms = Math.round((performance.now() - start) * 1000) / 1000;
  const result = Object.assign(place, outcome, { ms });
  const isCover = problem?.kind === 'circuit' && problem.cover;
  return { result: isCover ? asCover(result) : result, spent: budget.spent?.resource };
}

/** For a task that is no cover. */
export function proveTask(
  task: Task,
  options: Options,
  notify = options.onNotice ?? (() => undefined),
): Result {
  return attemptTask(task, options, notify).result as Result;
}
