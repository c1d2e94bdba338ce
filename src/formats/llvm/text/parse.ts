// The text of one function to its blocks.
import { quote } from '../../source.js';
import { type Block, has, type Heading, type Instruction, type LlvmFunction } from '../syntax.js';
import { VOID } from '../types.js';
import { readMetadata, unknownAttribute } from './attributes.js';
import { isOfLibrary } from './call.js';
import { readHeading } from './heading.js';
import { readInstruction, TERMINATORS } from './instruction.js';
import { isLabel, plainName, unescaped } from './lexer.js';
import type { FunctionText } from './module.js';
import { Reading, Scanner } from './scanner.js';

class Parser {
  readonly #scanner: Scanner;
  readonly #heading: Heading;
  /** What the next value or block without a name is called. */
  #unnamed = 0;

  constructor(text: FunctionText) {
    const scanner = (this.#scanner = new Scanner(new Reading(text)));
    scanner.take('define');
    this.#heading = readHeading(scanner, (name) => this.#numbered(name));
  }

  #numbered(name: string | undefined): string {
    if (name === undefined || name === '%""') return `%${this.#unnamed++}`;
    if (name.charCodeAt(1) <= 57 && /^%\d+$/.test(name)) this.#unnamed = Number(name.slice(1)) + 1;
    return name;
  }

  function(): LlvmFunction {
    const scanner = this.#scanner;
    while (scanner.token[0] === '!') readMetadata(scanner);
    if (/^[a-z].*[^:]$/.test(scanner.token) && !scanner.startsLine()) throw unknownAttribute(scanner);
    scanner.take('{');
    const blocks = [this.#block()];
    // The order of a value's uses, which may follow the last block, changes nothing that the function does.
    while (!scanner.is('}') && !scanner.is('uselistorder')) blocks.push(this.#block());
    const layout = scanner.noted('datalayout')?.token.slice(1, -1);
    const isBigEndian =
      layout !== undefined &&
      unescaped(layout)
        .split('-')
        .findLast((part) => /^e$/i.test(part)) === 'E';
    const { source, written, reading } = scanner;
    const [{ at, type, parameters, isVariadic, marks, ranges }, { assumes, notices }] = [
      this.#heading,
      reading,
    ];
    return {
      at,
      type,
      parameters,
      isVariadic,
      marks,
      ranges,
      source,
      blocks,
      isBigEndian,
      written,
      assumes,
      notices,
    };
  }

  #block(): Block {
    const scanner = this.#scanner;
    const label = this.#numbered(
      isLabel(scanner.token) ? `%${plainName(scanner.next().replace(/^%|:$/g, ''))}` : undefined,
    );
    const instructions: Instruction[] = [];
    for (;;) {
      // A record for a debugger, such as `#dbg_value(…)`.
      while (scanner.is('#') && scanner.peek().startsWith('dbg_'))
        void (scanner.next(), scanner.next(), scanner.skipBrackets());
      const instruction = this.#instruction();
      const { opcode, operands } = instruction;
      instructions.push(instruction);
      // Alive2 prints `unreachable` as `assume i1 0`.
      if (
        opcode === 'assume' &&
        operands[0]?.literal?.value === 0n &&
        (scanner.is('}') || isLabel(scanner.token))
      )
        instruction.opcode = 'unreachable';
      if (TERMINATORS.has(instruction.opcode)) return { label, instructions };
    }
  }

  #instruction(): Instruction {
    const scanner = this.#scanner;
    const at = scanner.start;
    if (scanner.is('}') || scanner.is('') || isLabel(scanner.token))
      throw scanner.expected(
        'an instruction, since a block ends with `ret`, `br`, `switch` or `unreachable`',
      );
    const name = scanner.token[0] === '%' ? scanner.name() : undefined;
    if (name) scanner.take('=');
    if (!scanner.skip('tail') && !scanner.skip('musttail')) scanner.skip('notail');
    const instruction = readInstruction(scanner, at);
    while (scanner.skip(','))
      readMetadata(scanner, instruction.flags.includes('call') ? instruction : undefined);
    const { opcode, type, callee, operands } = instruction;
    const givesNothing = TERMINATORS.has(opcode) || opcode.startsWith('assume') || type === VOID;
    if (givesNothing && name && name !== '%""')
      throw scanner.source.error(`${quote(opcode)} gives no value to name`, at);
    if (!givesNothing) instruction.name = this.#numbered(name);
    // Alive2 prints an argument with its attributes, which would then look like the call's.
    const returned = callee && this.#heading.parameters.find((parameter) => has(parameter, 'returned'));
    if (returned && operands.some((each) => has(each, 'returned') && each.name === returned.name))
      throw scanner.unread('an argument that is `returned` by both a function and its callee', at);
    if (callee && isOfLibrary(instruction, this.#heading)) {
      instruction.opcode = callee.name;
      scanner.reading.assumes.add(`${quote(callee.name)} is the C library's`);
    }
    return instruction;
  }
}

export function parseFunction(text: FunctionText): LlvmFunction {
  return new Parser(text).function();
}
