// A family of circuits, as recurrences in the manner of section 3. A word is a row of bits, and an equation gives a
// stretch of them by one Boolean function of bits of words at fixed distances. A bit with no equation is free.
import { Gates } from '../circuits/gates.js';
import {
  countIn,
  divided,
  isDivisible,
  isSame,
  isShort,
  keyOf,
  minus,
  named,
  offsetOf,
  OpenSizeError,
  plus,
  POSITION,
  ROUND,
  type Rounds,
  type Size,
  type Stretch,
  substituted,
  times,
} from './sizes.js';

/** A literal of the family's gates. */
export type Bit = number;

export interface Word {
  /** For a message, such as "`carry` on line 3". */
  readonly what: string;
  readonly equations: Equation[];
  /** `ON_UNKNOWN` for an `x`, 0 for what only the parameter and the rounds decide, and else `ON_SIGNAL`. */
  readonly dependence: number;
  /** It holds a place while a loop is worked out, and no equation may read it. */
  readonly isPlaceholder?: boolean | undefined;
  /** Bit k·j + r of a word with k lanes is bit j of lane r, so that a step of k positions is a step of one. */
  readonly lanes?: readonly Word[] | undefined;
}

interface Atom {
  readonly word: Word;
  readonly index: Size;
}

/** Of the positions of a stretch, only those at a multiple of `step` from `origin`, which are those where `holds` is 1. */
export interface Phase {
  readonly step: number;
  readonly origin: Size;
  readonly holds: Bit;
}

export interface Equation {
  readonly word: Word;
  readonly low: Size;
  readonly high: Size;
  /** In terms of `POSITION`, unless `low` is `high`. */
  readonly bit: Bit;
  /** The bits may be anything, and `bit` only says what they depend on. */
  readonly isLoose: boolean;
}

/** What a bit depends on. */
export const [ON_POSITION, ON_ROUND, ON_SIGNAL, ON_UNKNOWN] = [1, 2, 4, 8];

/** So few bits are taken one by one, and need not line up with the positions of any other word. */
export const FEW = 8;

export const HERE = named(POSITION);

export class Family {
  readonly gates: Gates;
  readonly #atoms: (Atom | undefined)[] = [];
  readonly #literals = new Map<Word, Map<string, Bit>>();
  readonly #dependence = [0];
  readonly #moves = new Map<string, Map<number, Bit>>();
  readonly #phased = new Map<Word, (Span & Phase & { readonly bit: Bit })[]>();
  /** What waits for the rounds under way to be known. */
  #waiting: ((rounds: Rounds) => void)[] = [];

  constructor(
    readonly stretch: Stretch,
    readonly poll: () => void,
  ) {
    this.gates = new Gates(poll);
  }

  word(what: string, lanes = 1, dependence = ON_SIGNAL): Word {
    const each = lanes > 1 ? Array.from({ length: lanes }, () => this.word(what, 1, dependence)) : undefined;
    return { what, equations: [], dependence, lanes: each };
  }

  atom(word: Word, index: Size): Bit {
    const count = word.lanes?.length ?? 1;
    if (word.lanes && isDivisible(index, count))
      return this.atom(word.lanes[((offsetOf(index) % count) + count) % count], divided(index, count));
    let literals = this.#literals.get(word);
    if (!literals) this.#literals.set(word, (literals = new Map()));
    const key = keyOf(index);
    let literal = literals.get(key);
    if (literal === undefined) {
      literals.set(key, (literal = this.gates.source()));
      this.#atoms[literal >> 1] = { word, index };
    }
    return literal;
  }

  /** Undefined for a gate or a constant. */
  atomAt(node: number): Atom | undefined {
    return this.#atoms[node];
  }

  dependenceOf(bit: Bit): number {
    const known = this.#dependence;
    for (let node = known.length; node <= bit >> 1; node++) {
      const atom = this.#atoms[node];
      const [a, b] = atom ? [0, 0] : this.gates.operandsOf(node);
      let own = known[a >> 1] | known[b >> 1];
      if (atom) own = atom.word.dependence;
      if (atom && countIn(atom.index, POSITION) !== 0) own |= ON_POSITION;
      if (atom && countIn(atom.index, ROUND) !== 0) own |= ON_ROUND;
      known.push(own);
    }
    return known[bit >> 1];
  }

  /** For a word that is made from these bits. */
  dependenceOn(bits: readonly Bit[]): number {
    return bits.reduce((sofar, bit) => sofar | this.dependenceOf(bit), 0) & (ON_SIGNAL | ON_UNKNOWN);
  }

  depends(bit: Bit, on: number): boolean {
    return (this.dependenceOf(bit) & on) !== 0;
  }

