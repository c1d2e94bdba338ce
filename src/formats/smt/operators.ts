// The operators of the Core theory and of the logic QF_BV, and comparisons of the widths themselves.
import {
  compareWidth,
  DIVISIONS,
  funnelShift,
  isZero,
  wordOf,
  iff,
  implies,
  MIRRORED,
  PREDICATES,
  type Relation,
  widthAtMost,
} from '../../words/terms/derived.js';
import type { TermTable } from '../../words/terms/term-table.js';
import { BOOL } from '../../words/terms/widths.js';
import { OperandError, quote } from '../source.js';
import { shifted } from './shifts.js';
import { concatenation } from './slices.js';
import { bitVector, bool, describeSort, outside, sameSort, type Value } from './values.js';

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

function all({ table }: Call, terms: readonly number[]): Value {
  return bool(terms.reduce((a, b) => table.binary('and', a, b)));
}

function expectSort({ name }: Call, operand: Value, like: Pick<Value, 'sort' | 'width'>): void {
  if (sameSort(operand, like)) return;
  const wanted = like.width === undefined && like.sort === 'BitVec' ? 'a bit-vector' : describeSort(like);
  throw new OperandError(`${quote(name)} needs ${wanted} here, but has ${describeSort(operand)}`);
}

function compareIntegers(table: TermTable, relation: Relation, a: Value, b: Value): number {
  if (a.width === undefined && b.width !== undefined) return compareIntegers(table, MIRRORED[relation], b, a);
  const bound = (b.offset ?? 0n) - (a.offset ?? 0n);
  return compareWidth(table, relation, bound, (most) =>
    a.width === undefined ? table.truth(most >= 0n) : widthAtMost(table, a.width, most, b.width),
  );
}

function equal(call: Call, a: Value, b: Value): number {
  expectSort(call, b, a);
  if (a.sort === 'Int') return compareIntegers(call.table, 'eq', a, b);
  return a.sort === 'Bool' ? iff(call.table, a.term, b.term) : PREDICATES.eq(call.table, a.term, b.term);
}

function chainable(relate: (call: Call, a: Value, b: Value) => number): Operator {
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

function sum(operation: 'add' | 'sub'): Operator {
  const plain = leftAssociative('BitVec', 2, Infinity, (table, a, b) => table.binary(operation, a, b));
  return {
    ...plain,
    apply(call) {
      const { table, operands } = call;
      const [a, b] =
        operation === 'add' && operands[0].offset === undefined ? [operands[1], operands[0]] : operands;
      const step = table.valueOf(b.term);
      if (operands.length > 2 || a.offset === undefined || step === undefined) return plain.apply(call);
      return { ...plain.apply(call), offset: operation === 'add' ? a.offset + step : a.offset - step };
    },
  };
}

function shift(kind: 'shl' | 'lshr' | 'ashr'): Operator {
  return {
    least: 2,
    most: 2,
    takes: 'BitVec',
    apply: ({ table, terms, operands, at }) =>
      bitVector(table, shifted(table, kind, terms[0], operands[1], at)),
  };
}

/** Sums in which the width stands once at most, and with a plus sign. */
function integerSum(sign: 1n | -1n): Operator {
  return {
    least: 1,
    most: Infinity,
    takes: 'Int',
    apply({ table, name, operands, at }) {
      const signs = operands.map((_, i) => (i === 0 && operands.length > 1 ? 1n : sign));
      const widths = signs.filter((_, i) => operands[i].width !== undefined);
      if (widths.length > 1 || widths[0] === -1n) return outside(table, `${quote(name)} on integers`, at);
      return {
        ...operands[0],
        width: operands.find(({ width }) => width !== undefined)?.width,
        offset: operands.reduce((total, { offset = 0n }, i) => total + signs[i] * offset, 0n),
      };
    },
  };
}

const MOST_DISTINCT = 500;
const BITWISE = ['and', 'or', 'xor'] as const;

const OPERATORS = new Map<string, Operator>([
  ['not', unary('Bool', (table, a) => table.not(a))],
  ...BITWISE.map(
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
          operands.flatMap((a, i) => operands.slice(i + 1).map((b) => table.not(equal(call, a, b)))),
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
      apply: ({ table, operands, at }) => concatenation(table, operands, at),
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
  ['bvadd', sum('add')],
  ['bvsub', sum('sub')],
  ...(['shl', 'lshr', 'ashr'] as const).map((kind) => [`bv${kind}`, shift(kind)] as const),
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
  ['+', integerSum(1n)],
  ['-', integerSum(-1n)],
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
  const beyond = operands.find(({ sort }) => sort === 'outside');
  if (beyond) return beyond;
  const call = { table, name, operands, terms: operands.map(({ term }) => term), at };
  for (const operand of takes ? operands : []) {
    const { sort, width } = mixes ? operand : operands[0];
    expectSort(call, operand, { sort: takes ?? 'Bool', width: sort === 'BitVec' ? width : undefined });
  }
  return operator.apply(call);
}
