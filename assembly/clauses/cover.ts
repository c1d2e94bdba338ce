// A function of up to five variables as few cubes (Minato and Morreale). Its truth table is one integer.
import { hash } from '../bdd/hash';
import { heap } from '../platform/memory';

export const MOST_VARIABLES: i32 = 5;
const KNOWN_SLOTS: i32 = 128;

/** In a cube, bit 2v says that variable v is 1, and the next bit that it is 0. */
export const cubes = heap.vector();
/** Truth tables, each with its count of clauses. */
const known = heap.vector();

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
    cubes.push(cube);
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

/** Fills `cubes`. */
export function cover(table: i32): void {
  cubes.length = 0;
  coverBetween(table, table, MOST_VARIABLES - 1, 0);
}

/** How many clauses make a variable equal to the function. */
export function countClauses(table: i32): i32 {
  known.extend(2 * KNOWN_SLOTS);
  const slot = 2 * (hash(table, 0, 0) & (KNOWN_SLOTS - 1));
  if (known.get(slot) !== table || known.get(slot + 1) === 0) {
    cover(table);
    coverBetween(~table, ~table, MOST_VARIABLES - 1, 0);
    known.set(slot, table);
    known.set(slot + 1, cubes.length);
  }
  return known.get(slot + 1);
}
