// IC3's frames. Frame i has all states that a run can be in after up to i steps, and frame 0 just those of the reset.
// A lemma says that a cube has no state of some frame, and so none of any below it.
import type { Kernel } from '../../kernel/kernel.js';
import { firstGate, firstLatch, type Safety } from '../circuit.js';
import { copyOf } from '../copy.js';
import { Solver } from '../solver.js';

/** The states in which all these literals of latches hold. */
export type Cube = readonly number[];

/** With these inputs at 1, each state of the cube keeps the constraints and does what was asked. */
export interface Cause {
  readonly cube: Cube;
  readonly ones: readonly number[];
}

interface Lemma {
  readonly cube: Cube;
  /** A bit for each literal, by which most cubes show at once that they are no part of another. */
  readonly signature: number;
  isGone: boolean;
}

/** The solver starts again once it has so many more clauses that are outdated than others. */
const SPARE_CLAUSES = 200;
const ACTIVITY_GROWTH = 1.01;

function signatureOf(cube: Cube): number {
  let signature = 0;
  for (const literal of cube) signature |= 1 << (literal % 31);
  return signature;
}

export class Frames {
  /** For each frame, the lemmas that are not known to hold in the next. */
  readonly lemmas: Lemma[][] = [[]];
  /** The lowest frame that has got a lemma since this was last set. */
  changed = 1;
  #solver: Solver;
  /** For each frame, the literal that brings in its lemmas and those above. */
  readonly #switches = [0];
  readonly #bad: number;
  readonly #allowed: number;
  /** For each literal of a latch: that it holds in the next cycle, and 1 if the reset rules it out. */
  readonly #next: Int32Array;
  readonly #isLater: Uint8Array;
  readonly #reset: number[] = [];
  readonly #sources: number[] = [];
  readonly #latchStart: number;
  /** For each latch, how much of the recent lemmas has it. */
  readonly #activity: Float64Array;
  #weight = 1;
  readonly #marks: Int32Array;
  #mark = 0;
  #spare = SPARE_CLAUSES;

