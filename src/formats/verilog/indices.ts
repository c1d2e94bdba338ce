// An index past the end reads `x` and writes nothing (IEEE 1800, 7.4.6). Yosys keeps to that for a plain
// vector. For an array it may cut the index short, drop its sign, or let it run into the next row or
// member, and the netlist no longer shows it. So each such index gets its test in the text.
import type { Declarations } from './declarations.js';
import type { Span } from './statements.js';
import { after, find, inside, nameOf, placeOf, split, type Token, written } from './tokens.js';

/** A cell with this attribute stands for the `x` of a read past the end. It is there for its width alone. */
export const PAST_THE_END = 'libdd_past_the_end';

/** These ask about an expression's type, and do not read it. */
const QUERY = /^\$(?:bits|size|left|right|low|high|increment|(?:unpacked_)?dimensions)$/;
const ASSIGNMENT = /^(?:=|<=|(?:<<<?|>>>?|[-+*/%&|^])=|\+\+|--)$/;

/** A name with all its selects and members. */
interface Primary {
  readonly end: number;
  readonly tokens: Token[];
  /** The same, at indices that exist. */
  readonly sample: Token[];
  /** Empty if Yosys needs none. */
  readonly test: Token[];
}

function both(first: readonly Token[], second: readonly Token[]): Token[] {
  return first.length === 0 || second.length === 0
    ? [...first, ...second]
    : written(first[0])`${first} && ${second}`;
}

/** An index keeps its own width and sign, which a comparison with a bound would change. */
function within(index: readonly Token[], low: readonly Token[], high: readonly Token[]): Token[] {
  return written(
    index[0],
  )`! ( ( ${index} ) < 1'sb0 ) && $unsigned ( ${index} ) >= ${low} && $unsigned ( ${index} ) <= ${high}`;
}

function isRange(select: readonly Token[]): boolean {
  return (
    find(select, 0, (text) => /^[+-]:$/.test(text)) < select.length ||
    split(select, ':').length > split(select, '?').length
  );
}

class Guard {
  constructor(
    private readonly span: Span,
    private readonly declared: Declarations,
    private readonly notify: (notice: string) => void,
  ) {}

