import { describe, expect, test } from 'vitest';
import { proveAll } from '../../src/index.js';

describe('at every width', () => {
  const pair = (type, source, target, result = type) =>
    [source, target]
      .map(
        (body, i) =>
          `define ${result} @${i ? 'tgt' : 'src'}(${type} %x, ${type} %y) {\n${body.replaceAll('; ', '\n')}\nret ${result} %r\n}\n`,
      )
      .join('');
  const decide = (...parts) => proveAll(pair(...parts), { format: 'llvm', everyWidth: true })[0];

  test.each([
    ['i8', '%r = add i8 %x, -128', '%r = xor i8 %x, -128'],
    [
      'i8',
      '%a = xor i8 %x, 127; %r = add i8 %a, %x',
      '%n = and i8 %x, -128; %d = add i8 %n, %n; %r = add i8 %d, 127',
    ],
    ['i32', '%s = ashr i32 %x, 31; %r = sub i32 0, %s', '%r = lshr i32 %x, 31'],
    ['i16', '%p = shl i16 1, %y; %r = mul i16 %x, %p', '%r = shl i16 %x, %y'],
    ['i8', '%a = shl nuw i8 %x, %y; %r = lshr i8 %a, %y', '%r = add i8 %x, 0'],
    ['i8', '%r = freeze i8 %x', '%f = freeze i8 %x; %r = or i8 %f, 0'],
    [
      'i8',
      '%a = zext i8 %x to i9; %b = zext i8 %y to i9; %r = add i9 %a, %b',
      '%a = zext i8 %x to i9; %b = zext i8 %y to i9; %r = add nuw i9 %a, %b',
      'i9',
    ],
  ])('%s: %s becomes %s', (...parts) => {
    const result = decide(...parts);
    expect([result.reason ?? result.verdict, result.width]).toEqual(['proved', undefined]);
  });

  test('a literal keeps its value, and widths that are too small for it are left out', () => {
    const result = decide('i8', '%r = mul i8 %x, 64', '%a = and i8 %x, 3; %r = shl i8 %a, 6');
    expect(result).toMatchObject({ verdict: 'refuted', width: 9 });
    expect(result.claim).toContain('for all N >= 8:');
    expect(result.execution.source[0].text).toBe('%r = mul i9 %x, 64');
  });

  test('the corners of i4 are plain numbers', () => {
    expect(decide('i4', '%r = add i4 %x, -8', '%r = xor i4 %x, -8')).toMatchObject({
      verdict: 'refuted',
      width: 5,
    });
  });

  test('the types keep their order and nothing more, and the claim is shown', () => {
    const product = (flag) =>
      `%a = zext i8 %x to i16; %b = zext i8 %y to i16; %m = mul ${flag} i16 %a, %b; %r = lshr i16 %m, 15`;
    const result = decide('i8', product(''), product('nuw'), 'i16');
    expect(result).toMatchObject({ verdict: 'refuted', width: 3, sizes: { i8: 2, i16: 3 } });
    expect(result.claim).toMatch(/^for all N8 >= 1, N16 >= 1, N8 < N16:\n[^]*lshr iN16 %m, N16-1\n/);
  });

  test.each([
    ['a factor', '%r = mul i8 %x, 8', '%r = shl i8 %x, 3', /mul iN %x, 8/],
    ['a mask', '%r = and i8 %x, 7', '%r = urem i8 %x, 8', /and iN %x, 7[^]*urem iN %x, 8/],
    ['part of an amount', '%n = sub i8 7, %y; %r = shl i8 0, %n', '%r = add i8 0, 0', /sub iN N-1, %y/],
    [
      'beside a count',
      '%n = call i8 @llvm.cttz.i8(i8 %x, i1 false); %c = icmp eq i8 %n, 8; %r = select i1 %c, i8 7, i8 0',
      '%c = icmp eq i8 %x, 0; %r = select i1 %c, i8 7, i8 0',
      /icmp eq iN %n, N\n.*iN 7, iN 0/,
    ],
  ])('8 and 7 follow the width only as amounts and counts: %s', (_, source, target, claim) => {
    const result = decide('i8', source, target);
    expect(result.claim).toMatch(claim);
    expect(result.verdict).not.toBe('refuted');
  });

  test.each([
    ['i8 127, label %a i8 15, label %a', 'N >= 6'],
    ['i8 -128, label %a i8 -4, label %a', 'N >= 4'],
    ['i8 8, label %a i8 5, label %a', 'N >= 6'],
    ['i8 7, label %a i8 9, label %a', 'N >= 5'],
  ])('the cases %s never meet', (cases, widths) => {
    const body = `%n = call i8 @llvm.ctpop.i8(i8 %x); switch i8 %n, label %a [ ${cases} ]; a: %r = add i8 %y, 0`;
    const { claim } = decide('i8', body, '%r = add i8 %y, 0');
    expect(claim).toContain(`for all ${widths}:`);
    expect(claim.includes('iN N')).toBe(cases.startsWith('i8 8'));
  });

  test('a width that is left out is never said to hold', () => {
    const text = pair('i8', '%r = mul i8 %x, 4', '%r = shl i8 %x, 2');
    const ask = (options, own = text) => proveAll(own, { format: 'llvm', everyWidth: true, ...options })[0];
    expect(ask({ widths: true })).toMatchObject({
      assumes: ['N >= 4'],
      holds: { prefix: '000', cycle: '1' },
    });
    expect(ask({ width: 3 })).toMatchObject({
      verdict: 'unknown',
      reason: expect.stringContaining('left out'),
    });
    expect(ask({ width: 4 })).toMatchObject({ verdict: 'proved', width: 4 });
    const narrow = pair('i8', '%r = lshr i8 %x, 6', '%r = and i8 %x, 0');
    expect(ask({ widths: true }, narrow).holds).toEqual({ prefix: '000111', cycle: '0' });
  });

  test('undef counts at every width too', () => {
    expect(decide('i8', '%r = shl i8 %x, 1', '%r = add i8 %x, %x')).toMatchObject({
      width: 2,
      undef: ['%x'],
    });
    const twice = decide(
      'i8',
      '%a = xor i8 %x, %y; %r = add i8 %a, %x',
      '%a = xor i8 %y, %x; %r = add i8 %x, %a',
    );
    expect([twice.verdict, twice.assumes]).toEqual(['proved', undefined]);
  });

  test('a choice that leaves no word to speak of is proved, with two types too', () => {
    const body = '%z = zext i8 %y to i16; %r = freeze i8 %x';
    expect(decide('i8', body, body).verdict).toBe('proved');
  });

  test('bswap is unknown', () => {
    expect(decide('i16', '%r = call i16 @llvm.bswap.i16(i16 %x)', '%r = add i16 %x, 0').reason).toContain(
      'bswap',
    );
  });
});
