// What each integer instruction and intrinsic gives by the LangRef, when its operands are not poison.
import {
  absolute,
  both,
  choose,
  COUNTS,
  DIVISIONS,
  either,
  EXTREMES,
  isZero,
  PREDICATES,
  wordOf,
} from '../../words/terms/derived.js';
import { byteSwap, funnelShift, shiftBy, shiftsAllOut } from '../../words/terms/shifts.js';
import type { Cast, Shift, TermTable } from '../../words/terms/term-table.js';
import { widthWord } from '../../words/terms/width-conditions.js';
import { BOOL, type Width } from '../../words/terms/widths.js';
import { OperandError, quote } from '../source.js';
import { asWord, isSame, type Scalar } from './values.js';

/** One use of an operation, which collects the ways in which it can go wrong. */
interface Use {
  readonly table: TermTable;
  readonly flags: readonly string[];
  readonly operands: readonly Scalar[];
  /** The width of the result, where the text gives it. */
  readonly width: Width;
  poisonIf(condition: number): void;
  undefinedIf(condition: number): void;
}

export interface Operation {
  /** A letter for each operand: `w` for the operation's own type, `h` for a hint of that type, and `f` for an `i1` constant. */
  readonly takes: string;
  /** The same for the fields of the result, with `b` for `i1`, and `t` for the type that the text gives. */
  readonly gives: string;
  /** It takes bools as they are. Any other gets words of one bit. */
  readonly onBools?: boolean;
  apply(use: Use, a: number, b: number, c: number): number | number[];
}

const onWords = (takes: string, apply: Operation['apply'], gives = 'w'): Operation => ({
  takes,
  gives,
  apply,
});

/** Makes the result poison under a flag's condition, which is only built if the flag is there. */
function flagged(use: Use, flag: string, condition: () => number): void {
  if (use.flags.includes(flag)) use.poisonIf(condition());
}

const differ = (table: TermTable, a: number, b: number): number => table.not(isSame(table, a, b));
const RING = ['add', 'sub', 'mul'] as const;

function ring(name: (typeof RING)[number]): Operation {
  return onWords('ww', (use, a, b) => {
    flagged(use, 'nuw', () => PREDICATES[`u${name}o`](use.table, a, b));
    flagged(use, 'nsw', () => PREDICATES[`s${name}o`](use.table, a, b));
    return use.table.binary(name, a, b);
  });
}

function bitwise(name: 'and' | 'or' | 'xor'): Operation {
  const apply: Operation['apply'] = (use, a, b) => {
    const { table } = use;
    flagged(use, 'disjoint', () => table.not(isZero(table, asWord(table, table.binary('and', a, b)))));
    return table.binary(name, a, b);
  };
  return { takes: 'ww', gives: 'w', onBools: true, apply };
}

function shifted(use: Use, shift: Shift, a: number, amount: number): number {
  const { table } = use;
  use.poisonIf(shiftsAllOut(table, amount));
  return shiftBy(table, shift, a, amount);
}

function shift(kind: Shift): Operation {
  return onWords('ww', (use, a, amount) => {
    const result = shifted(use, kind, a, amount);
    const loses = (back: Shift) => (): number =>
      differ(use.table, shiftBy(use.table, back, result, amount), a);
    flagged(use, 'nuw', loses('lshr'));
    flagged(use, 'nsw', loses('ashr'));
    flagged(use, 'exact', loses('shl'));
    return result;
  });
}

/** Poison may stand for any value, so it is as bad as the worst: a divisor of 0, or a dividend that overflows. */
function division(name: 'udiv' | 'urem' | 'sdiv' | 'srem'): Operation {
  return onWords('ww', (use, a, b) => {
    const { table, operands } = use;
    use.undefinedIf(either(table, operands[1].poison, isZero(table, b)));
    if (name[0] === 's') {
      const mayBeLeast = either(
        table,
        operands[0].poison,
        isSame(table, a, table.signedMin(table.widthOf(a))),
      );
      use.undefinedIf(both(table, isZero(table, table.not(b)), mayBeLeast));
    }
    flagged(use, 'exact', () =>
      table.not(isZero(table, DIVISIONS[name === 'sdiv' ? 'srem' : 'urem'](table, a, b))),
    );
    return DIVISIONS[name](table, a, b);
  });
}

const RELATIONS = ['eq', 'ne', 'ult', 'ule', 'ugt', 'uge', 'slt', 'sle', 'sgt', 'sge'] as const;

