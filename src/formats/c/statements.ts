// A function's head and its statements.
import { type Job, run } from '../jobs.js';
import { type Excerpt, quote, UnknownError } from '../source.js';
import { constantExpression, declaration } from './declarations.js';
import { COMMA, expression, integerType } from './expression.js';
import { NotRead, Parser } from './parser.js';
import { declaratorOf, skipAttributes, specifiersOf } from './specifiers.js';
import type { Case, Definition, FunctionCode, Local, Node } from './syntax.js';
import { isName, STATEMENT_WORDS } from './tokens.js';
import { VOID } from './types.js';

/** The labels of the innermost `switch`. Within an `if` it may be left, but not entered. */
type Within = Case[] | 'if' | undefined;

const nothing = (at: number): Node => ({ kind: 'block', at, statements: [] });

/** The caller has opened its scope, which for a function's body has the parameters. */
function* block(parser: Parser, within: Within): Job<Node> {
  const { at } = parser;
  const statements: Node[] = [];
  parser.take('{');
  while (!parser.accept('}')) {
    if (!parser.peek()) throw parser.error('this `{` is never closed; add a `}`', at);
    statements.push(yield statement(parser, within));
  }
  parser.closeScope();
  return { kind: 'block', at, statements };
}

function* inBrackets(parser: Parser): Job<Node> {
  parser.take('(');
  const node = yield expression(parser, COMMA);
  parser.take(')', 'an operator or `)`');
  return node;
}

/** Its labels are statements of their own, in a block with it. */
function* statement(parser: Parser, within: Within): Job<Node> {
  parser.nest(1);
  const statements: Node[] = [];
  for (skipAttributes(parser); ; skipAttributes(parser)) {
    const [word, at] = [parser.peek(), parser.at];
    const isCase = word === 'case' || word === 'default';
    if (!isCase && !(isName(word) && parser.peek(1) === ':')) break;
    if (isCase && within === 'if') throw parser.refuse(`a \`${word}\` within an \`if\` is not read`);
    if (isCase && !within) throw parser.error(`this \`${word}\` is in no \`switch\``);
    parser.next();
    if (isCase) {
      const label: Case = {
        kind: 'case',
        at,
        value: word === 'case' ? constantExpression(parser) : undefined,
      };
      if (parser.peek() === '...') throw parser.refuse('a range of cases is not read');
      (within as Case[]).push(label);
      statements.push(label);
    }
    parser.take(':');
  }
  const node =
    parser.peek() === '}' && statements.length > 0 ? nothing(parser.at) : yield unlabelled(parser, within);
  parser.nest(-1);
  return statements.length > 0 ? { kind: 'block', at: node.at, statements: [...statements, node] } : node;
}

function* unlabelled(parser: Parser, within: Within): Job<Node> {
  const [word, at] = [parser.peek(), parser.at];
  if (/^(?:for|while|do|continue)$/.test(word)) throw parser.refuse(`a loop (\`${word}\`) is not read`);
  if (/^(?:goto|asm|__asm|__asm__)$/.test(word)) throw parser.refuse(`${quote(word)} is not read`);
  if (word === '{') {
    parser.openScope();
    return yield block(parser, within);
  }
  if (parser.accept('if')) {
    const condition = yield inBrackets(parser);
    const then = yield statement(parser, within && 'if');
    const otherwise = parser.accept('else') ? yield statement(parser, within && 'if') : nothing(at);
    return { kind: 'if', at, condition, then, otherwise };
  }
  if (parser.accept('switch')) {
    const cases: Case[] = [];
    return {
      kind: 'switch',
      at,
      control: yield inBrackets(parser),
      body: yield statement(parser, cases),
      cases,
    };
  }
  const isUnknownType =
    isName(word) &&
    !STATEMENT_WORDS.has(word) &&
    !parser.names.has(word) &&
    (isName(parser.peek(1)) || parser.peek(1) === '*');
  if (parser.isType(word) || isUnknownType) return yield declaration(parser, true);
  let node: Node;
  if (parser.accept('break')) {
    if (!within) throw parser.error('this `break` is in no `switch`', at);
    node = { kind: 'break', at };
  } else if (parser.accept('return')) {
    node = { kind: 'return', at, value: parser.peek() === ';' ? undefined : yield expression(parser, COMMA) };
  } else {
    node = word === ';' ? nothing(at) : yield expression(parser, COMMA);
  }
  parser.take(';', 'an operator or `;`');
  return node;
}

function parametersOf(parser: Parser): Local[] {
  const parameters: Local[] = [];
  parser.take('(');
  if (parser.peek(1) === ')') parser.accept('void');
  for (let more = parser.peek() !== ')'; more; more = parser.accept(',')) {
    if (parser.peek() === '...') throw parser.refuse('a variable number of parameters is not read');
    const { type: base, qualifiers } = specifiersOf(parser);
    const { name: own, at, type } = declaratorOf(parser, base);
    const name = own || `parameter ${parameters.length + 1}`;
    const local: Local = {
      kind: 'local',
      name,
      type: integerType(parser, type, at),
      isConst: qualifiers.has('const'),
    };
    parser.declare(name, local, at);
    parameters.push(local);
  }
  parser.take(')', '`,` or `)`');
  // Binary Ninja prints `__pure` here.
  while (parser.accept('noexcept') || parser.accept('__pure'));
  skipAttributes(parser);
  return parameters;
}

export function parseFunction(code: FunctionCode): Definition {
  try {
    const parser = new Parser(code);
    const { name, at, type: declared } = declaratorOf(parser, specifiersOf(parser).type);
    const type = declared === VOID ? undefined : integerType(parser, declared, at);
    parser.openScope();
    const parameters = parametersOf(parser);
    return { name, source: parser.source, at, type, parameters, body: run(block(parser, undefined)) };
  } catch (error) {
    throw error instanceof NotRead ? new UnknownError(error.message, error.excerpt as Excerpt) : error;
  }
}
