// The macros that Ghidra, IDA and Binary Ninja print, and the compilers' built-ins for bits.
import { absolute, COUNTS, isZero, PREDICATES } from '../../words/terms/derived.js';
import { byteSwap, concat, funnelShift, slice } from '../../words/terms/shifts.js';
import type { TermTable } from '../../words/terms/term-table.js';
import { checkCount, OperandError, quote } from '../source.js';
import { type Effects, isLeast, type Value, wordAs } from './operators.js';
import { type CType, INT, signed, unsigned } from './types.js';

interface Call {
  readonly effects: Effects;
  readonly table: TermTable;
  readonly name: string;
  /** The groups of the macro's pattern. */
  readonly parts: readonly string[];
  readonly operands: readonly Value[];
  readonly at: number;
}

/** The pattern of the names, how many operands they take, and their meaning. */
type Macro = readonly [RegExp, number, (call: Call) => Value];

const UNITS: Readonly<Record<string, number>> = { B: 8, W: 16, D: 32, Q: 64 };

function operand({ table, operands }: Call, index: number, bits: number): number {
  return wordAs(table, operands[index], unsigned(bits));
}

const storedBits = ({ type }: Value): number => Math.max(8, type.bits);

/** `type.bits` bits of a value, from the bit of weight 2^`low`. */
function piece(table: TermTable, name: string, value: Value, low: number, type: CType): Value {
  const bits = storedBits(value);
  if (low < 0 || type.bits === 0 || low + type.bits > bits)
    throw new OperandError(
      `${quote(name)} reads past the ${bits} bits of its operand; declare its type, or cast it`,
    );
  return { type, term: slice(table, wordAs(table, value, unsigned(bits)), low, type.bits) };
}

/** IDA's `BYTE2(x)` and its kin, and Ghidra's `x._2_1_`, which is 1 byte of x from its byte 2. They may be assigned to. */
export const PART = /^(?:(S?)(?:(LO|HI)(BYTE|WORD|DWORD)|(BYTE|WORD|DWORD)(\d\d?))|\._(\d+)_(\d+)_)$/;

/** The lowest bit and the type of a part. */
function placeOf(name: string, value: Value): [number, CType] {
  const [, s, end, unit, numbered, index, offset, size] = PART.exec(name) as RegExpExecArray;
  if (size) return [8 * Number(offset), unsigned(8 * Number(size))];
  const bits = UNITS[(unit ?? numbered)[0]];
  // The high part of a word that has only one part is a sign of a wrong guess at its type.
  const low = end === 'HI' ? Math.max(bits, storedBits(value) - bits) : bits * Number(index ?? 0);
  return [low, { bits, signed: s === 'S' }];
}

/** A value with one part of it replaced. */
export function withPart(table: TermTable, name: string, whole: Value, part: Value): Value {
  const [low, { bits }] = placeOf(name, whole);
  const { type } = whole;
  const mask = table.constant(~(((1n << BigInt(bits)) - 1n) << BigInt(low)), type.bits);
  const placed = table.shift('shl', wordAs(table, { ...part, type: unsigned(bits) }, type), BigInt(low));
  return { type, term: table.binary('or', table.binary('and', wordAs(table, whole, type), mask), placed) };
}

/** Ghidra writes two sizes in bytes side by side, as in CONCAT412. Of the ways to part them, the least that `fits`. */
function twoSizes(
  call: Call,
  digits: string,
  fits: (a: number, b: number) => boolean,
): readonly [number, number] {
  const ways = [1, 2]
    .filter((cut) => /^[1-9]\d?$/.test(digits.slice(cut)))
    .map((cut) => [8 * Number(digits.slice(0, cut)), 8 * Number(digits.slice(cut))] as const)
    .filter(([a, b]) => fits(a, b))
    .sort(([a, b], [c, d]) => a + b - c - d);
  const least = ways.filter(([a, b]) => a + b === ways[0][0] + ways[0][1]);
  const meant = least.length > 1 ? least.filter(([a]) => a === storedBits(call.operands[0])) : least;
  if (meant.length !== 1) throw new OperandError(`the two sizes in ${quote(call.name)} are not clear`);
  return meant[0];
}

function joined(call: Call, high: number, low: number, isSigned = false): Value {
  const term = concat(call.table, operand(call, 0, high), operand(call, 1, low));
  return { type: { bits: high + low, signed: isSigned }, term };
}

const FLAGS = {
  CARRY: 'uaddo',
  SCARRY: 'saddo',
  SBORROW: 'ssubo',
  CFADD: 'uaddo',
  CFSUB: 'usubo',
  OFADD: 'saddo',
  OFSUB: 'ssubo',
} as const;

/** Whether the macro of this name gives a condition. */
export const isFlag = (name: string): boolean => /^(?:S?CARRY|SBORROW|__[CO]F|__SETS)/.test(name);

function flag(call: Call, bits: number): Value {
  const predicate = PREDICATES[FLAGS[call.parts[0] as keyof typeof FLAGS]];
  return { type: INT, term: predicate(call.table, operand(call, 0, bits), operand(call, 1, bits)) };
}

function rotation(call: Call, bits: number): Value {
  const word = operand(call, 0, bits);
  const isLeft = call.parts[0].toUpperCase() === 'L';
  return {
    type: unsigned(bits),
    term: funnelShift(call.table, isLeft, word, word, operand(call, 1, bits), call.at),
  };
}