const comparison: Operation = {
  takes: 'ww',
  gives: 'b',
  onBools: true,
  apply(use, a, b) {
    const { table } = use;
    const [relation, another] = RELATIONS.filter((each) => use.flags.includes(each));
    if (!relation || another) throw new OperandError('`icmp` takes one predicate, such as `eq` or `slt`');
    const sign = (term: number): number => (table.widthOf(term) === BOOL ? term : table.make('msb', term));
    flagged(use, 'samesign', () => table.binary('xor', sign(a), sign(b)));
    if (relation === 'eq' || relation === 'ne') return (relation === 'eq' ? isSame : differ)(table, a, b);
    return PREDICATES[relation](table, asWord(table, a), asWord(table, b));
  },
};

function resized(table: TermTable, cast: Cast, a: number, width: Width): number {
  if (table.widthOf(a) === BOOL || width === BOOL)
    table.assumeAtLeast(width === BOOL ? table.widthOf(a) : width, 2);
  if (table.widthOf(a) === BOOL) return wordOf(table, a, width, cast === 'sext' ? -1n : 1n);
  return width === BOOL ? table.make('lsb', a) : table.cast(cast, a, width);
}

function cast(kind: Cast): Operation {
  const apply: Operation['apply'] = (use, a) => {
    const { table } = use;
    const result = resized(table, kind, a, use.width);
    const loses = (back: Cast) => (): number =>
      differ(table, resized(table, back, result, table.widthOf(a)), a);
    flagged(use, 'nuw', loses('zext'));
    flagged(use, 'nsw', loses('sext'));
    flagged(use, 'nneg', () => (table.widthOf(a) === BOOL ? a : table.make('msb', a)));
    return result;
  };
  return { takes: 'w', gives: 't', onBools: true, apply };
}

/** `limit` where the operation overflows. A signed one is then as far out as can be, on the side of `a`. */
function saturated(
  { table }: Use,
  sign: 'u' | 's',
  overflows: number,
  a: number,
  result: number,
  limit = -1n,
): number {
  if (sign === 'u') return choose(table, overflows, table.like(a, limit), result);
  const least = table.signedMin(table.widthOf(a));
  return choose(table, overflows, choose(table, table.make('msb', a), least, table.not(least)), result);
}

function signedOrNot(sign: 'u' | 's'): [string, Operation][] {
  return [
    ...RING.map((name): [string, Operation] => [
      `${sign}${name}.with.overflow`,
      onWords(
        'ww',
        ({ table }, a, b) => [table.binary(name, a, b), PREDICATES[`${sign}${name}o`](table, a, b)],
        'wb',
      ),
    ]),
    ...(['add', 'sub'] as const).map((name): [string, Operation] => [
      `${sign}${name}.sat`,
      onWords('ww', (use, a, b) =>
        saturated(
          use,
          sign,
          PREDICATES[`${sign}${name}o`](use.table, a, b),
          a,
          use.table.binary(name, a, b),
          name === 'add' ? -1n : 0n,
        ),
      ),
    ]),
    [
      `${sign}shl.sat`,
      onWords('ww', (use, a, amount) => {
        const result = shifted(use, 'shl', a, amount);
        const back = shiftBy(use.table, sign === 'u' ? 'lshr' : 'ashr', result, amount);
        return saturated(use, sign, differ(use.table, back, a), a, result);
      }),
    ],
    [
      `${sign}cmp`,
      onWords(
        'ww',
        ({ table, width }, a, b) => {
          if (width === BOOL) throw new OperandError(`${quote(`${sign}cmp`)} gives 2 bits or more`);
          table.assumeAtLeast(width, 2);
          const above = wordOf(table, PREDICATES[`${sign}gt`](table, a, b), width);
          return choose(table, PREDICATES[`${sign}lt`](table, a, b), table.constant(-1n, width), above);
        },
        't',
      ),
    ],
  ];
}

/** The second operand says whether the edge case is poison. */
function withEdge(
  isEdge: (table: TermTable, a: number) => number,
  make: (table: TermTable, a: number) => number,
): Operation {
  return onWords('wf', (use, a) => {
    if (use.table.valueOf(use.operands[1].term) !== 0n) use.poisonIf(isEdge(use.table, a));
    return make(use.table, a);
  });
}

function swap({ table }: Use, a: number): number {
  if (Number(table.widthOf(a)) % 16 !== 0) throw new OperandError('`bswap` takes an even number of bytes');
  return byteSwap(table, a);
}

const assume: Operation['apply'] = (use, holds) => {
  use.undefinedIf(either(use.table, use.operands[0].poison, use.table.not(holds)));
  return [];
};

