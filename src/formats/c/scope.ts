// What a file has declared and defined so far, and the part of it that goes with a piece of code.
import type { Notify } from '../task.js';
import type { Linked } from './claim.js';
import { Directives, mayBeOfHeader } from './directives.js';
import { namedLiteral } from './literals.js';
import { type Code, FUNCTION, type FunctionCode, type Meaning } from './syntax.js';
import { isName, type Token } from './tokens.js';
import { describeType, guessType, isTypeWord } from './types.js';

const MOST_GUESSES = 20;

const spelling = ({ tokens, names }: Code): string =>
  JSON.stringify([tokens.map(({ text }) => text), [...names]], (_, value: unknown) =>
    typeof value === 'bigint' ? String(value) : value,
  );

export class FileScope {
  readonly names = new Map<string, Meaning>();
  readonly functions = new Map<string, FunctionCode | null>();
  readonly directives: Directives;
  readonly #guessed = new Set<string>();

  constructor(
    private readonly notify: Notify,
    readonly file?: string,
  ) {
    this.directives = new Directives(notify);
  }

  /** `end` is the place after the tokens. */
  code(text: string, firstLine: number, own: readonly Token[], end: number): Code {
    const tokens = [...own, { text: '', at: end }];
    const { refusal } = this.directives;
    if (refusal) tokens[0] = { ...tokens[0], fault: refusal };
    const names = new Map<string, Meaning>();
    tokens.forEach((token, i) => {
      const name = tokens[i - 1]?.text === 'enum' ? `enum ${token.text}` : token.text;
      const meaning = this.names.get(name);
      if (meaning) names.set(name, meaning);
    });
    return { text, firstLine, file: this.file, tokens, names };
  }

  define(code: FunctionCode): void {
    const earlier = this.functions.get(code.name);
    if (earlier === undefined) this.functions.set(code.name, code);
    else if (earlier && spelling(earlier) !== spelling(code)) this.functions.set(code.name, null);
  }

  linked<Own extends Code>(code: Own): Linked<Own> {
    const functions = new Map<string, FunctionCode | null>();
    const callers: Code[] = this.functions.size > 0 ? [code] : [];
    for (const { tokens } of callers) {
      for (const { text } of tokens) {
        const callee = this.functions.get(text);
        if (callee === undefined || functions.has(text)) continue;
        functions.set(text, callee);
        if (callee) callers.push(callee);
      }
    }
    // A function hides the type of its name, also from those above it.
    const hiding = [...functions.keys()].filter(isTypeWord).map((name) => [name, FUNCTION] as const);
    if (hiding.length === 0) return { ...code, functions };
    const shown = <Each extends Code>(each: Each): Each => ({
      ...each,
      names: new Map([...hiding, ...each.names]),
    });
    for (const [name, callee] of functions) functions.set(name, callee && shown(callee));
    return { ...shown(code), functions };
  }

  /** Notes the names of a line that have no type. One that a compiler or a header may define is not guessed. */
  guessIn(code: Code): Code {
    const { header, refusal } = this.directives;
    const tokens = code.tokens.map((token, i) => {
      const { text } = token;
      if (refusal || !isName(text) || code.names.has(text) || code.tokens[i + 1].text === '(') return token;
      if (text === 'sizeof' || isTypeWord(text) || namedLiteral(text)) return token;
      const owner = /^__[A-Z\d_]+__$/.test(text) ? 'the compiler' : mayBeOfHeader(text) && header;
      if (owner)
        return { ...token, fault: `\`${text}\` may be a macro of ${owner}; declare it, or \`#define\` it` };
      this.#guessed.add(text);
      return token;
    });
    return { ...code, tokens };
  }

  tellGuesses(): void {
    const guesses = [...this.#guessed].sort().flatMap((name) => {
      const type = guessType(name);
      return typeof type === 'string' ? [] : `${describeType(type)} ${name}`;
    });
    this.#guessed.clear();
    const more = guesses.length > MOST_GUESSES ? ` and ${guesses.length - MOST_GUESSES} more` : '';
    if (guesses.length > 0)
      this.notify(
        `guessed types: ${guesses.slice(0, MOST_GUESSES).join(', ')}${more}; a line such as \`uint8_t a, b;\` gives others`,
      );
  }
}
