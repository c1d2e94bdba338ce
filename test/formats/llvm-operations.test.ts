// Each instruction at 1 and 3 bits, on every input, against a reading of the LangRef in plain numbers.
import { expect, test } from 'vitest';
import { proveAll } from '../../src/index.js';

const [POISON, UB] = ['poison', 'undefined behaviour'];

function meaningsAt(n) {
  const size = 2 ** n;
  const s = (a) => (a >= size / 2 ? a - size : a);
  const fits = {
    nuw: (exact) => exact >= 0 && exact < size,
    nsw: (exact) => exact >= -size / 2 && exact < size / 2,
  };
  const ring = { add: (a, b) => a + b, sub: (a, b) => a - b, mul: (a, b) => a * b };
  const clamp = (exact, low) => Math.min(Math.max(exact, low), low + size - 1);
  const near = (meaning) => (a, b) => (b >= n ? POISON : meaning(a, b));
  const signedDivision = (meaning) => (a, b) =>
    b === 0 || (s(a) === -size / 2 && s(b) === -1) ? UB : meaning(s(a), s(b));
  const digits = (a) => a.toString(2).padStart(n, '0');
  const t = `i${n}`;
  const plain = (text) => `%r = ${text} ${t} %a, %b`;
  const call = (name, ...more) => `%r = call ${t} @llvm.${name}.${t}(${[`${t} %a`, ...more].join(', ')})`;
  const widened = (text) => `%f = ${text}\n%r = select i1 %f, ${t} -1, ${t} 0`;
  const b = `${t} %b`;
  return [
    ...Object.entries(ring).flatMap(([name, exact]) => [
      [plain(name), exact],
      [plain(`${name} nuw`), (x, y) => (fits.nuw(exact(x, y)) ? exact(x, y) : POISON)],
      [plain(`${name} nsw`), (x, y) => (fits.nsw(exact(s(x), s(y))) ? exact(x, y) : POISON)],
      ...[...'us'].map((sign) => [
        `%p = call { ${t}, i1 } @llvm.${sign}${name}.with.overflow.${t}(${t} %a, ${b})\n${widened(`extractvalue { ${t}, i1 } %p, 1`)}`,
        (x, y) => -!(sign === 'u' ? fits.nuw(exact(x, y)) : fits.nsw(exact(s(x), s(y)))),
      ]),
    ]),
    ...['add', 'sub'].flatMap((name) => [
      [call(`u${name}.sat`, b), (x, y) => clamp(ring[name](x, y), 0)],
      [call(`s${name}.sat`, b), (x, y) => clamp(ring[name](s(x), s(y)), -size / 2)],
    ]),
    [plain('or disjoint'), (x, y) => (x & y ? POISON : x | y)],
    [plain('shl'), near((x, y) => x << y)],
    [plain('shl nuw'), near((x, y) => (fits.nuw(x << y) ? x << y : POISON))],
    [plain('shl nsw'), near((x, y) => (fits.nsw(s(x) << y) ? x << y : POISON))],
    [plain('lshr exact'), near((x, y) => (x % 2 ** y ? POISON : x >> y))],
    [plain('ashr'), near((x, y) => s(x) >> y)],
    [plain('ashr exact'), near((x, y) => (x % 2 ** y ? POISON : s(x) >> y))],
    [call('ushl.sat', b), near((x, y) => clamp(x << y, 0))],
    [call('sshl.sat', b), near((x, y) => clamp(s(x) << y, -size / 2))],
    [plain('udiv'), (x, y) => (y === 0 ? UB : Math.trunc(x / y))],
    [plain('udiv exact'), (x, y) => (y === 0 ? UB : x % y ? POISON : x / y)],
    [plain('urem'), (x, y) => (y === 0 ? UB : x % y)],
    [plain('sdiv'), signedDivision((x, y) => Math.trunc(x / y))],
    [plain('sdiv exact'), signedDivision((x, y) => (x % y ? POISON : x / y))],
    [plain('srem'), signedDivision((x, y) => x % y)],
    [widened(`icmp samesign ult ${t} %a, %b`), (x, y) => (s(x) < 0 !== s(y) < 0 ? POISON : -(x < y))],
    [widened(`icmp sle ${t} %a, %b`), (x, y) => -(s(x) <= s(y))],
    [`%w = zext nneg ${t} %a to i8\n%r = trunc i8 %w to ${t}`, (x) => (s(x) < 0 ? POISON : x)],
    [`%w = sext ${t} %a to i8\n%r = trunc nuw i8 %w to ${t}`, (x) => (s(x) < 0 ? POISON : x)],
    [`%w = zext ${t} %a to i8\n%r = trunc nsw i8 %w to ${t}`, (x) => (s(x) < 0 ? POISON : x)],
    [
      `%w = call i2 @llvm.scmp.i2.${t}(${t} %a, ${b})\n${widened('icmp eq i2 %w, -1')}`,
      (x, y) => -(s(x) < s(y)),
    ],
    [`%w = call i8 @llvm.ucmp.i8.${t}(${t} %a, ${b})\n%r = trunc i8 %w to ${t}`, (x, y) => Math.sign(x - y)],
    [call('smin', b), (x, y) => Math.min(s(x), s(y))],
    [call('umax', b), Math.max],
    [call('abs', 'i1 false'), (x) => Math.abs(s(x))],
    [call('abs', 'i1 true'), (x) => (x === size / 2 ? POISON : Math.abs(s(x)))],
    [call('ctlz', 'i1 false'), (x) => `${digits(x)}1`.indexOf('1')],
    [call('cttz', 'i1 true'), (x) => (x === 0 ? POISON : Math.log2(x & -x))],
    [call('ctpop'), (x) => digits(x).replaceAll('0', '').length],
    [call('bitreverse'), (x) => parseInt([...digits(x)].reverse().join(''), 2)],
    [call('fshl', `${t} 1`, b), (x, y) => ((x * size + 1) << (y % n)) >> n],
    [call('fshr', `${t} 1`, b), (x, y) => (x * size + 1) >> (y % n)],
  ].map(([code, meaning]) => [code, n, meaning]);
}

/** A function that looks its answer up. */
function tableOf(n, meaning) {
  const all = Array.from({ length: 4 ** n }, (_, key) => meaning(key >> n, key % 2 ** n));
  const exit = (value) =>
    value === UB ? 'unreachable' : `ret i${n} ${value === POISON ? value : value & (2 ** n - 1)}`;
  return `%x = zext i${n} %a to i8\n%y = zext i${n} %b to i8\n%high = shl i8 %x, ${n}\n%key = or i8 %high, %y
    switch i8 %key, label %k0 [${all.map((_, key) => `i8 ${key}, label %k${key}`).join(' ')}]
    ${all.map((value, key) => `k${key}: ${exit(value)}`).join('\n')}`;
}

test.each([...meaningsAt(1), ...meaningsAt(3)])('%j', (code, n, meaning) => {
  const bodies = [`${code}\nret i${n} %r`, tableOf(n, meaning)];
  const define = (name, body) => `define i${n} @${name}(i${n} noundef %a, i${n} noundef %b) {\n${body}\n}\n`;
  const text = [0, 1].map((i) => define('src', bodies[i]) + define('tgt', bodies[1 - i])).join('');
  expect(proveAll(text).map(({ verdict, reason }) => reason ?? verdict)).toEqual(['proved', 'proved']);
});
