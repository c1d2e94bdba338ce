// Random small circuits, written as AIGER, with a meaning of their own by explicit state enumeration.
import fc from 'fast-check';

export const circuits = fc
  .record({ inputs: fc.nat(2), latches: fc.nat(6), gates: fc.nat(14) })
  .chain(({ inputs, latches, gates }) => {
    const all = 1 + inputs + latches + gates;
    const below = (nodes) => fc.noBias(fc.nat(2 * nodes - 1));
    return fc.record({
      inputs: fc.constant(inputs),
      latches: fc.array(fc.record({ next: below(all), reset: fc.constantFrom(0, 0, 0, 0, 1, undefined) }), {
        minLength: latches,
        maxLength: latches,
      }),
      gates: fc.tuple(
        ...Array.from({ length: gates }, (_, i) =>
          fc.tuple(below(1 + inputs + latches + i), below(1 + inputs + latches + i)),
        ),
      ),
      // The bad state is a conjunction, so that it is seldom reached at once.
      bad: fc.array(below(all), { minLength: 1, maxLength: 4 }),
      constraints: fc.array(below(all), { maxLength: 1 }),
    });
  });

/** The gates with those of the bad state, and its literal. */
function withBad({ inputs, latches, gates, bad }) {
  const all = [...gates];
  return [all, bad.reduce((a, b) => 2 * (inputs + latches.length + all.push([a, b])))];
}

/** ASCII, with the gates backwards, or else binary. The bad state is the output too. */
export function aigerOf(circuit, binary = false) {
  const { inputs, latches, constraints } = circuit;
  const [gates, bad] = withBad(circuit);
  const own = (index) => 2 * (1 + inputs + index);
  const lines = [
    `${binary ? 'aig' : 'aag'} ${inputs + latches.length + gates.length} ${inputs} ${latches.length} 1 ${gates.length} 1 ${constraints.length}`,
  ];
  for (let i = 1; i <= inputs && !binary; i++) lines.push(2 * i);
  lines.push(
    ...latches.map(({ next, reset }, i) => `${binary ? '' : `${own(i)} `}${next} ${reset ?? own(i)}`),
    bad,
    bad,
    ...constraints,
  );
  if (!binary)
    return [
      ...lines,
      ...gates.map((gate, i) => `${own(latches.length + i)} ${gate.join(' ')}`).reverse(),
      '',
    ].join('\n');
  const deltas = gates.flatMap((gate, i) => [
    own(latches.length + i) - Math.max(...gate),
    Math.abs(gate[0] - gate[1]),
  ]);
  return Buffer.concat([Buffer.from(`${lines.join('\n')}\n`), Buffer.from(deltas)]);
}

/** One cycle. States and inputs are strings of 0 and 1. */
export function cycleOf(circuit, state, input) {
  const [gates, bad] = withBad(circuit);
  const values = [0, ...input, ...state].map(Number);
  const of = (literal) => values[literal >> 1] ^ (literal & 1);
  for (const [a, b] of gates) values.push(of(a) & of(b));
  return {
    allowed: circuit.constraints.every(of),
    bad: of(bad) === 1,
    next: circuit.latches.map(({ next }) => of(next)).join(''),
  };
}

const strings = (choices) =>
  choices.reduce((all, options) => all.flatMap((start) => options.map((bit) => start + bit)), ['']);
export const initialStates = ({ latches }) =>
  strings(latches.map(({ reset }) => (reset === undefined ? [0, 1] : [reset])));
export const inputValues = ({ inputs }) => strings(Array(inputs).fill([0, 1]));

/** The cycles of the shortest failing run. `step` gives the outcome of each input in a state. */
export function shortestRun(initial, step) {
  const seen = new Set(initial);
  for (let level = initial, cycles = 1; level.length > 0; cycles++) {
    const outcomes = level.flatMap(step).filter(({ allowed }) => allowed);
    if (outcomes.some(({ bad }) => bad)) return cycles;
    level = outcomes.map(({ next }) => next).filter((state) => !seen.has(state) && seen.add(state));
  }
  return undefined;
}

/** A counter with an enable, which is bad when all its bits are 1. */
export function counter(bits) {
  const gates = [];
  const and = (a, b) => 2 * (1 + bits + gates.push([a, b]));
  let carry = 2;
  const latches = Array.from({ length: bits }, (_, i) => {
    const next = and(and(4 + 2 * i, carry ^ 1) ^ 1, and(5 + 2 * i, carry) ^ 1) ^ 1;
    carry = and(carry, 4 + 2 * i);
    return { next, reset: 0 };
  });
  return { inputs: 1, latches, gates, bad: latches.map((_, i) => 4 + 2 * i), constraints: [] };
}