  /** The nodes of the atoms that it reads. */
  atomsIn(...bits: Bit[]): number[] {
    const nodes = new Set(bits.map((bit) => bit >> 1));
    for (const node of nodes) for (const operand of this.gates.operandsOf(node)) nodes.add(operand >> 1);
    return [...nodes].filter((node) => this.#atoms[node]);
  }

  wordsIn(bits: readonly Bit[]): Word[] {
    return this.atomsIn(...bits).map((node) => (this.#atoms[node] as Atom).word);
  }

  /** With what `change` gives in the place of each atom that depends on `on`. `done` keeps what is made. */
  rebuilt(bit: Bit, on: number, change: (atom: Atom, own: Bit) => Bit, done = new Map<number, Bit>()): Bit {
    const node = bit >> 1;
    if (!this.depends(bit, on)) return bit;
    let made = done.get(node);
    if (made === undefined) {
      const atom = this.#atoms[node];
      const [a, b] = this.gates.operandsOf(node).map((operand) => this.rebuilt(operand, on, change, done));
      done.set(node, (made = atom ? change(atom, 2 * node) : this.gates.and(a, b)));
    }
    return made ^ (bit & 1);
  }

  /** With `value` for the position or the round. */
  moved(bit: Bit, name: typeof POSITION | typeof ROUND, value: Size): Bit {
    const on = name === ROUND ? ON_ROUND : ON_POSITION;
    if (!this.depends(bit, on)) return bit;
    const key = name + keyOf(value);
    let done = this.#moves.get(key);
    if (!done) this.#moves.set(key, (done = new Map()));
    return this.rebuilt(bit, on, ({ word, index }) => this.atom(word, substituted(index, name, value)), done);
  }

  /**
   * Runs `work` for some rounds. What it defines for them counts only once `commit` is called. It gives nothing if the
   * rounds turn out to be few, and so are better run one by one, unless they `mustShare` one run.
   */
  tentatively<Result>(
    rounds: Rounds,
    work: () => Result,
    mustShare = false,
  ): { result: Result; commit(): void } | undefined {
    const waiting: ((rounds: Rounds) => void)[] = [];
    const areFew = (): boolean => !mustShare && isShort(rounds);
    if (areFew()) return undefined;
    try {
      const result = this.stretch.within(rounds, () => ((this.#waiting = waiting), work()));
      return areFew() ? undefined : { result, commit: () => waiting.forEach((each) => each(rounds)) };
    } catch (error) {
      if (error instanceof OpenSizeError && areFew()) return undefined;
      throw error;
    }
  }

  /** Within `tentatively`, `work` waits for its commit, and gets the least and the greatest round. */
  later(work: (low: Size, high: Size) => void): void {
    this.#waiting.push(({ first, last, step }) => (step > 0 ? work(first, last) : work(last, first)));
  }

  /** One bit, or one in each round. `phase` is in terms of rounds. */
  defineAt({ word, index }: Atom, bit: Bit, phase?: Phase, isLoose = false): void {
    const sign = countIn(index, ROUND);
    if (sign === 0) return this.define(word, index, index, bit, isLoose);
    if (Math.abs(sign) !== 1 || word.lanes)
      throw new OpenSizeError(`a loop goes through ${word.what} in strides`);
    const round = times(sign, minus(HERE, substituted(index, ROUND, 0)));
    const at = (value: Size): Size => substituted(index, ROUND, value);
    const moved = this.moved(bit, ROUND, round);
    this.later((first, last) => {
      const [low, high] = (sign > 0 ? [first, last] : [last, first]).map(at);
      if (!phase) return this.define(word, low, high, moved, isLoose);
      const own = {
        step: phase.step,
        origin: at(phase.origin),
        holds: this.moved(phase.holds, ROUND, round),
      };
      this.#phased.set(word, [...(this.#phased.get(word) ?? []), { low, high, bit: moved, ...own }]);
    });
  }

  /** The bits from `low` to `high`, of which there is one at least. */
  define(word: Word, low: Size, high: Size, bit: Bit, isLoose = false): void {
    if (this.depends(bit, ON_ROUND))
      throw new OpenSizeError('each round of a loop works on a whole word of its own');
    const { lanes } = word;
    if (lanes)
      return lanes.forEach((lane, rest) => {
        const [first, last] = [plus(low, lanes.length - 1), high].map((end) =>
          divided(minus(end, rest), lanes.length),
        );
        if (!this.stretch.isLess(last, first))
          this.define(lane, first, last, this.moved(bit, POSITION, plus(rest, HERE, lanes.length)), isLoose);
      });
    if (word.equations.some((other) => this.#overlap(other, { low, high }))) throw twoDrivers(word);
    const more = minus(high, low);
    if (typeof more !== 'number' || more >= FEW) word.equations.push({ word, low, high, bit, isLoose });
    else
      for (let offset = 0; offset <= more; offset++) {
        const index = plus(low, offset);
        word.equations.push({
          word,
          low: index,
          high: index,
          bit: this.moved(bit, POSITION, index),
          isLoose,
        });
      }
    this.poll();
  }

  #overlap(a: Span, b: Span): boolean {
    return !this.stretch.isLess(a.high, b.low) && !this.stretch.isLess(b.high, a.low);
  }

  /** Joins what loops with a step drive in turns. It must follow the last of them. */
  finish(): void {
    const { stretch, gates } = this;
    for (const [word, parts] of this.#phased) {
      const rest = this.atom(this.word(word.what), HERE);
      const cuts = parts.flatMap(({ low, high }) => [low, plus(high, 1)]);
      cuts.sort((a, b) => Number(stretch.isLess(b, a)) - Number(stretch.isLess(a, b)));
      for (let i = 1; i < cuts.length; i++) {
        const span = { low: cuts[i - 1], high: minus(cuts[i], 1) };
        const own = stretch.isLess(cuts[i - 1], cuts[i])
          ? parts.filter((part) => this.#overlap(part, span))
          : [];
        if (own.some((a, k) => own.slice(k + 1).some((b) => !takeTurns(a, b)))) throw twoDrivers(word);
        if (own.length > 0)
          this.define(
            word,
            span.low,
            span.high,
            own.reduce((other, { holds, bit }) => gates.mux(holds, bit, other), rest),
          );
      }
    }
    this.#phased.clear();
  }
}

type Span = Pick<Equation, 'low' | 'high'>;

export const isPoint = ({ low, high }: Span): boolean => isSame(low, high);

const twoDrivers = ({ what }: Word): Error => new OpenSizeError(`a bit of ${what} may have two drivers`);

function takeTurns(a: Phase, b: Phase): boolean {
  const gap = minus(a.origin, b.origin);
  return a.step === b.step && typeof gap === 'number' && gap % a.step !== 0;
}
