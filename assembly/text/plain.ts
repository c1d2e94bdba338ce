// The parser's inner loop. Most of a long expression is names, numbers, round brackets and `~ + - * & | ^`. It takes
// those straight from the bytes, with its state in registers, and leaves any other token to parse.ts.
import { text } from '../platform/lists';
import { heap } from '../platform/memory';
import { NEGATE, terms } from './terms';
import {
  CLOSE,
  isDigit,
  isInWord,
  limit,
  MINUS,
  NAME,
  NUMBER,
  OPEN,
  OPEN_SQUARE,
  TILDE,
  tokenAt,
  tokenStart,
} from './tokens';
import { BRACKET, CHOICE, strengthOfPlain, UNARY, waiting } from './waiting';

const TAB: i32 = 0x09;
const SPACE: i32 = 0x20;

// What a byte can be. The lowest bits are its strength as a binary operator, or for `)` that of what it ends.
const STRENGTH: i32 = 15;
const IN_WORD: i32 = 16;
/** After a word, it may make that more than a leaf. */
const JOINS: i32 = 32;
/** It may come before an operand. */
const LEADS: i32 = 64;
// From these bits on, for a byte that leads: the words that it adds to `waiting`, its strength there, and its kind.
const WORDS_AT: i32 = 8;
const STRENGTH_AT: i32 = 12;
const KIND_AT: i32 = 16;

const traits = heap.vector();

function lead(code: i32, kind: i32, strength: i32): void {
  traits.set(
    code,
    traits.get(code) | LEADS | (4 << WORDS_AT) | (strength << STRENGTH_AT) | (kind << KIND_AT),
  );
}

/** A byte above ASCII reaches the kernel as 0x80. */
function fillTraits(): void {
  traits.extend(0x81);
  for (let code = SPACE; code <= 0x80; code++)
    traits.set(code, inline.always(isInWord(code)) ? IN_WORD | JOINS : inline.always(strengthOfPlain(code)));
  traits.set(TAB, JOINS);
  traits.set(OPEN, JOINS);
  traits.set(OPEN_SQUARE, JOINS);
  traits.set(SPACE, LEADS);
  traits.set(CLOSE, CHOICE);
  lead(OPEN, OPEN, BRACKET);
  lead(TILDE, TILDE, UNARY);
  lead(MINUS, NEGATE, UNARY);
}

/** How many brackets the last call opened, less those that it closed. */
export let opened: i32 = 0;

/**
 * Starts at the token, where an operand must come, and ends with the first token that it has not taken. True if an
 * operator must come then. It grows no vector, and keeps `waiting` within `mostWaiting` words.
 */
export function takePlain(mostWaiting: i32): bool {
  if (traits.length === 0) fillTraits();
  const traitsOf = traits.items();
  const bytes = text.items();
  const stack = waiting.items();
  const out = terms.items();
  const end = limit;
  const stackRoom = min(waiting.capacity, mostWaiting);
  const termRoom = terms.capacity;
  let top = waiting.length;
  let made = terms.length;
  let at = tokenStart;
  let depth = 0;
  let hasOperand = false;
  // A round adds a leaf, and at most a term for each operator that waits.
  while (true) {
    let trait = 0;
    for (; at < end && top < stackRoom; at++) {
      trait = traitsOf.get(bytes.byte(at));
      if ((trait & LEADS) === 0) break;
      // What a space writes is written over.
      stack.set(top, trait >> KIND_AT);
      stack.set(top + 2, at);
      stack.set(top + 3, (trait >> STRENGTH_AT) & STRENGTH);
      depth += trait >> KIND_AT === OPEN ? 1 : 0;
      top += (trait >> WORDS_AT) & 4;
    }
    if ((trait & IN_WORD) === 0 || made + top + 4 > termRoom) break;

    const start = at;
    const kind = isDigit(bytes.byte(at)) ? NUMBER : NAME;
    let next = at;
    let code: i32;
    do code = ++next < end ? bytes.byte(next) : 0;
    while ((traitsOf.get(code) & IN_WORD) !== 0);
    const stop = next;
    while (code === SPACE) code = ++next < end ? bytes.byte(next) : 0;
    if ((traitsOf.get(code) & JOINS) !== 0) break;
    out.set(made, kind);
    out.set(made + 1, stop);
    out.set(made + 2, 0);
    out.set(made + 3, start);
    made += 4;
    at = next;

    let strength: i32;
    while (true) {
      strength = traitsOf.get(code) & STRENGTH;
      if (strength === 0 || (strength !== CHOICE && at + 1 < end && bytes.byte(at + 1) === code)) {
        strength = 0;
        break;
      }
      for (; top > 0 && stack.get(top - 1) >= strength; top -= 4) {
        const last = (made >> 2) - 1;
        const left = stack.get(top - 3);
        out.set(made, stack.get(top - 4));
        out.set(made + 1, stack.get(top - 1) === UNARY ? last : left);
        out.set(made + 2, last);
        out.set(made + 3, stack.get(top - 2));
        made += 4;
      }
      if (code !== CLOSE || top === 0 || stack.get(top - 4) !== OPEN) break;
      top -= 4;
      depth--;
      do code = ++at < end ? bytes.byte(at) : 0;
      while (code === SPACE);
    }
    hasOperand = strength <= CHOICE || top === stackRoom;
    if (hasOperand) break;
    stack.set(top, code);
    stack.set(top + 1, (made >> 2) - 1);
    stack.set(top + 2, at++);
    stack.set(top + 3, strength);
    top += 4;
  }
  waiting.length = top;
  terms.length = made;
  opened = depth;
  tokenAt(at, end);
  return hasOperand;
}
