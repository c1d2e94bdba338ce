// A function as plain terms. Every block is worked out, under the bool that says that it is reached.
import { both, choose, either, PREDICATES } from '../../words/terms/derived.js';
import type { TermTable } from '../../words/terms/term-table.js';
import { BOOL } from '../../words/terms/widths.js';
import { located, OperandError, quote } from '../source.js';
import { Flow } from './flow.js';
import { asWord, isSame, OPERATIONS, type Scalar } from './operations.js';
import type { Types } from './setting.js';
import {
  type Block,
  describeType,
  type Instruction,
  isSameType,
  type LlvmFunction,
  type Operand,
  type Promises,
  type Type,
} from './syntax.js';

export interface Value {
  readonly type: Type;
  readonly fields: readonly Scalar[];
}

/** An instruction, or the function's start, with the bools that say that it runs, and that its behaviour is then undefined. */
export interface Event {
  readonly instruction: Instruction | undefined;
  readonly reached: number;
  readonly isUndefined: number;
  readonly value: Value | undefined;
}

export interface Lowered {
  readonly result: readonly Scalar[];
  readonly isUndefined: number;
  readonly events: readonly Event[];
}

/** What the two functions of a pair share. */
export interface Setting {
  readonly table: TermTable;
  readonly types: Types;
  /** The value that `freeze` gives a word if it is poison. */
  frozen(scalar: Scalar): number;
}

function expectType({ type }: Pick<Value, 'type'>, wanted: Type, what: string): void {
  if (!isSameType(type, wanted))
    throw new OperandError(
      `${what} is \`${describeType(type)}\`, where \`${describeType(wanted)}\` is needed`,
    );
}

class Lowering {
  readonly events: Event[] = [];
  readonly #table: TermTable;
  readonly #flow: Flow;
  readonly #values = new Map<string, { readonly value: Value; readonly block: Block }>();
  /** For each block, the bool that says that it is entered from each of those before it. */
  readonly #edges = new Map<Block, Map<Block, number>>();
  #block: Block;
  #reached: number;
  /** Of the instruction at hand. */
  #isUndefined: number;
  #result: readonly Scalar[] | undefined;

  constructor(
    private readonly setting: Setting,
    private readonly code: LlvmFunction,
  ) {
    this.#table = setting.table;
    this.#flow = new Flow(code);
    this.#block = code.blocks[0];
    this.#reached = this.#table.truth(true);
    this.#isUndefined = this.#table.truth(false);
  }

