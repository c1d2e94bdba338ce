// The system functions that have a model (IEEE 1800, 16.9.3 and clause 20), and those that SymbiYosys adds.
import { LIMITS, pastLimit } from '../../../basics/limits.js';
import type { Size } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import type { Expression, UnaryOperator } from '../design/design.js';
import type { Clock } from '../design/properties.js';
import { INT, INTEGER, LOGIC, type Range, type Type, vector } from '../design/types.js';
import type * as syntax from '../parse/syntax.js';
import { UnmodelledError, VerilogError } from '../place.js';
import { clockOf, globalClockOf, impliedClock } from './clocks.js';
import { countOf, digitsIn, ifConstant, sizeOf } from './constants.js';
import { conditionOf, expressionOf, numberOf, operandOf, plain } from './expressions.js';
import { binary, bit, not, number, retyped, slice, unary } from './nodes.js';
import { bitsToReal, REAL_FUNCTIONS, realOf, realToBits } from './reals.js';
import type { Scope } from './scope.js';
import { asArray } from './selects.js';
import { isUnbounded } from './sets.js';
import { assignedTo, checkedWidth, type Operand, real } from './sizing.js';
import { typeOfEither } from './types.js';

export type SystemCall = Extract<syntax.Expression, { kind: 'system' }>;

type Given = readonly [syntax.Property, ...(syntax.Property | undefined)[]];

/** With the most arguments that it takes. The first is always needed. */
type Rule = readonly [number, (scope: Scope, given: Given, call: SystemCall) => Operand];

function dimensionsOf(type: Type, call: SystemCall): { range: Range; isPacked: boolean }[] {
  if (type.kind === 'array') return [type, ...dimensionsOf(type.element, call)];
  if (type.kind === 'enum') return dimensionsOf(type.base, call);
  const isScalar = type.kind === 'vector' && type.width === 1;
  return type.isPacked && !isScalar ? [{ range: asArray(type, call.at).range, isPacked: true }] : [];
}

const ofDimension = (answer: (range: Range) => Size): Rule => [
  2,
  (scope, [of, which], call) => {
    const type = typeOfEither(scope, plain(of));
    const dimensions = dimensionsOf(type, call);
    if (dimensions.length === 0) dimensions.push({ range: asArray(type, call.at).range, isPacked: true });
    const dimension = dimensions[(which ? countOf(scope, which) : 1) - 1];
    return dimension
      ? number(answer(dimension.range), call.at, INTEGER)
      : { kind: 'fill', type: INTEGER, at: call.at, digit: 'x' };
  },
];

const ofType = (answer: (type: Type, call: SystemCall) => Size): Rule => [
  1,
  (scope, [of], call) => number(answer(typeOfEither(scope, plain(of)), call), call.at, INTEGER),
];

const signing = (signed: boolean): Rule => [
  1,
  (scope, [of]) => {
    const value = numberOf(scope, of);
    return retyped(value, vector(value.type.width, signed));
  },
];

/** An unpacked operand is its stream of bits. */
function bitsOf(scope: Scope, node: syntax.Property): Expression {
  const value = expressionOf(scope, node);
  return value.type.isPacked ? value : retyped(value, vector(value.type.width));
}

const ofBits = (operator: UnaryOperator, type: Type): Rule => [
  1,
  (scope, [of], { at }) => ({ ...unary(operator, bitsOf(scope, of), type), at }),
];

function countBits(scope: Scope, [of, ...controls]: Given, { at }: SystemCall): Expression {
  const value = bitsOf(scope, of);
  const counts = new Map<string, Expression>();
  for (const control of controls.filter((each) => each !== undefined)) {
    const wanted = digitsIn(scope, numberOf(scope, control));
    const digit = (['ones', 'x', 'z'] as const).find((mask) => wanted[mask] & 1n) ?? 'zeros';
    if (digit === 'ones' || digit === 'zeros')
      counts.set(digit, unary('countOnes', digit === 'ones' ? value : not(value), INT));
    else {
      const mask = ifConstant(() => digitsIn(scope, value))?.[digit];
      if (mask === undefined) throw new UnmodelledError('a count of `x` or `z` in a signal', at);
      counts.set(digit, number(mask.toString(2).replaceAll('0', '').length, at));
    }
  }
  return [...counts.values()].reduce((a, b) => binary('add', a, b, INT), number(0, at));
}

function clockFor(
  scope: Scope,
  node: syntax.Property | undefined,
  { name, at }: SystemCall,
): Clock | undefined {
  if (name.endsWith('_gclk')) return globalClockOf(scope, at);
  if (node?.kind === 'events') return clockOf(scope, node);
  if (!node) return impliedClock(scope, at);
  return clockOf(scope, { kind: 'events', at, events: [{ edge: undefined, signal: plain(node) }] });
}

function past(scope: Scope, [of, count, gate, clock]: Given, call: SystemCall): Expression {
  const operand = expressionOf(scope, of);
  const cycles = count ? countOf(scope, count) : 1;
  if (cycles < 0) throw new VerilogError('`$past` cannot look ahead', call.at);
  if (cycles > LIMITS.shift.most) throw new VerilogError(pastLimit('shift'), call.at);
  if (cycles === 0) return operand;
  const { type } = operand;
  return {
    kind: 'past',
    type,
    at: call.at,
    operand,
    cycles,
    gate: gate && conditionOf(scope, gate),
    clock: clockFor(scope, clock, call),
  };
}

