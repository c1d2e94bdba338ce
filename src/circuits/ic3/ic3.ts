// IC3 (Bradley; Eén, Mishchenko and Brayton). It blocks the states of the top frame that can fail, and those of lower
// frames that lead to them, until two frames are the same. Their lemmas are then an inductive invariant.
import type { Kernel } from '../../kernel/kernel.js';
import type { Depth } from '../bounded.js';
import { firstLatch, type Safety, type Stimulus } from '../circuit.js';
import { type Cause, type Cube, Frames } from './frames.js';
import { learn } from './generalise.js';

/** States that lead to a failure in so many cycles, by way of `next`. */
interface Obligation extends Cause {
  readonly cycles: number;
  readonly next: Obligation | undefined;
}

/** The shortest failing run, or cubes that have no reachable state and all that can fail. */
type Finding = { readonly run: Stimulus } | { readonly unreachable: readonly Cube[] };

/** Obligations are outside the kernel's budget of memory. Past so many literals they are forgotten, which loses no lemma. */
const MOST_HELD = 2_000_000;

export class Ic3 {
  readonly #frames: Frames;
  /** For each frame, what it must be shown not to have. */
  #obligations: Obligation[][] = [];
  #held = 0;
  /** The frame whose lemmas are next to be pushed up, while that goes on. */
  #pushing: number | undefined;
  /** A run that may not be the shortest. */
  #failure: Stimulus | undefined;

  constructor(
    kernel: Kernel,
    private readonly safety: Safety,
    private readonly depth: Depth,
  ) {
    this.#frames = new Frames(kernel, safety);
  }

  /** After a spent share, it goes on from the obligation that it was at. */
  run(): Finding {
    const [frames, depth] = [this.#frames, this.depth];
    while (!this.#failure || this.#failure.length > depth.safeCycles + 1) {
      if (this.#held > MOST_HELD) [this.#obligations, this.#held] = [[], 0];
      const level = this.#obligations.findIndex((each) => each?.length > 0);
      if (this.#pushing !== undefined) {
        if (this.#pushUp(this.#pushing))
          return {
            unreachable: frames.lemmas.slice(this.#pushing).flatMap((each) => each.map(({ cube }) => cube)),
          };
        if (++this.#pushing >= frames.top) [this.#pushing, frames.changed] = [undefined, frames.top];
      } else if (level >= 0 && level <= frames.top) this.#block(level);
      else if (frames.canFail())
        this.#oblige({ ...frames.causeOf(), cycles: 1, next: undefined }, frames.top);
      else {
        depth.safeCycles = Math.max(depth.safeCycles, frames.top + 1);
        frames.addFrame();
        if (frames.top > 1) this.#pushing = Math.min(frames.changed, frames.top - 1);
      }
    }
    return { run: this.#failure };
  }

  #oblige(obligation: Obligation, level: number): void {
    if (!this.#frames.hasReset(obligation.cube))
      return void (this.#obligations[level] ??= []).push(obligation);
    const { circuit } = this.safety;
    const isFree = (node: number): boolean => circuit.latches[node - firstLatch(circuit)].reset === undefined;
    const start = obligation.cube.flatMap((literal) =>
      literal & 1 || !isFree(literal >> 1) ? [] : literal >> 1,
    );
    const run = [[...obligation.ones, ...start]];
    for (let next = obligation.next; next; next = next.next) run.push([...next.ones]);
    this.#failure = run;
    this.#obligations = [];
  }

  /** One step for the last obligation of that frame. */
  #block(level: number): void {
    const frames = this.#frames;
    const obligation = this.#obligations[level].at(-1) as Obligation;
    let blockedAt = frames.cover(obligation.cube, level)?.level;
    if (blockedAt === undefined) {
      const cube = frames.sorted(obligation.cube);
      frames.focusOn(cube);
      const unreached = frames.unreached(cube, level - 1);
      if (!unreached) this.#held += cube.length + obligation.ones.length;
      if (!unreached)
        return this.#oblige(
          { ...frames.causeOf(cube), cycles: obligation.cycles + 1, next: obligation },
          level - 1,
        );
      blockedAt = learn(frames, unreached, level);
    }
    this.#obligations[level].pop();
    // To block it further up too helps a proof, but finds runs that are longer than the frames are many.
    if (!this.#failure) this.#oblige(obligation, blockedAt + 1);
  }

  /** Whether all lemmas of the frame hold in the next. */
  #pushUp(level: number): boolean {
    const frames = this.#frames;
    for (const lemma of [...frames.lemmas[level]].sort((a, b) => a.cube.length - b.cube.length)) {
      if (lemma.isGone) continue;
      frames.focusOn(lemma.cube);
      const unreached = frames.unreached(lemma.cube, level);
      if (unreached) frames.addLemma(unreached, level + 1);
    }
    return frames.lemmas[level].length === 0;
  }
}
