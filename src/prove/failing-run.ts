// A failing run of a circuit, replayed and written out under the signals' names.
import { fromBits } from '../basics/integers.js';
import { blame } from '../circuits/blame.js';
import {
  distinctNames,
  firstGate,
  firstLatch,
  type Label,
  type Safety,
  type Stimulus,
} from '../circuits/circuit.js';
import { coneOf } from '../circuits/cone.js';
import { simulatorFor } from '../circuits/simulate.js';
import type { CircuitProblem } from '../formats/task.js';
import { BeyondError } from '../words/terms/terms.js';
import type { Budget } from './budget.js';
import type { Outcome, Run, Wave } from './result.js';

/** The run up to its first bad state, if it keeps the constraints that far. */
export function upToFailure(
  { circuit, bad }: Safety,
  stimulus: Stimulus,
  budget: Budget,
): Stimulus | undefined {
  if (stimulus.length === 0) return undefined;
  const { simulator, step } = simulatorFor(circuit, stimulus);
  const holds = (literal: number): boolean => (simulator.valueOf(literal) & 1) === 1;
  for (let cycle = 0; cycle < stimulus.length; cycle++) {
    step(cycle);
    if (!circuit.constraints.every(holds)) return undefined;
    if (holds(bad)) return stimulus.slice(0, cycle + 1);
    budget.poll();
  }
  return undefined;
}

/** The value of each literal in each cycle. It throws unless the run keeps the constraints and ends in a bad state. */
function replay(
  { circuit, bad }: Safety,
  stimulus: Stimulus,
  literals: readonly number[],
  budget: Budget,
): Uint8Array[] {
  const cycles = stimulus.length;
  budget.afford(2 * cycles * literals.length);
  const { simulator, step } = simulatorFor(circuit, stimulus);
  const rows = literals.map(() => new Uint8Array(cycles));
  const holds = (literal: number): boolean => (simulator.valueOf(literal) & 1) === 1;
  for (let cycle = 0; cycle < cycles; cycle++) {
    step(cycle);
    literals.forEach((literal, i) => (rows[i][cycle] = Number(holds(literal))));
    if (!circuit.constraints.every(holds) || (cycle === cycles - 1 && !holds(bad)))
      throw new Error(`a run of ${cycles} cycles did not replay`);
    budget.poll();
  }
  return rows;
}

/** What the failure relies on, besides the inputs. It throws if that makes it no failure to show. */
function causesOf(posed: Safety, stimulus: Stimulus, budget: Budget): Pick<Run, 'unknown' | 'uninitialised'> {
  const { inputs, latches } = posed.circuit;
  const sources = [...inputs, ...latches];
  const culprit = (isLeftOpen: (node: number) => unknown): number =>
    (blame(posed, stimulus, (node) => Boolean(isLeftOpen(node)), budget.poll) ?? 0) - 1;
  const undecided = sources[culprit((node) => inputs[node - 1]?.undecided)];
  if (undecided)
    throw new BeyondError(`it turns on ${undecided.unknown}, and libdd takes an \`x\` for any of 0 and 1`);
  const unknown = sources[culprit((node) => sources[node - 1].unknown)]?.unknown;
  const uninitialised = culprit((node) => {
    const latch = latches[node - firstLatch(posed.circuit)];
    // No reset can help one that never changes.
    return latch && !latch.helper && latch.reset === undefined && latch.next !== 2 * node;
  });
  return {
    ...(unknown !== undefined && { unknown }),
    ...(uninitialised >= 0 && { uninitialised: distinctNames(latches, 'l')[uninitialised - inputs.length] }),
  };
}

/** `posed` is the problem's circuit, with perhaps more latches after its own. */
export function refutation(
  problem: CircuitProblem,
  posed: Safety,
  stimulus: Stimulus,
  budget: Budget,
): Outcome {
  const { circuit } = posed;
  const { clock } = circuit;
  const cone = new Set(coneOf(circuit, [posed.bad, ...circuit.constraints]));
  const sourceCount = firstGate(problem.circuit) - 1;
  const stored = Array.from({ length: sourceCount }, (_, index) => 2 * (1 + index));
  const shown = circuit.latches.flatMap((latch) => latch.shown ?? []);
  const literals = [...new Set([...stored, ...shown, ...circuit.outputs.map(({ literal }) => literal)])];
  const decoder = new TextDecoder();
  const rows = replay(posed, stimulus, literals, budget);
  const values = new Map(
    literals.map((literal, i) => [literal, decoder.decode(rows[i].map((bit) => 48 + bit))]),
  );
  const valuesOf = (literal: number): string => values.get(literal) as string;

  /** `own` is the literal that puts a signal into the cone, and `showing` the one that has its values. */
  function wavesOf<Each extends Label>(
    labels: readonly Each[],
    letter: string,
    own: (label: Each, index: number) => number,
    showing = own,
  ): Wave[] {
    const names = distinctNames(labels, letter);
    return labels.flatMap((label, index) =>
      label.helper
        ? []
        : {
            name: names[index],
            values: valuesOf(showing(label, index)),
            inCone: cone.has(own(label, index) >> 1),
            ...(label.ascending && { ascending: true }),
          },
    );
  }
  const latchLiteral = (_: Label, index: number): number => stored[circuit.inputs.length + index];
  const inputs = wavesOf(circuit.inputs, 'i', (_, index) => stored[index]);
  const latches = wavesOf(
    circuit.latches,
    'l',
    latchLiteral,
    (latch, index) => latch.shown ?? latchLiteral(latch, index),
  );
  const outputs = wavesOf(circuit.outputs, 'o', ({ literal }) => literal);

  const start = stored.slice(circuit.inputs.length).map((literal) => valuesOf(literal)[0]);
  const initial = latches.flatMap(({ name, inCone }, i) =>
    inCone && circuit.latches[i].reset === undefined ? [[name, BigInt(start[i])] as const] : [],
  );
  const output = problem.outputNames?.find(
    (_, i) => outputs[2 * i].values.at(-1) !== outputs[2 * i + 1].values.at(-1),
  );
  const isWhole = inputs.length + latches.length === sourceCount && shown.length === 0;
  const helpers = stored.slice(inputs.length, circuit.inputs.length).map(valuesOf);
  return {
    verdict: 'refuted',
    width: stimulus.length,
    counterexample: Object.fromEntries(
      inputs.flatMap(({ name, inCone }, i) => (inCone ? [[name, fromBits(rows[i])]] : [])),
    ),
    ...(initial.length > 0 && { initial: Object.fromEntries(initial) }),
    ...(output !== undefined && { output }),
    run: {
      inputs,
      latches,
      outputs,
      ...(clock && clock.edge !== 'global' && { clock: { name: clock.name, edge: clock.edge } }),
      ...causesOf(posed, stimulus, budget),
      ...(!isWhole && { hidden: { start: start.join(''), inputs: helpers } }),
    },
  };
}
