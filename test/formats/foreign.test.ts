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
  ['Rust', 'rustc', 'pub fn f(n: u32) -> u32 {\n    let m = n + 1;\n    m\n}\n'],
  ['Go', '`src`', 'package main\n\nfunc f(n uint32) uint32 {\n\treturn n\n}\n'],
  ['C#', '`src`', 'public static uint F(uint n)\n{\n    uint m;\n    return n;\n}\n'],
  ['Python', 'lhs, rhs', 'from z3 import *\nx = BitVec("x", 8)\nprove(x + 0 == x)\n'],
  ['CLIF', '@src', 'function %f(i32) -> i32 {\nblock0(v0: i32):\n    return v0\n}\n'],
])('%s gets one error, with a way on', (name, advice, content) => {
  const expected = [{ verdict: 'error', reason: expect.stringMatching(`${name}.*${advice}`) }];
  const cwd = scratch({ input: content });
  expect(proveAll(content)).toMatchObject(expected);
  expect(libdd(['prove', '--json', 'input'], { cwd }).json()).toMatchObject(expected);
  expect(libdd(['equiv', '--json', 'input', 'input'], { cwd }).json()).toMatchObject(expected);
});

test.each([
  ['rs', 'Rust'],
  ['go', 'Go'],
  ['cs', 'C#'],
  ['PY', 'Python'],
  ['clif', 'CLIF'],
])('the extension .%s names %s, unless the file has claims', (extension, name) => {
  const file = `a.${extension}`;
  expect(proveAll('y = x + 1\n', { file })).toMatchObject([
    { reason: expect.stringContaining(`is ${name}`) },
  ]);
  for (const claims of ['x + y, y + x\n', 'input x\nf[i] = x[i]\nprove f == x\n', 'uint8_t a;\na < 256\n'])
    expect(proveAll(claims, { file })).toMatchObject([{ verdict: 'proved' }]);
});

test.each([
  '# def f(x):\nx, x\n',
  'import duties\nx + y, y + x\n',
  'def, def\n',
  '/*\nfn f(n: u32) {\nlet m = n;\n*/\nint src(int n) {\nblock0:\n  return n;\n}\nint tgt(int n) { return n; }\n',
])('%j is no foreign program', (text) => expect(proveAll(text)).toMatchObject([{ verdict: 'proved' }]));

test('titles do not make a program of a pairs file', () => {
  expect(proveAll('public identities list\nsource data\nx + y, y + x')).toMatchObject([
    { verdict: 'proved' },
  ]);
});
