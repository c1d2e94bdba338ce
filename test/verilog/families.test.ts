// One result for every value of a parameter. An open range is proved only by the induction.
import { describe, expect, test } from 'vitest';
import { equiv, proveAll } from '../../src/index.js';
import { Progress } from '../../src/prove/family/progress.js';

const family = (body, ports = 'input [W-1:0] a, b') =>
  `module top #(parameter W = 4) (${ports});\n${body}\nendmodule\n`;
const claim = (condition, before = '') => family(`${before}\nalways_comb ok: assert (${condition});`);

function short({ verdict, every, parameters, failsAt, reason }) {
  if (verdict === 'proved') return `from ${every.from}${every.to ? ` to ${every.to}` : ''}`;
  return verdict === 'refuted' ? `at ${failsAt ?? parameters.W}` : `${verdict}: ${reason}`;
}
const resultsOf = (text, options) => proveAll(text, { every: 'W', timeout: 60, ...options });
const shortly = (text, options) => resultsOf(text, options).map(short).join('; ');

describe('the induction proves', () => {
  test.each([
    ['sums', claim('a + b == (a ^ b) + ((a & b) << 1)')],
    ['a carry out', claim('s[W] == (s[W-1:0] < a)', 'wire [W:0] s = a + b;')],
    ['signs', claim('($signed(a) < 0) == a[W-1] && ($signed(a) >>> W) == $signed({W{a[W-1]}})')],
    ['reductions', claim("(&a) == (a == {W{1'b1}}) && ^(a ^ b) == (^a ^ ^b)")],
    ['an ascending range', claim('u[0] == a[W-1]', 'wire [0:W-1] u = a;')],
    ['a reversal', claim('s == a', 'wire [W-1:0] r = {<<{a}}; wire [W-1:0] s = {<<{r}};')],
    ['two halves', claim('d[2*W-1:W] == a && d[W-1:0] == b', 'wire [2*W-1:0] d = {a, b};')],
    [
      'a loop that breaks',
      claim(
        'y == (a & -a)',
        "logic [W-1:0] y; always_comb begin y = '0; for (int i = 0; i < W; i++) if (a[i]) begin y[i] = 1; break; end end",
      ),
    ],
    [
      'a loop downwards',
      claim(
        'less == (a < b)',
        "logic less, done; always_comb begin {less, done} = 0; for (int i = W - 1; i >= 0; i--) if (!done && a[i] != b[i]) {less, done} = {b[i], 1'b1}; end",
      ),
    ],
    [
      'a parameter that is passed down',
      `module inc #(N = 1) (input [N-1:0] x, output [N-1:0] y); assign y = x + 1'b1; endmodule\n${claim('y > a', "wire [W:0] y; inc #(W + 1) u({1'b0, a}, y);")}`,
    ],
    [
      'a choice among the lanes of a word',
      family(
        `logic [1:0] y; always_comb begin y = 0; for (int i = 0; i < W; i++) y |= {2{a[i]}} & d[2*i+:2]; end
        for (genvar i = 0; i < W; i++) always_comb if ($onehot(a) && a[i]) assert (y == d[2*i+:2]);`,
        'input [W-1:0] a, input [2*W-1:0] d',
      ),
    ],
    [
      'a generate loop with a step',
      claim(
        'y == a',
        'wire [W-1:0] y; for (genvar i = 0; i < W; i += 2) begin assign y[i] = a[i]; if (i + 1 < W) assign y[i+1] = a[i+1]; end',
      ),
    ],
    [
      'a width by a function',
      claim(
        'y[W:1] == a',
        "function int more(int n); return n + 1; endfunction wire [more(W)-1:0] y = {a, 1'b0};",
      ),
    ],
    ['under an assumption', claim('a - b <= a', 'always_comb assume (b <= a);')],
    ['a product that plays no part', claim('(p & a) <= a', 'wire [W-1:0] p = a * b;')],
  ])('%s', (_, text) => expect(shortly(text)).toBe('from 1'));
});

describe('the least value that fails', () => {
  test.each([
    ['through an int', claim('n == a', 'int unsigned n; assign n = a;'), 33],
    ['a constant', claim("a != 200'd1 << 150"), 151],
    ['a branch', family('if (W == 900) always_comb ok: assert (a == b);'), 900],
    ['a parameter that wraps', claim('N != 0', 'localparam [6:0] N = W;'), 128],
    [
      'a counter that wraps',
      claim(
        '!bad',
        "logic bad; always_comb begin bad = 0; for (int unsigned i = 99; int'(i) > 99 - W; i--) bad |= i > 999; end",
      ),
      101,
    ],
    [
      'the last test of a loop',
      claim('!bad', 'logic bad; always_comb for (int i = 0; !(bad = i > 99) && i < W; i++);'),
      100,
    ],
    [
      'a counter with an initial value',
      claim('i == 0', 'integer i = 0; logic y; always @* for (i = 0; i < W - 99; i++) y = a[0];'),
      100,
    ],
    [
      'a case on an x',
      claim(
        'y',
        "localparam [1:0] K = W < 99 ? 2'b00 : 2'b0x; logic y; always_comb case (K) 0, 1: y = 1; default: y = 0; endcase",
      ),
      99,
    ],
    [
      'an x that the parameter chooses',
      claim('W < 99 || y[0]', "wire [3:0] y = (W % 2 ? 4'bx000 : 4'b0) + 4'd1;"),
      99,
    ],
    [
      'a function that changes with the round',
      family(
        "for (genvar i = 0; i < W; i++) begin : g function [1:0] f(input [1:0] v); f = (i < 99 ? 2 : 1)'(v); endfunction always_comb assert (f(a) == a); end",
        'input [1:0] a',
      ),
      100,
    ],
    ['copies of an x', claim('W < 99 || y[0] == y[W-1]', "wire [W-1:0] y = {W{1'bx}};"), 99],
    ['an x in a sum', claim('W < 99 || y[0] == W % 2', "wire [31:0] y = W + 32'hx0;"), 99],
    [
      'a rejection that a loop steps over',
      claim('W < 40', 'for (genvar i = 0; i < W; i += 2) if (i == 7) $error("no");'),
      40,
    ],
    [
      'a signal under two names',
      family(
        'for (genvar i = 0; i < W; i++) begin : g logic x, y; always_comb begin x = i < 99 ? a : b; y = g[i].x; x = a; assert (y == a); end end',
        'input a, b',
      ),
      100,
    ],
    [
      'an undriven bit',
      claim('y == a', 'wire [W-1:0] y; for (genvar i = 0; i < W; i++) if (i != 99) assign y[i] = a[i];'),
      100,
    ],
    ['a select out of range', claim('y[W-1] == 0', "wire [79:0] y = '0;"), 81],
  ])('%s', (_, text, value) => expect(shortly(text)).toBe(`at ${value}`));

  test('has the inputs, and the copy of a loop', () => {
    const text = family(
      'for (genvar i = 0; i < W; i++) begin : lane always_comb ok: assert (i != 70 || !a[i]); end',
    );
    const [result] = resultsOf(text);
    expect(result).toMatchObject({ name: 'lane[70].ok', parameters: { W: 71 }, width: 1 });
    expect(result.counterexample['a[70]']).toBe(1n);
  });

  test('a closed range lists every one', () =>
    expect(shortly(claim('W % 3 != 0 || a == b'), { every: 'W=2..10' })).toBe('at 3,6,9'));
});

