// Expressions that stand alone, in which every free name is an input: `-e`, `prove()` and pairs files.
import type { EngineName } from '../../kernel/engines.js';
import { TermTable } from '../../words/terms/term-table.js';
import type { Claim } from '../../words/terms/terms.js';
import { located, OperandError, quote, type Source } from '../source.js';
import { didYouMean } from '../suggest.js';
import type { Notify } from '../task.js';
import { Binders } from './binders.js';
import { BUILT_INS, builtInConstant } from './built-ins.js';
import type { Code, Instruction } from './code.js';
import { leftOver, parseExpression } from './expression.js';
import { Lexer } from './lexer.js';
import { asksIfNegative, execute, pop, UNSIGNED_NOTICE } from './machine.js';
import { applyBinary } from './operators.js';
import { type Value, word } from './values.js';
import { sizedClaim } from './widths.js';

export const POWER_NOTICE = '`^` is xor, so `2^k` is no power; a power is `2**k`, which in C is `1 << k`';

/** For an operator that takes conditions, how far each is from the top of the stack. */
const CONDITIONS = new Map(
  Object.entries({ '!': [1], '&&': [1, 2], '||': [1, 2], '=>': [1, 2], '<=>': [1, 2], '?:': [3] }),
);

export class FreeExpressions {
  readonly table = new TermTable();
  /** An input is kept as its term alone, as there may be very many. */
  readonly #names = new Map<string, Value | number>();
  readonly #read: Code[] = [];
  #composes = false;
  #binders: Binders | undefined;

  constructor(
    private readonly source: Source,
    private readonly notify: Notify,
    private readonly engine?: EngineName,
  ) {}

  /** Reads the text between two offsets, and passes its value through `check`. */
  read<Checked>(check: (value: Value) => Checked, start = 0, end = this.source.text.length): Checked {
    const lexer = new Lexer(this.source, this.engine, start, end);
    lexer.next();
    const code = parseExpression(lexer, false);
    if (!lexer.is('end')) throw leftOver(lexer);
    this.#read.push(code);
    const stack: Value[] = [];
    let at = start;
    try {
      for (let i = 0; i < code.length; i++) {
        const instruction = code.at(i);
        const { kind, name } = instruction;
        at = instruction.at;
        if (kind === 'call') this.#composes ||= name === 'compose' || name === 'restrict';
        if (asksIfNegative(this.table, stack, instruction)) this.notify(UNSIGNED_NOTICE);
        if (kind === 'bind')
          this.#binders ??= new Binders(this.source, this.table, (value) => this.asCondition(value));
        stack.push(this.#binders?.execute(stack, instruction) ?? this.#execute(stack, instruction));
      }
      return check(pop(stack));
    } catch (error) {
      throw located(error, this.source, at);
    }
  }

  #execute(stack: Value[], instruction: Instruction): Value {
    const { kind, name } = instruction;
    if (kind === 'name') return this.#name(name);
    this.#makeConditions(stack, instruction);
    return execute(this.table, stack, instruction) ?? this.#unknownCall(name);
  }

  /** A word in a condition's place means `!= 0`. */
  asCondition(value: Value): Value {
    return value.sort === 'word'
      ? applyBinary(this.table, '!=', value, word(this.table.constant(0n)), 0)
      : value;
  }

  #makeConditions(stack: Value[], { kind }: Instruction): void {
    const depths = CONDITIONS.get(kind);
    if (!depths) return;
    if (kind.endsWith('=>') && stack.slice(-2).every(({ sort }) => sort === 'word'))
      throw new OperandError(
        `between two words ${quote(kind)} separates the sides of a claim; here, write \`==\` or \`!= 0\``,
      );
    for (const depth of depths) stack[stack.length - depth] = this.asCondition(stack[stack.length - depth]);
  }

  /** Gives a notice if the token before a `^` is the number 2. */
  tellOfPowers(): void {
    for (const code of this.#read) {
      for (let i = 0; i < code.length; i++) {
        const { kind, value, at } = code.at(i);
        if (kind === 'number' && value === 2n && /^2\s*\^/.test(this.source.text.slice(at, at + 10)))
          return this.notify(POWER_NOTICE);
      }
    }
  }

  #name(name: string): Value {
    let known = this.#names.get(name);
    if (known === undefined)
      this.#names.set(name, (known = builtInConstant(this.table, name) ?? this.table.input(name)));
    return typeof known === 'number' ? word(known) : known;
  }

  #unknownCall(name: string): never {
    throw new OperandError(
      `there is no function ${quote(name)}${didYouMean(name, BUILT_INS.keys(), 'cells are defined in .lif files')}`,
    );
  }

  /** The table is in order already, so only `compose`, quantifiers and casts make it worth cutting a cone. */
  claim(root: number): Claim {
    const { terms, inputs } = this.table;
    return this.#composes || this.#binders || this.table.hasOtherWidths
      ? sizedClaim(this.source, this.table, root)
      : { terms, root, inputs };
  }
}
