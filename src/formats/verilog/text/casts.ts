// Yosys reads `|4'(a)` as `(|4)'(a)`. In brackets, a cast is read as the standard has it.
import { after, type Token, written } from './tokens.js';

export function withBracketedCasts(tokens: readonly Token[]): Token[] {
  const ends: number[] = [];
  return tokens.flatMap((token, at) => {
    const quote = /^[-+~!&|^]$/.test(tokens[at - 1]?.text) ? after(tokens, at) : -1;
    if (tokens[quote]?.text === "'" && tokens[quote + 1]?.text === '(') {
      ends.push(after(tokens, quote + 1) - 1);
      return written(token)`( ${[token]}`;
    }
    return ends.at(-1) === at ? written(token)`${[tokens[ends.pop() as number]]} )` : token;
  });
}
