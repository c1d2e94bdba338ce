// From a file's definitions to terms. Each rule stands behind an alias that is filled in later, so
// definitions may come in any order and be mutually recursive. Each use of a cell with new
// arguments gets a scope of its own.
import { DenseMap } from '../../basics/dense-map.js';
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { TermTable } from '../../words/terms/term-table.js';
import { ANY, COMMON } from '../../words/terms/widths.js';
import { type Job as AnyJob, run } from '../jobs.js';
import { attempt, InputError, located, OperandError, quote, type Source } from '../source.js';
import { didYouMean } from '../suggest.js';
import { Binders } from './binders.js';
import { asWidth, BUILT_INS, builtInConstant, CONSTANT_NAMES } from './built-ins.js';
import type { Code, Instruction } from './code.js';
import { asksIfNegative, checkArity, execute, executeOnBits, pop } from './machine.js';
import type { Block, Cell, Definition, Input, Rule } from './statements.js';
import { asBool, asWord, type Value, word } from './values.js';

/** A definition within one scope. */
interface Binding {
  readonly definition: Definition;
  readonly scope: Scope;
  value: Value | undefined;
  error?: InputError;
  /** A `let` whose code is running, so that a use of it now closes a cycle. */
  running: boolean;
  /** Aliases for the two cases of a rule that has a basis. */
  cases?: { readonly basis: number; readonly step: number };
}

interface Scope {
  readonly block: Block;
  readonly bindings: Map<string, Binding>;
  readonly parameters: ReadonlyMap<string, Value>;
}

type Job = AnyJob<Value>;

type Serves = 'basis' | 'step' | 'both';

function checkPosition({ kind, name, value: index }: Instruction, serves: Serves): void {
  if (serves === 'basis' && (kind === 'bit' || index > 1n))
    throw new OperandError(`a basis reads position 1; write \`${name}[1]\``);
  if (serves !== 'basis' && kind !== 'bit')
    throw new OperandError(`a step reads \`${name}[i]\` or \`${name}[i-k]\`, not a fixed position`);
}

export class Elaborator {
  table = new TermTable(true);
  /** The binding behind each alias. */
  readonly aliases = new DenseMap<number, Binding>();
  /** The offset of the operator that made each term that may read an alias. */
  readonly origins: number[] = [];
  asksIfNegative = false;
  readonly #file: Scope;
  readonly #instances = new Map<string, Scope>();
  readonly #unfilled: Binding[] = [];
  #cellWork = 0;

  constructor(
    private readonly source: Source,
    block: Block,
  ) {
    this.#file = { block, bindings: new Map(), parameters: new Map() };
  }

  /** The value of one of the file's own definitions. */
  define({ name, at }: Definition): Value {
    try {
      return this.#thenFillRules(this.#valueOf(this.#lookUp(this.#file, name)));
    } catch (error) {
      throw located(error, this.source, at);
    }
  }

  /** The errors in a cell's members, found by giving it inputs for arguments, as no claim may use it. */
  check(cell: Cell): InputError[] {
    const scope = this.#instance(
      cell,
      cell.parameters.map((name) => word(this.table.named('input', name))),
    );
    return [...cell.members.keys()].flatMap((name) => {
      const outcome = attempt(() => this.#thenFillRules(this.#valueOf(this.#lookUp(scope, name))));
      return outcome instanceof InputError ? [outcome] : [];
    });
  }

  claim(code: Code): number {
    const value = this.#thenFillRules(this.#evaluate(code, this.#file));
    try {
      return asBool(value, 'a claim');
    } catch (error) {
      throw located(error, this.source, code.at(code.length - 1).at);
    }
  }

  /** Runs `work` on a table that goes on from the file's, and then drops its terms. It must make no instance of a cell. */
  aside<Answer>(work: () => Answer): Answer {
    const { table, origins } = this;
    const [terms, places] = [table.terms.length, origins.length];
    this.table = new TermTable(true, table);
    try {
      return work();
    } finally {
      this.table = table;
      table.terms.length = terms;
      origins.length = places;
    }
  }

  /** That of one of the file's own definitions, once it is defined. */
  valueNamed(name: string): Value | undefined {
    return this.#file.bindings.get(name)?.value;
  }

