// The tokens of a text (IEEE 1800, clause 5), with the marks that macros use (22.5.1).
import { quote } from '../../source.js';
import { type Place, type SourceFile, VerilogError } from '../place.js';

type TokenKind =
  /** A keyword is a `name` too. An escaped name keeps its backslash, so that its text is never a keyword's. */
  | ('name' | 'escaped' | 'system' | 'string' | 'symbol' | 'end')
  /** `8'hff` is the number `8` and the based `'hff`. Digits after a space are further tokens. */
  | ('number' | 'based' | 'fill' | 'real')
  /** A comment that speaks to synthesis. Its text is its words. */
  | 'pragma'
  /** These do not leave the preprocessor. `text` is a piece of what stands between `quote` and `unquote`. */
  | ('directive' | 'paste' | 'quote' | 'text' | 'unquote')
  /** Its text is the message. Nothing can be read after a fatal one. */
  | ('error' | 'fatal');

/** What stands before a token. A line that ends in a backslash is continued. */
export const GAP = { none: 0, space: 1, continued: 2, line: 3 } as const;

export interface Token extends Place {
  readonly kind: TokenKind;
  readonly text: string;
  readonly gap: number;
  /** The macro whose own text gave it. */
  readonly macro?: string | undefined;
}

export function errorAt(message: string, token: Token): VerilogError {
  return new VerilogError(token.macro ? `${message} (in the macro \`${token.macro}\`)` : message, token);
}

/** Comments, strings and escaped names, which are kept as they are written, whatever their characters. */
export const VERBATIM = String.raw`//.*|/\*[^]*?\*/|"(?:[^"\\\n]|\\[^])*"|\\\S+`;

const SYMBOL =
  /<<<=?|>>>=?|<<=?|>>=?|[=!]=[=?]?|<->|->>?|\|->|\|=>|#[-=]?#|[-+*/%&|^<>]=|\+\+|--|\*\*|&&|\|\||~[&|^]|\^~|[:+-]:|[!-~]/y;
const DECIMAL = /[\d_]+(\.\d[\d_]*)?([eE][-+]?\d[\d_]*)?/y;
const BASED = /'[sS]?(?:[dD](?:[xXzZ?]_*|[\d_]*)|[hH][\da-fA-FxXzZ?_]*|[bBoO][\dxXzZ?_]*)/y;
const FILL = /'[01xXzZ]/y;
const CONTINUATION = /\\[ \t\r]*\n/y;
const ESCAPED = /\\\S+/y;
const QUOTED_TEXT = /`\\`"|\\[^`\n]|[^\w`\\\n(),]+|[^\n]/y;
const PRAGMA = /^\s*(?:synopsys|synthesis)\s/;
const PRAGMA_WORDS = /^\s*\w+\s+(translate_off(?=\s*$)|translate_on\b)|\b(full_case|parallel_case)\b/g;

const [NEWLINE, SPACE, QUOTE, DOLLAR, APOSTROPHE, STAR, SLASH, BACKSLASH, BACKTICK] = Array.from(
  '\n "$\'*/\\`',
  (character) => character.charCodeAt(0),
);

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => ((code | 32) >= 97 && (code | 32) <= 122) || code === 95;

export class Lexer {
  #at = 0;
  #start = 0;
  #gap: number = GAP.line;
  #isQuoted = false;

  /** `names` lets equal names share one string. */
  constructor(
    private readonly file: SourceFile,
    private readonly text = file.source.text,
    private readonly names?: Map<string, string>,
  ) {}

  next(): Token {
    const { text } = this;
    for (;;) {
      const at = (this.#start = this.#at);
      if (at >= text.length) return this.#token('end', at);
      const code = text.charCodeAt(at);
      if (isLetter(code)) return this.#token('name', this.#wordEnd(at));
      if (code === BACKTICK) return this.#mark();
      if (code === BACKSLASH && this.#matches(CONTINUATION))
        this.#skip(GAP.continued, CONTINUATION.lastIndex);
      else if (code === NEWLINE) {
        this.#isQuoted = false;
        this.#skip(GAP.line, at + 1);
      } else if (this.#isQuoted) return this.#quotedText();
      else if (code === SPACE || (code >= 9 && code <= 13)) this.#skip(GAP.space, at + 1);
      else if (code === SLASH && (text.charCodeAt(at + 1) === SLASH || text.charCodeAt(at + 1) === STAR)) {
        const token = this.#comment();
        if (token) return token;
      } else return this.#other(code);
    }
  }

  #skip(gap: number, end: number): void {
    this.#gap = Math.max(this.#gap, gap);
    this.#at = end;
  }

  #token(kind: TokenKind, end: number, text = this.text.slice(this.#start, end)): Token {
    if (text.length > 1 && this.names) {
      const known = this.names.get(text);
      if (known === undefined) this.names.set(text, text);
      else text = known;
    }
    const token = { file: this.file, offset: this.#start, kind, text, gap: this.#gap, order: 0 };
    this.#gap = GAP.none;
    this.#at = end;
    return token;
  }

  #matches(pattern: RegExp, at = this.#at): boolean {
    pattern.lastIndex = at;
    return pattern.test(this.text);
  }

  #wordEnd(at: number): number {
    for (; ; at++) {
      const code = this.text.charCodeAt(at);
      if (!isLetter(code) && !isDigit(code) && code !== DOLLAR) return at;
    }
  }

