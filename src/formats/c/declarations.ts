// Declarations of variables, constants, types and functions, within a function or outside any.
import { type Job, run } from '../jobs.js';
import { quote } from '../source.js';
import { constantOf } from './execute.js';
import { ASSIGNMENT, CHOICE, expression, integerType } from './expression.js';
import { isMacro } from './macros.js';
import type { Parser } from './parser.js';
import { declaratorOf, skipAttributes, specifiersOf } from './specifiers.js';
import { FUNCTION, type Local, type Node } from './syntax.js';
import { isName } from './tokens.js';
import { type Declared, INT, unsigned, wrapped } from './types.js';

export function constantExpression(parser: Parser): bigint {
  return constantOf(run(expression(parser, CHOICE)), parser.source);
}

/** As in gcc, the type is unsigned unless a value is negative. */
function enumerators(parser: Parser): Declared {
  let [value, type] = [-1n, unsigned(32)];
  do {
    const { at } = parser;
    if (parser.peek() === '}') break;
    if (!isName(parser.peek())) throw parser.expected('a name');
    const name = parser.next();
    value = parser.accept('=') ? constantExpression(parser) : value + 1n;
    if (value !== wrapped(value, INT)) throw parser.refuse(`${quote(name)} does not fit in an \`int\``, at);
    if (value < 0n) type = INT;
    parser.declare(name, { kind: 'constant', value, type: INT }, at);
  } while (parser.accept(','));
  parser.take('}');
  return type;
}

/** Declares its names, and gives the assignments of their first values. Outside a function the last `;` may lack. */
export function* declaration(parser: Parser, isLocal: boolean): Job<Node> {
  const start = parser.at;
  const { type: base, qualifiers } = specifiersOf(parser, enumerators);
  const isConst = qualifiers.has('const') || qualifiers.has('constexpr');
  const statements: Node[] = [];
  let needsEnd = isLocal;
  for (let more = parser.peek() !== ';'; more; more = parser.accept(',')) {
    const { name, at, type } = declaratorOf(parser, base);
    if (!name) throw parser.expected('a name, as in `uint8_t a, b;`');
    const isFunction = parser.skip('(', ')');
    skipAttributes(parser);
    if (qualifiers.has('typedef')) {
      parser.declare(name, { kind: 'type', type: isFunction ? 'a function' : type }, at);
    } else if (isFunction) {
      // A call takes its types from the definition. A name with `_` first is the compiler's own.
      if (parser.isType(name) || (isMacro(name) && name[0] !== '_')) parser.declare(name, FUNCTION, at);
    } else if (isLocal && !qualifiers.has('static') && !qualifiers.has('extern')) {
      const local: Local = { kind: 'local', name, type: integerType(parser, type, at), isConst };
      parser.declare(name, local, at);
      if (parser.accept('='))
        statements.push({
          kind: 'assign',
          at,
          local,
          operator: '',
          value: yield expression(parser, ASSIGNMENT),
        });
    } else if (isConst && !qualifiers.has('volatile') && typeof type !== 'string' && parser.accept('=')) {
      parser.declare(name, { kind: 'constant', value: wrapped(constantExpression(parser), type), type }, at);
      needsEnd = true;
    } else if (isLocal) {
      throw parser.refuse(`${quote(name)} outlives a call, and so needs memory, which is not read`, at);
    } else if (parser.peek() === '=') {
      throw parser.refuse(
        'a declaration outside a function has no values, unless it is a `const` integer',
        start,
      );
    } else {
      parser.declare(name, { kind: 'global', type }, at);
    }
  }
  if (needsEnd || parser.peek()) parser.take(';', '`,` or `;`');
  return { kind: 'block', at: start, statements };
}
