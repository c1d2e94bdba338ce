// SMT-LIB sorts and terms, to values.
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { checkSize, TermTable } from '../../words/terms/term-table.js';
import { sumWord } from '../../words/terms/width-conditions.js';
import { BOOL, integer, type Width, widthOfSum } from '../../words/terms/widths.js';
import { type Job, run } from '../jobs.js';
import { located, OperandError, quote, type Source } from '../source.js';
import { didYouMean } from '../suggest.js';
import { applyOperator, isOperator } from './operators.js';
import { isNumeral, isSymbol, type SExpression } from './s-expression.js';
import { applyIndexed, asWidth, isIndexed } from './slices.js';
import { describeSort, outside, sameSort, type Value } from './values.js';

/** A `define-fun` with parameters. */
export interface Macro {
  readonly parameters: readonly { readonly name: string; readonly sort: Value }[];
  readonly body: SExpression;
  readonly at: number;
  readonly expansions: Map<string, Value>;
}

interface Locals {
  /** Each name's bindings, innermost last. */
  readonly names: Map<string, Value[]>;
  /** Symbols defined from this offset on are out of sight, so a macro sees neither itself nor later ones. */
  readonly horizon: number;
}

/** Constants of theories that lie outside the fragment. */
const FOREIGN_CONSTANT = /^(?:R(?:NE|NA|TP|TN|TZ)|round[A-Z]\w+|re\.\w+)$/;

export class TermReader {
  readonly table = new TermTable();
  readonly symbols = new Map<string, { readonly meaning: Value | Macro; readonly at: number }>();
  /** A sort is kept as a value of that sort. */
  readonly sorts = new Map<string, Value>();
  /** Set after a command whose declarations were not read, so that no name can be called undefined. */
  lenient = false;
  #expanded = 0;

  constructor(
    private readonly source: Source,
    private readonly define: (name: SExpression, value: Value) => void,
  ) {}

