// SMT-LIB sorts and terms, to values.
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { boundVariable, quantified, type Quantifier } from '../../words/terms/quantifiers.js';
import { checkSize, TermTable } from '../../words/terms/term-table.js';
import { NO_TERM } from '../../words/terms/terms.js';
import { BOOL, integer, type Width, widthOfSum } from '../../words/terms/widths.js';
import { type Job, run } from '../jobs.js';
import { located, OperandError, quote, type Source } from '../source.js';
import { didYouMean } from '../suggest.js';
import { ClosedTerms } from './closed.js';
import { wordOfInteger } from './conversions.js';
import { applyOperator, isOperator } from './operators.js';
import { isNumeral, isReserved, isSymbol, type SExpression } from './s-expression.js';
import type { Locals, Macro, Scope, SortDefinition } from './scope.js';
import { applyIndexed, asWidth, isIndexed } from './slices.js';
import { beyondAmong, bool, describeSort, outside, sameSort, type Value } from './values.js';

/** Constants of theories that lie outside the fragment. */
const FOREIGN_CONSTANT = /^(?:R(?:NE|NA|TP|TN|TZ)|round[A-Z]\w+|re\.\w+)$/;
const BINDER = /^(?:forall|exists|match|lambda)$/;

const noLocals = (): Locals => ({ names: new Map(), horizon: Infinity });

export class TermReader {
  readonly table = new TermTable();
  readonly #closed = new ClosedTerms(this.table.terms);
  #expanded = 0;

  /** `declared` hears of each `(_ BitVec …)` in the sorts of a declaration or a definition. */
  constructor(
    private readonly source: Source,
    private readonly scope: Scope,
    private readonly declared: (sort: Value) => void,
  ) {}