  constructor(
    private readonly kernel: Kernel,
    { circuit, bad }: Safety,
  ) {
    const { gates } = (this.#solver = new Solver(kernel));
    // The sources come first, so they keep their literals.
    const of = copyOf(circuit, gates, (node) => (this.#sources.push(2 * node), gates.source()));
    this.#bad = of(bad);
    this.#allowed = gates.all(circuit.constraints.map(of));
    this.#latchStart = 2 * firstLatch(circuit);
    this.#next = new Int32Array(2 * firstGate(circuit));
    this.#isLater = new Uint8Array(this.#next.length);
    this.#marks = new Int32Array(this.#next.length);
    this.#activity = new Float64Array(firstGate(circuit));
    circuit.latches.forEach(({ next, reset }, index) => {
      const literal = this.#latchStart + 2 * index;
      this.#next.set([of(next), of(next) ^ 1], literal);
      if (reset === undefined) return;
      this.#isLater[literal ^ reset] = 1;
      this.#reset.push(literal ^ reset ^ 1);
    });
    kernel.charge(gates.size);
  }

  get top(): number {
    return this.lemmas.length - 1;
  }

  addFrame(): void {
    this.lemmas.push([]);
    this.#switches.push(this.#solver.gates.source());
    this.#chain(this.top);
  }

  #chain(level: number): void {
    if (level > 1) this.#solver.addClause([this.#switches[level - 1] ^ 1, this.#switches[level]]);
  }

  #give(cube: Cube, level: number): void {
    this.#solver.addClause([this.#switches[level] ^ 1, ...cube.map((literal) => literal ^ 1)]);
  }

  hasReset(cube: Cube): boolean {
    return !cube.some((literal) => this.#isLater[literal]);
  }

  /** The literals of the most active latches first. */
  sorted(cube: Cube): number[] {
    const activity = this.#activity;
    return [...cube].sort((a, b) => activity[b >> 1] - activity[a >> 1] || a - b);
  }

  bump(cube: Cube): void {
    for (const literal of cube) this.#activity[literal >> 1] += this.#weight;
    if ((this.#weight *= ACTIVITY_GROWTH) < 1e100) return;
    this.#activity.forEach((activity, node) => (this.#activity[node] = activity / this.#weight));
    this.#weight = 1;
  }

  /** The highest frame from `least` up with a lemma that covers the cube, and that lemma. */
  cover(cube: Cube, least: number, most = this.top): { level: number; lemma: Lemma } | undefined {
    const [marks, mark] = [this.#marks, this.#markAll(cube)];
    const outside = ~signatureOf(cube);
    for (let level = most; level >= least; level--) {
      this.kernel.charge(this.lemmas[level].length >> 3);
      for (const lemma of this.lemmas[level])
        if ((lemma.signature & outside) === 0 && lemma.cube.every((literal) => marks[literal] === mark))
          return { level, lemma };
    }
    return undefined;
  }

  #markAll(cube: Cube): number {
    this.#mark++;
    for (const literal of cube) this.#marks[literal] = this.#mark;
    return this.#mark;
  }

  /** It replaces those that it covers. */
  addLemma(cube: Cube, level: number): void {
    const [marks, mark] = [this.#marks, this.#markAll(cube)];
    const signature = signatureOf(cube);
    let from = 0;
    for (let each = 1; each <= level; each++) {
      const lemmas = this.lemmas[each];
      let kept = 0;
      for (const lemma of lemmas) {
        let shared = 0;
        if ((signature & ~lemma.signature) === 0)
          for (const literal of lemma.cube) if (marks[literal] === mark) shared++;
        lemma.isGone = shared === cube.length;
        if (!lemma.isGone) lemmas[kept++] = lemma;
        else if (lemma.cube.length === cube.length) from = each;
      }
      this.kernel.charge(lemmas.length >> 3);
      this.#spare -= 2 * (lemmas.length - kept);
      lemmas.length = kept;
    }
    this.changed = Math.min(this.changed, from + 1);
    this.lemmas[level].push({ cube, signature, isGone: false });
    if (++this.#spare >= 0) this.#give(cube, level);
    else this.#startAgain();
  }

  #startAgain(): void {
    const { gates } = this.#solver;
    this.#solver = new Solver(this.kernel, gates);
    this.#spare = SPARE_CLAUSES + (gates.size >> 4);
    this.lemmas.forEach((lemmas, level) => {
      this.#chain(level);
      for (const { cube } of lemmas) this.#give(cube, level);
      this.#spare += lemmas.length;
    });
  }

  /** The next questions are about this cube and its parts. */
  focusOn(cube: Cube): void {
    this.#solver.focusOn(cube.map((literal) => this.#next[literal]));
  }

  #within(level: number): number[] {
    return level === 0 ? [...this.#reset, this.#allowed] : [this.#switches[level], this.#allowed];
  }

  /** Whether the top frame has a state that can fail. */
  canFail(): boolean {
    this.focusOn([]);
    return this.#solver.allows([...this.#within(this.top), this.#bad]);
  }

  /**
   * Undefined if a state of the frame outside the cube has a step into it. Otherwise a cube around it of which that is
   * false too. Neither has a state of the reset.
   */
  unreached(cube: Cube, level: number): Cube | undefined {
    const next = this.#next;
    const all = this.#within(level);
    for (const literal of cube) all.push(next[literal]);
    this.kernel.charge(8 + cube.length);
    if (
      this.#solver.allows(
        all,
        cube.map((literal) => literal ^ 1),
      )
    )
      return undefined;
    const core = new Set(this.#solver.core());
    const needed = cube.filter((literal) => core.delete(next[literal]));
    if (this.hasReset(needed)) needed.push(cube.find((literal) => this.#isLater[literal]) as number);
    return needed;
  }

  /** Right after a state was found that steps into the cube, or without one that fails: as many more as do so too. */
  causeOf(cube?: Cube): Cause {
    const model = this.#solver.modelOf(this.#sources);
    const inputs = model.filter((literal) => literal < this.#latchStart);
    const state = this.sorted(model.slice(inputs.length));
    const otherwise = cube ? cube.map((literal) => this.#next[literal] ^ 1) : [this.#bad ^ 1];
    this.kernel.charge(8 + 2 * model.length + (this.#sources.length >> 3));
    if (this.#solver.allows([...inputs, ...state], [this.#allowed ^ 1, ...otherwise]))
      throw new Error('a state did not do what the solver said of it');
    return {
      cube: this.#solver.core().filter((literal) => literal >= this.#latchStart),
      ones: inputs.flatMap((literal) => (literal & 1 ? [] : literal >> 1)),
    };
  }
}
