// An index past the end reads `x` and writes nothing (IEEE 1800, 7.4.6). Yosys keeps to that for a plain
// vector. For an array it may cut the index short, drop its sign, let it run into the next row or member,
// or misplace a part of a row, and the netlist no longer shows it. So the text says what is meant.
import type { Notify } from '../../task.js';
import type { Declarations } from './declarations.js';
import {
  type Bounds,
  firstRowAttribute,
  forWriting,
  partOf,
  selected,
  unknownLike,
  valueOf,
  widened,
  within,
} from './selects.js';
import type { Span } from './statements.js';
import { after, find, inside, nameOf, placeOf, split, type Token, VerilogError, written } from './tokens.js';

/** These ask about an expression's type, and do not read it. */
const QUERY = /^\$(?:bits|size|left|right|low|high|increment|(?:unpacked_)?dimensions)$/;
const ASSIGNMENT = /^(?:=|<=|(?:<<<?|>>>?|[-+*/%&|^])=|\+\+|--)$/;

/** `wiring` may be driven if its indices are constant, as by a port. */
type Use = 'read' | 'wiring' | 'write';

/** A name with all its selects and members. */
interface Primary {
  end: number;
  tokens: Token[];
  /** The same, at indices that exist. */
  sample: Token[];
  /** Whether they exist. Empty if Yosys needs no test. */
  test: Token[];
  /** Its last select, if that is a part for which Yosys may not widen a value. */
  part?: Token[] | undefined;
}

export class Indices {
  /** Arrays that Yosys must keep as registers, since it would not write to a memory as the text does. */
  readonly #asRegisters = new Set<string | undefined>();
  #counters: readonly string[] = [];
  #temporaries = 0;

  constructor(
    private readonly declared: Declarations,
    private readonly notify: Notify,
  ) {}

