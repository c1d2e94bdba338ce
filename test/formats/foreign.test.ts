import { expect, test } from 'vitest';
import { proveAll } from '../../src/index.js';
import { libdd, scratch } from '../support/command.js';

test.each([
  ['BTOR2', 'btor2aiger', '; a comment\n1 sort bitvec 2\n2 input 1\n'],
  ['BLIF', 'read_blif', '# a comment\n.model top\n.inputs a b\n.end\n'],
  ['MLIR', 'mlir-translate', 'module {\n  func.func @f(%a: i8) -> i8 {\n    return %a : i8\n  }\n}\n'],
  ['DIMACS', 'SAT solver', 'c a comment\np cnf 2 1\n1 -2 0\n'],
  ['LLVM bitcode', 'llvm-dis', Buffer.from('BC\xc0\xde5\x14\0\0\x05\0', 'latin1')],
  ['Alive', '@src', 'Name: zero\n%r = add %x, 0\n=>\n%r = %x\n'],
  ['C program', 'clang', '#include <stdint.h>\nuint8_t f(uint8_t a) {\n  int b;\n  return a;\n}\n'],
])('%s gets one error, with a way on', (name, advice, content) => {
  const expected = [{ verdict: 'error', reason: expect.stringMatching(`${name}.*${advice}`) }];
  const cwd = scratch({ input: content });
  expect(proveAll(content)).toMatchObject(expected);
  expect(libdd(['prove', '--json', 'input'], { cwd }).json()).toMatchObject(expected);
  expect(libdd(['equiv', '--json', 'input', 'input'], { cwd }).json()).toMatchObject(expected);
});
