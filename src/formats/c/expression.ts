// C's expressions, parsed by precedence. Lines, functions and `#if` all use this one grammar.
import { type Job, run } from '../jobs.js';
import { located, quote } from '../source.js';
import { characterLiteral, integerLiteral, namedLiteral } from './literals.js';
import { PART } from './macros.js';
import type { Parser } from './parser.js';
import { declaratorOf, specifiersOf } from './specifiers.js';
import type { Node } from './syntax.js';
import { isName, STATEMENT_WORDS } from './tokens.js';
import { type CType, type Declared, guessType, INT, unsigned, VOID } from './types.js';

const LEVELS = [
  ',',
  '= += -= *= /= %= &= |= ^= <<= >>=',
  '?',
  ...['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'],
];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index] as const)),
);
export const [COMMA, ASSIGNMENT, CHOICE, UNARY] = [0, 1, 2, LEVELS.length];

const NO_MEMORY = 'memory is not read; give what is loaded a name of its own';

/** Takes the operators that bind at least as tightly as `least`. In a line a comma only separates. */
export function* expression(parser: Parser, least: number): Job<Node> {
  parser.nest(1);
  let left = yield operand(parser);
  for (let level; (level = PRECEDENCE.get(parser.peek()) ?? -1) >= Math.max(least, +parser.isLine);) {
    const { at } = parser;
    const operator = parser.next();
    if (level === ASSIGNMENT) {
      const target = targetOf(parser, left, operator, at);
      left = { ...target, operator: operator.slice(0, -1), value: yield expression(parser, ASSIGNMENT) };
    } else if (level === CHOICE) {
      const then = yield expression(parser, COMMA);
      parser.take(':', 'an operator or `:`');
      left = { kind: 'choice', at, condition: left, then, otherwise: yield expression(parser, CHOICE) };
    } else {
      left = { kind: 'binary', at, operator, left, right: yield expression(parser, level + 1) };
    }
  }
  parser.nest(-1);
  return left;
}

/** An expression that takes all of the tokens. */
export function wholeExpression(parser: Parser): Node {
  const node = run(expression(parser, ASSIGNMENT));
  if (parser.peek()) throw parser.expected('an operator or the end of the line');
  return node;
}

/** The assignment that `++` or `--` makes. Any other has its own operator and value. */
function targetOf(parser: Parser, node: Node, token: string, at: number): Node & { kind: 'assign' } {
  if (parser.isLine) {
    const advice = token === '=' ? '; to compare, write `==`' : '';
    throw parser.error(`${quote(token)} changes a variable, which a claim may not do${advice}`, at);
  }
  const isPart = node.kind === 'call' && PART.test(node.name) && node.operands.length === 1;
  const whole = isPart ? node.operands[0] : node;
  if (whole.kind === 'call') throw parser.refuse(`a change to ${quote(whole.name)} is not read`, at);
  if (whole.kind !== 'local' || whole.local.isConst)
    throw parser.error(`${quote(token)} needs a variable that is not \`const\``, at);
  const value: Node = { kind: 'constant', at, value: 1n, type: INT };
  const part = isPart ? node.name : undefined;
  return { kind: 'assign', at, local: whole.local, part, operator: token[0], value };
}

export function integerType(parser: Parser, type: Declared, at: number): CType {
  if (typeof type !== 'string') return type;
  throw parser.refuse(`this type is that of ${type}, and only integers are read`, at);
}

/** Reads `(type)`, if that is what comes next. In `(uint8(x) + 1)` it is not. */
function typeInBrackets(parser: Parser): Declared | undefined {
  const isCall = parser.peek(2) === '(' && parser.peek(3) !== '*';
  if (parser.peek() !== '(' || !parser.isType(parser.peek(1)) || isCall) return undefined;
  parser.next();
  const { name, at, type } = declaratorOf(parser, specifiersOf(parser).type);
  if (name) throw parser.error(`expected \`)\`, but found ${quote(name)}`, at);
  parser.take(')');
  return type;
}

