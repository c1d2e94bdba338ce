import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readLif } from '../../src/formats/lif/file.js';
import { prove, proveAll } from '../../src/index.js';
import { ENGINES } from '../../src/kernel/engines.js';
import { checkAnswers } from '../support/answers.js';
import { libdd } from '../support/command.js';

const read = (text) => proveAll(text, { format: 'lif' });
const errorsOf = (text) =>
  read(text).flatMap(({ verdict, reason, excerpt }) =>
    verdict === 'error' ? `${excerpt.line}:${excerpt.column}: ${reason}` : [],
  );

describe.each(ENGINES)('on %s', (engine) => {
  test('the cases', () =>
    checkAnswers(readFileSync('test/cases/quantifiers/words.lif', 'utf8'), { format: 'lif', engine }));

  test.each([
    [
      'the body goes past every operator',
      'prove !exists z: z == x <=> z != x   # proved\nprove exists z: z == x ? z != x : z == ~x   # proved',
    ],
    ['it ends at the colon of a choice', 'prove x == 0 ? exists z: z == x : forall z: z + x != z   # proved'],
    ['it ends with an argument', 'prove umin((exists a, b: a + b == x) ? 1 : 0, 1) == 1   # proved'],
    ['it ends with its line', 'let p = exists a,\n  b:\n  a - b == x\nprove p   # proved'],
    ['it stands after an operator', 'prove lsb(x) || exists z: z + z == x && !lsb(x)   # proved'],
    [
      'the words are names where no name follows',
      'input exists\nlet forall = exists + 1\nprove exists: forall - exists == 1   # proved\nprove forall == exists   # refuted 1',
    ],
    [
      'they may name a cell, a rule and a bound name',
      'cell exists(a) { forall[i] = ~a[i] }\nprove forall exists: exists(exists).forall == ~exists   # proved',
    ],
    ['a label may come first', 'prove forall: forall z: z >= 0 * x   # proved'],
  ])('%s', (_, text) => checkAnswers(`input x\n${text}`, { format: 'lif', engine }));
});

test.each([
  [
    'a name hides another in the body only',
    'prove (exists x: x == 1) && x == 1   # refuted 1\nprove exists z: (forall z: z >= 1) || z != z   # refuted 1\nprove exists z: (exists z: z == 1) && z == 0   # proved',
  ],
  ['a `let` does not see it', 'prove exists x: x != same   # proved\nlet same = x'],
  [
    "it may be a cell's argument",
    'cell run(a) { seen[0] = 0\nseen[i] = seen[i-1] | a[i] }\nprove (exists z: run(z).seen == x) <=> (x | -x) == x   # proved',
  ],
  [
    'a member may be quantified',
    'cell half(a) { let has = exists a2: a2 + a2 == a }\nprove forall z: half(z).has != half(z + 1).has   # proved',
  ],
  [
    'a `let` may be used with both signs',
    'let even = exists z: z + z == x\nprove !lsb(even ? x : x + 1) && (!even => lsb(x))   # proved',
  ],
  [
    'restriction takes it as any other word',
    'prove forall z: compose(x ^ z, x, z) == 0 && restrict(x & z, x, 1) == z   # proved',
  ],
  [
    'it is as wide as what it meets',
    'input a : 4\nprove x == x && forall z: (z | a) <= 15 && z + 16 == z   # proved',
  ],
  [
    'also through other bound names',
    'input a : 4\nprove x == x && forall z: exists u, v: z == u + 1 && u == v && (v & a) <= a && z + 16 == z   # proved',
  ],
  [
    'also through a rule',
    'input a : 4\nf[i] = ~a[i]\ncell c(u) { g[i] = u[i] & f[i] }\nprove x == x && forall z: c(z).g <= f && z + 16 == z   # proved',
  ],
  ['also through `compose`', 'input a : 4\nprove x == x && forall z: compose(a, a, z) + 16 == z   # proved'],
  [
    'a literal ties no two together',
    'input a : 2\ninput b : 4\nlet k = ~SMIN\nprove exists u, v: u == k && v == k && (u | a) >= 1 && (v | b) >= 7   # proved 4',
  ],
  [
    'one that meets none is as wide as a literal',
    'input a : 4\nprove exists z: z + 16 != z   # refuted 1\nprove a == a && forall z: z + 16 == z   # proved 4',
  ],
  [
    'a cast is no meeting',
    'input a : 4\ninput b : 8\nprove (exists z: zext(z, 8) == b && (z | a) == (a | z)) <=> b < 16   # proved 8',
  ],
  [
    'one quantifier may choose at two widths',
    'input a : 2\ninput b : 4\nlet p = exists z: z + z == a\nprove zext(p ? 1 : a & 0, 4) == (p ? 1 : b & 0)   # proved 4',
  ],
  [
    'a name that is needed as a bool is one',
    'prove forall p: p || !p   # proved\nprove exists p: p == lsb(x)   # proved\nprove forall p: p   # refuted 1',
  ],
  [
    'also if that shows later',
    'prove forall p, q, r: p == q || q == r || p == r || r && false   # proved\nprove forall p, q, r: p == q || q == r || p == r   # refuted 2',
  ],
  [
    'also as an arm or a condition',
    'prove forall c, p, q: (c ? p : q) => p || q   # proved\nprove forall c, u, v: (c ? u : v) <= (u | v)   # proved',
  ],
  [
    'also from an inner quantifier',
    'prove forall p: exists q: p != q && (exists r: r == q && (r || p))   # proved',
  ],
])('%s', (_, text) => checkAnswers(`input x\n${text}`, { format: 'lif' }));

