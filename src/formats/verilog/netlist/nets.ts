// The nets of a flattened design. A net is a source of the graph that may get its one driver later, so
// cells can be turned into gates in any order.
import { DenseIntMap } from '../../../basics/dense-map.js';
import { eachComponent, isCyclic } from '../../../basics/graph.js';
import type { Word } from '../../../circuits/arithmetic.js';
import type { Input, Label, Latch } from '../../../circuits/circuit.js';
import { Gates } from '../../../circuits/gates.js';
import { quote } from '../../source.js';
import { usersName, type Wire } from '../rtlil.js';
import { placeOf, type Token, VerilogError } from '../text/tokens.js';

/** A wire of one instance. */
export interface Net {
  readonly wire: Wire;
  /** With its instance's path. Undefined for what Yosys made. */
  readonly name: string | undefined;
  readonly at: Token;
  readonly bits: Word;
}

/** When a register takes its next value. */
export type Trigger = { readonly clock: number; readonly rising: boolean } | 'global';

export interface State extends Latch {
  /** None for what no edge changes. */
  readonly triggers?: readonly Trigger[];
}

/** An input or a latch. `rank` orders them as the user declared them. */
export interface Source {
  label: Input | State;
  readonly at: Token;
  readonly rank: number;
}

export function labelOf({ name, wire: { width, offset, upto } }: Net, bit: number): Label {
  if (name === undefined || width === 1) return { name };
  return { name: `${name}[${offset + (upto ? width - 1 - bit : bit)}]`, ascending: upto || undefined };
}

export function twoDrivers(nets: Nets, bit: number): VerilogError {
  const { name } = nets.label(bit);
  const { at, wire } = nets.netOf(bit) as Net;
  return new VerilogError(
    `${name === undefined ? 'a net' : quote(name)} has more than one driver`,
    at,
    usersName(wire.id),
  );
}

export class Nets {
  readonly gates: Gates;
  readonly all: Net[] = [];
  /** By node. */
  readonly sources = new Map<number, Source>();
  readonly #tied = new Set<Net>();
  readonly #owners = new DenseIntMap<number, number>();
  readonly #drivers = new DenseIntMap<number, number>();
  readonly #places = new DenseIntMap<number, number>();
  readonly #folded = new DenseIntMap<number, number>();

  constructor(poll: () => void) {
    this.gates = new Gates(poll);
  }

  declare(wire: Wire, path: string, at: Token): Net {
    const name = usersName(wire.id);
    const bits = Array.from({ length: wire.width }, () => this.gates.source());
    const net = { wire, at, bits, name: name && path + name };
    for (const bit of bits) this.#owners.set(bit >> 1, this.all.length);
    this.all.push(net);
    return net;
  }

  /** Gives a net values that no driver changes. */
  tie(net: Net, values: Word): void {
    this.drive(net.bits, values);
    this.#tied.add(net);
  }

  isTied(literal: number): boolean {
    return this.#tied.has(this.netOf(literal) as Net);
  }

  netOf(literal: number): Net | undefined {
    return this.all[this.#owners.get(literal >> 1) ?? -1];
  }

  /** What a bit of a net is to the user. */
  label(literal: number): Label {
    const net = this.netOf(literal);
    return net ? labelOf(net, (literal - net.bits[0]) >> 1) : { name: undefined };
  }

  source(label: Input | State, at: Token, rank?: number): number {
    const literal = this.gates.source();
    this.sources.set(literal >> 1, { label, at, rank: rank ?? literal });
    return literal;
  }

  /** Any value, anew in each cycle. `what` makes it. */
  unknown(what: string, at: Token): number {
    return this.source(
      { name: undefined, helper: true, internal: true, unknown: `${what} at ${placeOf(at)}` },
      at,
    );
  }

  driverOf(literal: number): number | undefined {
    return this.#drivers.get(literal >> 1);
  }

  /** What is not a net, such as a bit past the end of one, takes no driver. */
  drive(targets: Word, values: Word): void {
    targets.forEach((target, i) => {
      if (!this.netOf(target) || this.isTied(target)) return;
      if (this.#drivers.has(target >> 1)) throw twoDrivers(this, target);
      this.#drivers.set(target >> 1, values[i]);
    });
  }

  /** The literals that a node reads within a cycle. */
  operandsOf(node: number): number[] {
    const driver = this.#drivers.get(node);
    return driver === undefined ? this.gates.operandsOf(node) : [driver];
  }

  /** The same function, of sources and undriven nets alone. Ask only once all drivers are known. */
  fold(literal: number): number {
    const of = (each: number): number => (this.#folded.get(each >> 1) as number) ^ (each & 1);
    const successors = (node: number): number[] => this.operandsOf(node).map((operand) => operand >> 1);
    eachComponent([literal >> 1], successors, this.#places, (component) => {
      if (isCyclic(component, successors)) throw this.#loop(component);
      const operands = this.operandsOf(component[0]).map(of);
      this.#folded.set(component[0], operands.length === 0 ? 2 * component[0] : this.gates.all(operands));
    });
    return of(literal);
  }

  #loop(nodes: readonly number[]): VerilogError {
    const bits = nodes.map((node) => 2 * node).filter((bit) => this.netOf(bit));
    const named = bits.filter((bit) => this.label(bit).name !== undefined).sort((a, b) => a - b);
    const names = named.slice(0, 8).map((bit) => quote(this.label(bit).name as string));
    const { at } = this.netOf(named[0] ?? bits[0]) as Net;
    return new VerilogError(
      `a combinational loop runs through ${names.join(', ') || 'this line'}${named.length > 8 ? ', and more' : ''}`,
      at,
    );
  }
}