  #thenFillRules(job: Job): Value {
    try {
      return run(job);
    } finally {
      for (let rule = this.#unfilled.pop(); rule; rule = this.#unfilled.pop()) this.#fill(rule);
    }
  }

  #bind(scope: Scope, name: string): Binding | undefined {
    let binding = scope.bindings.get(name);
    const definition = scope.block.get(name);
    if (!binding && definition)
      scope.bindings.set(name, (binding = { definition, scope, value: undefined, running: false }));
    return binding;
  }

  #lookUp(scope: Scope, name: string): Binding {
    const binding = this.#bind(scope, name) ?? this.#bind(this.#file, name);
    if (binding) return binding;
    const known = function* (file: Scope): Generator<string> {
      for (const names of [scope.parameters.keys(), scope.block.keys(), file.block.keys(), CONSTANT_NAMES])
        yield* names;
    };
    throw new OperandError(
      `${quote(name)} is not defined${didYouMean(name, known(this.#file), `declare it with \`input ${name}\``)}`,
    );
  }

  #alias(binding: Binding): number {
    const alias = this.table.named('alias', binding.definition.name, ANY, binding.definition.at);
    this.aliases.set(alias, binding);
    return alias;
  }

  /** The value, if no code has to run for it. */
  #atHand(binding: Binding): Value | undefined {
    const { definition } = binding;
    const error = binding.error ?? definition.error;
    if (error) throw error;
    if (binding.value || definition.kind !== 'rule') return binding.value;
    if (definition.basis) binding.cases = { basis: this.#alias(binding), step: this.#alias(binding) };
    this.#unfilled.push(binding);
    return (binding.value = word(this.#alias(binding)));
  }

  *#valueOf(binding: Binding): Job {
    const { definition } = binding;
    const value = this.#atHand(binding);
    if (value || definition.kind === 'rule') return value as Value;
    switch (definition.kind) {
      case 'input':
        return yield this.#input(binding, definition);
      case 'size':
        return (binding.value = { sort: 'width', term: this.table.constant(0n, definition.name) });
      case 'cell':
        throw new OperandError(`${quote(definition.name)} is a cell; write \`${definition.name}(…).member\``);
      case 'let':
        if (binding.running) return (binding.value = word(this.#alias(binding)));
        return yield this.#runLet(binding, definition.code as Code);
    }
  }

  *#input(binding: Binding, { name, width }: Input): Job {
    if (!width) return (binding.value = word(this.table.input(name, COMMON)));
    if (binding.running)
      throw new OperandError(`the width of ${quote(name)} depends on ${quote(name)} itself`);
    binding.running = true;
    try {
      return (binding.value = word(
        this.table.input(name, asWidth(this.table, yield this.#evaluate(width, this.#file))),
      ));
    } catch (error) {
      throw located(error, this.source, width.at(0).at);
    } finally {
      binding.running = false;
    }
  }

  *#runLet(binding: Binding, code: Code): Job {
    binding.running = true;
    try {
      const value = yield this.#evaluate(code, binding.scope);
      if (!binding.value) return (binding.value = value);
      if (value.sort !== 'word')
        throw this.source.error(
          `${quote(binding.definition.name)} is defined in terms of itself`,
          binding.definition.at,
        );
      this.table.terms[binding.value.term].a = value.term;
      return binding.value;
    } catch (error) {
      if (error instanceof InputError) binding.error = error;
      throw error;
    }
  }

  /** A rule's error stays on its binding, and spoils whatever reaches its alias. */
  #fill(binding: Binding): void {
    const { definition, scope, cases, value } = binding;
    const { name, at, step, basis } = definition as Rule;
    const { table } = this;
    try {
      if (!step) throw this.source.error(`${quote(name)} has no step; add \`${name}[i] = …\``, at);
      let { term } = run(this.#evaluate(step, scope, cases ? 'step' : 'both'));
      if (cases && basis) {
        table.terms[cases.step].a = term;
        table.terms[cases.basis].a = run(this.#evaluate(basis, scope, 'basis')).term;
        term = table.make('mux', table.make('first'), cases.basis, cases.step);
      }
      if (value) table.terms[value.term].a = term;
    } catch (thrown) {
      const error = located(thrown, this.source, at);
      if (!(error instanceof InputError)) throw error;
      binding.error = error;
    }
  }

  /** `serves` says at which positions a bit rule's code is used, and is absent for a word expression. */
  *#evaluate(code: Code, scope: Scope, serves?: Serves): Job {
    const stack: Value[] = [];
    let binders: Binders | undefined;
    for (let i = 0; i < code.length; i++) {
      const instruction = code.at(i);
      try {
        if (scope !== this.#file && ++this.#cellWork > LIMITS.cellTerms.most)
          throw new OperandError(pastLimit('cellTerms'));
        this.asksIfNegative ||= !serves && asksIfNegative(this.table, stack, instruction);
        if (!serves && instruction.kind === 'bind') binders ??= new Binders(this.source, this.table);
        const value =
          binders?.execute(stack, instruction) ??
          (serves ? executeOnBits : execute)(this.table, stack, instruction);
        if (value) stack.push(value);
        else {
          if (serves) checkPosition(instruction, serves);
          const isCall = instruction.kind === 'call';
          const known = isCall ? undefined : this.#known(scope, instruction.name);
          const binding = known
            ? undefined
            : isCall
              ? this.#member(instruction, stack)
              : this.#lookUp(scope, instruction.name);
          const whole =
            known ?? this.#atHand(binding as Binding) ?? (yield this.#valueOf(binding as Binding));
          stack.push(serves ? this.#readBit(instruction, whole, binding, serves) : whole);
        }
        while (!this.aliases.isEmpty && this.origins.length < this.table.terms.length)
          this.origins.push(instruction.at);
      } catch (error) {
        throw located(error, this.source, instruction.at);
      }
    }
    return pop(stack);
  }

  #known(scope: Scope, name: string): Value | undefined {
    return scope.parameters.get(name) ?? builtInConstant(this.table, name);
  }

  #readBit(
    { kind, name, value: index }: Instruction,
    value: Value,
    binding: Binding | undefined,
    serves: Serves,
  ): Value {
    const whole = value.sort === 'word' ? value.term : asWord(value, `${name}[…]`);
    const lag = kind === 'bit' ? index : 1n - index;
    if (lag > 0n)
      return word(
        this.table.delay(
          whole,
          lag,
          binding?.definition.kind === 'rule' && binding.definition.below === true,
        ),
      );
    // A basis reads bases and a step reads steps, so neither makes a cycle with the other.
    return word(serves !== 'both' && binding?.cases ? binding.cases[serves] : whole);
  }

  #member(call: Instruction, stack: Value[]): Binding {
    const { name, member, count } = call;
    const cell = this.#file.block.get(name);
    if (cell?.kind !== 'cell') {
      if (BUILT_INS.has(name)) throw new OperandError(`${quote(name)} is built in, and has no members`);
      const cells = [...this.#file.block.values()]
        .filter(({ kind }) => kind === 'cell')
        .map((known) => known.name);
      throw new OperandError(
        `there is no function or cell ${quote(name)}${didYouMean(name, [...cells, ...BUILT_INS.keys()], 'define it with `cell`')}`,
      );
    }
    if (cell.error) throw cell.error;
    checkArity(call, cell.parameters.length);
    const members = (): string => [...cell.members.keys()].slice(0, 10).map(quote).join(', ');
    if (!member)
      throw new OperandError(
        `say which member of the cell you mean, as in \`${name}(…).member\`; it has ${members()}`,
      );
    const operands = stack.splice(stack.length - count).map((operand) => word(asWord(operand, name)));
    const binding = this.#bind(this.#instance(cell, operands), member.name);
    if (binding) return binding;
    const advice = didYouMean(member.name, cell.members.keys(), `it has ${members()}`);
    throw this.source.error(
      `the cell ${quote(name)} has no member ${quote(member.name)}${advice}`,
      member.at,
    );
  }

  #instance(cell: Cell, operands: readonly Value[]): Scope {
    const key = `${cell.name} ${operands.map(({ term }) => term).join()}`;
    let scope = this.#instances.get(key);
    if (!scope) {
      scope = {
        block: cell.members,
        bindings: new Map(),
        parameters: new Map(cell.parameters.map((name, i) => [name, operands[i]])),
      };
      this.#instances.set(key, scope);
    }
    return scope;
  }
}
