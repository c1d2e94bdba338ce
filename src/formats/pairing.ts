// Which function is to refine which, in any language that has functions.
import { groupBy } from '../basics/group-by.js';
import { InputError, quote, UnknownError } from './source.js';
import type { Notify } from './task.js';

interface Named {
  /** Without its sigil. Empty if it has none. */
  readonly name: string;
  readonly line: number;
  /** It comes after Alive2's `=>`. */
  readonly followsArrow?: boolean;
}

/** One that lacks a side gets an error. */
export interface Pair<Each> {
  source?: Each;
  target?: Each;
}

export interface Language<Each> {
  /** What stands before a function's name. */
  readonly sigil: string;
  readonly extension: string;
  /** It may throw if one cannot be read. */
  haveOneSignature(one: Each, other: Each): boolean;
}

const MOST_NAMED = 8;

function listed(names: readonly string[], sigil: string): string {
  const shown = names.slice(0, MOST_NAMED).map((name) => quote(sigil + name));
  return shown.join(', ') + (names.length > shown.length ? ` and ${names.length - shown.length} more` : '');
}

/**
 * Pairs `src…` with `tgt…`, and what stands before `=>` with what follows it. A name may come again and again. With no
 * source, just two functions of one signature are a pair.
 */
export class Pairing<Each extends Named> {
  readonly #pairs: Pair<Each>[] = [];
  /** By the name that each waits for, the oldest last. */
  readonly #lacking = new Map<string, Pair<Each>[]>();
  /** Its part is not known until it is clear that no `=>` follows. */
  #last: Each | undefined;
  readonly #others: string[] = [];
  /** Three are enough to tell whether there are just two. */
  readonly #first: Each[] = [];
  #hasSource = false;

  constructor(private readonly language: Language<Each>) {}

  /** Takes the next functions, and gives the pairs that are now complete, in order. */
  push(functions: Iterable<Each>): Pair<Each>[] {
    for (const each of functions) this.#take(each);
    const open = this.#pairs.findIndex(({ source, target }) => !source || !target);
    return this.#pairs.splice(0, open < 0 ? Infinity : open);
  }

  /** Takes the last functions, and gives the pairs that are left. */
  finish(functions: Iterable<Each>, notify: Notify): Pair<Each>[] {
    for (const each of functions) this.#take(each);
    this.#placeLast();
    const { sigil, extension } = this.language;
    const [source, target] = this.#first;
    const areTwo = !this.#hasSource && this.#first.length === 2;
    if (areTwo && this.#mayBePair(source, target)) {
      const [one, other] = this.#first.map(({ name, line }) => `${quote(sigil + name)} on line ${line}`);
      notify(`with no \`${sigil}src\`, ${one} is taken for the source, and ${other} for the target`);
      return [{ source, target }];
    }
    if (!this.#hasSource && this.#pairs.length === 0) {
      throw new InputError(
        `there is no \`${sigil}src\` with its \`${sigil}tgt\`${areTwo ? ', and the two functions differ in their types' : ''}; to compare the functions of two files by name, use \`libdd equiv before.${extension} after.${extension}\``,
      );
    }
    if (this.#others.length > 0)
      notify(`left alone, as neither \`${sigil}src…\` nor \`${sigil}tgt…\`: ${listed(this.#others, sigil)}`);
    return this.#pairs.splice(0);
  }

  /** One that cannot be read is paired, so that its pair reports why. */
  #mayBePair(one: Each, other: Each): boolean {
    try {
      return this.language.haveOneSignature(one, other);
    } catch (error) {
      if (error instanceof InputError || error instanceof UnknownError) return true;
      throw error;
    }
  }

  #take(each: Each): void {
    if (this.#first.length < 3) this.#first.push(each);
    if (each.followsArrow && this.#last) {
      this.#pairs.push({ source: this.#last, target: each });
      [this.#last, this.#hasSource] = [undefined, true];
      return;
    }
    this.#placeLast();
    this.#last = each;
    if (each.name.startsWith('tgt')) this.#placeLast();
  }

  #placeLast(): void {
    const each = this.#last;
    this.#last = undefined;
    if (!each) return;
    const [, quoted, side, rest] = /^("?)(src|tgt)(.*)$/.exec(each.name) ?? [];
    if (!side && each.name) return void this.#others.push(each.name);
    const waiting = this.#lacking.get(each.name);
    let pair = waiting?.shift();
    if (waiting?.length === 0) this.#lacking.delete(each.name);
    if (!pair) {
      const other = `${quoted}${side === 'src' ? 'tgt' : 'src'}${rest}`;
      this.#pairs.push((pair = {}));
      (this.#lacking.get(other) ?? this.#lacking.set(other, []).get(other))?.push(pair);
    }
    pair[side === 'tgt' ? 'target' : 'source'] = each;
    this.#hasSource ||= side !== 'tgt';
  }
}

/** Why a pair that lacks a side is an error. `name` is that of the side that it has, with its sigil. */
export function lacksPartner(name: string, { source }: Pair<unknown>): string {
  return `${quote(name)} has no ${quote(name.replace(/src|tgt/, source ? 'tgt' : 'src'))} to be compared with`;
}

/** The functions of the same name in two files. */
export function namesakes<Each extends Named>(
  [before, after]: readonly (readonly Each[])[],
  files: readonly string[],
  { sigil }: Language<Each>,
  notify: Notify,
): Pair<Each>[] {
  const targets = groupBy(after, ({ name }) => name);
  const all = before.map((source) => ({ source, target: targets.get(source.name)?.shift() }));
  const alone = [all.flatMap(({ source, target }) => (target ? [] : source)), [...targets.values()].flat()];
  alone.forEach((functions, i) => {
    const names = functions.map(({ name }) => name);
    if (names.length > 0) notify(`not compared, as only in ${files[i]}: ${listed(names, sigil)}`);
  });
  const pairs = all.flatMap(({ source, target }) => (target ? { source, target } : []));
  if (pairs.length === 0)
    throw new InputError(`no function has the same name in ${files[0]} and ${files[1]}`);
  return pairs;
}
