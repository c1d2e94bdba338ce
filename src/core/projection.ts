// Quantifying inputs away at every layer. The paper has no such operation, but its functions are closed under it: a
// set of values of the meta-variables is a Meta-BDD, so with the other inputs on top, the next sets are the leaves of
// a LIBDD. There may be exponentially many sets.
import { BudgetError } from '../kernel/budget-error.js';
import { type Bdd, FALSE, type Kernel, TRUE } from '../kernel/kernel.js';

/** What the tables here cost for each set, in the kernel's steps. */
const STEPS_PER_SET = 20;
const FIRST_TURN = 2000;

/** Sets no two of which behave alike. Each has a label, which reads inputs alone, and a LIBDD whose leaves are sets. */
export interface Subsets {
  readonly sets: readonly Bdd[];
  readonly labels: readonly Bdd[];
  readonly libdds: readonly Bdd[];
  /** The place of the set that stands for a leaf, or for a set that the search began with. */
  placeOf(leaf: Bdd): number;
}

/** It goes on where it was after a spent turn. */
export type SubsetSearch = () => Subsets;

/** All sets that follow from `first`. Of those that behave alike, the earliest stands for all. */
export function subsetsFrom(
  kernel: Kernel,
  first: readonly Bdd[],
  labelOf: (set: Bdd) => Bdd,
  libddOf: (set: Bdd) => Bdd,
): SubsetSearch {
  const numbers = new Map<Bdd, number>();
  const [sets, labels, libdds]: Bdd[][] = [[], [], []];
  const meet = (set: Bdd): void => void (numbers.has(set) || numbers.set(set, sets.push(set) - 1));
  first.forEach(meet);
  return () => {
    while (libdds.length < sets.length) {
      kernel.spend(STEPS_PER_SET);
      const set = sets[libdds.length];
      const [label, libdd] = [labelOf(set), libddOf(set)];
      kernel.leaves(libdd).forEach(meet);
      labels.push(label);
      libdds.push(libdd);
    }
    const leaders: number[] = [];
    const placeOfBlock = new Int32Array(sets.length).fill(-1);
    const places = kernel.refine(sets, labels, libdds).map((block, number) => {
      if (placeOfBlock[block] < 0) placeOfBlock[block] = leaders.push(number) - 1;
      return placeOfBlock[block];
    });
    return {
      sets: leaders.map((number) => sets[number]),
      labels: leaders.map((number) => labels[number]),
      libdds: leaders.map((number) => libdds[number]),
      placeOf: (leaf) => places[numbers.get(leaf) as number],
    };
  };
}

/**
 * In the paper's direction. A set stands for the function "some hidden inputs lead into it, within the constraint",
 * and its label is that function's basis. The first two sets are the constants, which stand for themselves. So the
 * constraint must always leave some way open. `atBasis` also has the meta-variables that may start at either value.
 */
export function subsetsBackward(
  kernel: Kernel,
  roots: readonly Bdd[],
  hidden: Bdd,
  constraint = TRUE,
  atBasis = hidden,
): SubsetSearch {
  return subsetsFrom(
    kernel,
    [FALSE, TRUE, ...roots],
    (set) => kernel.andExists(kernel.basisOf(set), TRUE, atBasis),
    (set) => (set === TRUE ? set : kernel.andExists(kernel.stepOf(set), constraint, hidden)),
  );
}

/** The LIBDD with `replacements[place]` for each of its leaves. They must lie below its inputs. */
export function withLeaves(kernel: Kernel, libdd: Bdd, subsets: Subsets, replacements: readonly Bdd[]): Bdd {
  const leaves = kernel.leaves(libdd);
  return kernel.relabel(
    libdd,
    leaves,
    leaves.map((leaf) => replacements[subsets.placeOf(leaf)]),
  );
}

/** Either direction may have exponentially more sets than the other, so they take turns. Nothing is collected meanwhile. */
export function firstToEnd(kernel: Kernel, searches: readonly SubsetSearch[]): [place: number, Subsets] {
  for (let steps = FIRST_TURN; ; steps *= 2) {
    for (const [place, search] of searches.entries()) {
      kernel.limitTurn(steps);
      try {
        return [place, search()];
      } catch (error) {
        if (!(error instanceof BudgetError && error.resource === 'turn')) throw error;
      } finally {
        kernel.limitTurn(Infinity);
      }
    }
  }
}

export function cubeOf(kernel: Kernel, lowestFirst: readonly Bdd[]): Bdd {
  return lowestFirst.reduce((below, literal) => kernel.and(literal, below), TRUE);
}
