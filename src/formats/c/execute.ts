// Runs parsed C on terms. Both ways of a branch are taken and then merged, and a call is expanded where it stands.
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { evaluate } from '../../words/evaluation/evaluate.js';
import { anyOf, both, either, PREDICATES } from '../../words/terms/derived.js';
import { TermTable } from '../../words/terms/term-table.js';
import { BOOL } from '../../words/terms/widths.js';
import { type Job, run } from '../jobs.js';
import { checkCount, located, OperandError, quote, type Source } from '../source.js';
import { applyMacro, withPart } from './macros.js';
import {
  applyBinary,
  applyUnary,
  chosen,
  constant,
  converted,
  type Effects,
  NO_VALUE,
  truthOf,
  type Value,
  wordAs,
} from './operators.js';
import { merged, type State } from './state.js';
import type { Definition, Local, Node } from './syntax.js';
import { commonType, type CType, INT, promoted, unsigned, wrapped } from './types.js';

/** What the sides of a claim share. */
export class Inputs {
  readonly table = new TermTable(true);
  /** The widest type that any side has a value of. */
  greatest = 1;
  readonly #byName = new Map<string, Value>();

  get(name: string, type: CType): Value {
    const input = this.#byName.get(name) ?? {
      type,
      term: this.table.input(name, type.bits === 1 ? BOOL : type.bits),
    };
    this.#byName.set(name, input);
    this.greatest = Math.max(this.greatest, type.bits);
    return input;
  }
}

/** One call of a function, or the line that all calls start from. */
interface Frame {
  readonly source: Source;
  readonly definition?: Definition;
  /** The bool that says that the call is made. It is kept out of the values, so that equal calls are equal terms. */
  readonly guard: number;
  readonly returns: { readonly live: number; readonly value: Value | undefined }[];
  state: State;
  inSwitch?: Switch | undefined;
}

interface Switch {
  readonly entry: State;
  readonly breaks: State[];
  /** The bool that says that it goes to a label. */
  goesTo(value: bigint | undefined): number;
}

type Of<Kind> = Node & { readonly kind: Kind };

/** A copy of this many variables counts as one operation. */
const CELLS_PER_STEP = 8;

/** One side of a claim. */
export class Execution implements Effects {
  readonly table: TermTable;
  /** For each reason why the side may have no value, the bool that says that it is so. */
  readonly faults = new Map<string, number>();
  readonly #overflows: (() => number)[] = [];
  /** Each read and change of a variable in the statements that are under way. */
  readonly #accesses: { readonly local: Local; readonly changes: boolean }[] = [];
  #lastChange = -1;
  readonly #calling = new Set<string>();
  /** What a statement gives, and an expression whose value is not used. */
  readonly #nothing: Value;
  #frame: Frame;
  #steps = 0;

  constructor(
    private readonly inputs: Inputs,
    source: Source,
    private readonly definitionOf: (name: string) => Definition | undefined = () => undefined,
  ) {
    const live = (this.table = inputs.table).truth(true);
    this.#nothing = { type: INT, term: this.table.truth(false) };
    this.#frame = { source, guard: live, returns: [], state: { live, cells: new Map() } };
  }

