// The linear form and the bit of each term. Arithmetic stays a form until something needs its bit.
import { and, ite, xor } from '../bdd/apply';
import { spend } from '../bdd/budget';
import { Bdd, BddList, NONE, TRUE } from '../bdd/edges';
import { heap } from '../platform/memory';
import {
  A,
  B,
  C,
  CONSTANT,
  countTerms,
  fieldOf,
  KIND,
  KNOWN,
  MULTIPLE,
  MUX,
  NEGATE,
  setField,
  SHARED,
  SHIFTED,
  terms,
} from '../text/terms';
import { BAR, CARET, LESS_LESS, MINUS, NAME, NUMBER, PLUS, STAR, TILDE } from '../text/tokens';
import { useOwnAtoms } from './atoms';
import { bitOfChain, endsLongChain, isLink, LONG_CHAIN } from './chains';
import { digitsOf, setWidth, width } from './digits';
import { addForm, addWeight, beginForm, clearForms, finishForm, offsetOf } from './forms';
import {
  bitLength,
  clearIntegers,
  Integer,
  isNegative,
  MINUS_ONE,
  multiply,
  negate,
  ONE,
  powerOfTwo,
  reduce,
} from './integers';
import { clearInterned } from './interned';
import { bitOfName, forgetNames, readNumber } from './leaves';
import { bitOfForm, clearStandIns, maskFor, unfold, valueOfForm, VARIES } from './stand-ins';

/** A literal amount below 2^10 is within every limit. Any other is left to the host. */
const AMOUNT_BITS: i32 = 10;

/** NONE for arithmetic, or a long chain, whose bit has not been needed. */
const bits = heap.vector();
/** Terms that are still to be collected, each followed by its weight. */
const pending = heap.vector();

/** Forgets all terms, forms and stand-ins. Until then nothing may be collected. No integer may have more than `mostBits`. */
export function clearTerms(mostBits: i32): void {
  terms.length = 0;
  bits.length = 0;
  setWidth(0);
  useOwnAtoms(false);
  clearIntegers(mostBits);
  clearForms();
  clearInterned();
  clearStandIns();
}

/** Forgets only the terms, and which input each name is. From here on the atoms are the kernel's own. */
export function nextClaim(): void {
  terms.length = 0;
  bits.length = 0;
  useOwnAtoms(true);
  forgetNames();
}

/** Adds `weight` times a term to the form that is being built, pushing the weight down through the arithmetic. */
function collect(term: i32, weight: Integer): void {
  pending.length = 0;
  while (true) {
    const kind = fieldOf(term, KIND);
    const a = fieldOf(term, A);
    if (kind === PLUS || kind === MINUS) {
      pending.push(fieldOf(term, B));
      pending.push(kind === PLUS ? weight : negate(weight));
    } else if (kind === NEGATE || (kind === TILDE && bits.get(term) === NONE)) {
      if (kind === TILDE) addWeight(TRUE, weight);
      weight = negate(weight);
    } else if (kind === MULTIPLE || kind === SHIFTED) {
      weight = reduce(
        multiply(weight, kind === MULTIPLE ? fieldOf(term, B) : powerOfTwo(fieldOf(term, B))),
        width,
      );
    } else {
      if (kind === KNOWN) addForm(a, weight);
      else if (kind === CONSTANT) addWeight(TRUE, negate(reduce(multiply(a, weight), width)));
      else addWeight(bits.get(term) === NONE ? bitOfChain(term, bits) : bits.get(term), weight);
      if (pending.length === 0) return;
      weight = pending.pop();
      term = pending.pop();
      continue;
    }
    term = a;
  }
}

export function formOfTerm(term: i32): i32 {
  beginForm();
  collect(term, ONE);
  const form = finishForm();
  reduce(offsetOf(form), 0);
  return form;
}

export function differenceOf(a: i32, b: i32): i32 {
  beginForm();
  collect(a, ONE);
  collect(b, MINUS_ONE);
  return finishForm();
}

/** The digits of V for the difference of two terms, which are a single 0 if the two cancel. */
export function digitsOfDifference(a: i32, b: i32): BddList {
  return digitsOf(unfold(differenceOf(a, b)));
}

