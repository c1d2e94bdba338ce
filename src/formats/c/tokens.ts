// The tokens of C, for claims, functions and directives alike.

/** Plain data, so that it can cross to a worker. */
export interface Token {
  /** Empty at the end of a piece of code. */
  readonly text: string;
  /** For what a macro gives, the place of the macro's name. */
  readonly at: number;
  /** Why the code that has this token cannot be read. */
  readonly fault?: string;
  /** It came of the macro that it names, and so is never expanded (C17, 6.10.3.4). */
  readonly isFinal?: true;
}

// None starts after a backslash, or else a row of escaped quotes would be searched again from each.
export const CHARACTER = /L?(?<!\\)'(?:\\.|[^'\\\n])*'/.source;
export const STRING = /(?<!\\)"(?:\\.|[^"\\\n])*"/.source;

const GAP = /\s+|\/\*[^]*?\*\/|\/\/.*/.source;
const OTHER = String.raw`\.?[\p{L}\p{N}_$]+|<?=>|<<=?|>>=?|[-+*/%&|^<>=!]=|&&|\|\||\+\+|--|->|##|\.\.\.|[^]`;
let tokenPattern: RegExp | undefined;

/** `offset` is the place of the text in a longer one. */
export function tokensOf(text: string, offset = 0): Token[] {
  const tokens: Token[] = [];
  tokenPattern ??= new RegExp(`${GAP}|(${CHARACTER}|${STRING}|${OTHER})`, 'gu');
  tokenPattern.lastIndex = 0;
  for (let found; (found = tokenPattern.exec(text));)
    if (found[1]) tokens.push({ text: found[1], at: offset + found.index });
  return tokens;
}

export const isName = (text = ''): boolean => /^[\p{L}_$][^']*$/u.test(text);

/** How a token changes the depth of round brackets. */
export const deepens = ({ text }: Token): number => Number(text === '(') - Number(text === ')');

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(' '));

export const STATEMENT_WORDS = wordSet(
  'if else switch case default break return for while do goto continue sizeof asm __asm __asm__',
);
