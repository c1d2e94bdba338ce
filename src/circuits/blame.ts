// Whether a failing run relies on values that nobody chose, by simulating it with those left open.
import { countNodes, firstGate, firstLatch, type Safety, type Stimulus } from './circuit.js';

/** A value is 0, 1, or the literal of an open source that it may depend on. */
const isOpen = (value: number): boolean => value > 1;

/**
 * One of the inputs and uninitialised latches that `isLeftOpen` picks, by its node, without which the run
 * is not known to fail. Undefined if it fails whatever they are.
 */
export function blame(
  { circuit, bad }: Safety,
  stimulus: Stimulus,
  isLeftOpen: (node: number) => boolean,
  poll: () => void,
): number | undefined {
  const { gates, latches, constraints } = circuit;
  const [latchStart, gateStart] = [firstLatch(circuit), firstGate(circuit)];
  const open = Int32Array.from({ length: gateStart }, (_, node) =>
    node > 0 && isLeftOpen(node) ? 2 * node : 0,
  );
  if (!open.some(isOpen)) return undefined;
  const values = new Int32Array(countNodes(circuit));
  const of = (literal: number): number => values[literal >> 1] ^ (literal & 1);
  let state: readonly (number | undefined)[] = latches.map(({ reset }) => reset);
  let assumed: number | undefined;
  for (const ones of stimulus) {
    values.fill(0, 0, gateStart);
    for (const node of ones) values[node] = 1;
    for (let node = 1; node < gateStart; node++)
      values[node] = state[node - latchStart] ?? (open[node] || values[node]);
    for (let at = 0, node = gateStart; at < gates.length; at += 2) {
      const [a, b] = [of(gates[at]), of(gates[at + 1])];
      values[node++] = a === 0 || b === 0 ? 0 : a === 1 ? b : a;
    }
    assumed ??= constraints.map(of).find(isOpen);
    state = latches.map(({ next }) => of(next));
    poll();
  }
  const culprit = isOpen(of(bad)) ? of(bad) : assumed;
  return culprit === undefined ? undefined : culprit >> 1;
}
