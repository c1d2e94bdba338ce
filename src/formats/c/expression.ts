// C's expressions, parsed by precedence straight into terms.
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { TermTable } from '../../words/terms/term-table.js';
import { BOOL } from '../../words/terms/widths.js';
import { type Job, run } from '../jobs.js';
import { type InputError, located, OperandError, quote, type Source } from '../source.js';
import { characterLiteral, integerLiteral, namedLiteral } from './literals.js';
import { applyMacro, piece } from './macros.js';
import { applyBinary, applyChoice, applyUnary, converted, type Value } from './operators.js';
import { type CType, type Declared, guessType, isTypeWord, typeOf, unsigned } from './types.js';

const TOKEN =
  /(?:\s+|\/\*.*?\*\/|\/\/.*)*(L?'(?:\\.|[^'\\])*'|\.?[\p{L}\p{N}_$]+|<<=?|>>=?|[-+*/%&|^<>=!]=|&&|\|\||\+\+|--|->|[^]|$)/uy;
const NAME = /^[\p{L}_$]/u;

const CHOICE = 0;
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index + 1] as const)),
);
const UNARY = LEVELS.length + 1;

const NO_MEMORY = 'memory is not read; give what is loaded a name of its own';

/** The expressions of one line, which share their inputs. */
export class CExpressions {
  readonly table = new TermTable(true);
  /** The widest type that any of them has a value of. */
  greatest = 1;
  readonly #inputs = new Map<string, Value>();
  #text = '';
  #token = '';
  #start = 0;
  #depth = 0;

  constructor(
    private readonly source: Source,
    private readonly declared: ReadonlyMap<string, Declared>,
  ) {}

  /** Reads the text between two offsets. */
  read(start = 0, end = this.source.text.length): Value {
    [this.#text, this.#token, this.#start] = [this.source.text.slice(0, end), '', start];
    this.#next();
    const value = run(this.#expression(CHOICE));
    if (this.#token !== '') throw this.#unexpected('an operator or the end of the line');
    return value;
  }

  #tokenAt(offset: number): RegExpExecArray {
    TOKEN.lastIndex = offset;
    return TOKEN.exec(this.#text) as RegExpExecArray;
  }

  /** Moves on, and gives the token that it left. */
  #next(): string {
    const left = this.#token;
    this.#token = this.#tokenAt(this.#start + left.length)[1];
    this.#start = TOKEN.lastIndex - this.#token.length;
    return left;
  }

  #unexpected(wanted: string): InputError {
    const token = this.#token;
    const error = (message: string): InputError => this.source.error(message, this.#start);
    if (token === '[' || token === '->' || token[0] === '.') return error(NO_MEMORY);
    if (token === '++' || token === '--' || token.endsWith('='))
      return error(
        `${quote(token)} changes a variable, which a claim may not do${token === '=' ? '; to compare, write `==`' : ''}`,
      );
    return error(`expected ${wanted}, but found ${token === '' ? 'the end of the line' : quote(token)}`);
  }

  #take(token: string): void {
    if (this.#token !== token) throw this.#unexpected(`an operator or ${quote(token)}`);
    this.#next();
  }

  #made(at: number, make: () => Value): Value {
    try {
      const value = make();
      this.greatest = Math.max(this.greatest, value.type.bits);
      return value;
    } catch (error) {
      throw located(error, this.source, at);
    }
  }

  /** Takes the operators that bind at least as tightly as `least`. */
  *#expression(least: number): Job<Value> {
    const { table } = this;
    if (++this.#depth > LIMITS.nesting.most) throw this.source.error(pastLimit('nesting'), this.#start);
    let value = yield this.#operand();
    for (let at = this.#start; (PRECEDENCE.get(this.#token) ?? -1) >= least; at = this.#start) {
      const operator = this.#next();
      const right = yield this.#expression((PRECEDENCE.get(operator) as number) + 1);
      value = this.#made(at, () => applyBinary(table, operator, value, right, at));
    }
    if (this.#token === '?' && least === CHOICE) {
      this.#next();
      const then = yield this.#expression(CHOICE);
      this.#take(':');
      const otherwise = yield this.#expression(CHOICE);
      value = this.#made(this.#start, () => applyChoice(table, value, then, otherwise));
    }
    this.#depth--;
    return value;
  }

  #constant({ value, type }: { value: bigint; type: CType }): Value {
    return { type, term: this.table.constant(value, type.bits), faulty: this.table.truth(false) };
  }

