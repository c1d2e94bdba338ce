// The parser's place in the tokens, and what it notes about the unit that it is in.
import { LIMITS, pastLimit } from '../../../basics/limits.js';
import { quote } from '../../source.js';
import type { Digits } from '../digits.js';
import type { Place, VerilogError } from '../place.js';
import { described, errorAt, type Token } from '../preprocess/lexer.js';
import { CONTEXTUAL, RESERVED } from './keywords.js';
import type { Bind, Check, DataType, Item, Property, Reference, Unit, Unmodelled } from './syntax.js';

/** The rules that those before them call back. */
export interface Grammar {
  dataType(cursor: Cursor): DataType;
  argument(cursor: Cursor): Property;
  item(cursor: Cursor, items: Item[]): void;
  unit(cursor: Cursor, attributes: readonly string[]): Unit;
}

interface Tokens {
  next(): Token;
  defaultNet(): string;
  /** Verilog-2005 has none, so that `logic a;` is then an error and no declaration. */
  readonly hasNamedTypes: boolean;
}

export class Notes {
  readonly checks: Check[] = [];
  readonly binds: Bind[] = [];
  readonly references: Reference[] = [];
  /** The ports that the header only lists. */
  readonly listed = new Set<string>();
  readonly #referred = new Set<string>();

  refer(at: Place, name: string, wants: Reference['wants']): void {
    const key = `${wants} ${name}`;
    if (this.#referred.has(key)) return;
    this.#referred.add(key);
    this.references.push({ at, name, wants });
  }
}

/** What a level costs, but for one of statements, which needs less of the stack and costs 1. */
const LEVEL = 4;

export const NONE: readonly never[] = [];

export function unmodelled(what: string, at: Place, name?: string): Unmodelled {
  return name === undefined ? { kind: 'unmodelled', at, what } : { kind: 'unmodelled', at, what, name };
}

export function nameOf({ kind, text }: Token): string {
  return kind === 'escaped' ? text.slice(1) : text;
}

export class Cursor {
  token: Token;
  notes = new Notes();
  depth = 0;
  /** The greatest depth in the operand that is being read. */
  deepest = 0;
  /** The keywords that end the units that are open. */
  readonly ends: string[] = [];
  /** Names before `::` that are not packages. */
  readonly classes = new Set(['std', '$unit', 'local']);
  readonly literals = new Map<string, Digits>();
  readonly #ahead: Token[] = [];
  #first = 0;
  readonly #declared = new Set<string>();
  readonly #pragmas = new Map<Token, string[]>();

  constructor(
    readonly tokens: Tokens,
    readonly grammar: Grammar,
  ) {
    this.token = this.#pull();
  }

  #pull(): Token {
    let token = this.tokens.next();
    if (token.kind !== 'pragma') return token;
    const pragmas = new Set<string>();
    for (; token.kind === 'pragma'; token = this.tokens.next())
      for (const word of token.text.split(' ')) pragmas.add(word);
    this.#pragmas.set(token, [...pragmas]);
    return token;
  }

  /** The words of the comments to synthesis that stand just before the token. */
  get pragmas(): readonly string[] {
    return this.#pragmas.get(this.token) ?? NONE;
  }

  peek(distance = 1): Token {
    if (distance === 0) return this.token;
    while (this.#ahead.length < this.#first + distance) this.#ahead.push(this.#pull());
    return this.#ahead[this.#first + distance - 1];
  }

  /** Goes on, even past a fault. */
  skip(): void {
    if (this.#first === this.#ahead.length) this.token = this.#pull();
    else {
      this.token = this.#ahead[this.#first++];
      if (this.#first === this.#ahead.length) this.#ahead.length = this.#first = 0;
    }
  }

  next(): Token {
    const { token } = this;
    if (token.kind === 'error' || token.kind === 'fatal') throw errorAt(token.text, token);
    this.skip();
    return token;
  }

  is(text: string, distance = 0): boolean {
    return this.peek(distance).text === text;
  }

  /** The token's text, or nothing if it is a keyword that the file has declared as a name. */
  get word(): string {
    const { text } = this.token;
    return this.#declared.size > 0 && this.#declared.has(text) ? '' : text;
  }

  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.skip();
    return true;
  }

  expect(text: string): Token {
    if (this.token.text !== text) throw this.expected(quote(text));
    return this.next();
  }

  expected(what: string): VerilogError {
    const { token } = this;
    if (token.kind === 'error' || token.kind === 'fatal') return errorAt(token.text, token);
    return errorAt(`expected ${what}, but found ${described(token)}`, token);
  }

  /** Takes `end` if it has come. No list may go on past the end of the file, or of a unit. */
  closes(end: string): boolean {
    if (this.accept(end)) return true;
    if (this.token.kind === 'end' || this.token.text === this.ends.at(-1)) throw this.expected(quote(end));
    return false;
  }

  isName(distance = 0): boolean {
    const { kind, text } = this.peek(distance);
    return kind === 'escaped' || (kind === 'name' && !RESERVED.has(text));
  }

  name(): string {
    if (!this.isName()) throw this.expected('a name');
    return nameOf(this.next());
  }

  /** A name that is being declared. */
  newName(): string {
    if (CONTEXTUAL.has(this.token.text)) this.#declared.add(this.token.text);
    return this.name();
  }

  /** The `: name` after the end of something that is called `name`. */
  endLabel(name: string | undefined): void {
    if (!this.accept(':')) return;
    const at = this.token;
    const label = this.name();
    if (label === name) return;
    const start = name === undefined ? 'has no name' : `is named ${quote(name)}`;
    throw errorAt(`the label ${quote(label)} ends something that ${start}`, at);
  }

  list<Element>(element: (cursor: Cursor) => Element): Element[] {
    const elements = [element(this)];
    while (this.accept(',')) elements.push(element(this));
    // A copy has no room to grow, and so is smaller.
    return elements.length > 1 ? elements.slice() : elements;
  }

  /** The distance of the first token after the square brackets, if any, that start at `distance`. */
  pastBrackets(distance: number, opener = '[', closer = ']'): number {
    for (let depth = 0; depth > 0 || this.is(opener, distance); distance++) {
      const { kind, text } = this.peek(distance);
      if (kind === 'end') break;
      if (text === opener) depth++;
      else if (text === closer) depth--;
    }
    return distance;
  }

  /** Likewise for `#(…)`. */
  pastParameters(distance: number): number {
    return this.is('#', distance) && this.is('(', distance + 1)
      ? this.pastBrackets(distance + 1, '(', ')')
      : distance;
  }

  enter(cost = LEVEL): void {
    this.#reach((this.depth += cost));
  }

  /** Gives `value`, so that a rule can end with it. */
  leave<Value>(value: Value, cost = LEVEL): Value {
    this.depth -= cost;
    return value;
  }

  /** An operand that reached `deepest` becomes a part of a new node, as in a chain of selects. */
  wrap(deepest = this.deepest): void {
    this.#reach(deepest + LEVEL);
  }

  #reach(depth: number): void {
    if (depth > this.deepest) this.deepest = depth;
    if (depth > LIMITS.verilogNesting.most) throw errorAt(pastLimit('verilogNesting'), this.token);
  }
}
