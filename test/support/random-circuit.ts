// Random circuits with counters, twin latches, memories and several properties.
import { add, equal } from '../../src/circuits/arithmetic.js';
import { Gates } from '../../src/circuits/gates.js';
import { Simulator } from '../../src/circuits/simulate.js';
import { randomFrom } from '../judges/random.js';

const ROWS = 16;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

export function randomCircuit(seed) {
  const { below, pick } = randomFrom(seed);
  const gates = new Gates(() => undefined);
  const inputs = times(1 + below(5), () => gates.source());
  const latches = [];
  const latchesOf = (count, reset) =>
    times(count, () => latches[latches.push({ literal: gates.source(), reset: reset() }) - 1]);
  const literalsOf = (some) => some.map(({ literal }) => literal);
  const plain = latchesOf(2 + below(7), () => pick([0, 0, 0, 1, undefined]));
  const counter = latchesOf(pick([0, 0, 3, 4]), () => 0);
  const twins = latchesOf(below(3), () => 0);
  const columns = times(pick([0, 0, 0, 1, 1, 1, 2]), () =>
    latchesOf(ROWS, pick([() => 0, () => undefined, () => undefined, () => below(2)])),
  );
  const watched = latchesOf(columns.length > 0 ? 4 : 0, () => undefined);

  const pool = [...inputs, ...literalsOf([...plain, ...counter, ...twins])];
  const any = () => pick(pool) ^ below(2);
  const grow = (count) =>
    times(count, () => pool.push(gates[pick(['and', 'and', 'xor', 'mux'])](any(), any(), any())));
  grow(below(8));
  const addresses = [literalsOf(watched), times(4, any), times(4, any)];
  for (const column of columns) {
    for (const address of addresses.filter(() => below(3) > 0))
      pool.push(
        address.reduce(
          (values, bit) => values.flatMap((low, i) => (i & 1 ? [] : gates.mux(bit, values[i + 1], low))),
          literalsOf(column),
        )[0],
      );
    if (below(4) === 0) pool.push(pick(column).literal);
  }
  grow(4 + below(12));
  for (const column of columns) {
    const writes = times(1 + below(2), () => [pick(addresses), any(), below(6) === 0 ? below(2) : any()]);
    const olds = literalsOf(below(8) === 0 ? pick(columns) : column);
    column.forEach((latch, row) => {
      const isHit = (address) =>
        equal(
          gates,
          address,
          times(4, (bit) => (row >> bit) & 1),
        );
      latch.next = writes.reduce(
        (old, [address, when, value]) => gates.mux(gates.and(when, isHit(address)), value, old),
        olds[row],
      );
    });
    if (below(8) === 0) pick(column).next = any();
    if (below(4) === 0) for (const latch of column.slice(below(ROWS))) latch.next = latch.literal;
  }
  for (const latch of watched) latch.next = latch.literal;
  for (const latch of plain) latch.next = below(3) === 0 ? gates.mux(any(), any(), latch.literal) : any();
  for (const latch of twins) latch.next = pick(plain).next;
  const [step, goesOn] = [any(), gates.or(any(), below(2))];
  const sums = add(
    gates,
    literalsOf(counter),
    counter.map((_, i) => (i === 0 ? step : 0)),
  );
  counter.forEach((latch, i) => (latch.next = gates.and(goesOn, sums[i])));

  const candidates = times(30, () => gates.all(times(2 + below(3), any))).filter((literal) => literal > 1);
  const circuit = {
    inputs: inputs.map(() => ({ name: undefined })),
    latches: latches.map(({ next, reset }) => ({ name: undefined, next, reset })),
    outputs: [],
    constraints: times(pick([0, 0, 1, 2]), () => gates.or(any(), any())),
    gates: gates.operandsFrom(1 + inputs.length + latches.length),
  };
  // Most would fail at once.
  const simulator = new Simulator(circuit, () => below(2 ** 30));
  let rare = candidates;
  for (let cycle = below(4); cycle >= 0; cycle--) {
    simulator.step(() => below(2 ** 30));
    rare = rare.filter((literal) => simulator.valueOf(literal) === 0);
  }
  const others = [...rare.slice(0, 3), any()];
  return { circuit, bad: others[0], others };
}
