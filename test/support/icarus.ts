// Icarus Verilog as an outside judge. No assertion that a simulation makes 0 or x may be proved, no
// refutation may be later than a simulation's, and each must fail in the simulator too: as 0, unless it needs an x.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { proveAll } from '../../src/index.js';
import { designs, INPUT_BITS } from './designs.js';

export const HAS_ICARUS = !spawnSync('iverilog', ['-V']).error;

const ENV = { ...process.env };
const [RUNS, CYCLES] = [12, 4];

const counts = new Map();
export const tally = {
  add: (what) => counts.set(what, (counts.get(what) ?? 0) + 1),
  take() {
    const text = Array.from(counts, ([what, count]) => `${count} ${what}`).join(', ');
    counts.clear();
    return text;
  },
};

function textOf({ modules, lines }, more = []) {
  return [
    ...modules,
    `module top(input clk, rst, input [${INPUT_BITS - 1}:0] in);`,
    ...lines,
    ...more,
    'endmodule\n',
  ].join('\n');
}

/** The digits of each of `names`, by run and cycle. A run is a list of `{rst, in}`, and has a design of its own. */
function simulate(directory, text, runs, names) {
  const bench = runs.map((run, r) => {
    const show = `$display("${r}${' %b'.repeat(names.length)}"${names.map((name) => `, u${r}.${name}`).join('')});`;
    const cycles = run.map((inputs) => `#1 i${r} = ${inputs}; #1 ${show} c${r} = 1; #1 c${r} = 0;`);
    return `reg c${r} = 0; reg [${INPUT_BITS}:0] i${r}; top u${r}(c${r}, i${r}[${INPUT_BITS}], i${r}[${INPUT_BITS - 1}:0]);
initial begin ${cycles.join('\n')} end`;
  });
  writeFileSync(join(directory, 'bench.sv'), `${text}module bench;\n${bench.join('\n')}\nendmodule\n`);
  const options = { cwd: directory, env: ENV, encoding: 'utf8', stdio: 'pipe', timeout: 60_000 };
  execFileSync('iverilog', ['-g2012', '-gstrict-expr-width', '-o', 'bench', 'bench.sv'], options);
  const values = runs.map(() => []);
  for (const line of execFileSync('vvp', ['bench'], options).trimEnd().split('\n')) {
    const [run, ...digits] = line.split(' ');
    values[run].push(digits);
  }
  return values;
}

/** Claims near what was seen. Those about the first run alone pin each value down, and so are nearly all true. */
function claimsFor({ probes, hasReset }, run, seen, choices) {
  const lines = [
    'reg [2:0] now = 0; reg followed = 1;',
    `wire follows = followed && {rst, in} == (${run.map((inputs, cycle) => `now == ${cycle} ? ${inputs} : `).join('')}-1);`,
    'always @(posedge clk) begin followed <= follows; now <= now + follows; end',
  ];
  const conditions = probes.flatMap(({ name, width }, p) => {
    const choice = choices[p % choices.length];
    const cycle = Math.max(Number(hasReset), choice % CYCLES);
    const filled = (digits) => `${width}'b${digits.replace(/[xz]/g, (_, i) => (choice >> i) & 1)}`;
    return [
      `!(follows && now == ${cycle}) || {${name}} == ${filled(seen[0][cycle][p])}`,
      `!(follows && now == ${CYCLES - 1}) || {${name}} == ${filled(seen[0][CYCLES - 1][p])}`,
      `{${name}} != ${filled(seen[1 + (choice % (RUNS - 1))][cycle][p])}`,
      `{${name}} != ${choice % 2 ** width}`,
    ];
  });
  const isSampled = conditions.map((_, i) => choices[i % choices.length] % 5 === 4);
  conditions.forEach((condition, i) =>
    lines.push(
      `wire ok${i} = ${condition};`,
      '`ifdef FORMAL',
      `always @${isSampled[i] ? '(posedge clk)' : '*'} assert (ok${i});`,
      '`endif',
    ),
  );
  return { lines, isSampled };
}

function inputsOf({ run: { inputs }, width }) {
  // The first input is the clock.
  const [, rst, ...bits] = inputs;
  return Array.from({ length: width }, (_, cycle) =>
    [...bits, rst].reduce((sum, { values }, i) => sum + Number(values[cycle]) * 2 ** i, 0),
  );
}

async function judge(directory, design, stimuli, choices) {
  const { verilogToAiger } = await import('libdd/node');
  const first = Number(design.hasReset);
  const runs = stimuli.map((run) =>
    run.map(([inputs, dice], cycle) => inputs + (cycle < first || dice === 5 ? 2 ** INPUT_BITS : 0)),
  );
  const seen = simulate(
    directory,
    textOf(design),
    runs,
    design.probes.map(({ name }) => name),
  );
  const { lines, isSampled } = claimsFor(design, runs[0], seen, choices);
  const text = textOf(design, lines);
  writeFileSync(join(directory, 'top.sv'), text);
  const aiger = await verilogToAiger(join(directory, 'top.sv')).catch((error) =>
    assert.fail(`${error.message}\n${text}`),
  );
  const results = proveAll(aiger, { timeout: 1, ...(design.hasReset && { reset: { rst: 1 } }) });
  assert.equal(results.length, isSampled.length);

  const refuted = results.filter(({ verdict }) => verdict === 'refuted');
  const values = simulate(
    directory,
    text,
    [...runs, ...refuted.map(inputsOf)],
    results.map((_, i) => `ok${i}`),
  );
  results.forEach((result, i) => {
    const { verdict, width = Infinity, run, reason } = result;
    const about = `ok${i} is ${verdict} (${reason ?? width}, ${run && inputsOf(result)})`;
    if (reason?.startsWith('out of')) return tally.add('out of budget');
    assert.equal(reason, undefined, `${about}\n${text}`);
    const last = width - 1 - Number(isSampled[i]);
    values.forEach((cycles, r) => {
      const failing = cycles.findIndex((digits, cycle) => cycle >= first && digits[i] !== '1');
      assert.ok(
        failing < 0 || failing >= last,
        `${about}, but it is ${cycles[failing]?.[i]} in cycle ${failing + 1} of ${runs[r] ?? inputsOf(refuted[r - RUNS])}\n${text}`,
      );
    });
    if (run) {
      const value = values[RUNS + refuted.indexOf(result)][last][i];
      assert.ok(
        value === '0' || (value === 'x' && run.unknown),
        `${about}, but it is ${value} there\n${text}`,
      );
    }
    tally.add(run?.unknown ? 'refuted by an x' : verdict);
  });
}

const exactly = (length, item) => fc.noShrink(fc.array(item, { minLength: length, maxLength: length }));
const uniform = (most) => fc.noBias(fc.nat(most));

/** `path` is where libdd looks for Yosys. */
export function agreesWithIcarus(path) {
  const stimuli = exactly(RUNS, exactly(CYCLES, fc.tuple(uniform(2 ** INPUT_BITS - 1), uniform(5))));
  return fc.asyncProperty(designs, stimuli, exactly(16, uniform(999)), async (design, ...random) => {
    const directory = mkdtempSync(join(tmpdir(), 'libdd-'));
    process.env.PATH = path;
    try {
      await judge(directory, design, ...random);
    } catch (error) {
      // Icarus's own assertions fail on some legal designs.
      if (!/failed assertion|Assertion .* failed/.test(error.stderr)) throw error;
      tally.add('designs crashed Icarus');
    } finally {
      process.env.PATH = ENV.PATH;
      rmSync(directory, { recursive: true, force: true });
    }
  });
}
