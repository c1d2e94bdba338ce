// The items of a module, found by the tokens that start them. None of those can stand within another item, so a
// faulty item costs no other, and text that is no IR may stand between them.
import { isTypeStart } from '../types.js';
import { isAttribute } from './attributes.js';
import { keyOf, Lexer } from './lexer.js';

export interface Item {
  /** A `note` is an attribute group, a list of numbers, a named type or the data layout. */
  readonly kind: 'define' | 'declare' | 'note' | 'arrow' | 'other';
  /** Such as `@f`, `#0`, `!0`, `%pair` or `datalayout`. Empty for a function with no name. */
  key: string;
  readonly start: number;
  end: number;
  /** The keys of the items that it cannot be read without. */
  readonly needs: string[];
  /** Where it has a quotation mark or a comment that is never closed. */
  unclosed?: number;
}

/** What tells the braces of a body from those of a type, a constant or metadata. */
const ENDS_BLOCK = new Set(
  'ret br switch unreachable assume resume invoke indirectbr callbr catchswitch catchret cleanupret'.split(
    ' ',
  ),
);
const OPENS_BODY = /[^\n]*\{[ \t]*$/my;

/**
 * Gives the items that are known to be whole, and returns where the rest starts. With `isLast` there is no rest.
 * The text starts between two items.
 */
export function* itemsIn(text: string, isLast: boolean): Generator<Item, number> {
  const lexer = new Lexer(text);
  const other = (start: number): Item => ({ kind: 'other', key: '', start, end: start, needs: [] });
  let open = other(0);
  // The three tokens before this one, the latest first, and where two of them start.
  let [one, two, three, oneAt, twoAt] = ['', '', '', 0, 0];
  let [lineAt, depth, hasBlock, inParameters] = [0, 0, false, false];

  function* begin(kind: Item['kind'], key: string, start: number): Generator<Item> {
    // A word in a sentence, and no function.
    const isProse =
      open.key === '' &&
      /[^\s}]/.test(
        text
          .slice(text.lastIndexOf('\n', open.start) + 1, open.start)
          .trim()
          .slice(-1),
      );
    yield { ...open, ...(isProse && { kind: 'other' }), end: start };
    open = { kind, key, start, end: start, needs: [] };
    [depth, hasBlock, inParameters] = [0, false, false];
  }

  while (lexer.token !== '') {
    const { start } = lexer;
    if (lexer.startsLine()) lineAt = start;
    const token = lexer.next();
    const isFunction = open.kind === 'define' || open.kind === 'declare';
    switch (token) {
      case 'define':
      case 'declare':
        if (lineAt === start || isTypeStart(lexer.token) || isAttribute(lexer.token))
          yield* begin(token, '', start);
        break;
      case '=>':
        if (lineAt === start || one === '}') yield* begin('arrow', token, start);
        break;
      case '=':
        if (two === 'attributes' && one[0] === '#') yield* begin('note', keyOf(one), twoAt);
        else if (two === 'target') yield* begin(one === 'datalayout' ? 'note' : 'other', one, twoAt);
        else if (two === '!' || two === '^') yield* begin('other', keyOf(two + one), twoAt);
        else if (/^[@$!]|^source_filename$/.test(one)) yield* begin('other', one, oneAt);
        break;
      case 'type':
        if (one === '=' && two[0] === '%') yield* begin('note', keyOf(two), twoAt);
        break;
      case '"':
      case '/*':
        if (token === '/*' && !isLast) return open.start;
        open.unclosed ??= start;
        break;
      case '(':
        if (one[0] !== '@') break;
        if (isFunction && open.key === '') {
          [open.key, inParameters] = [keyOf(one), true];
        } else if (open.kind !== 'define') {
          // A heading whose `define` is misspelt is to get its error.
          OPENS_BODY.lastIndex = start;
          if (lineAt <= open.start && open.key !== '') break;
          if (!/[a-z]/.test(text[lineAt]) || !OPENS_BODY.test(text)) break;
          yield* begin('define', keyOf(one), lineAt);
        } else if (!keyOf(one).startsWith('@llvm.')) {
          open.needs.push(keyOf(one), ...(two[0] === '%' ? [keyOf(two)] : []));
        }
        break;
      case '{':
        depth++;
        break;
      case '}':
        if (--depth > 0) break;
        if (open.kind === 'define' ? hasBlock : open.kind === 'note') yield* begin('other', '', start + 1);
        break;
      default:
        if (!isFunction) {
          // Of all metadata, only a list of numbers can be a range.
          if (
            one === '{' &&
            two === '!' &&
            /^(?:=|distinct)$/.test(three) &&
            open.key[0] === '!' &&
            /^i\d/.test(token)
          )
            open = { ...open, kind: 'note' };
        } else if (token[0] === '#' && /^#\d+$/.test(token)) open.needs.push(keyOf(token));
        else if (one === '!' && two[0] === '!' && /^\d/.test(token)) {
          if (two === '!range' || two.includes('\\')) open.needs.push(keyOf(one + token));
        } else if (hasBlock) break;
        else if (ENDS_BLOCK.has(token)) hasBlock = depth > 0;
        else if (token === ')') inParameters &&= false;
        else if (token[0] === '%' && (open.key === '' || (inParameters && /[(,]/.test(one))))
          open.needs.push(keyOf(token));
    }
    [three, two, one, twoAt, oneAt] = [two, one, token, oneAt, start];
  }
  if (isLast) yield* begin('other', '', text.length);
  return open.start;
}
