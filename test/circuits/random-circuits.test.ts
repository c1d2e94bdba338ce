import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode } from '../../src/circuits/encode.js';
import { equalSignals } from '../../src/circuits/equal-signals.js';
import { Sources } from '../../src/circuits/frame.js';
import { variableOrder } from '../../src/circuits/order.js';
import { mergedView, viewOf } from '../../src/circuits/view.js';
import { proceed } from '../../src/core/pausable.js';
import { leastFailure } from '../../src/core/tautology.js';
import { readAiger } from '../../src/formats/aiger/read.js';
import { equiv, proveAll, toWitness } from '../../src/index.js';
import { ENGINES } from '../../src/kernel/engines.js';
import { BACKWARD, FORWARD } from '../../src/kernel/kernel.js';
import { eachCircuitMethodAgrees } from '../support/circuit-methods.js';
import {
  aigerOf,
  circuits,
  counter,
  cycleOf,
  initialStates,
  inputValues,
  shortestRun,
} from '../support/circuits.js';
import { markAt } from '../support/claim-properties.js';
import { restlessKernel } from '../support/restless-kernel.js';
import { tally } from '../support/tally.js';

const expectedRun = (circuit) =>
  shortestRun(initialStates(circuit), (state) =>
    inputValues(circuit).map((input) => cycleOf(circuit, state, input)),
  );

function checkWitness(circuit, result) {
  const [status, property, first, ...inputs] = toWitness(result).split('\n').slice(0, -2);
  expect([status, property, inputs.length]).toEqual(['1', 'b0', result.width]);
  expect(initialStates(circuit)).toContain(first);
  const last = inputs.reduce(
    (before, input) => {
      const now = cycleOf(circuit, before.next, input);
      return { ...now, allowed: before.allowed && now.allowed };
    },
    { next: first, allowed: true },
  );
  expect(last).toMatchObject({ allowed: true, bad: true });
}

test.each(ENGINES)('verdict, length and witness agree with state enumeration (%s)', (engine) => {
  const kernel = restlessKernel(engine);
  const property = fc.property(circuits, fc.boolean(), (circuit, binary) => {
    const cycles = expectedRun(circuit);
    const [result] = proveAll(aigerOf(circuit, binary), { engine });
    expect([result.verdict, result.width]).toEqual([cycles ? 'refuted' : 'proved', cycles]);
    if (cycles) checkWitness(circuit, result);

    // Short failures are found by unrolling, so each search is also run alone.
    const { circuit: read, bad: properties } = readAiger(aigerOf(circuit));
    for (const directions of [[BACKWARD], [FORWARD], [BACKWARD, FORWARD]]) {
      kernel.reset();
      const view = viewOf({ circuit: read, bad: properties[0].literal });
      const { circuit: merged, bad } = mergedView(
        view,
        proceed(equalSignals(kernel, view.circuit)),
        () => undefined,
      );
      const sources = new Sources(kernel, merged, variableOrder(merged, [bad, ...merged.constraints]));
      expect(leastFailure(kernel, proceed(encode(sources, bad)), directions)?.inputs.length).toBe(cycles);
    }
  });
  fc.assert(property, { numRuns: 600 });
});

test.each(ENGINES)('each method alone agrees with the search, also on memories (%s)', (engine) => {
  tally.take();
  fc.assert(eachCircuitMethodAgrees(engine, false), { numRuns: 50 });
  const counts = tally.take();
  for (const what of [
    'with a memory',
    'unrolling refuted',
    'k-induction proved',
    'merging proved',
    'IC3 proved',
    'IC3 refuted',
  ])
    expect(counts[what], what).toBeGreaterThan(3);
});

test('single cycles, and the pattern of them all, agree with state enumeration', () => {
  const property = fc.property(circuits, fc.integer({ min: 1, max: 12 }), (circuit, width) => {
    let [states, outcomes] = [initialStates(circuit), []];
    for (let cycle = 1; cycle <= width; cycle++) {
      outcomes = states
        .flatMap((state) => inputValues(circuit).map((input) => cycleOf(circuit, state, input)))
        .filter(({ allowed }) => allowed);
      states = [...new Set(outcomes.map(({ next }) => next))];
    }
    const fails = outcomes.some(({ bad }) => bad);
    const [result] = proveAll(aigerOf(circuit), { width, widths: true });
    expect([result.verdict, markAt(result.holds, width)]).toEqual(fails ? ['refuted', '0'] : ['proved', '1']);
    if (fails) checkWitness(circuit, result);
  });
  fc.assert(property, { numRuns: 500 });
});

