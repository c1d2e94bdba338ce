// C's integer types on LP64, under the names that the standard and the decompilers give them.
import { wordSet } from './tokens.js';

/** `bool` is the type of one bit. */
export interface CType {
  readonly bits: number;
  readonly signed: boolean;
}

/** A type, or what to call one that is not an integer's. */
export type Declared = CType | string;

export const signed = (bits: number): CType => ({ bits, signed: true });
export const unsigned = (bits: number): CType => ({ bits, signed: false });
export const INT = signed(32);
export const VOID = 'nothing (`void`)';

const NAMED = new Map<string, Declared>(
  (
    [
      ['bool _Bool', unsigned(1)],
      ['sbyte schar CHAR _BOOL1', signed(8)],
      ['byte uchar undefined BYTE _BYTE UCHAR BOOLEAN', unsigned(8)],
      ['sword SHORT _BOOL2', signed(16)],
      ['word ushort WORD _WORD USHORT WCHAR wchar16 char16_t', unsigned(16)],
      ['sdword INT LONG BOOL _BOOL4 wchar_t sig_atomic_t', signed(32)],
      ['dword uint DWORD _DWORD UINT ULONG char32_t wint_t', unsigned(32)],
      ['sqword longlong LONGLONG _BOOL8 ssize_t ptrdiff_t intptr_t intmax_t off_t', signed(64)],
      ['qword ulong ulonglong QWORD _QWORD ULONGLONG DWORD64 size_t uintptr_t uintmax_t', unsigned(64)],
      ['_OWORD', unsigned(128)],
      ['float double float10 _TBYTE', 'a floating-point number'],
      ['void', VOID],
      ['FILE', 'a structure'],
    ] as const
  ).flatMap(([names, type]) => names.split(' ').map((name) => [name, type] as const)),
);

const SIZED_KEYWORD = /^__int(8|16|32|64|128)$/;
const IN_BITS = /^(?:__)?(?:(u)int|[s]?int|(u)|[si])(8|16|32|64|128)(?:_t)?$/i;
/** Ghidra's `uint3` and `undefined4` count bytes. Its `int8` and `uint8` do too, but IDA's count bits, and win. */
const IN_BYTES = /^(?:(uint|undefined)|int)([1-9]|1[0-6])$/;
const LEAST_OR_FAST = /^(u?)int_(least|fast)(8|16|32|64)_t$/;
const KEYWORDS = wordSet('signed unsigned char short int long');
/** With the calling conventions. None changes a value. */
export const QUALIFIERS = wordSet(
  'const constexpr volatile register static extern typedef inline __inline __inline__ __forceinline __extension__ ' +
    '__cdecl __stdcall __fastcall __thiscall __vectorcall __usercall __userpurge __pure',
);
export const TAGS = wordSet('enum struct union');
export const ATTRIBUTES = wordSet('__attribute__ __declspec');
const RESERVED = new Set([...KEYWORDS, ...QUALIFIERS, ...TAGS, ...ATTRIBUTES]);

function named(word: string): Declared | undefined {
  const [, u, kind, least] = LEAST_OR_FAST.exec(word) ?? [];
  if (kind) return { bits: kind === 'fast' && least !== '8' ? 64 : Number(least), signed: !u };
  const inBits = IN_BITS.exec(word);
  if (inBits) return { bits: Number(inBits[3]), signed: !inBits[1] && !inBits[2] };
  const inBytes = IN_BYTES.exec(word);
  return inBytes ? { bits: 8 * Number(inBytes[2]), signed: !inBytes[1] } : NAMED.get(word);
}

/** Whether the word goes with others to make a type, and so can never be a variable. */
export function isTypeKeyword(word: string): boolean {
  return RESERVED.has(word) || SIZED_KEYWORD.test(word);
}

/** Names that end in `_t` are kept for types, so one that is not known is an error and no variable. */
export function isTypeWord(word: string): boolean {
  return isTypeKeyword(word) || word.endsWith('_t') || named(word) !== undefined;
}

/** The type that some words name together, in any order. Undefined if they name none. */
export function typeOf(words: readonly string[]): Declared | undefined {
  if (words.length === 1 && !KEYWORDS.has(words[0])) return named(words[0]);
  const rest = words.filter((word) => word !== 'signed' && word !== 'unsigned');
  if (words.length === 0 || words.length - rest.length > 1) return undefined;
  const size = rest.sort().join(' ');
  if (size === 'double long') return named('double');
  const bits = /^(?:int )?long(?: long)?$/.test(size)
    ? 64
    : /^(?:int )?short$/.test(size)
      ? 16
      : Number(
          SIZED_KEYWORD.exec(size)?.[1] ?? (size === 'char' ? 8 : size === 'int' || size === '' ? 32 : 0),
        );
  return bits === 0 ? undefined : { bits, signed: !words.includes('unsigned') };
}

const PREFIXES = new Map<string, Declared>([
  ['b', unsigned(8)],
  ['c', signed(8)],
  ['s', signed(16)],
  ['u', unsigned(32)],
  ['l', signed(64)],
  ['f', 'a floating-point number'],
  ['d', 'a floating-point number'],
]);

/** The type of a name that is not declared: what Ghidra's prefix says, or else `int`. */
export function guessType(name: string): Declared {
  const prefix = /^([a-z]+)(?:Var\d+|Stack_?[\da-f]+|Ram[\da-f]+)$/.exec(name)?.[1] ?? '';
  if (name === 'NULL') return 'a pointer';
  if (/^[pa]./.test(prefix)) return prefix[0] === 'p' ? 'a pointer' : 'an array';
  return PREFIXES.get(prefix) ?? INT;
}

export function describeType({ bits, signed }: CType): string {
  if (bits === 1) return 'bool';
  return bits === 32 && signed ? 'int' : `${signed ? '' : 'u'}int${bits}_t`;
}

/** The number that a type makes of an integer. */
export function wrapped(value: bigint, { bits, signed }: CType): bigint {
  return bits === 1 ? BigInt(value !== 0n) : (signed ? BigInt.asIntN : BigInt.asUintN)(bits, value);
}

export function promoted(type: CType): CType {
  return type.bits < INT.bits ? INT : type;
}

/** The usual arithmetic conversions (C17, 6.3.1.8). */
export function commonType(one: CType, other: CType): CType {
  const [a, b] = [promoted(one), promoted(other)];
  if (a.bits === b.bits) return a.signed ? b : a;
  return a.bits > b.bits ? a : b;
}