  run(args: readonly Scalar[]): Lowered {
    const table = this.#table;
    this.code.parameters.forEach((parameter, i) =>
      this.#event(undefined, parameter, () =>
        this.#promised({ type: parameter.type, fields: [args[i]] }, parameter),
      ),
    );
    for (const block of this.#flow.order) {
      const edges = this.#edges.get(block);
      this.#block = block;
      if (edges) this.#reached = [...edges.values()].reduce((a, b) => either(table, a, b));
      for (const instruction of block.instructions)
        this.#event(instruction, instruction, () => this.#execute(instruction));
    }
    return {
      result: this.#result ?? this.code.type.map((bits) => this.#constant('poison', bits)),
      isUndefined: this.events.reduce(
        (any, each) => either(table, any, both(table, each.reached, each.isUndefined)),
        table.truth(false),
      ),
      events: this.events,
    };
  }

  #event(
    instruction: Instruction | undefined,
    { name, at }: Operand | Instruction,
    work: () => Value | undefined,
  ): void {
    try {
      this.#isUndefined = this.#table.truth(false);
      const value = work();
      this.events.push({ instruction, reached: this.#reached, isUndefined: this.#isUndefined, value });
      if (!name || !value) return;
      if (this.#values.has(name)) throw new OperandError(`${quote(name)} is defined twice`);
      this.#values.set(name, { value, block: this.#block });
    } catch (error) {
      throw located(error, this.code.source, at);
    }
  }

  readonly #undefinedIf = (condition: number): void => {
    this.#isUndefined = either(this.#table, this.#isUndefined, condition);
  };

  #constant(field: bigint | 'poison', bits: number): Scalar {
    return {
      term: this.setting.types.literal(field === 'poison' ? 0n : field, bits),
      poison: this.#table.truth(field === 'poison'),
    };
  }

  /** An operand as `block` sees it. */
  #read(operand: Operand, block = this.#block): Value {
    const { type, name, fields = [], at } = operand;
    if (name === undefined)
      return this.#promised(
        { type, fields: fields.map((field, i) => this.#constant(field, type[i])) },
        operand,
      );
    const known = this.#values.get(name);
    const { source } = this.code;
    if (!known || !this.#flow.dominates(known.block, block))
      throw source.error(
        `${quote(name)} is not defined${known ? ' on every way to here' : ' before this use'}`,
        at,
      );
    // Alive2 pads a structure to whole bytes with a third field.
    if (
      !isSameType(known.value.type, type) &&
      !(type.length === 3 && isSameType(known.value.type, type.slice(0, 2)))
    )
      throw source.error(
        `${quote(name)} is \`${describeType(known.value.type)}\`, and not \`${describeType(type)}\``,
        at,
      );
    return this.#promised(known.value, operand);
  }

  /** A value outside its range is poison, and poison where there is `noundef` is undefined behaviour. */
  #promised(value: Value, { ranges, noundef }: Promises): Value {
    const table = this.#table;
    for (const { bits, bounds } of ranges ?? []) {
      expectType({ type: [bits] }, value.type, 'the range');
      const [{ term, poison }] = value.fields;
      const bound = (literal: bigint): number => asWord(table, this.setting.types.literal(literal, bits));
      const outside = bounds
        .map(([low, high]) =>
          PREDICATES.uge(
            table,
            table.binary('sub', asWord(table, term), bound(low)),
            table.binary('sub', bound(high), bound(low)),
          ),
        )
        .reduce((a, b) => both(table, a, b), table.truth(true));
      value = { ...value, fields: [{ term, poison: either(table, poison, outside) }] };
    }
    if (noundef) for (const { poison } of value.fields) this.#undefinedIf(poison);
    return value;
  }

  #chosen(condition: number, then: readonly Scalar[], otherwise: readonly Scalar[]): Scalar[] {
    return then.map(({ term, poison }, i) => ({
      term: choose(this.#table, condition, term, otherwise[i].term),
      poison: choose(this.#table, condition, poison, otherwise[i].poison),
    }));
  }

  #execute(instruction: Instruction): Value | undefined {
    const table = this.#table;
    const { opcode, index = 0 } = instruction;
    if (opcode === 'phi') return this.#phi(instruction);
    const operands = instruction.operands.map((operand) => this.#read(operand));
    const [first, second, third] = operands;
    const count = OPERATIONS.get(opcode)?.takes.length ?? { select: 3, freeze: 1 }[opcode] ?? operands.length;
    if (operands.length !== count)
      throw new OperandError(
        `${quote(opcode)} takes ${count} operand${count === 1 ? '' : 's'}, but has ${operands.length}`,
      );
    if (opcode.endsWith('value') && !(first.type.length > 1 && index >= 0 && index < first.type.length))
      throw new OperandError(`\`${describeType(first.type)}\` has no field ${index}`);
    switch (opcode) {
      case 'ret':
        return this.#return(first ?? { type: [], fields: [] });
      case 'br':
      case 'switch':
        return this.#branch(instruction, operands);
      case 'unreachable':
        return void this.#undefinedIf(table.truth(true));
      case 'assume_welldefined':
        return void this.#promised(first, { noundef: true });
      case 'extractvalue':
        return { type: [first.type[index]], fields: [first.fields[index]] };
      case 'insertvalue':
        expectType(second, [first.type[index]], 'the new field');
        return { type: first.type, fields: first.fields.with(index, second.fields[0]) };
      case 'freeze': {
        const frozen = ({ term, poison }: Scalar): Scalar => ({
          term:
            table.valueOf(poison) === 0n
              ? term
              : choose(table, poison, this.setting.frozen({ term, poison }), term),
          poison: table.truth(false),
        });
        return { type: first.type, fields: first.fields.map(frozen) };
      }
      case 'select': {
        expectType(first, [1], 'the condition');
        expectType(third, second.type, 'the last operand');
        const [condition] = first.fields;
        const fields = this.#chosen(condition.term, second.fields, third.fields);
        return {
          type: second.type,
          fields: fields.map(({ term, poison }) => ({
            term,
            poison: either(table, condition.poison, poison),
          })),
        };
      }
      default:
        return this.#operation(instruction, operands);
    }
  }

  #operation(instruction: Instruction, values: readonly Value[]): Value | undefined {
    const table = this.#table;
    const { opcode, flags } = instruction;
    const { takes, gives, onBools, apply } = OPERATIONS.get(opcode) as NonNullable<
      ReturnType<typeof OPERATIONS.get>
    >;
    const [own, to = own] = [values[0].type[0], instruction.type?.[0]];
    values.forEach((value, i) => {
      expectType(value, [takes[i] === 'f' ? 1 : own], `operand ${i + 1}`);
      if (takes[i] === 'f' && typeof instruction.operands[i].fields?.[0] !== 'bigint')
        throw new OperandError(`operand ${i + 1} of ${quote(opcode)} must be \`true\` or \`false\``);
    });
    const type = [...gives].map((letter) => (letter === 'w' ? own : letter === 'b' ? 1 : to));
    if (instruction.type) expectType({ type: instruction.type }, type, 'the result');
    if (
      opcode === 'trunc' ? to >= own : opcode === 'bitcast' ? to !== own : opcode.endsWith('ext') && to <= own
    )
      throw new OperandError(`${quote(opcode)} cannot go from \`i${own}\` to \`i${to}\``);

    const operands = values.map(({ fields }) => fields[0]);
    let poison = operands.map((each) => each.poison).reduce((a, b) => either(table, a, b));
    const poisonIf = (condition: number): void => void (poison = either(table, poison, condition));
    const [a, b, c] = operands.map(({ term }) => (onBools ? term : asWord(table, term)));
    const made = apply(
      {
        table,
        flags,
        operands,
        width: this.setting.types.widthOf(to),
        poisonIf,
        undefinedIf: this.#undefinedIf,
      },
      a,
      b,
      c,
    );
    const fields = (typeof made === 'number' ? [made] : made).map((term, i) => ({
      term: type[i] === 1 && table.widthOf(term) !== BOOL ? table.make('lsb', term) : term,
      poison,
    }));
    return type.length === 0 ? undefined : this.#promised({ type, fields }, instruction);
  }

  #phi({ operands, labels, type = [] }: Instruction): Value {
    let fields: readonly Scalar[] | undefined;
    for (const [from, taken] of this.#edges.get(this.#block) ?? []) {
      const [given, ...again] = operands
        .filter((_, i) => labels[i] === from.label)
        .map((operand) => this.#read(operand, from).fields);
      if (!given) throw new OperandError(`this \`phi\` has no value for the way from ${quote(from.label)}`);
      if (
        again.some((other) =>
          other.some(({ term, poison }, i) => term !== given[i].term || poison !== given[i].poison),
        )
      )
        throw new OperandError(`this \`phi\` has two values for the way from ${quote(from.label)}`);
      fields = fields ? this.#chosen(taken, given, fields) : given;
    }
    if (!fields) throw new OperandError('a `phi` cannot stand in the first block');
    return { type, fields };
  }

  #return(given: Value): Value | undefined {
    expectType(given, this.code.type, 'what is returned');
    const value = this.#promised(given, this.code);
    if (this.code.neverReturns) this.#undefinedIf(this.#table.truth(true));
    this.#result = this.#result ? this.#chosen(this.#reached, value.fields, this.#result) : value.fields;
    return value.fields.length > 0 ? value : undefined;
  }

  /** A branch on poison is undefined behaviour. */
  #branch(
    { opcode, labels, operands: written }: Instruction,
    [tested, ...cases]: readonly Value[],
  ): undefined {
    const table = this.#table;
    let taken = [table.truth(true)];
    if (tested) {
      expectType(tested, opcode === 'br' ? [1] : tested.type.slice(0, 1), 'the condition');
      const [{ term, poison }] = tested.fields;
      this.#undefinedIf(poison);
      for (const each of cases) expectType(each, tested.type, 'a case');
      const constants = new Set(
        written.slice(1).flatMap(({ fields = [] }) => fields.filter((field) => field !== 'poison')),
      );
      if (constants.size < cases.length)
        throw new OperandError('the cases of a `switch` must be different constants');
      const matches = cases.map(({ fields }) => isSame(table, term, fields[0].term));
      const any = matches.reduce((a, b) => either(table, a, b), table.truth(false));
      taken = opcode === 'br' ? [term, table.not(term)] : [table.not(any), ...matches];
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

export function lower(setting: Setting, code: LlvmFunction, args: readonly Scalar[]): Lowered {
  return new Lowering(setting, code).run(args);
}