  #isConstant(tokens: readonly Token[]): boolean {
    return tokens.every((token, at) => {
      const name = nameOf(token);
      if (name === undefined) return !/^\$(?:any|all|past|initstate)/.test(token.text);
      const isQualified = tokens[at - 1]?.text === '::' || tokens[at + 1]?.text === '::';
      return isQualified || this.declared.constants.has(name) || this.span.context.counters.includes(name);
    });
  }

  /** The least and the greatest index of a select, which follows `depth` others after `base`. */
  #bounds(base: readonly Token[], selected: readonly Token[], depth: number): [Token[], Token[]] {
    const write = written(base[0]);
    // Old versions of Yosys give a member the bounds of its whole struct.
    if (this.#isMember(base) && this.declared.members.get(nameOf(base.at(-1)) ?? ''))
      return [write`0`, write`$bits ( { ${selected} } ) / $bits ( { ${selected} [ 0 ] } ) - 1`];
    const dimension = [{ ...base[0], text: String(depth + 1) }];
    return [write`$low ( ${base} , ${dimension} )`, write`$high ( ${base} , ${dimension} )`];
  }

  #isMember(base: readonly Token[]): boolean {
    return base.at(-2)?.text === '.' && this.declared.members.has(nameOf(base.at(-1)) ?? '');
  }

  /** Where `isWiring`, a constant index must stay as it is, for it may name what is driven. */
  #primary(tokens: readonly Token[], at: number, isWiring: boolean): Primary {
    const primary = { tokens: [tokens[at]], sample: [tokens[at]], test: [] as Token[] };
    const isConstant = tokens[at - 1]?.text === '::' || this.declared.constants.has(nameOf(tokens[at]) ?? '');
    for (at++; ; at += 2) {
      const base = [...primary.sample];
      const dimensions = this.declared.arrays.get(nameOf(base.at(-1)) ?? '') ?? 0;
      const hasRows = dimensions > 0 || this.#isMember(base) || tokens[after(tokens, at)]?.text === '[';
      for (let depth = 0; tokens[at]?.text === '['; depth++, at = after(tokens, at)) {
        const select = this.reads(inside(tokens, at));
        const isFixed = this.#isConstant(select);
        const needsTest = hasRows && !isConstant && !(isFixed && (isWiring || dimensions === 1));
        let sample = select;
        if (needsTest && !isRange(select)) {
          const [low, high] = this.#bounds(base, primary.sample, depth);
          primary.test = both(primary.test, within(select, low, high));
          sample = low;
        } else if (needsTest && !isFixed && (dimensions === 0 || depth > dimensions)) {
          this.notify(`the part-select at ${placeOf(tokens[at])} is taken to stay within its row or member`);
        }
        primary.tokens.push(...written(tokens[at])`[ ${select} ]`);
        primary.sample.push(...written(tokens[at])`[ ${sample} ]`);
      }
      if (tokens[at]?.text !== '.' || nameOf(tokens[at + 1]) === undefined) return { ...primary, end: at };
      for (const each of [primary.tokens, primary.sample]) each.push(tokens[at], tokens[at + 1]);
    }
  }

  reads(tokens: readonly Token[], isWiring = false): Token[] {
    const result: Token[] = [];
    for (let at = 0; at < tokens.length;) {
      const token = tokens[at];
      if (nameOf(token) === undefined || tokens[at - 1]?.text === '.' || this.declared.tokens.has(token)) {
        const end = QUERY.test(token.text) ? after(tokens, at + 1) : at + 1;
        result.push(...tokens.slice(at, (at = end)));
        continue;
      }
      const { end, tokens: read, sample, test } = this.#primary(tokens, at, isWiring);
      const mark = [{ ...token, text: `(* ${PAST_THE_END} *)` }];
      const isRead = test.length > 0 && tokens[end]?.text !== '=';
      result.push(
        ...(isRead ? written(token)`( ${test} ? ${read} : $signed ( ${sample} ^ ${mark} 1'b0 ) )` : read),
      );
      at = end;
    }
    return result;
  }

  /** The target of an assignment, which may be a concatenation. */
  #target(tokens: readonly Token[]): Pick<Primary, 'tokens' | 'test'> {
    const target = { tokens: [] as Token[], test: [] as Token[] };
    for (let at = 0; at < tokens.length;) {
      const part = nameOf(tokens[at]) === undefined ? undefined : this.#primary(tokens, at, false);
      target.tokens.push(...(part?.tokens ?? [tokens[at]]));
      target.test = both(target.test, part?.test ?? []);
      at = part?.end ?? at + 1;
    }
    return target;
  }

  statement(): Token[] {
    const { tokens, context } = this.span;
    const operator = find(tokens, 0, (text) => ASSIGNMENT.test(text));
    const [left, right] = [tokens.slice(0, operator), tokens.slice(operator)];
    if (!context.process || right.length === 0 || left.some((token) => this.declared.tokens.has(token)))
      return [...this.reads(left, !context.process && !tokens[0].check), ...this.reads(right)];
    const { tokens: target, test } = this.#target(left);
    const assignment = [...target, ...this.reads(right)];
    if (test.length === 0) return assignment;
    const write = written(tokens[0]);
    // The other parts of a concatenation are still written. Any value for them all takes that in.
    const otherwise = left[0].text === '{' ? write`else ${target} ${right.slice(0, 1)} 'x ;` : [];
    return write`begin if ( ${test} ) ${assignment} ${otherwise} end`;
  }
}

export function withIndexTests(
  span: Span,
  declared: Declarations,
  notify: (notice: string) => void,
): readonly Token[] {
  if (!span.tokens.some(({ text }) => text === '[')) return span.tokens;
  const guard = new Guard(span, declared, notify);
  return span.kind === 'statement' ? guard.statement() : guard.reads(span.tokens);
}
