// The names that statements declare, as far as rewriting has to know them. Scopes within a unit are not kept apart.
import type { Span } from './statements.js';
import { after, find, inside, nameOf, split, type Token } from './tokens.js';

export interface Declarations {
  /** The tokens at which names are declared. */
  readonly tokens: Set<Token>;
  /** The names that are declared outside tasks and functions, which a package offers, and which hide an import. */
  readonly offered: Set<string>;
  /** Parameters, enumerators and functions. */
  readonly constants: Set<string>;
  /** Arrays and their types: the number of unpacked dimensions, and whether the rows are seen to be numbered down to 0. */
  readonly arrays: Map<string, { readonly dimensions: number; readonly isDescending: boolean }>;
  /** Members of structs, and whether all the ranges of every one by that name end or start at 0. */
  readonly members: Map<string, boolean>;
}

interface Declared {
  readonly token: Token;
  readonly name: string;
  readonly dimensions: number;
  readonly type: readonly Token[];
}

/** The name at the end of `tokens`, before any dimensions. */
function lastName(tokens: readonly Token[]): { at: number; dimensions: number } {
  const last = { at: -1, dimensions: 0 };
  for (let at = 0; at < tokens.length && tokens[at].text !== '='; at = after(tokens, at)) {
    if (tokens[at].text === '[') last.dimensions++;
    else Object.assign(last, { at, dimensions: 0 });
  }
  return last;
}

/** A declaration is a type and then names, and no other statement has a name right after a word or a bracket. */
function declaredIn(tokens: readonly Token[]): Declared[] {
  const items = split(tokens, ',');
  const type = items[0].slice(0, Math.max(0, lastName(items[0]).at));
  if (!/[\w\]}]$/.test(type.at(-1)?.text ?? '') || /^(?:assign|return|defparam|import)$/.test(type[0].text))
    return [];
  if (find(type, 0, (text) => /^(?:.+=|@|#)$/.test(text)) < type.length) return [];
  return items.flatMap((item) => {
    const { at, dimensions } = lastName(item);
    const name = nameOf(item[at]);
    return name === undefined ? [] : { token: item[at], name, dimensions, type };
  });
}

function isZeroBased(type: readonly Token[]): boolean {
  const isZero = (bound: readonly Token[]): boolean => bound.length === 1 && bound[0].text === '0';
  return type.every(({ text }, at) => text !== '[' || split(inside(type, at), ':').some(isZero));
}

/** `outer` are those of other units that are in scope. */
export function declarationsOf(spans: readonly Span[], outer: readonly Declarations[]): Declarations {
  const found: Declarations = {
    tokens: new Set(),
    offered: new Set(),
    constants: new Set(outer.flatMap(({ constants }) => [...constants])),
    arrays: new Map(outer.flatMap(({ arrays }) => [...arrays])),
    members: new Map(outer.flatMap(({ members }) => [...members])),
  };
  function addConstant(token: Token | undefined): void {
    const name = nameOf(token);
    if (!token || name === undefined) return;
    found.constants.add(name);
    found.offered.add(name);
    found.tokens.add(token);
  }
  function addBodies(tokens: readonly Token[]): void {
    tokens.forEach(({ text }, at) => {
      if (!/^(?:enum|struct|union)$/.test(text)) return;
      const body = inside(
        tokens,
        find(tokens, at, (each) => each === '{'),
      );
      if (text === 'enum') for (const item of split(body, ',')) addConstant(item[0]);
      else
        for (const { name, type } of split(body, ';').flatMap(declaredIn))
          found.members.set(name, isZeroBased(type) && found.members.get(name) !== false);
    });
  }

  for (const { tokens, context } of spans.filter(({ kind }) => kind === 'statement')) {
    const keyword = tokens[0].text;
    addBodies(tokens);
    if (keyword === 'module' || keyword === 'interface') {
      const hash = find(tokens, 0, (text) => text === '#');
      for (const item of split(inside(tokens, hash + 1), ',')) addConstant(item[lastName(item).at]);
      const ports = tokens.at(-2)?.text === ')' ? inside(tokens, lastName(tokens.slice(0, -1)).at) : [];
      for (const item of split(ports, ',')) found.offered.add(nameOf(item[lastName(item).at]) ?? '');
    } else if (keyword === 'function' || keyword === 'task') {
      addConstant(tokens[find(tokens, 0, (text) => text === '(' || text === ';') - 1]);
    } else {
      for (const { token, name, dimensions, type } of declaredIn(tokens.slice(0, -1))) {
        const all = dimensions + (found.arrays.get(nameOf(type.at(-1)) ?? '')?.dimensions ?? 0);
        const { dimensions: others = 0, isDescending = true } = found.arrays.get(name) ?? {};
        const endsAtZero =
          type
            .slice(-3)
            .map(({ text }) => text)
            .join('') === ':0]';
        if (keyword === 'parameter' || keyword === 'localparam') found.constants.add(name);
        else if (all > 0)
          found.arrays.set(name, {
            dimensions: Math.max(all, others),
            isDescending: isDescending && endsAtZero,
          });
        if (!context.process) found.offered.add(name);
        found.tokens.add(token);
      }
    }
  }
  return found;
}
