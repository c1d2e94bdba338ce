// Expressions that stand alone, in which every free name is an input: `-e`, `prove()` and pairs files.
import { claimOf } from '../../words/terms/cone.js';
import { TermTable } from '../../words/terms/term-table.js';
import type { Claim } from '../../words/terms/terms.js';
import { located, OperandError, quote, Source } from '../source.js';
import { didYouMean } from '../suggest.js';
import type { Task } from '../task.js';
import { BUILT_INS, builtInConstant } from './built-ins.js';
import { leftOver, parseExpression } from './expression.js';
import { Lexer } from './lexer.js';
import { execute, pop } from './machine.js';
import { asBool, type Value, word } from './values.js';

export class FreeExpressions {
  readonly table = new TermTable();
  readonly #names = new Map<string, Value>();
  #composes = false;

  constructor(private readonly source: Source) {}

  /** Reads the text between two offsets, and passes its value through `check`. */
  read<Checked>(check: (value: Value) => Checked, start = 0, end = this.source.text.length): Checked {
    const lexer = new Lexer(this.source, start, end);
    lexer.next();
    const code = parseExpression(lexer, false);
    if (!lexer.is('end')) throw leftOver(lexer);
    const stack: Value[] = [];
    let at = start;
    try {
      for (const instruction of code) {
        const { kind, name } = instruction;
        at = instruction.at;
        if (kind === 'call') this.#composes ||= name === 'compose' || name === 'restrict';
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

  /** The table is in order already, so only `compose` makes it worth cutting a cone. */
  claim(root: number): Claim {
    const { terms, inputs } = this.table;
    return this.#composes ? claimOf(terms, root) : { terms, root, inputs };
  }
}

export function expressionTask(text: string): Task {
  return {
    line: 1,
    load() {
      const source = new Source(text);
      const expressions = new FreeExpressions(source);
      return {
        kind: 'words',
        source,
        claim: expressions.claim(expressions.read((value) => asBool(value, 'a claim'))),
      };
    },
  };
}
