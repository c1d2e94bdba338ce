// Two circuits side by side on the same inputs, with one signal that is 1 where their outputs differ.
import {
  type Circuit,
  firstGate,
  firstLatch,
  type Label,
  moved,
  PortError,
  type Safety,
  type Signal,
} from './circuit.js';
import { matchPorts, sharedClock } from './ports.js';

interface Miter extends Safety {
  /** The circuit has two outputs for each of these: that of the first circuit, and then its match in the second. */
  readonly outputNames: readonly string[];
}

/** Names each signal after its side, and puts the helpers last. Each comes with its side and its node there. */
function merged<Each extends Label>(
  sides: readonly (readonly Each[])[],
  letter: string,
  starts: readonly number[],
): { label: Each; side: number; node: number }[] {
  return sides
    .flatMap((labels, side) =>
      labels.map((label, index) => ({
        label: { ...label, name: `${'AB'[side]}.${label.name ?? `${letter}${index}`}` },
        side,
        node: starts[side] + index,
      })),
    )
    .sort((x, y) => Number(x.label.helper ?? false) - Number(y.label.helper ?? false));
}

export function miterOf(a: Circuit, b: Circuit, notify: (notice: string) => void): Miter {
  const sides = [a, b];
  const clock = sharedClock(a, b);
  const ports = sides.map(({ inputs }) => inputs.filter(({ internal }) => !internal));
  const inputInB = matchPorts('input', ports[0], ports[1], notify);
  const outputInB = matchPorts('output', a.outputs, b.outputs, notify);
  if (outputInB.length === 0) throw new PortError('the circuits have no outputs to compare');

  // What is free within one circuit is its own, and is never tied to the other's.
  const own = merged(
    sides.map(({ inputs }, side) => inputs.slice(ports[side].length)),
    'i',
    ports.map(({ length }) => 1 + length),
  );
  const latches = merged([a.latches, b.latches], 'l', sides.map(firstLatch));
  const nodes = sides.map((circuit) => new Int32Array(firstGate(circuit)));
  inputInB.forEach((inB, inA) => (nodes[0][1 + inA] = nodes[1][1 + inB] = 1 + inA));
  [...own, ...latches].forEach(({ side, node }, i) => (nodes[side][node] = 1 + inputInB.length + i));
  const gateStart = 1 + inputInB.length + own.length + latches.length;
  const moves = sides.map((circuit, side) => (literal: number): number => {
    const gate = (literal >> 1) - firstGate(circuit);
    return (
      2 * (gate < 0 ? nodes[side][literal >> 1] : gateStart + gate + (side * a.gates.length) / 2) +
      (literal & 1)
    );
  });
  const copies = sides.map((circuit, side) => moved(circuit, moves[side]));
  const gates = [...a.gates.map(moves[0]), ...b.gates.map(moves[1])];
  const and = (f: number, g: number): number => 2 * gateStart + gates.push(f, g) - 2;

  const outputNames = a.outputs.map(
    ({ name }, index) => name ?? b.outputs[outputInB[index]].name ?? `o${index}`,
  );
  const outputs = copies[0].outputs.flatMap((output, index): Signal[] => [
    { ...output, name: `A.${outputNames[index]}` },
    { ...output, name: `B.${outputNames[index]}`, literal: copies[1].outputs[outputInB[index]].literal },
  ]);
  let same = 1;
  for (let i = 0; i < outputs.length; i += 2) {
    const [f, g] = [outputs[i].literal, outputs[i + 1].literal];
    same = and(same, and(and(f, g ^ 1) ^ 1, and(f ^ 1, g) ^ 1));
  }
  const circuit: Circuit = {
    inputs: [
      ...ports[0].map((port, index) => (port.name === undefined ? ports[1][inputInB[index]] : port)),
      ...own.map(({ label }) => label),
    ],
    latches: latches.map(({ label, side, node }) => ({
      ...copies[side].latches[node - firstLatch(sides[side])],
      name: label.name,
    })),
    gates: Int32Array.from(gates),
    outputs,
    constraints: copies.flatMap(({ constraints }) => constraints),
    clock,
  };
  return { circuit, bad: same ^ 1, outputNames };
}
