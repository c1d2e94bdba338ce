// The text of one function to its blocks, as the LangRef has it and as Alive2 prints it.
import { quote, Source } from '../source.js';
import { didYouMean } from '../suggest.js';
import { type FunctionText, plainName } from './module.js';
import { FLAGS, INTRINSICS } from './operations.js';
import { Scanner } from './scanner.js';
import type { Block, Instruction, LlvmFunction, Operand, Promises } from './syntax.js';

const UNREAD = new Map(
  Object.entries({
    memory:
      'alloca load store getelementptr gep fence cmpxchg atomicrmw ptrtoint inttoptr int2ptr addrspacecast va_arg',
    'floating-point': 'fneg fadd fsub fmul fdiv frem fcmp fptrunc fpext fptoui fptosi uitofp sitofp',
    vector: 'extractelement insertelement shufflevector',
    control: 'invoke callbr indirectbr resume landingpad catchswitch catchret cleanupret catchpad cleanuppad',
  }).flatMap(([kind, opcodes]) => opcodes.split(' ').map((opcode) => [opcode, kind] as const)),
);

const CASTS = new Set(['trunc', 'zext', 'sext', 'bitcast']);
const TERMINATORS = new Set(['ret', 'br', 'switch', 'unreachable']);
const WITHOUT_EFFECT = /^(?:dbg\.|donothing$|sideeffect$|pseudoprobe$)/;

class Parser {
  readonly #scanner: Scanner;
  /** What the next value or block without a name is called. */
  #unnamed = 0;

  constructor(
    private readonly source: Source,
    private readonly notes: Readonly<Record<string, string>>,
  ) {
    this.#scanner = new Scanner(source);
  }

