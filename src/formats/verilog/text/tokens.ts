// The tokens of Verilog (IEEE 1800, clause 5), before or after Yosys's preprocessor, each with its place.
import { InputError } from '../../source.js';

export interface SourceFile {
  readonly path: string;
  readonly text: string;
}

export interface Token {
  readonly text: string;
  readonly file: SourceFile;
  readonly line: number;
  /** Tokens that touch are written out touching, so no operator needs to be known here to survive. */
  readonly spaced: boolean;
  /** It stands in a `translate_off` region. */
  readonly skipped: boolean;
  /** For the tokens of an assertion, an assumption or a cover, its keyword. */
  readonly check?: Token;
}

/** An error at a token, which may be in another file than the one that was asked about. */
export class VerilogError extends InputError {
  readonly file: SourceFile;

  constructor(message: string, { file, line }: Pick<Token, 'file' | 'line'>, pointAt?: string) {
    const text = file.text.split('\n')[line - 1] ?? '';
    const escaped = pointAt?.replace(/\W/g, '\\$&');
    const found = escaped === undefined ? -1 : text.search(new RegExp(`(?<![\\w$])${escaped}(?![\\w$])`));
    super(message, { line, column: 1 + Math.max(0, found < 0 ? text.search(/\S/) : found), text });
    this.file = file;
  }
}

export function placeOf({ file, line }: Token): string {
  return `${file.path.replace(/^.*[\\/]/, '')}:${line}`;
}

const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"`;
const ESCAPED_NAME = String.raw`\\\S+`;

/** What is kept as it is written, whatever its characters. */
export const VERBATIM = [COMMENT, STRING, ESCAPED_NAME].join('|');

const TOKEN = new RegExp(
  [
    String.raw`\s+`,
    VERBATIM,
    String.raw`\x60(?:file_pop.*\n?|(?:file_push|line|timescale)\b.*|define\b(?:.*\\\n)*.*|default_nettype[ \t]+\w+|\w+)`,
    String.raw`(?:\d[\d_]*\s*)?'[sS]?[bodhBODH]\s*[\da-fA-FxXzZ?_]+|'[01xXzZ]|\d[\w.]*`,
    String.raw`[A-Za-z_$][\w$]*`,
    String.raw`(?:<<<?|>>>?|[-+*/%&|^<>])=|[=!]=[=?]?|\+\+|--|[:+-]:|[^]`,
  ].join('|'),
  'g',
);

const PRAGMA =
  /^\/[/*]\s*(?:synopsys|synthesis)\s+(translate_o(?:n|ff)\s*(?:\*\/)?$|.*(?:full|parallel)_case)/;

/** `included` gives the file for the name by which the preprocessor knows it. */
export function tokensOf(text: string, first: SourceFile, included?: (name: string) => SourceFile): Token[] {
  const tokens: Token[] = [];
  const outer: [SourceFile, number][] = [];
  let [file, line, spaced] = [first, 1, true];
  let skippedFrom: Token | undefined;
  for (const [word] of text.matchAll(TOKEN)) {
    const token = { text: word, file, line, spaced, skipped: skippedFrom !== undefined };
    for (let at = word.indexOf('\n'); at >= 0; at = word.indexOf('\n', at + 1)) line++;
    spaced = /^(?:\s|\/[/*].|\/\/|\x60(?:file_p|line\b|timescale\b))/s.test(word);
    const pragma = spaced ? PRAGMA.exec(word)?.[1] : undefined;
    if (pragma?.startsWith('translate_off')) skippedFrom ??= token;
    else if (pragma?.startsWith('translate_on')) skippedFrom = undefined;
    else if (!spaced || pragma) tokens.push(token);
    else if (included && word.startsWith('`file_push')) {
      outer.push([file, line]);
      [file, line] = [included(word.slice(word.indexOf('"') + 1, word.lastIndexOf('"'))), 0];
    } else if (included && word.startsWith('`file_pop')) [file, line] = outer.pop() ?? [file, line];
  }
  if (included && skippedFrom)
    throw new VerilogError('this `translate_off` has no `translate_on`', skippedFrom);
  return tokens;
}

/** The name that a token is, if it is one. `\a ` is `a`. Keywords count as names. */
export function nameOf(token: Token | undefined): string | undefined {
  if (token?.text.startsWith('\\')) return token.text.slice(1);
  return token && /^[A-Za-z_]/.test(token.text) ? token.text : undefined;
}

/** New tokens at the place of `at`. The words of the text are separated by spaces. */
export function written(at: Token): (words: TemplateStringsArray, ...parts: (readonly Token[])[]) => Token[] {
  return (words, ...parts) =>
    words.flatMap((some, i) => [
      ...(some.match(/\S+/g) ?? []).map((text) => ({ ...at, text, spaced: true })),
      ...(parts[i] ?? []).map((token, place) => (place === 0 ? { ...token, spaced: true } : token)),
    ]);
}

const OPENING = new Set(['(', '[', '{']);
const CLOSING = new Set([')', ']', '}']);

/** The index after the token at `at`, or after its closing bracket if it opens one. */
export function after(tokens: readonly Token[], at: number): number {
  let depth = 0;
  do {
    if (OPENING.has(tokens[at]?.text)) depth++;
    else if (CLOSING.has(tokens[at]?.text)) depth--;
  } while (++at < tokens.length && depth > 0);
  return at;
}

/** The first index from `at` on, outside all brackets, at which `isWanted`. Else the length. */
export function find(tokens: readonly Token[], at: number, isWanted: (text: string) => boolean): number {
  while (at < tokens.length && !isWanted(tokens[at].text)) at = after(tokens, at);
  return Math.min(at, tokens.length);
}

export function isAttribute(tokens: readonly Token[], at: number): boolean {
  return tokens[at]?.text === '(' && tokens[at + 1]?.text === '*' && tokens[at + 2]?.text !== ')';
}

/** The parts between the separators that stand outside all brackets. */
export function split(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [];
  for (let at = 0, end; at <= tokens.length; at = end + 1)
    parts.push(tokens.slice(at, (end = find(tokens, at, (text) => text === separator))));
  return parts;
}

/** What the bracket at `at` holds. */
export function inside(tokens: readonly Token[], at: number): Token[] {
  return tokens.slice(at + 1, after(tokens, at) - 1);
}
