import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { prove, proveAll } from '../../src/index.js';
import { createKernel, ENGINES } from '../../src/kernel/engines.js';
import { integerIn, integerOut } from '../../src/kernel/integers.js';
import { clearTerms, formOut, KNOWN, MULTIPLE } from '../../src/words/normal-form/encoding.js';
import { expressions, holdsAt, textOf } from '../support/claims.js';

/** Many lie at the edge of a limb, or of the small ones. */
const integers = fc.oneof(
  fc.bigInt({ min: -(2n ** 200n), max: 2n ** 200n }),
  fc
    .tuple(fc.nat(95), fc.bigInt({ min: -2n, max: 2n }), fc.boolean())
    .map(([bits, near, sign]) => (sign ? -1n : 1n) * 2n ** BigInt(bits) + near),
);

describe.each(ENGINES)('%s', (engine) => {
  test('coefficients of any size are exact', () => {
    const kernel = createKernel(engine);
    const property = fc.property(
      integers,
      integers,
      integers,
      fc.constantFrom(0, 0, 1, 15, 29, 30, 31, 45, 64),
      (a, b, c, width) => {
        kernel.reset();
        clearTerms(kernel);
        kernel.setWidth(width);
        const [x, of] = [kernel.literal(kernel.newVariable(2)), (value) => integerIn(kernel, value)];
        const known = kernel.addTerm(KNOWN, kernel.makeForm([x, of(c), x, of(a)]), 0, 0);
        const product = kernel.addTerm(MULTIPLE, kernel.addTerm(MULTIPLE, known, of(a), 0), of(b), 0);
        kernel.normaliseTerms();
        const factor = width === 0 ? a * b : BigInt.asIntN(width, a * b);
        const difference = kernel.differenceOf(product, known);
        const weight = (factor - 1n) * (a + c);
        expect([integerOut(kernel, of(a)), formOut(kernel, difference).weights.get(x) ?? 0n]).toEqual([
          a,
          weight,
        ]);
        const digits = kernel.digitsOf(difference).map((digit) => Number(digit === x));
        expect(BigInt.asIntN(digits.length, BigInt(`0b${digits.reverse().join('')}`))).toBe(
          width === 0 ? weight : BigInt.asIntN(width, weight),
        );
      },
    );
    fc.assert(property, { numRuns: 3000 });
  });

  test('literals of any size are read exactly, in either base', () => {
    const property = fc.property(integers, integers, (signed, b) => {
      const a = signed < 0n ? -signed : signed;
      const [same, other] = proveAll(
        `${a} * x + ${b}, x * 0X${a.toString(16)} - -${b}\n${a} * x + 1, ${a} * x + 1 + ${2n ** 70n} * x`,
        { format: 'pairs', engine },
      );
      expect([same.verdict, other.width]).toEqual(['proved', 71]);
    });
    fc.assert(property, { numRuns: 200 });
  });

  test('a pair that the kernel takes as it is parsed gets the result that its terms get', () => {
    const { words } = expressions(3, 'not neg and or xor add sub mul shl'.split(' '));
    const property = fc.property(
      words,
      words,
      fc.option(fc.integer({ min: 1, max: 4 }), { nil: undefined }),
      (left, right, width) => {
        const [pair] = proveAll(`${textOf(left)}, ${textOf(right)}`, { format: 'pairs', engine, width });
        const whole = prove(`${textOf(left)} == ${textOf(right)}`, { engine, width });
        expect([pair.verdict, pair.width]).toEqual([whole.verdict, whole.width]);
        expect(holdsAt(['eq', left, right], width ?? 3)).toBe(
          pair.verdict === 'proved' || (!width && pair.width > 3),
        );
      },
    );
    fc.assert(property, { numRuns: 1000 });
  });

  test.each([
    ['SMIN + SMIN, 0', 'proved'],
    ['SMAX + 1, SMIN', 'proved'],
    ['width - width, 0', 'error'],
    ['true + 1, 1 + true', 'error'],
    ['1x, 1x', 'error'],
    ['0x, 0x', 'error'],
    ['0b11 * é, é + é + é', 'proved'],
    ['x€, x€', 'error'],
    ['x # y, x', 'error'],
    ['x\t-y, -y + x', 'error'],
    ['x << -1, x << -1', 'error'],
    ['x << 1100, 2 ** 1100 * x', 'proved'],
    ['(x, x)', 'error'],
  ])('%j is not taken for a plain sum', (line, verdict) => {
    expect(proveAll(`x, x + 0\n${line}`, { format: 'pairs', engine })[1].verdict).toBe(verdict);
  });
});
