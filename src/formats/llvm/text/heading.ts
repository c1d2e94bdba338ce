// The heading of a definition or a declaration.
import type { Attributes, Heading, Operand } from '../syntax.js';
import { merge, readAttributes, readMetadata, unknownAttribute } from './attributes.js';
import { keyOf } from './lexer.js';
import type { Scanner } from './scanner.js';

/** A list in round brackets that may end with `...`. Alive2 puts attributes before a type. */
export function readParameters(
  scanner: Scanner,
  rest: (parameter: Operand) => Operand,
): Pick<Heading, 'parameters' | 'isVariadic'> {
  let isVariadic = false;
  const parameters: Operand[] = [];
  scanner.list('(', () => {
    if (scanner.skip('...')) isVariadic = true;
    if (isVariadic && scanner.is(')')) return;
    const before = readAttributes(scanner, {}, true);
    const parameter = rest({ at: scanner.start, type: scanner.valueType() });
    merge(parameter, before);
    if (/^[a-z]/.test(scanner.token)) throw unknownAttribute(scanner);
    parameters.push(parameter);
  });
  return { parameters, isVariadic };
}

/** From after its `define` or `declare`. `nameOf` gives each parameter its name. */
export function readHeading(scanner: Scanner, nameOf: (written: string | undefined) => string): Heading {
  while (scanner.token[0] === '!') readMetadata(scanner);
  const attributes = readAttributes<Attributes>(scanner, {});
  const type = scanner.type();
  const at = scanner.start;
  if (scanner.token[0] !== '@') throw scanner.expected("the function's name, with its `@`");
  scanner.next();
  const { parameters, isVariadic } = readParameters(scanner, (parameter) => {
    readAttributes(scanner, parameter, true);
    return Object.assign(parameter, {
      name: nameOf(scanner.token[0] === '%' ? keyOf(scanner.next()) : undefined),
    });
  });
  const { marks, ranges } = readAttributes(scanner, attributes);
  return { at, type, parameters, isVariadic, marks, ranges };
}
