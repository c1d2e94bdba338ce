// Yosys has no `import`, and lets no package use another. So it gets no packages: what one declares
// stands at the level of the file, with the package's name joined to its own.
import { find, nameOf, split, type Token } from './tokens.js';

/** It may stand in a name, as `::` may not. */
const JOINT = '$$';

/** For each name that is visible without its package, that package. */
export type Imports = ReadonlyMap<string, string>;

export function withPackageNames(text: string): string {
  return text.replaceAll(JOINT, '::');
}

/** The items of a package. Its parameters can never be overridden. */
export function packageBody(tokens: readonly Token[]): Token[] {
  const start = find(tokens, 0, (text) => text === ';') + 1;
  const body = tokens.slice(
    start,
    find(tokens, start, (text) => text === 'endpackage'),
  );
  return body.map((token) => (token.text === 'parameter' ? { ...token, text: 'localparam' } : token));
}

function joined(at: Token, from: string, name: string): Token {
  const text = from + JOINT + name;
  return { ...at, text: /^[A-Za-z_][\w$]*$/.test(text) ? text : `\\${text} ` };
}

/** `namesIn` gives all that a package declares, and `isOwn` says which names hide an import. */
export function withoutPackages(
  tokens: readonly Token[],
  outer: Imports,
  namesIn: (name: string) => Iterable<string>,
  isOwn: (name: string) => boolean,
): { tokens: Token[]; imports: Imports } {
  const imports = new Map(outer);
  const result: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const [token, name] = [tokens[at], nameOf(tokens[at])];
    const [from, item] = [imports.get(name ?? ''), nameOf(tokens[at + 2])];
    if (name === 'import' && tokens[at + 2]?.text === '::') {
      const end = find(tokens, at, (text) => text === ';');
      for (const [source = '', , one] of split(tokens.slice(at + 1, end), ',').map((part) =>
        part.map(nameOf),
      ))
        for (const each of one === undefined ? namesIn(source) : [one]) imports.set(each, source);
      at = end;
    } else if (name !== undefined && tokens[at + 1]?.text === '::' && item !== undefined) {
      result.push(joined(token, name, item));
      at += 2;
    } else if (name !== undefined && from !== undefined && tokens[at - 1]?.text !== '.' && !isOwn(name)) {
      result.push(joined(token, from, name));
    } else {
      result.push(token);
    }
  }
  return { tokens: result, imports };
}
