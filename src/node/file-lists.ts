// File lists, as Verilator's `-f` and Icarus's `-c` read them.
import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { attempt, InputError, quote } from '../formats/source.js';
import { decoded } from '../formats/text.js';
import { splitDefine } from '../options/options.js';
import { unreadable } from './files.js';

class Listed {
  readonly sources: string[] = [];
  readonly libraryFiles: string[] = [];
  readonly includeDirs: string[] = [];
  readonly libraryDirs: string[] = [];
  readonly extensions: string[] = [];
  readonly defines = new Map<string, string>();
  readonly parameters = new Map<string, string>();
  top: string | undefined;
}

/** A comment starts where a word would, so that a path may have `//` or `#` in it. */
const WORD = /\/\/.*|#.*|\/\*[^]*?(?:\*\/|$)|((?:"(?:[^"\\\n]|\\.)*"|\\"|\S)+)/g;

/** A flag and its value, which may be glued to it or be the next word. */
const WITH_VALUE =
  /^(?:(-[DGIy])(.*)|(-[fFcvls]|--?top(?:-module)?)(?:=(.*))?|(\+\w[\w-]*\+|-pvalue\+)(.*))$/;

/** Flags of Verilator that change nothing here, and whose value must not be taken for a file. */
const SKIPS_VALUE =
  /^(?:-o|--?(?:timescale(?:-override)?|Mdir|prefix|(?:default-)?language|x-assign|x-initial|unroll-count|[CL]D?FLAGS))$/;

class ListReader {
  readonly found = new Listed();
  readonly #open = new Set<string>();
  readonly #done = new Set<string>();

  constructor(private readonly notify: (notice: string) => void) {}

  /** With `isRelative`, as for `-F`, its paths start at its own folder. */
  read(list: string, isRelative: boolean): void {
    const key = `${isRelative} ${resolve(list)}`;
    if (this.#open.has(key)) throw new InputError(`the list ${list} names itself`);
    if (this.#done.has(key)) return;
    this.#open.add(key);
    const words = wordsOf(list);
    const pathOf = (path: string): string =>
      isRelative && !isAbsolute(path) ? join(dirname(list), path) : path;
    for (let at = 0; at < words.length; at++) {
      const word = words[at];
      const [flag, glued] = (WITH_VALUE.exec(word) ?? []).slice(1).filter((part) => part !== undefined);
      const value = flag === undefined || glued || flag.endsWith('+') ? glued : words[++at];
      if (flag !== undefined && !value) throw new InputError(`-f ${list}: ${quote(word)} needs a value`);
      if (!/^[-+]/.test(word)) this.found.sources.push(pathOf(word));
      else if (flag === undefined || !this.#obey(flag, value, pathOf)) {
        if (SKIPS_VALUE.test(word)) at++;
        this.notify(`${list}: ${quote(word)} means nothing to libdd, and is passed over`);
      }
    }
    this.#open.delete(key);
    this.#done.add(key);
  }

  /** False if the flag is not known. */
  #obey(flag: string, value: string, pathOf: (path: string) => string): boolean {
    const { found } = this;
    const values = flag.startsWith('+') ? value.split('+').filter(Boolean) : [value];
    if (flag === '-f' || flag === '-c' || flag === '-F') this.read(pathOf(value), flag === '-F');
    else if (flag === '-v' || flag === '-l') found.libraryFiles.push(pathOf(value));
    else if (flag === '-I' || flag === '+incdir+') found.includeDirs.push(...values.map(pathOf));
    else if (flag === '-y' || flag === '+libdir+') found.libraryDirs.push(...values.map(pathOf));
    else if (flag === '+libext+') found.extensions.push(...values);
    else if (flag === '-D' || flag === '+define+')
      for (const each of values) found.defines.set(...splitDefine(each));
    else if (flag === '-G' || flag === '-pvalue+' || flag === '+parameter+') {
      // Icarus puts the top's name before the parameter's.
      const [, name, text] = /^(?:[^=.]+\.)?([^=]+)=(.+)$/.exec(value) ?? [];
      if (name === undefined)
        throw new InputError(`${flag} in a file list needs NAME=VALUE, but has ${quote(value)}`);
      found.parameters.set(name, text);
    } else if (flag.startsWith('-')) found.top = value;
    else return false;
    return true;
  }
}

function wordsOf(list: string): string[] {
  const text = attempt(() => {
    try {
      return decoded(readFileSync(list));
    } catch (error) {
      throw error instanceof InputError ? error : unreadable(error);
    }
  });
  if (text instanceof InputError) throw new InputError(`-f ${list}: ${text.message}`);
  const variable = (whole: string, ...names: string[]): string => {
    const value = process.env[names[0] ?? names[1] ?? names[2]];
    if (value === undefined) throw new InputError(`-f ${list}: the variable ${quote(whole)} is not set`);
    return value;
  };
  return Array.from(text.matchAll(WORD), ([, word]) => word)
    .filter((word) => word !== undefined)
    .map((word) =>
      // The quotes of a macro's or a parameter's string are its own. Those of a path only keep it one word.
      /^(?:\+define\+|-[DG]|-pvalue\+|\+parameter\+)?[\w$.]+=/.test(word)
        ? word
            .replaceAll('\\"', '"')
            .replace(/\$\{(\w+)\}|\$\((\w+)\)/g, (whole, a, b) => variable(whole, a, b))
        : word.replaceAll('"', '').replace(/\$\{(\w+)\}|\$\((\w+)\)|\$(\w+)/g, variable),
    );
}

export function readFileLists(lists: readonly string[], notify: (notice: string) => void): Listed {
  const reader = new ListReader(notify);
  for (const list of lists) reader.read(list, false);
  return reader.found;
}
