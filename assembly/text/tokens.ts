// The tokens of .lif. An operator or a bracket is its own characters, the first in the low byte, so the host needs no table of them.
import { text } from '../platform/lists';

export const END: i32 = 0;
export const NEWLINE: i32 = 0x0a;
export const NUMBER: i32 = 0x30;
export const NAME: i32 = 0x61;
/** A character that has no meaning. */
const STRAY: i32 = -1;

export const NOT: i32 = 0x21;
export const PERCENT: i32 = 0x25;
export const AMPERSAND: i32 = 0x26;
export const OPEN: i32 = 0x28;
export const CLOSE: i32 = 0x29;
export const STAR: i32 = 0x2a;
export const PLUS: i32 = 0x2b;
export const COMMA: i32 = 0x2c;
export const MINUS: i32 = 0x2d;
export const DOT: i32 = 0x2e;
export const SLASH: i32 = 0x2f;
export const COLON: i32 = 0x3a;
export const LESS: i32 = 0x3c;
const EQUALS: i32 = 0x3d;
export const GREATER: i32 = 0x3e;
export const QUESTION: i32 = 0x3f;
export const OPEN_SQUARE: i32 = 0x5b;
export const CLOSE_SQUARE: i32 = 0x5d;
export const CARET: i32 = 0x5e;
export const BAR: i32 = 0x7c;
export const TILDE: i32 = 0x7e;

export const AND_AND: i32 = 0x2626;
export const STAR_STAR: i32 = 0x2a2a;
export const LESS_LESS: i32 = 0x3c3c;
export const NOT_EQUALS: i32 = 0x3d21;
export const LESS_EQUALS: i32 = 0x3d3c;
export const EQUALS_EQUALS: i32 = 0x3d3d;
export const GREATER_EQUALS: i32 = 0x3d3e;
export const IMPLIES: i32 = 0x3e3d;
export const GREATER_GREATER: i32 = 0x3e3e;
export const BAR_BAR: i32 = 0x7c7c;
export const IFF: i32 = 0x3e3d3c;

export let token: i32 = END;
export let tokenStart: i32 = 0;
export let tokenEnd: i32 = 0;
export let limit: i32 = 0;

export function isDigit(code: i32): bool {
  return code >= 0x30 && code <= 0x39;
}

export function isInWord(code: i32): bool {
  return ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a) || isDigit(code) || code === 0x5f || code > 0x7f;
}

function symbolAt(at: i32, first: i32): i32 {
  const second = at + 1 < limit ? text.byte(at + 1) : 0;
  if (first === STAR || first === AMPERSAND || first === BAR)
    return second === first ? first | (first << 8) : first;
  if (first === LESS && second === EQUALS && at + 2 < limit && text.byte(at + 2) === GREATER) return IFF;
  if (first === NOT || (first >= LESS && first <= GREATER)) {
    const isPair = second === EQUALS || (first !== NOT && second === (first === EQUALS ? GREATER : first));
    return isPair ? first | (second << 8) : first;
  }
  const isSymbol =
    first >= 0x7b
      ? first < 0x7f
      : first >= OPEN_SQUARE
        ? first !== 0x5c && first !== 0x60
        : first >= OPEN
          ? first !== 0x3b && first !== 0x40
          : first === PERCENT;
  return isSymbol || first === NEWLINE ? first : STRAY;
}

/** Anything above ASCII counts as a letter, so the host puts a stray character for what is not one. */
export function nextToken(): void {
  let at = tokenEnd;
  let code = 0;
  for (; at < limit; at++) {
    code = text.byte(at);
    if (code !== 0x20 && code !== 0x09) break;
  }
  if (code === 0x23) {
    while (at < limit && text.byte(at) !== NEWLINE) at++;
    code = NEWLINE;
  }
  tokenStart = at;
  if (at >= limit) {
    token = END;
  } else if (inline.always(isInWord(code))) {
    token = isDigit(code) ? NUMBER : NAME;
    do at++;
    while (at < limit && inline.always(isInWord(text.byte(at))));
  } else {
    token = symbolAt(at, code);
    at += token > 0xffff ? 3 : token > 0xff ? 2 : 1;
  }
  tokenEnd = at;
}

/** The first token from `from` on, of a text that ends at `to`. */
export function tokenAt(from: i32, to: i32): i32 {
  tokenEnd = from;
  limit = to;
  nextToken();
  return token;
}

export function startOfToken(): i32 {
  return tokenStart;
}

export function endOfToken(): i32 {
  return tokenEnd;
}
