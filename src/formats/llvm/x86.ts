// The integer intrinsics of SSE2 to AVX-512 that LLVM keeps as calls, by Intel's manual. The LangRef does not say where
// they give poison. As in Alive2, a lane is poison if one that it is worked out from is.
import { absolute, choose, either, EXTREMES, isZero, PREDICATES } from '../../words/terms/derived.js';
import { concat, shiftBy, slice } from '../../words/terms/shifts.js';
import type { Shift, TermTable } from '../../words/terms/term-table.js';
import { BeyondError } from '../../words/terms/terms.js';
import { OperandError, quote } from '../source.js';
import type { Setting } from './setting.js';
import { integerType, rowType } from './types.js';
import { chosen, expectType, isSame, type Scalar, type Value } from './values.js';

/** Gives the term of a lane, which then counts as read. */
type Read = (lane: number) => number;

interface Lane {
  readonly table: TermTable;
  /** Its number in the result. */
  readonly i: number;
  /** Those of a lane of the first operand. */
  readonly bits: number;
  readonly a: Read;
  readonly b: Read;
  /** The lane of the first operand that a word picks among 16. */
  pick(first: number, index: number): number;
}

interface Intrinsic {
  readonly bits: number;
  /** The bits of a lane of the result. */
  readonly gives: number;
  /** The second operand is as the first, or else one count for all lanes: an `i32`, or the low half of 128 bits. */
  readonly count?: 'integer' | 'vector';
  lane(lane: Lane): number;
}

const BITS = { b: 8, w: 16, d: 32, q: 64 };
const SHIFTS: Record<string, Shift> = { psll: 'shl', psrl: 'lshr', psra: 'ashr' };

/** At 32 bits, sums and products of bytes and of words are exact. */
function wide(table: TermTable, word: number, isSigned = true): number {
  return table.cast(isSigned ? 'sext' : 'zext', word, 32);
}

function clamped(table: TermTable, word: number, bits: number, isSigned = true): number {
  const least = isSigned ? -(1n << BigInt(bits - 1)) : 0n;
  const above = EXTREMES.smax(table, word, table.like(word, least));
  return slice(
    table,
    EXTREMES.smin(table, above, table.like(word, least + (1n << BigInt(bits)) - 1n)),
    0,
    bits,
  );
}

/** Each 128 bits of the result come from those of `a`, and then from those of `b`. Gives the operand and the place in it. */
function half({ i, a, b, bits }: Lane, gives: number): [Read, number] {
  const [group, step] = [128 / gives, (2 * gives) / bits];
  const [start, within] = [Math.floor(i / group) * (128 / bits), i % group];
  return [within < group / 2 ? a : b, start + (within % (group / 2)) * step];
}

/** A count that is too large shifts everything out. */
function shifted({ table, i, a, bits }: Lane, shift: Shift, count: number): number {
  const known = table.valueOf(count);
  const most = table.like(count, BigInt(bits));
  const amount =
    known === undefined ? EXTREMES.umin(table, count, most) : known < 0n || known > bits ? most : count;
  return shiftBy(
    table,
    shift,
    a(i),
    table.cast(bits < Number(table.widthOf(count)) ? 'trunc' : 'zext', amount, bits),
  );
}

function product({ table, a, b }: Lane, i: number, isSigned = true, isSecondSigned = isSigned): number {
  return table.binary('mul', wide(table, a(i), isSigned), wide(table, b(i), isSecondSigned));
}

function pairSum(lane: Lane, isSigned: boolean): number {
  return lane.table.binary(
    'add',
    product(lane, 2 * lane.i, isSigned, true),
    product(lane, 2 * lane.i + 1, isSigned, true),
  );
}

const of = (bits: number, gives: number, lane: Intrinsic['lane']): Intrinsic => ({ bits, gives, lane });

function shift(name: string, kind: string, bits: number): Intrinsic {
  const countOf = ({ table, i, b }: Lane): number =>
    kind === ''
      ? Array.from({ length: 64 / bits }, (_, j) => b(j)).reduce((low, high) => concat(table, high, low))
      : b(kind === 'v' ? i : 0);
  const intrinsic = of(bits, bits, (lane) => shifted(lane, SHIFTS[name], countOf(lane)));
  return kind === 'v' ? intrinsic : { ...intrinsic, count: kind === 'i' ? 'integer' : 'vector' };
}

