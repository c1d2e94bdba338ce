// A file of C, as it arrives: directives, declarations, functions, and lines that are claims. All that one line means
// to the next is settled here, in order, so each claim that comes out can be decided anywhere.
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { run } from '../jobs.js';
import { type Language, namesakes, type Pair, Pairing } from '../pairing.js';
import { type LineOptions, NO_CLAIM } from '../pairs/fields.js';
import { attempt, InputError, quote, Source } from '../source.js';
import type { Notify } from '../task.js';
import { type CClaim, failure, signatureOf } from './claim.js';
import { declaration } from './declarations.js';
import { lineClaim } from './line.js';
import { type LogicalLine, LogicalLines } from './logical-lines.js';
import { functionName, goesOn, namesIn, opensBody, startsDeclaration } from './outline.js';
import { NotRead, Parser } from './parser.js';
import { FileScope } from './scope.js';
import { parseFunction } from './statements.js';
import type { Code, FunctionCode } from './syntax.js';
import { deepens, type Token, tokensOf } from './tokens.js';

const C: Language<FunctionCode> = {
  sigil: '',
  extension: 'c',
  haveOneSignature: (one, other) => signatureOf(parseFunction(one)) === signatureOf(parseFunction(other)),
};

const isSide = ({ name }: Pick<FunctionCode, 'name'>): boolean => /^(?:src|tgt)/.test(name);

export class CFile {
  readonly scope: FileScope;
  readonly functions: FunctionCode[] = [];
  readonly #options: LineOptions;
  readonly #lines: LogicalLines;
  readonly #claims: CClaim[] = [];
  /** Declarations that are not read. They are errors among lines, and harm only the functions that use them. */
  readonly #unread: InputError[] = [];
  #linesCall = false;
  /** The lines since what is open began, and the number of the first. */
  #text = '';
  #line = 1;
  #places: Source | undefined;
  /** The declaration or the function that has not ended yet. */
  #open: Token[] = [];
  #braces = 0;
  #name: string | undefined;
  /** Tokens that are not expanded yet, since the operands of a macro may go on. */
  #held: Token[] = [];
  #brackets = 0;

  constructor(options: LineOptions, file?: string) {
    this.#options = { ...options, format: 'c' };
    this.scope = new FileScope(options.notify, file);
    this.#lines = new LogicalLines(this.scope.directives.isDirective, options.notify);
  }

