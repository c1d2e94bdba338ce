// `$readmemh` and `$readmemb`, as assignments (IEEE 1800, 21.4).
import { fixed } from '../../../families/sizes.js';
import { quote, Source } from '../../source.js';
import type { Expression, Statement } from '../design/design.js';
import { rowOf, type Type, vector } from '../design/types.js';
import type { Digits } from '../digits.js';
import { type Place, UnmodelledError, VerilogError } from '../place.js';
import { targetOf } from './assignments.js';
import { countOf } from './constants.js';
import { assignment, converted, number, perform } from './nodes.js';
import type { Scope } from './scope.js';
import { asArray, elementOf } from './selects.js';
import { textOf } from './strings.js';
import type { SystemCall } from './system-functions.js';

const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|[^\s/]+|\//g;

function digitsOfWord(word: string, isHex: boolean, width: number, at: Place): Digits {
  const text = word.toLowerCase().replaceAll('_', '').replaceAll('?', 'z');
  if (!(isHex ? /^[\da-fxz]+$/ : /^[01xz]+$/).test(text))
    throw new VerilogError(`${quote(word)} is not a ${isHex ? 'hexadecimal' : 'binary'} number`, at);
  const valueOf = (digits: string): bigint => BigInt.asUintN(width, BigInt((isHex ? '0x' : '0b') + digits));
  const maskOf = (digit: string): bigint =>
    text.includes(digit)
      ? valueOf(text.replace(/./g, (each) => (each !== digit ? '0' : isHex ? 'f' : '1')))
      : 0n;
  return { width, ones: valueOf(text.replace(/[xz]/g, '0')), x: maskOf('x'), z: maskOf('z') };
}

function boundsOf(type: Type, at: Place): { low: number; count: number } {
  const { left, right, count } = asArray(type, at).range;
  return { low: Math.min(fixed(left), fixed(right)), count: fixed(count) };
}

/** Below the first dimension, words go in by rising indices, the last the fastest (21.4.3). */
function rowAt(of: Expression, position: number, row: Type): Expression {
  while (!of.type.isPacked && of.type.kind === 'array') {
    const rows = fixed(of.type.element.width) / fixed(row.width);
    of = elementOf(of, number(boundsOf(of.type, of.at).low + Math.floor(position / rows), of.at), of.at);
    position %= rows;
  }
  return of;
}

export function memoryFile(scope: Scope, { name: task, arguments: given, at }: SystemCall): Statement {
  const [file, array, start, finish] = given.map(({ value }) => value);
  if (!file || !array || given.length > 4)
    throw new VerilogError(`${quote(task)} takes a file and a memory`, at);
  const memory = targetOf(scope, array);
  const row = rowOf(memory.type);
  if (memory.type.isPacked || !row.isPacked)
    throw new UnmodelledError(`${quote(task)} into what is no memory`, at);
  const path = textOf(scope, file);
  const text = scope.context.readFile(path, at);
  if (text === undefined) throw new VerilogError(`there is no file ${quote(path)}`, at);
  const { low, count } = boundsOf(memory.type, at);
  const [first, last] = [
    start ? countOf(scope, start) : low,
    finish ? countOf(scope, finish) : low + count - 1,
  ];
  if (Math.min(first, last) < low || Math.max(first, last) >= low + count)
    throw new VerilogError('these addresses are outside the memory', at);
  const rowsEach = fixed(memory.type.width) / fixed(row.width) / count;
  const source = { path, source: new Source(text) };
  const statements: Statement[] = [];
  let [address, within] = [first, 0];
  for (const { 0: word, index } of text.matchAll(TOKEN)) {
    const place = { file: source, offset: index };
    if (/^\/[/*]/.test(word)) continue;
    scope.context.poll();
    if (word[0] === '@') [address, within] = [Number(digitsOfWord(word.slice(1), true, 52, place).ones), 0];
    if ((address - first) * (address - last) > 0) {
      if (word[0] === '@') throw new VerilogError('this address is outside those that are read', place);
      scope.context.notify(`${quote(path)} has more words than are read from it`);
    } else if (word[0] !== '@') {
      const digits = digitsOfWord(word, task === '$readmemh', fixed(row.width), place);
      const value = converted({ kind: 'constant', type: vector(row.width), at, digits }, row, false);
      statements.push(
        perform(assignment(rowAt(memory, (address - low) * rowsEach + within, row), value, at)),
      );
      if (++within === rowsEach) [address, within] = [address + (last < first ? -1 : 1), 0];
    }
  }
  return { kind: 'block', statements };
}
