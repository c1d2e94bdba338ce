// What an instruction gives for its operands, if it is no branch, no `freeze` and no event.
import { either } from '../../words/terms/derived.js';
import { checkCount, OperandError, quote } from '../source.js';
import { type Operation, OPERATIONS } from './operations.js';
import type { Setting } from './setting.js';
import type { Instruction } from './syntax.js';
import { I1, structureType, type Type, VOID, withBits } from './types.js';
import {
  anyPoison,
  asLane,
  asWord,
  chosen,
  expectType,
  orPoison,
  type Scalar,
  type Value,
} from './values.js';
import { acrossLanes, bitcast } from './vectors.js';

export interface Context {
  readonly setting: Setting;
  readonly isBigEndian: boolean;
  undefinedIf(condition: number): void;
}

/** The part of an aggregate that some indices lead to, and the number of its first lane. */
function partOf(whole: Type, indices: readonly number[]): [Type, number] {
  let [type, first] = [whole, 0];
  for (const index of indices) {
    if (type.kind !== 'aggregate' || index >= type.parts.length)
      throw new OperandError(`\`${type.text}\` has no field ${index}`);
    for (const part of type.parts.slice(0, index)) first += part.lanes.length;
    type = type.parts[index];
  }
  return [type, first];
}

function laneByLane(
  { setting, undefinedIf }: Context,
  { takes, gives, onBools, apply }: Operation,
  instruction: Instruction,
  values: readonly Value[],
): Value {
  const { table } = setting;
  const { opcode, flags } = instruction;
  checkCount(opcode, takes.length, values.length);
  const shape = values[0].type;
  if (shape.kind === 'aggregate' || (gives === '' && shape !== I1))
    throw new OperandError(`${quote(opcode)} does not take \`${shape.text}\``);
  const [own, to = own] = [shape.lanes[0], instruction.type?.lanes[0]];
  values.forEach((value, i) => {
    expectType(value, takes[i] === 'f' ? I1 : shape, `operand ${i + 1}`);
    const { literal, fill } = instruction.operands[i];
    if (takes[i] === 'f' && !literal && fill !== 'zeroinitializer')
      throw new OperandError(`operand ${i + 1} of ${quote(opcode)} must be \`true\` or \`false\``);
  });
  const parts = [...gives].map((letter) =>
    letter === 'w' ? shape : withBits(shape, letter === 'b' ? 1 : to),
  );
  const type = parts.length > 1 ? structureType(parts) : (parts[0] ?? VOID);
  if (opcode === 'trunc' ? to >= own : opcode.endsWith('ext') && to <= own)
    throw new OperandError(`${quote(opcode)} cannot go from \`i${own}\` to \`i${to}\``);
  if (opcode === 'bswap' || opcode[0] === '@') setting.needFixed(quote(opcode));
  if (opcode === 'bswap') setting.spend(shape.size * (own >> 3));
  const width = setting.widthOf(to);

  const lanes = new Array<Scalar>(type.lanes.length);
  shape.lanes.forEach((_, lane) => {
    const operands = values.map((value, i) => value.lanes[takes[i] === 'f' ? 0 : lane]);
    let poison = anyPoison(
      table,
      operands.filter((_, i) => takes[i] !== 'h'),
    );
    const poisonIf = (condition: number): void => void (poison = either(table, poison, condition));
    const [a, b, c] = operands.map(({ term }) => (onBools ? term : asWord(table, term)));
    const made = apply({ table, flags, operands, width, poisonIf, undefinedIf }, a, b, c);
    (typeof made === 'number' ? [made] : made).forEach((term, i) => {
      lanes[i * shape.lanes.length + lane] = { term: asLane(table, term, parts[i].lanes[0]), poison };
    });
  });
  return { type, lanes };
}

export function compute(context: Context, instruction: Instruction, operands: readonly Value[]): Value {
  const { setting } = context;
  const { table } = setting;
  const { opcode, indices = [] } = instruction;
  const [first, second, third] = operands;
  switch (opcode) {
    case 'donothing':
      return { type: VOID, lanes: [] };
    case 'bitcast':
      checkCount(opcode, 1, operands.length);
      return bitcast(setting, first, instruction.type as Type, context.isBigEndian);
    case 'extractvalue': {
      const [type, start] = partOf(first.type, indices);
      return { type, lanes: first.lanes.slice(start, start + type.lanes.length) };
    }
    case 'insertvalue': {
      const [type, start] = partOf(first.type, indices);
      expectType(second, type, 'the new field');
      return { type: first.type, lanes: first.lanes.toSpliced(start, type.lanes.length, ...second.lanes) };
    }
    case 'select': {
      checkCount(opcode, 3, operands.length);
      expectType(first, first.type === I1 ? I1 : withBits(second.type, 1), 'the condition');
      expectType(third, second.type, 'the last operand');
      const lanes = second.lanes.map((lane, i) => {
        const condition = first.lanes[first.type === I1 ? 0 : i];
        return orPoison(table, chosen(table, condition.term, lane, third.lanes[i]), condition.poison);
      });
      return { type: second.type, lanes };
    }
    default: {
      const operation = OPERATIONS.get(opcode);
      return operation
        ? laneByLane(context, operation, instruction, operands)
        : acrossLanes(setting, instruction, operands);
    }
  }
}
