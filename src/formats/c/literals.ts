// C's integer constants, character constants and limits, with the types that they have on LP64.
import { OperandError, quote } from '../source.js';
import type { Literal } from './syntax.js';
import { type CType, INT, promoted, signed, typeOf, unsigned, wrapped } from './types.js';

/** With Microsoft's `i64` and `ui64`, which IDA prints. */
export const SUFFIX = 'ull?|ll?u|ll?|u?i(?:8|16|32|64|128)|u';
const INTEGER = new RegExp(`^(0x[\\da-f]+|0b[01]+|0[0-7]*|[1-9]\\d*)(${SUFFIX})?$`, 'i');
const LONGEST = 140;

/** The first type of the list in C17, 6.4.4.1, that holds the value. The list goes on to 128 bits. */
export function integerLiteral(text: string, leastBits = INT.bits): Literal {
  const [, digits, written = ''] = (text.length <= LONGEST && INTEGER.exec(text)) || [];
  if (!digits) throw new OperandError(`${quote(text)} is not an integer that C has`);
  const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  const suffix = written.toLowerCase();
  const exact = { bits: Number(/\d+/.exec(suffix)?.[0]), signed: suffix[0] !== 'u' };
  // Microsoft's suffixes name the type, whether or not it holds the value.
  if (exact.bits && value >> BigInt(Math.max(64, exact.bits)) === 0n)
    return { value: wrapped(value, exact), type: exact };
  const least = exact.bits ? Infinity : suffix.includes('l') ? 64 : leastBits;
  const kinds = suffix.includes('u') ? [unsigned] : digits[0] === '0' ? [signed, unsigned] : [signed];
  const type = [32, 64, 128]
    .flatMap((bits) => (bits < least ? [] : kinds.map((kind) => kind(bits))))
    .find((each) => value >> BigInt(each.bits - Number(each.signed)) === 0n);
  if (!type)
    throw new OperandError(`${quote(text)} is too large for ${exact.bits ? 'its' : 'any integer'} type`);
  return { value, type };
}

const ESCAPES = new Map([...'abtnvfr'].map((letter, i) => [letter, 7 + i]));

/** `char` is signed, so '\xff' is -1. */
export function characterLiteral(text: string): Literal {
  const [, wide, hex, octal, escaped, plain] =
    /^(L?)'(?:\\x([\da-fA-F]{1,8})|\\([0-7]{1,3})|\\([abtnvfr'"?\\])|([ -[\]-~]))'$/.exec(text) ?? [];
  const code = hex
    ? parseInt(hex, 16)
    : octal
      ? parseInt(octal, 8)
      : (ESCAPES.get(escaped) ?? (escaped ?? plain)?.charCodeAt(0));
  if (code === undefined || (!wide && code > 255))
    throw new OperandError(`${quote(text)} is not one ASCII character or one escape; write it as a number`);
  return { value: BigInt.asIntN(wide ? 32 : 8, BigInt(code)), type: INT };
}

/** The stems of the limits that are not those of a type's name, as `INT_FAST16` is of `int_fast16_t`. */
const STEMS = new Map([
  ['SCHAR', signed(8)],
  ['BOOL', unsigned(1)],
]);
for (const [stem, bits] of Object.entries({ CHAR: 8, SHRT: 16, INT: 32, LONG: 64, LLONG: 64, LONG_LONG: 64 }))
  STEMS.set(stem, signed(bits)).set(`U${stem}`, unsigned(bits));
const LIMIT =
  /^(U?INT(?:(?:_LEAST|_FAST)?(?:8|16|32|64)|PTR|MAX)|PTRDIFF|S?SIZE|SIG_ATOMIC|WCHAR|WINT|([A-Z_]+))_(MIN|MAX|WIDTH)$/;
const NUMBERS = new Map(Object.entries({ CHAR_BIT: 8, MB_LEN_MAX: 16, WORD_BIT: 32, LONG_BIT: 64 }));

/** What glibc's stdbool.h, limits.h and stdint.h give the name, if anything. */
export function namedLiteral(name: string): Literal | undefined {
  if (name === 'true' || name === 'false')
    return { value: BigInt(name === 'true'), type: INT, isTruth: true };
  const number = NUMBERS.get(name);
  if (number !== undefined) return { value: BigInt(number), type: INT };
  const [, stem, other, end] = LIMIT.exec(name) ?? [];
  const type = other ? STEMS.get(other) : stem && (typeOf([`${stem.toLowerCase()}_t`]) as CType);
  if (!type || (end === 'MIN' && !type.signed && stem !== 'WINT')) return undefined;
  if (end === 'WIDTH') return { value: BigInt(type.bits), type: INT };
  const most = (1n << BigInt(type.bits - Number(type.signed))) - 1n;
  return { value: end === 'MAX' ? most : type.signed ? ~most : 0n, type: promoted(type) };
}