  rewrite({ kind, tokens, context: { process, counters } }: Span): readonly Token[] {
    if (!tokens.some(({ text }) => text === '[')) return tokens;
    this.#counters = counters;
    if (kind !== 'statement') return this.#reads(tokens);
    if (tokens[0].text === 'assign') return this.#continuous(tokens);
    const operator = find(tokens, 0, (text) => ASSIGNMENT.test(text));
    const [left, right] = [tokens.slice(0, operator), this.#reads(tokens.slice(operator))];
    if (
      process &&
      left.length > 0 &&
      right.length > 0 &&
      !left.some((token) => this.declared.tokens.has(token))
    )
      return this.#assignment(left, right);
    return [...this.#reads(left, process || tokens[0].check ? 'read' : 'wiring'), ...right];
  }

  /** What goes before a statement, once all have been rewritten. */
  attributesFor({ tokens }: Span): Token[] {
    return tokens.flatMap((token, at) => {
      const name = nameOf(token) ?? '';
      if (!this.declared.tokens.has(token) || !this.declared.arrays.has(name) || tokens[0].text === 'typedef')
        return [];
      const write = written(tokens[0]);
      const range =
        tokens[at + 1]?.text === '[' &&
        tokens[after(tokens, at + 1)]?.text !== '[' &&
        partOf(inside(tokens, at + 1));
      return [
        ...(this.#asRegisters.has(name) ? write`(* mem2reg *)` : []),
        ...(range ? firstRowAttribute(name, { left: range.first, right: range.second }) : []),
      ];
    });
  }

  #isConstant(tokens: readonly Token[]): boolean {
    return tokens.every((token) => {
      const name = nameOf(token);
      if (name === undefined) return !/^\$(?:any|all|past|initstate)/.test(token.text);
      return this.declared.constants.has(name) || this.#counters.includes(name);
    });
  }

  #isMember(base: readonly Token[]): boolean {
    return base.at(-2)?.text === '.' && this.declared.members.has(nameOf(base.at(-1)) ?? '');
  }

  /** For a select that follows `depth` others after `base`, and so is made from `row`. */
  #bounds(base: readonly Token[], row: readonly Token[], depth: number): Bounds {
    const write = written(base[0]);
    // Old versions of Yosys give a member the bounds of its whole struct. Which end is which does not matter there.
    if (this.#isMember(base) && this.declared.members.get(nameOf(base.at(-1)) ?? ''))
      return {
        left: write`$signed ( $bits ( { ${row} } ) / $bits ( { ${row} [ 0 ] } ) - 1 )`,
        right: write`0`,
      };
    const dimension = [{ ...base[0], text: String(depth + 1) }];
    return {
      left: write`$signed ( $left ( ${base} , ${dimension} ) )`,
      right: write`$signed ( $right ( ${base} , ${dimension} ) )`,
    };
  }

  /** Takes in the selects that follow the name at the end of `primary`. */
  #addSelects(tokens: readonly Token[], primary: Primary, use: Use): void {
    const base = [...primary.sample];
    const name = nameOf(base.at(-1));
    const { dimensions = 0, isDescending } = this.declared.arrays.get(name ?? '') ?? {};
    const hasRows =
      !this.declared.constants.has(nameOf(base[0]) ?? '') &&
      (dimensions > 0 || this.#isMember(base) || tokens[after(tokens, primary.end)]?.text === '[');
    let isRowFixed = true;
    for (let depth = 0; tokens[primary.end]?.text === '['; depth++) {
      const bracket = tokens[primary.end];
      const write = written(bracket);
      const select = this.#reads(inside(tokens, primary.end));
      primary.end = after(tokens, primary.end);
      const bounds = this.#bounds(base, primary.sample, depth);
      const isFixed = this.#isConstant(select);
      const isInRow =
        hasRows && dimensions > 0 && depth === dimensions && !/^[[.]$/.test(tokens[primary.end]?.text);
      if (isInRow && use !== 'write' && !(isRowFixed && isFixed && (isDescending || use === 'wiring'))) {
        primary.tokens = selected(primary.tokens, primary.sample, select, bounds);
        primary.sample = selected(primary.sample, primary.sample, select, bounds);
        return;
      }
      if (isInRow && use === 'write' && !(isFixed && isDescending)) this.#asRegisters.add(name);
      const mayRunOver = hasRows && !isInRow && !(isFixed && (use === 'wiring' || dimensions === 1));
      const isTested = mayRunOver && !partOf(select);
      if (isTested)
        primary.test.push(...(primary.test.length > 0 ? write`&&` : []), ...within(select, bounds));
      else if (mayRunOver && !isFixed)
        this.notify(`the part-select at ${placeOf(bracket)} is taken to stay within its row or member`);
      // Yosys adds the indices of several dimensions up, which would widen them.
      const index = isFixed
        ? select
        : isTested && dimensions !== 1
          ? valueOf(select)
          : use === 'write'
            ? forWriting(select)
            : select;
      primary.tokens.push(...write`[ ${index} ]`);
      primary.sample.push(...write`[ ${isTested ? bounds.right : select} ]`);
      primary.part = partOf(select) && (isInRow || !isFixed) ? select : undefined;
      isRowFixed &&= isFixed;
    }
  }

  #primary(tokens: readonly Token[], at: number, use: Use): Primary {
    const primary: Primary = { end: at + 1, tokens: [tokens[at]], sample: [tokens[at]], test: [] };
    for (;;) {
      this.#addSelects(tokens, primary, use);
      const member = tokens.slice(primary.end, primary.end + 2);
      if (member[0]?.text !== '.' || nameOf(member[1]) === undefined) return primary;
      primary.tokens.push(...member);
      primary.sample.push(...member);
      primary.end += 2;
      primary.part = undefined;
    }
  }

  #reads(tokens: readonly Token[], use: Use = 'read'): Token[] {
    const parts: (readonly Token[])[] = [];
    for (let at = 0; at < tokens.length;) {
      const token = tokens[at];
      if (nameOf(token) === undefined || tokens[at - 1]?.text === '.' || this.declared.tokens.has(token)) {
        const end = QUERY.test(token.text) ? after(tokens, at + 1) : at + 1;
        parts.push(tokens.slice(at, (at = end)));
        continue;
      }
      const { end, tokens: read, sample, test } = this.#primary(tokens, at, use);
      parts.push(test.length > 0 ? written(token)`( ${test} ? ${read} : ${unknownLike(sample)} )` : read);
      at = end;
    }
    return parts.flat();
  }

