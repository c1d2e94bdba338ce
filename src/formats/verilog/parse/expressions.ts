// Expressions (IEEE 1800, clause 11), by precedence climbing.
import { GAP, type Token } from '../preprocess/lexer.js';
import { type Cursor, NONE, unmodelled } from './cursor.js';
import { words } from './keywords.js';
import { implied } from './literals.js';
import { type Inner, primary, selected } from './primaries.js';
import { skipBracket, skipGroup } from './skip.js';
import type {
  Assignment,
  Attributes,
  BinaryOperator,
  Expression,
  UnaryOperator,
  ValueRange,
} from './syntax.js';

/** Table 11-2, from the loosest that binds more tightly than `? :`. `~&` and `~|` between operands are Yosys's. */
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  [
    'matches',
    '||',
    '&&',
    '| ~|',
    '^ ~^ ^~',
    '& ~&',
    '== != === !== ==? !=?',
    '< <= > >= inside dist',
    '<< >> <<< >>>',
    '+ -',
    '* / %',
    '**',
  ].flatMap((operators, level) => operators.split(' ').map((operator) => [operator, level + 1] as const)),
);

const UNARY = words('+ - ! ~ & ~& | ~| ^ ~^ ^~');
const ASSIGNING = words('= += -= *= /= %= &= |= ^= <<= >>= <<<= >>>=');

function isAttribute(cursor: Cursor): boolean {
  return cursor.is('(') && cursor.is('*', 1) && cursor.peek().gap === GAP.none && !cursor.is(')', 2);
}

export function attributes(cursor: Cursor): Attributes {
  if (!isAttribute(cursor)) return NONE;
  const names: string[] = [];
  while (isAttribute(cursor)) {
    cursor.next();
    cursor.next();
    cursor.list(() => {
      const name = cursor.token.kind === 'name' ? cursor.next().text : cursor.name();
      const value = cursor.accept('=') ? expression(cursor) : undefined;
      if (value?.kind !== 'number' || value.digits.ones !== 0n) names.push(name);
    });
    cursor.expect('*');
    cursor.expect(')');
  }
  return names;
}

function stepped(at: Token, target: Expression, step: Token, isPostfix: boolean): Assignment {
  const operator = step.text === '++' ? '+' : '-';
  return { kind: 'assignment', at, target, operator, value: implied(1n, step), isPostfix };
}

/** An expression with no operator between operands. `first` is its start, if that has been read. */
function unary(cursor: Cursor, first?: Expression): Expression {
  const at = cursor.token;
  if (!first && at.kind === 'symbol' && (UNARY.has(at.text) || at.text === '++' || at.text === '--')) {
    cursor.enter();
    cursor.next();
    attributes(cursor);
    const operand = cursor.leave(unary(cursor));
    if (!UNARY.has(at.text)) return stepped(at, operand, at, false);
    return { kind: 'unary', at, operator: (at.text === '^~' ? '~^' : at.text) as UnaryOperator, operand };
  }
  const value = selected(cursor, first ?? primary(cursor, INNER), INNER);
  return cursor.is('++') || cursor.is('--') ? stepped(at, value, cursor.next(), true) : value;
}

/** What may stand before an assignment's operator. */
export function operand(cursor: Cursor): Expression {
  return binary(cursor, Infinity);
}

/** The pattern after `matches` (12.6). */
function skipPattern(cursor: Cursor): void {
  while (!cursor.is(')') && !cursor.is('?') && !cursor.is('&&')) skipGroup(cursor);
}

