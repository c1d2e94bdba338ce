// From the gate-level JSON that Yosys writes to ASCII AIGER. Yosys can write AIGER itself, but that
// loses the assertions' names and lines, and says nothing of a second clock.
import { InputError, quote } from '../source.js';

/** A net's number, or one of the constants 0, 1, x and z. */
type Bit = number | string;

interface Net {
  readonly bits: readonly Bit[];
  readonly offset?: number;
  readonly upto?: number;
  readonly hide_name?: number;
  readonly direction?: string;
  readonly attributes?: { readonly init?: string };
}

interface Cell {
  readonly type: string;
  readonly hide_name: number;
  readonly parameters: Readonly<Record<string, string>>;
  readonly attributes: { readonly src?: string };
  readonly connections: Readonly<Record<string, readonly Bit[]>>;
}

export interface Netlist {
  readonly modules: Readonly<
    Record<
      string,
      {
        readonly attributes: { readonly top?: string };
        readonly ports: Record<string, Net>;
        readonly cells: Record<string, Cell>;
        readonly netnames: Record<string, Net>;
      }
    >
  >;
}

function namedBits(name: string, { bits, offset = 0, upto }: Net): [Bit, string][] {
  return bits.map((bit, i) => [
    bit,
    bits.length === 1 ? name : `${name}[${offset + (upto ? bits.length - 1 - i : i)}]`,
  ]);
}

class Writer {
  readonly sections = {
    i: [] as string[],
    l: [] as string[],
    o: [] as string[],
    b: [] as string[],
    c: [] as string[],
    a: [] as string[],
  };
  readonly symbols: string[] = [];
  readonly #literals = new Map<number, number>();
  readonly #driven = new Set<number>();
  #last = 0;

