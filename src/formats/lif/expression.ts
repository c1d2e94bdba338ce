// Expressions, parsed by operator precedence into postfix code. Neither this nor anything that
// reads the code is recursive, so no expression is too deep.
import { LIMITS, pastLimit } from '../../basics/limits.js';
import type { Lexer } from './lexer.js';

export interface Instruction {
  /**
   * `number`; `name`; `bit` for name[i - value]; `position` for name[value]; `call`, of `count`
   * arguments; `negate`, `plus`, `?:`; or the text of any other operator.
   */
  readonly kind: string;
  readonly at: number;
  readonly name: string;
  readonly value: bigint;
  count: number;
  /** What follows the dot after a call. */
  member: { readonly name: string; readonly at: number } | undefined;
}

export type Code = readonly Instruction[];

const BRACKET = 0;
const CHOICE = 1;

const LEVELS = ['<=>', '=>', '||', '&&', '== != < <= > >=', '|', '^', '&', '<< >>', '+ -', '* / %'];
const UNARY = CHOICE + LEVELS.length + 1;
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, index) =>
    level.split(' ').map((operator) => [operator, CHOICE + 1 + index] as const),
  ),
);
// As in Python, whose programs write the pairs files: -2 ** 2 is -4.
PRECEDENCE.set('**', UNARY + 1);

const STATEMENT_START =
  /(?:(?:input|let|cell|prove)[ \t]+[^\s\-+*&|^<>=?:)]|prove[ \t]|\}|\w+\[[^\]\n]*\][ \t]*=(?![=>]))/y;

/** Whether a line of a file that begins at `at` can only be a new statement. */
export function startsStatement(text: string, at: number): boolean {
  STATEMENT_START.lastIndex = at;
  return STATEMENT_START.test(text);
}

