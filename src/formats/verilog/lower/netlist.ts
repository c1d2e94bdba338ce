// A design as words. A wire is an `alias` that gets its rope once all drivers are known, and a source is an `input`.
import { DenseMap } from '../../../basics/dense-map.js';
import type { Input, Latch } from '../../../circuits/circuit.js';
import { fixed } from '../../../families/sizes.js';
import { operandsOf } from '../../../words/terms/terms.js';
import type { Subroutine, Variable } from '../design/design.js';
import { rowOf } from '../design/types.js';
import { type Cause, isSlice, number, type Part, type Piece, slicer, type Value } from '../execute/values.js';
import { type Bit, Words } from '../execute/words.js';
import { type Place, placeOf } from '../place.js';
import type { Row, Timing } from './rows.js';

/** Some bits of a source go by the names of those of a row, from `start` up. */
export interface Naming extends Part {
  readonly row: Row;
  readonly start: number;
}

/** Bits that one block stores. Without a timing they are a level-sensitive latch. */
export interface Span extends Part {
  readonly at: Place;
  readonly timing: Timing | undefined;
}

export interface State {
  next: Value;
  /** Bits that are no 0 or 1 here start at any value. */
  reset: Value | undefined;
  /** What goes by its name, if that is not what it stores. */
  shown?: Value | undefined;
  spans: readonly Span[];
}

export interface Source {
  /** A `free` value takes the name of the first wire that carries it. A `test` asks if an `x` reaches `operand`. */
  readonly kind: 'port' | 'undriven' | 'register' | 'free' | 'helper' | 'test';
  readonly at: Place;
  /** For the bits without a name. */
  readonly what?: string | undefined;
  readonly marks?: Omit<Input & Latch, 'name' | 'next' | 'reset'>;
  readonly names?: Naming[];
  readonly state?: State | undefined;
  readonly operand?: Value;
}

export const unknownOf = ({ what, at }: Source): string | undefined => what && `${what} at ${placeOf(at)}`;

export const namesFor = (row: Row): Naming[] => [{ row, from: 0, start: 0, width: row.width }];

const SCANNED_PIECES = 16;

export class Netlist extends Words {
  readonly rows: Row[] = [];
  /** By term. */
  readonly sources = new DenseMap<number, Source>();
  readonly wires = new DenseMap<number, Row>();
  /** The variables of `for` loops. */
  readonly counters = new Set<Variable>();
  /** The static subroutines that call themselves. */
  readonly reentered = new Set<Subroutine>();
  readonly #rows = new Map<Variable, Row | Row[]>();
  readonly #slicers = new Map<number, ReturnType<typeof slicer>>();
  #first: Bit | undefined;

  rowAt(variable: Variable, index: number): Row {
    let own = this.#rows.get(variable);
    const found = Array.isArray(own) ? own[index] : own;
    if (found) return found;
    const width = fixed(rowOf(variable.type).width);
    const wire = this.leaf('alias', width);
    const row: Row = {
      variable,
      index,
      width,
      wire,
      stored: undefined,
      initial: undefined,
      drivers: undefined,
    };
    if (width === variable.type.width) own = row;
    else ((own ??= []) as Row[])[index] = row;
    this.#rows.set(variable, own as Row | Row[]);
    this.wires.set(wire, row);
    this.rows.push(row);
    return row;
  }

  rowsOf(variable: Variable): Row[] {
    const count = fixed(variable.type.width) / fixed(rowOf(variable.type).width);
    return Array.from({ length: count }, (_, index) => this.rowAt(variable, index));
  }

  source(width: number, source: Source): Value {
    const term = this.leaf('input', width);
    this.sources.set(term, source);
    return this.valueOf(term);
  }

  /** It keeps its value until its state says otherwise. */
  latch(width: number, source: Source, reset?: Value, timing?: Timing): [Value, State] {
    const state: State = {
      next: [],
      reset,
      spans: timing ? [{ from: 0, width, at: source.at, timing }] : [],
    };
    return [(state.next = this.source(width, { ...source, state })), state];
  }

  storedOf(row: Row): Value {
    const { width, variable } = row;
    row.stored ??= this.termOf(
      this.latch(width, { kind: 'register', at: variable.at, names: namesFor(row) })[0],
    );
    return this.valueOf(row.stored);
  }

  unknown(width: number, cause: Cause): Value {
    return this.source(width, { kind: 'helper', ...cause });
  }

  testForX(operand: Value, at: Place): Bit {
    const what = 'a test for `x` or `z`';
    return this.termOf(this.source(1, { kind: 'test', at, what, operand, marks: { undecided: true } }));
  }

  /** 1 in the first cycle alone. */
  firstCycle(at: Place): Bit {
    if (this.#first !== undefined) return this.#first;
    const [value, state] = this.latch(1, { kind: 'helper', at }, number(1n, 1));
    state.next = number(0n, 1);
    return (this.#first = this.termOf(value));
  }

  #isPart(piece: Piece): boolean {
    return isSlice(piece) && this.wires.has(piece.term) && piece.width < this.widthOf(piece.term);
  }

  /** Each part of a wire gets a term of its own, which reads only the drivers of that part. */
  withParts(value: Value): Value {
    if (!value.some((piece) => this.#isPart(piece))) return value;
    return value.map((piece) => (this.#isPart(piece) ? this.valueOf(this.termOf([piece]))[0] : piece));
  }

  /** What an `alias` stands for. Ask only once all wires have their ropes. */
  definitionOf(term: number): Value | undefined {
    const rope = this.ropes.get(term);
    if (!rope) return undefined;
    const [first] = rope;
    if (rope.length > 1 || this.wires.has(term) || !isSlice(first) || !this.#isPart(first))
      return this.withParts(rope);
    const whole = this.ropes.get(first.term) as Value;
    const read = this.#slicers.get(first.term) ?? slicer(whole);
    if (whole.length > SCANNED_PIECES) this.#slicers.set(first.term, read);
    return this.withParts(read(first.from, first.width));
  }

  /** The terms that a term reads within a cycle. */
  readBy(term: number): number[] {
    const rope = this.definitionOf(term);
    return rope ? termsIn(rope) : operandsOf(this.table.terms[term]);
  }
}

export function termsIn(value: Value): number[] {
  return value.filter(isSlice).map(({ term }) => term);
}
