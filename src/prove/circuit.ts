// A safety property of a circuit, to its verdict.
import { failureIn } from '../circuits/bounded.js';
import { countNodes, type Circuit, firstLatch, type Safety, type Stimulus } from '../circuits/circuit.js';
import { simulatorFor } from '../circuits/simulate.js';
import { afterReset, asSampled } from '../circuits/timing.js';
import { proceed } from '../core/pausable.js';
import { within } from '../core/turns.js';
import type { CircuitProblem } from '../formats/task.js';
import type { Options } from '../options/options.js';
import { BeyondError } from '../words/terms/terms.js';
import type { Budget } from './budget.js';
import { failingRun, holdingCycles } from './circuits/methods.js';
import { provedSoFar } from './circuits/proved-so-far.js';
import { Question } from './circuits/question.js';
import { vacuity } from './circuits/vacuity.js';
import { besides, type Decider } from './decider.js';
import { refutation, upToFailure } from './failing-run.js';
import { resetLiterals } from './reset.js';
import type { Outcome } from './result.js';
import { inShares, type Method } from './schedule.js';
import { AnyState } from './words/any-state.js';

const LAST_CYCLE_STEPS_PER_NODE = 200;

interface Posed {
  readonly problem: CircuitProblem;
  readonly resets: readonly number[];
  /** The property after the reset. */
  readonly started: Safety;
  /** And with the timing of a sampled assertion. This is what the methods decide. */
  readonly safety: Safety;
}

function pose(problem: CircuitProblem, reset: Options['reset']): Posed {
  const resets = resetLiterals(problem.circuit, reset);
  if (problem.initial && resets.length > 0)
    throw new BeyondError('it is about the first cycle alone, in which --reset checks nothing');
  const started = afterReset(problem, resets);
  return { problem, resets, started, safety: asSampled(started) };
}

/** A sampled assertion leaves the last cycle's inputs free. A reader expects them to meet the assumptions, if any can. */
function withLastCycleAssumed(circuit: Circuit, stimulus: Stimulus, budget: Budget): Stimulus {
  const { simulator, step } = simulatorFor(circuit, stimulus);
  stimulus.forEach((_, cycle) => (step(cycle), budget.poll()));
  const latches = circuit.latches.map((latch, index) => ({
    ...latch,
    reset: (simulator.valueOf(2 * (firstLatch(circuit) + index)) & 1) as 0 | 1,
  }));
  const last = budget.withKernel((kernel) =>
    within(kernel, LAST_CYCLE_STEPS_PER_NODE * countNodes(circuit), () =>
      proceed(failureIn(kernel, { circuit: { ...circuit, latches }, bad: 1 }, 1)),
    ),
  );
  return last ? [...stimulus.slice(0, -1), ...last] : stimulus;
}

function refutationBy(run: Stimulus, { problem, started, safety }: Posed, budget: Budget): Outcome {
  const stimulus = safety === started ? run : withLastCycleAssumed(started.circuit, run, budget);
  return refutation(problem, safety, stimulus, budget);
}

/** The refutation by a given run, which ends at its first failure. Undefined if it has none that the assumptions allow. */
export function replayStimulus(
  problem: CircuitProblem,
  stimulus: Stimulus,
  budget: Budget,
  reset?: Options['reset'],
): Outcome | undefined {
  const posed = pose(problem, reset);
  const run = upToFailure(posed.safety, stimulus, budget);
  return run && refutationBy(run, posed, budget);
}

/**
 * For a circuit that is one part of a greater question: the refutation by the shortest run, or undefined for a proof.
 * It adds nothing to the certificate, and does not ask whether the assumptions allow any run.
 */
export function circuitMethod(
  problem: CircuitProblem,
  budget: Budget,
  reset?: Options['reset'],
): Method<Outcome | undefined> {
  const posed = pose(problem, reset);
  const method = failingRun(
    new Question(posed.safety, budget, { provedSoFar: provedSoFar(problem, posed.resets) }),
    new AnyState(problem.asWords, budget),
  );
  return (steps) => {
    const run = method(steps);
    return typeof run === 'object' ? refutationBy(run, posed, budget) : run;
  };
}

export function circuitDecider(problem: CircuitProblem, budget: Budget, reset: Options['reset']): Decider {
  const posed = pose(problem, reset);
  const { safety } = posed;
  const { certifier } = budget;
  const words = new AnyState(problem.asWords, budget);
  const vacuous = (): number | undefined => vacuity(problem.circuit, posed.resets, budget);
  function refute(cycle?: number): Outcome | undefined {
    const run = inShares(
      failingRun(
        new Question(safety, budget, { certifier, cycle, provedSoFar: provedSoFar(problem, posed.resets) }),
        words,
      ),
    );
    if (words.holds && certifier && cycle === undefined) {
      // Only the circuit's own proof has a certificate, and it may take all the time.
      besides(budget, vacuous);
      besides(budget, () =>
        inShares(failingRun(new Question(safety, budget, { certifier }), new AnyState(undefined, budget))),
      );
    }
    return run && refutationBy(run, posed, budget);
  }
  return {
    at: (width) => refute(width) ?? { verdict: 'proved', width },
    refute,
    holds: () =>
      words.holds ? { prefix: '', cycle: '1' } : inShares(holdingCycles(new Question(safety, budget))),
    vacuous,
  };
}
