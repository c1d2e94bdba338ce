// The statements of a .lif file. After an error it picks up at the next statement, so one run reports them all.
import type { EngineName } from '../../kernel/engines.js';
import { InputError, quote, type Source } from '../source.js';
import { didYouMean } from '../suggest.js';
import { isReserved } from './built-ins.js';
import type { Code } from './code.js';
import { leftOver, parseExpression, parseIndex, startsStatement } from './expression.js';
import { Lexer } from './lexer.js';

interface Named {
  readonly name: string;
  readonly at: number;
  /** The first error in any statement of this definition. */
  error?: InputError;
}

export interface Rule extends Named {
  readonly kind: 'rule';
  step?: Code;
  basis?: Code;
  below?: boolean;
}

export interface Cell extends Named {
  readonly kind: 'cell';
  readonly parameters: string[];
  readonly members: Block;
}

interface Let extends Named {
  readonly kind: 'let';
  code: Code | undefined;
}

export interface Input extends Named {
  readonly kind: 'input';
  /** What follows the `:`. */
  width?: Code;
}

/** A `size` is a name that stands after a `:`, and has no other meaning. */
export type Definition = Rule | Cell | Let | Input | (Named & { readonly kind: 'size' });
export type Block = Map<string, Definition>;

export interface ClaimStatement {
  readonly at: number;
  label?: string;
  code: Code | undefined;
  error?: InputError;
}

interface Program {
  readonly definitions: Block;
  readonly claims: readonly ClaimStatement[];
  /** Errors outside the claims. */
  readonly errors: readonly InputError[];
}

const KEYWORDS = ['input', 'let', 'cell', 'prove'];

class StatementParser {
  readonly definitions: Block = new Map();
  readonly claims: ClaimStatement[] = [];
  readonly errors: InputError[] = [];
  readonly #lexer: Lexer;
  #cell: Cell | undefined;
  /** What the statement being read belongs to, and so what its error spoils. */
  #subject: Definition | ClaimStatement | undefined;

  constructor(
    private readonly source: Source,
    engine?: EngineName,
  ) {
    this.#lexer = new Lexer(source, engine);
  }

  parse(): void {
    const lexer = this.#lexer;
    for (;;) {
      let start: number | undefined;
      this.#subject = undefined;
      try {
        lexer.next();
        lexer.skipNewlines();
        if (lexer.is('end')) break;
        start = lexer.start;
        this.#statement();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.#note(error);
        this.#skipStatement(start ?? lexer.start);
      }
    }
    if (this.#cell) this.#abandonCell(this.#cell);
    for (const definition of this.definitions.values()) {
      if (definition.kind !== 'input' || definition.width?.at(0).kind !== 'name') continue;
      const { name, at } = definition.width.at(0);
      if (!isReserved(name) && !this.definitions.has(name))
        this.definitions.set(name, { kind: 'size', name, at });
    }
  }

  #note(error: InputError): void {
    const subject = this.#subject;
    if (subject) subject.error ??= error;
    if (!subject || 'kind' in subject) this.errors.push(error);
  }

