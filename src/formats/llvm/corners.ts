// Which literals follow the width, when a rewrite is decided at every width.
import { closure } from '../../basics/graph.js';
import { groupBy } from '../../basics/group-by.js';
import { bitLength } from '../../basics/integers.js';
import type { Attributes, Instruction, Literal, LlvmFunction, Operand } from './syntax.js';

/** The least or the greatest signed value, or the width plus a number. */
type Corner = 'SMIN' | 'SMAX' | bigint;

/** Below this, the corners of a type are the small numbers that any rewrite has. */
const LEAST_TO_FOLLOW = 5;

const AMOUNTS = new Map(
  Object.entries({ shl: 1, lshr: 1, ashr: 1, 'ushl.sat': 1, 'sshl.sat': 1, fshl: 2, fshr: 2 }),
);
const COUNTS = ['ctpop', 'ctlz', 'cttz'];

/** The width at which a number is the least or the greatest signed value, if there is one. */
function extremeAt(value: bigint): number | undefined {
  const bits = bitLength(value);
  return (value < 0n ? -value : value + 1n) === 1n << BigInt(bits) ? bits + 1 : undefined;
}

const within = ({ parts = [], expression }: Operand): readonly Operand[] => expression?.operands ?? parts;
const boundsOf = ({ ranges = [] }: Attributes): Literal[] => ranges.flat(2);
const literalsOf = (operands: Iterable<Operand>): Literal[] =>
  [...closure(operands, within)].flatMap((operand) => [
    ...(operand.literal ? [operand.literal] : []),
    ...boundsOf(operand),
  ]);
const instructionsOf = ({ blocks }: LlvmFunction): Instruction[] =>
  blocks.flatMap(({ instructions }) => instructions);

/** The literals that are, or flow into, a shift amount. */
function inAmounts(code: LlvmFunction): Literal[] {
  const all = instructionsOf(code);
  const definitions = new Map<string | undefined, Instruction | Operand>(
    [...code.parameters, ...all].flatMap((each) => (each.name ? [[each.name, each]] : [])),
  );
  const amounts = all.flatMap(({ opcode, operands }) => operands[AMOUNTS.get(opcode) ?? -1] ?? []);
  const flowing = closure(amounts, ({ name }) => {
    const definition = definitions.get(name);
    return definition && 'opcode' in definition && !definition.callee ? definition.operands : [];
  });
  return [
    ...literalsOf(flowing),
    ...[...flowing].flatMap(({ name }) => boundsOf(definitions.get(name) ?? {})),
  ];
}

/** The instructions that count bits, and those that take a count, or what is worked out from one, as a number. */
function withCounts(code: LlvmFunction): { counts: Instruction[]; takers: Instruction[] } {
  const all = instructionsOf(code);
  const uses = all.flatMap((user) =>
    user.operands.flatMap(({ name }, i) =>
      name && !user.callee && i !== AMOUNTS.get(user.opcode) ? [{ name, user }] : [],
    ),
  );
  const users = groupBy(uses, ({ name }) => name);
  const takersOf = ({ name = '', opcode }: Instruction): Instruction[] =>
    opcode === 'icmp' ? [] : (users.get(name) ?? []).map(({ user }) => user);
  const counts = all.filter(({ opcode }) => COUNTS.includes(opcode));
  return { counts, takers: [...closure(counts.flatMap(takersOf), takersOf)] };
}

export class Corners {
  readonly #nearWidth: Set<Literal>;
  /** By the bits of a type, the least width at which no two cases of a `switch`, and no two bounds of a range, are the same. */
  readonly least = new Map<number, number>();

  constructor(codes: readonly LlvmFunction[]) {
    const found = codes.map(withCounts);
    const takers = found.flatMap((each) => each.takers);
    // The two results are compared, so one meets a count if the other is one.
    const returning = takers.some(({ opcode }) => opcode === 'ret') ? codes : [];
    const returns = returning.flatMap(instructionsOf).filter(({ opcode }) => opcode === 'ret');
    this.#nearWidth = new Set([
      ...codes.flatMap(inAmounts),
      ...literalsOf([...takers, ...returns].flatMap(({ operands }) => operands)),
      ...[...found.flatMap((each) => each.counts), ...takers, ...returning].flatMap(boundsOf),
    ]);
    for (const code of codes) {
      const all = instructionsOf(code);
      for (const { opcode, operands } of all)
        if (opcode === 'switch') this.#keepApart(literalsOf(operands.slice(1)));
      for (const { ranges = [] } of [
        code,
        ...code.parameters,
        ...all,
        ...all.flatMap(({ operands }) => operands),
      ])
        for (const range of ranges) this.#keepApart(range.flat());
    }
  }

  of(literal: Literal): Corner | undefined {
    const { value, bits } = literal;
    if (bits < LEAST_TO_FOLLOW) return undefined;
    if (extremeAt(value) === bits) return value < 0n ? 'SMIN' : 'SMAX';
    const offset = value - BigInt(bits);
    return (offset === 0n || offset === -1n) && this.#nearWidth.has(literal) ? offset : undefined;
  }

  #keepApart(literals: readonly Literal[]): void {
    const bits = literals[0]?.bits ?? 0;
    // The width would catch up with a greater number, so here it is a plain number too.
    if (literals.some((each) => this.of(each) === undefined && each.value >= bits - 1))
      for (const each of literals) this.#nearWidth.delete(each);
    const corners = new Set(literals.map((each) => this.of(each)));
    const offsets = [...corners].filter((corner) => typeof corner === 'bigint');
    const meetings = literals.flatMap((each) => {
      const { value } = each;
      if (typeof this.of(each) === 'bigint') return [];
      // Up to 3 bits, the width is itself a negative number or an extreme.
      const byWidth = offsets.map((offset) => (value < 0n || this.of(each) ? 3 : Number(value - offset)));
      return [
        ...byWidth,
        !this.of(each) && corners.has(value < 0n ? 'SMIN' : 'SMAX') ? (extremeAt(value) ?? 0) : 0,
      ];
    });
    this.least.set(
      bits,
      meetings.reduce((most, width) => Math.max(most, width + 1), this.least.get(bits) ?? 1),
    );
  }
}
