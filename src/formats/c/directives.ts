// Each directive is obeyed, or refused by name.
import { InputError, OperandError, quote, Source } from '../source.js';
import type { Notify } from '../task.js';
import { constantOf } from './execute.js';
import { Macros } from './expansion.js';
import { wholeExpression } from './expression.js';
import { characterLiteral, integerLiteral, namedLiteral } from './literals.js';
import { Parser } from './parser.js';
import type { Literal, Meaning } from './syntax.js';
import { isName, type Token, tokensOf, wordSet } from './tokens.js';
import { isTypeWord, signed } from './types.js';

/** These change nothing that follows them, so to refuse one costs no other result. */
const INERT = 'line|ident|sccs|assert|unassert';
const DIRECTIVE = new RegExp(
  `^(?:(?:el)?if(?:n?def)?|else|endif|define|undef|include(?:_next)?|import|embed|pragma|error|warning|${INERT})$`,
);

/** What follows `# if` or `# define` in a comment, such as "x is odd" or "a mask". */
const SENTENCES = new Map([
  ['if', /w|^[^(]*,|[.:?]$|^$/],
  ['else', /^w/],
  ['define', /^[^wn]|^$|^[wn]=|^w[w,.:]+$|^[^(;={]+ww[^;={]*$/],
]);

const LONGEST_SENTENCE = 2000;

const INTEGER_HEADERS =
  /^<(?:(?:stdint|inttypes|limits|stdbool|stddef|sys\/types)\.h|c(?:stdint|inttypes|limits|stddef))>$/;
/** They declare more than libdd knows, but change the meaning of nothing that it does. */
const OTHER_HEADERS =
  /^<(?:(?:stdio|stdlib|string|assert|math|time|ctype)\.h|c(?:stdio|stdlib|string|assert|math))>$/;
const HARMLESS_PRAGMA = /^(?:once$|(?:GCC|clang) diagnostic |warning |(?:end)?region\b|mark\b)/;

/** What C compilers for LP64 agree on. Any other name of theirs cannot be tested. */
const PREDEFINED = wordSet('__STDC__ __LP64__ _LP64');
const NEVER_DEFINED = /^(?:__cplusplus|_MSC_VER|_WIN32|_WIN64)$|_(?:H|INCLUDED)_*$/;
const RESERVED = /^(?:_[A-Z_]|linux$|unix$|bool$|NULL$|offsetof$|assert$|PRI|SCN|defined$)/;

/** What POSIX adds to limits.h and sys/types.h. */
const OF_POSIX =
  /^(?:(?:BIG|LITTLE|PDP)_ENDIAN|BYTE_ORDER|NFDBITS|NZERO|PIPE_BUF|(?:FD|PTHREAD)_\w+)$|^[A-Z_]+_MAX$|^MAX_(?:CANON|INPUT)$|^(?:hto[bl]e\d+|[bl]e\d+toh)$/;

/** What a header that libdd does not know in full may define. */
export const mayBeOfHeader = (name: string): boolean => /^[A-Z_][A-Z\d_]{2,}$/.test(name);

interface Group {
  readonly unclosed: InputError;
  isOn: boolean;
  /** No later branch is taken. */
  isDone: boolean;
  hasElse: boolean;
}

export class Directives {
  readonly macros = new Macros();
  /** Why nothing from here on can be read. */
  refusal: string | undefined;
  /** One of the other headers, if any is included. */
  header: string | undefined;
  #hasPosix = false;
  readonly #groups: Group[] = [];

  constructor(private readonly notify: Notify) {}

  /** After a refusal it is not known what is skipped, so nothing is, and all gets its error. */
  get isOn(): boolean {
    return this.refusal !== undefined || (this.#groups.at(-1)?.isOn ?? true);
  }

  get unclosed(): InputError | undefined {
    return this.refusal === undefined ? this.#groups.at(-1)?.unclosed : undefined;
  }

  /** `#` also starts a comment. With a space after it, a word of English is a directive only where it reads as one. */
  readonly isDirective = (text: string, line: number): boolean => {
    const start = text
      .replace(/\/\*[^]*?(?:\*\/|$)|\/\/.*/g, ' ')
      .replace(/\s+/g, ' ')
      .slice(0, LONGEST_SENTENCE);
    const [hash, name, ...rest] = tokensOf(start.replace(/\\ ?$/, ''));
    if (hash?.text !== '#' || !DIRECTIVE.test(name?.text)) return false;
    if (name.at === hash.at + 1) return true;
    // `w` is a word that a sentence may have, and `n` any other name or number.
    const shape = rest
      .map(({ text }, i) => {
        const isTested = rest.slice(Math.max(0, i - 2), i + 1).some((each) => each.text === 'defined');
        const isWord = /^\p{Ll}+$/u.test(text) && !isTested && !this.macros.get(text) && !namedLiteral(text);
        return isWord && (name.text === 'if' || !isTypeWord(text))
          ? 'w'
          : /^[\w$]/.test(text)
            ? 'n'
            : text[0];
      })
      .join('');
    if (/^(?:else|error)$/.test(name.text) && this.#groups.length === 0) return false;
    const isAmongCode = this.#groups.length > 0 || rest.some(({ text }) => /^(?:_|defined$)/.test(text));
    const sentence = name.text === 'if' && isAmongCode ? /ww/ : SENTENCES.get(name.text);
    if (sentence?.test(shape))
      this.notify(`line ${line} is taken for a comment; for a directive, write \`#${name.text}\``);
    if (sentence) return !sentence.test(shape);
    if (/^(?:include|import|embed)$/.test(name.text))
      return /^[<"]/.test(shape) || Boolean(this.macros.get(rest[0]?.text));
    return /def$|^(?:elif|endif|error|pragma|include_next)$/.test(name.text);
  };

  /** Gives the error of one that is refused. */
  obey(text: string, line: number, file?: string): InputError | undefined {
    if (this.refusal !== undefined) return undefined;
    const [hash, { text: name }, ...rest] = tokensOf(text);
    const source = new Source(text, line, file);
    try {
      if (/^(?:if|el|endif)/.test(name)) this.#branch(name, rest, source, hash.at);
      else if (this.isOn) this.#other(name, rest, line);
      return undefined;
    } catch (error) {
      if (!(error instanceof OperandError || error instanceof InputError)) throw error;
      if (!INERT.split('|').includes(name))
        this.refusal = `this is not read, since the \`#${name}\` on line ${line} is refused, and may change its meaning`;
      return source.error(`\`#${name}\` is refused: ${error.message}`, hash.at);
    }
  }

  #other(name: string, rest: readonly Token[], line: number): void {
    const words = rest.map(({ text }) => text);
    if (name === 'define') return this.macros.define((nameIn(rest), rest));
    if (name === 'undef') return this.macros.undefine(nameIn(rest));
    if (name === 'warning') return this.notify(`line ${line} has a \`#warning\`: ${quote(words.join(' '))}`);
    if (name === 'error') throw new OperandError('it stops a compiler, too');
    if (name === 'pragma' && HARMLESS_PRAGMA.test(words.join(' '))) return;
    if (name !== 'include') throw new OperandError('libdd does not obey it; remove it');
    const header = words.join('');
    this.#hasPosix ||= /limits|sys\/types/.test(header);
    if (OTHER_HEADERS.test(header)) this.header = header;
    else if (!INTEGER_HEADERS.test(header))
      throw new OperandError(`${quote(header)} is not read; put what is needed of it in its place`);
  }

  #branch(name: string, rest: readonly Token[], source: Source, at: number): void {
    if (name.startsWith('if')) {
      const unclosed = source.error(`this \`#${name}\` has no \`#endif\``, at);
      this.#groups.push({ unclosed, isOn: false, isDone: !this.isOn, hasElse: false });
    }
    const group = this.#groups.at(-1);
    if (!group) throw new OperandError('it has no `#if`');
    if (name === 'endif') return void this.#groups.pop();
    if (group.hasElse) throw new OperandError('it comes after `#else`');
    group.hasElse = name === 'else';
    if (group.hasElse && rest.length > 0)
      throw new OperandError('something follows it; for a condition, write `#elif`');
    const holds = (): boolean =>
      name.endsWith('def')
        ? this.#isDefined(nameIn(rest)) !== name.endsWith('ndef')
        : this.#holds(rest, source);
    group.isOn = !group.isDone && (group.hasElse || holds());
    group.isDone ||= group.isOn;
  }

  #isDefined(name: string): boolean {
    const macro = this.macros.get(name);
    if (macro !== undefined) return macro !== null;
    if (namedLiteral(name) || PREDEFINED.has(name)) return true;
    const isOfHeader = (this.header && mayBeOfHeader(name)) || (this.#hasPosix && OF_POSIX.test(name));
    if (NEVER_DEFINED.test(name) || !(RESERVED.test(name) || isOfHeader)) return false;
    throw new OperandError(
      `${quote(name)} depends on the compiler or its headers; \`#define\` or \`#undef\` it first`,
    );
  }

  /** Every operand is a constant of 64 bits, and a name that is left over is 0 (C17, 6.10.1). */
  #holds(written: readonly Token[], source: Source): boolean {
    const tested: Token[] = [];
    for (let i = 0; i < written.length; i++) {
      const { text, at } = written[i];
      const brackets = Number(written[i + 1]?.text === '(');
      if (text !== 'defined') tested.push(written[i]);
      else if (brackets && written[i + 3]?.text !== ')') throw new OperandError('`defined` takes one name');
      else
        tested.push({ text: String(+this.#isDefined(nameIn(written.slice(i + 1 + brackets, i + 3)))), at });
      if (text === 'defined') i += 1 + 2 * brackets;
    }
    this.macros.spent = 0;
    const names = new Map<string, Meaning>();
    const tokens = [...this.macros.expand(tested), { text: '', at: 0 }].map((token, i) => {
      const literal = token.fault ? undefined : this.#literal(token.text);
      if (!literal) return token;
      const type = { bits: 64, signed: literal.type.signed && literal.value < 2n ** 63n };
      names.set(`_${i}`, { kind: 'constant', value: literal.value, type });
      return { ...token, text: `_${i}` };
    });
    const parser = new Parser({ text: source.text, firstLine: 1, tokens, names }, true);
    return constantOf(wholeExpression(parser), source, false) !== 0n;
  }

  #literal(text: string): Literal | undefined {
    if (/^\d/.test(text)) return integerLiteral(text, 64);
    if (text.endsWith("'")) return characterLiteral(text);
    if (!isName(text)) return undefined;
    return (
      namedLiteral(text) ?? {
        value: BigInt(this.#isDefined(text) && !this.macros.get(text)),
        type: signed(64),
      }
    );
  }
}

function nameIn([first]: readonly Token[]): string {
  if (!isName(first?.text)) throw new OperandError('it needs a name');
  return first.text;
}
