// Expressions that elaboration needs the value of (IEEE 1800, 11.2.1). With an open parameter, one may be a·N + b.
import { divided, fixed, minus, OpenSizeError, plus, type Size, times } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import type { Expression } from '../design/design.js';
import { type Digits, integerOf } from '../digits.js';
import { constantOf, NotConstantError } from '../execute/constant.js';
import { sizeOfCall } from '../family/constant.js';
import type * as syntax from '../parse/syntax.js';
import { notLinear, onLine, VerilogError } from '../place.js';
import { numberOf, plain } from './expressions.js';
import type { Scope } from './scope.js';
import { spelling } from './spelling.js';

export function digitsIn({ context }: Scope, value: Expression): Digits {
  return value.kind === 'constant' ? value.digits : constantOf(value, context.poll);
}

function linear(scope: Scope, value: Expression): Size {
  const { stretch } = scope.context;
  if (value.kind === 'size') return value.size;
  if (value.kind === 'call') return sizeOfCall(value, stretch, scope.context.poll);
  if (value.kind === 'convert') {
    const { operand, extendsSign } = value;
    const size = sizeIn(scope, operand);
    return extendsSign === operand.type.signed
      ? size
      : stretch.wrapped(size, fixed(operand.type.width), extendsSign);
  }
  if (value.kind === 'conditional')
    return sizeIn(scope, isTrue(scope, value.condition) ? value.then : value.else);
  if (value.kind === 'unary' && value.operator === 'negate') return minus(0, sizeIn(scope, value.operand));
  if (value.kind === 'unary' && value.operator === 'clog2')
    return stretch.logarithm(sizeIn(scope, value.operand));
  if (value.type.width === 1) return Number(isTrue(scope, value));
  if (value.kind === 'binary') {
    const { operator } = value;
    const [left, right] = [sizeIn(scope, value.left), sizeIn(scope, value.right)];
    if (operator === 'add' || operator === 'subtract') return plus(left, right, operator === 'add' ? 1 : -1);
    if (operator === 'multiply') return times(left, right);
    const isSmall = typeof right === 'number' && right >= 0 && right <= 32;
    if (operator === 'shiftLeft' && isSmall) return times(left, 2 ** right);
    if (operator === 'power' && isSmall && left === 2) return 2 ** right;
    const divisor = operator === 'divide' ? right : operator === 'shiftRight' && isSmall ? 2 ** right : 0;
    if (typeof divisor === 'number' && divisor > 0 && !stretch.isLess(left, 0)) return divided(left, divisor);
  }
  throw new OpenSizeError('a constant is not linear');
}

/** The stretch ends where the arithmetic would wrap. */
function openSize(scope: Scope, value: Expression): Size {
  const { signed, width } = value.type;
  return scope.context.stretch.wrapped(linear(scope, value), fixed(width), signed);
}

function unlessOpen(scope: Scope, value: Expression): Digits | undefined {
  try {
    return digitsIn(scope, value);
  } catch (error) {
    if (error instanceof OpenSizeError) return undefined;
    throw error;
  }
}

export const isOpen = (scope: Scope, value: Expression): boolean => !unlessOpen(scope, value);

export function sizeIn(scope: Scope, value: Expression): Size {
  const digits = unlessOpen(scope, value);
  if (!digits) return openSize(scope, value);
  const whole = integerOf(digits, value.type.signed);
  if (whole === undefined)
    throw new VerilogError('this has an `x` or a `z`, where a number is needed', value.at);
  if (Number.isSafeInteger(4 * Number(whole))) return Number(whole);
  throw new VerilogError('this number is too large for a size or an index', value.at);
}

function isLinear(scope: Scope, node: syntax.Expression): boolean {
  const { stretch } = scope.context;
  const { logarithms } = stretch;
  try {
    sizeIn(scope, numberOf(scope, node));
    return stretch.logarithms === logarithms;
  } catch (error) {
    if (error instanceof OpenSizeError) return false;
    throw error;
  }
}

