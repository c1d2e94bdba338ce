// Each kind of expression, with the type that it has by itself (IEEE 1800, clause 11).
import { describeSize, fixed, isSame, times } from '../../../families/sizes.js';
import type { Expression } from '../design/design.js';
import { LOGIC, type Type, vector } from '../design/types.js';
import { digitsOf } from '../digits.js';
import type * as syntax from '../parse/syntax.js';
import { placeOf, UnmodelledError, VerilogError } from '../place.js';
import { assignmentOf, streamOf } from './assignments.js';
import { callOf } from './calls.js';
import { guarded, ShapeError, sizeOf } from './constants.js';
import { asCondition, conditionOf, expressionOf, numberOf, operandOf, valueFor } from './expressions.js';
import { calleeNamed } from './lookup.js';
import { methodOf } from './methods.js';
import { baseOf, entityOf, isPath, misused } from './names.js';
import { bit, joined, retyped } from './nodes.js';
import { binaryOperation, choice, unaryOperation } from './operators.js';
import { arrayConcatenation, patternOf } from './patterns.js';
import { realOf } from './reals.js';
import type { Entity, Scope } from './scope.js';
import { notString } from './selects.js';
import { isAmong, setsOf } from './sets.js';
import { assignedTo, checkedWidth, integral, type Operand, real, settled } from './sizing.js';
import { systemFunction } from './system-functions.js';
import { instantiate } from './templates.js';
import { isMatching, isReal, typeIfAny, typeOf } from './types.js';

type Syntax<Kind> = Extract<syntax.Expression, { kind: Kind }>;

/** Without a size, a leading `x` or `z` fills the whole context (5.7.1). */
function literal(scope: Scope, { digits, signed, isSized, isCut, at }: Syntax<'number'>): Operand {
  if (isCut) scope.context.notify(`the number at ${placeOf(at)} is cut to its ${digits.width} bits`);
  const value: Expression = { kind: 'constant', type: vector(digits.width, signed), at, digits };
  if (
    isSized ||
    (digits.x === 0n && digits.z === 0n) ||
    (digits.x | digits.z) >> BigInt(digits.width - 1) === 0n
  )
    return value;
  return { kind: 'open', form: 'leaf', type: value.type, at, make: (type) => retyped(value, type, true) };
}

/** An unpacked array of bytes takes it from the left (5.9). */
function text({ value: given, at }: Syntax<'string'>, target: Type | undefined): Expression {
  const isBytes =
    target?.kind === 'array' && !target.isPacked && target.element.isPacked && target.element.width === 8;
  const length = isBytes ? fixed(target.range.count) : Math.max(1, given.length);
  const bytes = Array.from({ length }, (_, i) => (given.charCodeAt(i) || 0).toString(16).padStart(2, '0'));
  const digits = digitsOf(BigInt(`0x${bytes.join('')}`), 8 * length);
  return { kind: 'constant', type: isBytes ? target : vector(digits.width), at, digits };
}

/** A member of two states has no `x`, even in a struct that may (7.2.1). */
function asRead(value: Expression): Expression {
  if (value.kind !== 'select' || value.type.isFourState) return value;
  let whole = value.of;
  while (whole.kind === 'select') whole = whole.of;
  return whole.type.isFourState ? retyped({ ...value, type: vector(value.type.width) }, value.type) : value;
}

function used(
  scope: Scope,
  entity: Entity,
  node: syntax.Expression,
  call?: Syntax<'call'>,
  target?: Type,
): Operand {
  if (entity.kind === 'subroutine') return callOf(scope, entity, call?.arguments ?? [], node.at);
  if (entity.kind === 'template') {
    const body = instantiate(scope, entity, call?.arguments ?? [], node);
    return operandOf(body.scope, body.syntax, target);
  }
  if (call) throw misused(entity, node, 'a function');
  if (entity.kind === 'value') return asRead(entity.value);
  if (entity.kind === 'real') return real(entity.value, node.at);
  if (entity.kind === 'text') return operandOf(entity.scope, entity.syntax, target);
  throw misused(entity, node, 'a value');
}

function called(scope: Scope, node: Syntax<'call'>, target: Type | undefined): Operand {
  const { callee } = node;
  if (callee.kind === 'name') return used(scope, calleeNamed(scope, callee), callee, node, target);
  if (callee.kind !== 'member') return operandOf(scope, callee);
  const of =
    callee.of.kind === 'name' && callee.of.name === '$root' ? undefined : baseOf(scope, callee.of, true);
  const method = of?.kind === 'value' ? methodOf(scope, of.value, callee, node.arguments) : undefined;
  return method ?? used(scope, entityOf(scope, callee), callee, node, target);
}

/** Only a comparison takes types, as in `type(a) == type(b)` (6.23). */
function sameTypes(scope: Scope, { operator, left, right, at }: Syntax<'binary'>): Expression | undefined {
  if (left.kind !== 'type' || right.kind !== 'type' || !/^[=!]==?$/.test(operator)) return undefined;
  return bit(isMatching(typeOf(scope, left.type), typeOf(scope, right.type)) === (operator[0] === '='), at);
}

