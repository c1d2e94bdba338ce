// The macros of `#define`, and their expansion (C17, 6.10.3).
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { type Job, run } from '../jobs.js';
import { checkCount, OperandError, quote } from '../source.js';
import { namedLiteral } from './literals.js';
import { deepens, isName, type Token, tokensOf } from './tokens.js';

interface Macro {
  readonly parameters: readonly string[] | undefined;
  readonly body: readonly string[];
}

const REST = '__VA_ARGS__';

/** `UINT64_C` and its kin, as glibc has them. */
function ofStdint(name: string): Macro | undefined {
  if (!name.endsWith('_C')) return undefined;
  const [, u, size] = /^(U?)INT(8|16|32|64|MAX)_C$/.exec(name) ?? [];
  const suffix = size === '32' ? u : size === '64' || size === 'MAX' ? `${u}L` : '';
  return size ? { parameters: ['c'], body: suffix ? ['c', '##', suffix] : ['c'] } : undefined;
}

export const isOfStdint = (name: string): boolean => ofStdint(name) !== undefined;

export class Macros {
  /** Null after `#undef`. */
  readonly #defined = new Map<string, Macro | null>();
  readonly #active = new Set<string>();
  /** The tokens that expansion has made or moved. Whoever starts a line or a function sets it to 0. */
  spent = 0;

  get(name: string): Macro | null | undefined {
    return this.#defined.has(name) ? this.#defined.get(name) : ofStdint(name);
  }

  undefine(name: string): void {
    this.#defined.set(name, null);
  }

  /** Takes what follows `#define`, from the macro's name on. */
  define([name, ...rest]: readonly Token[]): void {
    let body = rest.map(({ text }) => text);
    let parameters: string[] | undefined;
    if (body[0] === '(' && rest[0].at === name.at + name.text.length) {
      const end = body.indexOf(')');
      const shape = body.slice(1, end).map((text) => (isName(text) ? 'n' : text));
      if (end < 0 || !/^(?:(?:n,)*(?:n|\.\.\.))?$/.test(shape.join('')))
        throw new OperandError('its parameters are not names with commas between them');
      parameters = body.slice(1, end).flatMap((text) => (text === ',' ? [] : text === '...' ? REST : text));
      if (new Set(parameters).size < parameters.length) throw new OperandError('it has a parameter twice');
      body = body.slice(end + 1);
    }
    if (body[0] === '##' || body.at(-1) === '##') throw new OperandError('its `##` lacks an operand');
    this.#defined.set(name.text, { parameters, body });
  }

  /** If that fails, the tokens stay as they are, and each macro among them has the fault. */
  expand(tokens: readonly Token[]): readonly Token[] {
    const isMacro = ({ text }: Token): boolean => this.get(text) !== undefined;
    if (!tokens.some(isMacro)) return tokens;
    try {
      return run(this.#expand(tokens));
    } catch (error) {
      if (!(error instanceof OperandError)) throw error;
      this.#active.clear();
      return tokens.map((token) => (isMacro(token) ? { ...token, fault: error.message } : token));
    }
  }

  #spend(count: number): void {
    if ((this.spent += count) > LIMITS.cellTerms.most) throw new OperandError(pastLimit('cellTerms'));
  }

  *#expand(tokens: readonly Token[]): Job<Token[]> {
    const done: Token[] = [];
    // The next token is the last. A name marks where what its macro gave ends.
    const rest: (Token | string)[] = [...tokens].reverse();
    const next = (): Token | undefined => {
      let token;
      while (typeof (token = rest.pop()) === 'string') this.#active.delete(token);
      return token && this.#active.has(token.text) ? { ...token, isFinal: true } : token;
    };
    for (let token; (token = next());) {
      const { text: name, at } = token;
      const macro = token.isFinal ? undefined : this.get(name);
      if (macro === null && namedLiteral(name))
        throw new OperandError(`${quote(name)} has no value after its \`#undef\``);
      const following = macro?.parameters && next();
      if (!macro || (macro.parameters && following?.text !== '(')) {
        done.push(token);
        if (following) rest.push(following);
        continue;
      }
      const operands = macro.parameters ? this.#operands(name, macro.parameters, next) : [];
      const given = yield this.#substituted(macro, operands, at);
      this.#active.add(name);
      rest.push(name);
      for (const each of given.reverse()) rest.push(each);
    }
    return done;
  }

  #operands(name: string, parameters: readonly string[], next: () => Token | undefined): Token[][] {
    const operands: Token[][] = [[]];
    for (let depth = 1; ;) {
      const token = next();
      if (!token) throw new OperandError(`the bracket after ${quote(name)} is never closed`);
      if ((depth += deepens(token)) === 0) break;
      this.#spend(1);
      if (token.text === ',' && depth === 1 && parameters[operands.length - 1] !== REST) operands.push([]);
      else operands[operands.length - 1].push(token);
    }
    if (parameters.length === 0 && operands[0].length === 0) operands.shift();
    if (parameters[operands.length] === REST) operands.push([]);
    checkCount(name, parameters.length, operands.length);
    return operands;
  }

  *#substituted({ parameters, body }: Macro, operands: readonly Token[][], at: number): Job<Token[]> {
    const given: Token[] = [];
    const expanded: Token[][] = [];
    // Where the left operand of a `##` starts. It may be empty.
    let start = 0;
    for (let i = 0; i < body.length; i++) {
      const isPasted = body[i] === '##';
      if (isPasted) i++;
      else start = given.length;
      // Nothing reads a string, so what it holds does not matter.
      const text = parameters && body[i] === '#' ? (i++, '""') : body[i];
      const index = parameters?.indexOf(text) ?? -1;
      let tokens = index < 0 ? [{ text, at }] : operands[index];
      if (index >= 0 && !isPasted && body[i + 1] !== '##')
        tokens = expanded[index] ??= yield this.#expand(tokens);
      this.#spend(1 + tokens.length);
      if (isPasted && given.length > start && tokens.length > 0) {
        const joined = (given.pop() as Token).text + tokens[0].text;
        this.#spend(joined.length);
        if (tokensOf(joined)[0]?.text !== joined)
          throw new OperandError(`\`##\` makes ${quote(joined)}, which is no token`);
        tokens = [{ text: joined, at }, ...tokens.slice(1)];
      }
      for (const token of tokens) given.push(token);
    }
    return given;
  }
}
