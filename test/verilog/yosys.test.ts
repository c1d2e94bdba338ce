// Running Yosys: its two builds, the files that it is given, its errors and its time.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, libdd, scratch } from '../support/command.js';
import { NO_PATH, top, withEachYosys } from '../support/verilog.js';

const summary = (run) =>
  run.json().map(({ name, verdict, width, reason }) => reason ?? `${name} ${width ?? verdict}`);

withEachYosys((env) => {
  test('assertions are properties, and assumptions constraints', () => {
    expect(summary(libdd(['prove', '--json', 'examples/fifo.sv'], { env }))).toEqual([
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
    expect(summary(libdd(['prove', '--json', '--top', 'wanted', file], { cwd, env }))).toEqual([
      `${file}:8 3`,
      `${file}:9 3`,
      `${file}:10 proved`,
    ]);
  });

  test('--timeout ends a design that Yosys would never finish, and the next file goes on', () => {
    const cwd = scratch({
      'a.sv': top(
        '',
        'function integer f(input integer n); while (n > 0) f = n; endfunction\nlocalparam P = f(1);',
      ),
      'b.aag': 'aag 0 0 0 1 0\n0\n',
    });
    const run = libdd(['prove', '--json', '--timeout', '1', 'a.sv', 'b.aag'], { cwd, env });
    expect([run.status, summary(run)]).toEqual([
      3,
      [expect.stringMatching(/out of time.*Yosys.*1 s/), 'o0 proved'],
    ]);
  });

  test("Yosys's errors reach the user", () => {
    const cwd = scratch({ 'a.v': 'module a(input x);\n  assign = ;\nendmodule\n' });
    expect(libdd(['prove', 'a.v'], { cwd, env })).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/^a.v:2:3: error: Yosys: syntax error/),
    });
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

test('a module name is never script', () => {
  expect(libdd(['prove', 'examples/fifo.sv', '--top', 'fifo; stat']).stdout).toContain(
    'is not the name of a module',
  );
});

test('without any Yosys, the message says how to get one', () => {
  const alone = join(scratch(), 'cli.cjs');
  cpSync(dirname(CLI), dirname(alone), { recursive: true });
  const { stdout } = spawnSync(process.execPath, [alone, 'prove', 'examples/fifo.sv'], {
    env: NO_PATH,
    encoding: 'utf8',
  });
  expect(stdout).toContain('npm install @yowasp/yosys');
});
