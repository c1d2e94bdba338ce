import { expect, test } from 'vitest';
import { prove, proveAll } from '../../src/index.js';
import { randomFrom } from '../judges/random.js';
import { checkAnswers } from '../support/answers.js';

const HEAD = 'input x\ninput b : 8\ninput h : 16\nf[i] = b[i]\n';

test.each([
  'zext(b ** 0 + 255, 16) == 0   # proved 16',
  'zext(f ** 0 + 255, 16) == 0   # proved 16',
  'sext(b ** 0 << 7, 16) == 0xFF80   # proved 16',
  'b << b ** 0 + 256 == b << 1   # proved 8',
  'b << ashr(128, 7) == 0   # proved 8',
  'b << ashr(257, 0) == b << 1   # proved 8',
  'b << abs(0) + 257 == b << 1   # proved 8',
  'b << (-255 >> 0) == b << 1   # proved 8',
  'b << (257 >> 0) == 0 && b << (257 >> 0) + 0 == b << 1   # proved 8',
  'b << (512 >> 1) ** 1 == b && b << (512 >> 1 << 0) == b   # proved 8',
  'zext((f >> popcount(-1) - 1) + 255, 16) <= 255   # proved 16',
  'width == 2 => x << (1 << width) + 4 == x   # proved',
  'width == 8 => width != ashr(128, 4)   # proved',
  'x ** 0 == 1 && x ** 1 == x && 0 ** 0 == 1   # proved',
  'x << 2 ** 2 + 1 == 32 * x && x << (8 >> 1) == 16 * x   # proved',
])('%s', (claim) => checkAnswers(`${HEAD}prove ${claim}`, { format: 'lif' }));

test.each([
  ['b ** 0 == h', 'mixes'],
  ['h << b ** 0 == h', 'mixes'],
  ['(1 << width) ** 2 == b', 'mixes'],
  ['f >> width - 1 == x', 'mixes'],
  ['zext(b, ashr(32, 1)) == h', 'a width is a number'],
])('%s is an error', (claim, cause) => {
  expect(proveAll(`${HEAD}prove ${claim}`, { format: 'lif' })).toMatchObject([
    { verdict: 'error', reason: expect.stringContaining(cause) },
  ]);
});

const CALLS = 'umin umax smin smax sdiv srem rotl rotr'.split(' ');

/** A word in which `{n}` is a constant. A literal amount or exponent is a true integer, and so is written as it is. */
function randomWord(random, leaves, depth) {
  const { below, pick } = random;
  const inner = () => randomWord(random, leaves, depth - 1 - below(2));
  if (depth <= 0) return below(3) ? `{${pick([0, 0, 1, 1, 2, 3, 4, 7, 8, 9, 16, -1, -4])}}` : pick(leaves);
  const amount = () =>
    pick([
      () => below(4),
      () => `${pick(['abs', 'popcount', 'clz', 'ctz'])}(${inner()}) + {${below(10)}}`,
      () => `ashr(${inner()}, ${below(3)})`,
      () => `${pick(leaves)} ** ${below(2)} + ${inner()}`,
      () => `${inner()} ${pick(['/', '%'])} ${inner()}`,
      () => `${pick(CALLS)}(${inner()}, ${inner()})`,
    ])();
  return pick([
    () => `(${inner()} ${pick([...'+-*/%&|^'])} ${inner()})`,
    () => `(${pick(['-', '~'])}${inner()})`,
    () => `(${inner()} ** ${below(3)})`,
    () => `(${inner()} ${pick(['<<', '>>'])} (${amount()}))`,
    () => `ashr(${inner()}, ${amount()})`,
    () => `${pick(CALLS)}(${inner()}, ${inner()})`,
    () => `${pick(['abs', 'popcount', 'clz', 'ctz'])}(${inner()})`,
    () =>
      `(${pick(['true', 'false', `${inner()} < ${inner()}`, `slt(${inner()}, ${inner()})`])} ? ${inner()} : ${inner()})`,
  ])();
}

/** The word with literals, the word with an input for each, those inputs, and that they are equal to the literals. */
function twins(word) {
  const constants = [...new Set(word.match(/-?\d+(?=\})/g))];
  const name = (value) => `c${constants.indexOf(value)}`;
  return {
    literal: word.replace(/\{(.*?)\}/g, '($1)'),
    variable: word.replace(/\{(.*?)\}/g, (_, value) => name(value)),
    names: constants.map(name),
    assumed: ['true', ...constants.map((value) => `${name(value)} == ${value}`)].join(' && '),
  };
}

test('a constant acts as an input that is equal to it, at a fixed width and under a cast', () => {
  const random = randomFrom(1);
  for (let run = 0; run < 500; run++) {
    const word = randomWord(random, ['x', 'f'], 3);
    const { literal, variable, names, assumed } = twins(word);
    // Literals alone have no width to be cast from.
    const cast = /\b[xf]\b/.test(word) && !word.includes('?') ? random.pick(['zext', 'sext']) : undefined;
    const [left, right] = [literal, variable].map((side) =>
      cast ? `${cast}(${side} + 1, 6)` : `x + ${side}`,
    );
    const text = `input ${['x', ...names]} : ${1 + random.below(3)}\nf[i] = ~x[i]\nprove ${assumed} => ${left} == ${right}`;
    expect(proveAll(text, { format: 'lif' }), text).toMatchObject([{ verdict: 'proved' }]);
  }
});

test('so it does at the common width', () => {
  const random = randomFrom(2);
  for (let run = 0; run < 300; run++) {
    const { literal, variable, assumed } = twins(randomWord(random, ['x'], 3));
    const claim = `${assumed} => ${literal} == ${variable}`;
    expect(prove(claim, { width: 1 + random.below(3) }).verdict, claim).toBe('proved');
  }
});

test('a line of a pairs file, which the kernel reads alone if it can, gets the answer of the same claim', () => {
  const { below, pick } = randomFrom(3);
  const constant = () =>
    pick(['0', '1', '2', '-0', '- -2', '+3', '0x8', '(1 + 1)', '(x - x)', '(x ** 0)', '(4 >> 1)']);
  const side = (depth) =>
    depth === 0
      ? pick(['x', 'x', constant()])
      : `(${side(depth - 1)} ${below(2) ? `${pick(['*', '<<'])} ${constant()}` : `${pick([...'+-&|^'])} ${side(depth - 1)}`})`;
  for (let run = 0; run < 300; run++) {
    const [left, right, options] = [side(2), side(below(2)), below(2) ? { width: 1 + below(4) } : {}];
    const { verdict, width } = prove(`${left} == ${right}`, options);
    const [pair] = proveAll(`${left},${right}`, { format: 'pairs', ...options });
    expect([pair.verdict, pair.width], `${left},${right}`).toEqual([verdict, width]);
  }
});