describe('a design that is not well formed at a wide value is an error', () => {
  test.each([
    ['two drivers', 'wire [W-1:0] y = a; if (W > 90) assign y[90] = b[0];', /at W=91, .*driver/],
    [
      'a driven input',
      'wire [W-1:0] y = a; if (W > 2999) assign b[0] = 1;',
      /at W=3000, .*driver/,
      'W=2990..',
    ],
    ['a loop', "wire [W:0] y; assign y = {y[W-1:0] ^ a, W == 77 ? y[W] : 1'b0};", /at W=77, .*loop/],
  ])('%s', (_, before, pattern, every = 'W') =>
    expect(shortly(claim('(y & b) <= b', before), { every })).toMatch(pattern),
  );
});

test('an assertion that only wide values have gets a result of its own', () => {
  const text = `module check(input x); always_comb ok: assert (x); endmodule
    ${family("check good(1'b1); if (W > 99) begin : wide check bad(a[0]); end")}`;
  expect(
    resultsOf(text)
      .map((result) => `${result.name} ${short(result)}`)
      .sort(),
  ).toEqual(['good.ok from 1', 'wide.bad.ok at 100']);
});

test('values that the design rejects are left out, and the result says so', () => {
  const [result] = resultsOf(claim('W > 2 && W != 9', 'if (W < 3 || W == 9) $error("no");'));
  expect(result).toMatchObject({
    every: { from: 3 },
    assumes: ['W is not 1 to 2, nor 9, which the design rejects'],
  });
  expect(shortly(claim('a == a', 'if (W > 0) $error("no");'))).toMatch(/^error: no value of W is left/);
});

test('what is not linear is named, and the sweep says how far it holds', () => {
  const text = claim('a * b == b * a + (a & ~a)');
  const [result] = resultsOf(text, { timeout: 0.5 });
  expect(result).toMatchObject({ verdict: 'unknown', reason: 'the product on line 3 is not linear' });
  expect(shortly(text, { every: 'W=1..4' })).toBe('from 1 to 4');
});

test('other parameters keep their values, or take those that are given', () => {
  const text = 'module top #(W = 4, K = 0) (input [W-1:0] a); always_comb assert (a >> K == a); endmodule';
  expect(shortly(text)).toBe('from 1');
  expect(shortly(text, { parameters: { K: 1 }, every: { name: 'W', from: 5 } })).toBe('at 5');
  expect(shortly(text, { every: 'N' })).toMatch(/'N'|`N`.* its parameters are W, K/);
  expect(shortly(text, { parameters: { W: 1 } })).toMatch(/both -G and --every/);
  for (const every of ['W=3..2', 'W=', '3', { name: 'W', from: -1 }])
    expect(() => proveAll(text, { every })).toThrow(RangeError);
});

test('equiv takes two families', () => {
  const side = (body) => family(`assign y = ${body};`, 'input [W-1:0] a, output [W-1:0] y');
  expect(short(equiv(side('-a'), side("~a + 1'b1"), { every: 'W' }))).toBe('from 1');
  expect(short(equiv(side('a'), side("a & 64'hffffffffffffffff"), { every: 'W' }))).toBe('at 65');
});

test('a certificate has the inductions, and a notice says what it leaves out', () => {
  const notices = [];
  const options = { certificate: true, onNotice: (notice) => notices.push(notice) };
  const text = claim('s - b == a', 'wire [W-1:0] s; if (W == 1) assign s = a ^ b; else assign s = a + b;');
  expect(resultsOf(text, options)[0].certificate.model).toMatch(/^aag /);
  expect(notices).toEqual([expect.stringMatching(/leaves out W=1\b/)]);
  expect(resultsOf(claim('a * b == b * a'), { ...options, every: 'W=1..3' })[0].uncertified).toMatch(
    /one by one/,
  );
});

test('two methods that disagree give no verdict', () => {
  const progress = new Progress({ name: 'W', from: 1 });
  progress.found(7, 'fails', {});
  expect(() => progress.mark(1, Infinity, 'holds')).toThrow(/disagree at W=7/);
});