  /** Reads `(type)`, if that is what comes next. */
  #typeInBrackets(): CType | undefined {
    const at = this.#start;
    const first = this.#token === '(' ? this.#tokenAt(at + 1)[1] : '';
    if (!isTypeWord(first) || this.declared.has(first)) return undefined;
    const words: string[] = [];
    for (this.#next(); NAME.test(this.#token);) words.push(this.#next());
    const type = this.#token === '*' ? 'a pointer' : typeOf(words);
    if (type === undefined)
      throw this.source.error(`${quote(words.join(' '))} is no type that libdd knows`, at + 1);
    if (typeof type === 'string')
      throw this.source.error(`this type is that of ${type}, and only integers are read`, at + 1);
    this.#take(')');
    return type;
  }

  *#operand(): Job<Value> {
    const { table } = this;
    const [token, at] = [this.#token, this.#start];
    const cast = this.#typeInBrackets();
    if (cast || /^[-+~!]$/.test(token)) {
      if (!cast) this.#next();
      const operand = yield this.#expression(UNARY);
      return this.#made(at, () =>
        cast ? converted(table, operand, cast) : applyUnary(table, token, operand),
      );
    }
    if (token === '*' || token === '&') throw this.source.error(NO_MEMORY, at);
    if (token !== '(' && !/^[\p{L}\p{N}_$]|^'./u.test(token)) throw this.#unexpected('an operand');
    this.#next();
    if (token === 'sizeof') {
      const { bits } = this.#typeInBrackets() ?? (yield this.#expression(UNARY)).type;
      return this.#made(at, () => this.#constant({ value: BigInt(Math.ceil(bits / 8)), type: unsigned(64) }));
    }
    if (token === '(') {
      const inner = yield this.#expression(CHOICE);
      this.#take(')');
      return this.#pieceOf(inner);
    }
    if (token.endsWith("'")) return this.#made(at, () => this.#constant(characterLiteral(token)));
    if (!NAME.test(token)) {
      if (this.#token[0] === '.')
        throw this.source.error('this is a floating-point number, and only integers are read', at);
      return this.#made(at, () => this.#constant(integerLiteral(token)));
    }
    if (this.#token !== '(') return this.#pieceOf(this.#made(at, () => this.#name(token)));
    const operands: Value[] = [];
    while (this.#next() && (operands.length > 0 || this.#token !== (')' as string))) {
      operands.push(yield this.#expression(CHOICE));
      if (this.#token !== (',' as string)) break;
    }
    this.#take(')');
    return this.#made(at, () => applyMacro(table, token, operands, at));
  }

  /** Ghidra's `x._2_1_` is 1 byte of x, from its byte 2. */
  #pieceOf(whole: Value): Value {
    const [token, offset, size] = /^\._(\d+)_(\d+)_$/.exec(this.#token) ?? [];
    if (!token) return whole;
    const part = this.#made(this.#start, () => ({
      ...whole,
      ...piece(this.table, token, whole, 8 * Number(offset), unsigned(8 * Number(size))),
    }));
    this.#next();
    return part;
  }

  #name(name: string): Value {
    const literal = this.declared.has(name) ? undefined : namedLiteral(name);
    if (literal) return this.#constant(literal);
    let input = this.#inputs.get(name);
    if (input) return input;
    if (isTypeWord(name) && !this.declared.has(name))
      throw new OperandError(
        `${quote(name)} is a type; for a cast, put it in brackets, and for a variable, declare it`,
      );
    const type = this.declared.get(name) ?? guessType(name);
    if (typeof type === 'string')
      throw new OperandError(
        `${quote(name)} is ${type}; declare it as an integer, as in \`uint64_t ${name};\``,
      );
    input = {
      type,
      term: this.table.input(name, type.bits === 1 ? BOOL : type.bits),
      faulty: this.table.truth(false),
    };
    this.#inputs.set(name, input);
    return input;
  }
}
