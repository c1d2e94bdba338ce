// A hash that two minimal, strongly connected sets of descriptors share if they are the same
// functions. Written out from any one member, such a set has one spelling, so the work is in
// choosing that member in a way that owes nothing to the order of the definitions.
import type { Bdd } from '../kernel/kernel.js';

interface Members {
  readonly bases: readonly Bdd[];
  /** Each LIBDD with a fixed token for its first leaf, another for its second, and so on. */
  readonly shapes: readonly Bdd[];
  /** The leaves of them all: the index of a member, or -1 less the row of a canonical descriptor outside. */
  readonly targets: readonly number[];
  /** Where each member's leaves start, and last where they all end. */
  readonly firstTargets: readonly number[];
}

export interface ComponentKey {
  readonly hash: number;
  /** The members whose spelling has that hash. There is one, unless hashes collide. */
  readonly starts: readonly number[];
}

/** Colours only narrow the choice, so a collision, or too few rounds, costs time and nothing else. */
const MOST_ROUNDS = 64;

function mix(colour: number, value: number): number {
  const mixed = Math.imul(colour ^ value, 0x2c1b3c6d) + 0x297a2d39;
  return mixed ^ (mixed >>> 15);
}

function rarest(colours: Int32Array): number[] {
  const sorted = colours.slice().sort();
  let [best, fewest] = [0, Infinity];
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    while (end < sorted.length && sorted[end] === sorted[start]) end++;
    if (end - start < fewest) [best, fewest] = [sorted[start], end - start];
  }
  const chosen: number[] = [];
  for (let at = colours.indexOf(best); at >= 0; at = colours.indexOf(best, at + 1)) chosen.push(at);
  return chosen;
}

function candidates({ bases, shapes, targets, firstTargets }: Members): number[] {
  if (bases.length === 1) return [0];
  let colours = new Int32Array(bases).map((basis, i) => mix(mix(0, basis), shapes[i]));
  for (let round = 0; ; round++) {
    const chosen = rarest(colours);
    if (chosen.length === 1 || round === MOST_ROUNDS) return chosen;
    const before = colours;
    colours = before.map((own, i) => {
      let colour = mix(1, own);
      for (let at = firstTargets[i]; at < firstTargets[i + 1]; at++)
        colour = mix(colour, targets[at] < 0 ? targets[at] : before[targets[at]]);
      return colour;
    });
  }
}

function hashFrom({ bases, shapes, targets, firstTargets }: Members, start: number): number {
  const order = [start];
  const places = new Int32Array(bases.length).fill(-1);
  places[start] = 0;
  let hash = 0;
  for (const member of order) {
    hash = mix(mix(hash, bases[member]), shapes[member]);
    for (let at = firstTargets[member]; at < firstTargets[member + 1]; at++) {
      const target = targets[at];
      if (target >= 0 && places[target] < 0) places[target] = order.push(target) - 1;
      hash = mix(hash, target < 0 ? target : places[target]);
    }
  }
  return hash;
}

export function keyOf(members: Members, spend: (steps: number) => void): ComponentKey {
  let hash = Infinity;
  let starts: number[] = [];
  for (const start of candidates(members)) {
    spend(members.bases.length);
    const own = hashFrom(members, start);
    if (own < hash) [hash, starts] = [own, []];
    if (own === hash) starts.push(start);
  }
  return { hash, starts };
}
