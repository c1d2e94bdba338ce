// A text that two minimal, strongly connected sets of descriptors share exactly when they are the
// same functions. Written out from any one member, such a set has one spelling, so the work is in
// choosing that member in a way that owes nothing to the order of the definitions.
import type { Bdd } from '../kernel/kernel.js';

export interface Member {
  readonly basis: Bdd;
  /** The LIBDD with a fixed token for its first leaf, another for its second, and so on. */
  readonly shape: Bdd;
  /** The index of a member, or -1 less the number of a canonical descriptor outside. */
  readonly targets: readonly number[];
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
    while (sorted[end] === sorted[start]) end++;
    if (end - start < fewest) [best, fewest] = [sorted[start], end - start];
  }
  const chosen: number[] = [];
  for (let at = colours.indexOf(best); at >= 0; at = colours.indexOf(best, at + 1)) chosen.push(at);
  return chosen;
}

function candidates(members: readonly Member[]): number[] {
  let colours = Int32Array.from(members, ({ basis, shape }) => mix(mix(0, basis), shape));
  for (let round = 0; ; round++) {
    const chosen = rarest(colours);
    if (chosen.length === 1 || round === MOST_ROUNDS) return chosen;
    const before = colours;
    colours = before.map((own, i) =>
      members[i].targets.reduce(
        (colour, target) => mix(colour, target < 0 ? target : before[target]),
        mix(1, own),
      ),
    );
  }
}

export interface Spelling {
  readonly key: string;
  /** The members in the order in which the key has them. */
  readonly order: readonly number[];
}

/** Two characters for each number: far quicker to make than their decimals. */
function asText(numbers: Int32Array): string {
  const units = new Uint16Array(numbers.buffer);
  let text = '';
  for (let at = 0; at < units.length; at += 4096)
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + 4096)) as string;
  return text;
}

function spellFrom(members: readonly Member[], start: number): Spelling {
  const order = [start];
  const places = new Int32Array(members.length).fill(-1);
  places[start] = 0;
  // The shape tells how many targets follow it.
  const numbers = new Int32Array(members.reduce((length, { targets }) => length + 2 + targets.length, 0));
  let at = 0;
  for (const index of order) {
    const { basis, shape, targets } = members[index];
    numbers[at++] = basis;
    numbers[at++] = shape;
    for (const target of targets) {
      if (target >= 0 && places[target] < 0) places[target] = order.push(target) - 1;
      numbers[at++] = target < 0 ? target : places[target];
    }
  }
  return { key: asText(numbers), order };
}

export function spell(members: readonly Member[], spend: (steps: number) => void): Spelling {
  let least: Spelling | undefined;
  for (const start of candidates(members)) {
    spend(members.length);
    const spelling = spellFrom(members, start);
    if (!least || spelling.key < least.key) least = spelling;
  }
  return least as Spelling;
}
