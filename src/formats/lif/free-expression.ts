// Expressions that stand alone, in which every free name is an input: `-e`, `prove()` and pairs files.
import type { EngineName } from '../../kernel/engines.js';
import { TermTable } from '../../words/terms/term-table.js';
import type { Claim } from '../../words/terms/terms.js';
import { located, OperandError, quote, type Source } from '../source.js';
import { didYouMean } from '../suggest.js';
import type { Notify } from '../task.js';
import { BUILT_INS, builtInConstant } from './built-ins.js';
import { leftOver, parseExpression } from './expression.js';
import { Lexer } from './lexer.js';
import { asksIfNegative, execute, pop, UNSIGNED_NOTICE } from './machine.js';
import { type Value, word } from './values.js';
import { sizedClaim } from './widths.js';

export class FreeExpressions {
  readonly table = new TermTable();
  readonly #names = new Map<string, Value>();
  #composes = false;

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
    const stack: Value[] = [];
    let at = start;
    try {
      for (let i = 0; i < code.length; i++) {
        const instruction = code.at(i);
        const { kind, name } = instruction;
        at = instruction.at;
        if (kind === 'call') this.#composes ||= name === 'compose' || name === 'restrict';
        if (asksIfNegative(this.table, stack, instruction)) this.notify(UNSIGNED_NOTICE);
        stack.push(
          kind === 'name'
            ? this.#name(name)
            : (execute(this.table, stack, instruction) ?? this.#unknownCall(name)),
        );
      }
      return check(pop(stack));
    } catch (error) {
      throw located(error, this.source, at);
    }
  }

  #name(name: string): Value {
    let value = this.#names.get(name);
    if (!value)
      this.#names.set(name, (value = builtInConstant(this.table, name) ?? word(this.table.input(name))));
    return value;
  }

  #unknownCall(name: string): never {
    throw new OperandError(
      `there is no function ${quote(name)}${didYouMean(name, BUILT_INS.keys(), 'cells are defined in .lif files')}`,
    );
  }

  /** The table is in order already, so only `compose` and casts make it worth cutting a cone. */
  claim(root: number): Claim {
    const { terms, inputs } = this.table;
    return this.#composes || this.table.hasOtherWidths
      ? sizedClaim(this.table, root)
      : { terms, root, inputs };
  }
}
