// Where the atoms of the normal form come from. The host makes them if it will go on to a search, as it must then
// know what each one means. A pair that only has to cancel needs no more than a variable for each.
import { Bdd, Variable } from '../bdd/edges';
import { heights, literalOf, newVariable } from '../bdd/variables';
import { heap } from '../platform/memory';

export let areOwn: bool = false;

const inputs = heap.vector();

/** Own atoms need a kernel that has no other variables. */
export function useOwnAtoms(own: bool): void {
  areOwn = own;
}

export function ownAtom(): Variable {
  return newVariable(heights.length);
}

/** Claim after claim has the same inputs, whatever it calls them, and so finds most of its nodes and stand-ins made. */
export function ownInput(index: i32): Bdd {
  if (index === inputs.length) inputs.push(literalOf(ownAtom()));
  return inputs.get(index);
}