  fresh(): number {
    return (this.#last += 2);
  }

  add(section: keyof Writer['sections'], numbers: readonly number[], name?: string): void {
    if (name !== undefined)
      this.symbols.push(`${section}${this.sections[section].length} ${name.replace(/\s/g, ' ')}`);
    this.sections[section].push(numbers.join(' '));
  }

  /** An unknown value may be anything, anew in each cycle. */
  read(bit: Bit): number {
    if (bit === '0' || bit === '1') return Number(bit);
    if (typeof bit === 'number')
      return this.#literals.get(bit) ?? (this.#literals.set(bit, this.fresh()).get(bit) as number);
    this.add('i', [this.fresh()]);
    return this.#last;
  }

  /** False if the net has a driver already. */
  drive(bit: Bit): boolean {
    return typeof bit === 'number' && this.#driven.size < this.#driven.add(bit).size;
  }

  undriven(): number[] {
    return [...this.#literals.keys()].filter((bit) => !this.#driven.has(bit));
  }

  and(a: number, b: number, own = this.fresh()): number {
    this.add('a', [own, a, b]);
    return own;
  }

  text(): string {
    const { i, l, o, b, c, a } = this.sections;
    // Without a bad section the outputs would be taken for properties. An empty justice property prevents that.
    const justice = b.length === 0 ? ['0'] : [];
    const header = `aag ${this.#last / 2} ${[i, l, o, a, b, c, justice].map(({ length }) => length).join(' ')}`;
    return `${[header, ...i, ...l, ...o, ...b, ...c, ...justice, ...a, ...this.symbols].join('\n')}\n`;
  }
}

/** `file.v:12` from a source attribute such as `a.v:3.1-3.9|file.v:12.5-12.20`. */
function placeOf({ attributes: { src = '' } }: Cell): { name: string; line: number } {
  const [, file = 'line', line = '0'] = /([^|]*):\d+\.\d+-(\d+)\.\d+$/.exec(src) ?? [];
  return { name: `${file}:${line}`, line: Number(line) };
}

function checkClock(
  clocks: ReadonlyMap<string, Bit>,
  inputs: ReadonlySet<Bit>,
  nameOf: (bit: Bit) => string,
): void {
  const described = [...clocks].map(([edge, bit]) => `${edge.split(' ')[0]} ${nameOf(bit)}`);
  if (clocks.size > 1)
    throw new InputError(
      `the design has several clocks (${described.slice(0, 5).join(', ')}), and libdd models one edge of one clock`,
    );
  if (![...clocks.values()].every((bit) => inputs.has(bit)))
    throw new InputError(
      `the clock (${described[0]}) is gated or derived; use an input as the clock, with an enable`,
    );
}

export function netlistToAiger({ modules }: Netlist): string {
  const top = Object.values(modules).find(({ attributes }) => attributes.top !== undefined);
  if (!top) throw new InputError('the file holds no module with anything in it');
  const writer = new Writer();
  const names = new Map<Bit, string>();
  const resets = new Map<Bit, string>();
  for (const [name, net] of Object.entries(top.netnames)) {
    for (const [bit, bitName] of net.hide_name ? [] : namedBits(name, net))
      if (!names.has(bit) || name.length < (names.get(bit)?.indexOf('.') ?? 0)) names.set(bit, bitName);
    [...(net.attributes?.init ?? '')]
      .reverse()
      .forEach((value, i) => value !== 'x' && resets.set(net.bits[i], value));
  }
  const nameOf = (bit: Bit): string => names.get(bit) ?? 'an unnamed net';
  function driven(bit: Bit): number {
    if (!writer.drive(bit)) throw new InputError(`${nameOf(bit)} has more than one driver`);
    return writer.read(bit);
  }

  const inputs = new Set<Bit>();
  for (const [name, port] of Object.entries(top.ports)) {
    if (port.direction === 'inout')
      throw new InputError(`the port ${quote(name)} is an inout, and libdd models inputs and outputs only`);
    for (const [bit, bitName] of namedBits(name, port)) {
      if (port.direction === 'input') writer.add('i', [driven(bit)], bitName);
      else writer.add('o', [writer.read(bit)], bitName);
      if (port.direction === 'input') inputs.add(bit);
    }
  }

  const clocks = new Map<string, Bit>();
  const assertions: { literal: number; name: string; line: number }[] = [];
  for (const [cellName, cell] of Object.entries(top.cells)) {
    const { A, B, C, D, EN, Q, Y } = cell.connections;
    const type = cell.type === '$check' ? `$${cell.parameters.FLAVOR}` : cell.type;
    if (type === '$_AND_') {
      writer.and(writer.read(A[0]), writer.read(B[0]), driven(Y[0]));
    } else if (type === '$_NOT_') {
      writer.and(writer.read(A[0]) ^ 1, 1, driven(Y[0]));
    } else if (type === '$_DFF_P_' || type === '$_DFF_N_' || type === '$_FF_') {
      if (type !== '$_FF_') clocks.set(`${type === '$_DFF_P_' ? 'posedge' : 'negedge'} ${C[0]}`, C[0]);
      const own = driven(Q[0]);
      writer.add('l', [own, writer.read(D[0]), Number(resets.get(Q[0]) ?? own)], names.get(Q[0]));
    } else if (type === '$assert' || type === '$assume') {
      const literal = writer.and(writer.read(EN[0]), writer.read(A[0]) ^ 1);
      if (type === '$assume') writer.add('c', [literal ^ 1]);
      else assertions.push({ literal, ...placeOf(cell), ...(!cell.hide_name && { name: cellName }) });
    } else if (type === '$anyseq') {
      for (const bit of Y) writer.add('i', [driven(bit)], names.get(bit));
    } else if (type === '$anyconst') {
      for (const bit of Y) writer.add('l', Array<number>(3).fill(driven(bit)), names.get(bit));
    } else if (type === '$initstate') {
      writer.add('l', [driven(Y[0]), 0, 1]);
    } else if (!['$cover', '$live', '$fair', '$print', '$scopeinfo'].includes(type)) {
      throw new InputError(`${placeOf(cell).name} makes a ${quote(type)} cell, which libdd cannot model`);
    }
  }
  checkClock(clocks, inputs, nameOf);
  for (const bit of writer.undriven()) writer.add('i', [writer.read(bit)], names.get(bit));
  for (const { literal, name } of assertions.sort((a, b) => a.line - b.line))
    writer.add('b', [literal], name);
  return writer.text();
}
