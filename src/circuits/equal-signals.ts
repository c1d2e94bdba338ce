// Equal functions share one descriptor, so a signal that always equals another needs no node of its own. Random runs
// suggest which are equal. The guesses are then split until all that remain hold in the first cycle, and follow from
// each other from one cycle to the next (van Eijk's method). Gates take part, because retiming turns them into latches.
import { type Pausable, pause } from '../core/pausable.js';
import type { Kernel } from '../kernel/kernel.js';
import { type Circuit, countNodes, firstGate, firstLatch } from './circuit.js';
import { copyOf, type Leaders } from './copy.js';
import { Guesses } from './guesses.js';
import { randomLanes } from './sample.js';
import { Simulator } from './simulate.js';
import { Solver } from './solver.js';

/** Simulation goes on until this many cycles have split nothing: from the reset, and after a run of the solver's. */
const QUIET_CYCLES = 48;
const QUIET_CYCLES_LATER = 2;
/** A pair that is harder than this is taken to differ. */
const MOST_CONFLICTS = 1000;

type Pair = readonly [node: number, own: number, leader: number];

class Merging {
  readonly guesses: Guesses;
  readonly #random = randomLanes();
  readonly #simulator: Simulator;
  readonly #usual: readonly number[];

  constructor(
    private readonly kernel: Kernel,
    private readonly circuit: Circuit,
  ) {
    this.#simulator = new Simulator(circuit, this.#random);
    this.#simulator.step(this.#random);
    this.#usual = circuit.inputs.map(this.#random);
    this.guesses = new Guesses(circuit, this.#simulator);
  }

  /** Goes on from the simulator's cycle. */
  *simulate(quietCycles: number): Pausable<void> {
    const random = this.#random;
    // Inputs that are nearly always 0, or nearly always 1, get past resets and enables.
    const biased = (input: number): number =>
      ((random() & random() & random() & random() & 0xffffff00) | (random() & 0xff)) ^ this.#usual[input];
    for (let quiet = 0; ; this.#simulator.step(biased)) {
      quiet = this.guesses.splitBy(this.#simulator) ? 0 : quiet + 1;
      this.kernel.charge(8 + (countNodes(this.circuit) >> 2));
      yield* pause(this.kernel);
      if (quiet >= quietCycles || this.guesses.count === 0) return;
    }
  }

  /** Splits the guesses by the runs that break them: in the first cycle, or in one after a cycle in which they hold. */
  *refine(isFirst: boolean): Pausable<boolean> {
    const { circuit, guesses } = this;
    const leaders = guesses.leaders.slice();
    const latchStart = firstLatch(circuit);
    const solver = new Solver(this.kernel);
    const { gates } = solver;
    const free = Array.from({ length: firstGate(circuit) }, (_, node) => {
      const reset = isFirst ? circuit.latches[node - latchStart]?.reset : undefined;
      return reset ?? (node === 0 ? 0 : gates.source());
    });
    const later = isFirst ? [] : circuit.inputs.map(() => gates.source());
    // Each gate reads the leaders of its operands, so most that are equal become one gate, and need no proof.
    const pairs: Pair[] = [];
    const note = (...pair: Pair): number => pairs.push(pair);
    const now = copyOf(circuit, gates, (node) => free[node], leaders, note);
    if (!isFirst) {
      const assumed = pairs.splice(0);
      copyOf(
        circuit,
        gates,
        (node) => later[node - 1] ?? now(circuit.latches[node - latchStart].next),
        leaders,
        note,
      );
      for (const [, own, leader] of assumed) {
        solver.addClause([own, leader ^ 1]);
        solver.addClause([own ^ 1, leader]);
      }
    }
    this.kernel.charge(2 * countNodes(circuit));

    let hasSplit = false;
    for (const [node, own, leader] of pairs) {
      if (guesses.leaders[node] !== leaders[node]) continue;
      solver.focusOn([own, leader]);
      let differs = yield* solver.tryFor([own, leader ^ 1], MOST_CONFLICTS);
      if (differs === false) differs = yield* solver.tryFor([own ^ 1, leader], MOST_CONFLICTS);
      if (differs === false) continue;
      hasSplit = true;
      if (differs) yield* this.#follow(new Set(solver.modelOf([...free, ...later])), free, later, isFirst);
      else guesses.drop(node);
    }
    if (hasSplit && guesses.leaders.every((leader, node) => leader === leaders[node]))
      throw new Error('a run that was to tell two signals apart did not');
    return hasSplit;
  }

  /** All that follows a state in which the guesses hold keeps the true ones. So the run goes on at random. */
  #follow(
    model: ReadonlySet<number>,
    free: readonly number[],
    later: readonly number[],
    isFirst: boolean,
  ): Pausable<void> {
    const { circuit } = this;
    const lanesOf = (literal: number): number =>
      model.has(literal) ? -1 : model.has(literal ^ 1) ? 0 : this.#random();
    this.#simulator.restart((latch) => lanesOf(free[firstLatch(circuit) + latch]));
    this.#simulator.step((input) => lanesOf(free[1 + input]));
    if (!isFirst)
      this.#simulator.step((input) => lanesOf(later[input]) ^ (this.#random() & this.#random() & ~0xff));
    return this.simulate(QUIET_CYCLES_LATER);
  }
}

/** They hold in every cycle of every run. */
export function* equalSignals(kernel: Kernel, circuit: Circuit): Pausable<Leaders> {
  const merging = new Merging(kernel, circuit);
  yield* merging.simulate(QUIET_CYCLES);
  for (const isFirst of circuit.latches.length > 0 ? [true, false] : [true])
    for (let hasSplit = true; hasSplit && merging.guesses.count > 0;)
      hasSplit = yield* merging.refine(isFirst);
  return merging.guesses.leaders;
}
