// Verilog through the command: its flags, its file lists, its errors and its time.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { libdd, scratch } from '../support/command.js';
import { top } from '../support/verilog.js';

const summary = (run) =>
  run.json().map(({ name, verdict, width, reason }) => reason ?? `${name} ${width ?? verdict}`);

test('assertions are properties, and assumptions constraints', () => {
  expect(summary(libdd(['prove', '--json', 'examples/fifo.sv']))).toEqual([
    'bounded proved',
    'consistent proved',
    'meet_when_empty 5',
  ]);
});

test('odd file names, includes, --top, memories and resets', () => {
  const file = 'é "a"; ! b.SV';
  const cwd = scratch({
    'inc/limit.vh': '`define LIMIT 2',
    [file]: `\`include "inc/limit.vh"
module wanted(input clk, input rst, input [1:0] d);
  reg [1:0] n = 0;
  reg [1:0] cells [0:1];
  initial begin cells[0] = 0; cells[1] = 0; end
  always @(posedge clk or posedge rst) if (rst) n <= 0; else n <= n + 1;
  always @(posedge clk) cells[n[0]] <= d;
  always @* assert (n != \`LIMIT);
  always @* assert (cells[1] != 3);
  always @* assert (!rst || n == 0);
endmodule
module other(input a); always @* assert (a); endmodule`,
  });
  expect(summary(libdd(['prove', '--json', '--top', 'wanted', file], { cwd }))).toEqual([
    `${file}:8 3`,
    `${file}:9 3`,
    `${file}:10 proved`,
  ]);
});

test('--timeout ends the reading of a design, and the next file goes on', () => {
  const cwd = scratch({
    'a.sv': top('input a', 'always @* assert (a);\n'.repeat(20_000)),
    'b.aag': 'aag 0 0 0 1 0\n0\n',
  });
  const run = libdd(['prove', '--json', '--timeout', '0.001', 'a.sv', 'b.aag'], { cwd });
  expect([run.status, summary(run)]).toEqual([
    3,
    ['out of time while the design was read, with a timeout of 0.001 s', expect.anything()],
  ]);
});

test('an error has its line and column', () => {
  const cwd = scratch({ 'a.v': 'module a(input x);\n  assign = ;\nendmodule\n' });
  expect(libdd(['prove', 'a.v'], { cwd })).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^a.v:2:10: error: expected/),
  });
});

test('equiv takes two designs', () => {
  expect(libdd(['equiv', 'examples/gray-binary.v', 'examples/gray-direct.v']).status).toBe(0);
  const broken = join(
    scratch({ 'b.v': readFileSync('examples/gray-direct.v', 'utf8').replace('? lowest :', '? 0 :') }),
    'b.v',
  );
  expect(libdd(['equiv', '--json', 'examples/gray-binary.v', broken]).json()).toMatchObject([
    { verdict: 'refuted', width: 17, output: 'code[3]' },
  ]);
});

test('a second clock is refused, and a design without assertions has no claim', () => {
  const cwd = scratch({
    'a.v':
      'module a(input c, d, output reg p, q); always @(posedge c) p <= q; always @(posedge d) q <= p; endmodule',
  });
  expect(libdd(['prove', 'a.v'], { cwd }).stdout).toContain('several clocks');
  expect(libdd(['prove', 'examples/gray-binary.v'])).toMatchObject({
    status: 2,
    stderr: 'libdd: the input holds no claim\n',
  });
});

test('--top must name a module', () => {
  const error = (name) => libdd(['prove', 'examples/fifo.sv', '--top', name]).stdout;
  expect(error('fifo; stat')).toContain('is not the name of a module');
  expect(error('fiffo')).toMatch(/there is no module `fiffo`.*`fifo`/);
});

test('no other program is needed', () => {
  expect(libdd(['prove', 'examples/handshake.sv'], { env: { PATH: '/nonexistent' } }).status).toBe(0);
});