  /** Takes whole lines, and gives the claims that are now complete. */
  push(text: string, firstLine: number): CClaim[] {
    for (const each of this.#lines.push(text, firstLine)) this.take(each);
    this.scope.tellGuesses();
    return this.#claims.splice(0);
  }

  /** The claims that are left, without the pairs of functions. */
  end(): CClaim[] {
    for (const each of this.#lines.finish()) this.take(each);
    this.#cutShort();
    this.scope.tellGuesses();
    if (this.functions.length === 0) this.#fail();
    for (const { message, excerpt } of this.#unread)
      this.#options.notify(`line ${excerpt?.line} is left alone: ${message}`);
    const { unclosed } = this.scope.directives;
    return this.#claims.splice(0).concat(unclosed ? failure(unclosed) : []);
  }

  /** The pairs come last, since a function may call one below it. One that is called needs no pair. */
  finish(): CClaim[] {
    const claims = this.end();
    const { functions, scope } = this;
    const hasSides = functions.some(isSide);
    if (functions.length === 0 || (this.#linesCall && !hasSides)) return claims;
    const called = new Set(
      functions.flatMap(({ name, tokens }) => tokens.flatMap(({ text }) => (text === name ? [] : text))),
    );
    const own = hasSides ? functions.filter((each) => isSide(each) || !called.has(each.name)) : functions;
    const pairs = attempt(() => new Pairing(C).finish(own, this.#options.notify));
    return claims.concat(
      pairs instanceof InputError ? failure(pairs) : pairs.map((pair) => linked(pair, scope, scope)),
    );
  }

  take({ text, line, kind, unclosed }: LogicalLine): void {
    const { directives, names, file } = this.scope;
    const fault =
      unclosed !== undefined
        ? 'this comment is never closed; add a `*/`'
        : text.length > LIMITS.lineLength.most && pastLimit('lineLength');
    if (fault) {
      this.#fail(new Source(text, line, file).error(fault, unclosed ?? 0));
      // A line that is not read may have changed anything.
      if (this.#isOpen() || kind === 'directive')
        directives.refusal ??= `this is not read, since line ${line} is not`;
    } else if (kind === 'directive') {
      if (/^(?:define|undef)$/.test(tokensOf(text)[1].text)) this.#release();
      const error = directives.obey(text, line, file);
      if (error) this.#claims.push(failure(error));
    }
    let tokens = kind === 'code' && !fault && directives.isOn ? tokensOf(text) : [];
    const hash = tokens.findIndex((token) => token.text[0] === '#' || token.text === '{');
    if (this.#braces === 0 && tokens[hash]?.text[0] === '#') tokens = tokens.slice(0, hash);
    const inBraces = this.#braces > 0 || this.#held.length > 0;
    if (tokens.length > 0 && this.#isOpen() && !goesOn(this.#open, inBraces, tokens, names)) this.#cutShort();
    if (!this.#isOpen()) [this.#text, this.#line, directives.macros.spent] = ['', line, 0];
    const offset = this.#text.length;
    this.#text += `${text}\n`;
    this.#places = undefined;
    if (tokens.length === 0) return;
    const opens =
      tokens.some((token) => token.text === '{') && (this.#isOpen() || startsDeclaration(tokens, 0, names));
    const mayGoOn = opens || this.#braces + this.#held.length > 0;
    for (const token of tokens) {
      this.#held.push(offset ? { ...token, at: token.at + offset } : token);
      this.#brackets = Math.max(0, this.#brackets + deepens(token));
    }
    if (mayGoOn && this.#brackets > 0) return;
    const expanded = directives.macros.expand(this.#held);
    const last = expanded.at(-1);
    if (!mayGoOn || !last || last.fault || !directives.macros.get(last.text)?.parameters)
      this.#release(expanded);
  }

  #isOpen(): boolean {
    return this.#open.length + this.#held.length > 0;
  }

  #cutShort(): void {
    this.#release();
    if (this.#open.length > 0) this.#close();
  }

  /** Reports the declarations that were not read, and then the error. */
  #fail(error?: InputError): void {
    for (const each of this.#unread.splice(0).concat(error ?? [])) this.#claims.push(failure(each));
  }

  #release(tokens = this.scope.directives.macros.expand(this.#held)): void {
    const { names } = this.scope;
    const written = this.#held;
    [this.#held, this.#brackets] = [[], 0];
    let isSpoilt = false;
    for (const [i, token] of tokens.entries()) {
      const { text } = token;
      if (this.#open.length === 0 && i > 0 && text === ';') continue;
      if (this.#open.length === 0 && !startsDeclaration(tokens, i, names))
        return isSpoilt ? this.#fail() : this.#claim(written, tokens[i - 1]);
      const isStray = text === '{' && this.#braces === 0 && !opensBody(this.#open);
      if (text === '{' && !isStray && this.#braces++ === 0) this.#name = functionName(this.#open);
      this.#open.push(token);
      if (text === '}') this.#braces--;
      if (isStray || (this.#braces <= 0 && (text === ';' || (text === '}' && this.#name))))
        isSpoilt = !this.#close() || isSpoilt;
    }
  }

  #source(): Source {
    return (this.#places ??= new Source(this.#text, this.#line, this.scope.file));
  }

  /** A claim is cut into its fields as it is written, so it must not start within a macro. */
  #claim(written: readonly Token[], after: Token | undefined): void {
    const text = this.#text.replace(/(?<!\n)\n+$/, '');
    const index = after ? written.findIndex(({ text, at }) => at === after.at && text === after.text) + 1 : 0;
    if (
      after &&
      (index === 0 ||
        index === written.length ||
        written.slice(0, index).reduce((depth, each) => depth + deepens(each), 0) > 0)
    )
      return this.#fail(
        this.#source().error('a claim may not share its line with a macro that declares', after.at),
      );
    const { at } = written[index];
    // Tabs before the first token may be empty cells.
    const start = /\S/.test(text.slice(0, at)) ? at : 0;
    if (NO_CLAIM.test(text.slice(start))) return;
    this.#fail();
    const claim = lineClaim(text, this.#line, start, this.scope, this.#options) as CClaim;
    this.#linesCall ||= 'sides' in claim && claim.sides.some(({ functions }) => functions.size > 0);
    this.#claims.push(claim);
  }

  /** Ends what is open, and tells whether it could be taken in. */
  #close(): boolean {
    const { scope } = this;
    const [tokens, name, isCut] = [this.#open, this.#name, this.#braces > 0];
    [this.#open, this.#braces, this.#name] = [[], 0, undefined];
    const last = tokens[tokens.length - 1];
    const code = scope.code(this.#text, this.#line, tokens, last.at + last.text.length);
    const line = this.#source().lineAt(tokens[0].at);
    if (!name) return scope.directives.refusal !== undefined || this.#declare(code, line);
    // It may have taken claims with it. A side says so in its pair.
    if (isCut && !isSide({ name }))
      this.#fail(
        this.#source().error(`the \`{\` of ${quote(name)} is never closed; add a \`}\``, tokens[0].at),
      );
    this.functions.push({ ...code, name, line });
    scope.define({ ...code, name, line });
    return true;
  }

  /** A faulty declaration spoils its names, so that none is guessed, or keeps an earlier meaning. */
  #declare(code: Code, line: number): boolean {
    const { names } = this.scope;
    const error = attempt(() => {
      const parser = new Parser(code);
      run(declaration(parser, false));
      for (const [name, meaning] of parser.names) names.set(name, meaning);
    });
    if (!(error instanceof InputError)) return true;
    for (const name of namesIn(code.tokens, names))
      names.set(name, { kind: 'global', type: `in a faulty declaration, on line ${line}` });
    if (error instanceof NotRead) this.#unread.push(error);
    else this.#fail(error);
    return false;
  }
}

function linked({ source, target }: Pair<FunctionCode>, before: FileScope, after: FileScope): CClaim {
  return {
    ...(source && { source: before.linked(source) }),
    ...(target && { target: after.linked(target) }),
  };
}

export function cClaims(text: string, options: LineOptions): CClaim[] {
  const file = new CFile(options);
  return file.push(text, 1).concat(file.finish());
}

/** The functions of the same name in two files, after the errors of what else they have. */
export function cNamesakes(texts: readonly string[], files: readonly string[], notify: Notify): CClaim[] {
  const sides = [new CFile({ notify }), new CFile({ notify }, files[1])];
  const others = sides.flatMap((side, i) => side.push(texts[i], 1).concat(side.end()));
  const errors = others.map((claim) => {
    if (!('sides' in claim)) return claim;
    const [{ text, firstLine, file, tokens }] = claim.sides;
    return failure(
      new Source(text, firstLine, file).error('this is no function, and so has no namesake', tokens[0].at),
    );
  });
  const pairs = attempt(() =>
    namesakes(
      sides.map(({ functions }) => functions),
      files,
      C,
      notify,
    ),
  );
  return errors.concat(
    pairs instanceof InputError
      ? failure(pairs)
      : pairs.map((pair) => linked(pair, sides[0].scope, sides[1].scope)),
  );
}
