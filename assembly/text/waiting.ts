// The parser's stack, and how tightly each operator binds.
import { heap } from '../platform/memory';
import {
  AMPERSAND,
  AND_AND,
  BAR,
  BAR_BAR,
  CARET,
  EQUALS_EQUALS,
  GREATER,
  GREATER_EQUALS,
  GREATER_GREATER,
  IFF,
  IMPLIES,
  LESS,
  LESS_EQUALS,
  LESS_LESS,
  MINUS,
  NOT_EQUALS,
  PERCENT,
  PLUS,
  SLASH,
  STAR,
  STAR_STAR,
} from './tokens';

export const BRACKET: i32 = 0;
export const CHOICE: i32 = 1;
export const UNARY: i32 = 13;
const PRODUCT: i32 = 12;

/** Operators that wait for an operand, and open brackets: the kind, the left operand or a count, the place, the strength. */
export const waiting = heap.vector();

/** For `+ - * & | ^`, and otherwise 0. */
export function strengthOfPlain(operator: i32): i32 {
  if (operator === PLUS || operator === MINUS) return 11;
  if (operator === AMPERSAND) return 9;
  return operator === STAR ? PRODUCT : operator === CARET ? 8 : operator === BAR ? 7 : 0;
}

/** 0 for a token that is no binary operator. */
export function strengthOf(operator: i32): i32 {
  if (operator === SLASH || operator === PERCENT) return PRODUCT;
  if (operator === LESS_LESS || operator === GREATER_GREATER) return 10;
  // As in Python, whose programs write the pairs files: -2 ** 2 is -4.
  if (operator === STAR_STAR) return UNARY + 1;
  if (operator === EQUALS_EQUALS || operator === NOT_EQUALS || operator === LESS || operator === GREATER)
    return 6;
  if (operator === LESS_EQUALS || operator === GREATER_EQUALS) return 6;
  if (operator === AND_AND || operator === BAR_BAR) return operator === AND_AND ? 5 : 4;
  return operator === IMPLIES ? 3 : operator === IFF ? 2 : strengthOfPlain(operator);
}
