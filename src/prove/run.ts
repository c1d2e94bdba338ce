// A failing run of a circuit, replayed and written out under the signals' names.
import { type Circuit, firstLatch, type Stimulus } from '../circuits/circuit.js';
import { coneOf } from '../circuits/cone.js';
import { Simulator } from '../circuits/simulate.js';
import type { CircuitProblem } from '../formats/task.js';
import { fromBits } from '../integers.js';
import type { Budget } from './budget.js';
import type { Outcome, Wave } from './result.js';

/** The value of each literal in each cycle. It throws unless the run keeps the constraints and ends in a bad state. */
function replay(
  { circuit, bad }: CircuitProblem,
  stimulus: Stimulus,
  literals: readonly number[],
  budget: Budget,
): Uint8Array[] {
  const cycles = stimulus.length;
  budget.afford(2 * cycles * literals.length);
  const among = (ones: readonly number[], start: number): ((index: number) => number) => {
    const set = new Set(ones);
    return (index) => Number(set.has(start + index));
  };
  const simulator = new Simulator(circuit, among(stimulus[0], firstLatch(circuit)));
  const rows = literals.map(() => new Uint8Array(cycles));
  const holds = (literal: number): boolean => (simulator.valueOf(literal) & 1) === 1;
  stimulus.forEach((ones, cycle) => {
    simulator.step(among(ones, 1));
    literals.forEach((literal, i) => (rows[i][cycle] = Number(holds(literal))));
    if (!circuit.constraints.every(holds) || (cycle === cycles - 1 && !holds(bad)))
      throw new Error(`a run of ${cycles} cycles did not replay`);
    budget.poll();
  });
  return rows;
}

/** A name of its own for each: its symbol, or else its letter and position. */
function distinctNames(names: readonly (string | undefined)[], letter: string): string[] {
  const taken = new Set<string>();
  return names.map((symbol, index) => {
    let name = symbol ?? `${letter}${index}`;
    while (taken.has(name)) name += `#${index}`;
    taken.add(name);
    return name;
  });
}

function signalsOf(circuit: Circuit): { name: string; literal: number }[] {
  const { inputs, latches, outputs } = circuit;
  const sources = [
    ...distinctNames(inputs, 'i'),
    ...distinctNames(
      latches.map(({ name }) => name),
      'l',
    ),
  ];
  const outputNames = distinctNames(
    outputs.map(({ name }) => name),
    'o',
  );
  return [
    ...sources.map((name, index) => ({ name, literal: 2 * (1 + index) })),
    ...outputs.map(({ literal }, index) => ({ name: outputNames[index], literal })),
  ];
}

export function refutation(problem: CircuitProblem, stimulus: Stimulus, budget: Budget): Outcome {
  const { circuit, bad, outputNames } = problem;
  const signals = signalsOf(circuit);
  const rows = replay(
    problem,
    stimulus,
    signals.map(({ literal }) => literal),
    budget,
  );
  const cone = new Set(coneOf(circuit, [bad, ...circuit.constraints]));
  const decoder = new TextDecoder();
  const waves = signals.map(({ name, literal }, i): Wave => ({
    name,
    values: decoder.decode(rows[i].map((bit) => 48 + bit)),
    inCone: cone.has(literal >> 1),
  }));
  const inputs = waves.splice(0, circuit.inputs.length);
  const latches = waves.splice(0, circuit.latches.length);
  const initial = latches.flatMap(({ name, values, inCone }, i) =>
    inCone && circuit.latches[i].reset === undefined ? [[name, BigInt(values[0])] as const] : [],
  );
  const output = outputNames?.find((_, i) => waves[2 * i].values.at(-1) !== waves[2 * i + 1].values.at(-1));
  return {
    verdict: 'refuted',
    width: stimulus.length,
    counterexample: Object.fromEntries(
      inputs.flatMap(({ name, inCone }, i) => (inCone ? [[name, fromBits(rows[i])]] : [])),
    ),
    ...(initial.length > 0 && { initial: Object.fromEntries(initial) }),
    ...(output !== undefined && { output }),
    run: { inputs, latches, outputs: waves },
  };
}
