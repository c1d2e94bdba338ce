// A value that depends on `undef` is a set, and each use of it draws another member. A draw is an input in the target
// and a bound variable in the source, and a use is a copy of the value's terms with new draws.
import { closure } from '../../basics/graph.js';
import { groupBy } from '../../basics/group-by.js';
import { dependenciesOf } from '../../words/terms/dependency.js';
import { choose } from '../../words/terms/derived.js';
import { closed } from '../../words/terms/prefix.js';
import { boundVariable, hasQuantifier, quantified } from '../../words/terms/quantifiers.js';
import { TermTable } from '../../words/terms/term-table.js';
import { type Claim, operandsOf } from '../../words/terms/terms.js';
import type { Width } from '../../words/terms/widths.js';
import type { Setting } from './setting.js';
import type { Scalar } from './values.js';

/** An `open` draw is made again by each use. One that `freeze` has made, or that is checked to be the only member, stays. */
type Hold = 'open' | 'frozen' | 'checked';

interface Draw {
  readonly term: number;
  /** The lane that is `undef`, or for a constant its width. */
  readonly origin: string;
  readonly hold: Hold;
  /** The uses that it has come through. */
  readonly path: readonly string[];
}

/** The draws of one function. */
export class Draws {
  readonly #all = new Map<number, Draw>();
  /** For each term, whether it reads an open draw. */
  readonly #varies: boolean[] = [];
  /** The inputs and the variables that stand for what `freeze` makes of poison. */
  readonly thawed: number[] = [];
  /** By the word that was frozen, what it was first frozen to. */
  readonly #frozenTo = new Map<number, number>();
  readonly #frozenInOrder: number[] = [];

  /** The source's are given the target's, and come after them. */
  constructor(
    private readonly setting: Setting,
    private readonly target?: Draws,
  ) {}

