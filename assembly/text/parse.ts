// Expressions, parsed by operator precedence into terms in postfix order. Nothing here is recursive, so no
// expression is too deep. A name or a number has its end in A.
import { text } from '../platform/lists';
import { opened, takePlain } from './plain';
import { addTerm, B, C, countTerms, fieldOf, NEGATE, setField } from './terms';
import {
  CLOSE,
  CLOSE_SQUARE,
  COLON,
  COMMA,
  DOT,
  END,
  IMPLIES,
  MINUS,
  NAME,
  NEWLINE,
  nextToken,
  NOT,
  NUMBER,
  OPEN,
  OPEN_SQUARE,
  PLUS,
  QUESTION,
  STAR_STAR,
  TILDE,
  token,
  tokenAt,
  tokenEnd,
  tokenStart,
} from './tokens';
import { BRACKET, CHOICE, strengthOf, UNARY, waiting } from './waiting';

// The kinds that are no token. A call has the count of its arguments in A, and the place of its member in B.
const CALL: i32 = 0x63;
const UNARY_PLUS: i32 = 0x70;
const CHOOSE: i32 = 0x3a3f;
/** A name that a quantifier binds. It comes before the body. */
const BIND: i32 = 0x62;
// These come after the body, and have the count of their names in A.
const EXISTS: i32 = 0x45;
const FORALL: i32 = 0x41;

// What `parseExpression` gives. The host has the words for each.
const PARSED: i32 = 0;
const NO_OPERAND: i32 = 1;
const LINE_ENDED: i32 = 2;
const NO_CLOSE: i32 = 3;
const NO_COLON: i32 = 4;
const BRACKET_LEFT_OPEN: i32 = 5;
const CHOICE_LEFT_OPEN: i32 = 6;
const TOO_DEEP: i32 = 7;
const NO_MEMBER: i32 = 8;
const NO_BOUND_NAME: i32 = 9;
const NO_BODY: i32 = 10;
/** Not an outcome: an operand must follow. */
const MORE: i32 = -1;

let open: i32 = 0;
let mostWaiting: i32 = 0;
let faultAt: i32 = 0;

/** Moves past the token. False if too much is waiting. */
function wait(kind: i32, left: i32, at: i32, strength: i32): bool {
  const top = waiting.length;
  if (top === mostWaiting) return false;
  if (top === waiting.capacity) waiting.reserve(top * 2);
  waiting.length = top + 4;
  waiting.set(top, kind);
  waiting.set(top + 1, left);
  waiting.set(top + 2, at);
  waiting.set(top + 3, strength);
  if (strength === BRACKET) open++;
  nextToken();
  return true;
}

/** Emits the waiting operators that bind at least as tightly as `strength`. */
function flush(strength: i32): void {
  let top = waiting.length;
  for (; top > 0 && waiting.get(top - 1) >= strength; top -= 4) {
    const last = countTerms() - 1;
    const isUnary = waiting.get(top - 1) === UNARY;
    addTerm(waiting.get(top - 4), isUnary ? last : waiting.get(top - 3), last, waiting.get(top - 2));
  }
  waiting.length = top;
}

/** The host reads what stands between the brackets. */
function skipIndex(): void {
  while (token !== CLOSE_SQUARE && token !== NEWLINE && token !== END) nextToken();
  if (token === CLOSE_SQUARE) nextToken();
}

function threeLettersAt(at: i32): i32 {
  return (text.byte(at) << 16) | (text.byte(at + 1) << 8) | text.byte(at + 2);
}

/** EXISTS or FORALL for a name that spells one of them, and otherwise 0. */
function quantifierAt(start: i32, end: i32): i32 {
  if (end - start !== 6) return 0;
  const first = threeLettersAt(start);
  const second = threeLettersAt(start + 3);
  if (first === 0x657869 && second === 0x737473) return EXISTS;
  return first === 0x666f72 && second === 0x616c6c ? FORALL : 0;
}

/** Takes `a, b:`. The quantifier then waits as the last arm of a choice does, which no operator ends. */
function bind(quantifier: i32, at: i32): i32 {
  let count = 0;
  while (true) {
    if (token !== NAME) return NO_BOUND_NAME;
    addTerm(BIND, tokenEnd, 0, tokenStart);
    count++;
    nextToken();
    if (token !== COMMA) break;
    do nextToken();
    while (token === NEWLINE);
  }
  if (token !== COLON) return NO_BODY;
  return wait(quantifier, count, at, CHOICE) ? MORE : TOO_DEEP;
}

