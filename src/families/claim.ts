// A bit of a family as a linear claim: that it is 0 at every value of a stretch. N is a mask `0…01…1` that is an input,
// a row of equations is a word, and a bit that is the same at every position is a bool.
import { claimOf } from '../words/terms/cone.js';
import { allOf, both, either, isZero, wordOf } from '../words/terms/derived.js';
import { TermTable } from '../words/terms/term-table.js';
import type { Claim } from '../words/terms/terms.js';
import { widthAtMost } from '../words/terms/width-conditions.js';
import { COMMON } from '../words/terms/widths.js';
import { type Bit, type Equation, type Family, isPoint, ON_POSITION, type Word } from './family.js';
import { type Frame, positionIn } from './frames.js';
import { definedIn, type Layout, type Strand } from './layout.js';
import type { Read, Reads } from './reads.js';
import { fixed, minus, offsetOf, plus, type Size, slopeOf, valueAt } from './sizes.js';

const PARAMETER = 'the parameter';
const MOST_PARTS = 3;

export class Translation {
  readonly #table = new TermTable(true);
  readonly #strands = new Map<Strand, number>();
  readonly #names = new Map<Strand, string>();
  readonly #bools = new Map<number, number>();
  readonly #held = new Map<number, number>();
  /** Equations whose words are aliases still. */
  readonly #unsolved: Equation[] = [];
  readonly #mask: number;
  readonly #fails: number;
  #readsMask = false;

  constructor(
    private readonly family: Family,
    private readonly reads: Reads,
    private readonly layout: Layout,
    fails: Bit,
  ) {
    const table = this.#table;
    const mask = table.named('alias', '', COMMON);
    table.terms[mask].a = this.#mask = table.binary(
      'and',
      table.input(PARAMETER),
      table.delay(mask, 1n, true),
    );
    const failure = this.#bool(fails);
    const wrong = [...layout.guesses].map(([equation, guess]) => {
      const frame = this.#frameOf(equation);
      const differs = table.binary(
        'xor',
        this.#wordOf(equation, equation.bit),
        this.#delayed(guess, frame, 0),
      );
      return both(table, differs, this.#between(frame, equation.low, equation.high));
    });
    for (let equation; (equation = this.#unsolved.pop());)
      table.terms[this.#strands.get(equation) as number].a = this.#wordOf(equation, equation.bit);
    const [fixedTop, top] = layout.tops;
    this.#fails = allOf(table, [
      table.not(widthAtMost(table, COMMON, BigInt(fixedTop))),
      table.not(table.make('msb', table.delay(this.#mask, BigInt(top), true))),
      isZero(
        table,
        wrong.reduce((a, b) => either(table, a, b), this.#constant(0)),
      ),
      failure,
    ]);
  }

  /** If no position follows N, the claim is the same for all N and at all widths from this one. */
  get onlyWidth(): number | undefined {
    return this.#readsMask ? undefined : Math.max(...this.layout.tops) + 1;
  }

  /** That the bit is 0 for each N from `from` to `to`. */
  claim(from: number, to: number): Claim {
    const table = this.#table;
    const passes = (count: number): number =>
      table.not(isZero(table, both(table, this.#mask, table.constant(1n << BigInt(count), COMMON))));
    const bounds = [
      from > 0 ? passes(from - 1) : table.truth(true),
      to < Infinity ? table.not(passes(to)) : table.truth(true),
    ];
    return claimOf(table.terms, table.not(allOf(table, [...bounds, this.#fails])));
  }

  /** N, and the free bits, from the inputs on which a claim is false. */
  read(inputs: ReadonlyMap<string, bigint>): { value: number; bitAt(word: Word, index: number): boolean } {
    const given = inputs.get(PARAMETER) ?? 0n;
    const value = (given ^ (given + 1n)).toString(2).length - 1;
    const digits = new Map(
      [...this.#names].map(([strand, name]) => [strand, (inputs.get(name) ?? 0n).toString(2)]),
    );
    const bitAt = (word: Word, index: number): boolean => {
      const [own, frame] = [digits.get(word), this.layout.frames.get(word)];
      return (
        own !== undefined &&
        frame !== undefined &&
        own[own.length - 1 - valueAt(positionIn(frame, index), value)] === '1'
      );
    };
    return { value, bitAt };
  }

  /** Its guess, if it has one. */
  #standIn(strand: Strand): Strand {
    return this.layout.guesses.get(strand as Equation) ?? strand;
  }

  #frameOf(strand: Strand): Frame {
    return this.layout.frames.get(strand) as Frame;
  }

  #constant(bit: Bit): number {
    return this.#table.constant(BigInt(-bit), COMMON);
  }

  /** 1 at the positions below that one. */
  #below(position: Size): number {
    const offset = BigInt(offsetOf(position));
    if (slopeOf(position) === 0) return this.#table.constant((1n << offset) - 1n, COMMON);
    this.#readsMask = true;
    return offset === 0n ? this.#mask : this.#table.delay(this.#mask, offset, true);
  }

  #between(frame: Frame, one: Size, other: Size): number {
    const [low, high] = (frame.sign > 0 ? [one, other] : [other, one]).map((index) =>
      positionIn(frame, index),
    );
    return both(this.#table, this.#below(plus(high, 1)), this.#table.not(this.#below(low)));
  }

  #strand(given: Strand): number {
    const strand = this.#standIn(given);
    let term = this.#strands.get(strand);
    if (term !== undefined) return term;
    if ('bit' in strand) {
      term = this.#table.named('alias', '', COMMON);
      this.#unsolved.push(strand);
    } else {
      const what = 'of' in strand ? `a guess at ${strand.of.word.what}` : strand.what;
      this.#names.set(strand, `${what.replaceAll('`', '')} #${this.#names.size}`);
      term = this.#table.input(this.#names.get(strand) as string);
    }
    this.#strands.set(strand, term);
    return term;
  }

  /** The strand, with its bit `offset` at the position of the reader's bit 0. */
  #delayed(strand: Strand, reader: Frame, offset: Size): number {
    const own = this.#frameOf(this.#standIn(strand));
    const distance = fixed(minus(reader.offset, positionIn(own, offset)));
    return distance === 0
      ? this.#strand(strand)
      : this.#table.delay(this.#strand(strand), BigInt(distance), false);
  }

  /** The strand's bit at `index`, as a word that has it there and at all positions above. */
  #heldFrom(strand: Strand, index: Size): number {
    const table = this.#table;
    const frame = this.#frameOf(this.#standIn(strand));
    const there = both(table, this.#strand(strand), this.#between(frame, index, index));
    if (!this.#held.has(there)) {
      const held = table.named('alias', '', COMMON);
      table.terms[held].a = either(table, there, table.delay(held, 1n, false));
      this.#held.set(there, held);
    }
    return this.#held.get(there) as number;
  }

  #at(strand: Strand, index: Size): number {
    return this.#table.make('msb', this.#heldFrom(strand, index));
  }

  #gates(bit: Bit, done: Map<number, number>, leaf: (node: number) => number | undefined): number {
    const node = bit >> 1;
    let term = done.get(node) ?? leaf(node);
    if (term === undefined) {
      const [a, b] = this.family.gates.operandsOf(node).map((operand) => this.#gates(operand, done, leaf));
      term = both(this.#table, a, b);
    }
    done.set(node, term);
    return bit & 1 ? this.#table.not(term) : term;
  }

  #bool(bit: Bit): number {
    const table = this.#table;
    return this.#gates(bit, this.#bools, (node) => {
      if (!this.family.atomAt(node)) return node === 0 ? table.truth(false) : undefined;
      const [read] = this.reads.in(2 * node);
      const [source] = definedIn(read);
      if (!source) return this.#at(read.word, read.low);
      return isPoint(source) ? this.#bool(source.bit) : this.#at(source, read.low);
    });
  }

  /** The strand's bit at `index`, as a word that has it at `position`, and unless `isOnlyThere` at all above. */
  #carried(strand: Strand, index: Size, position: Size, isOnlyThere: boolean): number | undefined {
    const frame = this.#frameOf(this.#standIn(strand));
    const distance = minus(position, positionIn(frame, index));
    if (slopeOf(distance) < 0 || valueAt(distance, this.family.stretch.from) < 0) return undefined;
    if (isOnlyThere && distance === 0) return this.#strand(strand);
    return this.#heldFrom(strand, index);
  }

  /** Undefined unless the bit is known by that position. */
  #known(bit: Bit, position: Size, isOnlyThere: boolean): number | undefined {
    let isKnown = true;
    const done = new Map<number, number>();
    const carried = (own: Bit): number =>
      this.#gates(own, done, (node) => {
        if (!this.family.atomAt(node)) return node === 0 || !isKnown ? this.#constant(0) : undefined;
        const [read] = this.reads.in(2 * node);
        const [source] = definedIn(read);
        if (source && isPoint(source)) return carried(source.bit);
        const term = this.#carried(source ?? read.word, read.low, position, isOnlyThere);
        isKnown &&= term !== undefined;
        return term ?? this.#constant(0);
      });
    const term = carried(bit);
    return isKnown ? term : undefined;
  }