/** Names the least part of it that is not linear. */
function blame(scope: Scope, node: syntax.Property, noun: string): string {
  let part = plain(node);
  for (
    let next;
    part.kind === 'binary' && (next = [part.left, part.right].find((each) => !isLinear(scope, each)));
  )
    part = next;
  return `${onLine(`the ${noun} ${quote(spelling(part))}`, part.at)} is not linear`;
}

/** Runs `work` on the text's value, and gives the text to what is not linear in that. */
export function naming<Result>(
  scope: Scope,
  node: syntax.Property,
  noun: string,
  work: () => Result,
): Result {
  const { stretch } = scope.context;
  const { logarithms } = stretch;
  try {
    const result = work();
    if (stretch.logarithms > logarithms) stretch.bend ??= blame(scope, node, noun);
    return result;
  } catch (error) {
    throw error instanceof OpenSizeError && !error.isPlaced ? notLinear(blame(scope, node, noun)) : error;
  }
}

export function sizeOf(scope: Scope, node: syntax.Property): Size {
  return naming(scope, node, 'size', () => sizeIn(scope, numberOf(scope, node)));
}

export const countOf = (scope: Scope, node: syntax.Property): number => fixed(sizeOf(scope, node));

/** The end of a range is an `int`, so that of `[W-1:0]` is -1 for an unsigned 0 too. */
export function boundOf(scope: Scope, node: syntax.Expression): Size {
  const value = numberOf(scope, node);
  const size = naming(scope, node, 'width', () => sizeIn(scope, value));
  return value.type.width === 32 ? scope.context.stretch.wrapped(size, 32, true) : size;
}

/** An `x` is false. */
export function isTrue(scope: Scope, condition: Expression): boolean {
  const digits = unlessOpen(scope, condition);
  if (digits) return digits.ones !== 0n;
  const { stretch } = scope.context;
  if (condition.kind === 'unary' && condition.operator === 'not') return !isTrue(scope, condition.operand);
  if (condition.kind === 'unary' && condition.operator === 'any')
    return !stretch.isEqual(sizeIn(scope, condition.operand), 0);
  if (condition.kind === 'binary') {
    const { operator, left, right } = condition;
    if (operator === 'andThen' || operator === 'and') return isTrue(scope, left) && isTrue(scope, right);
    if (operator === 'orElse' || operator === 'or') return isTrue(scope, left) || isTrue(scope, right);
    if (operator === 'less') return stretch.isLess(sizeIn(scope, left), sizeIn(scope, right));
    if (operator === 'equal' || operator === 'identical')
      return stretch.isEqual(sizeIn(scope, left), sizeIn(scope, right));
  }
  if (['size', 'convert', 'conditional', 'call'].includes(condition.kind))
    return !stretch.isEqual(sizeIn(scope, condition), 0);
  throw new OpenSizeError('a condition is not linear');
}

/** The value of a parameter. One that follows an open parameter stays an expression, and is worked out where it is used. */
export function folded(scope: Scope, value: Expression): Expression {
  const digits = unlessOpen(scope, value);
  return digits ? { kind: 'constant', type: value.type, at: value.at, digits } : value;
}

/** Undefined if it reads a signal. */
export function ifConstant<Value>(evaluate: () => Value): Value | undefined {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof NotConstantError) return undefined;
    throw error;
  }
}

/** A reversed select or a negative count, which parameters often bring about in code that they also switch off. */
export class ShapeError extends VerilogError {}

/** Elaborates a branch, and forgives it a `ShapeError` if it is never taken. */
export function guarded<Result>(
  scope: Scope,
  isNeverTaken: (isAlways: (condition: Expression, value: boolean) => boolean) => boolean,
  elaborate: (scope: Scope) => Result,
): Result {
  try {
    return elaborate(scope);
  } catch (error) {
    const isAlways = (condition: Expression, value: boolean): boolean =>
      ifConstant(() => isTrue(scope, condition)) === value;
    if (!(error instanceof ShapeError) || !isNeverTaken(isAlways)) throw error;
    return elaborate(scope.inner({ isDead: true }));
  }
}
