// AIGER 1.9, ASCII and binary: Biere's "The AIGER And-Inverter Graph Format, Version 20071012", with
// Biere, Heljanko and Wieringa's "AIGER 1.9 and Beyond".
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { type Circuit, countNodes, type Latch, type Signal } from '../../circuits/circuit.js';
import { isBinaryAiger } from '../detect.js';
import { InputError, quote } from '../source.js';
import { type Notify, type PropertyTraits, type Task, unknownTask } from '../task.js';
import { readText } from '../text.js';
import { type Marks, type Notes, readNotes } from './notes.js';
import { errorIn, type Numbering, renumber, type Row } from './renumber.js';
import { Scanner } from './scanner.js';

export interface Aiger {
  readonly circuit: Circuit;
  /** Signals that must never be 1. */
  readonly bad: readonly (Signal & PropertyTraits)[];
  /** It is of the old kind, in which each output is a property. */
  readonly checksOutputs?: boolean;
  /** Those of a Verilog top, if it was made just now. */
  readonly parameters?: ReadonlyMap<string, bigint> | undefined;
  /** Present if it came from Verilog. */
  readonly notes?: Notes | undefined;
  /** 0 where they are all empty, as the one is that only keeps outputs from being properties. */
  readonly justiceCount: number;
}

/** The header's counts, under the letters that the symbol table uses. `m` is the highest variable, and `a` counts the gates. */
type Header = Readonly<Record<'m' | 'i' | 'l' | 'o' | 'a' | 'b' | 'c' | 'j' | 'f', number>> & {
  readonly binary: boolean;
};

function readHeader(scanner: Scanner): Header {
  const text = scanner.nextLine()?.trim();
  if (text === undefined) throw new InputError('the file is empty; an AIGER file starts with `aag` or `aig`');
  if (!/^a[ai]g\s/.test(text))
    throw scanner.error('expected the header `aag M I L O A`, or `aig` for a binary file');
  const [m, i, l, o, a, b = 0, c = 0, j = 0, f = 0] = scanner.numbersIn(
    text.slice(3),
    'the header `M I L O A [B C J F]`',
    5,
    9,
  );
  const binary = text.startsWith('aig');
  // Every line takes two bytes, and so does a packed gate. The last line may lack its end.
  const leastBytes = 2 * ((binary ? 0 : i) + l + o + a + b + c + j + f) - 1;
  if (leastBytes > scanner.left)
    throw scanner.error(
      `the header promises more than the file holds: at least ${leastBytes} bytes must follow it, and ${scanner.left} do`,
    );
  if (binary ? m !== i + l + a : m < i + l + a)
    throw scanner.error(`M must be ${binary ? '' : 'at least '}I + L + A, which is ${i + l + a}`, 5);
  if (i > LIMITS.inputs.most) throw scanner.error(pastLimit('inputs'));
  if (i + l + o + a + b + c > LIMITS.aigerItems.most) throw scanner.error(pastLimit('aigerItems'));
  if (m > Number.MAX_SAFE_INTEGER / 4) throw scanner.error('M is too large to be exact', 5);
  return { m, i, l, o, a, b, c, j, f, binary };
}

/** A gate is two differences: from its own literal down to its first operand, and from there to its second. */
function readPackedGates(scanner: Scanner, { i, l, a }: Header): Numbering {
  const gates = new Int32Array(2 * a);
  for (let gate = 0; gate < a; gate++) {
    const own = 2 * (i + l + gate + 1);
    const first = own - scanner.packedNumber();
    const second = first - scanner.packedNumber();
    if (first === own || second < 0)
      throw scanner.error(`the gate ${own} has an operand that is not below it; was the file saved as text?`);
    gates.set([first, second], 2 * gate);
  }
  return { gates, literalOf: (row, index) => row.literals[index] };
}

/** Names by their letter and position, such as `i0`. They end at the comments. */
function readSymbols(scanner: Scanner, header: Header): Map<string, string> {
  const names = new Map<string, string>();
  for (
    let text = scanner.nextLine();
    text !== undefined && !/^c(?!\d)/.test(text);
    text = scanner.nextLine()
  ) {
    const [, letter, position, name] = /^([ilobcjf])(\d+)(?:\s(.*))?$/s.exec(text) ?? [];
    if (!letter)
      throw scanner.error(
        `expected a symbol such as \`i0 name\`, or \`c\` before comments, but found ${quote(text)}; do the header's counts fit?`,
      );
    const key = `${letter}${Number(position)}`;
    if (Number(position) >= header[letter as 'i']) throw scanner.error(`there is no ${key} to name`);
    if (names.has(key)) throw scanner.error(`${key} has a name already`);
    if (name) names.set(key, name);
  }
  return names;
}

