// The tokens of LLVM IR. Alive2 also writes `#` and `%` within names, and `%` or `#` before a label.

const SPACE = /(?:\s+|;[^\n]*)*/y;
const PLAIN = new RegExp(
  [
    /[%@](?=[-\w$.#])[-\w$.]*(?:(?:#|(?<=_)%)[-\w$.#%]*)?:?/,
    /![-a-zA-Z$._\\][-\w$.\\]*/,
    /#\d+:?|=>|\/\*/,
    // A type needs no space before its value, nor a count before its `x`.
    /i\d+(?=(?:-\d+|true|false|undef|poison)(?![-\w$.:]))|\d+(?=x(?![-\w$.:]))/,
    /[-\w$.]+(?:(?:#[-\w$.#]*)?:)?/,
    /[^]|$/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'y',
);
/** A string may span lines, but a stray quotation mark must not hide what follows it. */
const LATER_ITEM =
  /\n[ \t]*(?:define\b|declare\b|attributes\b|target\b|=>|[!%][-\w$.]+ *= *(?:type|distinct|!))/;

/** Strings and quoted names, which keep their typeset characters. */
export const VERBATIM = /"[^"\r\n]*"/.source;

export class Lexer {
  /** Empty at the end. A string or a comment that is never closed gives `"` or `/*`. */
  token = '';
  start = 0;
  /** Where the token before this one ended. */
  end = 0;
  #mayCloseComment = true;

  constructor(
    readonly text: string,
    from = 0,
  ) {
    this.start = from;
    this.next();
  }

  /** Moves on, and gives the token that it left. */
  next(): string {
    const { text, token: left } = this;
    let at = (this.end = this.start + left.length);
    for (; ; at += 2) {
      SPACE.lastIndex = at;
      SPACE.test(text);
      at = SPACE.lastIndex;
      if (!text.startsWith('/*', at)) break;
      const close = this.#mayCloseComment ? text.indexOf('*/', at + 2) : -1;
      if (!(this.#mayCloseComment = close >= 0)) break;
      at = close;
    }
    this.start = at;
    this.token = text.slice(at, this.#endOfToken(at));
    return left;
  }

  #endOfToken(at: number): number {
    const { text } = this;
    const open = text[at] === '"' ? at : text[at + 1] === '"' && '%@$'.includes(text[at]) ? at + 1 : -1;
    if (open < 0) {
      PLAIN.lastIndex = at;
      PLAIN.test(text);
      return PLAIN.lastIndex;
    }
    const end = text.indexOf('"', open + 1) + 1;
    if (end === 0 || LATER_ITEM.test(text.slice(open, end))) return at + 1;
    return text[end] === ':' ? end + 1 : end;
  }

  /** Whether a line ends between this token and the one before it. */
  startsLine(): boolean {
    return this.end === 0 || this.text.slice(this.end, this.start).includes('\n');
  }
}

export const isLabel = (token: string): boolean => token.length > 1 && token.endsWith(':');

/** The bytes of a string, each as a character. */
export function unescaped(text: string): string {
  const bytes = /[^ -~]/.test(text)
    ? Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('')
    : text;
  return bytes.replace(/\\(\\|[\da-fA-F]{2})/g, (_, code: string) =>
    code === '\\' ? code : String.fromCharCode(parseInt(code, 16)),
  );
}

/** Different bytes give different texts. What is UTF-8 shows as its characters. */
function escaped(bytes: string): string {
  const coded = (text: string, which: RegExp, mark: string): string =>
    text.replace(which, (byte) => mark + byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0'));
  const text = coded(bytes.replaceAll('\\', '\\\\'), /[^ !#-~\x80-\xff]/g, '\\');
  try {
    return decodeURIComponent(coded(text, /[%\x80-\xff]/g, '%'));
  } catch {
    return coded(text, /[\x80-\xff]/g, '\\');
  }
}

/** The one spelling of a name, which is given without its sigil. It has quotation marks only if it needs them. */
export function plainName(name: string): string {
  if (name[0] !== '"') return name[0] === '0' && /^\d+$/.test(name) ? name.replace(/^0+(?=.)/, '') : name;
  const inside = unescaped(name.slice(1, -1));
  return /^[-a-zA-Z$._][-\w$.]*$/.test(inside) ? inside : `"${escaped(inside)}"`;
}

/** A token such as `%x`, `@f` or `#0` in its one spelling. */
export const keyOf = (token: string): string => token[0] + plainName(token.slice(1));
