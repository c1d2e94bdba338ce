// Cuts the text of a module into its functions, as the text arrives. Each takes along what the module says of the names in it.
import { quote } from '../../source.js';
import type { Notify } from '../../task.js';
import { type Item, itemsIn } from './items.js';
import { keyOf, Lexer } from './lexer.js';

export interface Note {
  /** From the start of its first line. Empty for a function that the module defines. */
  readonly text: string;
  readonly line: number;
}

/** Plain data, so that it can cross to a worker. */
export interface FunctionText extends Note {
  /** Without its `@`. Empty if it has none. */
  readonly name: string;
  /** Set if that is not the input's own. */
  file?: string | undefined;
  /** It comes after Alive2's `=>`. */
  readonly followsArrow: boolean;
  /** By the keys of their items. */
  notes?: Map<string, Note>;
}

interface Known extends Note {
  readonly needs: readonly string[];
}

interface Waiting {
  readonly text: FunctionText;
  waits: number;
}

/** Below this, a rest is read again with each new piece of text. A longer one waits until it has doubled. */
const SHORT_REST = 65_536;

function localNames(text: string): Set<string> {
  const names = new Set<string>();
  for (const lexer = new Lexer(text); lexer.token !== ''; lexer.next())
    if (lexer.token[0] === '%') names.add(keyOf(lexer.token));
  return names;
}

/**
 * Modules may follow one another. So a function takes the next group or metadata of a number, as LLVM prints those
 * last, and the latest declaration or type of a name, as Alive2 prints those first. Where there is none it takes the other.
 */
export class ModuleCutter {
  #rest = '';
  #restLength = 0;
  #line = 1;
  #column = 0;
  #afterArrow = false;
  #hasTypes = false;
  readonly #ended: Waiting[] = [];
  readonly #waiting = new Map<string, Set<Waiting>>();
  readonly #known = new Map<string, Known>();
  readonly #notices = new Set<string>();

  /** Takes whole lines, and gives the functions that are now complete, in order. */
  push(text: string): FunctionText[] {
    this.#rest += text;
    if (this.#restLength < SHORT_REST || this.#rest.length >= 2 * this.#restLength) this.#cut(false);
    const waiting = this.#ended.findIndex(({ waits }) => waits > 0);
    return this.#release(waiting < 0 ? Infinity : waiting);
  }

  /** The functions that are left. */
  finish(notify: Notify): FunctionText[] {
    this.#cut(true);
    // What one note needs is asked for while this goes on.
    for (const key of this.#waiting.keys()) this.#answer(key, this.#known.get(key));
    this.#notices.forEach((notice) => notify(notice));
    return this.#release(Infinity);
  }

  #release(count: number): FunctionText[] {
    return this.#ended.splice(0, count).map(({ text }) => this.#withTypes(text));
  }

  /** A type and a value may have one name, so it gets each type that is known by now under a name that it has. */
  #withTypes(text: FunctionText): FunctionText {
    if (!this.#hasTypes) return text;
    const names = new Set(
      [text, ...(text.notes?.values() ?? [])].flatMap((note) => [...localNames(note.text)]),
    );
    for (const name of names) {
      const type = text.notes?.get(name) ?? this.#known.get(name);
      if (!type) continue;
      (text.notes ??= new Map()).set(name, type);
      localNames(type.text).forEach((inner) => names.add(inner));
    }
    return text;
  }

  #cut(isLast: boolean): void {
    const text = this.#rest;
    let [counted, lineStart] = [0, -this.#column];
    let lineEnd = text.indexOf('\n');
    const countTo = (offset: number): void => {
      for (counted = offset; lineEnd >= 0 && lineEnd < offset; this.#line++)
        lineEnd = text.indexOf('\n', (lineStart = lineEnd + 1));
      this.#column = offset - lineStart;
    };
    const { items, rest } = itemsIn(text, isLast);
    for (const item of items) {
      countTo(item.start);
      this.#take(item, () => ' '.repeat(this.#column) + text.slice(item.start, item.end));
      if (item.unclosed === undefined || item.kind === 'define') continue;
      countTo(item.unclosed);
      this.#notices.add(
        `the ${text[counted] === '"' ? 'string' : 'comment'} on line ${this.#line} is never closed`,
      );
    }
    countTo(rest);
    this.#restLength = (this.#rest = text.slice(rest)).length;
  }

  #take({ kind, key, needs }: Item, textOf: () => string): void {
    if (kind === 'arrow') this.#afterArrow = true;
    // An alias is a function that the module defines.
    if (kind === 'arrow' || (kind === 'other' && key[0] !== '@')) return;
    const line = this.#line;
    const known =
      kind === 'define' || kind === 'other' ? { text: '', line, needs: [] } : { text: textOf(), line, needs };
    const before = this.#known.get(key);
    if (before && /^[#!]/.test(key) && before.text !== known.text)
      this.#notices.add(
        `${quote(key)} is defined more than once, and each function takes the next one after it`,
      );
    this.#hasTypes ||= key[0] === '%';
    this.#known.set(key, known);
    this.#answer(key, known);
    if (kind !== 'define') return;
    const waiting = {
      text: { name: key.slice(1), line, text: textOf(), followsArrow: this.#afterArrow },
      waits: 0,
    };
    this.#afterArrow = false;
    this.#withTypes(waiting.text);
    this.#ended.push(waiting);
    for (const need of this.#known.has('datalayout') ? ['datalayout', ...needs] : needs)
      this.#ask(waiting, need);
  }

  #ask(waiting: Waiting, key: string): void {
    if (waiting.text.notes?.has(key) || this.#waiting.get(key)?.has(waiting)) return;
    const known = /^[#!]/.test(key) ? undefined : this.#known.get(key);
    if (known) return this.#give(waiting, key, known);
    this.#waiting.set(key, (this.#waiting.get(key) ?? new Set()).add(waiting));
    waiting.waits++;
  }

  #answer(key: string, known: Known | undefined): void {
    const asking = this.#waiting.get(key) ?? [];
    this.#waiting.delete(key);
    for (const waiting of asking) {
      waiting.waits--;
      if (known) this.#give(waiting, key, known);
    }
  }

  #give(waiting: Waiting, key: string, known: Known): void {
    (waiting.text.notes ??= new Map()).set(key, known);
    for (const need of known.needs) this.#ask(waiting, need);
  }
}

export function functionsOf(text: string, notify: Notify): FunctionText[] {
  const cutter = new ModuleCutter();
  return cutter.push(text).concat(cutter.finish(notify));
}
