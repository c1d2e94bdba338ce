// Yosys reads `p::name`, and no `import`. So an imported name is written out in full. Where the user
// declares the same name again, that is a syntax error and no silent choice.
import { find, nameOf, split, type Token } from './tokens.js';

/** For each imported name, its package. */
export type Imports = ReadonlyMap<string, Token>;

/** `outer` is what the file has imported so far, and `namesIn` gives all that a package declares. */
export function withoutImports(
  tokens: readonly Token[],
  outer: Imports,
  namesIn: (name: string) => Iterable<string>,
): { tokens: Token[]; imports: Imports } {
  const imports = new Map(outer);
  const result: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.text === 'import' && tokens[at + 2]?.text === '::') {
      const end = find(tokens, at, (text) => text === ';');
      for (const [from, , item] of split(tokens.slice(at + 1, end), ',').filter(({ length }) => length === 3))
        for (const name of item.text === '*' ? namesIn(nameOf(from) ?? '') : [nameOf(item) ?? ''])
          imports.set(name, from);
      at = end;
      continue;
    }
    const from = /^(?:\.|::)$/.test(tokens[at - 1]?.text) ? undefined : imports.get(nameOf(token) ?? '');
    if (from)
      result.push(
        { ...token, text: from.text },
        { ...token, text: '::', spaced: from.text.startsWith('\\') },
        { ...token, spaced: false },
      );
    else result.push(token);
  }
  return { tokens: result, imports };
}
