// The kernel's tokens, with their text and the words for what is wrong with them.
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { type EngineName, idleKernel } from '../../kernel/engines.js';
import type { Kernel } from '../../kernel/kernel.js';
import { type InputError, quote, type Source } from '../source.js';
import { CodeStore, spelt } from './code.js';

/** `name`, `number`, `newline`, `end`, or the text of an operator or a bracket. */
type Token = string;

const NUMBER = /^(?:\d+|0x[\da-f]+|0b[01]+)$/i;
const NOT_ASCII = /[\u0080-\uffff]/;
/** A pattern with a Unicode property takes half a millisecond to make, so here and elsewhere it waits until it is needed. */
const noLetterPattern = (): RegExp => /[^\p{L}\p{N}\p{M}\0-\x7f]/gu;
const STRAY = -1;

/** It holds the engine's idle kernel, so it must be done before anything is proved. */
export class Lexer {
  readonly kernel: Kernel;
  readonly store: CodeStore;
  token: Token = 'end';
  /** The token's place in the text. */
  start = 0;
  end = 0;
  /** The start of the next statement, once it has been looked for. */
  statementEnd = 0;

  constructor(
    readonly source: Source,
    engine?: EngineName,
    from = 0,
    readonly limit = source.text.length,
  ) {
    this.kernel = idleKernel(engine);
    this.kernel.reset();
    const { text } = source;
    this.kernel.setText(
      NOT_ASCII.test(text) ? text.replace(noLetterPattern(), (char) => '@'.repeat(char.length)) : text,
    );
    this.store = new CodeStore(source.text);
    this.end = from;
  }

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  is(token: Token): boolean {
    return this.token === token;
  }

  next(): void {
    const { kernel } = this;
    const code = kernel.tokenAt(this.end, this.limit);
    this.start = kernel.startOfToken();
    if (code === STRAY) throw this.#stray();
    this.token = spelt(code);
    this.end = kernel.endOfToken();
  }

  /** Makes the first token from `at` on the current one. */
  moveTo(at: number): void {
    this.end = at;
    this.next();
  }

  #stray(): InputError {
    const point = this.source.text.codePointAt(this.start) ?? 0;
    const char = String.fromCodePoint(point);
    const code = `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;
    const shown = /[\p{C}\p{Z}]/u.test(char) ? code : point < 128 ? quote(char) : `${quote(char)} (${code})`;
    return this.error(`the character ${shown} has no meaning here; remove it`);
  }

  /** The value of a `number` token. */
  value(start = this.start, end = this.end): bigint {
    const text = this.source.text.slice(start, end);
    if (text.length > LIMITS.constantBits.most + 2) throw this.error(pastLimit('constantBits'), start);
    if (!NUMBER.test(text))
      throw this.error(
        `${quote(text)} is not a number; write it in decimal, 0x or 0b, and a product with \`*\``,
        start,
      );
    return BigInt(text);
  }

  checkLineLength(): void {
    const { most } = LIMITS.lineLength;
    if (this.limit - this.start <= most) return;
    const end = this.source.text.indexOf('\n', this.start);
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
    const advice = /\/[/*]/.test(this.source.text.slice(Math.max(0, this.start - 1), this.end + 1))
      ? '; a comment starts with `#`'
      : '';
    return this.error(`expected ${wanted}, but found ${found}${advice}`);
  }

  error(message: string, at = this.start): InputError {
    return this.source.error(message, at);
  }
}
