// The instructions and the intrinsics that move values between lanes.
import { anyOf, either, EXTREMES } from '../../words/terms/derived.js';
import { concat, slice } from '../../words/terms/shifts.js';
import type { TermTable } from '../../words/terms/term-table.js';
import { OperandError, quote } from '../source.js';
import type { Setting } from './setting.js';
import type { Instruction } from './syntax.js';
import { rowType, type Type } from './types.js';
import {
  anyPoison,
  asLane,
  asWord,
  chosen,
  expectType,
  isSame,
  orPoison,
  type Scalar,
  type Value,
} from './values.js';
import { isX86, onX86 } from './x86.js';

const REDUCTION = /^vector\.reduce\.(add|mul|and|or|xor|[us]m(?:in|ax))$/;

export const isVectorIntrinsic = (name: string): boolean => REDUCTION.test(name) || isX86(name);

/** A lane of the result is poison if any of its bits comes from one that is. */
export function bitcast(
  setting: Setting,
  { type: from, lanes }: Value,
  type: Type,
  isBigEndian: boolean,
): Value {
  const { table } = setting;
  const [own, to] = [from.lanes[0], type.lanes[0]];
  if (from.text === type.text) return { type, lanes };
  if ([from, type].some(({ kind }) => kind === 'aggregate') || own * lanes.length !== to * type.lanes.length)
    throw new OperandError(`\`bitcast\` cannot go from \`${from.text}\` to \`${type.text}\``);
  if (own === to) return { type, lanes };
  setting.needFixed('a `bitcast` to other lanes');
  setting.widthOf(to);
  const lowFirst = <Each>(row: readonly Each[]): readonly Each[] => (isBigEndian ? row.toReversed() : row);
  const given = lowFirst(lanes);
  const made = type.lanes.map((_, i): Scalar => {
    const [low, first] = [i * to, Math.floor((i * to) / own)];
    const parts = given.slice(first, Math.ceil((low + to) / own));
    const pieces = parts.map(({ term }, j) => {
      const start = Math.max(0, low - (first + j) * own);
      return slice(table, asWord(table, term), start, Math.min(own, low + to - (first + j) * own) - start);
    });
    const term = pieces.reduce((below, piece) => concat(table, piece, below));
    return { term: asLane(table, term, to), poison: anyPoison(table, parts) };
  });
  return { type, lanes: lowFirst(made) };
}

/** For each lane, whether the index is its number, and whether the index is poison or past the end. */
function picks(
  setting: Setting,
  { indices }: Instruction,
  count: number,
  index: Value | undefined,
): [number[], number] {
  const { table } = setting;
  if (!index) {
    const [picked] = indices as number[];
    return [
      Array.from({ length: count }, (_, i) => table.truth(i === picked)),
      table.truth(picked < 0 || picked >= count),
    ];
  }
  setting.needFixed('a variable index into a vector');
  const [[bits], [{ term, poison }]] = [index.type.lanes, index.lanes];
  const is = Array.from({ length: count }, (_, i) =>
    i >= 2 ** bits ? table.truth(false) : isSame(table, term, table.like(term, BigInt(i))),
  );
  return [is, either(table, poison, table.not(anyOf(table, is)))];
}

function reduced(table: TermTable, name: string, { type, lanes }: Value): Value {
  const join = (a: number, b: number): number =>
    name in EXTREMES
      ? EXTREMES[name as keyof typeof EXTREMES](table, a, b)
      : table.binary(name as 'add' | 'mul' | 'and' | 'or' | 'xor', a, b);
  const isBitwise = /^(?:and|x?or)$/.test(name);
  const term = lanes.map((lane) => (isBitwise ? lane.term : asWord(table, lane.term))).reduce(join);
  return {
    type: type.parts[0],
    lanes: [{ term: asLane(table, term, type.lanes[0]), poison: anyPoison(table, lanes) }],
  };
}

/** `extractelement`, `insertelement`, `shufflevector`, and the intrinsics on whole vectors. */
export function acrossLanes(setting: Setting, instruction: Instruction, operands: readonly Value[]): Value {
  const { table } = setting;
  const { opcode, indices = [] } = instruction;
  const [vector, second, third] = operands;
  if (vector?.type.kind !== 'vector') throw new OperandError(`${quote(opcode)} takes a vector`);
  if (isX86(opcode)) return onX86(setting, opcode, operands);
  const { type, lanes } = vector;
  switch (opcode) {
    case 'extractelement': {
      const [is, isOff] = picks(setting, instruction, lanes.length, second);
      const lane = lanes.reduce((sofar, each, i) => chosen(table, is[i], each, sofar));
      return { type: type.parts[0], lanes: [orPoison(table, lane, isOff)] };
    }
    case 'insertelement': {
      expectType(second, type.parts[0], 'the new lane');
      const [is, isOff] = picks(setting, instruction, lanes.length, third);
      return {
        type,
        lanes: lanes.map((lane, i) => orPoison(table, chosen(table, is[i], second.lanes[0], lane), isOff)),
      };
    }
    case 'shufflevector': {
      expectType(second, type, 'the second vector');
      const all = [...lanes, ...second.lanes];
      const none = { term: table.like(lanes[0].term, 0n), poison: table.truth(true) };
      return {
        type: rowType('vector', indices.length, type.parts[0]),
        lanes: indices.map((i) => all[i] ?? none),
      };
    }
    default:
      if (second) throw new OperandError(`${quote(opcode)} takes 1 operand, but has ${operands.length}`);
      return reduced(table, opcode.slice(opcode.lastIndexOf('.') + 1), vector);
  }
}
