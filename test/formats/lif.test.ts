import { expect, test } from 'vitest';
import { proveAll } from '../../src/index.js';
import { checkAnswers } from '../support/answers.js';

const read = (text) => proveAll(text, { format: 'lif' });

test.each([
  [
    'a line goes on after an operator, a comma or an open bracket',
    'input x,\n y\nprove x +\n\n  y == umin(x,\n x) + (y\n)   # proved',
  ],
  ['definitions come in any order', 'prove b == a << 1   # proved\nlet b = a + a\nlet a = ~x\ninput x'],
  [
    'a constant may be named',
    'input x\nlet k = 3\nlet top = width - 1\nprove x << k == x * 8 && x >> top <= 1   # proved',
  ],
  [
    'a position below 1 reads [0], or else 0',
    'input x\nf[0] = 1\nf[i] = x[i]\ng[i] = f[i-3]\nh[i] = x[i-3]\nprove g == (h | 7) && h == x << 3   # proved',
  ],
  ['a rule may have both [1] and [0]', 'f[0] = 1\nf[1] = 0\nf[i] = f[i-2]\nprove 3 * f == -2   # proved'],
  [
    'a basis and a step may read each other crosswise',
    'input x\nf[1] = g[1]\nf[i] = x[i]\ng[1] = x[1]\ng[i] = f[i]\nprove f == g   # proved',
  ],
  [
    'a cycle may pass through arithmetic',
    'input x\nf[0] = 0\nf[i] = s[i-1]\nlet s = 3 * f + x - ~f\nprove -7 * f == 2 * x + 2   # proved\nprove f != 200 || width < 5   # refuted 5',
  ],
  [
    'a cell may be fed its own member',
    'input x\ncell d(a) { out[0] = 0\nout[i] = a[i-1] }\nlet f = x + d(f).out\nprove f == -x   # proved',
  ],
  [
    'a cell sees the file, and its parameters hide it',
    'input x, y\ncell c(x) {\n let s = x + y\n}\nprove c(y).s == 2 * y   # proved',
  ],
  [
    'restrict leaves the carries alone',
    'input x, y\nprove restrict(3 * x - y, x, 1) == (3 * x - y ^ ~x)   # proved\nprove compose(2 * x, x, y) == x + x   # proved',
  ],
  [
    'restrict of a word that looks ahead is beyond reach',
    'input x\nprove restrict(x >> 1, x, 0) == 0   # unknown',
  ],
  [
    'width conditions',
    'prove width % 3 != 1 || width < 4   # refuted 4, holds 1(110)\nprove width - 2 != 98   # refuted 100',
  ],
])('%s', (_, text) => checkAnswers(text, { format: 'lif' }));

test.each([
  ['prove x', '2:7', 'msb(f)'],
  ['prove !x', '2:7', 'msb(f)'],
  ['prove (x < y) & (y < x)', '2:15', 'write `&&`'],
  ['prove x & 1 == 1 == y', '2:18', 'word with a bool'],
  ['prove x = y', '2:9', 'write `==`'],
  ['prove msb(x, y)', '2:7', 'takes 1 argument'],
  ['prove umni(x, y) == x', '2:7', 'did you mean `umin`'],
  ['prove width * 2 == 0', '2:13', 'a true integer'],
  ['prove 1 + width == 0', '2:9', 'true integer'],
  ['prove x << -1 == 0', '2:9', 'negative'],
  ['prove (x == y', '2:7', 'never closed'],
  ['prove x ==', '2:11', 'expected an operand'],
  ['prove x[1] == 0', '2:7', 'bit rule only'],
  ['z = x', '2:1', '`let z = …`'],
  ['let width = x', '2:5', 'built in'],
  ['f[i] = x[i] ^ f[i-1]', '2:1', 'add `f[0] = 0`'],
  ['f[0] = 0', '2:1', 'no step'],
  ['f[i] = x', '2:8', 'write `x[i]`'],
  ['f[i] = x[i] + y[i]', '2:13', 'a bit rule may use only'],
  ['f[i] = x[i+1]', '2:11', 'a position'],
  ['f[i] = g[i]\ng[i] = ~f[i]', '2:1', 'itself at the same position, through `g`'],
  ['let a = b + 1\nlet b = a', '2:5', 'itself at the same position'],
  ['f[0] = 0\nf[i] = ~g[i-1]\nlet g = f >> 1', '2:1', 'higher bits'],
  ['f[0] = 0\nf[i] = g[i-1]\nlet g = msb(f) ? 0 : -1', '2:1', 'higher bits'],
  ['cell c(a) {\n let b = c(a).b\n}', '2:6', 'uses itself'],
  ['cell c(a) {\n let b = a +\n}', '3:13', 'expected an operand'],
  ['cell c(a) {\n let b = nope\n}', '3:10', 'not defined'],
  ['cell c(a) {\n let sum = a\n}\nprove c(x).smu == x', '5:12', 'did you mean `sum`'],
  ['cell c(a) {\n let b = a', '2:6', 'never closed'],
])('%j is an error at %s, and the next claim is still proved', (text, place, advice) => {
  const results = read(`input x, y\n${text}\nprove x + y == y + x`);
  expect(
    results.map(({ verdict, excerpt }) => (excerpt ? `${excerpt.line}:${excerpt.column}` : verdict)),
  ).toEqual([place, 'proved']);
  expect(results[0].reason).toContain(advice);
});

test('a file reports all its errors, and a claim that uses a faulty definition gets no verdict', () => {
  const results = read(
    'input x\nlet a = x +* 1\nf[i] = ~f[i]\nlet b = nope\nprove a == a\nprove f == f\nprove b == b\nprove x == $\nprove x == x',
  );
  expect(results.map(({ line, verdict }) => `${line} ${verdict}`)).toEqual(
    [2, 3, 4, 5, 6, 7, 8].map((line) => `${line} error`).concat('9 proved'),
  );
});