function* operand(parser: Parser): Job<Node> {
  const [token, at] = [parser.peek(), parser.at];
  const cast = typeInBrackets(parser);
  if (cast) {
    const type = cast === VOID && !parser.isLine ? undefined : integerType(parser, cast, at + 1);
    return { kind: 'cast', at, type, operand: yield expression(parser, UNARY) };
  }
  if (token === '*' || token === '&') throw parser.refuse(memory(parser, 'a pointer'));
  if (/^(?:[-+~!]|\+\+|--)$/.test(token)) {
    parser.next();
    const inner = yield expression(parser, UNARY);
    return token[1]
      ? targetOf(parser, inner, token, at)
      : { kind: 'unary', at, operator: token, operand: inner };
  }
  if (parser.accept('sizeof')) {
    const type = typeInBrackets(parser);
    if (!type) return { kind: 'sizeof', at, operand: yield expression(parser, UNARY) };
    const value = BigInt(Math.ceil(integerType(parser, type, at).bits / 8));
    return { kind: 'constant', at, value, type: unsigned(64) };
  }
  let node: Node;
  if (parser.accept('(')) {
    if (parser.peek() === '{') throw parser.refuse('a statement within an expression is not read');
    node = yield expression(parser, COMMA);
    parser.take(')', 'an operator or `)`');
  } else if (isName(token) && (parser.isLine || !STATEMENT_WORDS.has(token))) {
    node = parser.peek(1) === '(' ? yield call(parser) : named(parser);
  } else {
    node = literal(parser);
  }
  for (let next; ; parser.next()) {
    next = parser.peek();
    if (next === '++' || next === '--') node = { ...targetOf(parser, node, next, parser.at), givesOld: true };
    else if (next[0] === '.' && PART.test(next))
      node = { kind: 'call', at: parser.at, name: next, operands: [node] };
    else if (next === '[') throw parser.refuse(memory(parser, 'an array'));
    else if (next === '->' || /^\.(?!\.)/.test(next)) throw parser.refuse(memory(parser, 'a member'));
    else return node;
  }
}

const memory = (parser: Parser, what: string): string =>
  parser.isLine ? NO_MEMORY : `${what} needs memory, which is not read`;

function literal(parser: Parser): Node {
  const [token, at] = [parser.peek(), parser.at];
  if (/^(?:\.\d|\d+e\d*f?$)/i.test(token) || (/^\d/.test(token) && /^\.(?!\.)/.test(parser.peek(1))))
    throw parser.refuse('this is a floating-point number, and only integers are read');
  if (/^"./.test(token) && !parser.isLine) throw parser.refuse(memory(parser, 'a string'));
  if (!/^(?:\p{N}|L?'.)/u.test(token)) throw parser.expected('an operand');
  parser.next();
  try {
    return { kind: 'constant', at, ...(token.endsWith("'") ? characterLiteral : integerLiteral)(token) };
  } catch (error) {
    throw located(error, parser.source, at);
  }
}

function* call(parser: Parser): Job<Node> {
  const [name, at] = [parser.peek(), parser.at];
  const meaning = parser.names.get(name);
  if (meaning?.kind === 'local' || (meaning?.kind === 'global' && typeof meaning.type === 'string'))
    throw parser.refuse(memory(parser, `a call through ${quote(name)}`));
  const type = parser.isType(name) && integerType(parser, specifiersOf(parser).type, at);
  if (!type) parser.next();
  parser.take('(');
  const operands: Node[] = [];
  if (type || parser.peek() !== ')') {
    do operands.push(yield expression(parser, ASSIGNMENT));
    while (!type && parser.accept(','));
  }
  parser.take(')', 'an operator or `)`');
  if (type) return { kind: 'cast', at, type, operand: operands[0] };
  return { kind: 'call', at, name, operands, isOwn: meaning?.kind === 'function' };
}

/** How Ghidra and IDA name what lies at a fixed address. */
const ADDRESSED = /^_?(?:DAT|PTR|byte|[dq]?word|off|unk)_|^[a-z]+Ram[\da-f]+$/;

function named(parser: Parser): Node {
  const { at } = parser;
  const name = parser.next();
  const meaning = parser.names.get(name);
  const known = meaning ? meaning.kind === 'constant' && meaning : namedLiteral(name);
  if (known) return { ...known, kind: 'constant', at };
  if (meaning?.kind === 'local') return { kind: 'local', at, local: meaning };
  if (parser.isType(name))
    throw parser.error(
      `${quote(name)} is a type; for a cast, put it in brackets, and for a variable, declare it`,
      at,
    );
  const type = meaning?.type ?? guessType(name);
  if (!parser.isLine) {
    if (!meaning && !ADDRESSED.test(name) && type !== 'a pointer')
      throw parser.error(`${quote(name)} is not declared`, at);
    throw parser.refuse(memory(parser, `the global ${quote(name)}`), at);
  }
  if (typeof type !== 'string') return { kind: 'input', at, name, type };
  throw parser.error(`${quote(name)} is ${type}; declare it as an integer, as in \`uint64_t ${name};\``, at);
}
