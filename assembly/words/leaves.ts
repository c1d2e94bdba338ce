// The names and the numbers of parsed terms, where they are plain enough to need no word from the host.
import { Bdd, FALSE, NONE } from '../bdd/edges';
import { isInput } from '../platform/host';
import { text } from '../platform/lists';
import { heap } from '../platform/memory';
import { isDigit } from '../text/tokens';
import { ownInput } from './atoms';
import { add, fromWord, Integer, multiply, ZERO } from './integers';
import { extended, NAMES, setValueAt, valueAt } from './interned';

/** The keys of this claim's names. A name of an earlier claim has FALSE, so the host is asked about it only once. */
const names = heap.vector();

export function forgetNames(): void {
  while (names.length > 0) setValueAt(names.pop(), FALSE);
}

/** NONE for a name that is not ASCII, or that the host knows to be no input. */
export function bitOfName(start: i32, end: i32): Bdd {
  let key = NAMES;
  for (let at = start; at < end;) {
    let four = 0;
    for (const stop = min(at + 4, end); at < stop; at++) four = (four << 8) | text.byte(at);
    if ((four & 0x80808080) !== 0) return NONE;
    key = inline.always(extended(key, four));
  }
  if (valueAt(key) === NONE && !isInput(start, end)) return NONE;
  if (valueAt(key) <= FALSE) {
    setValueAt(key, ownInput(names.length));
    names.push(key);
  }
  return valueAt(key);
}

/** -1, which is no `Integer`, unless it is decimal or hexadecimal. */
export function readNumber(start: i32, end: i32): Integer {
  const isHex = end - start > 2 && text.byte(start) === 0x30 && (text.byte(start + 1) | 0x20) === 0x78;
  const base = isHex ? 16 : 10;
  let value = ZERO;
  for (let at = isHex ? start + 2 : start; at < end;) {
    let part = 0;
    let scale = 1;
    for (; at < end && scale < 0x2000000; at++) {
      const code = text.byte(at);
      const digit = isDigit(code) ? code - 0x30 : (code | 0x20) - 0x57;
      if (digit >= base) return NONE;
      part = part * base + digit;
      scale *= base;
    }
    value = add(multiply(value, fromWord(scale)), fromWord(part));
  }
  return value;
}
