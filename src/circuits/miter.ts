// Two circuits side by side on the same inputs, with one signal that is 1 where their outputs differ.
import { type Circuit, firstGate, firstLatch, type Signal } from './circuit.js';

/** Two circuits' ports do not correspond. */
export class PortError extends Error {}

interface Miter {
  /** Its outputs are those of the first circuit, each followed by its match in the second. */
  readonly circuit: Circuit;
  readonly bad: number;
  readonly outputNames: readonly string[];
}

type Names = readonly (string | undefined)[];

function listed(names: Names, letter: string): string {
  const shown = names.slice(0, 30).map((name, index) => name ?? `${letter}${index}`);
  return names.length === 0
    ? 'none'
    : shown.join(', ') + (names.length > shown.length ? `, and ${names.length - shown.length} more` : '');
}

/** For each port of the first circuit, the index of its match: by name where all have their own, else by position. */
function match(kind: 'input' | 'output', first: Names, second: Names): number[] {
  const allNamed = (names: Names): boolean =>
    !names.includes(undefined) && new Set(names).size === names.length;
  if (!allNamed(first) || !allNamed(second)) {
    if (first.length === second.length) return [...first.keys()];
    throw new PortError(
      `the first circuit has ${first.length} ${kind}s (${listed(first, kind[0])}), and the second ${second.length} (${listed(second, kind[0])})`,
    );
  }
  const places = new Map(second.map((name, index) => [name, index]));
  const known = new Set(first);
  const [onlyFirst, onlySecond] = [
    first.filter((name) => !places.has(name)),
    second.filter((name) => !known.has(name)),
  ];
  if (onlyFirst.length + onlySecond.length === 0) return first.map((name) => places.get(name) as number);
  throw new PortError(
    `the ${kind}s do not match by name; only in the first circuit: ${listed(onlyFirst, '')}; only in the second: ${listed(onlySecond, '')}`,
  );
}

export function miterOf(a: Circuit, b: Circuit): Miter {
  const names = ({ outputs }: Circuit): Names => outputs.map(({ name }) => name);
  const inputOfB = new Map(match('input', a.inputs, b.inputs).map((inB, inA) => [inB, inA]));
  const outputInB = match('output', names(a), names(b));
  if (outputInB.length === 0) throw new PortError('the circuits have no outputs to compare');

  const gateStart = firstGate(a) + b.latches.length;
  const gates: number[] = [];
  const fromA = (literal: number): number =>
    literal >> 1 < firstGate(a) ? literal : literal + 2 * b.latches.length;
  const fromB = (literal: number): number => {
    const node = literal >> 1;
    if (node >= firstLatch(b))
      return literal + 2 * a.latches.length + (node >= firstGate(b) ? a.gates.length : 0);
    return node === 0 ? literal : 2 * (1 + (inputOfB.get(node - 1) as number)) + (literal & 1);
  };
  for (const literal of a.gates) gates.push(fromA(literal));
  for (const literal of b.gates) gates.push(fromB(literal));
  const and = (f: number, g: number): number => 2 * gateStart + gates.push(f, g) - 2;

  const outputNames = a.outputs.map(
    ({ name }, index) => name ?? b.outputs[outputInB[index]].name ?? `o${index}`,
  );
  const outputs = a.outputs.flatMap(({ literal }, index): Signal[] => [
    { literal: fromA(literal), name: `A.${outputNames[index]}` },
    { literal: fromB(b.outputs[outputInB[index]].literal), name: `B.${outputNames[index]}` },
  ]);
  let same = 1;
  for (let i = 0; i < outputs.length; i += 2) {
    const [f, g] = [outputs[i].literal, outputs[i + 1].literal];
    same = and(same, and(and(f, g ^ 1) ^ 1, and(f ^ 1, g) ^ 1));
  }
  const latches = (
    [
      [a, fromA, 'A'],
      [b, fromB, 'B'],
    ] as const
  ).flatMap(([circuit, move, side]) =>
    circuit.latches.map(({ next, reset, name }, index) => ({
      next: move(next),
      reset,
      name: `${side}.${name ?? `l${index}`}`,
    })),
  );
  const inputs = a.inputs.map((name, index) => name ?? b.inputs[index]);
  const constraints = [...a.constraints.map(fromA), ...b.constraints.map(fromB)];
  return {
    circuit: { inputs, latches, gates: Int32Array.from(gates), outputs, constraints },
    bad: same ^ 1,
    outputNames,
  };
}
