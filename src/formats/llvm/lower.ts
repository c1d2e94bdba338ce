// A function as plain terms. Every block is worked out, under the bool that says that it is reached.
import { groupBy } from '../../basics/group-by.js';
import { LimitError, LIMITS, pastLimit } from '../../basics/limits.js';
import { allOf, anyOf, both, either, PREDICATES } from '../../words/terms/derived.js';
import type { TermTable } from '../../words/terms/term-table.js';
import { BOOL } from '../../words/terms/widths.js';
import { checkCount, located, OperandError, quote } from '../source.js';
import { type Call, type Count, countsMerged, promisesOf } from './calls.js';
import { compute, type Context } from './compute.js';
import { Flow } from './flow.js';
import type { Given } from './given.js';
import type { Setting } from './setting.js';
import {
  type Attributes,
  type Block,
  type Callee,
  has,
  type Instruction,
  type Literal,
  type LlvmFunction,
  type Operand,
} from './syntax.js';
import { I1, integerType, type Type, VOID } from './types.js';
import type { Draws } from './undef.js';
import {
  anyPoison,
  asWord,
  chosen,
  expectType,
  isSame,
  orPoison,
  type Scalar,
  type Value,
} from './values.js';
import { bitcast } from './vectors.js';

/** An instruction, or an argument's arrival, with the bools that say that it runs, and that its behaviour is then undefined. */
export interface Step {
  readonly instruction: Instruction | undefined;
  readonly reached: number;
  readonly isUndefined: number;
  readonly value: Value | undefined;
}

export interface Lowered {
  readonly code: LlvmFunction;
  readonly result: readonly Scalar[];
  readonly isUndefined: number;
  readonly calls: readonly Call[];
  readonly steps: readonly Step[];
}

interface Defined {
  readonly value: Value;
  readonly block: Block;
  /** The first use of an instruction's value takes the draws that the instruction made. */
  isTaken: boolean;
}

/** Whether two operands are not the same value. Constant expressions are taken to be. */
function differ(a: Operand, b: Operand): boolean {
  const lanesOf = ({ type, name, literal, fill, parts }: Operand): unknown[] =>
    parts?.flatMap(lanesOf) ??
    type.lanes.map(() => name ?? literal?.value ?? (fill === 'zeroinitializer' ? 0n : fill));
  const [own, other] = [lanesOf(a), lanesOf(b)];
  return own.some((lane, i) => lane !== undefined && other[i] !== undefined && lane !== other[i]);
}

class Lowering implements Context {
  readonly isBigEndian: boolean;
  readonly #steps: Step[] = [];
  readonly #calls: Call[] = [];
  readonly #table: TermTable;
  readonly #flow: Flow;
  readonly #values = new Map<string, Defined>();
  /** For each block, the bool that says that it is entered from each of those before it. */
  readonly #edges = new Map<Block, Map<Block, number>>();
  /** How many calls have been made, by the end of each block and so far. */
  readonly #counts = new Map<Block, Count>();
  #count: Count;
  #block: Block;
  #reached: number;
  /** Of the step at hand, and of those before it. */
  #isUndefined: number;
  #wasUndefined: number;
  #result: readonly Scalar[] | undefined;

