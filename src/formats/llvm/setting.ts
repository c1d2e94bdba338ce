// What the types and the literals of a pair stand for: themselves, or with `everyWidth` any widths in the same order.
import { bitLength } from '../../basics/integers.js';
import { both } from '../../words/terms/derived.js';
import type { TermTable } from '../../words/terms/term-table.js';
import { isNarrowerThanAssumed, sumWord, widthAtMost } from '../../words/terms/width-conditions.js';
import { BOOL, integer, plus, sumOf, type Width } from '../../words/terms/widths.js';
import type { LlvmFunction } from './syntax.js';

export class Types {
  /** The bits of each type that the pair has. */
  readonly seen = new Set([1]);

  constructor(protected readonly table: TermTable) {}

  widthOf(bits: number): Width {
    this.seen.add(bits);
    return bits === 1 ? BOOL : bits;
  }

  literal(value: bigint, bits: number): number {
    return this.table.constant(value, this.widthOf(bits));
  }
}

/** Below this, the corners of a type are the small numbers that any rewrite has. */
const LEAST_TO_FOLLOW = 5;

/** How a literal follows the width, if it does. */
function cornerOf(value: bigint, bits: number): 'SMIN' | 'SMAX' | bigint | undefined {
  if (bits < LEAST_TO_FOLLOW) return undefined;
  if (value === BigInt(bits) || value === BigInt(bits - 1)) return value - BigInt(bits);
  if (bitLength(value) !== bits - 1) return undefined;
  const half = 1n << BigInt(bits - 1);
  return value === -half ? 'SMIN' : value === half - 1n ? 'SMAX' : undefined;
}

const TYPE_OR_LITERAL = /"[^"]*"|;.*|[%@#!][-\w$.]*|[-\w$.]+:|\bi(\d+)\b|-?\b\d+\b|\bu0x\w+/g;

/** The type `i8` becomes the width `i8`. */
export class NamedTypes extends Types {
  override widthOf(bits: number): Width {
    return super.widthOf(bits) === BOOL ? BOOL : `i${bits}`;
  }

  override literal(value: bigint, bits: number): number {
    const { table } = this;
    const width = this.widthOf(bits);
    const corner = cornerOf(value, bits);
    if (typeof corner === 'bigint') return sumWord(table, plus(sumOf(width), integer(corner)), width);
    if (corner) return corner === 'SMIN' ? table.signedMin(width) : table.not(table.signedMin(width));
    table.assumeAtLeast(width, bitLength(value) + 1);
    return table.constant(value, width);
  }

  #named(): number[] {
    return [...this.seen].sort((a, b) => a - b).slice(1);
  }

  /** The sizes that the claim speaks of. */
  condition(): number {
    const { table } = this;
    return this.#named()
      .map((bits) => this.widthOf(bits))
      .flatMap((width, i, widths) => {
        return [
          table.not(isNarrowerThanAssumed(table, width)),
          ...(i > 0 ? [widthAtMost(table, widths[i - 1], -1n, width)] : []),
        ];
      })
      .reduce((a, b) => both(table, a, b), table.truth(true));
  }

  /** Part of a function, with its types and corners spelt by `sizeOf`. */
  spell(code: LlvmFunction, start: number, end: number, sizeOf: (bits: number) => string | number): string {
    return code.source.text
      .slice(start, end)
      .replace(TYPE_OR_LITERAL, (token: string, type: string | undefined, offset: number) => {
        if (type !== undefined) return type === '1' ? token : `i${sizeOf(Number(type))}`;
        if (token.startsWith('@llvm.'))
          return token.replace(/\.i(\d+)/g, (suffix, bits) =>
            bits === '1' ? suffix : `.i${sizeOf(Number(bits))}`,
          );
        const literal = code.literals.get(start + offset);
        const corner = literal && cornerOf(literal.value, literal.bits);
        if (!literal || corner === undefined)
          return literal && literal.bits > 1 ? String(literal.value) : token[0] === ';' ? '' : token;
        const size = sizeOf(literal.bits);
        if (typeof corner === 'string') return corner;
        return typeof size === 'number'
          ? String(size + Number(corner))
          : size + (corner === 0n ? '' : corner);
      });
  }

  /** The pair as it is decided. */
  describe(codes: readonly LlvmFunction[]): string | undefined {
    const named = this.#named();
    if (named.length === 0) return undefined;
    const nameOf = (bits: number): string => (named.length === 1 ? 'N' : `N${bits}`);
    const bounds = named.map((bits) => `${nameOf(bits)} >= ${this.table.leastOf(this.widthOf(bits))}`);
    const order = named.length > 1 ? [named.map(nameOf).join(' < ')] : [];
    const texts = codes.map((code) => this.spell(code, 0, code.source.text.length, nameOf));
    const lines = texts.flatMap((text) => text.split('\n').map((line) => line.trimEnd())).filter(Boolean);
    return [`for all ${[...bounds, ...order].join(', ')}:`, ...lines].join('\n');
  }
}