/** The pattern of the names, and the intrinsic for its groups. */
const FAMILIES: readonly (readonly [RegExp, (...parts: string[]) => Intrinsic])[] = [
  [/^(psll|psrl|psra)([iv]?)\.([wdq])$/, (name, kind, unit) => shift(name, kind, BITS[unit as 'w'])],
  [
    /^pavg\.([bw])$/,
    (unit) =>
      of(BITS[unit as 'w'], BITS[unit as 'w'], ({ table, i, a, b }) =>
        table.binary(
          'sub',
          table.binary('or', a(i), b(i)),
          table.shift('lshr', table.binary('xor', a(i), b(i)), 1n),
        ),
      ),
  ],
  [
    /^psign\.([bwd])$/,
    (unit) =>
      of(BITS[unit as 'w'], BITS[unit as 'w'], ({ table, i, a, b }) =>
        choose(
          table,
          isZero(table, b(i)),
          b(i),
          choose(table, table.make('msb', b(i)), table.neg(a(i)), a(i)),
        ),
      ),
  ],
  [
    /^pshuf\.b$/,
    () =>
      of(8, 8, ({ table, i, b, pick }) => {
        const picked = pick(i - (i % 16), table.binary('and', b(i), table.constant(15n, 8)));
        return choose(
          table,
          PREDICATES.slt(table, b(i), table.constant(0n, 8)),
          table.constant(0n, 8),
          picked,
        );
      }),
  ],
  [
    /^ph(add|sub)\.(w|d|sw)$/,
    (operation, unit) =>
      of(unit === 'd' ? 32 : 16, unit === 'd' ? 32 : 16, (lane) => {
        const { table, bits } = lane;
        const [read, at] = half(lane, bits);
        const exact = table.binary(operation as 'add', wide(table, read(at)), wide(table, read(at + 1)));
        return unit === 'sw' ? clamped(table, exact, bits) : slice(table, exact, 0, bits);
      }),
  ],
  [
    /^pack([su])s(wb|dw)$/,
    (sign, units) =>
      of(BITS[units[0] as 'w'], BITS[units[1] as 'w'], (lane) => {
        const [read, at] = half(lane, lane.bits / 2);
        return clamped(lane.table, read(at), lane.bits / 2, sign === 's');
      }),
  ],
  [/^pmulh(u?)\.w$/, (u) => of(16, 16, (lane) => slice(lane.table, product(lane, lane.i, u === ''), 16, 16))],
  [
    /^pmul\.hr\.sw$/,
    () =>
      of(16, 16, (lane) =>
        slice(
          lane.table,
          lane.table.binary('add', product(lane, lane.i), lane.table.constant(0x4000n, 32)),
          15,
          16,
        ),
      ),
  ],
  [/^pmadd(?:\.wd|w\.d)$/, () => of(16, 32, (lane) => pairSum(lane, true))],
  [/^pmadd(?:\.ub\.sw|ubs\.w)$/, () => of(8, 16, (lane) => clamped(lane.table, pairSum(lane, false), 16))],
  [
    /^psad\.bw$/,
    () =>
      of(8, 64, ({ table, i, a, b }) => {
        const distance = (at: number): number =>
          absolute(table, table.binary('sub', wide(table, a(at), false), wide(table, b(at), false)));
        const sum = Array.from({ length: 8 }, (_, j) => distance(8 * i + j)).reduce((x, y) =>
          table.binary('add', x, y),
        );
        return table.cast('zext', sum, 64);
      }),
  ],
];

function intrinsicOf(name: string): Intrinsic | undefined {
  const stem = /^x86\.(?:sse2|ssse3|sse41|avx2|avx512)\.(.*?)(?:\.(?:128|256|512))?$/.exec(name)?.[1] ?? '';
  for (const [pattern, make] of stem ? FAMILIES : []) {
    const parts = pattern.exec(stem);
    if (parts) return make(...parts.slice(1));
  }
  return undefined;
}

export const isX86 = (name: string): boolean => intrinsicOf(name) !== undefined;

export function onX86(setting: Setting, name: string, operands: readonly Value[]): Value {
  const { table } = setting;
  const { bits, gives, count, lane } = intrinsicOf(name) as Intrinsic;
  setting.needFixed(quote(name));
  const [first, second] = operands;
  const size = first.lanes.length * first.type.lanes[0];
  if (size === 64) throw new BeyondError(`${quote(name)} on an MMX register is not read`);
  if (operands.length !== 2 || first.type.lanes[0] !== bits || ![128, 256, 512].includes(size))
    throw new OperandError(
      `${quote(name)} takes two operands, and the first is 128, 256 or 512 bits of \`i${bits}\``,
    );
  const counts = count === 'integer' ? integerType(32) : rowType('vector', 128 / bits, integerType(bits));
  expectType(second, count ? counts : first.type, 'operand 2');
  const type = rowType('vector', size / gives, integerType(gives));
  const lanes = type.lanes.map((_, i): Scalar => {
    let poison = table.truth(false);
    const read = (scalar: Scalar): number => ((poison = either(table, poison, scalar.poison)), scalar.term);
    const pick = (start: number, index: number): number => {
      const known = table.valueOf(index);
      const among = first.lanes.slice(start, start + 16);
      const is = (j: number): number =>
        known === undefined
          ? isSame(table, index, table.like(index, BigInt(j)))
          : table.truth(known === BigInt(j));
      return read(among.reduce((sofar, each, j) => chosen(table, is(j), each, sofar)));
    };
    const term = lane({
      table,
      i,
      bits,
      a: (at) => read(first.lanes[at]),
      b: (at) => read(second.lanes[at]),
      pick,
    });
    return { term, poison };
  });
  setting.widthOf(gives);
  return { type, lanes };
}
