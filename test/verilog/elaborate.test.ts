// Names, types, widths and the hierarchy.
import { expect, test } from 'vitest';
import { Source } from '../../src/formats/source.js';
import { describeSize, OpenSizeError, Stretch } from '../../src/families/sizes.js';
import { elaborate } from '../../src/formats/verilog/elaborate/elaborate.js';
import { parseFile } from '../../src/formats/verilog/parse/parse.js';
import { Preprocessor } from '../../src/formats/verilog/preprocess/preprocessor.js';
import { MEANINGS, PORTS } from '../support/meanings.js';
import { expectResults, proveVerilog, top } from '../support/verilog.js';

test.each(MEANINGS.map(([name, body, claim, before = '']) => [name, body, claim, before]))(
  '%s',
  async (_, body, claim, before) => {
    const checks = `always_comb begin holds: assert (${claim}); opposite: assert (!(${claim})); end`;
    const { results } = await proveVerilog(`${before}\n${top(PORTS, `${body}\n${checks}`)}`, { top: 'top' });
    expect(results.map(({ verdict, reason }) => reason ?? verdict)).toEqual(['proved', 'refuted']);
  },
);

const SUB = 'module sub #(parameter W = 1) (input d); endmodule\n';

test.each([
  ['wire y = a[0:3];', /`a\[0:3\]` is reversed/],
  ['wire y = {-1{a}};', /-1 copies/],
  ['wire [a:0] y;', /`a` is not a constant/],
  ['localparam P = Q, Q = P;', /depends on itself/],
  ['wire y; wire y;', /`y` is declared twice/],
  ['enum { A = 1, B = 0, C } e;', /`C` has the value of an earlier member/],
  ["wire m [2]; assign m = '{0, 1, 0};", /3 values, for 2 places/],
  ['wire m [2]; assign m = a;', /shape/],
  ['localparam P = 1; assign P = 0;', /`P` cannot be assigned to/],
  ['sub #(.V(1)) u(a[0]);', /no parameter `V`; did you mean `W`/],
  ['sub u(a[0], a[1]);', /has 1 port, but is given 2/],
  ['sub u[2:0] (a);', /needs 1 or 3 bits/],
  ['if (1) $error("width %0d is odd", 3);', /rejects itself by `\$error`: width 3 is odd/],
  ['real r; always @* r = a;', /does not model a real variable/],
  ['wire y; bufif1 (y, a[0], a[1]);', /does not model `bufif1`/],
  ['reg y; always #5 y = !y;', /does not model a delay/],
  ['for (genvar i = 0; i < 2; i = i) wire w;', /never ends/],
  ['for (genvar i = 0; i >= 0; i++) wire w;', /further copies.*limit/],
  ['let f(x) = f(x); wire y = f(a);', /levels of.*limit/],
  ['top again(a);', /levels of instances.*limit/],
  ['wire [99999999:0] y;', /bits of width.*limit/],
])('%s is an error', (body, message) =>
  expectResults(top('input [3:0] a', body) + SUB, [new RegExp(`^error at 2: .*${message.source}`)], {
    top: 'top',
  }),
);

test('long chains of operators, choices and parameters take no stack', () => {
  const many = (text) => Array.from({ length: 5000 }, (_, i) => text(i)).join('');
  const body = `localparam P0 = 0; ${many((i) => `localparam P${i + 1} = P${i} + 1;`)}
wire y = ${many(() => 'a ^ ')}a, z = ${many((i) => `P5000 == ${i} ? 0 : `)}a;
always @* same: assert (y == z);`;
  return expectResults(top('input a', body), ['same proved']);
});

test('`$global_clock` is the clock of a `global clocking`, also in an instance', () =>
  expectResults(
    `module sub(input d, q); follows: assert property (@$global_clock d |=> q); endmodule
${top('input clk, d', 'global clocking @(posedge clk); endclocking reg q; always @(posedge clk) q <= d; sub u(d, q);')}`,
    ['u.follows proved'],
  ));

const [P, BUMP] = [
  'package p; localparam W = 2; endpackage\n',
  'int n = 0; function int bump; return ++n; endfunction',
];

