// What each name of a script stands for. Sorts and symbols have a name space each, and the script's own
// names hide the operators, as later versions of the standard have added some.
import { quote, type Source } from '../source.js';
import type { SExpression } from './s-expression.js';
import type { Value } from './values.js';

/** A `define-fun` with parameters. */
export interface Macro {
  readonly parameters: readonly { readonly name: string; readonly sort: Value }[];
  readonly result: Value;
  readonly body: SExpression;
  readonly at: number;
  readonly expansions: Map<string, Value>;
}

/** A sort is kept as a value of that sort. No sort in the fragment is made of others, so a definition gives a fixed sort or one of its arguments. */
export interface SortDefinition {
  readonly arity: number;
  /** A number is the position of an argument. */
  readonly sort: Value | number;
}

export interface Locals {
  /** Each name's bindings, innermost last. */
  readonly names: Map<string, Value[]>;
  /** The parameters of a `define-sort`. */
  readonly sorts?: ReadonlyMap<string, Value>;
  /** Names defined from this offset on are out of sight, so a macro sees neither itself nor later ones. */
  readonly horizon: number;
  /** Set in a macro's body when it is read again for a call. */
  readonly isCall?: boolean;
}

type Names<Meaning> = Map<string, { readonly name: SExpression; readonly meaning: Meaning }>;

function seen<Meaning>(names: Names<Meaning>, text: string, { horizon }: Locals): Meaning | undefined {
  const entry = names.get(text);
  return entry && entry.name.at < horizon ? entry.meaning : undefined;
}

const WITH_INTEGERS = /ALL|I(?:R?A|DL)/;

export class Scope {
  readonly symbols: Names<Value | Macro> = new Map();
  logic = 'ALL';
  /** Set after a command whose declarations were not read, so that no name can be called undefined. */
  lenient = false;
  readonly #sorts: Names<SortDefinition> = new Map();
  readonly #undo: (() => void)[] = [];

  constructor(private readonly source: Source) {}

  /** How many definitions are in force. */
  get size(): number {
    return this.#undo.length;
  }

  /** Forgets all but the first `size` definitions. */
  cut(size: number): void {
    while (this.size > size) this.#undo.pop()?.();
  }

  symbol(text: string, locals: Locals): Value | Macro | undefined {
    return locals.names.get(text)?.at(-1) ?? seen(this.symbols, text, locals);
  }

  /** A script that defines a function by such a word, without bars, is from before the word was reserved. */
  takesReservedWord(text: string, locals: Locals): boolean {
    const meaning = seen(this.symbols, text, locals);
    const isFunction = meaning !== undefined && (!('sort' in meaning) || meaning.sort === 'outside');
    return isFunction && !this.symbols.get(text)?.name.quoted;
  }

  sort(text: string, locals: Locals): SortDefinition | undefined {
    const sort = locals.sorts?.get(text);
    return sort ? { arity: 0, sort } : seen(this.#sorts, text, locals);
  }

  defineSymbol(name: SExpression, meaning: Value | Macro): undefined {
    return this.#define(this.symbols, name, meaning, name.text === 'true' || name.text === 'false');
  }

  defineSort(name: SExpression, meaning: SortDefinition): undefined {
    const isBuiltIn = name.text === 'Bool' || (name.text === 'Int' && WITH_INTEGERS.test(this.logic));
    return this.#define(this.#sorts, name, meaning, isBuiltIn);
  }

  #define<Meaning>(
    names: Names<Meaning>,
    name: SExpression,
    meaning: Meaning,
    isBuiltIn: boolean,
  ): undefined {
    const { kind, text, at } = name;
    if (kind !== 'symbol') throw this.source.error('expected a name', at);
    if (isBuiltIn || names.has(text))
      throw this.source.error(`${quote(text)} is defined already; choose another name`, at);
    names.set(text, { name, meaning });
    this.#undo.push(() => names.delete(text));
  }

  /** The names that one binder introduces. */
  bound(names: readonly SExpression[]): string[] {
    const texts = new Set<string>();
    for (const { kind, text, at } of names) {
      if (kind !== 'symbol') throw this.source.error('expected a name', at);
      if (texts.has(text)) throw this.source.error(`this binds the name ${quote(text)} twice`, at);
      texts.add(text);
    }
    return [...texts];
  }
}
