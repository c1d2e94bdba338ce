// The small phrases that a function is made of: names, types and numbers.
import { LIMITS, pastLimit } from '../../../basics/limits.js';
import { type InputError, located, quote, Source } from '../../source.js';
import type { Literal } from '../syntax.js';
import { FLOAT_TYPE, integerType, isTypeStart, rowType, structureType, type Type, VOID } from '../types.js';
import { keyOf, isLabel, Lexer } from './lexer.js';
import type { FunctionText, Note } from './module.js';

const CLOSERS = new Map(['()', '[]', '{}', '<>'].map(([open, close]) => [open, close]));

/** What the scanners of a function and of its notes share. */
export class Reading {
  readonly assumes = new Set<string>();
  readonly notices = new Set<string>();
  readonly types = new Map<string, Type>();
  depth = 0;
  /** Of all the types so far that are no integers. */
  size = 0;

  constructor(readonly text: FunctionText) {}
}

export class Scanner extends Lexer {
  readonly source: Source;
  readonly written = new Map<number, Literal | number>();

  constructor(
    readonly reading: Reading,
    private readonly note: Note = reading.text,
    from = 0,
  ) {
    super(note.text, from);
    this.source = new Source(note.text, note.line, reading.text.file);
  }

  /** One that goes on from here, to look ahead. */
  fork(): Scanner {
    return new Scanner(this.reading, this.note, this.start);
  }

  /** A scanner of what follows the `=` in the note that has this key. */
  noted(key: string): Scanner | undefined {
    const note = this.reading.text.notes?.get(key);
    const scanner = note && new Scanner(this.reading, note);
    while (scanner && scanner.token !== '' && scanner.next() !== '=');
    return scanner;
  }

  is(token: string): boolean {
    return this.token === token;
  }

  skip(token: string): boolean {
    return this.token === token && this.next() === token;
  }

  take(token: string): void {
    if (!this.skip(token)) throw this.expected(quote(token));
  }

  peek(): string {
    return new Lexer(this.text, this.start + this.token.length).token;
  }

  expected(wanted: string): InputError {
    if (this.token === '')
      return this.source.error(`expected ${wanted}, but the text ends here`, this.end - 1);
    return this.source.error(`expected ${wanted}, but found ${quote(this.token)}`, this.start);
  }

  unread(what: string, at = this.start): Error {
    return this.source.unknown(`${what} is not read`, at);
  }

  /** Reads what stands within a type or a constant. */
  nested<Part>(read: () => Part): Part {
    const at = this.start;
    if (++this.reading.depth > LIMITS.typeNesting.most) throw this.source.error(pastLimit('typeNesting'), at);
    try {
      return read();
    } catch (error) {
      throw located(error, this.source, at);
    } finally {
      this.reading.depth--;
    }
  }

  /** Items with commas between them, in the brackets that `open` starts. */
  list<Item>(open: string, item: (index: number) => Item): Item[] {
    const [items, close] = [[] as Item[], CLOSERS.get(open) as string];
    this.take(open);
    if (!this.is(close))
      do items.push(item(items.length));
      while (this.skip(','));
    this.take(close);
    return items;
  }

  /** Skips what is in brackets, if one of these opens here. */
  skipBrackets(opens = '('): boolean {
    const [open, close] = [this.token, CLOSERS.get(this.token)];
    if (!close || !opens.includes(open)) return false;
    for (let depth = 0; ;) {
      if (this.is('')) throw this.expected(quote(close));
      const token = this.next();
      if (token === open) depth++;
      else if (token === close && --depth === 0) return true;
    }
  }

  /** `%name`, as it is written wherever it is used. */
  name(): string {
    if (this.token[0] !== '%' || this.token.length === 1 || isLabel(this.token))
      throw this.expected('a name that starts with `%`');
    return keyOf(this.next());
  }

  label(): string {
    this.take('label');
    return this.name();
  }