  #numbered(name: string | undefined): string {
    if (name === undefined) return `%${this.#unnamed++}`;
    if (name.charCodeAt(1) <= 57 && /^%\d+$/.test(name)) this.#unnamed = Number(name.slice(1)) + 1;
    return name;
  }

  function(): LlvmFunction {
    const scanner = this.#scanner;
    scanner.take('define');
    const promises = scanner.attributes<Promises>({});
    const type = scanner.type();
    const at = scanner.start;
    if (scanner.token[0] !== '@') throw scanner.expected("the function's name, with its `@`");
    scanner.next();
    const parameters = this.#list((): Operand => {
      if (scanner.is('...')) throw scanner.unread('a variable number of arguments');
      const parameter = scanner.attributes<Operand>({ at: scanner.start, type: scanner.type() });
      if (parameter.type.length !== 1) throw scanner.unread('an argument that is no integer', parameter.at);
      return Object.assign(parameter, {
        name: this.#numbered(scanner.token[0] === '%' ? scanner.name() : undefined),
      });
    });
    let neverReturns = false;
    while (!scanner.skip('{')) {
      if (/^$|^[%=}]|:$/.test(scanner.token)) throw scanner.expected('`{`');
      const word = scanner.next();
      neverReturns ||= /\bnoreturn\b(?!")/.test(word[0] === '#' ? (this.notes[word] ?? '') : word);
      scanner.skipBrackets();
    }
    const blocks = [this.#block()];
    while (!scanner.is('}')) blocks.push(this.#block());
    return {
      ...promises,
      source: this.source,
      at,
      type,
      parameters,
      blocks,
      neverReturns,
      literals: scanner.literals,
    };
  }

  #list<Item>(item: () => Item): Item[] {
    const scanner = this.#scanner;
    const items: Item[] = [];
    scanner.take('(');
    if (!scanner.is(')'))
      do items.push(item());
      while (scanner.skip(','));
    scanner.take(')');
    return items;
  }

  #atLabel(): boolean {
    return this.#scanner.token.length > 1 && this.#scanner.token.endsWith(':');
  }

  #block(): Block {
    const scanner = this.#scanner;
    const label = this.#numbered(
      this.#atLabel() ? `%${plainName(scanner.next().replace(/^%|:$/g, ''))}` : undefined,
    );
    const instructions: Instruction[] = [];
    for (;;) {
      const instruction = this.#instruction();
      if (!instruction) continue;
      const { opcode, operands } = instruction;
      instructions.push(instruction);
      // Alive2 prints `unreachable` as `assume i1 0`.
      if (opcode === 'assume' && operands[0]?.fields?.[0] === 0n && (scanner.is('}') || this.#atLabel()))
        instruction.opcode = 'unreachable';
      if (TERMINATORS.has(instruction.opcode)) return { label, instructions };
    }
  }

  /** Undefined for one that only serves a debugger. */
  #instruction(): Instruction | undefined {
    const scanner = this.#scanner;
    const at = scanner.start;
    if (scanner.is('}') || scanner.is('') || this.#atLabel())
      throw scanner.expected(
        'an instruction, since a block ends with `ret`, `br`, `switch` or `unreachable`',
      );
    if (scanner.token.startsWith('#dbg_')) return (scanner.next(), void scanner.skipBrackets());
    const name = scanner.token[0] === '%' ? scanner.name() : undefined;
    if (name) scanner.take('=');
    if (!scanner.skip('tail') && !scanner.skip('musttail')) scanner.skip('notail');
    const instruction: Instruction = {
      name,
      opcode: scanner.token,
      flags: [],
      operands: [],
      labels: [],
      at,
      end: at,
    };
    this.#operands(instruction);
    instruction.end = scanner.end;
    while (scanner.skip(',')) this.#metadata(instruction);
    const { opcode, type } = instruction;
    const givesNothing = TERMINATORS.has(opcode) || opcode.startsWith('assume') || type?.length === 0;
    if (givesNothing && name) throw this.source.error(`${quote(opcode)} gives no value to name`, at);
    if (!givesNothing) instruction.name = this.#numbered(name);
    return WITHOUT_EFFECT.test(opcode) ? undefined : instruction;
  }

  /** Takes a comma that leads to another operand, and not to metadata. */
  #more(): boolean {
    const { token, start } = this.#scanner;
    return (
      token === ',' && !/^,\s*!/.test(this.source.text.slice(start, start + 20)) && this.#scanner.skip(',')
    );
  }

  #operands(instruction: Instruction): void {
    const scanner = this.#scanner;
    const { opcode, operands, labels, flags } = instruction;
    const at = scanner.start;
    if (UNREAD.has(opcode)) throw scanner.unread(`the ${UNREAD.get(opcode)} instruction ${quote(opcode)}`);
    scanner.next();
    switch (opcode) {
      case 'call':
        return this.#call(instruction);
      case 'unreachable':
        return;
      case 'ret':
        return void (scanner.skip('void') || operands.push(scanner.typedOperand()));
      case 'br':
        if (scanner.is('label')) return void labels.push(scanner.label());
        operands.push(scanner.typedOperand());
        while (labels.length < 2) labels.push((scanner.take(','), scanner.label()));
        return;
      case 'switch':
        operands.push(scanner.typedOperand());
        labels.push((scanner.take(','), scanner.label()));
        for (scanner.take('['); !scanner.skip(']');) {
          operands.push(scanner.typedOperand());
          labels.push((scanner.take(','), scanner.label()));
        }
        return;
      case 'phi':
        instruction.type = (scanner.attributes({}), scanner.type());
        do {
          operands.push((scanner.take('['), scanner.operand(instruction.type)));
          labels.push((scanner.take(','), scanner.name()));
          scanner.take(']');
        } while (this.#more());
        return;
      case 'extractvalue':
      case 'insertvalue':
        operands.push(scanner.typedOperand());
        if (opcode === 'insertvalue') operands.push((scanner.take(','), scanner.typedOperand()));
        scanner.take(',');
        return void (instruction.index = Number(scanner.number(32)));
      case '!range':
        return this.#printedRange(instruction);
    }
    const known = FLAGS.get(opcode);
    if (!known) instruction.opcode = this.#printedIntrinsic(opcode, at);
    while (known?.includes(scanner.token)) flags.push(scanner.next());
    if (opcode === 'select') scanner.attributes({});
    let type = scanner.type();
    if (/^[us]cmp$/.test(opcode)) [instruction.type, type] = [type, scanner.type()];
    operands.push(scanner.operand(opcode.endsWith('_overflow') ? type.slice(0, 1) : type));
    if (CASTS.has(opcode)) instruction.type = (scanner.take('to'), scanner.type());
    const later = /^(?:abs|ctlz|cttz)$/.test(opcode) ? [1] : operands[0].type;
    while (this.#more())
      operands.push(
        scanner.token[0] === '%' || !scanner.atType() ? scanner.operand(later) : scanner.typedOperand(),
      );
  }

  /** Alive2 prints intrinsics as instructions. */
  #printedIntrinsic(opcode: string, at: number): string {
    const name = opcode.replace('_overflow', '.with.overflow').replace('_sat', '.sat');
    if (INTRINSICS.has(name)) return name;
    if (/^assume_(?:welldefined|non_poison)$/.test(opcode)) return 'assume_welldefined';
    if (
      /^(?:f[a-z_]+|sqrt|ceil|round\w*|reduce_\w+|mem\w+|assume_\w+|\w+_lifetime|!\w+)$/.test(opcode) &&
      opcode.length > 3
    )
      throw this.#scanner.unread(quote(opcode), at);
    const advice = didYouMean(
      opcode,
      [...FLAGS.keys(), ...TERMINATORS, 'call', 'phi'],
      'the LangRef lists them',
    );
    throw this.source.error(`${quote(opcode)} is no instruction${advice}`, at);
  }

  #printedRange(instruction: Instruction): void {
    const scanner = this.#scanner;
    instruction.opcode = 'bitcast';
    instruction.operands.push(scanner.typedOperand());
    instruction.type = instruction.operands[0].type;
    const bounds: [bigint, bigint][] = [];
    while (this.#more() && !(instruction.noundef = scanner.skip('welldefined')))
      bounds.push(boundsOf(scanner, instruction.type[0]));
    instruction.ranges = [{ bits: instruction.type[0], bounds, at: instruction.at }];
  }

  #call(instruction: Instruction): void {
    const scanner = this.#scanner;
    const { noundef, ranges } = scanner.attributes<Promises>({});
    Object.assign(instruction, { noundef, ranges, type: scanner.type() });
    scanner.skipBrackets();
    const [at, callee] = [scanner.start, scanner.next()];
    const name = /^@"?llvm\.(.*?)(?:\.i\d+)*"?$/.exec(callee)?.[1] ?? '';
    if (!INTRINSICS.has(name) && !WITHOUT_EFFECT.test(name)) {
      if (!/^[@%]|^asm$/.test(callee))
        throw this.source.error(`expected the name of a function, but found ${quote(callee)}`, at);
      throw scanner.unread(`a call of ${quote(callee)}`, at);
    }
    instruction.opcode = name;
    if (WITHOUT_EFFECT.test(name)) scanner.skipBrackets();
    else
      this.#list(() => {
        const written = scanner.attributes<Operand>({ at: scanner.start, type: scanner.type() });
        instruction.operands.push({ ...written, ...scanner.operand(written.type) });
      });
    while (
      /^(?:#\d+|nounwind|readnone|willreturn|speculatable|nofree|nosync|nocallback|memory)$/.test(
        scanner.token,
      )
    ) {
      scanner.next();
      scanner.skipBrackets();
    }
    if (scanner.is('[')) throw scanner.unread('an operand bundle');
  }

  #metadata(instruction: Instruction): void {
    const scanner = this.#scanner;
    if (scanner.token[0] !== '!') throw scanner.expected('metadata, such as `!dbg !1`');
    const [kind, at, key] = [scanner.next(), scanner.start, scanner.next()];
    let note = this.notes[key] as string | undefined;
    if (key === '!' && scanner.is('{')) {
      while (!scanner.is('') && scanner.next() !== '}');
      note = this.source.text.slice(at, scanner.end);
    } else if (key.startsWith('!DI')) {
      scanner.skipBrackets();
    }
    if (kind === '!noundef') instruction.noundef = true;
    if (kind !== '!range') return;
    const numbers =
      /^ *!\{(?: *i\d+ +-?\d+ *, *i\d+ +-?\d+ *[,}])+ *(?:;.*)?$/.test(note ?? '') &&
      note?.split(';')[0].match(/-?\d+/g);
    if (!numbers)
      throw this.source.error(`no line gives this range, as \`${key} = !{i32 0, i32 33}\` would`, at);
    const bounds = numbers.flatMap((_, i) =>
      i % 4 === 0 ? [[BigInt(numbers[i + 1]), BigInt(numbers[i + 3])] as const] : [],
    );
    (instruction.ranges ??= []).push({ bits: Number(numbers[0]), bounds, at });
  }
}

function boundsOf(scanner: Scanner, bits: number): [bigint, bigint] {
  const bound = (): bigint => (scanner.take(`i${bits}`), scanner.integer(bits));
  return [bound(), (scanner.take(','), bound())];
}

export function parseFunction({ text, line, file, notes = {} }: FunctionText): LlvmFunction {
  return new Parser(new Source(text, line, file), notes).function();
}
