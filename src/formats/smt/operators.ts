// The operators of the Core theory and of the logic QF_BV, and comparisons of the widths themselves.
import { DIVISIONS, iff, implies, isZero, PREDICATES, wordOf } from '../../words/terms/derived.js';
import { funnelShift, shiftBy } from '../../words/terms/shifts.js';
import { checkSize, type TermTable } from '../../words/terms/term-table.js';
import { compareWidth, type Relation, sumAtMost } from '../../words/terms/width-conditions.js';
import { BOOL, integer, plus, type Sum } from '../../words/terms/widths.js';
import { OperandError, quote } from '../source.js';
import { integerOfWord, TO_INTEGER } from './conversions.js';
import { applyIndexed, concatenation, countIndices, WITH_INDICES_FIRST } from './slices.js';
import { beyondAmong, bitVector, bool, describeSort, outside, sameSort, type Value } from './values.js';

interface Call {
  readonly table: TermTable;
  readonly name: string;
  readonly operands: readonly Value[];
  readonly terms: readonly number[];
  readonly at: number;
}

interface Operator {
  readonly least: number;
  readonly most: number;
  /** The sort of every operand. Absent where the operator checks them itself. */
  readonly takes?: Value['sort'];
  /** Its bit-vectors may differ in width. */
  readonly mixes?: boolean;
  apply(call: Call): Value;
}

type OnTerms = (table: TermTable, a: number, b: number, at: number) => number;

function valueOf(table: TermTable, term: number): Value {
  return table.widthOf(term) === BOOL ? bool(term) : bitVector(table, term);
}

function leftAssociative(takes: 'Bool' | 'BitVec', least: number, most: number, join: OnTerms): Operator {
  return {
    least,
    most,
    takes,
    apply: ({ table, terms, at }) =>
      valueOf(
        table,
        terms.reduce((a, b) => join(table, a, b, at)),
      ),
  };
}

function unary(takes: 'Bool' | 'BitVec', make: (table: TermTable, a: number) => number): Operator {
  return { least: 1, most: 1, takes, apply: ({ table, terms }) => valueOf(table, make(table, terms[0])) };
}

function all({ table }: Call, values: readonly Value[]): Value {
  const term = values.map((value) => value.term).reduce((a, b) => table.binary('and', a, b));
  const bounds = values.flatMap((value) => value.bounds ?? []);
  return bounds.length > 0 ? { ...bool(term), bounds } : bool(term);
}

function expectSort({ name }: Call, operand: Value, like: Pick<Value, 'sort' | 'width'>): void {
  if (sameSort(operand, like)) return;
  const wanted = like.width === undefined && like.sort === 'BitVec' ? 'a bit-vector' : describeSort(like);
  throw new OperandError(`${quote(name)} needs ${wanted} here, but has ${describeSort(operand)}`);
}

const ZERO = integer(0n);

function compareIntegers(table: TermTable, relation: Relation, a: Value, b: Value): Value {
  const excess = plus(a.sum ?? ZERO, b.sum ?? ZERO, -1n);
  const signs = relation === 'eq' ? [1n, -1n] : [relation[1] === 'g' ? 1n : -1n];
  return {
    ...bool(compareWidth(table, relation, 0n, (most) => sumAtMost(table, excess, most))),
    bounds: signs.map((sign) => plus(integer(relation[2] === 't' ? -1n : 0n), excess, sign)),
  };
}

function equal(call: Call, a: Value, b: Value): Value {
  expectSort(call, b, a);
  if (a.sort === 'Int') return compareIntegers(call.table, 'eq', a, b);
  return bool((a.sort === 'Bool' ? iff : PREDICATES.eq)(call.table, a.term, b.term));
}

function chainable(relate: (call: Call, a: Value, b: Value) => Value): Operator {
  return {
    least: 2,
    most: Infinity,
    apply: (call) =>
      all(
        call,
        call.operands.slice(1).map((b, i) => relate(call, call.operands[i], b)),
      ),
  };
}

/** `combine` gives undefined for what is no sum of widths. */
function onIntegers(combine: (a: Sum, b: Sum) => Sum | undefined, unit: bigint): Operator {
  return {
    least: 1,
    most: Infinity,
    takes: 'Int',
    apply({ table, name, operands, at }) {
      const sums = operands.map(({ sum }) => sum);
      const sum = (sums.length === 1 ? [integer(unit), ...sums] : sums).reduce(
        (a, b) => a && b && combine(a, b),
      );
      return sum ? { ...operands[0], sum } : outside(table, `${quote(name)} of two integer constants`, at);
    },
  };
}

function multiple(a: Sum, b: Sum): Sum | undefined {
  const [factor, other] = a.counts.length === 0 ? [a, b] : [b, a];
  for (const value of [other.offset, ...other.counts.map(([, count]) => count)])
    checkSize(value * factor.offset);
  return factor.counts.length === 0 ? plus(ZERO, other, factor.offset) : undefined;
}

const MOST_DISTINCT = 500;
const BITWISE = ['and', 'or', 'xor'] as const;

