// Where the host puts the lists that it passes to an entry point.
import { heap, IntVector } from './memory';

const first = heap.vector();
const second = heap.vector();
const third = heap.vector();
/** A byte for each UTF-16 code unit, with 0x80 for any above ASCII. It stays from call to call. */
export const text = heap.vector();

/** Makes the list in this place, from 0 to 2, or for 3 the text, ready for `length` items. */
export function reserveList(place: i32, length: i32): IntVector {
  const list = place === 0 ? first : place === 1 ? second : place === 2 ? third : text;
  if (length > list.capacity) list.reserve(max(length, list.capacity * 2));
  list.length = length;
  return list;
}
