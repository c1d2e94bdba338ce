// The rules for width and sign (IEEE 1800, 11.6 to 11.8), for constants and signals alike. An operand first gets the
// type that it has by itself. Its context then settles on a type, which goes down to the leaves.
import { LIMITS, pastLimit } from '../../../basics/limits.js';
import { isSame, type Size, type Stretch } from '../../../families/sizes.js';
import type { BinaryOperator, Expression } from '../design/design.js';
import { type Type, vector } from '../design/types.js';
import { digitsOf } from '../digits.js';
import { type Place, UnmodelledError, VerilogError } from '../place.js';
import { binary, converted, retyped, unary } from './nodes.js';

/** What depends on its context. The amount of a shift, and an exponent, do not, and are settled already. */
export type Open = { readonly kind: 'open'; readonly type: Type; readonly at: Place } & (
  | { readonly form: 'leaf'; make(type: Type): Expression }
  | { readonly form: 'unary'; readonly operator: 'not' | 'negate' | undefined; readonly operand: Operand }
  | {
      readonly form: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Operand;
      readonly right: Operand;
    }
  | {
      readonly form: 'shift';
      readonly operator: BinaryOperator;
      readonly left: Operand;
      readonly right: Expression;
    }
  | {
      readonly form: 'conditional';
      readonly condition: Expression;
      readonly then: Operand;
      readonly else: Operand;
    }
);

/** A real number is always a constant, and is no part of the design. */
export interface Real {
  readonly kind: 'real';
  readonly type: Type;
  readonly at: Place;
  readonly value: number;
}

export type Operand = Expression | Open | Real;

export const real = (value: number, at: Place): Real => ({ kind: 'real', type: vector(64, true), at, value });

export function checkedWidth(width: Size, at: Place): Size {
  if (typeof width === 'number' && width > LIMITS.width.most) throw new VerilogError(pastLimit('width'), at);
  return width;
}

export function integral<Value extends Operand>(operand: Value): Value {
  if (operand.kind === 'real') throw new UnmodelledError('a real number here', operand.at);
  if (!operand.type.isPacked)
    throw new VerilogError('this is an unpacked array or struct, where a number is needed', operand.at);
  if (operand.type.width === 0)
    throw new VerilogError('this has no bits, where a number is needed', operand.at);
  return operand;
}

/** The greatest width, and signed only if all are (11.8.1). */
export function commonType(operands: readonly Operand[], stretch: Stretch): Type {
  let { width } = operands[0].type;
  let signed = true;
  for (const operand of operands) {
    const { type } = integral(operand);
    width = stretch.max(width, type.width);
    signed &&= type.signed;
  }
  return vector(width, signed);
}

function around(node: Exclude<Open, { form: 'leaf' }>, inner: Expression, type: Type): Expression {
  const { at } = node;
  switch (node.form) {
    case 'unary':
      return node.operator ? unary(node.operator, inner, type) : inner;
    case 'binary':
      return binary(node.operator, inner, inContext(node.right, type), type, at);
    case 'shift': {
      const operator = node.operator === 'shiftRightSigned' && !type.signed ? 'shiftRight' : node.operator;
      return binary(operator, inner, node.right, type, at);
    }
    case 'conditional':
      return {
        kind: 'conditional',
        type,
        at,
        condition: node.condition,
        then: inContext(node.then, type),
        else: inner,
      };
  }
}

/** A leaf is extended by its sign only if `type` is signed (11.8.2). A chain of any length takes no stack. */
export function inContext(operand: Operand, type: Type): Expression {
  const chain: Exclude<Open, { form: 'leaf' }>[] = [];
  while (operand.kind === 'open' && operand.form !== 'leaf') {
    chain.push(operand);
    operand =
      operand.form === 'unary'
        ? operand.operand
        : operand.form === 'conditional'
          ? operand.else
          : operand.left;
  }
  if (operand.kind === 'real') throw new UnmodelledError('a real number here', operand.at);
  let result = operand.kind === 'open' ? operand.make(type) : converted(operand, type, type.signed);
  for (let i = chain.length - 1; i >= 0; i--) result = around(chain[i], result, type);
  return result;
}

/** With no context, as an index or a part of a concatenation has. */
export function settled(operand: Operand): Expression {
  return operand.kind === 'open' || operand.kind === 'real' ? inContext(operand, operand.type) : operand;
}

/** One bit: whether it is not 0. */
export function truthOf(operand: Operand): Expression {
  const value = integral(settled(operand));
  return value.type.width === 1 ? converted(value, vector(1), false) : unary('any', value);
}

/** Whether one unpacked type may be assigned to the other (7.6). Elements need only be as wide. */
export function hasSameShape(a: Type, b: Type): boolean {
  if (a.isPacked || b.isPacked) return a.isPacked && b.isPacked && isSame(a.width, b.width);
  if (a.kind === 'array' && b.kind === 'array')
    return isSame(a.range.count, b.range.count) && hasSameShape(a.element, b.element);
  if ((a.kind !== 'struct' && a.kind !== 'union') || b.kind !== a.kind) return false;
  return (
    a.members.length === b.members.length &&
    a.members.every(({ type }, i) => hasSameShape(type, b.members[i].type))
  );
}

/** A half goes away from zero (6.12.2). */
function rounded({ value, at }: Real, type: Type): Expression {
  if (!Number.isFinite(value)) throw new VerilogError('this real number is not finite', at);
  const whole = BigInt(Math.sign(value) * Math.round(Math.abs(value)));
  const width = whole.toString(2).length + 1;
  return retyped(
    { kind: 'constant', type: vector(width, true), at, digits: digitsOf(whole, width) },
    type,
    true,
  );
}

/** As the right side of an assignment: the target lends its width, but not its sign (11.8.3). */
export function assignedTo(operand: Operand, type: Type, stretch: Stretch): Expression {
  if (!type.isPacked) {
    if (hasSameShape(operand.type, type)) return converted(settled(operand), type, false);
    throw new VerilogError(
      'this does not have the shape of the unpacked array or struct that takes it',
      operand.at,
    );
  }
  if (operand.kind === 'real') return rounded(operand, type);
  const { width, signed } = integral(operand).type;
  const value =
    operand.kind === 'open' ? inContext(operand, vector(stretch.max(width, type.width), signed)) : operand;
  return converted(value, type, signed);
}
