// Assignments, their targets, and streams (IEEE 1800, clause 10 and 11.4.14).
import { isSame, minus, plus, times } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import type { Assignment, Expression } from '../design/design.js';
import { type Type, vector } from '../design/types.js';
import type * as syntax from '../parse/syntax.js';
import { UnmodelledError, VerilogError } from '../place.js';
import { sizeIn, sizeOf } from './constants.js';
import { expressionOf, operandOf, plain, valueFor } from './expressions.js';
import { baseOf, isPath, misused } from './names.js';
import { assignment, converted, joined, retyped, slice } from './nodes.js';
import { binaryOperation } from './operators.js';
import type { Scope } from './scope.js';
import { assignedTo, type Operand, settled } from './sizing.js';
import { spelling } from './spelling.js';
import { typeIfAny } from './types.js';

type Stream = Extract<syntax.Expression, { kind: 'stream' }>;

function streamed(scope: Scope, node: Stream, parts: readonly Expression[]): Expression {
  const operand = joined(parts, node.at);
  const size = node.slice ? (typeIfAny(scope, node.slice)?.width ?? sizeOf(scope, node.slice)) : 1;
  if (scope.context.stretch.isLess(size, 1))
    throw new VerilogError('a slice of a stream needs a bit or more', node.at);
  return node.direction === '>>'
    ? operand
    : { kind: 'reverse', type: operand.type, at: node.at, slice: size, operand };
}

/** A stream fills its target from the left. */
export function streamOf(scope: Scope, node: Stream, target: Type | undefined): Expression {
  const { at } = node;
  const stream = streamed(
    scope,
    node,
    node.parts.map((part) => expressionOf(scope, part)),
  );
  if (!target) return stream;
  const room = minus(target.width, stream.type.width);
  if (scope.context.stretch.isLess(room, 0))
    throw new VerilogError('this stream is wider than what takes it', at);
  return retyped(
    room === 0 ? stream : joined([stream, { kind: 'fill', type: vector(room), at, digit: '0' }], at),
    target,
  );
}

function isAssignable(target: Expression): boolean {
  if (target.kind === 'select') return isAssignable(target.of);
  return target.kind === 'variable' || (target.kind === 'concatenation' && target.parts.every(isAssignable));
}

export function targetOf(scope: Scope, given: syntax.Property): Expression {
  const node = plain(given);
  if (node.kind === 'unmodelled') throw new UnmodelledError(node.what, node.at);
  if (node.kind === 'pattern' || (node.kind === 'cast' && node.operand.kind === 'pattern'))
    throw new UnmodelledError('a pattern as the target of an assignment', node.at);
  if (node.kind === 'stream' || (node.kind === 'concatenation' && !node.count)) {
    const parts = node.parts.map((part) => targetOf(scope, part));
    return node.kind === 'stream' ? streamed(scope, node, parts) : joined(parts, node.at);
  }
  if (!isPath(node)) throw new VerilogError('this cannot be assigned to', node.at);
  const entity = baseOf(scope, node, false);
  if (entity.kind !== 'value') throw misused(entity, node, 'a variable');
  if (!isAssignable(entity.value))
    throw new VerilogError(`${quote(spelling(node))} cannot be assigned to`, node.at);
  return entity.value;
}

/** The target of a continuous assignment, whose indices are constants (10.2). */
export function netTarget(scope: Scope, target: Expression): Expression {
  if (target.kind === 'concatenation')
    return { ...target, parts: target.parts.map((part) => netTarget(scope, part)) };
  if (target.kind === 'reverse') return { ...target, operand: netTarget(scope, target.operand) };
  if (target.kind !== 'select' || (!target.index && target.of.kind === 'variable')) return target;
  const steps = target.index ? times(target.direction, sizeIn(scope, target.index)) : 0;
  return { ...target, of: netTarget(scope, target.of), index: undefined, offset: plus(target.offset, steps) };
}

/** A stream as a target takes the leftmost bits of a wider value. */
export function fitted(scope: Scope, value: Operand, node: syntax.Property, target: Expression): Expression {
  const { stretch } = scope.context;
  if (node.kind !== 'stream') return assignedTo(value, target.type, stretch);
  const spare = minus(value.type.width, target.type.width);
  if (stretch.isLess(spare, 0))
    throw new VerilogError('this has too few bits for the stream that takes it', value.at);
  const bits = converted(settled(value), vector(value.type.width), false);
  return isSame(spare, 0) ? bits : slice(bits, spare, target.type);
}

export function assignmentOf(
  scope: Scope,
  node: Pick<syntax.Assignment, Exclude<keyof syntax.Assignment, 'kind'>>,
): Assignment {
  const { at, operator, isNonBlocking, isPostfix } = node;
  const target = targetOf(scope, node.target);
  const { type } = target;
  let value: Expression;
  if (operator) {
    const result = binaryOperation(
      scope,
      operator,
      { kind: 'target', type, at },
      operandOf(scope, node.value),
      at,
    );
    value = assignedTo(result, type, scope.context.stretch);
  } else if (node.target.kind === 'stream')
    value = fitted(scope, operandOf(scope, node.value), node.target, target);
  else value = valueFor(scope, node.value, type);
  const made = assignment(target, value, at);
  return isNonBlocking || isPostfix ? { ...made, isNonBlocking, isPostfix } : made;
}
