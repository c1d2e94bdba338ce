// The linear normal form of a word: Σ cⱼ·bitwiseⱼ + c. Read at one position it is an integer-valued
// function V of the atoms' bits, and the word is Σ 2^i·V(bits at i). The word of all ones is -1, so
// a constant c is the weight -c on TRUE. One form is built at a time, and never changes afterwards.
import { spend } from '../bdd/budget';
import { Bdd, FALSE, TRUE, Variable, VariableList } from '../bdd/edges';
import { support } from '../bdd/traverse';
import { edgeLimit } from '../bdd/unique-table';
import { heap, IntVector } from '../platform/memory';
import { highOf, lowOf, variableOf } from '../platform/nodes';
import { add, Integer, multiply, subtract, ZERO } from './integers';

/** The place of its first entry, which has the form's end for a function, and the weight on TRUE. */
export type Form = i32;

/** No function of a form holds at zero, and no weight is 0. */
export const functions = heap.vector();
export const weights = heap.vector();
/** For each node, where it may be in the form that is being built. */
const places = heap.vector();
const results = heap.vector();
let building: Form = 0;

export function clearForms(): void {
  functions.length = 0;
  weights.length = 0;
}

export function endOf(form: Form): i32 {
  return functions.get(form);
}

/** The weight on TRUE, which is also V where every atom is 0. */
export function offsetOf(form: Form): Integer {
  return weights.get(form);
}

/** What V gains where `atom` alone is 1. */
export function slopeAtZero(form: Form, atom: Variable): Integer {
  let slope = ZERO;
  for (let i = form + 1; i < endOf(form); i++) {
    let f = functions.get(i);
    while (f !== FALSE && variableOf(f) !== atom) f = lowOf(f);
    if (f !== FALSE && (highOf(f) & 1) === 1) slope = add(slope, weights.get(i));
  }
  return slope;
}

/** Good until the next walk. */
export function atomsOf(form: Form): VariableList {
  results.length = 0;
  for (let i = form + 1; i < endOf(form); i++) results.push(functions.get(i));
  return support(results);
}

function append(f: Bdd, weight: Integer): void {
  // Both have room before either grows, so a spent budget leaves them of one length.
  if (weights.length === weights.capacity) weights.reserve(weights.capacity * 2);
  functions.push(f);
  weights.push(weight);
}

export function beginForm(): void {
  building = functions.length;
  append(0, ZERO);
}

export function addWeight(f: Bdd, weight: Integer): void {
  if ((f & 1) === 1) {
    const offset = add(weights.get(building), weight);
    weights.set(building, offset);
    f ^= 1;
    weight = subtract(ZERO, weight);
  }
  if (f === FALSE) return;
  if (f >> 1 >= places.length) places.extend((edgeLimit() >> 1) + 32);
  const place = places.get(f >> 1);
  if (place > building && place < functions.length && functions.get(place) === f) {
    const total = add(weights.get(place), weight);
    weights.set(place, total);
  } else {
    places.set(f >> 1, functions.length);
    inline.always(append(f, weight));
  }
}

export function addForm(form: Form, factor: Integer): void {
  spend(endOf(form) - form);
  addWeight(TRUE, multiply(offsetOf(form), factor));
  for (let i = form + 1; i < endOf(form); i++) addWeight(functions.get(i), multiply(weights.get(i), factor));
}

export function finishForm(): Form {
  let end = building + 1;
  for (let i = end; i < functions.length; i++) {
    if (weights.get(i) === ZERO) continue;
    functions.set(end, functions.get(i));
    weights.set(end++, weights.get(i));
  }
  functions.length = end;
  weights.length = end;
  functions.set(building, end);
  return building;
}

/** From functions, each followed by its weight. */
export function makeForm(entries: IntVector): i32 {
  beginForm();
  for (let i = 0; i < entries.length; i += 2) addWeight(entries.get(i), entries.get(i + 1));
  return finishForm();
}

export function entriesOf(form: i32): IntVector {
  results.length = 0;
  for (let i = form; i < endOf(form); i++) {
    results.push(i === form ? TRUE : functions.get(i));
    results.push(weights.get(i));
  }
  return results;
}