  /** A bit as a word, which has it from `position` up. What is not known by then is guessed, in parts that others may share. */
  #spread(bit: Bit, position: Size, isOnlyThere: boolean): number {
    const guessed = (own: Bit): number => wordOf(this.#table, this.#bool(own), COMMON, -1n);
    const atoms = new Map(
      this.family.atomsIn(bit).map((node) => [node, this.#known(2 * node, position, isOnlyThere)]),
    );
    if ([...atoms.values()].filter((term) => term === undefined).length > MOST_PARTS) return guessed(bit);
    return this.#gates(bit, new Map(), (node) =>
      atoms.has(node) ? (atoms.get(node) ?? guessed(2 * node)) : node === 0 ? this.#constant(0) : undefined,
    );
  }

  #alongside(reader: Equation, read: Read): number {
    const frame = this.#frameOf(reader);
    const { sign, offset, spans, word, isOpen } = read;
    let term = isOpen ? this.#delayed(word, frame, offset) : undefined;
    for (const source of definedIn(read)) {
      const ends = (spans.get(source) ?? []).map((end) => plus(0, minus(end, offset), sign));
      const [low, high] = sign > 0 ? ends : ends.reverse();
      const own = isPoint(source)
        ? this.#spread(source.bit, positionIn(frame, low), true)
        : this.#delayed(source, frame, offset);
      term = term === undefined ? own : this.#table.make('mux', this.#between(frame, low, high), own, term);
    }
    return term as number;
  }

  #wordOf(equation: Equation, bit: Bit): number {
    const reads = new Map(this.reads.of(equation).map((read) => [read.node, read]));
    const frame = this.#frameOf(equation);
    const lowest = positionIn(frame, frame.sign > 0 ? equation.low : equation.high);
    return this.#gates(bit, new Map(), (node) => {
      if (!this.family.depends(2 * node, ON_POSITION)) return this.#spread(2 * node, lowest, false);
      const read = reads.get(node);
      return read && this.#alongside(equation, read);
    });
  }
}
