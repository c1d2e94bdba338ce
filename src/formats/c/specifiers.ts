// The type that starts a declaration or stands in a cast, and the declarators that follow it.
import { quote } from '../source.js';
import type { Parser } from './parser.js';
import { isName, STATEMENT_WORDS } from './tokens.js';
import { ATTRIBUTES, type Declared, isTypeKeyword, QUALIFIERS, TAGS, typeOf } from './types.js';

interface Specifiers {
  readonly type: Declared;
  readonly qualifiers: ReadonlySet<string>;
}

/** Attributes that change no value. Others may: `mode` sets a width, and `noreturn` makes a promise. */
const HARMLESS =
  /^(?:[(),[\]\d]+|_*(?:(?:no|always_)inline|noipa|(?:maybe_|un)?used|maybe_unused|const|pure|cold|hot|leaf|nothrow|nodiscard|warn_unused_result|fallthrough|regparm|cdecl|(?:std|fast)call|dllexport)_*)$/;

export function skipAttributes(parser: Parser): void {
  for (let { at } = parser; ; { at } = parser) {
    const isStandard = parser.peek() === '[' && parser.peek(1) === '[';
    if (!isStandard && !(ATTRIBUTES.has(parser.peek()) && parser.next())) return;
    const words = isStandard ? parser.skip('[', ']') : parser.skip('(', ')');
    const other = words?.find((word) => !HARMLESS.test(word));
    if (other) throw parser.refuse(`the attribute ${quote(other)} is not read`, at);
  }
}

function taggedType(parser: Parser, enumerators?: (parser: Parser) => Declared): Declared {
  const { at } = parser;
  const isEnum = parser.next() === 'enum';
  skipAttributes(parser);
  const tag = isName(parser.peek()) ? `enum ${parser.next()}` : '';
  if (!isEnum) {
    parser.skip('{', '}');
    return 'a structure';
  }
  const type = enumerators && parser.accept('{') ? enumerators(parser) : undefined;
  if (type && tag) parser.declare(tag, { kind: 'type', type }, at);
  return type ?? parser.names.get(tag)?.type ?? 'an `enum` that is not defined';
}

/** `enumerators` reads the body of an `enum`, where one may stand. */
export function specifiersOf(parser: Parser, enumerators?: (parser: Parser) => Declared): Specifiers {
  const { at } = parser;
  const qualifiers = new Set<string>();
  const words: string[] = [];
  let named: Declared | undefined;
  for (skipAttributes(parser); isName(parser.peek()); skipAttributes(parser)) {
    const word = parser.peek();
    const meaning = parser.names.get(word);
    if (QUALIFIERS.has(word)) {
      qualifiers.add(parser.next());
      if (word === 'extern') parser.accept('"C"');
    } else if (words.length > 0) {
      // Any other name is now the one that is declared, even if it is also a type's.
      if (!isTypeKeyword(word) && word !== 'double') break;
      words.push(parser.next());
    } else if (STATEMENT_WORDS.has(word)) {
      break;
    } else {
      words.push(word);
      if (TAGS.has(word)) named = taggedType(parser, enumerators);
      else if (parser.next() && meaning) named = meaning.kind === 'type' ? meaning.type : '';
    }
  }
  if (words.length === 0) throw parser.expected('a type');
  const type = (words.length > 1 && named) || named === '' ? undefined : (named ?? typeOf(words));
  if (type) return { type, qualifiers };
  if (parser.peek() === '*') return { type: 'a pointer', qualifiers };
  throw parser.refuse(`${quote(words.join(' '))} is no type that libdd knows`, at);
}

interface Declarator {
  /** Empty if there is none, as in a cast. */
  readonly name: string;
  readonly at: number;
  readonly type: Declared;
}

/** It stops before the parameters of a function. */
export function declaratorOf(parser: Parser, base: Declared): Declarator {
  let type = base;
  for (; parser.peek() === '*' || parser.peek() === '&' || QUALIFIERS.has(parser.peek()); parser.next())
    if (!isName(parser.peek())) type = 'a pointer';
  if (/^(?:__)?restrict/.test(parser.peek()) && type === 'a pointer') parser.next();
  const { at } = parser;
  const isOwn = (word: string): boolean =>
    isName(word) && !isTypeKeyword(word) && !(parser.isInFunction && STATEMENT_WORDS.has(word));
  const inner = parser.skip('(', ')');
  if (inner && !inner.includes('*')) throw parser.error('write the name without its brackets', at);
  const name = inner ? (inner.find(isOwn) ?? '') : isOwn(parser.peek()) ? parser.next() : '';
  if (inner) type = (parser.skip('(', ')'), 'a pointer');
  // IDA says so in which register a value lies.
  if (parser.accept('@')) parser.skip('<', '>');
  while (parser.peek(1) !== '[' && parser.skip('[', ']')) type = 'an array';
  skipAttributes(parser);
  return { name, at, type };
}
