// One result for every value of a parameter and every cycle.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { learn } from '../../src/families/learner.js';
import { readTasks } from '../../src/formats/read.js';
import { proveAll } from '../../src/index.js';
import { Budget } from '../../src/prove/budget.js';
import { byInvariant } from '../../src/prove/family/invariants.js';
import { Question } from '../../src/prove/family/question.js';
import { overSpans } from '../../src/prove/family/spans.js';
import { inShares } from '../../src/prove/schedule.js';
import { checkCertificate, SOLVER } from '../support/certificates.js';

const family = (body, ports = 'input clk, c, input [W-1:0] a') =>
  `module top #(parameter W = 4) (${ports});\n${body}\nendmodule\n`;
const caseOf = (name) => readFileSync(new URL(`../cases/clocked/${name}.sv`, import.meta.url), 'utf8');
const resultsOf = (text, options) => proveAll(text, { every: 'W', timeout: 60, ...options });

function short({ verdict, every, parameters, width, reason }) {
  if (verdict === 'proved') return `from ${every.from}`;
  return verdict === 'refuted' ? `at ${parameters.W} in ${width}` : `${verdict}: ${reason}`;
}
const shortly = (text, options) => resultsOf(text, options).map(short).join('; ');

describe('a register means what it does at a fixed size', () => {
  const held = 'logic [W-1:0] q; always_ff @(posedge clk)';
  test.each([
    ['an initial value', `${held} q <= q & a; initial q = '0; always_comb assert (q == '0);`, 'from 1'],
    ['no initial value', `${held} q <= q & a; always_comb assert (W < 40 || q == '0);`, 'at 40 in 1'],
    ['a reset', `${held} q <= c ? '0 : q & a; always_comb assert (q == '0);`, 'from 1', { reset: { c: 1 } }],
    [
      'an asynchronous reset',
      "logic [W-1:0] q; always_ff @(posedge clk, posedge c) if (c) q <= '0; else q <= a; always_comb assert (!c || q == '0);",
      'from 1',
    ],
    ['$past', `${held} q <= a; assert property (@(posedge clk) c |=> q == $past(a));`, 'from 1'],
    [
      'a delay that is one too short',
      `${held} q <= a; assert property (@(posedge clk) c |-> ##2 W < 50 || q == $past(a, 2));`,
      'at 50 in 3',
    ],
    [
      'an assumption',
      `${held} q <= q | a; initial q = '0; always_comb begin assume (!a[0]); assert (!q[0]); end`,
      'from 1',
    ],
    [
      'an assumption of the first cycle alone',
      'initial assume (a == 0); always_comb assert ((a >> 39) == 0);',
      'at 40 in 2',
    ],
    [
      'an assumption on a clock that stands still',
      "wire k = W < 100 ? clk : 1'b0; assume property (@(posedge k) c); always_comb assert (c);",
      'at 100 in 1',
    ],
    [
      'a second clock',
      'assume property (@(posedge clk) c); if (W > 99) assert property (@(posedge a[0]) c);',
      /^unknown: .*(several clocks|not the only one)/,
    ],
  ])('%s', (_, body, expected, options) => expect(shortly(family(body), options)).toMatch(expected));

  test('a clock goes through the ports of a generate loop', () => {
    const text = `module flop(input k, d, output logic q); always_ff @(posedge k) q <= d; endmodule
      ${family('wire [W-1:0] q; for (genvar i = 0; i < W; i++) flop f(clk, a[i], q[i]); assert property (@(posedge clk) c |=> q == $past(a));')}`;
    expect(shortly(text)).toBe('from 1');
  });
});

test('assertions are assumed for one another only if they are inductive together', () => {
  const text = family(`logic [W-1:0] p = '0, q = '0, r = '0;
    always_ff @(posedge clk) if (c) begin p <= q; q <= p; r <= r | a; end
    always_comb begin assert (p == '0); assert (q == '0); assert ((r >> 60) == '0); end`);
  expect(shortly(text)).toBe('from 1; from 1; at 61 in 2');
});

describe('a learned invariant', () => {
  const [ring] = resultsOf(caseOf('ring'), { certificate: true });

  test('is a cell that is read back', () => {
    const claim = (right) => `input t\n${ring.invariant}prove msb(invariant(t).holds) <=> ${right}`;
    expect(proveAll(claim('t != 0 && (t & (t - 1)) == 0'), { format: 'lif' })[0].verdict).toBe('proved');
    expect(proveAll(claim('t != 0'), { format: 'lif' })[0].verdict).toBe('refuted');
  });

  test.skipIf(!SOLVER)('has its obligations in the certificate', () => {
    checkCertificate(ring);
    expect(ring.certificate.model).toMatch(/the parameter#3\n/);
  });

  /** The values that this row alone proves with that learner. */
  function provedWith(text, learner) {
    const [task] = readTasks(text, { format: 'verilog', every: 'W=3..', notify() {} });
    const question = new Question(task.load(), new Budget({ timeout: 60 }, performance.now()), () => {});
    const start = (...given) => byInvariant(...given, learner);
    try {
      inShares(overSpans(start, { applies: () => true, mostOpen: 1 })(question));
    } catch (error) {
      expect(error.message).toBe('no method takes this claim');
    }
    return question.progress.induced.map(({ from }) => from);
  }
  const changed = (change) => (layers, sets) => learn(layers, sets).map(change);
  const everything = { decisions: [], entries: [{ guard: 1, to: 0 }] };
  const states = (accepts) => [{ edges: [{ guard: 1, to: 0 }], accepts }];

  test('proves if it is right', () => expect(provedWith(caseOf('ring'), learn)).toContain(3));

  test.each([
    ['has every state', () => [{ ...everything, states: states(true) }]],
    ['has none', () => [{ ...everything, states: states(false) }]],
    [
      'has the others',
      changed((guess) => ({ ...guess, states: guess.states.map((s) => ({ ...s, accepts: !s.accepts })) })),
    ],
    [
      'has only the start',
      changed((guess) => ({
        ...guess,
        entries: [{ guard: 1, to: guess.states.length }],
        states: [
          ...guess.states,
          { accepts: false, edges: guess.states[0].edges.filter(({ to }) => guess.states[to].accepts) },
        ],
      })),
    ],
  ])('proves nothing if it %s', (_, learner) => expect(provedWith(caseOf('ring'), learner)).toEqual([]));

  test('proves nothing if it is right only at the widths that it saw', () => {
    const text = family(`logic [W-1:0] t = 1'b1;
      always_ff @(posedge clk) t <= {t[W-2:0], t[W-1]} | W'(t >> 20);
      always_comb assert ((t & (t - 1'b1)) == '0);`);
    expect(provedWith(text.replace(" | W'(t >> 20)", ''), learn)).toContain(3);
    expect(resultsOf(text, { every: 'W=3..' })[0]).toMatchObject({ parameters: { W: 22 } });
  });
});
