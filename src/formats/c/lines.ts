// What a line of C is made of, before it is parsed: declarations, the names that it uses, and the marks that show it is C.
import { LIMITS } from '../../basics/limits.js';
import { type InputError, quote, Source } from '../source.js';
import type { Notify } from '../task.js';
import { namedLiteral, SUFFIX } from './literals.js';
import { isMacro } from './macros.js';
import { type Declared, describeType, guessType, isTypeKeyword, isTypeWord, typeOf } from './types.js';

const NAMES = /(?<![\p{L}\p{N}_$.])[\p{L}_$][\p{L}\p{N}_$]*/gu;
const VARIABLES = new RegExp(`${NAMES.source}(?![\\p{L}\\p{N}_$']|\\s*\\()`, 'gu');

/** With zeros for its character constants and spaces for its comments, so that neither can hide a separator. */
export function codeOf(line: string): string {
  return line.replace(/L?'(?:\\.|[^'\\])*'|\/\*.*?(?:\*\/|$)|\/\/.*/g, (found) =>
    found[0] !== '/'
      ? '0'.repeat(found.length)
      : found[1] === '/' || found.endsWith('*/')
        ? ' '.repeat(found.length)
        : found,
  );
}

const SHAPE_OF_C = /\( *[A-Za-z_][\w ]+[)*]|[\da-fA-F][uUlLi]|[A-Z_\d] *\(|\b_/;

/** A quick test that every line of C passes. */
export const mayBeC = (text: string): boolean => SHAPE_OF_C.test(text);

const SUFFIXED = new RegExp(`\\b(?:0x[\\da-f]+|0b[01]+|\\d+)(?:${SUFFIX})\\b`, 'i');
const CASTS = /\((?<!\w *\() *(\w+)(?: +\w+)*(?: *\*)* *\)(?= *(?:[-+~(\w]|!(?!=)))/g;

/** Whether the code has a cast, a literal suffix or a decompiler's macro. A name that is also used as a variable makes no cast. */
export function showsC(code: string): boolean {
  if (SUFFIXED.test(code)) return true;
  for (const [, name] of code.matchAll(/(?<!\w)(\w+) *\(/g)) if (isMacro(name)) return true;
  const types = [...code.matchAll(CASTS)].map(([, word]) => word).filter(isTypeWord);
  if (types.length === 0) return false;
  const variables = new Set(code.replace(CASTS, ' ').match(NAMES));
  return types.some((word) => isTypeKeyword(word) || !variables.has(word));
}

/** Words side by side, which no expression has, or a type and a star, up to a semicolon. */
const DECLARATION = /\s*(?!sizeof\b)([\p{L}_$][\p{L}\p{N}_$]*)(?:\s+[\p{L}_$]|(\s*\*))[^;]*(;|$)/uy;
const DECLARATOR = /^\s*(\*[\s*]*)?([\p{L}_$][\p{L}\p{N}_$]*)\s*(\[[^\]]*\]\s*)?$/u;

function declarationAt(code: string, at: number): string | undefined {
  DECLARATION.lastIndex = at;
  const [whole, first = '', star, end] = DECLARATION.exec(code) ?? [];
  return isTypeWord(first) || (!star && end === ';') ? whole : undefined;
}

/** Whether some line of the text is plainly a declaration of C. */
export function hasDeclaration(text: string): boolean {
  return [...text.matchAll(/^[ \t]*(\w+)[ \t]+\w[\w \t,*]*;/gm)].some(([, first]) => isTypeWord(first));
}

const MOST_GUESSES = 20;

/** The types that the lines so far have given, and the names that had to do without. */
export class Declarations {
  readonly #guessed = new Set<string>();

  constructor(readonly types = new Map<string, Declared>()) {}

  /** Takes in the declarations at the start of a line. `end` is where they stop. A faulty one spoils its names. */
  read(source: Source, code: string): { end: number; error: InputError | undefined } {
    let [end, error]: [number, InputError | undefined] = [0, undefined];
    for (let text = declarationAt(code, 0); text; text = declarationAt(code, (end += text.length))) {
      const fault = this.#declare(text.replace(/;$/, ''));
      if (fault === undefined) continue;
      error ??= source.error(fault, end + text.search(/\S/));
      for (const name of text.match(NAMES)?.slice(1) ?? [])
        if (!isTypeKeyword(name))
          this.types.set(name, `in a faulty declaration, on line ${source.lineAt(0)}`);
    }
    return { end, error };
  }

  #declare(text: string): string | undefined {
    const [head, ...others] = text.split(',');
    const cut = head.search(/(?<![\s*])\s*\*|(?<!\s)\s+[\p{L}\p{N}_$]+\s*(?:\[|$)/u);
    const declarators = [head.slice(cut), ...others].map((each) => DECLARATOR.exec(each));
    if (cut < 0 || declarators.some((each) => !each || isTypeKeyword(each[2])))
      return 'a declaration is a type and names, as in `uint8_t a, b;`, with no values';
    const words = head.slice(0, cut).trim();
    const type = typeOf(words.split(/\s+/));
    if (type === undefined) return `${quote(words)} is no type that libdd knows`;
    for (const [, star, name, size] of declarators as RegExpExecArray[])
      this.types.set(name, star ? 'a pointer' : size ? 'an array' : type);
    return undefined;
  }

  /** The declarations in force for the names in some code. */
  for(code: string): Map<string, Declared> {
    const found = new Map<string, Declared>();
    for (const name of code.match(VARIABLES) ?? []) {
      const type = this.types.get(name);
      if (type !== undefined) found.set(name, type);
      else if (!isTypeWord(name) && name !== 'sizeof' && !namedLiteral(name)) this.#guessed.add(name);
    }
    return found;
  }

  /** Takes in the declarations of some lines. Gives those that were in force before them, for the names that they have. */
  passOver(text: string, firstLine: number): Map<string, Declared> {
    const before = new Map<string, Declared>();
    for (const name of this.types.size > 0 ? (text.match(NAMES) ?? []) : [])
      if (this.types.has(name)) before.set(name, this.types.get(name) as Declared);
    text
      .split('\n')
      .forEach(
        (row, i) =>
          row.length <= LIMITS.lineLength.most && this.read(new Source(row, firstLine + i), codeOf(row)),
      );
    return before;
  }

  tellGuesses(notify: Notify): void {
    const guesses = [...this.#guessed].sort().flatMap((name) => {
      const type = guessType(name);
      return typeof type === 'string' ? [] : `${describeType(type)} ${name}`;
    });
    const more = guesses.length > MOST_GUESSES ? ` and ${guesses.length - MOST_GUESSES} more` : '';
    if (guesses.length > 0)
      notify(
        `guessed types: ${guesses.slice(0, MOST_GUESSES).join(', ')}${more}; a line such as \`uint8_t a, b;\` gives others`,
      );
  }
}