  #mark(): Token {
    const at = this.#at;
    const second = this.text.charCodeAt(at + 1);
    if (second === BACKTICK) return this.#token('paste', at + 2);
    if (isLetter(second)) return this.#token('directive', this.#wordEnd(at + 1));
    if (second === QUOTE) {
      this.#isQuoted = !this.#isQuoted;
      return this.#token(this.#isQuoted ? 'quote' : 'unquote', at + 2);
    }
    if (this.#isQuoted) return this.#quotedText();
    if (second === BACKSLASH && this.#matches(ESCAPED, at + 1))
      return this.#token('directive', ESCAPED.lastIndex);
    return this.#token('error', at + 1, 'expected the name of a macro or a directive after this backtick');
  }

  #quotedText(): Token {
    if (isDigit(this.text.charCodeAt(this.#at))) return this.#token('text', this.#wordEnd(this.#at));
    this.#matches(QUOTED_TEXT);
    const text = this.text.slice(this.#at, QUOTED_TEXT.lastIndex);
    // A macro that is used here needs these for its arguments.
    return this.#token(
      '(),'.includes(text) ? 'symbol' : 'text',
      QUOTED_TEXT.lastIndex,
      text === '`\\`"' ? '\\"' : text,
    );
  }

  #comment(): Token | undefined {
    const { text } = this;
    const isLine = text.charCodeAt(this.#at + 1) === SLASH;
    let close = text.indexOf(isLine ? '\n' : '*/', this.#at + 2);
    if (close < 0 && !isLine) return this.#token('fatal', text.length, 'this comment has no `*/`');
    if (close < 0) close = text.length;
    const body = text.slice(this.#at + 2, close);
    // A backslash at the end of a comment still continues a macro's text.
    const backslash = isLine && close < text.length && body.trimEnd().endsWith('\\');
    const end = backslash ? text.lastIndexOf('\\', close) : isLine ? close : close + 2;
    this.#skip(GAP.space, end);
    if (!PRAGMA.test(body)) return undefined;
    const words = Array.from(body.matchAll(PRAGMA_WORDS), (match) => match[1] ?? match[2]);
    if (words.length === 0) return undefined;
    const token = this.#token('pragma', end, words[0].startsWith('translate') ? words[0] : words.join(' '));
    this.#gap = GAP.space;
    return token;
  }

  #string(): Token {
    const { text } = this;
    let at = this.#at + 1;
    for (; at < text.length && text[at] !== '\n'; at++) {
      if (text[at] === '"') return this.#token('string', at + 1);
      if (text[at] === '\\') at += text.startsWith('\r\n', at + 1) ? 2 : 1;
    }
    return this.#token('error', Math.min(at, text.length), 'this string does not end on its line');
  }

  #other(code: number): Token {
    const at = this.#at;
    if (isDigit(code)) {
      DECIMAL.lastIndex = at;
      const match = DECIMAL.exec(this.text);
      return this.#token(match?.[1] || match?.[2] ? 'real' : 'number', DECIMAL.lastIndex);
    }
    if (code === QUOTE) return this.#string();
    if (code === APOSTROPHE && this.#matches(BASED)) return this.#token('based', BASED.lastIndex);
    if (code === APOSTROPHE && this.#matches(FILL)) return this.#token('fill', at + 2);
    if (code === BACKSLASH && this.#matches(ESCAPED)) return this.#token('escaped', ESCAPED.lastIndex);
    if (code === DOLLAR && this.#wordEnd(at) > at + 1) return this.#token('system', this.#wordEnd(at));
    if (this.#matches(SYMBOL)) return this.#token('symbol', SYMBOL.lastIndex);
    const point = this.text.codePointAt(at) ?? code;
    const name = `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;
    return this.#token('error', at + 1, `the character ${name} has no meaning here; remove it`);
  }
}

/** The tokens of a text that is in no file, all at the place of `at`, and the first with its gap. */
export function tokensOf(text: string, at: Token): Token[] {
  const lexer = new Lexer(at.file, text);
  const tokens: Token[] = [];
  for (let token; (token = lexer.next()).kind !== 'end';)
    tokens.push(moved(token, at, tokens.length === 0 ? at.gap : token.gap, at.macro));
  return tokens;
}

export function moved({ kind, text }: Token, at: Place, gap: number, macro: string | undefined): Token {
  return { file: at.file, offset: at.offset, kind, text, gap, macro };
}

/** How a message names a token. */
export function described({ kind, text }: Token): string {
  return kind === 'end' ? 'the end of the file' : quote(text);
}
