// Terms, four words each, with every operand before its user. The parser writes them, and so may the host.
// The kind of an operator is its token. The other kinds are letters too.
import { heap, IntVector } from '../platform/memory';

export const KIND: i32 = 0;
export const A: i32 = 1;
export const B: i32 = 2;
/** The third operand. The parser makes no term that has one, and puts the term's place in the text here. */
export const C: i32 = 3;
const TERM_WORDS: i32 = 4;

export const NEGATE: i32 = 0x6e;
export const MUX: i32 = 0x6d;
/** A is an `Integer`. */
export const CONSTANT: i32 = 0x6b;
/** A times the `Integer` B. */
export const MULTIPLE: i32 = 0x74;
/** A shifted left by B positions. */
export const SHIFTED: i32 = 0x6c;
/** A is its linear form. */
export const KNOWN: i32 = 0x66;
/** Added to the kind of a term that is used more than once, whose form is then kept. */
export const SHARED: i32 = 0x40000000;

export const terms = heap.vector();
const results = heap.vector();

export function fieldOf(term: i32, field: i32): i32 {
  return terms.get(term * TERM_WORDS + field);
}

export function setField(term: i32, field: i32, value: i32): void {
  terms.set(term * TERM_WORDS + field, value);
}

export function countTerms(): i32 {
  return terms.length >> 2;
}

export function addTerm(kind: i32, a: i32, b: i32, c: i32): i32 {
  const at = terms.length;
  if (at + TERM_WORDS > terms.capacity) terms.reserve(terms.capacity * 2);
  terms.length = at + TERM_WORDS;
  terms.set(at + KIND, kind);
  terms.set(at + A, a);
  terms.set(at + B, b);
  terms.set(at + C, c);
  return at >> 2;
}

export function addTerms(words: IntVector): void {
  for (let i = 0; i < words.length; i++) terms.push(words.get(i));
}

/** The words of up to `most` terms. */
export function termsFrom(first: i32, most: i32): IntVector {
  const end = min(terms.length, (first + most) * TERM_WORDS);
  results.length = 0;
  for (let at = first * TERM_WORDS; at < end; at++) results.push(terms.get(at));
  return results;
}
