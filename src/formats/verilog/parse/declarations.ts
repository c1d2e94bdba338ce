// What a module, a package or a block may declare (IEEE 1800, A.2).
import { type Cursor, NONE, unmodelled } from './cursor.js';
import { attributes, delayValue, expression } from './expressions.js';
import { NET_TYPES, RESERVED, STRENGTH, words } from './keywords.js';
import { argument, property } from './properties.js';
import { skipGroup, skipStatement } from './skip.js';
import type {
  Attributes,
  Declaration,
  Declarator,
  Direction,
  Import,
  Node,
  Parameters,
  Template,
  Unmodelled,
  Variables,
} from './syntax.js';
import { dataType, declarator, dimensions, isBare, isTyped, typeOrImplicit } from './types.js';

const QUALIFIERS = words('var const static automatic rand');
const DIRECTIONS = words('input output inout ref');
const UNTYPED = words('untyped sequence property event');

/** Whether the token is one of `keywords`. One that is not reserved is a name if nothing could be declared after it. */
function isKeyword(cursor: Cursor, keywords: ReadonlySet<string>): boolean {
  if (!keywords.has(cursor.word)) return false;
  if (RESERVED.has(cursor.word)) return true;
  const { kind, text } = cursor.peek(cursor.pastBrackets(1));
  return kind === 'name' || kind === 'escaped' || text === '#' || text === '(' || text === '$unit';
}

export function direction(cursor: Cursor): Direction | undefined {
  if (isKeyword(cursor, DIRECTIONS)) return cursor.next().text as Direction;
  if (!cursor.is('const') || !cursor.is('ref', 1) || cursor.peek(2).kind === 'symbol') return undefined;
  cursor.next();
  cursor.next();
  return 'const ref';
}

export function skipStrength(cursor: Cursor): Unmodelled | undefined {
  const at = cursor.token;
  const isStrength = (distance: number): boolean => STRENGTH.test(cursor.peek(distance).text);
  if (!cursor.is('(') || !isStrength(1) || !(cursor.is(')', 2) || isStrength(3))) return undefined;
  skipGroup(cursor);
  return unmodelled('a strength', at);
}

export function skipDelay(cursor: Cursor): Node<'ignoredDelay'> | undefined {
  const at = cursor.token;
  if (!cursor.accept('#')) return undefined;
  delayValue(cursor);
  return { kind: 'ignoredDelay', at };
}

const VECTORING = words('vectored scalared');

/** Gets the strength and the delay of a net. */
type Aside = (node: Unmodelled | Node<'ignoredDelay'>) => void;

/** A declaration of variables, nets or ports, up to its first name. */
export function variablesHead(
  cursor: Cursor,
  marks: Attributes,
  aside?: Aside,
): Omit<Variables, 'declarators'> {
  const at = cursor.token;
  const way = direction(cursor);
  let qualifiers: readonly string[] = NONE;
  let net: string | undefined;
  for (;;) {
    if (isKeyword(cursor, QUALIFIERS) && !qualifiers.includes(cursor.word))
      qualifiers = [...qualifiers, cursor.next().text];
    else if (!net && isKeyword(cursor, NET_TYPES)) net = cursor.next().text;
    else break;
  }
  const strength = net && aside && skipStrength(cursor);
  if (strength) aside(strength);
  if (net && isKeyword(cursor, VECTORING)) cursor.next();
  // Yosys also takes the sign first, as in `input signed wire a`.
  const sign =
    (cursor.is('signed') || cursor.is('unsigned')) && /^(?:wire|reg|logic)$/.test(cursor.peek().text);
  const signing = sign ? (cursor.next().text as 'signed' | 'unsigned') : undefined;
  if (signing && cursor.is('wire')) net = cursor.next().text;
  let type = typeOrImplicit(cursor);
  if (signing && type.kind === 'builtIn') type = { ...type, signing };
  const delay = aside && skipDelay(cursor);
  if (delay) aside(delay);
  return { kind: 'variables', at, direction: way, net, qualifiers, attributes: marks, type };
}

export function withDeclarators(
  head: Omit<Variables, 'declarators'>,
  declarators: readonly Declarator[],
): Variables {
  const { kind, at, direction, net, qualifiers, attributes, type } = head;
  return { kind, at, direction, net, qualifiers, attributes, type, declarators };
}

export function startsVariables(cursor: Cursor): boolean {
  return (
    isKeyword(cursor, DIRECTIONS) ||
    isKeyword(cursor, QUALIFIERS) ||
    isKeyword(cursor, NET_TYPES) ||
    isTyped(cursor)
  );
}

function variables(cursor: Cursor, marks: Attributes, aside?: Aside): Variables {
  const node = withDeclarators(variablesHead(cursor, marks, aside), cursor.list(declarator));
  cursor.expect(';');
  return node;
}

function typeDeclarator(cursor: Cursor): Declarator {
  const head = { at: cursor.token, name: cursor.newName(), dimensions: NONE };
  return cursor.accept('=')
    ? { ...head, value: { kind: 'type', at: cursor.token, type: dataType(cursor) } }
    : head;
}

/** After its keyword, if it has one. It takes the comma before whatever follows it in a header. */
export function parameters(cursor: Cursor, isLocal: boolean): { node: Parameters; hasComma: boolean } {
  const at = cursor.token;
  const isType = cursor.word === 'type' && cursor.isName(1) && cursor.accept('type');
  const type = isType ? 'type' : typeOrImplicit(cursor);
  const declarators: Declarator[] = [];
  let hasComma;
  do declarators.push(isType ? typeDeclarator(cursor) : declarator(cursor));
  while ((hasComma = cursor.accept(',')) && isBare(cursor));
  return { node: { kind: 'parameters', at, isLocal, type, declarators }, hasComma };
}

