// The value V of a linear form at one position, in binary: a BDD for each digit.
import { addToColumn, beginSum, closeColumn, digits } from '../bdd/adder';
import { spend } from '../bdd/budget';
import { Bdd, BddList, TRUE } from '../bdd/edges';
import { heightOf } from '../bdd/variables';
import { heap } from '../platform/memory';
import {
  addWeight,
  atomsOf,
  beginForm,
  endOf,
  finishForm,
  Form,
  functions,
  offsetOf,
  weights,
} from './forms';
import { add, bitLength, bitOfInteger, Integer, isNegative, magnitude, negate, powerOfTwo } from './integers';
import { digitsByRows, FEW_ATOMS } from './values';

const ALL_DIGITS: i32 = 0x7fffffff;

/** The one width that matters, or 0 for every width. */
export let width: i32 = 0;

/** Functions, each followed by a weight that is positive. */
const addends = heap.vector();

export function setWidth(only: i32): void {
  width = only;
}

/** The lowest first: what is added on top of a partial sum leaves its diagram as it is. */
function insert(f: Bdd, weight: Integer): void {
  let at = addends.length;
  addends.push(f);
  addends.push(weight);
  for (; at > 0 && heightOf(addends.get(at - 2)) > heightOf(f); at -= 2) {
    addends.set(at, addends.get(at - 2));
    addends.set(at + 1, addends.get(at - 1));
  }
  addends.set(at, f);
  addends.set(at + 1, weight);
  spend((addends.length - at) >> 3);
}

function digitsByAdders(form: Form, most: i32): void {
  let offset = offsetOf(form);
  let bound = magnitude(offset);
  addends.length = 0;
  for (let i = form + 1; i < endOf(form); i++) {
    const weight = weights.get(i);
    const size = magnitude(weight);
    // -f is ~f - 1.
    if (isNegative(weight)) offset = add(offset, weight);
    insert(isNegative(weight) ? functions.get(i) ^ 1 : functions.get(i), size);
    bound = add(bound, size);
  }
  const count = min(bitLength(bound) + 1, most);
  beginSum();
  for (let j = 0; j < count; j++) {
    spend(addends.length >> 1);
    for (let i = 0; i < addends.length; i += 2)
      if (inline.always(bitOfInteger(addends.get(i + 1), j)) === 1) addToColumn(addends.get(i));
    if (bitOfInteger(offset, j) === 1) addToColumn(TRUE);
    closeColumn(j + 1 < count);
  }
}

/**
 * V in two's complement, lowest digit first and sign last, as short as it can be. It is canonical for V.
 * At one width it is V modulo 2^width, which is all that a word shows.
 */
export function digitsOf(form: i32): BddList {
  const most = width === 0 ? ALL_DIGITS : width;
  const atoms = atomsOf(form);
  if (atoms.length <= FEW_ATOMS) digitsByRows(form, atoms, most);
  else digitsByAdders(form, most);
  while (digits.length > 1 && digits.last() === digits.get(digits.length - 2)) digits.length--;
  return digits;
}

export function formOfDigits(given: BddList): i32 {
  beginForm();
  for (let j = 0; j < given.length; j++)
    addWeight(given.get(j), j + 1 < given.length ? powerOfTwo(j) : negate(powerOfTwo(j)));
  return finishForm();
}

export function areConstant(given: BddList): bool {
  for (let j = 0; j < given.length; j++) if (given.get(j) > TRUE) return false;
  return true;
}
