// One key for each sequence of words, with room for a value. A key is that of the sequence less its last word, and that word.
import { NONE } from '../bdd/edges';
import { hash } from '../bdd/hash';
import { heap } from '../platform/memory';

export type Key = i32;

// Sequences of different kinds start from different keys.
export const NAMES: Key = -1;
export const DIGITS: Key = -2;
export const SLOPES: Key = -3;
export const LIMBS: Key = -4;
export const ENTRIES: Key = -5;

const FIRST_SLOTS: i32 = 64;

/** The earlier key, the last word and the value. A key is the place after its entry. */
const entries = heap.vector();
const slots = heap.vector();

export function clearInterned(): void {
  entries.length = 0;
  slots.zero(FIRST_SLOTS);
}

function slotOf(before: Key, word: i32): i32 {
  const mask = slots.length - 1;
  let slot = hash(before, word, 0) & mask;
  for (let key = slots.get(slot); key !== 0; key = slots.get(slot)) {
    if (entries.get(key - 3) === before && entries.get(key - 2) === word) break;
    slot = (slot + 1) & mask;
  }
  return slot;
}

function grow(): void {
  slots.reserve(slots.length * 2);
  slots.zero(slots.length * 2);
  for (let key = 3; key <= entries.length; key += 3)
    slots.set(slotOf(entries.get(key - 3), entries.get(key - 2)), key);
}

function enter(before: Key, word: i32): Key {
  if (entries.length >= slots.length) grow();
  if (entries.length + 3 > entries.capacity) entries.reserve(entries.capacity * 2);
  const slot = slotOf(before, word);
  entries.push(before);
  entries.push(word);
  entries.push(NONE);
  slots.set(slot, entries.length);
  return entries.length;
}

export function extended(before: Key, word: i32): Key {
  const key = slots.get(inline.always(slotOf(before, word)));
  return key === 0 ? enter(before, word) : key;
}

/** NONE until it is set. */
export function valueAt(key: Key): i32 {
  return entries.get(key - 1);
}

export function setValueAt(key: Key, value: i32): void {
  entries.set(key - 1, value);
}
