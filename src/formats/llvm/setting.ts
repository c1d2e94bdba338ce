// What the types and the literals of a pair stand for: themselves, or with `everyWidth` any widths in the same order.
import { bitLength } from '../../basics/integers.js';
import { LimitError, LIMITS, pastLimit } from '../../basics/limits.js';
import { allOf } from '../../words/terms/derived.js';
import { TermTable } from '../../words/terms/term-table.js';
import { BeyondError } from '../../words/terms/terms.js';
import { isNarrowerThanAssumed, sumWord, widthAtMost } from '../../words/terms/width-conditions.js';
import { bitsOf, BOOL, integer, plus, type Sizes, sumOf, type Width } from '../../words/terms/widths.js';
import type { Corners } from './corners.js';
import type { Literal, LlvmFunction } from './syntax.js';
import { Lexer } from './text/lexer.js';

/** The text between two offsets of a function, without its comments. */
function spelt(
  { source }: LlvmFunction,
  start: number,
  end: number,
  spell: (token: string, at: number) => string,
): string {
  let text = '';
  for (const lexer = new Lexer(source.text, start); lexer.start < end; lexer.next()) {
    const gap = source.text.slice(lexer.end, lexer.start);
    const layout = /\S/.test(gap) ? (/\n[ \t]*$/.exec(gap)?.[0] ?? ' ') : gap;
    text += (text === '' ? '' : layout) + spell(lexer.token, lexer.start);
  }
  return text;
}

/** What the two functions of a pair share. */
export class Setting {
  readonly table = new TermTable(true);
  /** The bits of each type that the pair has. */
  readonly seen = new Set([1]);
  /** Whether each type stands for itself. */
  readonly isFixed: boolean = true;
  #spent = 0;

  widthOf(bits: number): Width {
    this.seen.add(bits);
    return bits === 1 ? BOOL : bits;
  }

  literal({ value, bits }: Literal): number {
    return this.table.constant(value, this.widthOf(bits));
  }

  needFixed(what: string): void {
    if (!this.isFixed) throw new BeyondError(`${what} has no meaning at most widths`);
  }

  /** Counts the operations that a short text can ask for many of. */
  spend(operations: number): void {
    if ((this.#spent += operations) > LIMITS.laneTerms.most) throw new LimitError(pastLimit('laneTerms'));
  }

  /** Part of a function, at these sizes. */
  spell(code: LlvmFunction, start: number, end: number, sizes?: Sizes): string {
    return spelt(code, start, end, (token, at) => this.spellToken(token, code.written.get(at), sizes));
  }

  protected spellToken: (token: string, written: Literal | number | undefined, sizes?: Sizes) => string = (
    token,
  ) => token;
}

/** The type `i8` becomes the width `i8`. */
export class EveryWidthSetting extends Setting {
  override readonly isFixed = false;

  constructor(private readonly corners: Corners) {
    super();
    for (const [bits, least] of corners.least) if (bits > 1) this.table.assumeAtLeast(`i${bits}`, least);
  }

  override widthOf(bits: number): Width {
    return super.widthOf(bits) === BOOL ? BOOL : `i${bits}`;
  }

  override literal(literal: Literal): number {
    const { table } = this;
    const width = this.widthOf(literal.bits);
    const corner = this.corners.of(literal);
    if (typeof corner === 'bigint') return sumWord(table, plus(sumOf(width), integer(corner)), width);
    if (corner) return corner === 'SMIN' ? table.signedMin(width) : table.not(table.signedMin(width));
    table.assumeAtLeast(width, bitLength(literal.value) + 1);
    return table.constant(literal.value, width);
  }

  #nameOf(bits: number): string {
    return this.seen.size === 2 ? 'N' : `N${bits}`;
  }

  /** Without sizes, a width is spelt by its name. */
  protected override spellToken = (
    token: string,
    written: Literal | number | undefined,
    sizes?: Sizes,
  ): string => {
    const sizeOf = (bits: number): string | number =>
      bits === 1 || !this.seen.has(bits)
        ? bits
        : sizes === undefined
          ? this.#nameOf(bits)
          : bitsOf(this.widthOf(bits), sizes);
    if (token.startsWith('@llvm.'))
      return token.replace(/(?<=[.\d]i)\d+/g, (bits) => String(sizeOf(Number(bits))));
    if (typeof written !== 'object') return written === undefined ? token : `i${sizeOf(written)}`;
    const corner = this.corners.of(written);
    if (typeof corner !== 'bigint') return corner ?? (written.bits === 1 ? token : String(written.value));
    const size = sizeOf(written.bits);
    return typeof size === 'number' ? String(size + Number(corner)) : size + (corner === 0n ? '' : corner);
  };

  /** The widths that the claim speaks of, as a bool and in words, and the pair as it is decided. Undefined if all types are `i1`. */
  scope(
    codes: readonly LlvmFunction[],
  ): { holds: number; least: number; assumes: string[]; text: string } | undefined {
    const { table } = this;
    const named = [...this.seen].sort((a, b) => a - b).slice(1);
    if (named.length === 0) return undefined;
    const widths = named.map((bits) => this.widthOf(bits));
    const [names, leasts] = [
      named.map((bits) => this.#nameOf(bits)),
      widths.map((width) => table.leastOf(width)),
    ];
    const bounds = names.map((name, i) => `${name} >= ${leasts[i]}`);
    const order = named.length > 1 ? [names.join(' < ')] : [];
    const texts = codes.map((code) => this.spell(code, 0, code.source.text.length));
    const lines = texts.flatMap((text) => text.split('\n').map((line) => line.trimEnd())).filter(Boolean);
    const conditions = widths.flatMap((width, i) => [
      table.not(isNarrowerThanAssumed(table, width)),
      ...(i > 0 ? [widthAtMost(table, widths[i - 1], -1n, width)] : []),
    ]);
    return {
      holds: allOf(table, conditions),
      least: leasts.reduce((below, least) => Math.max(below + 1, least), 0),
      assumes: [...bounds.filter((_, i) => leasts[i] > 1), ...order],
      text: [`for all ${[...bounds, ...order].join(', ')}:`, ...lines].join('\n'),
    };
  }
}