function count(call: Call, kind: keyof typeof COUNTS, bits: number): Value {
  const term = COUNTS[kind](call.table, operand(call, 0, bits), call.at);
  return { type: INT, term: call.table.cast(bits < INT.bits ? 'zext' : 'trunc', term, INT.bits) };
}

function swapped(call: Call, bits: number): Value {
  return { type: unsigned(bits), term: byteSwap(call.table, operand(call, 0, bits)) };
}

const GHIDRA: readonly Macro[] = [
  [/^CONCAT([1-9]\d{1,3})$/, 2, (call) => joined(call, ...twoSizes(call, call.parts[0], () => true))],
  [
    /^SUB([1-9]\d{1,3})$/,
    2,
    (call) => {
      const { table, name, parts, operands } = call;
      const [from, to] = twoSizes(call, parts[0], (a, b) => a >= b);
      const offset = table.valueOf(operands[1].term);
      if (offset === undefined)
        throw new OperandError(`the second operand of ${quote(name)} must be a number of bytes`);
      const whole = { type: unsigned(from), term: operand(call, 0, from) };
      return piece(table, name, whole, 8 * Number(offset), unsigned(to));
    },
  ],
  [
    /^([ZS])EXT([1-9]\d{1,3})$/,
    1,
    (call) => {
      const [from, bits] = twoSizes(call, call.parts[1], (a, b) => a <= b);
      const isSigned = call.parts[0] === 'S';
      const term = call.table.cast(isSigned ? 'sext' : 'zext', operand(call, 0, from), bits);
      return { type: { bits, signed: isSigned }, term };
    },
  ],
  [/^(S?CARRY|SBORROW)([1-9]\d?)$/, 2, (call) => flag(call, 8 * Number(call.parts[1]))],
  [
    /^(POP|LZ)COUNT$/,
    1,
    (call) => count(call, call.parts[0] === 'POP' ? 'popcount' : 'clz', storedBits(call.operands[0])),
  ],
];

const IDA: readonly Macro[] = [
  [PART, 1, ({ table, name, operands: [value] }) => piece(table, name, value, ...placeOf(name, value))],
  [/^__RO([LR])([1248])__$/, 2, (call) => rotation(call, 8 * Number(call.parts[1]))],
  [
    /^__(S?)PAIR(16|32|64|128)__$/,
    2,
    (call) => joined(call, Number(call.parts[1]) / 2, Number(call.parts[1]) / 2, call.parts[0] === 'S'),
  ],
  [/^__([CO]F(?:ADD|SUB))__$/, 2, (call) => flag(call, Math.max(...call.operands.map(storedBits)))],
  [
    /^__SETS__$/,
    1,
    (call) => ({ type: INT, term: call.table.make('msb', operand(call, 0, storedBits(call.operands[0]))) }),
  ],
  [
    /^abs(8|16|32|64)$/,
    1,
    (call) => ({
      type: unsigned(Number(call.parts[0])),
      term: absolute(call.table, operand(call, 0, Number(call.parts[0]))),
    }),
  ],
];

const BINARY_NINJA: readonly Macro[] = [
  [/^RO([LR])([BWDQ])$/, 2, (call) => rotation(call, UNITS[call.parts[1]])],
  [
    /^(LOW|HIGH)([BWDQ])$/,
    1,
    ({ table, name, parts: [end, unit], operands }) =>
      piece(table, name, operands[0], end === 'LOW' ? 0 : UNITS[unit], unsigned(UNITS[unit])),
  ],
];

const COMPILERS: readonly Macro[] = [
  [
    /^__builtin_(popcount|clz|ctz)(l{0,2})$/,
    1,
    (call) => {
      const [kind, bits] = [call.parts[0] as keyof typeof COUNTS, call.parts[1] ? 64 : 32];
      if (kind !== 'popcount') call.effects.fault(isZero(call.table, operand(call, 0, bits)));
      return count(call, kind, bits);
    },
  ],
  [/^__builtin_bswap(16|32|64)$/, 1, (call) => swapped(call, Number(call.parts[0]))],
  [/^_byteswap_u(short|long|int64)$/, 1, (call) => swapped(call, { s: 16, l: 32 }[call.parts[0][0]] ?? 64)],
  [/^_rot([lr])(8|16|64|)$/, 2, (call) => rotation(call, Number(call.parts[1] || 32))],
];

const ABS: Macro = [
  /^(l{0,2})abs$/,
  1,
  (call) => {
    const type = signed(call.parts[0] ? 64 : 32);
    const word = operand(call, 0, type.bits);
    call.effects.overflow(() => isLeast(call.table, word));
    return { type, term: absolute(call.table, word) };
  },
];

const ONLY_IN_C = [...GHIDRA, ...IDA, ...BINARY_NINJA, ...COMPILERS];

/** Whether a call of this name shows that a line is C. */
export function isMacro(name: string): boolean {
  return ONLY_IN_C.some(([pattern]) => pattern.test(name));
}

/** Undefined if there is no macro of that name. */
export function applyMacro(
  effects: Effects,
  name: string,
  operands: readonly Value[],
  at: number,
): Value | undefined {
  for (const [pattern, arity, apply] of [...ONLY_IN_C, ABS]) {
    const parts = pattern.exec(name)?.slice(1);
    if (!parts) continue;
    checkCount(name, arity, operands.length);
    return apply({ effects, table: effects.table, name, parts, operands, at });
  }
  return undefined;
}
