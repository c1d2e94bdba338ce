// Tokens, one at a time and with no object for each: in a batch this is on the hot path.
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { type InputError, quote, type Source } from '../source.js';

/** `name`, `number`, `newline`, `end`, or the text of an operator or a bracket. */
type Token = string;

const [SPACE, TAB, NEWLINE, HASH, ZERO, NINE] = [' ', '\t', '\n', '#', '0', '9'].map((char) =>
  char.charCodeAt(0),
);

const IN_WORD = Uint8Array.from({ length: 128 }, (_, code) => (/\w/.test(String.fromCharCode(code)) ? 1 : 0));
const WIDE_WORD = /[\p{L}\p{N}\p{M}_]*/uy;
const NUMBER = /^(?:\d+|0x[\da-f]+|0b[01]+)$/i;

/** By first character, the longest first. */
const SYMBOLS: (string[] | undefined)[] = [];
for (const symbol of '<=> << <= >> >= == => != && || ** < > = ! & | * + - ~ ^ / % ? : ( ) [ ] { } , .'.split(
  ' ',
)) {
  (SYMBOLS[symbol.charCodeAt(0)] ??= []).push(symbol);
}

/** A double holds every number with this many digits. */
const EXACT_DIGITS = 15;

export class Lexer {
  token: Token = 'end';
  /** The token's place in the text. */
  start = 0;
  end = 0;
  readonly #text: string;

  constructor(
    readonly source: Source,
    from = 0,
    private readonly limit = source.text.length,
  ) {
    this.#text = source.text;
    this.end = from;
  }

  get text(): string {
    return this.#text.slice(this.start, this.end);
  }

  is(token: Token): boolean {
    return this.token === token;
  }

  next(): void {
    const text = this.#text;
    const { limit } = this;
    let at = this.end;
    let code = 0;
    while (at < limit && ((code = text.charCodeAt(at)) === SPACE || code === TAB)) at++;
    if (code === HASH) while (at < limit && (code = text.charCodeAt(at)) !== NEWLINE) at++;
    this.start = at;
    if (at >= limit) {
      this.token = 'end';
    } else if (code >= 128 || IN_WORD[code] === 1) {
      this.token = code >= ZERO && code <= NINE ? 'number' : 'name';
      while (at < limit && (code = text.charCodeAt(at)) < 128 && IN_WORD[code] === 1) at++;
      if (code >= 128) at = this.#endOfWideWord(at);
    } else if (code === NEWLINE) {
      this.token = 'newline';
      at++;
    } else {
      this.token = this.#symbol(code, at);
      at += this.token.length;
    }
    this.end = at;
  }

  #endOfWideWord(at: number): number {
    WIDE_WORD.lastIndex = at;
    WIDE_WORD.test(this.#text);
    if (WIDE_WORD.lastIndex === this.start) throw this.#stray();
    return Math.min(WIDE_WORD.lastIndex, this.limit);
  }

  #symbol(code: number, at: number): string {
    const symbols = SYMBOLS[code];
    if (!symbols) throw this.#stray();
    const second = at + 1 < this.limit ? this.#text.charCodeAt(at + 1) : 0;
    for (let i = 0; i < symbols.length - 1; i++) {
      if (symbols[i].charCodeAt(1) === second && this.#text.startsWith(symbols[i], at)) return symbols[i];
    }
    return symbols[symbols.length - 1];
  }

  #stray(): InputError {
    const point = this.#text.codePointAt(this.start) ?? 0;
    const char = String.fromCodePoint(point);
    const code = `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;
    const shown = /[\p{C}\p{Z}]/u.test(char) ? code : point < 128 ? quote(char) : `${quote(char)} (${code})`;
    return this.error(`the character ${shown} has no meaning here; remove it`);
  }

  /** The value of a `number` token. */
  value(): bigint {
    if (this.end - this.start <= EXACT_DIGITS) {
      let value = 0;
      let at = this.start;
      for (let code; at < this.end && (code = this.#text.charCodeAt(at)) <= NINE; at++)
        value = value * 10 + code - ZERO;
      if (at === this.end) return BigInt(value);
    }
    const { text } = this;
    if (text.length > LIMITS.constantBits.most + 2) throw this.error(pastLimit('constantBits'));
    if (!NUMBER.test(text))
      throw this.error(
        `${quote(text)} is not a number; write it in decimal, 0x or 0b, and a product with \`*\``,
      );
    return BigInt(text);
  }

  checkLineLength(): void {
    const { most } = LIMITS.lineLength;
    if (this.limit - this.start <= most) return;
    const end = this.#text.indexOf('\n', this.start);
    if ((end < 0 ? this.limit : end) - this.start > most) throw this.error(pastLimit('lineLength'));
  }

  skipNewlines(): void {
    while (this.token === 'newline') this.next();
  }

  /** Checks the token and moves past it. */
  take(token: Token, wanted = quote(token)): void {
    if (this.token !== token) throw this.expected(wanted);
    this.next();
  }

  takeName(wanted: string): string {
    const { text } = this;
    this.take('name', wanted);
    return text;
  }

  expected(wanted: string): InputError {
    const found = this.token === 'end' || this.token === 'newline' ? 'the end of the line' : quote(this.text);
    const advice = /\/[/*]/.test(this.#text.slice(Math.max(0, this.start - 1), this.end + 1))
      ? '; a comment starts with `#`'
      : '';
    return this.error(`expected ${wanted}, but found ${found}${advice}`);
  }

  error(message: string, at = this.start): InputError {
    return this.source.error(message, at);
  }
}
