// One instruction with its operands, as the LangRef has it and as Alive2 prints it.
import { quote } from '../../source.js';
import { didYouMean } from '../../suggest.js';
import { FLAGS, INTRINSICS } from '../operations.js';
import type { Instruction, Operand } from '../syntax.js';
import { I1, integerType, type Type } from '../types.js';
import { isVectorIntrinsic } from '../vectors.js';
import { bounds, readAttributes } from './attributes.js';
import { readCall } from './call.js';
import { unescaped } from './lexer.js';
import type { Scanner } from './scanner.js';

const UNREAD = new Map(
  Object.entries({
    memory:
      'alloca load store getelementptr gep fence cmpxchg atomicrmw ptrtoint ptrtoaddr inttoptr int2ptr addrspacecast va_arg',
    'floating-point': 'fneg fadd fsub fmul fdiv frem fcmp fptrunc fpext fptoui fptosi uitofp sitofp',
    control: 'invoke callbr indirectbr resume landingpad catchswitch catchret cleanupret catchpad cleanuppad',
  }).flatMap(([kind, opcodes]) => opcodes.split(' ').map((opcode) => [opcode, kind] as const)),
);

const CASTS = new Set(['trunc', 'zext', 'sext', 'bitcast']);
export const TERMINATORS = new Set(['ret', 'br', 'switch', 'unreachable']);

/** The parts of a vector or an aggregate. Alive2 puts each kind in braces, and leaves out the types. */
function parts(scanner: Scanner, type: Type): Operand[] {
  const at = scanner.start;
  const mismatch = (): Error => scanner.source.error(`expected a value of the type \`${type.text}\``, at);
  let found: Operand[];
  if (scanner.skip('splat')) {
    const [each, another] = scanner.list('(', () => typedOperand(scanner));
    if (!each || another || type.kind !== 'vector') throw mismatch();
    found = type.parts.map(() => each);
  } else if (scanner.skip('c')) {
    if (!/^".*"$/s.test(scanner.token)) throw scanner.expected('a string');
    found = [...unescaped(scanner.next().slice(1, -1)).slice(0, type.size + 1)].map((byte) => ({
      type: integerType(8),
      at,
      literal: { value: BigInt.asIntN(8, BigInt(byte.charCodeAt(0))), bits: 8 },
    }));
  } else {
    const isPacked = type.text.startsWith('<{') && scanner.skip('<');
    const isPrinted = scanner.is('{');
    found = scanner.list(scanner.token, (i): Operand => {
      if (i >= type.parts.length) throw mismatch();
      if (!isPrinted || !scanner.is('[') || scanner.peek() !== 'padding')
        return maybeTyped(scanner, type.parts[i]);
      return (scanner.skipBrackets('['), { type: type.parts[i], at, fill: 'poison' });
    });
    if (isPacked) scanner.take('>');
  }
  if (found.length !== type.parts.length || found.some((part, i) => part.type.text !== type.parts[i].text))
    throw mismatch();
  return found;
}

