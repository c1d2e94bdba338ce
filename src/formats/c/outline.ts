// Where a declaration or a function starts and ends among lines of claims, which have no `;` to end them.
import { startsType } from './parser.js';
import type { Meaning } from './syntax.js';
import { deepens, isName, STATEMENT_WORDS, type Token } from './tokens.js';
import { ATTRIBUTES, isTypeKeyword, QUALIFIERS, TAGS, typeOf } from './types.js';

type Names = ReadonlyMap<string, Meaning>;

const LOOK_AHEAD = 64;

/** One character for each token: `t` for a word of a type, `n` for another name, and `k` for a keyword. */
function shapeOf(tokens: readonly Token[], names: Names, from = 0): string {
  const letter = ({ text }: Token): string =>
    !isName(text)
      ? text[1]
        ? '?'
        : text
      : STATEMENT_WORDS.has(text)
        ? 'k'
        : startsType(text, names)
          ? 't'
          : 'n';
  return withoutAttributes(tokens, from).map(letter).join('');
}

/** The next tokens, as far as it takes to tell what they start. */
function withoutAttributes(tokens: readonly Token[], from = 0): Token[] {
  let depth = 0;
  return tokens.slice(from, from + LOOK_AHEAD).filter((token, i) => {
    const [before, after] = [tokens[from + i - 1]?.text, tokens[from + i + 1]?.text];
    const { text } = token;
    if (depth === 0 && !(text === '(' && ATTRIBUTES.has(before)) && !(text === '[' && after === '['))
      return !ATTRIBUTES.has(text);
    depth += deepens(token) + Number(text === '[') - Number(text === ']');
    return false;
  });
}

/** Whether what is open has no declarator yet, and the line has more of its type, or its names. */
function addsToType(open: readonly Token[], line: readonly Token[], own: string): boolean {
  const [had, more] = [open, line].map((tokens) =>
    withoutAttributes(tokens).flatMap(({ text }) => (QUALIFIERS.has(text) ? [] : text)),
  );
  if (had.length === 0) return /^t|^n[n*]|^$/.test(own);
  if (had.length > 1 && !had.every(isTypeKeyword)) return false;
  return (
    more.length === 0 || /^\**n(?:(?:,\**n)*;$|[={])/.test(own) || typeOf([...had, more[0]]) !== undefined
  );
}

/** Names, and then a bracket that holds what no expression does. */
const HEAD = /^[tn][tn*]*n(?:@<n>)?\((?:t[tn*]|n[tn]|t?\)|$)/;

/** Words side by side, which no expression has, or a type and a star. A tab may part two sides that are names. */
export function startsDeclaration(tokens: readonly Token[], from: number, names: Names): boolean {
  const { text } = tokens[from];
  const next = tokens[from + 1]?.text;
  if (ATTRIBUTES.has(text) || (text === '[' && next === '[') || (text === 'extern' && next === '"C"'))
    return true;
  if (!isName(text) || !(next === undefined || next === '*' || next === '{' || isName(next))) return false;
  const shape = shapeOf(tokens, names, from);
  return /^t|^n[tn].*[;{]/.test(shape) || HEAD.test(shape);
}

/** Whether a line goes on with what is open. The head of a function in the first column ends one that lacks a `}`. */
export function goesOn(
  open: readonly Token[],
  inBraces: boolean,
  line: readonly Token[],
  names: Names,
): boolean {
  const isHead = line[0].at === 0 && line.at(-1)?.text !== ';' && HEAD.test(shapeOf(line, names));
  if (inBraces) return !isHead;
  if (ATTRIBUTES.has(open[open.length - 1].text)) return true;
  const shape = shapeOf(open, names);
  const own = shapeOf(line, names);
  if (open.length < LOOK_AHEAD && addsToType(open, line, own)) return true;
  // A parameter's name may be on the line after its type.
  if (!isHead && /^[^)]*\([^)]*t$/.test(shape) && /^[tn*,]*\)(?:$|[{;])/.test(own)) return true;
  // A declaration may lack its `;`, and what follows it may be a cast or a whole head.
  const isApart = own[0] === '(' ? /\)[^{;]/.test(own.replace(/\{.*/, '')) : isHead && shape.endsWith('n');
  if (!isApart && !/[({=]/.test(shape) && HEAD.test(shape + own)) return true;
  const [last, first] = [open[open.length - 1].text, line[0].text];
  const isConstant = shape.includes('=') && open.slice(0, 2).some(({ text }) => text === 'const');
  const endsIt =
    (isConstant || open[0].text === 'typedef') && line.some(({ text }) => text === ';' || text === '{');
  const hasOperator = isConstant && [last, first].some((text) => /^[-+*/%&|^<>?:]/.test(text));
  return !isHead && (endsIt || hasOperator || /^[,(=}]$/.test(last) || /^[{),=;]$/.test(first));
}

/** Whether a `{` after these tokens has a `}` that may be lines away. Any other ends a faulty declaration. */
export function opensBody(head: readonly Token[]): boolean {
  return head.some(({ text }) => text === '(' || text === '=' || TAGS.has(text));
}

/** The name of the function that the tokens before a `{` are the head of, if they are. */
export function functionName(head: readonly Token[]): string | undefined {
  let depth = 0;
  for (const [i, token] of head.entries()) {
    const { text } = token;
    if (text === '=') return undefined;
    if (depth === 0 && isName(text) && !isTypeKeyword(text) && /^[(@]$/.test(head[i + 1]?.text)) return text;
    depth += deepens(token);
  }
  return undefined;
}

/** The names that a faulty declaration may have meant to declare: those outside its brackets and its values. */
export function namesIn(tokens: readonly Token[], names: Names): string[] {
  let [depth, inValue] = [0, false];
  return tokens.flatMap((token, i) => {
    const { text } = token;
    const next = tokens[i + 1]?.text;
    const isItsType = startsType(text, names) && (next === '*' || (isName(next) && !ATTRIBUTES.has(next)));
    depth = Math.max(0, depth + deepens(token) + (inValue ? Number(text === '{') - Number(text === '}') : 0));
    if (depth === 0) inValue = text === '=' || (inValue && text !== ',' && text !== '}');
    return i > 0 && depth === 0 && !inValue && isName(text) && !isTypeKeyword(text) && !isItsType ? text : [];
  });
}
