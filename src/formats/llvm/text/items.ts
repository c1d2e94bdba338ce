// The items of a module, found by the tokens that start them. None of those can stand within another item, so a
// faulty item costs no other, and text that is no IR may stand between them.
import { isTypeStart } from '../types.js';
import { isAttribute } from './attributes.js';
import { keyOf, Lexer, unescaped } from './lexer.js';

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
const OPENS_BODY = /[^\n]{0,2000}\{[ \t]*$/my;

class Finder {
  readonly whole: Item[] = [];
  open: Item = { kind: 'other', key: '', start: 0, end: 0, needs: [] };
  /** The three tokens before the one at hand, the latest first, and where two of them start. */
  #one = '';
  #two = '';
  #three = '';
  #oneAt = 0;
  #twoAt = 0;
  #lineAt = 0;
  #depth = 0;
  #part: 'result' | 'parameters' | 'rest' | 'blocks' = 'result';
  /** Its `define` or `declare` stands within a line, so without a name it was a word in a sentence. */
  #mayBeProse = false;

  constructor(private readonly lexer: Lexer) {}

  begin(kind: Item['kind'], key: string, start: number): void {
    const { open } = this;
    open.end = start;
    this.whole.push(this.#mayBeProse && open.key === '' ? { ...open, kind: 'other' } : open);
    this.open = { kind, key, start, end: start, needs: [] };
    [this.#depth, this.#part, this.#mayBeProse] = [0, 'result', false];
  }

  takeToken(): void {
    const { lexer } = this;
    const { start } = lexer;
    if (lexer.startsLine()) this.#lineAt = start;
    const token = lexer.next();
    if (!this.#startsItem(token, start)) {
      if (token === '"' || token === '/*') this.open.unclosed ??= start;
      else if (token === '{') this.#depth++;
      else if (token === '}') this.#closeBrace(start);
      else if (this.open.kind === 'define' || this.open.kind === 'declare') this.#inFunction(token);
      else if (this.#startsNumbers(token)) this.open = { ...this.open, kind: 'note' };
    }
    this.#three = this.#two;
    this.#two = this.#one;
    this.#one = token;
    this.#twoAt = this.#oneAt;
    this.#oneAt = start;
  }

  /** Whether the token shows that a new item has begun. */
  #startsItem(token: string, start: number): boolean {
    const [one, two, before] = [this.#one, this.#two, this.open];
    const isFirst = this.#lineAt === start || one === '}';
    if (token === 'define' || token === 'declare') {
      const { token: next } = this.lexer;
      if (!isFirst && !isTypeStart(next) && !isAttribute(next) && next[0] !== '!') return false;
      this.begin(token, '', start);
      this.#mayBeProse = !isFirst;
    } else if (token === '=') {
      if (two === 'attributes' && one[0] === '#') this.begin('note', keyOf(one), this.#twoAt);
      else if (two === 'target') this.begin(one === 'datalayout' ? 'note' : 'other', one, this.#twoAt);
      else if (two === '!' || two === '^') this.begin('other', keyOf(two + one), this.#twoAt);
      else if (/^[@$!]|^source_filename$/.test(one)) this.begin('other', keyOf(one), this.#oneAt);
    } else if (token === '=>' && isFirst) this.begin('arrow', token, start);
    else if (token === 'type' && one === '=' && two[0] === '%') this.begin('note', keyOf(two), this.#twoAt);
    else if (token === '(' && one[0] === '@' && this.#isMisspelt(start))
      this.begin('define', keyOf(one), this.#lineAt);
    return this.open !== before;
  }

  /** Whether the line is a heading without its `define`, which is to get its error. */
  #isMisspelt(bracket: number): boolean {
    const [{ kind, key, start }, { text }] = [this.open, this.lexer];
    if (kind === 'define' || (kind === 'declare' && key === '') || (key !== '' && this.#lineAt <= start))
      return false;
    OPENS_BODY.lastIndex = bracket;
    return /[a-z]/.test(text[this.#lineAt]) && OPENS_BODY.test(text);
  }

  #closeBrace(at: number): void {
    const { kind } = this.open;
    if (
      --this.#depth <= 0 &&
      (kind === 'define' ? this.#part === 'blocks' : kind === 'note' && this.open.key[0] !== '%')
    )
      this.begin('other', '', at + 1);
  }

  /** Of all metadata, only a list of numbers can be a range. */
  #startsNumbers(token: string): boolean {
    const startsList =
      this.#one === '{' && this.#two === '!' && (this.#three === '=' || this.#three === 'distinct');
    return startsList && this.open.key[0] === '!' && /^[i%]/.test(token);
  }

  /** Finds its name, and what it needs. */
  #inFunction(token: string): void {
    const [one, two, { open }] = [this.#one, this.#two, this];
    if (token === '(' && one[0] === '@') {
      if (open.key === '') [open.key, this.#part] = [keyOf(one), 'parameters'];
      else if (open.kind === 'define' && !keyOf(one).startsWith('@llvm.'))
        open.needs.push(keyOf(one), ...(two[0] === '%' ? [keyOf(two)] : []));
    } else if (token[0] === '#') {
      if (/^#\d+$/.test(token)) open.needs.push(keyOf(token));
    } else if (one[0] === '%' && /^(?:poison|undef|zeroinitializer)$/.test(token)) {
      open.needs.push(keyOf(one));
    } else if (one === '!') {
      if (/^\d/.test(token) && unescaped(two) === '!range') open.needs.push(keyOf(one + token));
    } else if (this.#part !== 'blocks') {
      const isType = this.#part === 'result' || (this.#part === 'parameters' && (one === '(' || one === ','));
      if (token[0] === '%' && isType) open.needs.push(keyOf(token));
      else if (token === ')' && this.#part === 'parameters') this.#part = 'rest';
      else if (this.#depth > 0 && ENDS_BLOCK.has(token)) this.#part = 'blocks';
    }
  }
}

/** The items that are known to be whole, and where the rest starts. The text starts between two items. */
export function itemsIn(text: string, isLast: boolean): { items: Item[]; rest: number } {
  const lexer = new Lexer(text);
  const finder = new Finder(lexer);
  // Later text may close a comment.
  while (lexer.token !== '' && (isLast || lexer.token !== '/*')) finder.takeToken();
  if (isLast) finder.begin('other', '', text.length);
  return { items: finder.whole, rest: finder.open.start };
}
