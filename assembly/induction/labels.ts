// Numbers edges 0, 1, 2, ... in the order they are met. `items` lists the edges, and `index` leads
// back from an edge to its number. A number counts only if `items` bears it out, so emptying
// `items` is all it takes to start again.
import { Bdd, NONE } from '../bdd/edges';
import { heap, IntVector } from '../platform/memory';

// An index is as long as the node table, so those who label for one call at a time share this pair.
export const labels = heap.vector();
export const labelled = heap.vector();

export function labelOf(index: IntVector, items: IntVector, f: Bdd): i32 {
  const label = f < index.length ? index.get(f) : 0;
  return label < items.length && items.get(label) === f ? label : NONE;
}

export function addLabel(index: IntVector, items: IntVector, f: Bdd): void {
  index.extend(f + 1);
  index.set(f, items.length);
  items.push(f);
}
