// An ASCII file may number its variables freely, and list its gates in any order.
import { DenseIntMap } from '../../basics/dense-map.js';
import { components, isCyclic } from '../../basics/graph.js';
import { InputError } from '../source.js';

/** A line of literals, kept so that an error can point at it once the whole file is known. */
export interface Row {
  readonly literals: readonly number[];
  readonly line: number;
}

export function errorIn({ literals, line }: Row, index: number, message: string): InputError {
  const column = literals.slice(0, index).reduce((length, literal) => length + String(literal).length + 1, 1);
  return new InputError(message, { line, column, text: literals.join(' ') });
}

export interface Numbering {
  /** The literal at `index` of a row, as `Circuit` numbers it. */
  literalOf(row: Row, index: number): number;
  readonly gates: Int32Array;
}

/** Each row defines its first literal. `sources` are the inputs and then the latches. */
export function renumber(sources: readonly Row[], gates: readonly Row[]): Numbering {
  const rows = [...sources, ...gates];
  const definers = new Map<number, number>();
  rows.forEach((row, index) => {
    const [literal] = row.literals;
    if (literal < 2 || literal % 2 === 1)
      throw errorIn(row, 0, `only an even literal from 2 up can be defined, not ${literal}`);
    const earlier = definers.get(literal);
    if (earlier !== undefined)
      throw errorIn(row, 0, `the literal ${literal} is defined already, on line ${rows[earlier].line}`);
    definers.set(literal, index);
  });
  /** The index of the defining row, or -1 for a constant. */
  function definerOf(row: Row, index: number): number {
    const literal = row.literals[index];
    const definer = literal < 2 ? -1 : definers.get(literal - (literal % 2));
    if (definer === undefined)
      throw errorIn(row, index, `the literal ${literal} is not defined: it is no input, latch or gate`);
    return definer;
  }

  const operands = (gate: number): number[] =>
    [1, 2].map((index) => definerOf(gates[gate], index) - sources.length).filter((operand) => operand >= 0);
  const order = components(gates.keys(), operands, new DenseIntMap()).map((component) => {
    const row = gates[component[0]];
    if (isCyclic(component, operands))
      throw errorIn(row, 0, `the gate ${row.literals[0]} is on a cycle that passes through no latch`);
    return component[0];
  });
  const nodes = Int32Array.from(rows.keys(), (index) => index + 1);
  order.forEach((gate, place) => (nodes[sources.length + gate] = 1 + sources.length + place));
  const literalOf = (row: Row, index: number): number =>
    2 * (nodes[definerOf(row, index)] ?? 0) + (row.literals[index] % 2);
  return {
    literalOf,
    gates: Int32Array.from(order.flatMap((gate) => [literalOf(gates[gate], 1), literalOf(gates[gate], 2)])),
  };
}