/** By their names without `llvm.` and the types. */
export const INTRINSICS: ReadonlyMap<string, Operation> = new Map([
  ...signedOrNot('u'),
  ...signedOrNot('s'),
  ...Object.entries(EXTREMES).map(
    ([name, make]) => [name, onWords('ww', ({ table }, a, b) => make(table, a, b))] as const,
  ),
  ['assume', { takes: 'w', gives: '', onBools: true, apply: assume }],
  ['expect', { takes: 'wh', gives: 'w', onBools: true, apply: (_, a) => a }],
  ['ssa.copy', { takes: 'w', gives: 'w', onBools: true, apply: (_, a) => a }],
  ['abs', withEdge((table, a) => isSame(table, a, table.signedMin(table.widthOf(a))), absolute)],
  ['ctlz', withEdge(isZero, COUNTS.clz)],
  ['cttz', withEdge(isZero, COUNTS.ctz)],
  ['ctpop', onWords('w', ({ table }, a) => COUNTS.popcount(table, a))],
  ['bitreverse', onWords('w', ({ table }, a) => table.make('reverse', a))],
  ['bswap', onWords('w', swap)],
  ['fshl', onWords('www', ({ table }, a, b, amount) => funnelShift(table, true, a, b, amount))],
  ['fshr', onWords('www', ({ table }, a, b, amount) => funnelShift(table, false, a, b, amount))],
]);

type OnInteger = (use: Use, a: number) => number;

const firstSet: OnInteger = ({ table }, a) =>
  choose(table, isZero(table, a), a, table.binary('add', COUNTS.ctz(table, a), table.like(a, 1n)));
const lastSet: OnInteger = ({ table }, a) =>
  table.binary('sub', widthWord(table, table.widthOf(a)), COUNTS.clz(table, a));
const magnitude: OnInteger = ({ table, poisonIf }, a) => (
  poisonIf(isSame(table, a, table.signedMin(table.widthOf(a)))),
  absolute(table, a)
);
const isWithin =
  (low: bigint, count: bigint): OnInteger =>
  ({ table }, a) =>
    wordOf(
      table,
      PREDICATES.ult(table, table.binary('sub', a, table.like(a, low)), table.like(a, count)),
      32,
    );

/** The functions of C's library on integers alone that LLVM knows by name, with their types on LP64. */
export const LIBRARY: ReadonlyMap<string, Operation & { readonly signature: string }> = new Map(
  (
    [
      ['ffs', 32, 32, firstSet],
      ['ffsl ffsll', 32, 64, firstSet],
      ['fls', 32, 32, lastSet],
      ['flsl flsll', 32, 64, lastSet],
      ['abs', 32, 32, magnitude],
      ['labs llabs', 64, 64, magnitude],
      ['isdigit', 32, 32, isWithin(48n, 10n)],
      ['isascii', 32, 32, isWithin(0n, 128n)],
      ['toascii', 32, 32, ({ table }, a) => table.binary('and', a, table.like(a, 127n))],
    ] satisfies [string, number, number, OnInteger][]
  ).flatMap(([names, gives, takes, make]) => {
    const operation = onWords('w', (use, a) => use.table.cast('trunc', make(use, a), gives), 't');
    return names
      .split(' ')
      .map((name) => [name, { ...operation, signature: `i${gives} (i${takes})` }] as const);
  }),
);

/** Those whose result is poison if any operand is, other than a hint. */
export const OPERATIONS: ReadonlyMap<string, Operation> = new Map([
  ...INTRINSICS,
  ...RING.map((name) => [name, ring(name)] as const),
  ...(['and', 'or', 'xor'] as const).map((name) => [name, bitwise(name)] as const),
  ...(['shl', 'lshr', 'ashr'] as const).map((name) => [name, shift(name)] as const),
  ...(['udiv', 'urem', 'sdiv', 'srem'] as const).map((name) => [name, division(name)] as const),
  ...(['trunc', 'zext', 'sext'] as const).map((name) => [name, cast(name)] as const),
  ...[...LIBRARY].map(([name, operation]) => [`@${name}`, operation] as const),
  ['icmp', comparison],
]);

/** Each instruction that is a list of operands, and the words that may come before them. */
export const FLAGS: ReadonlyMap<string, readonly string[]> = new Map(
  (
    [
      ['add sub mul shl trunc', ['nuw', 'nsw']],
      ['udiv sdiv lshr ashr', ['exact']],
      ['or', ['disjoint']],
      ['zext', ['nneg']],
      ['icmp', ['samesign', ...RELATIONS]],
      ['and xor urem srem sext bitcast select freeze', []],
    ] as const
  ).flatMap(([opcodes, flags]) => opcodes.split(' ').map((opcode) => [opcode, flags] as const)),
);