function instruction(kind: string, at: number, name = '', value = 0n): Instruction {
  return { kind, at, name, value, count: 0, member: undefined };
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

class ExpressionParser {
  readonly #code: Instruction[] = [];
  /** Operators that wait for an operand, and open brackets: `(`, `call`, and a `?` before its `:`. */
  readonly #waiting: Instruction[] = [];
  readonly #strengths: number[] = [];
  #open = 0;

  constructor(
    private readonly lexer: Lexer,
    /** In a file a line's end can end the expression. Elsewhere it is a space. */
    private readonly inFile: boolean,
  ) {}

  parse(): Code {
    do this.#operand();
    while (this.#operator());
    this.#flush(CHOICE);
    if (this.#open === 0) return this.#code;
    const bracket = this.#waiting[this.#waiting.length - 1];
    const { lexer } = this;
    if (!lexer.is('end') && !this.#atNextStatement())
      throw lexer.expected(`an operator or \`${bracket.kind === '?' ? ':' : ')'}\``);
    throw lexer.error(
      bracket.kind === '?'
        ? 'this `?` has no `:`; write `c ? a : b`'
        : 'this bracket is never closed; add a `)`',
      bracket.at,
    );
  }

  #atNextStatement(): boolean {
    const { source, start } = this.lexer;
    if (!this.inFile) return false;
    let before = start - 1;
    while (source.text[before] === ' ' || source.text[before] === '\t') before--;
    return source.text[before] === '\n' && startsStatement(source.text, start);
  }

  #wait(waiting: Instruction, strength: number): void {
    if (this.#waiting.length === LIMITS.nesting.most) throw this.lexer.error(pastLimit('nesting'));
    this.#waiting.push(waiting);
    this.#strengths.push(strength);
    if (strength === BRACKET) this.#open++;
    this.lexer.next();
  }

  /** Emits the waiting operators that bind at least as tightly as `strength`. */
  #flush(strength: number): void {
    const strengths = this.#strengths;
    while (strengths.length > 0 && strengths[strengths.length - 1] >= strength) this.#code.push(this.#pop());
  }

  #pop(): Instruction {
    if (this.#strengths.pop() === BRACKET) this.#open--;
    return this.#waiting.pop() as Instruction;
  }

  #operand(): void {
    const { lexer } = this;
    for (;;) {
      const { token, start } = lexer;
      if (token === 'name') {
        if (this.#name()) return;
      } else if (token === '(') {
        this.#wait(instruction(token, start), BRACKET);
      } else if (token === 'number') {
        this.#code.push(instruction(token, start, '', lexer.value()));
        lexer.next();
        return;
      } else if (token === '~' || token === '-' || token === '+' || token === '!') {
        this.#wait(instruction(token === '-' ? 'negate' : token === '+' ? 'plus' : token, start), UNARY);
      } else if (token === 'newline') {
        lexer.skipNewlines();
        if (lexer.is('end') || this.#atNextStatement())
          throw lexer.error('expected an operand, but found the end of the line', start);
      } else {
        throw lexer.expected('an operand');
      }
    }
  }

  /** Whether the name made a whole operand, rather than the start of a call's arguments. */
  #name(): boolean {
    const { lexer } = this;
    const { text, start } = lexer;
    lexer.next();
    if (lexer.is('(')) {
      this.#wait(instruction('call', start, text), BRACKET);
      return lexer.is(')');
    }
    if (lexer.is('[')) {
      lexer.next();
      this.#code.push(parseIndex(lexer, text, start));
    } else {
      this.#code.push(instruction('name', start, text));
    }
    return true;
  }

  /** Whether an operand must follow. */
  #operator(): boolean {
    const { lexer } = this;
    for (;;) {
      const { token, start } = lexer;
      if (token === ')' || token === ',' || token === ':') {
        this.#flush(CHOICE);
        if (this.#open === 0) return false;
        if (this.#separator(token)) return true;
        continue;
      }
      const strength = PRECEDENCE.get(token);
      if (strength !== undefined) {
        this.#flush(token === '=>' || token === '**' ? strength + 1 : strength);
        this.#wait(instruction(token, start), strength);
        return true;
      }
      if (token === '?') {
        this.#flush(CHOICE + 1);
        this.#wait(instruction(token, start), BRACKET);
        return true;
      }
      if (token !== 'newline' || (this.inFile && this.#open === 0)) return false;
      lexer.next();
    }
  }

  #separator(token: string): boolean {
    const { lexer } = this;
    const bracket = this.#pop();
    if ((bracket.kind === '?') !== (token === ':') || (token === ',' && bracket.kind !== 'call')) {
      throw lexer.expected(`an operator or \`${bracket.kind === '?' ? ':' : ')'}\``);
    }
    if (token === ':') {
      this.#wait(instruction('?:', bracket.at), CHOICE);
    } else if (token === ',') {
      bracket.count++;
      this.#wait(bracket, BRACKET);
    } else {
      lexer.next();
      if (bracket.kind === 'call') this.#finishCall(bracket);
    }
    return token !== ')';
  }

  #finishCall(call: Instruction): void {
    const { lexer } = this;
    if (this.#code.length > 0 && this.#code[this.#code.length - 1].at > call.at) call.count++;
    if (lexer.is('.')) {
      lexer.next();
      call.member = { at: lexer.start, name: lexer.takeName("the name of one of the cell's members") };
    }
    this.#code.push(call);
  }
}

/** Starts at the lexer's token, and stops at the first one that cannot go on the expression. */
export function parseExpression(lexer: Lexer, inFile: boolean): Code {
  lexer.checkLineLength();
  return new ExpressionParser(lexer, inFile).parse();
}

/** The error for a token that is left over after an expression. */
export function leftOver(lexer: Lexer): Error {
  if (lexer.is('=')) return lexer.error('`=` defines; to compare, write `==`');
  if (lexer.is(')')) return lexer.error('this bracket closes nothing; remove it, or add a `(`');
  return lexer.expected('an operator or the end of the line');
}
