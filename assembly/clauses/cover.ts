// A function of up to five variables as few cubes (Minato and Morreale). Its truth table is one integer.
import { hash } from '../bdd/hash';
import { heap } from '../platform/memory';

export const MOST_VARIABLES: i32 = 5;
const SLOTS: i32 = 512;
const MOST_WORDS: i32 = 16000;

/**
 * A hash table, and then the functions that it points to. Each is its truth table, how many cubes it has, how many it
 * and its inverse have, and those. In a cube, bit 2v says that variable v is 1, and the next bit that it is 0.
 */
export const covers = heap.vector();
export const ONES: i32 = 1;
export const COUNT: i32 = 2;
export const CUBES: i32 = 3;

export function tableOf(variable: i32): i32 {
  if (variable < 2) return variable === 0 ? ~0x55555555 : ~0x33333333;
  return variable === 2 ? ~0x0f0f0f0f : variable === 3 ? ~0x00ff00ff : ~0x0000ffff;
}

function lowHalf(table: i32, variable: i32): i32 {
  const half = table & ~tableOf(variable);
  return half | (half << (1 << variable));
}

function highHalf(table: i32, variable: i32): i32 {
  const half = table & tableOf(variable);
  return half | (half >>> (1 << variable));
}

/** Adds cubes within `cube` for some function between `lower` and `upper`, and gives that function. */
function coverBetween(lower: i32, upper: i32, variable: i32, cube: i32): i32 {
  if (lower === 0) return 0;
  if (upper === -1) {
    covers.push(cube);
    return -1;
  }
  const lower0 = lowHalf(lower, variable);
  const lower1 = highHalf(lower, variable);
  const upper0 = lowHalf(upper, variable);
  const upper1 = highHalf(upper, variable);
  const low = coverBetween(lower0 & ~upper1, upper0, variable - 1, cube | (2 << (2 * variable)));
  const high = coverBetween(lower1 & ~upper0, upper1, variable - 1, cube | (1 << (2 * variable)));
  const either = coverBetween((lower0 & ~low) | (lower1 & ~high), upper0 & upper1, variable - 1, cube);
  return either | (low & ~tableOf(variable)) | (high & tableOf(variable));
}

/** The place of the function in `covers`. It is good until the next call. */
export function coverOf(table: i32): i32 {
  if (covers.length === 0 || covers.length > MOST_WORDS) covers.zero(SLOTS);
  const slot = hash(table, 0, 0) & (SLOTS - 1);
  const known = covers.get(slot);
  if (known !== 0 && covers.get(known) === table) return known;
  const place = covers.length;
  covers.extend(place + CUBES);
  covers.set(place, table);
  coverBetween(table, table, MOST_VARIABLES - 1, 0);
  covers.set(place + ONES, covers.length - place - CUBES);
  coverBetween(~table, ~table, MOST_VARIABLES - 1, 0);
  covers.set(place + COUNT, covers.length - place - CUBES);
  covers.set(slot, place);
  return place;
}
