import type { Circuit } from '../../circuits/circuit.js';
import { miterOf } from '../../circuits/miter.js';
import type { CircuitProblem, Notify } from '../task.js';
import type { Aiger } from './read.js';

/** ABC writes a circuit's outputs back as bad states. An assertion in Verilog is never an output. */
function withOutputs({ circuit, bad, notes }: Aiger): Circuit {
  return circuit.outputs.length === 0 && !notes ? { ...circuit, outputs: bad } : circuit;
}

/** The claim that two circuits give the same outputs for ever. `names` say which a notice is about. */
export function equivalence(
  sides: readonly Aiger[],
  names: readonly string[],
  notify: Notify,
): CircuitProblem {
  const circuits = sides.map(withOutputs);
  sides.forEach(({ circuit, bad, notes, justiceCount }, side) => {
    const properties =
      (circuits[side] === circuit ? bad.length : 0) + (notes?.unchecked.length ?? 0) + justiceCount;
    for (const notice of notes?.notices ?? []) notify(`${names[side]}: ${notice}`);
    if (properties > 0)
      notify(`${names[side]}: only its outputs are compared; \`prove\` checks its properties`);
  });
  const parameters = new Map(sides.flatMap((side) => [...(side.parameters ?? [])]));
  return { kind: 'circuit', parameters, ...miterOf(circuits[0], circuits[1], notify) };
}