export function imports(cursor: Cursor): Import[] {
  const kind = cursor.next().text as Import['kind'];
  const list = cursor.list((): Import => {
    const at = cursor.token;
    const from = kind === 'export' && cursor.accept('*') ? '*' : cursor.name();
    if (from !== '*' && from !== 'std') cursor.notes.refer(at, from, 'package');
    cursor.expect('::');
    return cursor.accept('*')
      ? { kind, at, package: from }
      : { kind, at, package: from, name: cursor.name() };
  });
  cursor.expect(';');
  // What it has is unmodelled wherever it is named.
  return list.filter((each) => each.package !== 'std');
}

function typedef(cursor: Cursor): Declaration | undefined {
  const at = cursor.next();
  const isClass = cursor.is('class') || cursor.is('interface');
  if (
    isClass
      ? cursor.peek().kind !== 'symbol'
      : cursor.is(';', /^(?:enum|struct|union)$/.test(cursor.word) ? 2 : 1)
  ) {
    const name = skipStatement(cursor);
    if (isClass && name) cursor.classes.add(name);
    return undefined;
  }
  const isImplicit = cursor.is('[') || cursor.is('signed') || cursor.is('unsigned');
  const type = isImplicit ? typeOrImplicit(cursor) : dataType(cursor);
  const named = { at: cursor.token, name: cursor.newName(), dimensions: dimensions(cursor) };
  cursor.expect(';');
  return { kind: 'typedef', at, type, declarator: named };
}

/** Takes the keyword of a formal that may be any expression, sequence, property or event. */
export function acceptUntyped(cursor: Cursor): boolean {
  return isKeyword(cursor, UNTYPED) && cursor.accept(cursor.word);
}

export function template(cursor: Cursor): Template {
  const at = cursor.next();
  const kind = at.text as Template['kind'];
  const name = cursor.newName();
  let local: Unmodelled | undefined;
  const isLocal = (): void => void (local ??= unmodelled(`a local variable of a ${kind}`, cursor.token));
  let formals: Template['formals'] = NONE;
  if (cursor.accept('(')) {
    let type: Template['formals'][number]['type'];
    if (!cursor.is(')'))
      formals = cursor.list(() => {
        attributes(cursor);
        if (cursor.is('local') && cursor.peek().kind === 'name') {
          isLocal();
          cursor.next();
          direction(cursor);
        }
        // A type holds for the formals after it (16.8.1).
        if (acceptUntyped(cursor)) type = undefined;
        else if (!isBare(cursor)) type = typeOrImplicit(cursor);
        const formal = { name: cursor.newName(), ...(type && { type }) };
        if (dimensions(cursor).length > 0) local ??= unmodelled(`an array as an argument of a ${kind}`, at);
        return cursor.accept('=') ? { ...formal, value: argument(cursor) } : formal;
      });
    cursor.expect(')');
  }
  cursor.expect(kind === 'let' ? '=' : ';');
  while (kind !== 'let' && startsLocal(cursor)) {
    isLocal();
    variables(cursor, NONE);
  }
  const body = kind === 'let' ? expression(cursor) : property(cursor);
  if (kind === 'let') cursor.expect(';');
  else {
    cursor.accept(';');
    cursor.expect(`end${kind}`);
    cursor.endLabel(name);
  }
  return { kind, at, name, formals, body: local ?? body };
}

/** `a within b` also starts with two names, but no `;`, `,`, `=` or `[` follows them. */
function startsLocal(cursor: Cursor): boolean {
  if (cursor.is('var')) return true;
  if (!isTyped(cursor) || cursor.is("'", 1)) return false;
  if (!cursor.isName()) return true;
  let distance = 1;
  while (cursor.is('::', distance) || cursor.is('.', distance)) distance += 2;
  const name = cursor.pastBrackets(distance);
  return !PROPERTY_WORD.test(cursor.token.text) && !PROPERTY_WORD.test(cursor.peek(name).text);
}

const PROPERTY_WORD =
  /^(?:(?:s_)?(?:until(?:_with)?|nexttime|always|eventually)|implies|iff|intersect|within|throughout|inside|dist|end(?:sequence|property))$/;

/** Reads a declaration, if one starts here. */
export function declaration(
  cursor: Cursor,
  marks: Attributes,
  aside?: Aside,
): readonly (Declaration | Unmodelled)[] | undefined {
  const { token: at, word } = cursor;
  switch (word) {
    case 'parameter':
    case 'localparam':
    case 'specparam': {
      cursor.next();
      const { node, hasComma } = parameters(cursor, word !== 'parameter');
      if (hasComma) throw cursor.expected('a name');
      cursor.expect(';');
      return [{ ...node, at }];
    }
    case 'typedef': {
      const node = typedef(cursor);
      return node ? [node] : NONE;
    }
    case 'import':
    case 'export':
      if (cursor.peek().kind !== 'string') return imports(cursor);
      if (word === 'import')
        return [unmodelled('a function that is imported from C', at, skipStatement(cursor))];
      // Only C could call what is exported, and that is unmodelled.
      skipStatement(cursor);
      return NONE;
    case 'nettype': {
      cursor.next();
      dataType(cursor);
      const name = cursor.name();
      skipStatement(cursor);
      return [unmodelled('a `nettype`', at, name)];
    }
    case 'let':
    case 'sequence':
    case 'property':
      return [template(cursor)];
    default:
      return startsVariables(cursor) ? [variables(cursor, marks, aside)] : undefined;
  }
}