const change = (test: (before: Expression, now: Expression) => Expression, isOfOneBit = false): Rule => [
  2,
  (scope, [of, clock], call) => {
    const whole = bitsOf(scope, of);
    const operand = isOfOneBit ? slice(whole, 0, vector(1, false, whole.type.isFourState)) : whole;
    const { type } = operand;
    const before: Expression = {
      kind: 'past',
      type,
      at: call.at,
      operand,
      cycles: 1,
      gate: undefined,
      clock: clockFor(scope, clock, call),
    };
    return test(before, operand);
  },
];

const SAMPLED: Readonly<Record<string, Rule>> = {
  $past: [4, past],
  $rose: change((before, now) => binary('and', not(before), now), true),
  $fell: change((before, now) => binary('and', before, not(now)), true),
  $stable: change((before, now) => binary('equal', before, now)),
  $changed: change((before, now) => not(binary('equal', before, now))),
};

const RULES = new Map<string, Rule>(
  Object.entries<Rule>({
    ...SAMPLED,
    ...Object.fromEntries(Object.entries(SAMPLED).map(([name, [, rule]]) => [`${name}_gclk`, [1, rule]])),
    $sampled: [
      1,
      (scope, [of], { at }) => {
        const operand = expressionOf(scope, of);
        return { kind: 'sampled', type: operand.type, at, operand };
      },
    ],
    $signed: signing(true),
    $unsigned: signing(false),
    $bits: ofType(({ width }) => width),
    $dimensions: ofType((type, call) => dimensionsOf(type, call).length || Number(type.isPacked)),
    $unpacked_dimensions: ofType(
      (type, call) => dimensionsOf(type, call).filter((each) => !each.isPacked).length,
    ),
    $size: ofDimension(({ count }) => count),
    $left: ofDimension(({ left }) => left),
    $right: ofDimension(({ right }) => right),
    $low: ofDimension(({ left, right, isAscending }) => (isAscending ? left : right)),
    $high: ofDimension(({ left, right, isAscending }) => (isAscending ? right : left)),
    $increment: ofDimension(({ left, right, isAscending }) => (isAscending && left !== right ? -1 : 1)),
    $clog2: [
      1,
      (scope, [of]) => {
        const value = operandOf(scope, of);
        return unary('clog2', assignedTo(value, vector(value.type.width), scope.context.stretch), INTEGER);
      },
    ],
    $countones: ofBits('countOnes', INT),
    $countbits: [Infinity, countBits],
    $onehot: ofBits('oneHot', LOGIC),
    $onehot0: ofBits('oneHot0', LOGIC),
    $isunknown: ofBits('isUnknown', LOGIC),
    $isunbounded: [1, (scope, [of], { at }) => bit(isUnbounded(scope, of), at)],
    $realtobits: [1, (scope, [of]) => realToBits(scope, operandOf(scope, of), 64)],
    $shortrealtobits: [1, (scope, [of]) => realToBits(scope, operandOf(scope, of), 32)],
    $bitstoreal: [1, (scope, [of]) => bitsToReal(scope, operandOf(scope, of), 64)],
    $bitstoshortreal: [1, (scope, [of]) => bitsToReal(scope, operandOf(scope, of), 32)],
    $rtoi: [
      1,
      (scope, [of], { at }) =>
        assignedTo(real(Math.trunc(realOf(scope, operandOf(scope, of))), at), INTEGER, scope.context.stretch),
    ],
  }),
);

/** Without a width of its own it takes that of its context. */
function free(scope: Scope, kind: 'anyseq' | 'anyconst', { at, arguments: [width] }: SystemCall): Operand {
  if (!width?.value)
    return { kind: 'open', form: 'leaf', type: LOGIC, at, make: (type) => ({ kind, type, at }) };
  return {
    kind,
    type: vector(checkedWidth(scope.context.stretch.max(sizeOf(scope, width.value), 0), at)),
    at,
  };
}

export function systemFunction(scope: Scope, call: SystemCall): Operand {
  const { name, at } = call;
  if (name === '$anyseq' || name === '$anyconst')
    return free(scope, name === '$anyseq' ? 'anyseq' : 'anyconst', call);
  if (name === '$initstate') return { kind: 'initstate', type: LOGIC, at };
  const [first, ...rest] = call.arguments.map(({ value }) => value);
  const onReals = REAL_FUNCTIONS.get(name);
  const rule = RULES.get(name);
  const most = onReals?.length ?? rule?.[0];
  if (most === undefined) throw new UnmodelledError(quote(name), at);
  if (call.arguments.some((each) => each.name !== undefined))
    throw new UnmodelledError(`an argument of ${quote(name)} by name`, at);
  const reals =
    onReals && [first, ...rest].flatMap((each) => (each ? [realOf(scope, operandOf(scope, each))] : []));
  if (!first || rest.length >= most || (reals && reals.length < most))
    throw new VerilogError(`${quote(name)} cannot take ${call.arguments.length} arguments`, at);
  return rule ? rule[1](scope, [first, ...rest], call) : real(onReals?.(...(reals ?? [])) ?? NaN, at);
}