  /** Whether a type starts here, and no name of a value. */
  atType(): boolean {
    return isTypeStart(this.token) && (this.token[0] !== '%' || /^[-%<[{\w]/.test(this.#afterTypeName()));
  }

  #afterTypeName(): string {
    return this.reading.text.notes?.has(keyOf(this.token)) ? this.peek() : '';
  }

  /** A number that is no value: a count, or an index. */
  count(): number {
    if (!/^(?:\d{1,20}|u0x[\da-fA-F]{1,16})$/.test(this.token)) throw this.expected('a number');
    return Number(this.next().replace('u', ''));
  }

  type(): Type {
    const { token, start } = this;
    const isInteger = /^i\d+$/.test(token);
    const type = isInteger ? this.#integerType() : this.nested(() => this.#otherType());
    if (
      type.parts.length > 0 &&
      this.reading.depth === 0 &&
      (this.reading.size += type.size) > LIMITS.laneTerms.most
    )
      throw this.source.error(pastLimit('laneTerms'), start);
    if (this.is('*') || this.is('addrspace')) throw this.unread('memory, which a pointer points to,', start);
    return type;
  }

  /** A type that has values. */
  valueType(): Type {
    const [at, type] = [this.start, this.type()];
    if (type === VOID) throw this.source.error('`void` has no values', at);
    return type;
  }

  #integerType(): Type {
    const [at, bits] = [this.start, Number(this.next().slice(1))];
    if (bits === 0) throw this.source.error('an integer has 1 bit or more', at);
    if (bits > LIMITS.width.most) throw this.source.error(pastLimit('width'), at);
    this.written.set(at, bits);
    return integerType(bits);
  }

  #otherType(): Type {
    const { token, start } = this;
    if (!isTypeStart(token)) throw this.expected('a type, such as `i32`');
    const fields = (): Type[] => this.list('{', () => this.valueType());
    if (token === '{') return structureType(fields());
    this.next();
    if (token === 'void') return VOID;
    if (token[0] === '%') return this.is('*') ? VOID : this.#namedType(keyOf(token), start);
    if (FLOAT_TYPE.test(token)) throw this.unread(`the floating-point type ${quote(token)}`, start);
    if (token === 'ptr') throw this.unread('memory, which `ptr` points to,', start);
    if (token !== '<' && token !== '[') throw this.unread(`the type ${quote(token)}`, start);
    if (this.is('vscale')) throw this.unread('a scalable vector', start);
    let type: Type;
    if (token === '<' && this.is('{')) {
      type = structureType(fields(), true);
    } else {
      const [count, element] = [this.count(), (this.take('x'), this.valueType())];
      if (token === '<' && (count === 0 || element.kind !== 'integer'))
        throw this.source.error('a vector has one lane or more, and they are integers', start);
      type = rowType(token === '<' ? 'vector' : 'aggregate', count, element);
    }
    this.take(CLOSERS.get(token) as string);
    return type;
  }

  #namedType(name: string, at: number): Type {
    const { types } = this.reading;
    let type = types.get(name);
    if (type) return type;
    const scanner = this.noted(name);
    scanner?.take('type');
    if (!scanner && !/^%"?(?:struct|union|class)\b/.test(name))
      throw this.source.error(
        `expected a type, such as \`i32\`, but no line defines ${quote(name)} as one`,
        at,
      );
    if (!scanner || scanner.is('opaque'))
      throw this.unread(`the type ${quote(name)}, whose fields are not given,`, at);
    types.set(name, (type = scanner.valueType()));
    return type;
  }

  /** A value of an integer type. As in LLVM, one that is too long loses its high bits. */
  literal(bits: number): Literal {
    const { token, start } = this;
    if (token.length > LIMITS.constantBits.most) throw this.source.error(pastLimit('constantBits'), start);
    let given: bigint;
    if (/^-?\d+$/.test(token)) given = BigInt(token);
    else if (/^[us]0x[\da-fA-F]+$/.test(token)) given = BigInt(token.slice(1));
    else if (bits === 1 && (token === 'true' || token === 'false')) given = BigInt(token === 'true');
    else throw this.expected(`a value of the type \`i${bits}\``);
    // The highest 1 of a signed hexadecimal is its sign.
    if (token[0] === 's') given = BigInt.asIntN(given.toString(2).length, given);
    const value = BigInt.asIntN(bits, given);
    if (value !== given && (given < 0n || given >> BigInt(bits) !== 0n))
      this.reading.notices.add(
        `${quote(token)} on line ${this.source.lineAt(start)} does not fit in \`i${bits}\`, and is taken for ${quote(String(value))}, as LLVM takes it`,
      );
    this.next();
    const literal = { value, bits };
    this.written.set(start, literal);
    return literal;
  }
}
