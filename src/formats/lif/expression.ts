// Expressions as postfix code, from the kernel's parser. Nothing that reads the code is recursive, so no expression is too deep.
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { clearTerms, TERMS_AT_ONCE } from '../../words/normal-form/encoding.js';
import type { InputError } from '../source.js';
import { Code, type Instruction, instruction, spelt } from './code.js';
import type { Lexer } from './lexer.js';

const SHORT_NUMBER = 15;

const STATEMENT_START =
  /(?:(?:input|let|cell|prove)[ \t]+[^\s\-+*&|^<>=?:)]|prove[ \t]|\}|\w+\[[^\]\n]*\][ \t]*=(?![=>]))/y;

/** Whether a line of a file that begins at `at` can only be a new statement. */
export function startsStatement(text: string, at: number): boolean {
  STATEMENT_START.lastIndex = at;
  return STATEMENT_START.test(text);
}

/** Reads what follows the `[` of `name[…]`. */
export function parseIndex(lexer: Lexer, name: string, at: number): Instruction {
  const wanted = 'a position: `i`, `i-k` with a number for k, or `1`';
  const relative = lexer.is('name') && lexer.text === 'i';
  if (relative) lexer.next();
  let value = 0n;
  if (!relative || lexer.is('-')) {
    if (relative) lexer.next();
    if (!lexer.is('number')) throw lexer.expected(wanted);
    value = lexer.value();
    lexer.next();
  }
  lexer.take(']', `\`]\` after ${wanted}`);
  return instruction(relative ? 'bit' : 'position', at, name, value);
}

/** The next line that starts a statement is the furthest that an expression in a file can go. */
function endOfStatement(lexer: Lexer): number {
  const { text } = lexer.source;
  for (let at = lexer.start; lexer.statementEnd <= lexer.start;) {
    at = text.indexOf('\n', at) + 1 || text.length;
    while (text[at] === ' ' || text[at] === '\t') at++;
    if (at === text.length || startsStatement(text, at)) lexer.statementEnd = at + Number(at === lexer.start);
  }
  return Math.min(lexer.statementEnd, text.length);
}

/** What the kernel's words do not say of an instruction is read here, so that its errors are the statement's. */
function spelledOut(lexer: Lexer, kind: string, a: number, b: number, at: number): Instruction | undefined {
  const { text } = lexer.source;
  if (kind === 'number')
    return a - at > SHORT_NUMBER || /\D/.test(text.slice(at, a))
      ? instruction(kind, at, '', lexer.value(at, a))
      : undefined;
  if (kind === '[') {
    lexer.moveTo(b);
    return parseIndex(lexer, text.slice(at, a), at);
  }
  if (kind === 'bind') return instruction(kind, at, text.slice(at, a));
  if (kind === 'exists' || kind === 'forall') return { ...instruction(kind, at), count: a };
  if (kind !== 'call') return undefined;
  const nameAt = (place: number): string => (lexer.moveTo(place), lexer.text);
  return {
    ...instruction(kind, at, nameAt(at)),
    count: a,
    member: b === 0 ? undefined : { name: nameAt(b), at: b },
  };
}

/** In the order of the parser's numbers for them, from 1. */
const FAULTS: readonly ((lexer: Lexer, at: number) => InputError)[] = [
  (lexer) => lexer.expected('an operand'),
  (lexer, at) => lexer.error('expected an operand, but found the end of the line', at),
  (lexer) => lexer.expected('an operator or `)`'),
  (lexer) => lexer.expected('an operator or `:`'),
  (lexer, at) => lexer.error('this bracket is never closed; add a `)`', at),
  (lexer, at) => lexer.error('this `?` has no `:`; write `c ? a : b`', at),
  (lexer) => lexer.error(pastLimit('nesting')),
  (lexer) => lexer.expected("the name of one of the cell's members"),
  (lexer) => lexer.expected('a name to bind'),
  (lexer) => lexer.expected('`,` or `:`, as in `exists a, b: a + b == x`'),
];

/** Starts at the lexer's token, and stops at the first one that cannot go on the expression. */
export function parseExpression(lexer: Lexer, inFile: boolean): Code {
  const { kernel } = lexer;
  lexer.checkLineLength();
  clearTerms(kernel);
  const fault = kernel.parseExpression(
    lexer.start,
    inFile ? endOfStatement(lexer) : lexer.limit,
    inFile,
    LIMITS.nesting.most,
  );
  const stop = kernel.startOfToken();
  const code = new Code(lexer.store, kernel.countTerms());
  for (let index = 0; index < code.length;) {
    const words = kernel.termsFrom(index, TERMS_AT_ONCE);
    for (let i = 0; i < words.length; i += 4)
      code.set(
        index++,
        words[i],
        words[i + 3],
        words[i + 1],
        spelledOut(lexer, spelt(words[i]), words[i + 1], words[i + 2], words[i + 3]),
      );
  }
  lexer.moveTo(stop);
  if (fault !== 0) throw FAULTS[fault - 1](lexer, kernel.placeOfFault());
  return code;
}

/** The error for a token that is left over after an expression. */
export function leftOver(lexer: Lexer): Error {
  if (lexer.is('=')) return lexer.error('`=` defines; to compare, write `==`');
  if (lexer.is(')')) return lexer.error('this bracket closes nothing; remove it, or add a `(`');
  return lexer.expected('an operator or the end of the line');
}