export function bitOfTerm(term: i32): Bdd {
  if (bits.get(term) === NONE) {
    if (isLink(fieldOf(term, KIND))) return bitOfChain(term, bits);
    const bit =
      fieldOf(term, KIND) === CONSTANT
        ? maskFor(reduce(fieldOf(term, A), width))
        : bitOfForm(formOfTerm(term));
    bits.set(term, bit);
  }
  return bits.get(term);
}

function bitOf(term: i32, field: i32): Bdd {
  const bit = bits.get(fieldOf(term, field));
  return bit === NONE ? bitOfTerm(fieldOf(term, field)) : bit;
}

function become(term: i32, kind: i32, a: i32, b: i32): bool {
  setField(term, KIND, kind);
  setField(term, A, a);
  setField(term, B, b);
  return true;
}

function scaleBy(product: i32, factor: i32, other: i32): bool {
  const value = fieldOf(factor, KIND) === CONSTANT ? fieldOf(factor, A) : valueOfForm(formOfTerm(factor));
  return value !== VARIES && become(product, MULTIPLE, other, value);
}

/** Whether a term is arithmetic that `collect` takes, or can be made so. */
function isLinear(term: i32, kind: i32): bool {
  if (kind === PLUS || kind === MINUS || kind === CONSTANT) return true;
  const a = fieldOf(term, A);
  const b = fieldOf(term, B);
  if (kind === NEGATE)
    return fieldOf(a, KIND) !== CONSTANT || become(term, CONSTANT, negate(fieldOf(a, A)), 0);
  if (kind === NUMBER) {
    const value = readNumber(fieldOf(term, C), a);
    return value !== VARIES && become(term, CONSTANT, value, 0);
  }
  if (kind === STAR)
    return fieldOf(a, KIND) === CONSTANT ? scaleBy(term, a, b) : scaleBy(term, b, a) || scaleBy(term, a, b);
  if (kind === LESS_LESS)
    return (
      fieldOf(b, KIND) === CONSTANT &&
      !isNegative(fieldOf(b, A)) &&
      bitLength(fieldOf(b, A)) <= AMOUNT_BITS &&
      become(term, SHIFTED, a, fieldOf(b, A) >> 1)
    );
  return kind === MULTIPLE || kind === SHIFTED || kind === KNOWN;
}

/** Takes the terms in turn, as far as they are sums and bitwise operations. Gives the first that is not, whose bit the host may add. */
export function normaliseTerms(): i32 {
  const mayHaveChain = countTerms() > LONG_CHAIN;
  for (let term = bits.length; term < countTerms(); term++) {
    const isShared = fieldOf(term, KIND) >= SHARED;
    const kind = fieldOf(term, KIND) & ~SHARED;
    const a = fieldOf(term, A);
    if (isShared) setField(term, KIND, kind);
    let bit = NONE;
    if (kind === NAME) {
      bit = inline.always(bitOfName(fieldOf(term, C), a));
      if (bit === NONE) return term;
    } else if (kind === TILDE) {
      bit = bits.get(a);
      if (bit === NONE && isLink(fieldOf(a, KIND))) bit = bitOfTerm(a);
      if (bit !== NONE) bit ^= 1;
    } else if (inline.always(isLink(kind))) {
      if (mayHaveChain && endsLongChain(term, kind) && !isShared) {
        if (fieldOf(a, KIND) !== kind) bitOf(term, A);
        if (fieldOf(fieldOf(term, B), KIND) !== kind) bitOf(term, B);
      } else {
        const f = inline.always(bitOf(term, A));
        const g = inline.always(bitOf(term, B));
        // f | g is ~(~f & ~g), which spares the processor a guess.
        const flip = kind === BAR ? 1 : 0;
        bit = kind === CARET ? xor(f, g) : and(f ^ flip, g ^ flip) ^ flip;
      }
    } else if (kind === MUX) bit = ite(bitOf(term, A), bitOf(term, B), bitOf(term, C));
    else if (!inline.always(isLinear(term, kind))) return term;
    bits.push(bit);
    if (isShared && bit === NONE && kind !== CONSTANT) become(term, KNOWN, formOfTerm(term), 0);
    spend(1);
  }
  return countTerms();
}

/** For the term at which `normaliseTerms` stopped. */
export function addBit(bit: Bdd): void {
  bits.push(bit);
}
