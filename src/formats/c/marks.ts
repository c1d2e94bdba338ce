// What shows that a text is C, before it is read.
import { isOfStdint } from './expansion.js';
import { SUFFIX } from './literals.js';
import { isMacro } from './macros.js';
import { CHARACTER, STRING } from './tokens.js';
import { isTypeKeyword, isTypeWord, TAGS } from './types.js';

const namesPattern = (): RegExp => /(?<![\p{L}\p{N}_$.])[\p{L}_$][\p{L}\p{N}_$]*/gu;

/** With zeros for its character constants and spaces for its comments, so that neither can hide a separator. */
export function codeOf(line: string): string {
  return line.replace(/L?(?<!\\)'(?:\\.|[^'\\])*'|\/\*[^]*?(?:\*\/|$)|\/\/.*/g, (found) =>
    found[0] !== '/'
      ? '0'.repeat(found.length)
      : found[1] === '/' || found.endsWith('*/')
        ? ' '.repeat(found.length)
        : found,
  );
}

const SHAPE_OF_C =
  /\( *[A-Za-z_][\w ]+[)*]|[\da-fA-F][uUlLi]|(?:[A-Z_\d]|_t|int|char|short|long|byte|word|signed|bool) *\(|\b_/;

/** A quick test that every line of C passes. */
export const mayBeC = (text: string): boolean => SHAPE_OF_C.test(text);

const SUFFIXED = new RegExp(`\\b(?:0x[\\da-f]+|0b[01]+|\\d+)(?:${SUFFIX})\\b`, 'i');
const CASTS = /\((?<!\w *\() *(\w+)(?: +\w+)*(?: *\*)* *\)(?= *(?:[-+~(\w]|!(?!=)))/g;

/** Whether the code has a cast, a literal suffix or a decompiler's macro. A name that is also used as a variable makes no cast. */
export function showsC(code: string): boolean {
  if (SUFFIXED.test(code)) return true;
  for (const [, name] of code.matchAll(/(?<!\w)(\w+) *\(/g))
    if (isMacro(name) || isOfStdint(name) || isTypeWord(name)) return true;
  const types = [...code.matchAll(CASTS)].map(([, word]) => word).filter(isTypeWord);
  if (types.length === 0) return false;
  const variables = new Set(code.replace(CASTS, ' ').match(namesPattern()));
  return types.some((word) => (isTypeKeyword(word) && !TAGS.has(word)) || !variables.has(word));
}

/** Whether some line of the text is plainly a declaration of C. */
export function hasDeclaration(text: string): boolean {
  return (
    /^[ \t]*(?:(?:static +)?const [\w ]+=.*;|enum\b[\w\s]*\{)/m.test(text) ||
    [...text.matchAll(/^[ \t]*(\w+)[ \t]+\w[\w \t,*]*;/gm)].some(([, first]) => isTypeWord(first))
  );
}

/** Whether a text without comments has the head of a function, and its brace. No claim has a brace. */
export function hasFunction(code: string): boolean {
  const heads = code.matchAll(/^[^,;\n]*[\w>]\s*\(([^(){};]*)\)\s*(?:\w+\s*)?\{/gm);
  // In a note or a title, such as `rule(3) {old}`, the brackets hold no parameter.
  return [...heads].some(
    ([, inside]) =>
      !/\S/.test(inside) || /\w[\s*]+\w/.test(inside) || isTypeWord(/\w+/.exec(inside)?.[0] ?? ''),
  );
}

/** A line that no one writes as a comment. */
export const PLAIN_DIRECTIVE = /^[ \t]*#(?:include *[<"]|(?:define|undef|ifn?def|if|pragma)[ \t(])/m;

const REMARKS = new RegExp(`${CHARACTER}|${STRING}|/\\*[^]*?(?:\\*/|$)|//.*|#.*`, 'g');

/** With spaces from each `#` to the end of its line. */
export function withoutRemarks(text: string): string {
  return text.replace(REMARKS, (found) => (found[0] === '#' ? ' '.repeat(found.length) : found));
}

/** Without C's comments, and without what follows a `#`. */
export function withoutComments(text: string): string {
  return text.replace(/#.*|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, (found) =>
    found[0] === '#' ? '#' : found[1] === '/' || found.endsWith('*/') ? ' ' : found,
  );
}