describe('flags and file lists', () => {
  /** It holds only with W = 5, N = 3, ON defined, the include found, and `sub` found. */
  const FILES = {
    'rtl/top.sv': `\`include "limit.vh"
module top #(W = 1) (); wire [7:0] y; sub u(y);
\`ifdef ON
always @* all: assert (W == 5 && \`N == 3 && \`ON == 1 && y == \`LIMIT);
\`endif
endmodule`,
    'my inc/limit.vh': '`define LIMIT 7',
    'lib/sub.v': 'module sub(output [7:0] y); leaf v(y); endmodule',
    'lib/leaf.sv': 'module leaf(output [7:0] y); assign y = `LIMIT; endmodule',
    'lib/unused.sv': 'this is never read',
  };
  const prove = (args, files = {}, env = process.env) =>
    libdd(['prove', '--json', ...args], { cwd: scratch({ ...FILES, ...files }), env });

  test.each([
    ['apart', ['-G', 'W=5', '-D', 'N=3', '-D', 'ON', '-I', 'nowhere', '-I', 'my inc', '-y', 'lib']],
    ['glued', ['-GW=2', "-GW=3'd2+4'd3", '-DN=3', '-DON', '-Imy inc', '-ylib']],
    ['with plus signs', ['-GW=5', '+define+N=3+ON', '+incdir+nowhere+my inc', '-y', 'lib']],
  ])('%s', (_, flags) => expect(summary(prove(['rtl/top.sv', ...flags]))).toEqual(['all proved']));

  test.each([
    ['flags', { 'a.f': '-G W=5 -DN=3 -D ON\n-I "my inc" -y lib\nrtl/top.sv' }],
    [
      'comments and line ends of Windows',
      {
        'a.f':
          '\ufeff// a.sv\r\n# b.sv\r\n/* c.sv\r\n*/ -pvalue+W=5 +define+N=3+ON // d.sv\r\n"+incdir+my inc" +libdir+lib rtl//top.sv\r\n',
      },
    ],
    [
      'lists in lists',
      {
        'a.f': '-f lists/b.f -F rtl/c.f -f lists/b.f',
        'lists/b.f': '+parameter+top.W=5 -DN=3 -DON -I"my inc" lib/sub.v',
        'rtl/c.f': 'top.sv -v ../lib/leaf.sv',
      },
    ],
    ['variables', { 'a.f': '-GW=${FIVE} -DN=3 -DON -I "my inc" -y $(LIB) $LIB/../rtl/top.sv' }],
    [
      'a top, and other extensions',
      {
        'a.f': '--top-module top -GW=5 -DN=3 -DON -y cells +libext+.vl limit.h rtl/top.sv -I "my inc"',
        'limit.h': 'module other(input a); always @* assert (a); endmodule',
        'cells/sub.vl': 'module sub(output [7:0] y); assign y = 7; endmodule',
      },
    ],
  ])('a list with %s', (_, files) => {
    const run = prove(['-f', 'a.f'], files, { FIVE: '5', LIB: 'lib' });
    expect([summary(run), run.stderr]).toEqual([
      ['all proved'],
      expect.stringMatching(/^[^\n]*a proof is for W=5 alone[^\n]*\n$/),
    ]);
  });

  test('a flag counts before a list, and what a list says in vain gets a notice', () => {
    const files = { 'a.f': '-Wall --timescale 1ns/1ps -GW=5 -DN=3 -DON -I "my inc" -y lib rtl/top.sv' };
    const run = prove(['-f', 'a.f', '-G', 'W=4', 'rtl/top.sv'], files);
    expect(summary(run)).toEqual(['all 1']);
    expect(run.stderr).toMatch(/^a.f: `-Wall` means nothing.*\na.f: `--timescale` means nothing.*\n$/);
  });

  test.each([
    [['-f', 'none.f'], {}, /-f none.f: cannot read the file: there is no such file/],
    [['-f', 'a.f'], { 'a.f': '-f b.f', 'b.f': '-f ./a.f' }, /the list .\/a.f names itself/],
    [['-f', 'a.f'], { 'a.f': '$NOT_SET/a.sv' }, /`\$NOT_SET` is not set/],
    [['-f', 'a.f'], { 'a.f': 'rtl/top.sv -y' }, /`-y` needs a value/],
    [['-f', 'a.f'], { 'a.f': 'gone.sv' }, /gone.sv.*no such file/],
    [['rtl/top.sv', '-G', 'W'], {}, /-G must be the name of a parameter and its value/],
    [['rtl/top.sv', '-D', '1=2'], {}, /-D must be the name of a macro/],
    [['rtl/top.sv', '-Imy inc', '-ylib', '-GW=1+'], {}, /-G W=1\+: expected/],
    [['rtl/top.sv', '-Imy inc', '-ylib', '-GV=1'], {}, /`V`.*W/],
    [['rtl/top.sv'], {}, /cannot find .*`limit.vh`/],
  ])('%j with %j is an error', (args, files, message) => {
    const { status, stdout, stderr } = prove(args, files);
    expect([status, stdout + stderr]).toEqual([2, expect.stringMatching(message)]);
  });

  test('equiv sets a parameter on each side that has it', () => {
    const shift = (header, by) =>
      `module m ${header} (input [7:0] a, output [7:0] y); assign y = a << ${by}; endmodule`;
    const cwd = scratch({
      'a.sv': shift('#(K = 1)', 'K'),
      'b.sv': shift('', '`BY'),
      'a.f': '-DBY=3 a.sv b.sv',
    });
    const verdicts = [[], ['-GK=3'], ['-GJ=3']].map(
      (flags) => libdd(['equiv', '--json', 'a.sv', 'b.sv', '-f', 'a.f', ...flags], { cwd }).json()[0].verdict,
    );
    expect(verdicts).toEqual(['refuted', 'proved', 'error']);
  });
});

test('a worker reads the design again, with its files, its parameters and its covers', () => {
  // The first claim is slow, so all that follows it goes to the workers.
  const slow = 'width % 9973 != 0 || width % 9967 != 0 || width % 9949 != 0';
  const design = `\`include "n.vh"
module top #(W = 2) (input [W-1:0] a, b, c);
always @* begin spreads: assert (a * (b + c) == a * b + a * c); seen: cover (a == \`N); end
endmodule`;
  const cwd = scratch({ 'inc/n.vh': '`define N 100', 'a.sv': design, 'slow.lif': `prove ${slow}` });
  const files = ['slow.lif', ...Array(40).fill('a.sv')];
  const run = libdd(
    ['prove', '--json', '--jobs', '2', '--timeout', '1', '--cover', '-Iinc', '-GW=32', ...files],
    { cwd },
  );
  expect(summary(run).slice(1)).toEqual(Array(40).fill(['spreads proved', 'seen 1']).flat());
});