test.each([
  'rotl(Z, 4) == a',
  'rotr(5, Z) == a',
  'Z >> 1 == a',
  '1 << Z == a',
  'a << Z == 4',
  'ashr(Z, 9) == a',
  'Z * Z == a',
  'Z ** 0 + 8 == a',
  'Z / 3 == a',
  '13 % Z == a',
  'sdiv(Z, 2) == a',
  'abs(Z) == a',
  'clz(Z) == a',
  'popcount(Z) + 8 == a',
  'Z == SMIN && msb(a)',
  'umulo(Z, 9) == lsb(a)',
  'sext(Z, 5) == b',
  'zext(trunc(Z, 2), 5) == b',
  'Z + 8 < 2 && zext(Z, 5) == b',
  '(lsb(Z) ? 9 : 17) == b',
  '(lsb(b) ? Z : 9) == a',
])('in %s a bound name is like any word of its width', (form) => {
  const each = [0, 1, 2, 3, 4, 5, 6, 7].map((value) => form.replaceAll('Z', `(a & 0 | ${value})`));
  const some = `exists z: (z & 0) == (a & 0) && ${form.replaceAll('Z', 'z')}`;
  checkAnswers(`input a : 3, b : 5\nprove b == b && (${some}) == (${each.join(' || ')})   # proved 5`, {
    format: 'lif',
  });
});

test.each([
  ['prove exists z x == z', '2:16: expected `,` or `:`'],
  ['prove exists z, : true', '2:17: expected a name to bind'],
  ['prove exists z:', '2:16: expected an operand'],
  ['prove exists z, z: z == x', '2:17: this binds the name `z` twice'],
  ['prove exists width: true', '2:14: `width` is built in'],
  ['prove exists z: z + 1', '2:7: the body of `exists` needs a bool'],
  ['prove (exists z: true) && z == x', '2:27: `z` is not defined'],
  ['let w = z\nprove exists z: w == z', '2:9: `z` is not defined'],
  ['prove exists z: !z && z == x', '2:17: `!` needs a bool'],
  ['prove exists z: z == x && !z', '2:27: `!` needs a bool'],
  [
    'prove exists z: restrict(z, z, 0) == x',
    '2:17: the second argument of `restrict` must be an input, and this is a bound name',
  ],
  ['f[i] = exists z: x[i]', '2:15: a bit rule may use only'],
  ['let p = exists z: p', '2:9: the body of `exists` needs a bool'],
  ['let w = (exists z: z < w) ? x : 0', '2:5: `w` depends on itself'],
  ['prove exists z: z == x && z == a\ninput a : 8', '2:14: a bound name has one width, and this mixes'],
  ['prove exists u, v: u == v && u == x && v == a\ninput a : 8', '2:14: a bound name has one width'],
  ['prove exists z: z == a && zext(z, 4) == 1\ninput a : 8', '2:27: `zext` cannot go from 8 bits to 4'],
])('%s is an error', (text, error) => expect(errorsOf(`input x\n${text}`)[0]).toContain(error));

