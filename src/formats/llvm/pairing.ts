// Which function is to refine which.
import { groupBy } from '../../basics/group-by.js';
import { InputError, quote } from '../source.js';
import type { Notify } from '../task.js';
import { type FunctionText, functionsOf, ModuleCutter } from './module.js';

/** One that lacks a side gets an error. */
export interface FunctionPair {
  source?: FunctionText;
  target?: FunctionText;
}

const MOST_NAMED = 8;

function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMED).map((name) => quote(`@${name}`));
  return shown.join(', ') + (names.length > shown.length ? ` and ${names.length - shown.length} more` : '');
}

/** Pairs `@src…` with `@tgt…`, and what stands before `=>` with what follows it. A name may come again and again. */
export class Pairing {
  readonly #cutter = new ModuleCutter();
  readonly #pairs: FunctionPair[] = [];
  /** By the name that each waits for, the oldest last. */
  readonly #lacking = new Map<string, FunctionPair[]>();
  /** Its part is not known until it is clear that no `=>` follows. */
  #last: FunctionText | undefined;
  readonly #others: string[] = [];
  #isEmpty = true;

  /** Takes whole lines, and gives the pairs that are now complete, in order. */
  push(text: string, firstLine: number): FunctionPair[] {
    for (const each of this.#cutter.push(text, firstLine)) this.#take(each);
    const open = this.#pairs.findIndex(({ source, target }) => !source || !target);
    return this.#pairs.splice(0, open < 0 ? Infinity : open);
  }

  finish(notify: Notify): FunctionPair[] {
    for (const each of this.#cutter.finish()) this.#take(each);
    this.#placeLast();
    if (this.#isEmpty) {
      throw new InputError(
        'there is no `@src` with its `@tgt`; to compare the functions of two files by name, use `libdd equiv before.ll after.ll`',
      );
    }
    if (this.#others.length > 0)
      notify(`left alone, as neither \`@src…\` nor \`@tgt…\`: ${listed(this.#others)}`);
    return this.#pairs.splice(0);
  }

  #take(text: FunctionText): void {
    if (text.followsArrow && this.#last) {
      this.#pairs.push({ source: this.#last, target: text });
      [this.#last, this.#isEmpty] = [undefined, false];
      return;
    }
    this.#placeLast();
    this.#last = text;
    if (text.name.startsWith('tgt')) this.#placeLast();
  }

  #placeLast(): void {
    const text = this.#last;
    this.#last = undefined;
    if (!text) return;
    const [, quoted, side, rest] = /^("?)(src|tgt)(.*)$/.exec(text.name) ?? [];
    if (!side && text.name) return void this.#others.push(text.name);
    const waiting = this.#lacking.get(text.name);
    let pair = waiting?.shift();
    if (waiting?.length === 0) this.#lacking.delete(text.name);
    if (!pair) {
      const other = `${quoted}${side === 'src' ? 'tgt' : 'src'}${rest}`;
      this.#pairs.push((pair = {}));
      (this.#lacking.get(other) ?? this.#lacking.set(other, []).get(other))?.push(pair);
    }
    pair[side === 'tgt' ? 'target' : 'source'] = text;
    this.#isEmpty = false;
  }
}

export function pairsOf(text: string, notify: Notify): FunctionPair[] {
  const pairing = new Pairing();
  return pairing.push(text, 1).concat(pairing.finish(notify));
}

/** The functions of the same name in two modules. */
export function pairsByName(
  texts: readonly string[],
  files: readonly string[],
  notify: Notify,
): FunctionPair[] {
  const [before, after] = texts.map(functionsOf);
  for (const target of after) target.file = files[1];
  const targets = groupBy(after, ({ name }) => name);
  const all = before.map((source) => ({ source, target: targets.get(source.name)?.shift() }));
  const alone = [all.flatMap(({ source, target }) => (target ? [] : source)), [...targets.values()].flat()];
  alone.forEach((functions, i) => {
    if (functions.length > 0)
      notify(`not compared, as only in ${files[i]}: ${listed(functions.map(({ name }) => name))}`);
  });
  const pairs = all.flatMap(({ source, target }) => (target ? { source, target } : []));
  if (pairs.length === 0)
    throw new InputError(`no function has the same name in ${files[0]} and ${files[1]}`);
  return pairs;
}