  valueOf(node: Node): Value {
    return run(this.#run(node));
  }

  resultOf(definition: Definition, operands: readonly Value[]): Value {
    return run(this.#enter(definition, operands, true));
  }

  /** The bool that says that the side has no value. */
  faulty(): number {
    return anyOf(this.table, [...this.faults.values()]);
  }

  overflows(): number {
    return anyOf(
      this.table,
      this.#overflows.map((each) => each()),
    );
  }

  fault(condition: number, why = NO_VALUE): void {
    const { table, faults } = this;
    const { guard, state } = this.#frame;
    const here = both(table, guard, both(table, state.live, condition));
    if (table.valueOf(here) !== 0n) faults.set(why, either(table, faults.get(why) ?? here, here));
  }

  overflow(condition: () => number): void {
    const { guard, state } = this.#frame;
    this.#overflows.push(() => both(this.table, guard, both(this.table, state.live, condition())));
  }

  /** Only functions are counted, since the length of a line bounds its own work. */
  #spend(steps: number): void {
    if (this.#frame.definition && (this.#steps += steps) > LIMITS.cellTerms.most)
      throw new OperandError(pastLimit('cellTerms'));
  }

  *#run(node: Node, isUsed = true): Job<Value> {
    const { source } = this.#frame;
    try {
      this.#spend(1);
      const value = yield* this.#work(node, isUsed);
      if (value !== this.#nothing) this.inputs.greatest = Math.max(this.inputs.greatest, value.type.bits);
      return value;
    } catch (error) {
      throw located(error, source, node.at);
    }
  }

  *#work(node: Node, isUsed: boolean): Job<Value> {
    const { table } = this;
    const frame = this.#frame;
    // A term keeps a place in a line only. Terms with places are not shared.
    const at = frame.definition ? 0 : node.at;
    switch (node.kind) {
      case 'constant':
        return constant(table, node);
      case 'input':
        return this.inputs.get(node.name, node.type);
      case 'local':
        return this.#read(node.local);
      case 'unary':
        return applyUnary(this, node.operator, yield this.#run(node.operand));
      case 'cast':
        if (node.type) return converted(table, yield this.#run(node.operand), node.type);
        if (isUsed) throw new OperandError('a cast to `void` has no value');
        return yield this.#run(node.operand, false);
      case 'sizeof': {
        const [{ state }, accesses] = [frame, this.#accesses.length];
        frame.state = this.#copy(state, table.truth(false));
        const { type } = yield this.#run(node.operand);
        [frame.state, this.#accesses.length] = [state, accesses];
        return constant(table, { value: BigInt(Math.ceil(type.bits / 8)), type: unsigned(64) });
      }
      case 'binary': {
        const { operator, left, right } = node;
        if (operator === ',') return (yield this.#run(left, false), yield this.#run(right, isUsed));
        if (operator === '&&' || operator === '||') {
          const first = truthOf(table, yield this.#run(left));
          const [second] = yield* this.#branch(operator === '&&' ? first : table.not(first), [right], true);
          return {
            type: INT,
            term: (operator === '&&' ? both : either)(table, first, truthOf(table, second)),
          };
        }
        const [a, b] = yield* this.#inAnyOrder([left, right], node.at);
        return applyBinary(this, operator, a, b, at);
      }
      case 'choice':
      case 'if': {
        const holds = truthOf(table, yield this.#run(node.condition));
        const [a, b] = yield* this.#branch(holds, [node.then, node.otherwise], isUsed);
        if (!isUsed) break;
        const type = commonType(a.type, b.type);
        return chosen(table, holds, converted(table, a, type), converted(table, b, type));
      }
      case 'call':
        return yield* this.#call(node, isUsed, at);
      case 'assign':
        return yield* this.#assign(node);
      case 'block':
        for (const statement of node.statements) {
          const accesses = this.#accesses.length;
          yield this.#run(statement, false);
          this.#accesses.length = accesses;
        }
        break;
      case 'switch':
        yield* this.#switch(node);
        break;
      case 'case':
        this.#join(frame.inSwitch as Switch, node.value);
        break;
      case 'break':
        frame.inSwitch?.breaks.push(this.#leave());
        break;
      case 'return': {
        const type = frame.definition?.type;
        const value = node.value && (yield this.#run(node.value, type !== undefined));
        const { live } = this.#leave();
        if (table.valueOf(live) !== 0n)
          frame.returns.push({ live, value: value && type && converted(table, value, type) });
      }
    }
    return this.#nothing;
  }

  #copy({ live, cells }: State, condition: number): State {
    this.#spend(cells.size / CELLS_PER_STEP);
    return { live: both(this.table, live, condition), cells: new Map(cells) };
  }

  #merge(condition: number, one: State, other: State): void {
    const { terms } = this.table;
    const before = terms.length;
    this.#frame.state = merged(this.table, condition, one, other);
    this.#spend(terms.length - before + (one.cells.size + other.cells.size) / CELLS_PER_STEP);
  }

  /** Gives the state, and goes on with one that no call gets to. */
  #leave(): State {
    const { state } = this.#frame;
    this.#frame.state = { live: this.table.truth(false), cells: new Map() };
    return state;
  }

  /** Runs the first node where the bool holds, and the second, if there is one, where it does not. */
  *#branch(holds: number, nodes: readonly Node[], isUsed: boolean): Generator<Job<Value>, Value[], Value> {
    const frame = this.#frame;
    const { state } = frame;
    const [values, ends]: [Value[], State[]] = [[], []];
    let bothArrive = true;
    for (const condition of [holds, this.table.not(holds)]) {
      const { live } = (frame.state = this.#copy(state, condition));
      if (ends.length < nodes.length) values.push(yield this.#run(nodes[ends.length], isUsed));
      ends.push(frame.state);
      bothArrive &&= frame.state.live === live;
    }
    this.#merge(holds, ends[0], ends[1]);
    if (bothArrive) frame.state = { ...frame.state, live: state.live };
    return values;
  }

  #join(inSwitch: Switch, value: bigint | undefined): void {
    const condition = inSwitch.goesTo(value);
    this.#merge(condition, this.#copy(inSwitch.entry, condition), this.#frame.state);
  }

  *#switch({ control, body, cases }: Of<'switch'>): Generator<Job<Value>, void, Value> {
    const { table } = this;
    const frame = this.#frame;
    const chooser = yield this.#run(control);
    const type = promoted(chooser.type);
    const keyOf = (value: bigint | undefined): bigint | undefined => value && wrapped(value, type);
    const conditions = new Map<bigint | undefined, number>();
    let any = table.truth(false);
    for (const { value, at } of cases) {
      if (conditions.has(keyOf(value))) throw frame.source.error('the `switch` has this label already', at);
      const isIt =
        value === undefined
          ? any
          : PREDICATES.eq(table, wordAs(table, chooser, type), table.constant(value, type.bits));
      conditions.set(keyOf(value), isIt);
      any = either(table, any, isIt);
    }
    const [outer, returns, entry] = [frame.inSwitch, frame.returns.length, this.#leave()];
    const goesTo = (value: bigint | undefined): number =>
      value === undefined ? table.not(any) : (conditions.get(keyOf(value)) as number);
    const inSwitch = (frame.inSwitch = { entry, breaks: [] as State[], goesTo });
    yield this.#run(body, false);
    if (!conditions.has(undefined)) this.#join(inSwitch, undefined);
    for (const left of inSwitch.breaks.reverse()) this.#merge(left.live, left, frame.state);
    if (frame.returns.length === returns) frame.state = { ...frame.state, live: entry.live };
    frame.inSwitch = outer;
  }

  #read(local: Local): Value {
    const { table } = this;
    const cell = this.#frame.state.cells.get(local);
    this.#accesses.push({ local, changes: false });
    this.fault(table.not(cell?.isSet ?? table.truth(false)), `reads ${quote(local.name)} before it is set`);
    return cell?.value ?? constant(table, { value: 0n, type: local.type });
  }

  #unordered({ name }: Local, at: number): Error {
    const what = `${quote(name)} is changed and used again, in an order that C may leave open`;
    return this.#frame.source.unknown(what, at);
  }

  /** Operands that C may work out in any order, so that none may change what another uses. */
  *#inAnyOrder(nodes: readonly Node[], at: number): Generator<Job<Value>, Value[], Value> {
    const accesses = this.#accesses;
    const [values, ends]: [Value[], number[]] = [[], [accesses.length]];
    for (const node of nodes) {
      values.push(yield this.#run(node));
      ends.push(accesses.length);
    }
    if (this.#lastChange < ends[0]) return values;
    this.#spend(accesses.length - ends[0]);
    const isChanged = new Map<Local, boolean>();
    nodes.forEach((_, i) => {
      const own = accesses.slice(ends[i], ends[i + 1]);
      for (const { local, changes } of own)
        if (isChanged.has(local) && (changes || isChanged.get(local))) throw this.#unordered(local, at);
      for (const { local, changes } of own) isChanged.set(local, changes || isChanged.get(local) === true);
    });
    return values;
  }

  *#assign({ local, part, operator, value, givesOld, at }: Of<'assign'>): Job<Value> {
    const { table } = this;
    const start = this.#accesses.length;
    const given = yield this.#run(value);
    this.#spend((this.#accesses.length - start) / CELLS_PER_STEP);
    if (this.#accesses.slice(start).some((each) => each.changes && each.local === local))
      throw this.#unordered(local, at);
    const { live, cells } = this.#frame.state;
    const isSet = table.truth(true);
    if (
      part &&
      (local.type.bits === 1 || (cells.get(local)?.isSet !== isSet && table.valueOf(live) !== 0n))
    ) {
      const what = `${quote(part)} sets a part of ${quote(local.name)}, whose other bits may have no value`;
      throw this.#frame.source.unknown(what, at);
    }
    const whole = operator || part ? this.#read(local) : { ...given, type: local.type };
    const old = part ? (applyMacro(this, part, [whole], 0) as Value) : whole;
    const fresh = converted(table, operator ? applyBinary(this, operator, old, given) : given, old.type);
    cells.set(local, { value: part ? withPart(table, part, whole, fresh) : fresh, isSet });
    this.#lastChange = this.#accesses.push({ local, changes: true }) - 1;
    return givesOld ? old : fresh;
  }

  *#call({ name, operands: nodes, isOwn, at }: Of<'call'>, isUsed: boolean, termAt: number): Job<Value> {
    const { source, definition: caller } = this.#frame;
    if (this.#calling.has(name)) throw source.unknown(`recursion, through ${quote(name)}, is not read`, at);
    const operands = yield* this.#inAnyOrder(nodes, at);
    const definition = this.definitionOf(name);
    if (definition) {
      checkCount(name, definition.parameters.length, operands.length);
      if (isUsed && !definition.type) throw new OperandError(`${quote(name)} is \`void\`, and has no value`);
      return yield this.#enter(definition, operands, isUsed);
    }
    const value = !isOwn && applyMacro(this, name, operands, termAt);
    if (value) return value;
    const what = `${quote(name)} is no macro that libdd knows, and no function that is defined`;
    throw caller ? source.unknown(`${what} here`, at) : source.error(`${what} above`, at);
  }

  *#enter(definition: Definition, operands: readonly Value[], isUsed: boolean): Job<Value> {
    const { table } = this;
    const { name, source, type, parameters, body } = definition;
    const [outer, live] = [this.#frame, table.truth(true)];
    const cells = new Map(
      parameters.map((local, i) => [
        local,
        { value: converted(table, operands[i], local.type), isSet: live },
      ]),
    );
    const guard = both(table, outer.guard, outer.state.live);
    const frame: Frame = (this.#frame = { source, definition, guard, returns: [], state: { live, cells } });
    this.#calling.add(name);
    yield this.#run(body, false);
    this.#calling.delete(name);
    this.#frame = outer;
    if (!type || !isUsed) return this.#nothing;
    let result: Value | undefined;
    for (const { live, value } of [{ ...frame.state, value: undefined }, ...frame.returns.reverse()]) {
      if (value) result = result ? chosen(table, live, value, result) : value;
      else this.fault(live, `ends ${quote(name)} without returning a value`);
    }
    return result ?? constant(table, { value: 0n, type });
  }
}

/** The number that an expression is, whatever any variable holds. */
export function constantOf(node: Node, source: Source, mayWrap = true): bigint {
  const execution = new Execution(new Inputs(), source);
  const { table } = execution;
  const [{ type, term }, faulty] = [execution.valueOf(node), execution.faulty()];
  const overflows = mayWrap ? faulty : execution.overflows();
  const values = evaluate(table.terms, 1, new Map());
  if (values[faulty] !== 0n) throw source.error('this must be a constant, but has no value', node.at);
  if (values[overflows] !== 0n) throw source.error('this constant overflows', node.at);
  return table.widthOf(term) === BOOL ? BigInt(values[term] !== 0n) : wrapped(values[term], type);
}
