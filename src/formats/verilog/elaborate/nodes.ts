// The nodes of the typed design, for operands whose types already fit.
import { isSame, plus, type Size } from '../../../families/sizes.js';
import type {
  Assignment,
  BinaryOperator,
  Expression,
  Statement,
  UnaryOperator,
  Variable,
} from '../design/design.js';
import { INT, LOGIC, type Type, vector } from '../design/types.js';
import { digitsOf } from '../digits.js';
import type { Place } from '../place.js';

export function number(size: Size, at: Place, type: Type = INT): Expression {
  if (typeof size !== 'number' || typeof type.width !== 'number') return { kind: 'size', type, at, size };
  return { kind: 'constant', type, at, digits: digitsOf(BigInt(size), type.width) };
}

export const bit = (value: boolean, at: Place): Expression => number(Number(value), at, LOGIC);

export function read(variable: Variable, at: Place): Expression {
  return { kind: 'variable', type: variable.type, at, variable };
}

export function unary(operator: UnaryOperator, operand: Expression, type: Type = LOGIC): Expression {
  return { kind: 'unary', type, at: operand.at, operator, operand };
}

export const not = (operand: Expression): Expression => unary('not', operand, operand.type);

export function binary(
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  type: Type = LOGIC,
  at: Place = left.at,
): Expression {
  return { kind: 'binary', type, at, operator, left, right };
}

/** The bits from `offset` up, seen as `type`. It may be assigned to. */
export function slice(of: Expression, offset: Size, type: Type, at: Place = of.at): Expression {
  return { kind: 'select', type, at, of, index: undefined, direction: 1, offset, stride: 1 };
}

export function joined(parts: readonly Expression[], at: Place): Expression {
  const type = vector(parts.reduce<Size>((width, part) => plus(width, part.type.width), 0));
  return { kind: 'concatenation', type, at, parts };
}

/** It has just `type`. */
export function retyped(operand: Expression, type: Type, extendsSign = false): Expression {
  return operand.type === type ? operand : { kind: 'convert', type, at: operand.at, operand, extendsSign };
}

/** It has the width and the sign of `type`, and no more states. */
export function converted(operand: Expression, type: Type, extendsSign: boolean): Expression {
  const { width, signed, isFourState } = operand.type;
  const fits = isSame(width, type.width) && signed === type.signed && (type.isFourState || !isFourState);
  return fits ? operand : retyped(operand, type, extendsSign);
}

export function assignment(target: Expression, value: Expression, at: Place = target.at): Assignment {
  return { kind: 'assignment', type: target.type, at, target, value };
}

export const perform = (expression: Expression): Statement => ({ kind: 'expression', expression });

export const block = (...statements: Statement[]): Statement => ({ kind: 'block', statements });

export const NOTHING = block();