  /** `(_ name index)`: a bit-vector of the width that the index gives. */
  *#ofWidth(
    { items: [, name, index, more], at }: SExpression,
    locals: Locals,
    term: (width: Width) => number,
  ): Job<Value> {
    if (more) throw this.source.error(`${quote(name.text)} takes one index, which is the width`, more.at);
    const isInteger =
      index && (index.kind === 'list' || isNumeral(index) || this.scope.symbol(index.text, locals));
    const value = isInteger ? yield this.#term(index, locals) : undefined;
    const beyond = value && beyondAmong([value]);
    if (beyond) return beyond;
    try {
      const width = asWidth(value?.sum ?? integer(0n));
      return { sort: 'BitVec', width, term: term(width) };
    } catch (error) {
      throw located(error, this.source, index?.at ?? at);
    }
  }

  sort(sort: SExpression, sorts?: ReadonlyMap<string, Value>): Value {
    return run(this.#sort(sort, { ...noLocals(), ...(sorts && { sorts }) }, this.declared));
  }

  sortDefinition(parameters: readonly SExpression[], body: SExpression): SortDefinition {
    const standIns = new Map(
      this.scope.bound(parameters).map((name) => [name, outside(this.table, 'a parameter', body.at)]),
    );
    const sort = this.sort(body, standIns);
    const position = [...standIns.values()].indexOf(sort);
    return { arity: standIns.size, sort: position < 0 ? sort : position };
  }

  *#sort(sort: SExpression, locals: Locals, declared?: (sort: Value) => void): Job<Value> {
    const [head = sort, ...rest] = sort.items;
    const { text } = head;
    const foreign = (name: string): Value => outside(this.table, `the sort ${quote(name)}`, sort.at);
    if (isReserved(head, '_') && rest.length > 0) {
      if (!isSymbol(rest[0], 'BitVec')) return foreign(rest[0].text);
      const value = yield this.#ofWidth(sort, locals, () => this.table.truth(false));
      declared?.(value);
      return value;
    }
    if (head !== sort && head.kind === 'list') return foreign(head.items[1]?.text ?? '()');
    if (head.kind !== 'symbol' || (head !== sort && rest.length === 0))
      throw this.source.error('expected a sort, such as `Bool` or `(_ BitVec 8)`', sort.at);
    const operands: Value[] = [];
    for (const item of rest) operands.push(yield this.#sort(item, locals, declared));
    const known: SortDefinition | undefined =
      this.scope.sort(text, locals) ??
      (text === 'Bool' || text === 'Int'
        ? { arity: 0, sort: { sort: text, term: this.table.truth(false) } }
        : undefined);
    if (!known) return foreign(text);
    if (known.arity !== rest.length)
      throw this.source.error(
        `the sort ${quote(text)} takes ${known.arity} arguments, but has ${rest.length}`,
        sort.at,
      );
    return typeof known.sort === 'number' ? operands[known.sort] : known.sort;
  }

  /** `value`, checked against a declared sort. */
  ofSort(value: Value, sort: Value, at: number): Value {
    if (value.sort === 'outside' || sameSort(value, sort)) return value;
    // A numeral may be a Real.
    if (sort.sort === 'outside') return value.sum ? value : sort;
    throw this.source.error(
      `expected a term of the sort ${describeSort(sort)}, but this is ${describeSort(value)}`,
      at,
    );
  }

  term(expression: SExpression): Value {
    return run(this.#term(expression, noLocals()));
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
      if (isReserved(head, '_')) return yield this.#indexed(expression, locals);
      if (isReserved(head, 'let')) return yield this.#let(expression, locals);
      if (isReserved(head, '!')) return this.#annotated(items, yield this.#term(items[1], locals), locals);
      if (isReserved(head, 'as')) return yield this.#qualified(expression, items[1], locals);
      if (!head.quoted && BINDER.test(head.text) && !this.scope.takesReservedWord(head.text, locals))
        return head.text === 'exists' || head.text === 'forall'
          ? yield this.#quantified(head.text, expression, locals)
          : outside(this.table, quote(head.text), head.at);
      const macro = this.scope.symbol(head.text, locals);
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

  /** `term` is what the `(as name sort)` stands in, with the name alone in its place. */
  *#qualified({ items, at }: SExpression, term: SExpression, locals: Locals): Job<Value> {
    if (items.length !== 3) throw this.source.error('expected `(as name sort)`', at);
    const sort = yield this.#sort(items[2], locals);
    return sort.sort === 'outside' ? sort : this.ofSort(yield this.#term(term, locals), sort, items[1].at);
  }

  *#applyIndexed(call: SExpression, locals: Locals): Job<Value> {
    const [head, ...rest] = call.items;
    if (isReserved(head.items[0], 'as'))
      return yield this.#qualified(head, { ...call, items: [head.items[1], ...rest] }, locals);
    const name = head.items[1]?.text ?? '()';
    if (!isReserved(head.items[0], '_') || !isIndexed(name)) return outside(this.table, quote(name), head.at);
    const values: Value[] = [];
    for (const item of [...head.items.slice(2), ...rest]) values.push(yield this.#term(item, locals));
    return applyIndexed(this.table, name, values.slice(0, -rest.length), values.slice(-rest.length), head.at);
  }

  #number(digits: string): bigint {
    if (digits.length > LIMITS.constantBits.most + 2) throw new OperandError(pastLimit('constantBits'));
    return checkSize(BigInt(digits));
  }

  #numeral(digits: string): Value {
    return { sort: 'Int', term: this.table.truth(false), sum: integer(this.#number(digits)) };
  }

  #constant(digits: string, width: Width): Value {
    return { sort: 'BitVec', width, term: this.table.constant(this.#number(digits), width) };
  }

  #atom(atom: SExpression, locals: Locals): Value {
    const { kind, text, at } = atom;
    if (kind === 'symbol') {
      const value = this.scope.symbol(text, locals);
      if (value && 'sort' in value) return value;
      if (value) throw this.source.error(`${quote(text)} is a function, and needs operands`, at);
      if (text === 'true' || text === 'false')
        return { sort: 'Bool', term: this.table.truth(text === 'true') };
      if (this.scope.lenient || FOREIGN_CONSTANT.test(text)) return outside(this.table, quote(text), at);
      throw this.source.error(
        `${quote(text)} is not declared${didYouMean(text, this.scope.symbols.keys(), 'declare it with `declare-const`')}`,
        at,
      );
    }
    if (/^#b[01]+$/.test(text)) return this.#constant(`0${text.slice(1)}`, text.length - 2);
    if (/^#x[\da-fA-F]+$/.test(text)) return this.#constant(`0${text.slice(1)}`, 4 * (text.length - 2));
    if (isNumeral(atom)) return this.#numeral(text);
    if (/^(?:"|\d+\.\d+$)/.test(text)) return outside(this.table, `the literal ${quote(text)}`, at);
    throw this.source.error(`expected a term, but found ${quote(text)}`, at);
  }

  *#indexed(expression: SExpression, locals: Locals): Job<Value> {
    const {
      items: [, { text }],
      at,
    } = expression;
    const digits = text.slice(2);
    const value = !text.startsWith('bv')
      ? undefined
      : /^\d+$/.test(digits)
        ? this.#numeral(digits)
        : this.scope.symbol(digits, locals);
    if (!value || !('sort' in value) || value.sort !== 'Int') return outside(this.table, quote(text), at);
    return yield this.#ofWidth(expression, locals, (width) => wordOfInteger(this.table, value, width, at));
  }

  /** All the terms are read before any of the names is bound. */
  *#let({ items }: SExpression, locals: Locals): Job<Value> {
    const bindings = items[1].items;
    if (
      items.length !== 3 ||
      bindings.length === 0 ||
      bindings.some((binding) => binding.items.length !== 2)
    ) {
      throw this.source.error('expected `(let ((name term) …) term)`', items[0].at);
    }
    const values: Value[] = [];
    for (const binding of bindings) values.push(yield this.#term(binding.items[1], locals));
    const names = this.scope.bound(bindings.map((binding) => binding.items[0]));
    return yield this.#within(names, values, items[2], locals);
  }

  *#within(
    names: readonly string[],
    values: readonly Value[],
    body: SExpression,
    locals: Locals,
  ): Job<Value> {
    names.forEach((name, i) =>
      (locals.names.get(name) ?? locals.names.set(name, []).get(name))?.push(values[i]),
    );
    const value = yield this.#term(body, locals);
    for (const name of names) locals.names.get(name)?.pop();
    return value;
  }

  /** Unlike a `let` it may bind a name twice, and the last hides the first. */
  *#quantified(quantifier: Quantifier, { items }: SExpression, locals: Locals): Job<Value> {
    const { table } = this;
    const [{ at }, { items: bindings }, body] = items;
    if (items.length !== 3 || bindings.length === 0 || bindings.some((each) => each.items.length !== 2))
      throw this.source.error(`expected \`(${quantifier} ((name sort) …) term)\``, at);
    const names = bindings.flatMap((binding) => this.scope.bound([binding.items[0]]));
    const variables: Value[] = [];
    for (const {
      items: [name, written],
    } of bindings) {
      const sort = yield this.#sort(written, locals);
      if (sort.sort === 'outside') return sort;
      if (sort.sort === 'Int')
        return outside(table, `${quote(quantifier)} over the sort \`Int\``, written.at);
      variables.push({ ...sort, term: boundVariable(table, sort.width ?? BOOL, name.at) });
    }
    const value = this.ofSort(yield this.#within(names, variables, body, locals), bool(NO_TERM), body.at);
    if (value.sort === 'outside') return value;
    // No Int is bound and no sort is empty, so the body's bounds hold wherever the whole does.
    return {
      ...value,
      term: quantified(
        table,
        quantifier,
        variables.map(({ term }) => term),
        value.term,
        at,
      ),
    };
  }

  #annotated(items: readonly SExpression[], value: Value, { horizon, isCall }: Locals): Value {
    for (let i = 2; i < items.length; i++) {
      const { kind, text, at } = items[i];
      if (kind !== 'keyword' && items[i - 1].kind !== 'keyword')
        throw this.source.error('expected an attribute, such as `:named name`', at);
      if (kind !== 'keyword' || text !== ':named' || isCall) continue;
      // A term that reads a parameter or a bound variable has no one value.
      const open =
        horizon !== Infinity
          ? 'in the body of a function'
          : this.#closed.has(value.spelt?.word ?? value.term)
            ? undefined
            : 'on a term that reads a bound variable';
      this.scope.defineSymbol(
        items[i + 1] ?? items[i],
        open ? outside(this.table, `\`:named\` ${open}`, at) : value,
      );
    }
    return value;
  }

  *#expand(macro: Macro, { items }: SExpression, given: readonly Value[]): Job<Value> {
    const { parameters, expansions } = macro;
    if (given.length !== parameters.length) {
      throw this.source.error(
        `${quote(items[0].text)} takes ${parameters.length} operands, but has ${given.length}`,
        items[0].at,
      );
    }
    const operands = given.map((operand, i) => this.ofSort(operand, parameters[i].sort, items[i + 1].at));
    const key = JSON.stringify(
      operands.map(({ term, sum }) =>
        !sum ? term : sum.counts.length > 0 ? [widthOfSum(sum)] : `${sum.offset}`,
      ),
    );
    let value = expansions.get(key);
    if (!value) {
      const before = this.table.terms.length;
      const counted = this.#expanded;
      if (++this.#expanded > LIMITS.cellTerms.most)
        throw this.source.error(pastLimit('cellTerms'), items[0].at);
      value = yield this.#body(macro, operands, true);
      this.#expanded = Math.max(this.#expanded, counted + this.table.terms.length - before);
      expansions.set(key, value);
    }
    return value;
  }

  *#body({ parameters, result, body, at }: Macro, operands: readonly Value[], isCall: boolean): Job<Value> {
    const names = new Map(parameters.map(({ name }, i) => [name, [operands[i]]]));
    return this.ofSort(yield this.#term(body, { names, horizon: at, isCall }), result, body.at);
  }

  /** Reads a macro's body once, with inputs for its parameters, to find its errors. */
  check(macro: Macro): void {
    const standIns = macro.parameters.map(({ name, sort: own }) =>
      own.sort === 'Int'
        ? outside(this.table, 'a parameter', macro.at)
        : own.sort === 'outside'
          ? own
          : { ...own, term: this.table.named('input', name, own.width ?? BOOL) },
    );
    run(this.#body(macro, standIns, false));
  }
}