function chain(scope: Scope, last: Syntax<'binary'>): Operand {
  const links: Syntax<'binary'>[] = [];
  let first: syntax.Expression = last;
  for (; first.kind === 'binary' && first.left.kind !== 'type'; first = first.left) links.push(first);
  const start =
    first.kind === 'binary'
      ? (sameTypes(scope, first) ?? operandOf(scope, first.left))
      : operandOf(scope, first);
  return links.reduceRight((left, { operator, right, at }) => {
    const shape = right.kind === 'pattern' ? left.type : undefined;
    const other =
      operator === '&&' || operator === '||'
        ? guarded(
            scope,
            (isAlways) => isAlways(asCondition(left), operator === '||'),
            (inner) => operandOf(inner, right),
          )
        : operandOf(scope, right, shape);
    return binaryOperation(scope, operator, left, other, at);
  }, start);
}

function conditional(scope: Scope, first: Syntax<'conditional'>, target: Type | undefined): Operand {
  const arms: { condition: Expression; then: Operand; node: syntax.Expression }[] = [];
  const arm = (node: syntax.Expression, condition?: Expression): Operand =>
    guarded(
      scope,
      (isAlways) =>
        (condition && isAlways(condition, false)) || arms.some((each) => isAlways(each.condition, true)),
      (inner) => operandOf(inner, node, node.kind === 'stream' ? undefined : target),
    );
  let node: syntax.Expression = first;
  for (; node.kind === 'conditional'; node = node.else) {
    const condition = conditionOf(scope, node.condition);
    arms.push({ condition, then: arm(node.then, condition), node });
  }
  return arms.reduceRight(
    (rest, each) => choice(scope, each.condition, each.then, rest, each.node.at),
    arm(node),
  );
}

/** A replication of no copies has no bits, and so may stand only in a concatenation (11.4.12.1). */
function concatenation(
  scope: Scope,
  { count, parts: nodes, at }: Syntax<'concatenation'>,
  target?: Type,
): Expression {
  if (target?.kind === 'array' && !target.isPacked && !count)
    return arrayConcatenation(scope, nodes, target, at);
  const { stretch } = scope.context;
  const copies = count ? sizeOf(scope, count) : 1;
  const isEmpty = stretch.isLess(copies, 1);
  if (stretch.isLess(copies, 0) && !scope.isDead)
    throw new ShapeError(`a replication cannot have ${describeSize(copies)} copies`, at);
  const parts = guarded(
    scope,
    () => isEmpty,
    (inner) => nodes.map((node) => notString(expressionOf(inner, node))),
  )
    .filter((part) => part.kind !== 'concatenation' || part.parts.length > 0)
    .map(integral);
  if (isEmpty || parts.length === 0) return joined([], at);
  const operand = joined(parts, at);
  const type = vector(checkedWidth(times(copies, operand.type.width), at));
  return copies === 1 ? operand : { kind: 'replication', type, at, count: copies, operand };
}

function cast(scope: Scope, { to, operand: node, at }: Syntax<'cast'>): Operand {
  const { stretch } = scope.context;
  if (to === 'const') throw new UnmodelledError('a cast to `const`', at);
  if (to === 'signed' || to === 'unsigned') {
    const value = numberOf(scope, node);
    return retyped(value, vector(value.type.width, to === 'signed'));
  }
  if (to.kind === 'type' && isReal(to.type)) return real(realOf(scope, operandOf(scope, node)), at);
  const type = typeIfAny(scope, to);
  if (!type) {
    const [width, value] = [checkedWidth(sizeOf(scope, to), at), operandOf(scope, node)];
    if (stretch.isLess(width, 1) && !scope.isDead)
      throw new ShapeError(`a cast cannot be to ${describeSize(width)} bits`, at);
    const sized = vector(stretch.max(width, 1), value.type.signed);
    return retyped(assignedTo(value, sized, stretch), sized);
  }
  if (node.kind === 'pattern' || node.kind === 'stream') return retyped(valueFor(scope, node, type), type);
  const value = operandOf(scope, node);
  if (type.isPacked && value.type.isPacked) return retyped(assignedTo(value, type, stretch), type);
  if (isSame(type.width, value.type.width)) return retyped(settled(value), type);
  throw new VerilogError(
    `a cast cannot make ${describeSize(type.width)} bits of ${describeSize(value.type.width)}`,
    at,
  );
}

export function operand(scope: Scope, node: syntax.Expression, target?: Type): Operand {
  if (isPath(node)) return used(scope, entityOf(scope, node), node, undefined, target);
  const { at } = node;
  switch (node.kind) {
    case 'number':
      return literal(scope, node);
    case 'fill':
      return {
        kind: 'open',
        form: 'leaf',
        type: LOGIC,
        at,
        make: (type) => ({ kind: 'fill', type, at, digit: node.digit }),
      };
    case 'real':
      return real(node.value, at);
    case 'string':
      return text(node, target);
    case 'unary':
      return unaryOperation(node.operator, operand(scope, node.operand), at);
    case 'binary':
      return chain(scope, node);
    case 'conditional':
      return conditional(scope, node, target);
    case 'inside': {
      const { selector, sets } = setsOf(scope, node.operand, [node.set], true);
      return isAmong(selector, sets[0], 'wildcard');
    }
    case 'concatenation':
      return concatenation(scope, node, target);
    case 'stream':
      return streamOf(scope, node, target);
    case 'pattern':
      return patternOf(scope, node, target);
    case 'cast':
      return cast(scope, node);
    case 'call':
      return called(scope, node, target);
    case 'system':
      return systemFunction(scope, node);
    case 'assignment':
      return assignmentOf(scope, node);
    case 'unmodelled':
      throw new UnmodelledError(node.what, at);
    case 'type':
    case '$':
      throw new VerilogError(`this is ${node.kind === '$' ? '`$`' : 'a type'}, where a value is needed`, at);
  }
}
