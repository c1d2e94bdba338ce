// The fields of one line of a pairs file, as people and spreadsheets write them.
import type { EngineName } from '../../kernel/engines.js';
import type { Format } from '../detect.js';
import type { Source } from '../source.js';
import type { Notify, Span } from '../task.js';

const [COMMA, SEMICOLON, TAB, OPEN, CLOSE, HASH, QUOTE, GREATER, ARROW] = [...',;\t()#">→'].map((char) =>
  char.charCodeAt(0),
);

/** The length of the arrow that ends at `at`, or 0. */
function arrowAt(line: string, at: number, spaced: boolean): number {
  const length = /(?:--?>|==>|→)$/.exec(line.slice(Math.max(0, at - 2), at + 1))?.[0].length ?? 0;
  const isMember = spaced && /^\S--?>[\p{L}_$]/u.test(line.slice(at - length, at + 2));
  return isMember ? 0 : length;
}

/** A tab that only indents, or pads a comma or a semicolon, is a space. */
function separatesAt(line: string, at: number): boolean {
  return /^\s*(?!--?>|==>)[^\s,;→]/.test(line.slice(at, at + 100)) && line.search(/\S/) < at;
}

function withoutQuotes(line: string, start: number, end: number): Span {
  const [whole, before = '', inside = ''] = /^(\s*")([^"]*)"\s*$/.exec(line.slice(start, end)) ?? [];
  return whole === undefined ? [start, end] : [start + before.length, start + before.length + inside.length];
}

/**
 * The first separator on the line is the only one that counts there, and an arrow is a comma. In C, `->`
 * needs a space on one side if a name follows, since `p->x` is a member.
 */
export function splitFields(line: string, arrows: 'any' | 'spaced' | 'none'): Span[] {
  const fields: Span[] = [];
  let [start, depth, separator] = [0, 0, 0];
  let [inQuotes, anyQuotes] = [false, false];
  let at = 0;
  for (; at < line.length; at++) {
    const code = line.charCodeAt(at);
    if (code === OPEN) depth++;
    else if (code === CLOSE) depth--;
    else if (code === GREATER || code === ARROW) {
      const separates =
        depth <= 0 && !inQuotes && arrows !== 'none' && (separator === 0 || separator === COMMA);
      const length = separates ? arrowAt(line, at, arrows === 'spaced') : 0;
      if (length === 0) continue;
      fields.push([start, at + 1 - length]);
      [start, separator] = [at + 1, COMMA];
    } else if (code > SEMICOLON) continue;
    else if (code === QUOTE) [inQuotes, anyQuotes, depth] = [!inQuotes, true, 0];
    else if (inQuotes) continue;
    else if (code === HASH) break;
    else if (
      depth <= 0 &&
      (separator === 0
        ? code === COMMA || code === SEMICOLON || (code === TAB && separatesAt(line, at))
        : code === separator)
    ) {
      fields.push([start, at]);
      [start, separator] = [at + 1, code];
    }
  }
  fields.push([start, at]);
  // A row that starts with empty cells, in a file with tabs.
  if (separator === TAB) for (let lead = 0; line[lead] === '\t'; lead++) fields.unshift([lead, lead]);
  return anyQuotes ? fields.map(([from, to]) => withoutQuotes(line, from, to)) : fields;
}

/**
 * The two sides of a line's one comma are its fields if each is an expression, since no other separator and no quote
 * can stand in one, except for a tab, an arrow, or what a comment holds. This finds them in one pass over many lines.
 */
export class OnlyCommas {
  #comma = -1;
  #tab = -1;
  #hash = -1;
  #arrow = -1;

  constructor(private readonly text: string) {}

  /** -1 if the line has no such comma. The lines must be asked about in their order. */
  within(start: number, end: number): number {
    const comma = this.#next(',', start, this.#comma);
    this.#comma = comma < end ? this.#next(',', comma + 1, comma) : comma;
    this.#tab = this.#next('\t', start, this.#tab);
    this.#hash = this.#next('#', start, this.#hash);
    this.#arrow = this.#next('>', start, this.#arrow);
    return comma < end && Math.min(this.#comma, this.#tab, this.#hash, this.#arrow) >= end ? comma : -1;
  }

  #next(char: string, from: number, last: number): number {
    const found = last >= from ? last : this.text.indexOf(char, from);
    return found < 0 ? this.text.length : found;
  }
}

/** The parts of a field between the `=>` and `<=>` that stand outside brackets. */
export function aroundLogicalArrows(line: string, [start, end]: Span): Span[] {
  const parts: Span[] = [];
  let [from, depth] = [start, 0];
  for (const { 0: mark, index } of line.slice(start, end).matchAll(/[()]|<?=>/g)) {
    if (mark.length === 1) depth += mark === '(' ? 1 : -1;
    if (mark.length === 1 || depth > 0) continue;
    parts.push([from, start + index]);
    from = start + index + mark.length;
  }
  return [...parts, [from, end]];
}

/** A blank row, a row of empty cells, a comment, or a Markdown fence. */
export const NO_CLAIM = /^[\s,;"]*(?:#|\/\/|$|(?:`{3,}[\w+ -]*|~{3,}\s*)$)/;

export interface LineOptions {
  readonly format?: Format | undefined;
  /** The fields that hold the two sides, counted from 1. */
  readonly columns?: readonly [number, number] | undefined;
  readonly engine?: EngineName | undefined;
  readonly notify: Notify;
}

export const EXTRA_FIELDS = 'fields after the second are left alone; --columns picks others';

export const isFilled = (text: string, [start, end]: Span): boolean => /\S/.test(text.slice(start, end));

export function hasExtraFields(text: string, fields: readonly Span[], { columns }: LineOptions): boolean {
  return !columns && fields.length > 2 && fields.slice(2).some((field) => isFilled(text, field));
}

const boundNamesPattern = (): RegExp =>
  /\b(?:exists|forall) +[\p{L}\p{N}\p{M}_]+(?: *, *[\p{L}\p{N}\p{M}_]+)+ *:/gu;

/** The commas between the names of a quantifier separate no fields. */
function withNamesJoined(text: string): string {
  return text.includes(':') ? text.replace(boundNamesPattern(), (names) => names.replaceAll(',', ' ')) : text;
}

export function fieldsOf(text: string, { columns }: LineOptions, isC: boolean): Span[] {
  // Fields that are picked by number keep their numbers, whatever an unused one holds.
  if (columns && /[,;\t]/.test(text)) return splitFields(text, 'none');
  const all = isC ? splitFields(text, 'spaced') : splitFields(withNamesJoined(text), 'any');
  // Tabs that line up two columns make empty fields.
  return columns || all.length <= 2 || !text.includes('\t\t')
    ? all
    : all.filter((field) => isFilled(text, field));
}

/** The field of a side. `explainLack` may throw a better error for one that is missing. */
export function fieldAt(
  source: Source,
  fields: readonly Span[],
  column: number,
  explainLack?: (last: Span) => void,
): Span {
  const field = fields[column - 1];
  if (field && isFilled(source.text, field)) return field;
  if (field)
    throw source.error(`field ${column} is empty; --columns picks the two fields to compare`, field[0]);
  const last = fields[fields.length - 1];
  explainLack?.(last);
  throw source.error(
    `the line has no field ${column}; write \`lhs,rhs\` to claim that the two are equal`,
    last[1],
  );
}