  #abandonCell(cell: Cell): void {
    this.errors.push(
      (cell.error = this.source.error(`the cell ${quote(cell.name)} is never closed; add a \`}\``, cell.at)),
    );
    this.#cell = undefined;
  }

  /** Moves to the next line that starts a statement, or that lies past the error and is not indented. */
  #skipStatement(start: number): void {
    const { text } = this.source;
    const errorAt = this.#lexer.start;
    let at = start;
    for (;;) {
      const lineEnd = text.indexOf('\n', at);
      if (
        this.#cell &&
        /\}\s*$/.test(
          text
            .slice(at, lineEnd < 0 ? undefined : lineEnd)
            .split('#')[0]
            .slice(-80),
        )
      )
        this.#cell = undefined;
      at = lineEnd < 0 ? text.length : lineEnd + 1;
      while (text[at] === ' ' || text[at] === '\t') at++;
      if (
        at === text.length ||
        startsStatement(text, at) ||
        (at > errorAt && at === lineEnd + 1 && /\w/.test(text[at]))
      )
        break;
    }
    this.#lexer.end = at;
  }

  #statement(): void {
    const lexer = this.#lexer;
    if (!lexer.is('}') || !this.#cell) {
      const { start } = lexer;
      const word = lexer.takeName('a statement: `input`, `let`, `cell`, `prove` or a bit rule');
      if (this.#cell && (word === 'prove' || word === 'cell') && !lexer.is('['))
        this.#abandonCell(this.#cell);
      if (lexer.is('[')) this.#rule(word, start);
      else if (word === 'input') this.#inputs(start);
      else if (word === 'let') this.#let();
      else if (word === 'prove') this.#claim(start);
      else if (word === 'cell') return this.#openCell();
      else throw this.#unknownStatement(word, start);
    }
    if (lexer.is('}') && this.#cell) {
      this.#cell = undefined;
      lexer.next();
    }
    if (!lexer.is('newline') && !lexer.is('end')) throw leftOver(lexer);
  }

  #unknownStatement(word: string, at: number): InputError {
    if (this.#lexer.is('='))
      return this.source.error(`a definition starts with \`let\`: write \`let ${word} = …\``, at);
    const advice =
      word.length > 2
        ? didYouMean(word, KEYWORDS, 'to state a claim, write `prove` before it')
        : '; to state a claim, write `prove` before it';
    return this.source.error(`${quote(word)} starts no statement${advice}`, at);
  }

  #checkNew(name: string, at: number): void {
    if (isReserved(name)) throw this.source.error(`${quote(name)} is built in; choose another name`, at);
    if (this.#cell?.parameters.includes(name))
      throw this.source.error(`${quote(name)} is a parameter of this cell; choose another name`, at);
    const earlier = (this.#cell?.members ?? this.definitions).get(name);
    if (!earlier) return;
    // A name with two meanings spoils the claims that use it.
    this.#subject = earlier;
    throw this.source.error(
      `${quote(name)} is defined already, on line ${this.source.lineAt(earlier.at)}; rename one of them`,
      at,
    );
  }

  #declare<Kind extends Definition>(definition: Kind): Kind {
    this.#checkNew(definition.name, definition.at);
    (this.#cell?.members ?? this.definitions).set(definition.name, definition);
    if (definition.kind !== 'input') this.#subject = definition;
    return definition;
  }

  #inputs(at: number): void {
    const lexer = this.#lexer;
    if (this.#cell) throw lexer.error('a cell has no inputs of its own; make them its parameters', at);
    const unsized: Input[] = [];
    for (;;) {
      unsized.push(
        this.#declare<Input>({
          kind: 'input',
          at: lexer.start,
          name: lexer.takeName('the name of an input'),
        }),
      );
      if (lexer.is(':')) this.#width(unsized.splice(0));
      if (lexer.is('newline') || lexer.is('end')) return;
      lexer.take(',', 'a `,` between inputs');
      lexer.skipNewlines();
    }
  }

  /** Reads `: W`, which is for all the names since the last. */
  #width(inputs: readonly Input[]): void {
    const lexer = this.#lexer;
    try {
      lexer.next();
      const code = parseExpression(lexer, true);
      const width = code.at(0);
      if (code.length > 1 || (width.kind !== 'name' && width.kind !== 'number'))
        throw lexer.error('a width is one number or one name', width.at);
      for (const input of inputs) input.width = code;
    } catch (error) {
      if (error instanceof InputError) for (const input of inputs) input.error = error;
      throw error;
    }
  }

  #let(): void {
    const lexer = this.#lexer;
    const definition = this.#declare<Let>({
      kind: 'let',
      at: lexer.start,
      name: lexer.takeName('a name'),
      code: undefined,
    });
    lexer.take('=');
    definition.code = parseExpression(lexer, true);
  }

  #rule(name: string, at: number): void {
    const lexer = this.#lexer;
    const earlier = (this.#cell?.members ?? this.definitions).get(name);
    const rule = earlier?.kind === 'rule' ? earlier : this.#declare<Rule>({ kind: 'rule', name, at });
    this.#subject = rule;
    lexer.next();
    const { kind, value } = parseIndex(lexer, name, at);
    if (kind === 'bit' ? value !== 0n : value > 1n)
      throw lexer.error(
        `a rule defines \`${name}[i]\`, \`${name}[1]\` or \`${name}[0]\`, and no other position`,
        at,
      );
    const part = kind === 'bit' ? 'step' : value === 1n ? 'basis' : 'below';
    if (rule[part] !== undefined)
      throw lexer.error(
        `\`${name}[${kind === 'bit' ? 'i' : value}]\` has a rule already; remove one of them`,
        at,
      );
    lexer.take('=');
    const { start } = lexer;
    const code = parseExpression(lexer, true);
    if (part !== 'below') rule[part] = code;
    else if (code.length === 1 && code.at(0).kind === 'number' && code.at(0).value <= 1n)
      rule.below = code.at(0).value === 1n;
    else
      throw lexer.error(
        `\`${name}[0]\` must be 0 or 1; for a first bit that depends on inputs, define \`${name}[1]\``,
        start,
      );
  }

  #claim(at: number): void {
    const lexer = this.#lexer;
    const claim: ClaimStatement = { at, code: undefined };
    this.claims.push((this.#subject = claim));
    const label = takeLabel(lexer);
    if (label !== undefined) claim.label = label;
    claim.code = parseExpression(lexer, true);
  }

  #openCell(): void {
    const lexer = this.#lexer;
    const cell: Cell = {
      kind: 'cell',
      at: lexer.start,
      name: lexer.takeName('the name of the cell'),
      parameters: [],
      members: new Map(),
    };
    try {
      this.#declare(cell);
    } finally {
      // Whatever is wrong with the heading, the members that follow are not the file's own.
      this.#cell = cell;
    }
    lexer.take('(');
    for (lexer.skipNewlines(); !lexer.is(')'); lexer.skipNewlines()) {
      if (cell.parameters.length > 0) lexer.take(',', '`,` or `)`');
      lexer.skipNewlines();
      const { start } = lexer;
      const name = lexer.takeName('the name of a parameter');
      this.#checkNew(name, start);
      cell.parameters.push(name);
    }
    lexer.next();
    lexer.skipNewlines();
    if (!lexer.is('{')) throw lexer.expected('`{`');
  }
}

/** Reads `label:` if it is there. */
function takeLabel(lexer: Lexer): string | undefined {
  if (!lexer.is('name')) return undefined;
  const { text, start } = lexer;
  const labelled = /[ \t]*:/y;
  labelled.lastIndex = lexer.end;
  const found = labelled.test(lexer.source.text);
  lexer.moveTo(found ? labelled.lastIndex : start);
  return found ? text : undefined;
}

export function parseProgram(source: Source, engine?: EngineName): Program {
  const parser = new StatementParser(source, engine);
  parser.parse();
  return parser;
}
