// C's integer constants, character constants and limits, with the types that they have on LP64.
import { OperandError, quote } from '../source.js';
import { type CType, INT, promoted, signed, unsigned } from './types.js';

interface Literal {
  readonly value: bigint;
  readonly type: CType;
}

/** With Microsoft's `i64` and `ui64`, which IDA prints. */
export const SUFFIX = 'ull?|ll?u|ll?|u?i(?:8|16|32|64|128)|u';
const INTEGER = new RegExp(`^(0x[\\da-f]+|0b[01]+|0[0-7]*|[1-9]\\d*)(${SUFFIX})?$`, 'i');
const LONGEST = 140;

/** The first type of the list in C17, 6.4.4.1, that holds the value. The list goes on to 128 bits. */
export function integerLiteral(text: string): Literal {
  const [, digits, written = ''] = (text.length <= LONGEST && INTEGER.exec(text)) || [];
  if (!digits) throw new OperandError(`${quote(text)} is not an integer that C has`);
  const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  const suffix = written.toLowerCase();
  const least = Number(/\d+/.exec(suffix)?.[0] ?? (suffix.includes('l') ? 64 : 32));
  const kinds = suffix.includes('u') ? [unsigned] : digits[0] === '0' ? [signed, unsigned] : [signed];
  const type = [8, 16, 32, 64, 128]
    .flatMap((bits) => (bits < least ? [] : kinds.map((kind) => kind(bits))))
    .find((each) => value >> BigInt(each.bits - Number(each.signed)) === 0n);
  if (!type) throw new OperandError(`${quote(text)} is too large for any integer type`);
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

const LIMIT_BITS = new Map(Object.entries({ CHAR: 8, SCHAR: 8, SHRT: 16, INT: 32, LONG: 64, LLONG: 64 }));

/** What stdbool.h, limits.h and stdint.h give the name, if anything. */
export function namedLiteral(name: string): Literal | undefined {
  if (name === 'true' || name === 'false') return { value: BigInt(name === 'true'), type: INT };
  if (name === 'CHAR_BIT') return { value: 8n, type: INT };
  const [, u, stem, digits, end] =
    /^(U?)(?:INT(8|16|32|64)|([A-Z]+))_(MIN|MAX)$/.exec(name === 'SIZE_MAX' ? 'ULONG_MAX' : name) ?? [];
  const bits = stem ? Number(stem) : LIMIT_BITS.get(digits);
  if (!bits || (u && end === 'MIN')) return undefined;
  const top = 1n << BigInt(u ? bits : bits - 1);
  return { value: end === 'MIN' ? -top : top - 1n, type: promoted({ bits, signed: !u }) };
}
