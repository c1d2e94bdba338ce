// What the parsers of expressions, declarations and statements share: the place in the tokens, and the names in scope.
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { InputError, quote, type Source } from '../source.js';
import { type Code, type Meaning, sourceOf } from './syntax.js';
import type { Token } from './tokens.js';
import { isTypeWord } from './types.js';

/** C that has a meaning and is not read. It makes a function `unknown`, and is an error in a line. */
export class NotRead extends InputError {}

export class Parser {
  readonly source: Source;
  readonly names: Map<string, Meaning>;
  readonly #tokens: readonly Token[];
  /** For each open scope, what its names meant outside it. */
  readonly #hidden: Map<string, Meaning | undefined>[] = [];
  #index = 0;
  #depth = 0;

  /** A line has free names and changes nothing. */
  constructor(
    code: Code,
    readonly isLine = false,
  ) {
    this.source = sourceOf(code);
    this.names = new Map(code.names);
    this.#tokens = code.tokens;
    for (const { fault, at } of code.tokens) if (fault) throw this.error(fault, at);
  }

  get at(): number {
    return this.#tokens[this.#index].at;
  }

  get isInFunction(): boolean {
    return this.#hidden.length > 0;
  }

  peek(ahead = 0): string {
    return this.#tokens[this.#index + ahead]?.text ?? '';
  }

  /** Moves on, and gives the token that it left. */
  next(): string {
    const left = this.peek();
    if (left) this.#index++;
    return left;
  }

  accept(token: string): boolean {
    return this.peek() === token && this.next() === token;
  }

  take(token: string, wanted = quote(token)): void {
    if (!this.accept(token)) throw this.expected(wanted);
  }

  /** Moves past a pair of brackets, if one opens here, and gives what it holds. */
  skip(open: string, close: string): string[] | undefined {
    if (!this.accept(open)) return undefined;
    const inside: string[] = [];
    for (let depth = 1; ;) {
      const token = this.next();
      if (!token) throw this.expected(quote(close));
      depth += Number(token === open) - Number(token === close);
      if (depth === 0) return inside;
      inside.push(token);
    }
  }

  error(message: string, at = this.at): InputError {
    return this.source.error(message, at);
  }

  refuse(message: string, at = this.at): NotRead {
    return new NotRead(message, this.source.excerpt(at));
  }

  expected(wanted: string): InputError {
    const found = this.peek() ? quote(this.peek()) : `the end${this.isLine ? ' of the line' : ''}`;
    return this.error(`expected ${wanted}, but found ${found}`);
  }

  /** Counts a level of nesting, in or out. */
  nest(by: 1 | -1): void {
    if ((this.#depth += by) > LIMITS.nesting.most) throw this.error(pastLimit('nesting'));
  }

  isType(word: string): boolean {
    return startsType(word, this.names);
  }

  openScope(): void {
    this.#hidden.push(new Map());
  }

  closeScope(): void {
    for (const [name, outer] of this.#hidden.pop() ?? []) {
      if (outer) this.names.set(name, outer);
      else this.names.delete(name);
    }
  }

  /** Outside any function, a name may be declared again. */
  declare(name: string, meaning: Meaning, at: number): void {
    const hidden = this.#hidden.at(-1);
    if (hidden?.has(name)) throw this.error(`${quote(name)} is declared twice`, at);
    hidden?.set(name, this.names.get(name));
    this.names.set(name, meaning);
  }
}

export function startsType(word: string, names: ReadonlyMap<string, Meaning>): boolean {
  const meaning = names.get(word);
  return meaning ? meaning.kind === 'type' : isTypeWord(word);
}