test('two widths in a `let` are its error, whether or not a claim uses it', () => {
  const text = 'input a : 4, b : 8\nlet p = exists z: z == a && z == b\nprove a == a';
  expect(errorsOf(text)).toEqual([expect.stringContaining('2:16: a bound name has one width')]);
  expect(errorsOf(`${text}\nprove p`)[1]).toContain(
    '4:1: this claim uses a definition with an error, on line 2',
  );
});

test('a variable and its quantifier stay one term each', () => {
  const file = readLif(
    'input a : 2, b : 4\nlet p = exists q, z: q == (z < a)\nprove (p ? a : 1) == a && (p ? b : 1) == b',
  );
  const { terms } = file.claimOf(file.claims[0]);
  const variables = terms.flatMap(({ operation }, index) => (operation === 'bound' ? index : []));
  expect(variables.map((index) => terms[index].width).sort()).toEqual([0, 2]);
  expect(terms.flatMap(({ operation, b }) => (operation === 'exists' ? b : [])).sort()).toEqual(
    variables.sort(),
  );
});

test('deep and long quantifiers are read', () => {
  const names = Array.from({ length: 10_000 }, (_, i) => `z${i}`);
  const chain = names.map((name, i) => `forall ${name}: ${name} == ${names[i - 1] ?? 'a'} ||`).join(' ');
  const file = readLif(`input a : 3\nprove ${chain} false\nprove exists ${names}: ${names.join(' + ')} == a`);
  for (const claim of file.claims)
    expect(
      file.claimOf(claim).terms.filter(({ operation, width }) => operation === 'bound' && width === 3),
    ).toHaveLength(names.length);
});

describe('outside a file', () => {
  test('a bound name is no input', () => {
    expect(prove('exists z: z + z == x').counterexample).toEqual({ x: 1n });
    expect(prove('(exists x: x != y) && x == y').counterexample).toHaveProperty('x');
    expect(prove('exists + forall == forall + exists').verdict).toBe('proved');
  });

  test('a word is a condition, also as a body', () => {
    expect(prove('(exists z: z & x) <=> x != 0').verdict).toBe('proved');
    expect(prove('(exists z: !z && z + 1 == x) <=> x == 1').verdict).toBe('proved');
    expect(prove('forall u, v: (x ? u : v) <= (u | v)').verdict).toBe('proved');
  });

  test('the commas of a quantifier separate no fields', () => {
    const rows = [
      'exists a, b: a + b == x',
      'exists z: 2 * z == x, !lsb(x)',
      'x == 0,forall a,b: (x & a) <= b',
      'exists, exists + 0',
    ];
    expect(proveAll(rows.join('\n'), { format: 'pairs' }).map(({ verdict }) => verdict)).toEqual(
      rows.map(() => 'proved'),
    );
  });

  test('eval tries each value, or says that they are too many', () => {
    const run = (width) => libdd(['eval', '-e', 'exists z: z * z == x', 'x=17', '--width', width, '--json']);
    expect(Object.values(JSON.parse(run('6').stdout).values)).toEqual([true]);
    expect(run('64').stderr).toContain('too many values');
  });
});