/** A symbol's name is kept as it is written, and so is the JSON of the notes. */
const VERBATIM = /(?<=^[ilobcjf]\d+\s).*|^\{.*/m.source;

export function readAiger(input: string | Uint8Array): Aiger {
  const scanner = new Scanner(
    isBinaryAiger(input) ? input : new TextEncoder().encode(readText(input, VERBATIM)),
  );
  const header = readHeader(scanner);
  const { binary } = header;
  if (binary && header.a > 0 && !isBinaryAiger(input))
    throw scanner.error('a binary AIGER file must be given as its bytes, unchanged, and not as text');
  const rows = (count: number, what: string, least = 1, most = least): Row[] =>
    Array.from({ length: count }, () => {
      const row = { literals: scanner.numbers(what, least, most), line: scanner.line };
      const index = row.literals.findIndex((literal) => literal > 2 * header.m + 1);
      if (index >= 0)
        throw errorIn(
          row,
          index,
          `the literal ${row.literals[index]} is not defined: M allows none above ${2 * header.m + 1}`,
        );
      return row;
    });

  const inputRows = binary ? [] : rows(header.i, 'an input');
  // A binary file leaves out each latch's own literal.
  const next = binary ? 0 : 1;
  const latchRows = rows(header.l, 'a latch', next + 1, next + 2);
  const [outputRows, badRows, constraintRows] = [
    rows(header.o, 'an output'),
    rows(header.b, 'a bad state'),
    rows(header.c, 'a constraint'),
  ];
  const justiceSize = Array.from(
    { length: header.j },
    () => scanner.numbers("a justice property's size")[0],
  ).reduce((a, b) => a + b, 0);
  if (justiceSize > scanner.left)
    throw scanner.error('the justice properties promise more literals than the file holds');
  const livenessRows = rows(justiceSize + header.f, 'a justice or fairness literal');
  const { gates, literalOf } = binary
    ? readPackedGates(scanner, header)
    : renumber([...inputRows, ...latchRows], rows(header.a, 'a gate', 3));
  for (const row of livenessRows) literalOf(row, 0);
  const names = readSymbols(scanner, header);
  const notes = readNotes(scanner);
  const labelOf = (key: string): Marks & { name: string | undefined } => ({
    ...notes?.marks[key],
    name: names.get(key),
  });

  const latches = latchRows.map((row, index): Latch => {
    const reset = row.literals[next + 1] ?? 0;
    const own = binary ? 2 * (header.i + index + 1) : row.literals[0];
    if (reset > 1 && reset !== own)
      throw errorIn(
        row,
        next + 1,
        `a latch's reset is 0, 1, or its own literal ${own} to leave it uninitialised`,
      );
    return {
      ...labelOf(`l${index}`),
      next: literalOf(row, next),
      reset: reset > 1 ? undefined : (reset as 0 | 1),
    };
  });
  const signals = (some: readonly Row[], letter: string): Signal[] =>
    some.map((row, index) => ({ ...labelOf(`${letter}${index}`), literal: literalOf(row, 0) }));
  const inputs = Array.from({ length: header.i }, (_, index) => labelOf(`i${index}`));
  const circuit = {
    inputs,
    latches,
    gates,
    outputs: signals(outputRows, 'o'),
    constraints: constraintRows.map((row) => literalOf(row, 0)),
    clock: notes?.clock,
  };
  if (latches.some(({ shown = 0 }) => shown >>> 0 !== shown || shown >= 2 * countNodes(circuit)))
    throw scanner.error("libdd's notes do not fit the circuit; compile the Verilog again");
  return {
    circuit,
    bad: signals(badRows, 'b'),
    checksOutputs: header.b === 0 && header.j === 0,
    notes,
    justiceCount: justiceSize > 0 ? header.j : 0,
  };
}

/** The literals of those that are meant to hold in every cycle. */
export function assertionsAmong(
  properties: readonly (PropertyTraits & { readonly literal: number })[],
): number[] {
  return properties.flatMap(({ literal, cover, initial }) => (cover || initial ? [] : literal));
}

export function circuitTasks(
  { circuit, bad, checksOutputs, notes, justiceCount, parameters }: Aiger,
  notify: Notify,
): Task[] {
  if (justiceCount > 0)
    notify(
      `skipped ${justiceCount} justice ${justiceCount === 1 ? 'property' : 'properties'}: only safety is checked`,
    );
  for (const notice of notes?.notices ?? []) notify(notice);
  const properties: Aiger['bad'] = checksOutputs ? circuit.outputs : bad;
  const others = assertionsAmong(properties);
  return [
    ...properties.map(({ literal, name, initial, cover, asWords }, property): Task => ({
      name: name ?? `${checksOutputs ? 'o' : 'b'}${property}`,
      property,
      load: () => ({ kind: 'circuit', circuit, bad: literal, others, initial, cover, asWords, parameters }),
    })),
    ...(notes?.unchecked ?? []).map(({ name, reason }, index) => ({
      ...unknownTask(reason),
      name,
      property: bad.length + index,
    })),
  ];
}

export function aigerTasks(input: string | Uint8Array, notify: Notify): Task[] {
  return circuitTasks(readAiger(input), notify);
}