  /** Of two `assign`s to one row, Yosys keeps the last, unless the row is in a concatenation. */
  #continuous(tokens: readonly Token[]): Token[] {
    const write = written(tokens[0]);
    return split(tokens, ',').flatMap((item, index) => {
      const operator = find(item, 0, (text) => text === '=');
      const left = this.#reads(item.slice(0, operator), 'wiring');
      const isArray = (text: string): boolean => this.declared.arrays.has(text.replace(/^\\/, ''));
      const start = index > 0 ? 0 : left[1]?.text === '#' ? after(left, 2) : 1;
      for (const token of left.filter(({ text }) => isArray(text))) this.#asRegisters.add(nameOf(token));
      const target =
        find(left, start, isArray) < left.length
          ? write`${left.slice(0, start)} { ${left.slice(start)} }`
          : left;
      return [...(index > 0 ? write`,` : []), ...target, ...this.#reads(item.slice(operator))];
    });
  }

  /** `right` runs from the operator to the semicolon. */
  #assignment(left: readonly Token[], right: readonly Token[]): Token[] {
    if (left[0].text === '{') return this.#concatenation(left, right);
    const { end, tokens, test, part } = this.#primary(left, 0, 'write');
    const value = right.slice(right[1]?.text === '#' ? after(right, 2) : 1, -1);
    const isWidened = part && value.length > 0 && /^<?=$/.test(right[0].text);
    const assignment = [
      ...tokens,
      ...left.slice(end),
      ...(isWidened ? [right[0], ...widened(value, part), ...right.slice(-1)] : right),
    ];
    return test.length === 0 ? assignment : written(left[0])`begin if ( ${test} ) ${assignment} end`;
  }

  /** Yosys may lose a write to an array that is a part of a concatenation, so each part gets a statement. */
  #concatenation(left: readonly Token[], right: readonly Token[]): Token[] {
    const write = written(left[0]);
    const parts = split(inside(left, 0), ',');
    // From the right, as Icarus Verilog does, where two parts are the same row.
    const assignments = (value: (index: number) => Token[]): Token[] =>
      parts
        .map((part, index) => this.#assignment(part, write`${right.slice(0, 1)} ${value(index)} ;`))
        .reverse()
        .flat();
    const isPlain = left.every(
      (token) => !this.declared.arrays.has(nameOf(token) ?? '') && !/^(?:\.|[+-]:)$/.test(token.text),
    );
    if (isPlain || parts.some(({ length }) => length === 0))
      return [...this.#reads(left, 'wiring'), ...right];
    if (!/^<?=$/.test(right[0].text))
      throw new VerilogError(
        'Yosys takes only `=` and `<=` for a concatenation with an array in it',
        left[0],
      );
    const widthFrom = (index: number): Token[] =>
      write`( 0 ${parts.slice(index).flatMap((part) => write`+ $bits ( { ${this.#reads(part)} } )`)} )`;
    const [scope, value] = ['libdd_parts_', 'libdd_value_'].map((start) => [
      { ...left[0], text: start + this.#temporaries++ },
    ]);
    return write`begin : ${scope} (* nosync *) reg [ ${widthFrom(0)} - 1 : 0 ] ${value} ; ${value} = ${right.slice(1)}
      ${assignments((index) => write`${value} >> ${widthFrom(index + 1)}`)} end`;
  }
}
