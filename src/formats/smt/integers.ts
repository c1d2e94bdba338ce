// An `Int` constant is read as a named width, which is 1 or more. One that may be less is a width less a number:
// a k that may be 0 is one less than the width that is named `k + 1`. A first reading of the script finds those numbers.
import { describeSum, integer, plus, sumOf, type Width } from '../../words/terms/widths.js';
import type { SExpression } from './s-expression.js';
import type { Value } from './values.js';

export class IntegerConstants {
  /** The least value of each that a check lets be less than 1, by the place of its name. */
  readonly wanted = new Map<number, bigint>();
  readonly #declared = new Map<Value, { readonly place: number; readonly width: string }>();
  /** The name that each width stands for. */
  readonly #owners = new Map<string, string>();

  /** `least` is what the first reading wanted. */
  constructor(private readonly least: ReadonlyMap<number, bigint> = new Map()) {}

  declare({ text, at }: SExpression, sort: Value): Value {
    const below = integer(1n - (this.least.get(at) ?? 1n));
    let width = describeSum(plus({ offset: 0n, counts: [[text || ' ', 1n]] }, below));
    // The script may have an Int named `|k + 1|` too, and `|8|` is not 8 bits.
    while ((this.#owners.get(width) ?? text) !== text || /^\d+$/.test(width)) width += "'";
    this.#owners.set(width, text);
    const value = { ...sort, sum: plus(sumOf(width), below, -1n) };
    this.#declared.set(value, { place: at, width });
    return value;
  }

  /** Notes how low a check lets those among `constants` go. One that is among the declared `widths` is 1 or more. */
  lower(constants: () => Value[], widths: readonly Width[], leastValues: () => Map<string, bigint>): void {
    if (this.#declared.size === 0) return;
    const free = constants()
      .flatMap((value) => this.#declared.get(value) ?? [])
      .filter(({ width }) => !widths.includes(width));
    const least = free.length > 0 ? leastValues() : undefined;
    for (const { place, width } of free) {
      const bound = least?.get(width) ?? 1n;
      if (bound < (this.wanted.get(place) ?? 1n)) this.wanted.set(place, bound);
    }
  }
}
