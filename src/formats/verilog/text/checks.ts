// Assertions, assumptions and covers in the text, and the form in which Yosys gets them. It gets no labels:
// it would refuse one that a loop repeats, and it does not say which round of a loop a cell came from.
import { usersName } from '../rtlil.js';
import { CHECK_KEYWORD, type Context, type Span } from './statements.js';
import { after, find, nameOf, placeOf, type Token, written } from './tokens.js';
import type { Unit } from './units.js';

export interface Check {
  readonly keyword: Token;
  /** Its label, or else its place. */
  readonly name: string;
  readonly unit: Unit;
  /** Known only for a statement that Yosys is given. */
  readonly context?: Context;
}

/** A wire that is always 1. Yosys puts the scope into its name, and the assertion reads it. */
export const SCOPE_MARK = /(?:^|\.)libdd_scope_\d+\.libdd_mark$/;

export function checksIn(unit: Unit, spans: readonly Span[] = []): Check[] {
  const statements = new Map(spans.map((span) => [span.tokens[0], span]));
  return unit.tokens.flatMap((keyword, at): Check | [] => {
    if (!CHECK_KEYWORD.test(keyword.text)) return [];
    const span = statements.get(keyword);
    const before = unit.tokens[at - 1]?.text === ':' ? nameOf(unit.tokens[at - 2]) : undefined;
    const name = (span ? span.label : before) ?? placeOf(keyword);
    return { keyword, name, unit, ...(span && { context: span.context }) };
  });
}

/** Yosys reads neither `#0`, which changes nothing within a cycle, nor `else $error(…)`, which only prints. */
function bare(all: readonly Token[]): readonly Token[] {
  const tokens = all[1]?.text === '#' && all[2]?.text === '0' ? all.toSpliced(1, 2) : all;
  const at = find(tokens, 0, (text) => text === 'else');
  return /^\$(?:error|fatal|warning|info|display)$/.test(tokens[at + 1]?.text)
    ? [...tokens.slice(0, at), ...tokens.slice(-1)]
    : tokens;
}

/** The tokens of a check, each of which knows that it is one. Other statements stay as they are. */
export function asCheck(span: Span): Span {
  const [check] = span.tokens;
  if (span.kind !== 'statement' || !CHECK_KEYWORD.test(check.text)) return span;
  return { ...span, tokens: bare(span.tokens).map((token) => ({ ...token, check })) };
}

export function withScopeMark(tokens: readonly Token[], { start, context }: Span): readonly Token[] {
  if (!context.inFor || tokens[0]?.check?.text !== 'assert') return tokens;
  const open = find(tokens, 0, (text) => text === '(');
  const close = after(tokens, open) - 1;
  const first = open + (/^(?:s_)?eventually$/.test(tokens[open + 1]?.text) ? 2 : 1);
  const scope = [{ ...tokens[0], text: `libdd_scope_${start}` }];
  const [head, condition, tail] = [tokens.slice(0, first), tokens.slice(first, close), tokens.slice(close)];
  return written(
    tokens[0],
  )`begin begin : ${scope} reg libdd_mark ; ${head} libdd_mark ^ ! ( ${condition} ) ${tail} end end`;
}

/** The scopes in the id of a mark, up to the last that has an index. */
export function scopeOf(mark: string): string {
  return (/^.*\]\./.exec(usersName(mark) ?? '')?.[0] ?? '').replace(/(?<=^|\.)genblk\d+\./g, '');
}