  constructor(
    readonly setting: Setting,
    private readonly code: LlvmFunction,
    private readonly given: Given,
    private readonly draws: Draws,
  ) {
    const table = (this.#table = setting.table);
    this.isBigEndian = code.isBigEndian;
    this.#flow = new Flow(code);
    this.#block = code.blocks[0];
    this.#reached = table.truth(true);
    this.#count = new Map([[0, this.#reached]]);
    this.#isUndefined = this.#wasUndefined = table.truth(false);
  }

  run(): Lowered {
    const [table, { code }] = [this.#table, this];
    code.parameters.forEach((parameter, i) =>
      this.#step(undefined, parameter, () =>
        this.#promised({ type: parameter.type, lanes: this.given.argument(i, this.draws) }, parameter),
      ),
    );
    for (const block of this.#flow.order) {
      const edges = [...(this.#edges.get(block) ?? [])];
      this.#block = block;
      if (edges.length > 0) {
        this.#reached = anyOf(
          table,
          edges.map(([, taken]) => taken),
        );
        this.#count = countsMerged(
          this.setting,
          edges.map(([from, taken]) => [this.#counts.get(from) as Count, taken]),
        );
      }
      for (const instruction of block.instructions)
        this.#step(instruction, instruction, () => this.#execute(instruction));
      this.#counts.set(block, this.#count);
    }
    const result = this.#result ?? this.#read({ type: code.type, at: code.at, fill: 'poison' }, '').lanes;
    return { code, result, isUndefined: this.#wasUndefined, calls: this.#calls, steps: this.#steps };
  }

  #step(
    instruction: Instruction | undefined,
    { name, at }: Operand | Instruction,
    work: () => Value | undefined,
  ): void {
    const table = this.#table;
    try {
      this.#isUndefined = table.truth(false);
      const value = work();
      const [reached, isUndefined] = [this.#reached, this.#isUndefined];
      this.#steps.push({ instruction, reached, isUndefined, value });
      this.#wasUndefined = either(table, this.#wasUndefined, both(table, reached, isUndefined));
      if (!name || !value) return;
      if (this.#values.has(name)) throw new OperandError(`${quote(name)} is defined twice`);
      this.#values.set(name, { value, block: this.#block, isTaken: !instruction });
    } catch (error) {
      throw located(error, this.code.source, at);
    }
  }

  readonly undefinedIf = (condition: number): void => {
    this.#isUndefined = either(this.#table, this.#isUndefined, condition);
  };

  #constant({ type, literal, fill, parts, expression }: Operand, use: string): readonly Scalar[] {
    const [table, { setting }] = [this.#table, this];
    if (literal) return [{ term: setting.literal(literal), poison: table.truth(false) }];
    if (parts) return parts.flatMap((part) => this.#read(part, use).lanes);
    if (expression) {
      const value = this.#execute(expression) as Value;
      expectType(value, type, 'this constant');
      return value.lanes;
    }
    return type.lanes.map((bits) => ({
      term:
        fill === 'undef'
          ? this.draws.draw(`i${bits}`, setting.widthOf(bits), 'open', [use])
          : table.constant(0n, setting.widthOf(bits)),
      poison: table.truth(fill === 'poison'),
    }));
  }

  /** An operand as `block` sees it. */
  #read(operand: Operand, use: string, block = this.#block): Value {
    const { type, name, at } = operand;
    if (type.kind !== 'integer') this.setting.spend(type.size);
    if (name === undefined) return this.#promised({ type, lanes: this.#constant(operand, use) }, operand);
    const known = this.#values.get(name);
    const { source } = this.code;
    if (!known || !this.#flow.dominates(known.block, block))
      throw source.error(
        `${quote(name)} is not defined${known ? ' on every way to here' : ' before this use'}`,
        at,
      );
    const own = known.value.type;
    let lanes = known.isTaken ? this.draws.again(known.value.lanes, use) : known.value.lanes;
    known.isTaken = true;
    if (own.text !== type.text) {
      // Alive2 pads a structure to whole bytes with a third field.
      if (own.parts.length !== 2 || type.text !== `${own.text.slice(0, -2)}, ${type.parts[2]?.text} }`)
        throw source.error(`${quote(name)} is \`${own.text}\`, and not \`${type.text}\``, at);
      lanes = [
        ...lanes,
        ...type.parts[2].lanes.map((bits) => ({
          term: this.#table.constant(0n, bits === 1 ? BOOL : bits),
          poison: this.#table.truth(true),
        })),
      ];
    }
    return this.#promised({ type, lanes }, operand);
  }

  /** It is undefined behaviour if the lanes can be poison, or two uses of them can differ. Else they have one value. */
  #defined(lanes: readonly Scalar[]): readonly Scalar[] {
    const table = this.#table;
    this.undefinedIf(anyPoison(table, lanes));
    const other = this.draws.again(lanes, 'noundef', 'checked');
    if (other !== lanes)
      this.undefinedIf(
        anyOf(
          table,
          other.map(({ term, poison }, i) =>
            either(table, poison, table.not(isSame(table, term, lanes[i].term))),
          ),
        ),
      );
    return other;
  }

  /** A value outside its range is poison, and then `noundef` is checked. */
  #promised(value: Value, attributes: Attributes): Value {
    const [table, { setting }] = [this.#table, this];
    let { lanes } = value;
    const bound = (literal: Literal): number => asWord(table, setting.literal(literal));
    for (const range of attributes.ranges ?? []) {
      if (lanes.length > 1) setting.spend(lanes.length * range.length);
      const element = value.type.kind === 'vector' ? value.type.parts[0] : value.type;
      lanes = lanes.map((lane) => {
        const outside = range.map(([low, high]) => {
          expectType({ type: integerType(low.bits) }, element, 'the range');
          return PREDICATES.uge(
            table,
            table.binary('sub', asWord(table, lane.term), bound(low)),
            table.binary('sub', bound(high), bound(low)),
          );
        });
        return orPoison(table, lane, allOf(table, outside));
      });
    }
    if (has(attributes, 'noundef')) lanes = this.#defined(lanes);
    return lanes === value.lanes ? value : { type: value.type, lanes };
  }

  /** A result that is not the argument that was to be `returned` is poison. */
  #asReturned(value: Value, operand: Operand | undefined): Value {
    if (!operand) return value;
    const table = this.#table;
    const owed = bitcast(
      this.setting,
      this.#read({ ...operand, marks: undefined, ranges: undefined }, 'returned'),
      value.type,
      this.isBigEndian,
    ).lanes;
    const lanes = value.lanes.map((lane, i) =>
      orPoison(table, lane, either(table, owed[i].poison, table.not(isSame(table, lane.term, owed[i].term)))),
    );
    return { type: value.type, lanes };
  }

  #execute(instruction: Instruction): Value | undefined {
    const table = this.#table;
    const { opcode, type } = instruction;
    if (opcode === 'phi') return this.#phi(instruction);
    const operands = instruction.operands.map((operand, i) => this.#read(operand, `${opcode} ${i}`));
    const [first] = operands;
    for (const operand of instruction.bundled ?? []) this.#defined(this.#read(operand, opcode).lanes);
    switch (opcode) {
      case 'ret':
        return this.#return(first ?? { type: VOID, lanes: [] }, instruction.operands[0]?.name);
      case 'br':
      case 'switch':
        return this.#branch(instruction, operands);
      case 'unreachable':
        return void this.undefinedIf(table.truth(true));
      case 'assume_welldefined':
        return void this.#defined(first.lanes);
      case 'freeze':
        checkCount(opcode, 1, operands.length);
        return {
          type: first.type,
          lanes: this.draws.freeze(first.lanes, (lane) => this.given.isArgument(lane)),
        };
    }
    let value: Value;
    if (opcode === 'call') {
      value = this.#call(instruction, operands);
    } else {
      value = compute(this, instruction, operands);
      // Each lane that is picked is a use of its own.
      if (opcode === 'shufflevector')
        value = { ...value, lanes: value.lanes.flatMap((lane) => this.draws.again([lane], opcode)) };
      if (type && opcode !== 'donothing') expectType({ type }, value.type, 'the result');
      if (instruction.flags.includes('call'))
        value = this.#asReturned(
          value,
          instruction.operands.find((each) => has(each, 'returned')),
        );
    }
    if (has(instruction, 'noreturn')) this.undefinedIf(table.truth(true));
    return value.type === VOID ? undefined : this.#promised(value, instruction);
  }

  #call(instruction: Instruction, operands: readonly Value[]): Value {
    const table = this.#table;
    const [type, count] = [instruction.type as Type, this.#count];
    if (this.#calls.length === LIMITS.calls.most) throw new LimitError(pastLimit('calls'));
    const promises = promisesOf(instruction, this.code);
    const isMade = both(
      table,
      this.#reached,
      table.not(either(table, this.#wasUndefined, this.#isUndefined)),
    );
    this.#calls.push({
      callee: instruction.callee as Callee,
      promises,
      isMade,
      count,
      args: operands.flatMap(({ lanes }) => lanes),
    });
    this.#count = new Map([...count].map(([made, holds]) => [made + 1, holds]));
    const returned = operands[instruction.operands.findIndex((each) => has(each, 'returned'))];
    if (returned)
      return bitcast(
        this.setting,
        { ...returned, lanes: this.draws.again(returned.lanes, 'returned') },
        type,
        this.isBigEndian,
      );
    this.setting.spend(count.size * type.size);
    let lanes: readonly Scalar[] | undefined;
    for (const [made, holds] of count)
      lanes = this.#either(holds, this.given.result(made, type, this.draws), lanes);
    return { type, lanes: lanes ?? [] };
  }

  #either(
    condition: number,
    then: readonly Scalar[],
    otherwise: readonly Scalar[] | undefined,
  ): readonly Scalar[] {
    return otherwise ? then.map((lane, i) => chosen(this.#table, condition, lane, otherwise[i])) : then;
  }

  #phi({ operands, labels, type = VOID }: Instruction): Value {
    const byLabel = groupBy(operands.keys(), (i) => labels[i]);
    let lanes: readonly Scalar[] | undefined;
    for (const [from, taken] of this.#edges.get(this.#block) ?? []) {
      const [given, ...again] = (byLabel.get(from.label) ?? []).map((i) => operands[i]);
      if (!given) throw new OperandError(`this \`phi\` has no value for the way from ${quote(from.label)}`);
      if (again.some((other) => differ(other, given)))
        throw new OperandError(`this \`phi\` has two values for the way from ${quote(from.label)}`);
      lanes = this.#either(taken, this.#read(given, 'phi', from).lanes, lanes);
    }
    if (!lanes) throw new OperandError('a `phi` cannot stand in the first block');
    return { type, lanes };
  }

  #return(given: Value, name: string | undefined): Value | undefined {
    const { code } = this;
    expectType(given, code.type, 'what is returned');
    const owed = code.parameters.find((each) => has(each, 'returned') && each.name !== name);
    const value = this.#promised(this.#asReturned(given, owed), code);
    if (has(code, 'noreturn')) this.undefinedIf(this.#table.truth(true));
    this.#result = this.#either(this.#reached, value.lanes, this.#result);
    return value.type === VOID ? undefined : value;
  }

  #branch(
    { opcode, labels, operands: written }: Instruction,
    [tested, ...cases]: readonly Value[],
  ): undefined {
    const table = this.#table;
    let taken = [table.truth(true)];
    if (tested) {
      expectType(tested, opcode === 'br' ? I1 : integerType(tested.type.lanes[0] ?? 1), 'the condition');
      const [{ term }] = this.#defined(tested.lanes);
      for (const each of cases) expectType(each, tested.type, 'a case');
      const constants = new Set(cases.map(({ lanes: [lane] }) => lane.term));
      if (
        constants.size < cases.length ||
        written.slice(1).some(({ name, fill }) => name || fill === 'poison' || fill === 'undef')
      )
        throw new OperandError('the cases of a `switch` must be different constants');
      const matches = cases.map(({ lanes }) => isSame(table, term, lanes[0].term));
      taken = opcode === 'br' ? [term, table.not(term)] : [table.not(anyOf(table, matches)), ...matches];
    }
    labels.forEach((label, i) => {
      const next = this.#flow.block(label);
      const edges = this.#edges.get(next) ?? new Map<Block, number>();
      edges.set(
        this.#block,
        either(table, edges.get(this.#block) ?? table.truth(false), both(table, this.#reached, taken[i])),
      );
      this.#edges.set(next, edges);
    });
  }
}

export function lower(setting: Setting, code: LlvmFunction, given: Given, draws: Draws): Lowered {
  return new Lowering(setting, code, given, draws).run();
}
