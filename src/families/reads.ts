// Which equations give the bits that an equation reads.
import { type Bit, type Equation, type Family, isPoint, type Word } from './family.js';
import { countIn, isSame, minus, OpenSizeError, plus, POSITION, type Size, substituted } from './sizes.js';

/** One atom. It is the bit `sign · position + offset` of its word, and so with no sign always the same one. */
export interface Read {
  readonly node: number;
  readonly word: Word;
  readonly sign: number;
  readonly offset: Size;
  readonly low: Size;
  readonly high: Size;
  readonly sources: readonly Equation[];
  /** For each source, the least and the greatest index that it gives of those. */
  readonly spans: ReadonlyMap<Equation, readonly [Size, Size]>;
  /** Some of those bits may have no equation that says what they are. */
  readonly isOpen: boolean;
}

/** It compares sizes, and so may cut the stretch short. */
export class Reads {
  readonly #ofEquation = new Map<Equation, readonly Read[]>();
  readonly #ofPoint = new Map<number, Read>();

  constructor(private readonly family: Family) {}

  #read(node: number, first: Size, last: Size): Read {
    const { stretch } = this.family;
    const { word, index } = this.family.atomAt(node) as { word: Word; index: Size };
    const [sign, offset] = [countIn(index, POSITION), substituted(index, POSITION, 0)];
    if (word.isPlaceholder) throw new OpenSizeError(`a loop both reads and writes the whole of ${word.what}`);
    if (Math.abs(sign) > 1 || word.lanes) throw new OpenSizeError(`${word.what} is read in strides`);
    const [low, high] = (sign < 0 ? [last, first] : [first, last]).map((end) => plus(offset, end, sign));
    const sources = word.equations.filter(
      (each) => !stretch.isLess(high, each.low) && !stretch.isLess(each.high, low),
    );
    const spans = new Map(
      sources.map((each) => [each, [stretch.max(low, each.low), stretch.min(high, each.high)] as const]),
    );
    let given: Size = 0;
    for (const [each, [from, to]] of spans) if (!each.isLoose) given = plus(given, minus(to, minus(from, 1)));
    return {
      node,
      word,
      sign,
      offset,
      low,
      high,
      sources,
      spans,
      isOpen: !isSame(given, minus(high, minus(low, 1))),
    };
  }

  /** Of bits that are the same at every position. */
  in(...bits: Bit[]): Read[] {
    return this.family.atomsIn(...bits).map((node) => {
      if (!this.#ofPoint.has(node)) this.#ofPoint.set(node, this.#read(node, 0, 0));
      return this.#ofPoint.get(node) as Read;
    });
  }

  of(equation: Equation): readonly Read[] {
    let reads = this.#ofEquation.get(equation);
    if (!reads) {
      const { bit, low, high } = equation;
      reads = this.family.atomsIn(bit).map((node) => this.#read(node, low, high));
      this.#ofEquation.set(equation, reads);
      this.family.poll();
    }
    return reads;
  }
}

/** Whether the read and its source must have their positions side by side. */
export const isAlongside = ({ sign }: Read, source: Equation): boolean => sign !== 0 && !isPoint(source);