test('a circuit beside a copy with one change agrees with enumeration of the pairs of states', () => {
  const property = fc.property(circuits, fc.nat(), fc.nat(), (a, where, what) => {
    const b = {
      ...a,
      latches: a.latches.map((latch, i) =>
        i === where % a.latches.length ? { ...latch, next: what % ((latch.next | 1) + 1) } : latch,
      ),
    };
    const pairs = initialStates(a).flatMap((first) => initialStates(b).map((second) => `${first},${second}`));
    const cycles = shortestRun(pairs, (pair) =>
      inputValues(a).map((input) => {
        const [x, y] = [a, b].map((circuit, side) => cycleOf(circuit, pair.split(',')[side], input));
        return { allowed: x.allowed && y.allowed, bad: x.bad !== y.bad, next: `${x.next},${y.next}` };
      }),
    );
    const { verdict, width, output } = equiv(aigerOf(a), aigerOf(b, true));
    expect([verdict, width, output]).toEqual(
      cycles ? ['refuted', cycles, 'o0'] : ['proved', undefined, undefined],
    );
  });
  fc.assert(property, { numRuns: 800 });
});

test('a run of 65,536 cycles is found, though simulation takes the high bits for constants', () => {
  const [result] = proveAll(aigerOf(counter(16)), { timeout: 60 });
  expect(result.width).toBe(65_536);
  checkWitness(counter(16), result);
});

test('signals that differ only in a first state too rare for simulation are not merged', () => {
  // `both` is a & b a cycle late, and so is `retimed`, but for the start in which 20 free latches are all 1.
  const [both, lateA, lateB] = [6, 8, 10];
  const free = Array.from({ length: 20 }, (_, i) => 12 + 2 * i);
  const gates = [];
  const and = (a, b) => free.at(-1) + 2 * gates.push([a, b]);
  const rare = free.reduce((a, b) => and(a, b));
  const retimed = and(and(lateA ^ 1, rare ^ 1) ^ 1, and(lateB ^ 1, rare ^ 1) ^ 1);
  const latches = [
    ...[and(2, 4), 2, 4].map((next) => ({ next, reset: 0 })),
    ...free.map(() => ({ next: 0 })),
  ];
  const aiger = aigerOf({ inputs: 2, latches, gates, bad: [retimed, both ^ 1], constraints: [] });
  expect(proveAll(aiger, { widths: true })[0].holds).toEqual({ prefix: '0', cycle: '1' });
});

test('vacuity and resets agree with state enumeration', () => {
  const property = fc.property(circuits, fc.constantFrom(undefined, '0', '1'), (circuit, given) => {
    const reset = circuit.inputs > 0 ? given : undefined;
    let [states, failure, vacuous] = [initialStates(circuit), undefined, undefined];
    // A run that is longer than there are states can go on for ever.
    for (let cycle = 1; cycle <= 2 + 2 ** circuit.latches.length && !failure && !vacuous; cycle++) {
      const isReset = cycle === 1 && reset !== undefined;
      const inputs = inputValues(circuit).filter((input) => !isReset || input[0] === reset);
      const outcomes = states
        .flatMap((state) => inputs.map((input) => cycleOf(circuit, state, input)))
        .filter(({ allowed }) => allowed);
      if (outcomes.length === 0) vacuous = cycle;
      if (!isReset && outcomes.some(({ bad }) => bad)) failure = cycle;
      states = [...new Set(outcomes.map(({ next }) => next))];
    }
    const [result] = proveAll(aigerOf(circuit), reset && { reset: { i0: Number(reset) } });
    expect([result.verdict, result.width, result.vacuous]).toEqual([
      failure ? 'refuted' : 'proved',
      failure,
      vacuous,
    ]);
    if (failure) checkWitness(circuit, result);
  });
  fc.assert(property, { numRuns: 600 });
});
