// A call: of an intrinsic, of a function of C's library that LLVM knows, or of one that is only declared.
import { quote } from '../../source.js';
import { INTRINSICS, LIBRARY } from '../operations.js';
import {
  type Attributes,
  has,
  type Heading,
  type Instruction,
  type Operand,
  signatureOf,
} from '../syntax.js';
import type { Type } from '../types.js';
import { isVectorIntrinsic } from '../vectors.js';
import {
  isConvention,
  isOfPassing,
  mark,
  memoryMarks,
  merge,
  readAttributes,
  spelt,
  unknownAttribute,
} from './attributes.js';
import { readHeading, readParameters } from './heading.js';
import { keyOf } from './lexer.js';
import { Scanner } from './scanner.js';

/** They serve debuggers and profilers, or only keep a loop from being removed. */
const WITHOUT_EFFECT = /^(?:dbg\.\w+|donothing|sideeffect|pseudoprobe)$/;
/** Intrinsics that are events, as the call of a declared function is. */
const TRAPS = /^(?:trap|ubsantrap)$/;
const TRAP_MARKS = ['noreturn', 'nounwind', ...memoryMarks({ inaccessiblemem: 'write' })];

/** Without `llvm.` and the types. */
function intrinsicName(callee: string): string | undefined {
  if (!callee.startsWith('@llvm.')) return undefined;
  const parts = callee.replace('.experimental.vector.reduce', '.vector.reduce').split('.').slice(1);
  while (/^(?:(?:nx)?v\d+)?i\d+$/.test(parts.at(-1) ?? '')) parts.pop();
  return parts.join('.');
}

function declarationOf(scanner: Scanner, callee: string, at: number): Heading | undefined {
  const { reading } = scanner;
  const note = reading.text.notes?.get(callee);
  if (!note) return void reading.notices.add(`no line declares ${quote(callee)}, so it has no attributes`);
  if (note.text === '') throw scanner.unread(`a call of ${quote(callee)}, which the module defines,`, at);
  const own = new Scanner(reading, note);
  own.take('declare');
  const heading = readHeading(own, () => '');
  if (!own.startsLine() && !/^(?:|module|uselistorder\w*)$/.test(own.token)) throw unknownAttribute(own);
  return heading;
}

/** Gives the call what its declaration says, and makes it an event, or an operation of the library. */
function resolve(scanner: Scanner, call: Instruction, name: string, signature: string, at: number): void {
  const isTrap = name.startsWith('@llvm.');
  const declared = isTrap ? undefined : declarationOf(scanner, name, at);
  const holders = declared ? [declared, ...declared.parameters] : [];
  if (isTrap) mark(call, TRAP_MARKS);
  if (
    declared &&
    (signatureOf(declared) !== signature || spelt([declared], isConvention) !== spelt([call], isConvention))
  )
    throw scanner.unread(
      `a call of ${quote(name)} with another type or convention than its declaration's`,
      at,
    );
  holders.forEach((holder, i) => merge(call.operands[i - 1] ?? call, holder));
  for (const refused of ['convergent', 'returns_twice'])
    if (has(call, refused)) throw scanner.unread(`a call of ${quote(name)}, which is ${quote(refused)},`, at);
  const passing = spelt([call, ...call.operands], isOfPassing);
  const ranges = holders.map((holder) => holder.ranges?.flat(2).map(({ value }) => value));
  call.callee = {
    name,
    kind: `${name} ${signature} ${call.operands.map(({ type }) => type.text).join()} ${passing}`,
    declared: `${spelt(holders, () => true)} ${ranges.join(';')}`,
  };
}

/** Whether LLVM takes the call, in a function with these attributes, for that of C's library. */
export function isOfLibrary(call: Instruction, caller: Attributes): boolean {
  const { callee, type, operands } = call;
  const name = callee?.name.slice(1) ?? '';
  if (
    !type ||
    LIBRARY.get(name)?.signature !== signatureOf({ type, parameters: operands, isVariadic: false })
  )
    return false;
  const isBarred = (holder: Attributes): boolean =>
    has(holder, 'no-builtins') || has(holder, `no-builtin-${name}`);
  return has(call, 'builtin') || !(has(call, 'nobuiltin') || isBarred(call) || isBarred(caller));
}

/** From after `call`. */
export function readCall(scanner: Scanner, call: Instruction, operand: (type: Type) => Operand): void {
  call.flags.push('call');
  readAttributes(scanner, call);
  const type = (call.type = scanner.type());
  const given = scanner.is('(') ? readParameters(scanner, (parameter) => parameter) : undefined;
  const at = scanner.start;
  // Alive2 prints `#trap` for `@llvm.trap`.
  const written = scanner.skip('#') ? `@llvm.${scanner.next()}` : scanner.next();
  if (
    !/^[@%*]|^(?:asm|bitcast|inttoptr|null|undef|poison|getelementptr|addrspacecast|dso_local_equivalent|no_cfi)$/.test(
      written,
    )
  )
    throw scanner.source.error(`expected the name of a function, but found ${quote(written)}`, at);
  const callee = keyOf(written);
  const name = intrinsicName(callee);
  if (written[0] !== '@')
    throw scanner.unread(written === 'asm' ? 'a call of `asm`' : 'a call through a pointer', at);
  if (name !== undefined && WITHOUT_EFFECT.test(name)) {
    call.opcode = 'donothing';
    scanner.skipBrackets();
  } else {
    if (name !== undefined && !INTRINSICS.has(name) && !isVectorIntrinsic(name) && !TRAPS.test(name))
      throw scanner.unread(`the intrinsic ${quote(callee)}`, at);
    call.opcode = name === undefined || TRAPS.test(name) ? 'call' : name;
    call.operands.push(...readParameters(scanner, ({ type }) => operand(type)).parameters);
  }
  readAttributes(scanner, call);
  if (call.opcode === 'call')
    resolve(
      scanner,
      call,
      callee,
      signatureOf({ type, ...(given ?? { parameters: call.operands, isVariadic: false }) }),
      at,
    );
  if (!scanner.is('[')) return;
  scanner.list('[', () => {
    const tag = scanner.token;
    if (name !== 'assume' || !/^"(?:noundef|ignore|cold)"$/.test(tag))
      throw scanner.unread(`the operand bundle ${quote(tag)}`);
    scanner.next();
    if (tag !== '"noundef"') return void scanner.skipBrackets();
    for (const each of scanner.list('(', () => operand(scanner.valueType())))
      (call.bundled ??= []).push(each);
  });
}