  #free(name: string, width: Width): number {
    const { table } = this.setting;
    return this.target
      ? boundVariable(table, width)
      : table.named('input', `${name} ${table.terms.length}`, width);
  }

  /** The source's is written as the change from a likely value, which `guess` fills in. So 0 as a witness mostly proves a claim. */
  draw(origin: string, width: Width, hold: Hold = 'open', path: readonly string[] = []): number {
    const { table } = this.setting;
    const free = this.#free('undef', width);
    const term = this.target ? table.named('xor', '', width, 0, table.constant(0n, width), free) : free;
    this.#all.set(term, { term, origin, hold, path });
    return term;
  }

  #termVaries(term: number): boolean {
    const [varies, { terms }] = [this.#varies, this.setting.table];
    while (varies.length <= term) {
      const { a, b, c } = terms[varies.length];
      varies.push(
        this.#all.get(varies.length)?.hold === 'open' || [a, b, c].some((each) => each >= 0 && varies[each]),
      );
    }
    return varies[term];
  }

  vary(lanes: readonly Scalar[]): boolean {
    return (
      this.#all.size > 0 &&
      lanes.some(({ term, poison }) => this.#termVaries(term) || this.#termVaries(poison))
    );
  }

  /** The same lanes with new draws. */
  again(lanes: readonly Scalar[], use: string, hold: Hold = 'open'): readonly Scalar[] {
    if (!this.vary(lanes)) return lanes;
    const { table } = this.setting;
    const varying = (terms: number[]): number[] => terms.filter((term) => this.#termVaries(term));
    const cone = closure(varying(lanes.flatMap(({ term, poison }) => [term, poison])), (term) =>
      varying(operandsOf(table.terms[term])),
    );
    this.setting.spend(cone.size);
    const copies = new Map<number, number>();
    const copy = (term: number): number => copies.get(term) ?? term;
    for (const index of [...cone].sort((a, b) => a - b)) {
      const { operation, a, b, c, value, at, width } = table.terms[index];
      const drawn = this.#all.get(index);
      copies.set(
        index,
        drawn
          ? this.draw(drawn.origin, width, hold, [...drawn.path, use])
          : table.make(operation, copy(a), copy(b), copy(c), value, at, width),
      );
    }
    return lanes.map(({ term, poison }) => ({ term: copy(term), poison: copy(poison) }));
  }

  /**
   * What `freeze` makes of poison is a change too: in the source from what the target froze the same word to, and else
   * from the bits that the word has beneath its poison. Nothing else can see those of an argument, so they serve its first `freeze`.
   */
  freeze(lanes: readonly Scalar[], isArgument: (lane: Scalar) => boolean): Scalar[] {
    const { table } = this.setting;
    const { target } = this;
    const wasDrawn = this.vary(lanes);
    return this.again(lanes, 'freeze', 'frozen').map(({ term, poison }) => {
      let frozen = term;
      if (table.valueOf(poison) !== 0n) {
        const width = table.widthOf(term);
        const inTurn = wasDrawn ? target && target.#frozenInOrder[this.#frozenInOrder.length] : undefined;
        const likely =
          (target && target.#frozenTo.get(term)) ??
          (inTurn !== undefined && table.widthOf(inTurn) === width ? inTurn : term);
        if (target || !isArgument({ term, poison }) || this.#frozenTo.has(term))
          frozen = table.binary(
            'xor',
            likely,
            this.thawed[this.thawed.push(this.#free('freeze', width)) - 1],
          );
        if (!this.#frozenTo.has(term)) this.#frozenTo.set(term, frozen);
        this.#frozenInOrder.push(frozen);
      }
      return { term: choose(table, poison, frozen, term), poison: table.truth(false) };
    });
  }

  /** The draws among some terms. */
  among(terms: ReadonlySet<number>): Draw[] {
    return [...this.#all.values()].filter(({ term }) => terms.has(term));
  }

  get isEmpty(): boolean {
    return this.#all.size === 0;
  }
}

const MOST_COMPARED = 32;

/** Gives each draw of the source, as its likely value, the target's draw of that origin that was used most like it. */
function guess(table: TermTable, chosen: readonly Draw[], given: readonly Draw[]): void {
  const byOrigin = groupBy(given, ({ origin }) => origin);
  const places = new Map(
    [...groupBy(chosen, ({ origin }) => origin).values()].flatMap((all) => all.map((draw, i) => [draw, i])),
  );
  const taken = new Map<Draw, number>();
  const shared = (a: Draw, b: Draw): number => {
    const same = [...a.path, ''].findIndex((use, i) => use !== b.path[i]);
    return same + Number(same === a.path.length && same === b.path.length);
  };
  const best = (draw: Draw): readonly [Draw | undefined, number] => {
    let found: readonly [Draw | undefined, number] = [undefined, -Infinity];
    const all = byOrigin.get(draw.origin) ?? [];
    // Of very many, those at about the same place are compared.
    const from = Math.max(
      0,
      Math.min((places.get(draw) as number) - MOST_COMPARED / 2, all.length - MOST_COMPARED),
    );
    for (const each of all.slice(from, from + MOST_COMPARED)) {
      // What is frozen cannot follow a later draw.
      if (draw.hold === 'frozen' && each.hold === 'open') continue;
      const score = shared(draw, each) + Number(draw.hold === each.hold) - (taken.get(each) ?? 0) / 2;
      if (score > found[1]) found = [each, score];
    }
    return found;
  };
  const byScore = chosen.map((draw) => [draw, best(draw)[1]] as const).sort((a, b) => b[1] - a[1]);
  for (const [draw] of byScore) {
    const [match] = best(draw);
    if (!match) continue;
    table.terms[draw.term].a = match.term;
    taken.set(match, (taken.get(match) ?? 0) + 1);
  }
}

/**
 * Finishes the draws that `root` reads, and gives the names of those that are made late. The source must freeze once for
 * all that the target may draw afterwards, so where both happen, those are the draws that are not frozen.
 */
export function settle(table: TermTable, root: number, source: Draws, target: Draws): Set<string> {
  if (source.isEmpty && target.isEmpty) return new Set();
  const { terms } = table;
  const read = new Set(dependenciesOf(terms, [root]).order);
  const [chosen, given] = [source.among(read), target.among(read)];
  guess(table, chosen, given);
  const open = given.filter(({ hold }) => hold === 'open');
  const freezes =
    chosen.some(({ hold }) => hold === 'frozen') || source.thawed.some((term) => read.has(term));
  if (!freezes || open.length === 0) return new Set();
  const answers = chosen.filter(({ hold }) => hold !== 'frozen').map(({ term }) => terms[term].b);
  return new Set([...open.map(({ term }) => term), ...answers].map((free) => terms[free].name));
}

/** For some early draws of the source, and all late ones of the target, some late ones of the source make `body` true. */
export function withDrawsBound(body: Claim, late: ReadonlySet<string>): Claim {
  if (late.size === 0) return hasQuantifier(body) ? closed(body) : body;
  const table = new TermTable();
  const [given, answers]: number[][] = [[], []];
  body.terms.forEach((term, index) => {
    const isLate = late.has(term.name);
    if (isLate) (term.operation === 'input' ? given : answers).push(index);
    table.terms.push(isLate ? { ...term, operation: 'bound' } : term);
  });
  const root = quantified(table, 'forall', given, quantified(table, 'exists', answers, body.root));
  return closed({
    terms: table.terms,
    root,
    inputs: body.inputs.filter((input) => !late.has(body.terms[input].name)),
  });
}
