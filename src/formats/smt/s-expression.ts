// The concrete syntax of SMT-LIB 2.6 (section 3.1 of its standard).
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { InputError, quote, type Source } from '../source.js';

export interface SExpression {
  /** A `literal` is a numeral, a decimal, a string, `#b…` or `#x…`. */
  readonly kind: 'list' | 'symbol' | 'keyword' | 'literal';
  readonly at: number;
  /** A quoted symbol's text is without its bars, so |x| is x. */
  readonly text: string;
  readonly items: readonly SExpression[];
  readonly quoted?: boolean;
}

/** Comments, quoted symbols and strings, also where their marks are the full-width ones. */
export const VERBATIM = /(?<=[;\uff1b]).*|\|[^|]*\||"[^"]*"|\uff5c[^\uff5c]*\uff5c|\uff02[^\uff02]*\uff02/
  .source;

const NO_ITEMS: readonly SExpression[] = [];
const WORD = /[^\s()|";]+/y;

/** The end of the string that starts at `at`, or -1. Within it, a quotation mark is written twice. */
function endOfString(text: string, at: number): number {
  let end = text.indexOf('"', at + 1);
  while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
  return end;
}

/** Each top-level expression in turn. After an error that leaves the brackets in doubt, nothing follows. */
export function* sExpressions(source: Source): Generator<SExpression | InputError> {
  const { text } = source;
  const open: { at: number; items: SExpression[] }[] = [];
  for (let at = 0; at < text.length;) {
    const char = text[at];
    let end = at + 1;
    let done: SExpression | undefined;
    if (char === '(') {
      if (open.push({ at, items: [] }) > LIMITS.nesting.most)
        return yield source.error(pastLimit('nesting'), at);
    } else if (char === ')') {
      const list = open.pop();
      if (list) done = { kind: 'list', at: list.at, text: '', items: list.items };
      else yield source.error('this bracket closes nothing; remove it, or add a `(`', at);
    } else if (char === ';') {
      end = text.indexOf('\n', at) + 1 || text.length;
    } else if (char === '|' || char === '"') {
      end = (char === '|' ? text.indexOf('|', end) : endOfString(text, at)) + 1;
      if (end === 0) return yield source.error(`this ${quote(char)} is never closed`, at);
      done =
        char === '|'
          ? { kind: 'symbol', at, text: text.slice(at + 1, end - 1), items: NO_ITEMS, quoted: true }
          : { kind: 'literal', at, text: text.slice(at, end), items: NO_ITEMS };
    } else {
      WORD.lastIndex = at;
      if (WORD.test(text)) {
        end = WORD.lastIndex;
        const kind =
          char === ':' ? 'keyword' : char === '#' || (char >= '0' && char <= '9') ? 'literal' : 'symbol';
        done = { kind, at, text: text.slice(at, end), items: NO_ITEMS };
      }
    }
    if (done && open.length === 0) yield done;
    else if (done) open[open.length - 1].items.push(done);
    at = end;
  }
  if (open.length > 0) yield source.error('this bracket is never closed; add a `)`', open[0].at);
}

export function isNumeral({ kind, text }: SExpression): boolean {
  return kind === 'literal' && /^\d+$/.test(text);
}

/** A reserved word has no bars: `|let|` is a symbol like any other. */
export function isReserved(expression: SExpression | undefined, text: string): boolean {
  return isSymbol(expression, text) && !expression?.quoted;
}

export function isSymbol(expression: SExpression | undefined, text: string): boolean {
  return expression?.kind === 'symbol' && expression.text === text;
}
