// Cuts the text of a module into its functions, as the text arrives. All around them is skipped, but
// for the attribute groups and the ranges that they name.

/** Plain data, so that it can cross to a worker. */
export interface FunctionText {
  /** Without its `@`. Empty if it has none. */
  name: string;
  readonly line: number;
  /** From the start of its first line. */
  text: string;
  /** Set if that is not the input's own. */
  file?: string | undefined;
  /** It comes after Alive2's `=>`. */
  readonly followsArrow: boolean;
  /** What the module says for each `#0` and `!0` that matters to it. */
  notes?: Record<string, string>;
}

/** Strings and quoted names. */
export const VERBATIM = /"[^"\r\n]*"/.source;

/** A name in quotes is the same as without, where it needs none. */
export function plainName(name: string): string {
  return name[0] === '"' && /^"[-a-zA-Z$._][-\w$.]*"$/.test(name) ? name.slice(1, -1) : name;
}

const MARKS = new RegExp(
  [
    /[{}]|;.*|"[^"\n]*"/,
    /(?<start>(?<=^|\})[ \t]*(?:define\b|(?!declare)[a-z][^@\n{}();]*(?=@.*\(.*\).*\{[ \t]*$)))/,
    /@(?<name>[-\w$.]+|"[^"\n]*")/,
    /^[ \t]*(?<arrow>=>)/,
    /^[ \t]*(?:attributes +)?(?<key>[#!]\d+) *=(?<note>.*)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gm',
);
const NOTED = /\)[^{\n]*#\d[^{\n]*\{|!range +!\d+/g;

export class ModuleCutter {
  #open: FunctionText | undefined;
  #depth = 0;
  #afterArrow = false;
  /** Functions that have ended, each with the number of notes that it still waits for. */
  #ended: { readonly text: FunctionText; waits: number }[] = [];
  readonly #waiting = new Map<string, { readonly text: FunctionText; waits: number }[]>();
  readonly #notes = new Map<string, string>();

  /** Takes whole lines, and gives the functions that are now complete, in order. */
  push(text: string, firstLine: number): FunctionText[] {
    let [from, counted, line] = [0, 0, firstLine];
    const close = (end: number): void => {
      if (this.#open) this.#end(this.#open, text.slice(from, end));
    };
    for (const { 0: mark, index, groups = {} } of text.matchAll(MARKS)) {
      if (groups.start !== undefined) {
        close(index);
        for (let at; (at = text.indexOf('\n', counted)) >= 0 && at < index; counted = at + 1) line++;
        this.#open = { name: '', line, text: ' '.repeat(index - counted), followsArrow: this.#afterArrow };
        [from, this.#depth, this.#afterArrow] = [index, 0, false];
      } else if (groups.key) {
        this.#note(groups.key, groups.note);
      } else if (groups.arrow) {
        close(index);
        this.#afterArrow = true;
      } else if (this.#open) {
        if (groups.name) this.#open.name ||= plainName(groups.name);
        else if (mark === '{') this.#depth++;
        // Braces before the name are those of a type.
        else if (mark === '}' && --this.#depth <= 0 && this.#open.name) close(index + 1);
      }
    }
    if (this.#open) this.#open.text += text.slice(from);
    const waiting = this.#ended.findIndex(({ waits }) => waits > 0);
    return this.#ended.splice(0, waiting < 0 ? Infinity : waiting).map((ended) => ended.text);
  }

  /** The functions that are left. A note that never came after one may have stood before it. */
  finish(): FunctionText[] {
    if (this.#open) this.#end(this.#open, '');
    for (const [key, note] of this.#notes) this.#note(key, note);
    return this.#ended.splice(0).map(({ text }) => text);
  }

  #end(text: FunctionText, rest: string): void {
    text.text += rest;
    const keys = new Set(
      /[#!]/.test(text.text)
        ? text.text
            .match(NOTED)
            ?.join()
            .match(/[#!]\d+/g)
        : [],
    );
    const ended = { text, waits: keys.size };
    for (const key of keys) (this.#waiting.get(key) ?? this.#waiting.set(key, []).get(key))?.push(ended);
    this.#ended.push(ended);
    this.#open = undefined;
  }

  #note(key: string, note: string): void {
    if (key[0] === '#' || /^ *!\{ *i\d/.test(note)) this.#notes.set(key, note);
    for (const ended of this.#waiting.get(key) ?? []) {
      (ended.text.notes ??= {})[key] = note;
      ended.waits--;
    }
    this.#waiting.delete(key);
  }
}

export function functionsOf(text: string): FunctionText[] {
  const cutter = new ModuleCutter();
  return cutter.push(text, 1).concat(cutter.finish());
}