function operand(): i32 {
  while (true) {
    const kind = token;
    const start = tokenStart;
    if (kind === OPEN) {
      if (!wait(OPEN, 0, start, BRACKET)) return TOO_DEEP;
    } else if (kind === NAME || kind === NUMBER) {
      const end = tokenEnd;
      nextToken();
      if (kind === NAME && token === OPEN) {
        if (!wait(CALL, 0, start, BRACKET)) return TOO_DEEP;
        if (token === CLOSE) return PARSED;
      } else if (token === NAME && quantifierAt(start, end) !== 0) {
        return bind(quantifierAt(start, end), start);
      } else {
        const isIndexed = kind === NAME && token === OPEN_SQUARE;
        addTerm(isIndexed ? OPEN_SQUARE : kind, end, tokenEnd, start);
        if (isIndexed) skipIndex();
        return PARSED;
      }
    } else if (kind === TILDE || kind === MINUS || kind === PLUS || kind === NOT) {
      if (!wait(kind === MINUS ? NEGATE : kind === PLUS ? UNARY_PLUS : kind, 0, start, UNARY))
        return TOO_DEEP;
    } else if (kind === NEWLINE) {
      while (token === NEWLINE) nextToken();
      faultAt = start;
      if (token === END) return LINE_ENDED;
    } else {
      return NO_OPERAND;
    }
  }
}

function finishCall(commas: i32, at: i32): i32 {
  const hasArguments = countTerms() > 0 && fieldOf(countTerms() - 1, C) > at;
  const call = addTerm(CALL, hasArguments ? commas + 1 : commas, 0, at);
  if (token !== DOT) return PARSED;
  nextToken();
  if (token !== NAME) return NO_MEMBER;
  setField(call, B, tokenStart);
  nextToken();
  return PARSED;
}

/** Takes a `)`, a `,` or a `:` for the innermost bracket. */
function separator(): i32 {
  const top = waiting.length - 4;
  const bracket = waiting.get(top);
  const commas = waiting.get(top + 1);
  const at = waiting.get(top + 2);
  if ((bracket === QUESTION) !== (token === COLON) || (token === COMMA && bracket !== CALL))
    return bracket === QUESTION ? NO_COLON : NO_CLOSE;
  waiting.length = top;
  open--;
  if (token === CLOSE) {
    nextToken();
    return bracket === CALL ? finishCall(commas, at) : PARSED;
  }
  if (token === COLON) wait(CHOOSE, 0, at, CHOICE);
  else wait(CALL, commas + 1, at, BRACKET);
  return MORE;
}

function operator(inFile: bool): i32 {
  while (true) {
    const kind = token;
    if (kind === CLOSE || kind === COMMA || kind === COLON) {
      flush(CHOICE);
      if (open === 0) return PARSED;
      const outcome = separator();
      if (outcome !== PARSED) return outcome;
      continue;
    }
    const strength = strengthOf(kind);
    if (strength > 0 || kind === QUESTION) {
      const least =
        kind === QUESTION ? CHOICE + 1 : kind === IMPLIES || kind === STAR_STAR ? strength + 1 : strength;
      flush(least);
      return wait(kind, countTerms() - 1, tokenStart, strength) ? MORE : TOO_DEEP;
    }
    if (kind !== NEWLINE || (inFile && open === 0)) return PARSED;
    nextToken();
  }
}

/**
 * Adds the terms of the expression that starts at `from`, and stops at the first token that cannot go on with it.
 * In a file a line's end can end the expression. Elsewhere it is a space. Gives 0, or the number of the fault.
 */
export function parseExpression(from: i32, to: i32, inFile: bool, mostNesting: i32): i32 {
  waiting.length = 0;
  open = 0;
  mostWaiting = mostNesting * 4;
  tokenAt(from, to);
  let outcome = MORE;
  while (outcome === MORE) {
    const hasOperand = takePlain(mostWaiting);
    open += opened;
    outcome = hasOperand ? PARSED : operand();
    if (outcome === PARSED) outcome = operator(inFile);
  }
  if (outcome !== PARSED) return outcome;
  flush(CHOICE);
  if (open === 0) return PARSED;
  const isChoice = waiting.get(waiting.length - 4) === QUESTION;
  faultAt = waiting.get(waiting.length - 2);
  if (token !== END) return isChoice ? NO_COLON : NO_CLOSE;
  return isChoice ? CHOICE_LEFT_OPEN : BRACKET_LEFT_OPEN;
}

/** Where the line ended, or the bracket that was left open. */
export function placeOfFault(): i32 {
  return faultAt;
}

/** The last term of an expression that fills its span, or -1 if there is none such. */
export function parseWhole(from: i32, to: i32, mostNesting: i32): i32 {
  return parseExpression(from, to, false, mostNesting) === PARSED && token === END ? countTerms() - 1 : -1;
}