  /** A bit-vector of the width that `index` gives. */
  #ofWidth(index: SExpression | undefined, at: number, term: (width: Width) => number): Value {
    const isInteger = index && (index.kind === 'list' || isNumeral(index) || this.symbols.has(index.text));
    const value = isInteger ? this.term(index) : undefined;
    if (value?.sort === 'outside') return value;
    try {
      const width = asWidth(value?.sum ?? integer(0n));
      return { sort: 'BitVec', width, term: term(width) };
    } catch (error) {
      throw located(error, this.source, index?.at ?? at);
    }
  }

  sort(sort: SExpression): Value {
    const { kind, text, items, at } = sort;
    if (kind === 'symbol' && (text === 'Bool' || text === 'Int'))
      return { sort: text, term: this.table.truth(false) };
    if (isSymbol(items[0], '_') && isSymbol(items[1], 'BitVec'))
      return this.#ofWidth(items[2], at, () => this.table.truth(false));
    const name = (isSymbol(items[0], '_') ? items[1] : items[0])?.text ?? text;
    return this.sorts.get(text) ?? outside(this.table, `the sort ${quote(name)}`, at);
  }

  /** `value`, checked against a declared sort. */
  ofSort(value: Value, sort: Value, at: number): Value {
    if (value.sort === 'outside' || sort.sort === 'outside' || sameSort(value, sort)) return value;
    throw this.source.error(
      `expected a term of the sort ${describeSort(sort)}, but this is ${describeSort(value)}`,
      at,
    );
  }

  term(expression: SExpression): Value {
    return run(this.#term(expression, { names: new Map(), horizon: Infinity }));
  }

  *#term(expression: SExpression, locals: Locals): Job<Value> {
    const { kind, items, at } = expression;
    const [head] = items;
    try {
      if (kind !== 'list') return this.#atom(expression, locals);
      if (items.length < 2)
        throw new OperandError('a function needs operands; write a constant without brackets');
      if (head.kind === 'list') return yield this.#applyIndexed(expression, locals);
      if (head.kind !== 'symbol')
        throw new OperandError(`expected the name of a function, but found ${quote(head.text)}`);
      if (head.text === '_') return this.#indexed(expression);
      if (head.text === 'let') return yield this.#let(expression, locals);
      if (head.text === '!' || head.text === 'as')
        return this.#annotated(items, yield this.#term(items[1], locals));
      const macro = this.#symbol(head.text, locals);
      if (macro && 'sort' in macro) {
        if (macro.sort === 'outside') return macro;
        throw new OperandError(`${quote(head.text)} is a constant, and takes no operands`);
      }
      if (!macro && !isOperator(head.text)) return outside(this.table, quote(head.text), head.at);
      const operands: Value[] = [];
      for (let i = 1; i < items.length; i++)
        operands.push(
          items[i].kind === 'list' ? yield this.#term(items[i], locals) : this.#atom(items[i], locals),
        );
      return macro
        ? yield this.#expand(macro, expression, operands)
        : applyOperator(this.table, head.text, operands, head.at);
    } catch (error) {
      throw located(error, this.source, head?.at ?? at);
    }
  }

  *#applyIndexed({ items: [head, ...rest] }: SExpression, locals: Locals): Job<Value> {
    const name = head.items[1]?.text ?? '()';
    if (!isSymbol(head.items[0], '_') || !isIndexed(name)) return outside(this.table, quote(name), head.at);
    const values: Value[] = [];
    for (const item of [...head.items.slice(2), ...rest]) values.push(yield this.#term(item, locals));
    return applyIndexed(this.table, name, values.slice(0, -rest.length), values.slice(-rest.length), head.at);
  }

  #symbol(name: string, { horizon }: Locals): Value | Macro | undefined {
    const symbol = this.symbols.get(name);
    return symbol && symbol.at < horizon ? symbol.meaning : undefined;
  }

  #number(digits: string): bigint {
    if (digits.length > LIMITS.constantBits.most + 2) throw new OperandError(pastLimit('constantBits'));
    return checkSize(BigInt(digits));
  }

  #constant(digits: string, width: Width): Value {
    return { sort: 'BitVec', width, term: this.table.constant(this.#number(digits), width) };
  }

  #atom(atom: SExpression, locals: Locals): Value {
    const { kind, text, at } = atom;
    if (kind === 'symbol') {
      const value = locals.names.get(text)?.at(-1) ?? this.#symbol(text, locals);
      if (value && 'sort' in value) return value;
      if (value) throw this.source.error(`${quote(text)} is a function, and needs operands`, at);
      if (text === 'true' || text === 'false')
        return { sort: 'Bool', term: this.table.truth(text === 'true') };
      if (this.lenient || FOREIGN_CONSTANT.test(text)) return outside(this.table, quote(text), at);
      throw this.source.error(
        `${quote(text)} is not declared${didYouMean(text, this.symbols.keys(), 'declare it with `declare-const`')}`,
        at,
      );
    }
    if (/^#b[01]+$/.test(text)) return this.#constant(`0${text.slice(1)}`, text.length - 2);
    if (/^#x[\da-fA-F]+$/.test(text)) return this.#constant(`0${text.slice(1)}`, 4 * (text.length - 2));
    if (isNumeral(atom))
      return { sort: 'Int', term: this.table.truth(false), sum: integer(this.#number(text)) };
    if (/^(?:"|\d+\.\d+$)/.test(text)) return outside(this.table, `the literal ${quote(text)}`, at);
    throw this.source.error(`expected a term, but found ${quote(text)}`, at);
  }

  #indexed({ items: [, { text }, index], at }: SExpression): Value {
    const digits = text.slice(2);
    const named = this.symbols.get(digits)?.meaning;
    const sum = /^\d+$/.test(digits) ? integer(this.#number(digits)) : named && 'sum' in named && named.sum;
    if (!text.startsWith('bv') || !sum) return outside(this.table, quote(text), at);
    return this.#ofWidth(index, at, (width) => sumWord(this.table, sum, width, at));
  }

  /** All the terms are read before any of the names is bound. */
  *#let({ items }: SExpression, locals: Locals): Job<Value> {
    const bindings = items[1].items;
    if (
      items.length !== 3 ||
      bindings.length === 0 ||
      bindings.some((binding) => binding.items.length !== 2 || binding.items[0].kind !== 'symbol')
    ) {
      throw this.source.error('expected `(let ((name term) …) term)`', items[0].at);
    }
    const values: Value[] = [];
    for (const binding of bindings) values.push(yield this.#term(binding.items[1], locals));
    const names = bindings.map((binding) => binding.items[0].text);
    if (new Set(names).size < names.length)
      throw this.source.error('this `let` binds one name twice', items[0].at);
    names.forEach((name, i) =>
      (locals.names.get(name) ?? locals.names.set(name, []).get(name))?.push(values[i]),
    );
    const value = yield this.#term(items[2], locals);
    for (const name of names) locals.names.get(name)?.pop();
    return value;
  }

  #annotated(items: readonly SExpression[], value: Value): Value {
    const label = items.findIndex(({ kind, text }) => kind === 'keyword' && text === ':named');
    if (label >= 0 && label + 1 < items.length) this.define(items[label + 1], value);
    return value;
  }

  *#expand(macro: Macro, { items }: SExpression, operands: readonly Value[]): Job<Value> {
    const { parameters, expansions } = macro;
    if (operands.length !== parameters.length) {
      throw this.source.error(
        `${quote(items[0].text)} takes ${parameters.length} operands, but has ${operands.length}`,
        items[0].at,
      );
    }
    operands.forEach((operand, i) => this.ofSort(operand, parameters[i].sort, items[i + 1].at));
    const key = operands
      .map(({ term, sum }) => (sum?.counts.length ? `=${widthOfSum(sum)}` : `${term} ${sum?.offset}`))
      .join();
    let value = expansions.get(key);
    if (!value) {
      const before = this.table.terms.length;
      const counted = this.#expanded;
      if (++this.#expanded > LIMITS.cellTerms.most)
        throw this.source.error(pastLimit('cellTerms'), items[0].at);
      value = yield this.#body(macro, operands);
      this.#expanded = Math.max(this.#expanded, counted + this.table.terms.length - before);
      expansions.set(key, value);
    }
    return value;
  }

  #body({ parameters, body, at }: Macro, operands: readonly Value[]): Job<Value> {
    return this.#term(body, {
      names: new Map(parameters.map(({ name }, i) => [name, [operands[i]]])),
      horizon: at,
    });
  }

  /** Reads a macro's body once, with inputs for its parameters, to find its errors. */
  check(macro: Macro, sort: Value): void {
    const standIns = macro.parameters.map(({ name, sort: own }) =>
      own.sort === 'Int'
        ? outside(this.table, 'a parameter', macro.at)
        : own.sort === 'outside'
          ? own
          : { ...own, term: this.table.named('input', name, own.width ?? BOOL) },
    );
    this.ofSort(run(this.#body(macro, standIns)), sort, macro.body.at);
  }
}