test.each([
  [
    'an `iff` clock in a property',
    '',
    'reg p = 0; always @(posedge clk) p <= a; always @(posedge clk iff b) A: assert property (a |=> p);',
    [/^A unknown: .*iff/],
  ],
  [
    'an `iff` clock in `$past`',
    '',
    'always @(posedge clk iff b) A: assert (a == $past(a));',
    [/^A unknown: .*iff/],
  ],
  [
    'a default clock in `$past`',
    '',
    'default clocking @(posedge b); endclocking wire w = $past(a); always @(posedge clk) assert (w);',
    [/several clocks/],
  ],
  [
    'a later import',
    P,
    'localparam W = 1; if (1) begin localparam X = W; import p::*; A: assert property (X == 2); end',
    ['A 1'],
  ],
  [
    'a later declaration in a macro',
    '`define BOTH localparam X = W; localparam W = 2;\n',
    'localparam W = 1; if (1) begin `BOTH A: assert property (X == 2); end',
    ['A 1'],
  ],
  [
    'a bind before its target',
    `${P}import p::*; module c #(D = 0); A: assert property (D == 2); endmodule bind s c #(W) k(); module s #(W = 1); endmodule\n`,
    's u();',
    ['u.k.A 1'],
  ],
  [
    'a bind below a bind',
    'module s; endmodule module c; s v(); endmodule module d; assert property (0); endmodule\n',
    'bind top c k(); bind s d j();',
    [/^error.*what another has bound/],
  ],
  [
    'a count in an action',
    '',
    'int n = 0; always @(posedge clk) B: assert (1) $display(n++); A: assert property (n == 0);',
    ['B proved', 'A 2'],
  ],
  [
    'a bare call in a print',
    '',
    `${BUMP} always @(posedge clk) $display(bump); A: assert property (n == 0);`,
    ['A 2'],
  ],
  [
    'a call for a real',
    '',
    `${BUMP} always @(posedge clk) begin automatic real r = bump(); end`,
    [/^error.*real variable/],
  ],
  ['an error after a pass', '', 'always @* A: assert (1) if (a) $error("high");', ['A proved', 'a.sv:2 1']],
  [
    'a check in an initial value',
    '',
    'function automatic int f(int k); A: assert (k < 2); return k; endfunction int x = f(4);',
    ['A 1'],
  ],
  [
    'wired logic through a port',
    'module d(input a, output o); assign o = a; A: assert property (o == a); endmodule\n',
    'wor w; d u(a, w); assign w = b;',
    ['u.A 1'],
  ],
  [
    'a value from before a wait',
    '',
    'reg q; always begin automatic logic x = a; @(posedge clk) q <= x; end',
    [/^error.*a wait/],
  ],
  [
    'a checker in a block',
    'checker c(x); endchecker\n',
    'always @(posedge clk) c k(a);',
    [/^error.*a checker within a block/],
  ],
])('%s is not lost', (_, before, body, results) =>
  expectResults(before + top('input clk, a, b', body), results, { top: 'top' }),
);

function withOpen(text, from) {
  const preprocessor = new Preprocessor({ defines: new Map(), include() {}, poll() {} });
  const units = parseFile({ path: 'a.sv', source: new Source(text) }, preprocessor);
  const stretch = new Stretch(from);
  const { ports, processes } = elaborate({
    top: units[0],
    find: (name) => units.find((unit) => unit.name === name),
    loose: [],
    binds: [],
    parameters: new Map(),
    open: { name: 'N', stretch },
    readFile() {},
    notify() {},
    poll() {},
  });
  const targets = [...processes].map(({ assignment }) => assignment.target.variable);
  const widths = [...ports.map(({ variable }) => variable), ...targets].map(
    ({ name, type }) => `${name} ${describeSize(type.width)}`,
  );
  return { widths, to: stretch.to };
}

test('with an open parameter sizes are linear, and a condition on it ends the stretch', () => {
  const text = `module top #(parameter N = 4) (input [N-1:0] a);
sub #(2 * N + 1) u({a, a, 1'b0});
if (N < 8) begin : narrow wire [N:0] w = a; end else begin : wide wire [N-2:0] w = a[N-1:1]; end
endmodule
module sub #(parameter W = 1) (input [W-1:0] d); endmodule`;
  const { widths, to } = withOpen(text, 2);
  expect([widths, to]).toEqual([['a N', 'u.d 2N + 1', 'narrow.w N + 1'], 7]);
  expect(withOpen(text, 8).widths.at(-1)).toBe('wide.w N - 1');
  expect(() => withOpen('module top #(N = 4) (input [N*N:0] a); endmodule', 2)).toThrow(OpenSizeError);
});
