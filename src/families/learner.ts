// Guesses an automaton from the reachable sets at a few values. Layers repeat, as in the paper's LBDD: two prefixes
// are one state if the same tails follow them, at each length that the sets show for both. Nothing trusts the guess.
import { type Bdd, FALSE, isConstant, type Kernel, not, TRUE, type Variable } from '../kernel/kernel.js';
import type { Automaton, Decision, Guard } from './automaton.js';
import type { Layers } from './reachable.js';

/** For each length, the tails of that length that may follow a prefix. Undefined where the sets do not show it. */
type Tails = readonly (Bdd | undefined)[];

interface Way {
  readonly guard: Bdd;
  readonly to: number;
}

const MOST_STATES = 255;

/** The different values that it has under the values of `variables`, which are on top of the order, each with those that give it. */
function split(kernel: Kernel, tails: Tails, variables: readonly Variable[]): { tails: Tails; guard: Bdd }[] {
  let parts = [{ tails, guard: TRUE }];
  for (const variable of variables.toSorted((a, b) => kernel.height(b) - kernel.height(a))) {
    const [literal, next] = [kernel.literal(variable), new Map<string, (typeof parts)[number]>()];
    for (const part of parts)
      for (const side of [not(literal), literal]) {
        const own = part.tails.map((set) => (set === undefined ? set : kernel.andExists(set, side, literal)));
        if (own.every((set) => !set)) continue;
        const guard = kernel.or(next.get(own.join())?.guard ?? FALSE, kernel.and(part.guard, side));
        next.set(own.join(), { tails: own, guard });
      }
    parts = [...next.values()];
    if (parts.length > 16 * MOST_STATES) return parts;
  }
  return parts;
}

function agree(a: Tails, b: Tails): boolean {
  const shared = a.flatMap((set, length) =>
    set === undefined || b[length] === undefined ? [] : set === b[length],
  );
  return shared.length > 0 && shared.every(Boolean);
}

/** The states in which some word of the sets ends, and for each state the letters with which one ends from there. */
function endsOf(
  layers: Layers,
  sets: Tails,
  entries: readonly Way[],
  edges: readonly (readonly Way[])[],
): { accepting: Set<number>; lastLetters: Bdd[] } {
  const { kernel } = layers;
  const [accepting, lastLetters] = [new Set<number>(), edges.map(() => FALSE)];
  const [loose, letter] = [layers.cubeOf(layers.loose), layers.cubeOf(layers.letter)];
  function after(from: readonly (readonly [Bdd, readonly Way[]])[], cube: Bdd): Map<number, Bdd> {
    const left = new Map<number, Bdd>();
    for (const [set, ways] of from)
      for (const { guard, to } of ways)
        left.set(to, kernel.or(left.get(to) ?? FALSE, kernel.andExists(set, guard, cube)));
    return left;
  }
  sets.forEach((set, length) => {
    let left = after(set ? [[set, entries]] : [], loose);
    for (let remaining = length; remaining > 0; remaining--) {
      const rests = [...left].map(([place, rest]) => [place, layers.atLetter(rest, remaining)] as const);
      if (remaining === 1)
        for (const [place, rest] of rests) lastLetters[place] = kernel.or(lastLetters[place], rest);
      left = after(
        rests.map(([place, rest]) => [rest, edges[place]]),
        letter,
      );
    }
    for (const [place, rest] of left) if (rest !== FALSE) accepting.add(place);
  });
  return { accepting, lastLetters };
}

function decisionsOf({ kernel, loose, letter }: Layers): { decisions: Decision[]; guardOf(f: Bdd): Guard } {
  const [decisions, guards, variables] = [[] as Decision[], new Map<Bdd, Guard>(), [...loose, ...letter]];
  function guardOf(f: Bdd): Guard {
    if (isConstant(f) || guards.has(f)) return guards.get(f) ?? f;
    const top = kernel.support([f]).reduce((a, b) => (kernel.height(a) > kernel.height(b) ? a : b));
    const literal = kernel.literal(top);
    const [low, high] = [not(literal), literal].map((side) => guardOf(kernel.andExists(f, side, literal)));
    return guards.set(f, decisions.push({ variable: variables.indexOf(top), low, high }) + 1).get(f) as Guard;
  }
  return { decisions, guardOf };
}

/** With the states that the entries lead to, in the order in which they are met. */
function automatonOf(
  layers: Layers,
  entries: readonly Way[],
  edgesOf: (place: number) => readonly Way[],
  accepts: (place: number) => boolean,
): Automaton {
  const { decisions, guardOf } = decisionsOf(layers);
  const [places, states] = [[] as number[], [] as Automaton['states'][number][]];
  const spelt = (ways: readonly Way[]): Automaton['entries'] =>
    ways
      .filter(({ guard }) => guard !== FALSE)
      .map(({ guard, to }) => ({
        guard: guardOf(guard),
        to: places.includes(to) ? places.indexOf(to) : places.push(to) - 1,
      }));
  const first = spelt(entries);
  for (const place of places) states.push({ edges: spelt(edgesOf(place)), accepts: accepts(place) });
  return { decisions, entries: first, states };
}

/**
 * `sets` are by the number of their letters. There is no guess if they show too little to close the automaton. Short
 * prefixes never show whether a word may end, so a second guess also lets the last letter decide that, as a top bit does.
 */
export function learn(layers: Layers, sets: Tails): Automaton[] {
  const { kernel } = layers;
  const known: Tails[] = [];
  function waysFrom(tails: Tails, variables: readonly Variable[]): Way[] {
    const guards = new Map<number, Bdd>();
    for (const part of split(kernel, tails, variables)) {
      let to = known.findIndex((other) => agree(other, part.tails));
      if (to < 0) to = known.push(part.tails) - 1;
      guards.set(to, kernel.or(guards.get(to) ?? FALSE, part.guard));
      if (known.length > MOST_STATES) break;
    }
    return [...guards].map(([to, guard]) => ({ guard, to }));
  }
  const entries = waysFrom(sets, layers.loose);
  const edges: Way[][] = [];
  for (const tails of known) {
    if (known.length > MOST_STATES || (tails.length < 2 && layers.letter.length > 0)) return [];
    edges.push(
      waysFrom(
        tails.slice(1).map((set, i) => set && layers.atLetter(set, i + 1)),
        layers.letter,
      ),
    );
  }
  const { accepting, lastLetters } = endsOf(layers, sets, entries, edges);
  const plain = automatonOf(
    layers,
    entries,
    (place) => edges[place],
    (place) => accepting.has(place),
  );
  if (layers.letter.length === 0) return [plain];
  // State 2k + 1 is state k, come to by a letter that may be the last. After a letter that must be, there is no state.
  const none = edges.length;
  function parted(place: number): Way[] {
    const [ways, last] = [edges[place >> 1] ?? [], lastLetters[place >> 1] ?? FALSE];
    return [
      ...ways.flatMap(({ guard, to }) => [
        { guard: kernel.and(guard, not(last)), to: 2 * to },
        { guard: kernel.and(guard, last), to: 2 * to + 1 },
      ]),
      { guard: ways.reduce((rest, { guard }) => kernel.and(rest, not(guard)), last), to: 2 * none + 1 },
    ];
  }
  const first = entries.map(({ guard, to }) => ({ guard, to: 2 * to + Number(accepting.has(to)) }));
  return [plain, automatonOf(layers, first, parted, (place) => place % 2 === 1)];
}
