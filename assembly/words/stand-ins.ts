// From a linear form to the bit of its word. Where that is no bitwise function of the atoms, a new atom stands
// in for it, and equal sums share one.
import { spend } from '../bdd/budget';
import { Bdd, BddList, FALSE, NONE, TRUE, Variable } from '../bdd/edges';
import { restrict } from '../bdd/restrict';
import { heights, literalOf } from '../bdd/variables';
import { maskOf, newStandIn } from '../platform/host';
import { heap, IntVector } from '../platform/memory';
import { highOf, lowOf, variableOf } from '../platform/nodes';
import { areOwn, ownAtom } from './atoms';
import { areConstant, digitsOf, width } from './digits';
import {
  addForm,
  addWeight,
  atomsOf,
  beginForm,
  endOf,
  finishForm,
  Form,
  functions,
  offsetOf,
  slopeAtZero,
  weights,
} from './forms';
import {
  add,
  fromBits,
  fromWord,
  Integer,
  isNegative,
  isSmall,
  limbsOfInteger,
  MINUS_ONE,
  negate,
  ONE,
  subtract,
  ZERO,
} from './integers';
import { DIGITS, ENTRIES, extended, Key, LIMBS, setValueAt, SLOPES, valueAt } from './interned';

/** Not an `Integer`. */
export const VARIES: i32 = -1;

const LONG_SUM: i32 = 8;

/** For each variable, 1 more than the form that it stands in for. */
const standsFor = heap.vector();
const scratch = heap.vector();

export function clearStandIns(): void {
  standsFor.length = 0;
}

export function defineStandIn(atom: Variable, form: i32): void {
  standsFor.extend(atom + 1);
  standsFor.set(atom, form + 1);
}

/** -1 for an atom that stands in for no sum. */
export function sumOfAtom(atom: Variable): i32 {
  return atom < standsFor.length ? standsFor.get(atom) - 1 : NONE;
}

/** The newest stand-in that `form` reads, of those older than `before`, or 0. */
function newestSum(form: Form, before: Variable): Variable {
  if (standsFor.length === 0) return 0;
  const atoms = atomsOf(form);
  let newest = 0;
  for (let i = 0; i < atoms.length; i++) {
    const atom = atoms.get(i);
    if (atom < before && atom > newest && sumOfAtom(atom) !== NONE) newest = atom;
  }
  return newest;
}

/** V, if it is the same whatever the atoms are. */
function constantOf(form: Form): Integer {
  if (endOf(form) === form + 1) return offsetOf(form);
  const digits = digitsOf(form);
  return areConstant(digits) ? fromBits(digits) : VARIES;
}

/**
 * Where V = V₀ + c·t for the bit t of an inner sum, puts c times that sum's own form in its place.
 * That undoes nesting such as ((x + y) & z) + ((x + y) | z), which is x + y + z.
 */
export function unfold(form: i32): i32 {
  for (let sum = newestSum(form, standsFor.length); sum !== 0; sum = newestSum(form, sum)) {
    const bit = literalOf(sum);
    scratch.length = 0;
    beginForm();
    for (let i = form + 1; i < endOf(form); i++) {
      const f = functions.get(i);
      const low = restrict(f, bit ^ 1);
      scratch.push(low);
      if (low === f) continue;
      addWeight(restrict(f, bit), weights.get(i));
      addWeight(low, negate(weights.get(i)));
    }
    const slope = constantOf(finishForm());
    if (slope === VARIES) continue;
    beginForm();
    addWeight(TRUE, offsetOf(form));
    for (let i = form + 1; i < endOf(form); i++) addWeight(scratch.get(i - form - 1), weights.get(i));
    addForm(sumOfAtom(sum), slope);
    form = finishForm();
  }
  return form;
}

/** The word's value, if it folds to a constant. */
export function valueOfForm(form: Form): Integer {
  const value = constantOf(unfold(form));
  return value === VARIES ? value : negate(value);
}

export function maskFor(value: Integer): Bdd {
  if (value === ZERO || value === MINUS_ONE) return value === ZERO ? FALSE : TRUE;
  if (!areOwn) return maskOf(value);
  return isNegative(value) ? ownMask(subtract(MINUS_ONE, value)) ^ 1 : ownMask(value);
}

/** The constant as an atom, of which no more is known than of any other sum. */
function ownMask(value: Integer): Bdd {
  beginForm();
  addWeight(TRUE, negate(value));
  return standInAt(withWords(LIMBS, limbsOfInteger(value)), finishForm());
}

/** `key` fixes the value of `form`. */
function standInAt(key: Key, form: Form): Bdd {
  if (valueAt(key) === NONE) {
    const atom = areOwn ? ownAtom() : newStandIn(form);
    defineStandIn(atom, form);
    setValueAt(key, literalOf(atom));
  }
  return valueAt(key);
}