/** Attributes may stand before it: in a call, and wherever Alive2 prints an argument's name. */
function operand(scanner: Scanner, type: Type): Operand {
  const { token, start: at } = scanner;
  if (token[0] === '%') return { type, at, name: scanner.name() };
  if (type.kind === 'integer' && /^-?\d|^[us]0x|^true$|^false$/.test(token))
    return { type, at, literal: scanner.literal(type.lanes[0]) };
  if (token === 'poison' || token === 'undef' || token === 'zeroinitializer')
    return (scanner.next(), { type, at, fill: token });
  if (type.kind !== 'integer' && /^(?:[[{<]|c|splat)$/.test(token))
    return { type, at, parts: scanner.nested(() => parts(scanner, type)) };
  if (FLAGS.has(token) || /^(?:\w+element|shufflevector)$/.test(token))
    return { type, at, expression: scanner.nested(() => readInstruction(scanner, at, true)) };
  if (token[0] === '@' || UNREAD.has(token)) throw scanner.unread(`the constant expression ${quote(token)}`);
  const attributes = readAttributes(scanner, {}, true);
  if (scanner.start === at) throw scanner.expected(`a value of the type \`${type.text}\``);
  return { ...operand(scanner, type), ...attributes };
}

const typedOperand = (scanner: Scanner): Operand => operand(scanner, scanner.valueType());

/** An operand whose type may be left out, as it is `type`. */
function maybeTyped(scanner: Scanner, type: Type): Operand {
  return startsWithType(scanner, type) ? typedOperand(scanner) : operand(scanner, type);
}

/** A bracket starts the type of a value if that value follows it, and else the value. */
function startsWithType(scanner: Scanner, type: Type): boolean {
  if (type.kind === 'integer' || !/^[[{<]$/.test(scanner.token)) return scanner.atType();
  const ahead = scanner.fork();
  if (!ahead.is('{') && ahead.peek() !== '{') return (ahead.next(), ahead.peek() === 'x');
  ahead.skipBrackets('{<');
  return /^(?:[{<]|%.*|poison|undef|zeroinitializer)$/s.test(ahead.token) && ahead.peek() !== '=';
}

/** Takes a comma that leads to another operand, and not to metadata. */
const more = (scanner: Scanner): boolean => scanner.is(',') && scanner.peek()[0] !== '!' && scanner.skip(',');

function laneNumbers({ type, literal, fill, parts }: Operand): number[] | undefined {
  if (literal) return [Number(BigInt.asUintN(literal.bits, literal.value))];
  // A mask's `undef` is poison. An index that is `undef` is a value like any other.
  if (fill) return type.lanes.map(() => (fill === 'zeroinitializer' ? 0 : -1));
  const numbers = parts?.map(laneNumbers);
  return numbers?.every((each) => each !== undefined) ? numbers.flat() : undefined;
}

/** The last operand of an instruction on lanes. A constant one is no value, and keeps its type at every width. */
function readLanes(scanner: Scanner, instruction: Instruction): void {
  const at = scanner.start;
  const isShuffle = instruction.opcode === 'shufflevector';
  if (isShuffle && /^\d/.test(scanner.token)) {
    // Alive2 prints bare numbers.
    instruction.indices = [];
    do instruction.indices.push(scanner.count());
    while (more(scanner));
    return;
  }
  const index = typedOperand(scanner);
  const numbers = index.fill === 'undef' && !isShuffle ? undefined : laneNumbers(index);
  if (index.type.kind !== (isShuffle ? 'vector' : 'integer') || (isShuffle && !numbers))
    throw scanner.source.error(isShuffle ? 'a mask is a vector of numbers' : 'an index is an integer', at);
  if (!numbers) return void instruction.operands.push(index);
  if (isShuffle && numbers.some((lane) => lane >= 2 * instruction.operands[0].type.lanes.length))
    throw scanner.source.error('this mask picks a lane that is not there', at);
  instruction.indices = numbers;
  for (let offset = at; offset < scanner.end; offset++) scanner.written.delete(offset);
}

/** Alive2 prints intrinsics as instructions. */
function printedIntrinsic(scanner: Scanner, opcode: string, at: number): string {
  const name = opcode
    .replace('_overflow', '.with.overflow')
    .replace('reduce', 'vector.reduce')
    .replaceAll('_', '.');
  if (INTRINSICS.has(name) || isVectorIntrinsic(name)) return name;
  if (/^assume_(?:welldefined|non_poison)$/.test(opcode)) return 'assume_welldefined';
  if (
    /^(?:f[a-z_]{3,}|sqrt|ceil|round\w*|mem\w+|(?:reduce|assume|x86|is)_\w+|\w+_(?:lifetime|fix\w*)|!\w+)$/.test(
      opcode,
    )
  )
    throw scanner.unread(quote(opcode), at);
  const advice = didYouMean(
    opcode,
    [...FLAGS.keys(), ...TERMINATORS, 'call', 'phi'],
    'the LangRef lists them',
  );
  throw scanner.source.error(`${quote(opcode)} is no instruction${advice}`, at);
}

/** An instruction that is its flags and a list of operands. */
function readPlain(scanner: Scanner, instruction: Instruction, at: number, isConstant: boolean): void {
  const { opcode, operands, flags } = instruction;
  const known = FLAGS.get(opcode);
  const onLanes = /^(?:(?:insert|extract)element|shufflevector)$/.test(opcode);
  if (!known && !onLanes) instruction.opcode = printedIntrinsic(scanner, opcode, at);
  while (known?.includes(scanner.token)) flags.push(scanner.next());
  if (isConstant) scanner.take('(');
  if (opcode === 'select') readAttributes(scanner, {}, true);
  let type = scanner.valueType();
  if (/^[us]cmp$/.test(opcode)) [instruction.type, type] = [type, scanner.valueType()];
  operands.push(
    operand(
      scanner,
      opcode.endsWith('_overflow') && type.kind === 'aggregate' ? (type.parts[0] ?? type) : type,
    ),
  );
  if (CASTS.has(opcode)) instruction.type = (scanner.take('to'), scanner.valueType());
  if (onLanes) {
    if (opcode !== 'extractelement') operands.push((scanner.take(','), typedOperand(scanner)));
    scanner.take(',');
    readLanes(scanner, instruction);
  }
  const later = /^(?:abs|ctlz|cttz)$/.test(opcode) ? I1 : operands[0].type;
  // The LangRef gives the second operand of these no type, so a name there is a value's even if a type has it too.
  const isBare = known !== undefined && opcode !== 'select' && !isConstant;
  while (!onLanes && more(scanner))
    operands.push(isBare && scanner.token[0] === '%' ? operand(scanner, later) : maybeTyped(scanner, later));
  if (isConstant) scanner.take(')');
}

/** What follows the `=`, without its metadata. The instruction starts at `at`. */
export function readInstruction(scanner: Scanner, at: number, isConstant = false): Instruction {
  const { token: opcode, start } = scanner;
  if (UNREAD.has(opcode)) throw scanner.unread(`the ${UNREAD.get(opcode)} instruction ${quote(opcode)}`);
  const instruction: Instruction = {
    name: undefined,
    opcode,
    flags: [],
    operands: [],
    labels: [],
    at,
    end: at,
  };
  const { operands, labels } = instruction;
  const comma = (): void => scanner.take(',');
  // Alive2 prints a copy as its operand alone.
  const isCopy = /^(?:i\d+|<)$/.test(opcode);
  if (!isCopy) scanner.next();
  switch (isCopy ? '!range' : opcode) {
    case 'call':
      readCall(scanner, instruction, (type) => operand(scanner, type));
      break;
    case 'unreachable':
      break;
    case 'ret':
      if (!scanner.is('void') || /^[(*]/.test(scanner.peek())) operands.push(typedOperand(scanner));
      else scanner.next();
      break;
    case 'br':
      if (!scanner.is('label')) void (operands.push(typedOperand(scanner)), comma());
      labels.push(scanner.label());
      if (operands.length > 0) labels.push((comma(), scanner.label()));
      break;
    case 'switch':
      do {
        operands.push(typedOperand(scanner));
        labels.push((comma(), scanner.label()));
        if (labels.length === 1) scanner.take('[');
      } while (!scanner.skip(']'));
      break;
    case 'phi':
      instruction.type = (readAttributes(scanner, {}, true), scanner.valueType());
      while (operands.length === 0 ? scanner.is('[') : more(scanner)) {
        operands.push((scanner.take('['), operand(scanner, instruction.type)));
        labels.push((comma(), scanner.name()));
        scanner.take(']');
      }
      break;
    case 'extractvalue':
    case 'insertvalue':
      operands.push(typedOperand(scanner));
      if (opcode === 'insertvalue') operands.push((comma(), typedOperand(scanner)));
      instruction.indices = [(comma(), scanner.count())];
      while (more(scanner)) instruction.indices.push(scanner.count());
      break;
    case '!range': {
      const range = [];
      instruction.opcode = 'bitcast';
      instruction.type = operands[operands.push(typedOperand(scanner)) - 1].type;
      while (!isCopy && more(scanner)) {
        if (scanner.skip('welldefined')) instruction.marks = new Set(['noundef']);
        else range.push(bounds(scanner, true));
      }
      if (!isCopy) instruction.ranges = [range];
      break;
    }
    default:
      readPlain(scanner, instruction, start, isConstant);
  }
  instruction.end = scanner.end;
  return instruction;
}