const OPERATORS = new Map<string, Operator>([
  ['not', unary('Bool', (table, a) => table.not(a))],
  ['and', { least: 1, most: Infinity, takes: 'Bool', apply: (call) => all(call, call.operands) }],
  ...BITWISE.slice(1).map(
    (name) =>
      [name, leftAssociative('Bool', 1, Infinity, (table, a, b) => table.binary(name, a, b))] as const,
  ),
  [
    '=>',
    {
      least: 2,
      most: Infinity,
      takes: 'Bool',
      apply: ({ table, terms }) => bool(terms.reduceRight((b, a) => implies(table, a, b))),
    },
  ],
  ['=', chainable(equal)],
  [
    'distinct',
    {
      least: 2,
      most: Infinity,
      apply(call) {
        const { table, operands, at } = call;
        if (operands.length > MOST_DISTINCT)
          return outside(table, `\`distinct\` of more than ${MOST_DISTINCT} terms`, at);
        return all(
          call,
          operands.flatMap((a, i) =>
            operands.slice(i + 1).map((b) => bool(table.not(equal(call, a, b).term))),
          ),
        );
      },
    },
  ],
  [
    'ite',
    {
      least: 3,
      most: 3,
      apply(call) {
        const {
          table,
          terms,
          operands: [condition, then, otherwise],
          at,
        } = call;
        expectSort(call, condition, { sort: 'Bool' });
        expectSort(call, otherwise, then);
        if (then.sort === 'Int') return outside(table, '`ite` on integers', at);
        return valueOf(
          table,
          table.make(then.sort === 'Bool' ? 'mux' : 'select', terms[0], terms[1], terms[2]),
        );
      },
    },
  ],
  ['bvnot', unary('BitVec', (table, a) => table.not(a))],
  ['bvneg', unary('BitVec', (table, a) => table.neg(a))],
  ['bvnego', unary('BitVec', (table, a) => PREDICATES.eq(table, a, table.signedMin(table.widthOf(a))))],
  ['bvredor', unary('BitVec', (table, a) => wordOf(table, table.not(isZero(table, a)), 1))],
  ['bvredand', unary('BitVec', (table, a) => wordOf(table, isZero(table, table.not(a)), 1))],
  ['bvcomp', leftAssociative('BitVec', 2, 2, (table, a, b) => wordOf(table, PREDICATES.eq(table, a, b), 1))],
  ...Object.entries(DIVISIONS).map(
    ([name, make]) => [`bv${name}`, leftAssociative('BitVec', 2, 2, make)] as const,
  ),
  ...['left', 'right'].map(
    (side) =>
      [
        `ext_rotate_${side}`,
        leftAssociative('BitVec', 2, 2, (table, a, b, at) =>
          funnelShift(table, side === 'left', a, a, b, at),
        ),
      ] as const,
  ),
  [
    'concat',
    {
      least: 1,
      most: Infinity,
      takes: 'BitVec',
      mixes: true,
      apply: ({ table, terms, at }) => concatenation(table, terms, at),
    },
  ],
  ...[...BITWISE, 'mul' as const].map(
    (name) =>
      [
        `bv${name}`,
        leftAssociative('BitVec', 1, Infinity, (table, a, b, at) => table.binary(name, a, b, at)),
      ] as const,
  ),
  ...(['bvnand', 'bvnor', 'bvxnor'] as const).map(
    (name, i) =>
      [
        name,
        leftAssociative('BitVec', 2, name === 'bvxnor' ? Infinity : 2, (table, a, b) =>
          table.not(table.binary(BITWISE[i], a, b)),
        ),
      ] as const,
  ),
  ...(['add', 'sub'] as const).map(
    (name) =>
      [
        `bv${name}`,
        leftAssociative('BitVec', 2, Infinity, (table, a, b) => table.binary(name, a, b)),
      ] as const,
  ),
  ...(['shl', 'lshr', 'ashr'] as const).map(
    (kind) =>
      [
        `bv${kind}`,
        leftAssociative('BitVec', 2, 2, (table, a, b, at) => shiftBy(table, kind, a, b, at)),
      ] as const,
  ),
  ...Object.entries(PREDICATES).flatMap(([name, make]) =>
    name.length > 2 ? [[`bv${name}`, leftAssociative('BitVec', 2, 2, make)] as const] : [],
  ),
  ...(
    [
      ['<', 'ult'],
      ['<=', 'ule'],
      ['>', 'ugt'],
      ['>=', 'uge'],
    ] as const
  ).map(
    ([name, relation]) =>
      [
        name,
        { ...chainable(({ table }, a, b) => compareIntegers(table, relation, a, b)), takes: 'Int' },
      ] as const,
  ),
  ['+', onIntegers((a, b) => plus(a, b), 0n)],
  ['-', onIntegers((a, b) => plus(a, b, -1n), 0n)],
  ['*', onIntegers(multiple, 1n)],
  ...TO_INTEGER.map((name): [string, Operator] => [
    name,
    {
      least: 1,
      most: 1,
      takes: 'BitVec',
      apply: ({ table, terms, at }) => integerOfWord(table, name, terms[0], at),
    },
  ]),
  ...[...WITH_INDICES_FIRST].map(([name, indexed]): [string, Operator] => [
    name,
    {
      least: countIndices(indexed) + 1,
      most: countIndices(indexed) + 1,
      apply: ({ table, operands, at }) =>
        applyIndexed(table, indexed, operands.slice(0, -1), operands.slice(-1), at),
    },
  ]),
]);

export function isOperator(name: string): boolean {
  return OPERATORS.has(name);
}

export function applyOperator(table: TermTable, name: string, operands: readonly Value[], at: number): Value {
  const operator = OPERATORS.get(name);
  if (!operator) return outside(table, quote(name), at);
  const { least, most, takes, mixes } = operator;
  if (operands.length < least || operands.length > most) {
    throw new OperandError(
      `${quote(name)} takes ${least}${most > least ? ' or more' : ''} operand${most === 1 ? '' : 's'}, but has ${operands.length}`,
    );
  }
  const beyond = !WITH_INDICES_FIRST.has(name) && beyondAmong(operands);
  if (beyond) return beyond;
  const call = { table, name, operands, terms: operands.map(({ term }) => term), at };
  for (const operand of takes ? operands : []) {
    const { sort, width } = mixes ? operand : operands[0];
    expectSort(call, operand, { sort: takes ?? 'Bool', width: sort === 'BitVec' ? width : undefined });
  }
  return operator.apply(call);
}