function joined(cursor: Cursor, left: Expression, level: number): Expression {
  const at = cursor.next();
  if (at.kind === 'name') {
    cursor.wrap();
    if (at.text === 'inside') {
      cursor.expect('{');
      const set = cursor.list(valueRange);
      cursor.expect('}');
      return { kind: 'inside', at, operand: left, set };
    }
    if (at.text === 'dist') skipBracket(cursor, '{');
    else skipPattern(cursor);
    return unmodelled(`\`${at.text}\``, at);
  }
  attributes(cursor);
  const right = binary(cursor, level + 1);
  if (at.text !== '~&' && at.text !== '~|')
    return {
      kind: 'binary',
      at,
      operator: (at.text === '^~' ? '~^' : at.text) as BinaryOperator,
      left,
      right,
    };
  cursor.wrap();
  const operator = at.text === '~&' ? '&' : '|';
  return { kind: 'unary', at, operator: '~', operand: { kind: 'binary', at, operator, left, right } };
}

function binary(cursor: Cursor, least: number, first?: Expression): Expression {
  const { depth, deepest } = cursor;
  if (!first) cursor.deepest = depth;
  let left = unary(cursor, first);
  for (let level; (level = PRECEDENCE.get(cursor.token.text) ?? 0) >= least;) {
    if (cursor.is('*') && cursor.is(')', 1)) break;
    // A chain is one level however long it is, and that only where it is the right operand of another.
    if (least > 1 && cursor.depth === depth) cursor.enter();
    left = joined(cursor, left, level);
  }
  cursor.depth = depth;
  cursor.deepest = Math.max(deepest, cursor.deepest);
  return left;
}

function conditional(cursor: Cursor, condition: Expression): Expression {
  const arms: { at: Token; condition: Expression; then: Expression }[] = [];
  let last = condition;
  while (cursor.is('?')) {
    const at = cursor.next();
    attributes(cursor);
    arms.push({ at, condition: last, then: expression(cursor) });
    cursor.expect(':');
    last = binary(cursor, 1);
  }
  return arms.reduceRight<Expression>(
    (rest, { at, condition, then }) => ({ kind: 'conditional', at, condition, then, else: rest }),
    last,
  );
}

/** `first` is its first operand, if that has been read. */
export function expression(cursor: Cursor, first?: Expression): Expression {
  cursor.enter();
  let left = binary(cursor, 1, first);
  if (cursor.is('?')) left = conditional(cursor, left);
  if (cursor.is('->') || cursor.is('<->')) {
    const at = cursor.next();
    left = { kind: 'binary', at, operator: at.text as BinaryOperator, left, right: expression(cursor) };
  }
  return cursor.leave(left);
}

export function isAssigning(cursor: Cursor): boolean {
  return ASSIGNING.has(cursor.token.text);
}

/** `operator` is the token of `=` or of one such as `+=`. */
export function assigned(target: Expression, operator: Token, value: Expression): Assignment {
  const { at } = target;
  if (operator.text === '=') return { kind: 'assignment', at, target, value };
  return { kind: 'assignment', at, target, operator: operator.text.slice(0, -1) as BinaryOperator, value };
}

/** What parentheses may hold beside an expression: an assignment, or `least:typical:most`. */
export function loosely(cursor: Cursor, first = expression(cursor)): Expression {
  if (isAssigning(cursor)) return assigned(first, cursor.next(), expression(cursor));
  if (!cursor.accept(':')) return first;
  const typical = expression(cursor);
  cursor.expect(':');
  expression(cursor);
  return typical;
}

export function parenthesised(cursor: Cursor): Expression {
  cursor.expect('(');
  const value = loosely(cursor);
  cursor.expect(')');
  return value;
}

export function valueRange(cursor: Cursor): ValueRange {
  if (!cursor.accept('[')) return { low: expression(cursor) };
  const low = expression(cursor);
  cursor.expect(':');
  const high = expression(cursor);
  cursor.expect(']');
  return { low, high };
}

/** What follows `#` or `##`, where a select or a call would belong to what comes next. */
export function delayValue(cursor: Cursor): Expression {
  if (!cursor.is('(')) return primary(cursor, INNER);
  cursor.next();
  const [value] = cursor.list(loosely);
  cursor.expect(')');
  return value;
}

const INNER: Inner = { expression, parenthesised, attributes, operand };
