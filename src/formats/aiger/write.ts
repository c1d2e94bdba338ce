// A circuit as ASCII AIGER 1.9.
import { countGates, countNodes, firstGate, firstLatch, type Label } from '../../circuits/circuit.js';
import { type Marks, marksOf, notesLines } from './notes.js';
import type { Aiger } from './read.js';

export function writeAiger({ circuit, bad, notes }: Aiger): string {
  const { inputs, latches, outputs, constraints, gates, clock } = circuit;
  // Without a bad section the outputs would be taken for properties. An empty justice property prevents that.
  const justice = bad.length === 0 ? [0] : [];
  const counts = [inputs, latches, outputs, { length: countGates(circuit) }, bad, constraints, justice];
  const signals = Object.entries<readonly (Label & Marks)[]>({
    i: inputs,
    l: latches,
    o: outputs,
    b: bad,
  }).flatMap(([letter, some]) => some.map((signal, index) => [`${letter}${index}`, signal] as const));
  const marks = Object.fromEntries(signals.map(([key, signal]) => [key, marksOf(signal)]));
  const lines = [
    `aag ${countNodes(circuit) - 1} ${counts.map(({ length }) => length).join(' ')}`,
    inputs.map((_, index) => 2 * (1 + index)),
    latches.map(({ next, reset }, index) => {
      const own = 2 * (firstLatch(circuit) + index);
      return `${own} ${next} ${reset ?? own}`;
    }),
    [...outputs, ...bad].map(({ literal }) => literal),
    constraints,
    justice,
    Array.from(
      { length: countGates(circuit) },
      (_, i) => `${2 * (firstGate(circuit) + i)} ${gates[2 * i]} ${gates[2 * i + 1]}`,
    ),
    signals.flatMap(([key, { name }]) =>
      name === undefined ? [] : `${key} ${name.replace(/[\r\n]/g, ' ')}`,
    ),
    notes ? notesLines({ ...notes, clock, marks }) : [],
  ];
  return `${lines.flat().join('\n')}\n`;
}