function withWords(key: Key, words: IntVector): Key {
  for (let j = 0; j < words.length; j++) key = extended(key, words.get(j));
  return key;
}

/** V less its linear part. It leaves in `scratch` the slope of each atom, which is what V gains where that one alone is 1. */
function withoutSlopes(form: Form): Form {
  scratch.zero(heights.length);
  spend(heights.length >> 2);
  beginForm();
  addForm(form, ONE);
  for (let i = form + 1; i < endOf(form); i++) {
    for (let f = functions.get(i); f !== FALSE; f = lowOf(f)) {
      if ((highOf(f) & 1) === 0) continue;
      const slope = add(scratch.get(variableOf(f)), weights.get(i));
      scratch.set(variableOf(f), slope);
      addWeight(literalOf(variableOf(f)), negate(weights.get(i)));
    }
  }
  return finishForm();
}

/**
 * The digits of a long sum cost a cubic number of steps. Its slopes and the digits of the rest fix it as well.
 * Gives 0 unless so many atoms have a slope and nothing else that V is neither a constant nor a bit.
 */
function keyOfLongSum(form: Form): Key {
  if (width !== 0 || endOf(form) - form <= LONG_SUM) return 0;
  const rest = withoutSlopes(form);
  let key = SLOPES;
  let count = 0;
  for (let atom = 1; atom < scratch.length; atom++) {
    if (!isSmall(scratch.get(atom))) return 0;
    if (scratch.get(atom) === ZERO) continue;
    key = extended(extended(key, atom), scratch.get(atom));
    count++;
  }
  return count - atomsOf(rest).length < LONG_SUM ? 0 : withWords(extended(key, 0), digitsOf(rest));
}

function isShort(form: Form): bool {
  let isSo = endOf(form) - form <= LONG_SUM;
  for (let i = form; isSo && i < endOf(form); i++) isSo = isSmall(weights.get(i));
  return isSo;
}

/** NONE unless V is always 0 or 1. */
function bitOfDigits(digits: BddList): Bdd {
  return digits.length === 2 && digits.get(1) === FALSE ? digits.get(0) : NONE;
}

/**
 * The word of a stand-in t less that of its sum is 0, so any multiple of that may be added to a form. It can
 * make a bit of one that is none as it stands: -(x & t) + t + x is x | t, where t is -x. A bit's slopes are -1, 0 or 1.
 */
function bitByRelation(form: Form): Bdd {
  const sum = isShort(form) ? newestSum(form, standsFor.length) : 0;
  if (sum === 0 || !isShort(sumOfAtom(sum))) return NONE;
  const slope = slopeAtZero(form, sum);
  let bit = NONE;
  for (let wanted = -1; wanted <= 1 && bit === NONE; wanted++) {
    const change = subtract(fromWord(wanted), slope);
    if (change === ZERO) continue;
    beginForm();
    addForm(form, ONE);
    addWeight(literalOf(sum), change);
    addForm(sumOfAtom(sum), negate(change));
    const other = finishForm();
    if (offsetOf(other) === ZERO || offsetOf(other) === ONE) bit = bitOfDigits(digitsOf(other));
  }
  return bit;
}

/** For a form that is unfolded already. */
export function standInFor(form: i32): Bdd {
  if (endOf(form) === form + 1) return maskFor(negate(offsetOf(form)));
  let key = keyOfLongSum(form);
  if (key === 0) {
    const digits = digitsOf(form);
    if (bitOfDigits(digits) !== NONE) return digits.get(0);
    if (areConstant(digits)) return maskFor(negate(fromBits(digits)));
    key = withWords(DIGITS, digits);
  }
  if (valueAt(key) === NONE) setValueAt(key, bitByRelation(form));
  return standInAt(key, form);
}

/** A word and its complement share a stand-in: the one whose V is not positive at zero. */
function newBitOf(given: Form): Bdd {
  const form = unfold(given);
  if (offsetOf(form) === ZERO || isNegative(offsetOf(form))) return standInFor(form);
  beginForm();
  addWeight(TRUE, ONE);
  addForm(form, MINUS_ONE);
  return standInFor(finishForm()) ^ 1;
}

/** The same short sums come up in claim after claim. */
export function bitOfForm(form: Form): Bdd {
  if (!areOwn || !isShort(form)) return newBitOf(form);
  let key = extended(ENTRIES, offsetOf(form));
  for (let i = form + 1; i < endOf(form); i++)
    key = extended(extended(key, functions.get(i)), weights.get(i));
  if (valueAt(key) === NONE) setValueAt(key, newBitOf(form));
  return valueAt(key);
}
