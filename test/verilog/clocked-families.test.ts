// One result for every value of a parameter and every cycle.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { learn } from '../../src/families/learner.js';
import { readTasks } from '../../src/formats/read.js';
import { proveAll } from '../../src/index.js';
import { Budget } from '../../src/prove/budget.js';
import { byInvariant } from '../../src/prove/family/invariants.js';
import { FAMILY_METHODS } from '../../src/prove/family/methods.js';
import { Question } from '../../src/prove/family/question.js';
import { overSpans } from '../../src/prove/family/spans.js';
import { FIRST_SHARE, inShares, NOT_YET, schedule } from '../../src/prove/schedule.js';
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

function questionOf(text, every) {
  const [task] = readTasks(text, { format: 'verilog', every, notify() {} });
  return new Question(task.load(), new Budget({ timeout: 60 }, performance.now()), () => {});
}

// The sweep would mostly find the failure first, and so hide a wrong proof.
describe('without the sweep, no method proves what fails at a fixed size', () => {
  const started = 'logic started = 0; always @(posedge clk) started <= 1;';
  const stays = (what) => `${started} always @(posedge clk) assert (!started || $stable(${what}));`;
  test.each([
    [
      'an initial value that reads itself',
      'logic [W-1:0] q; initial q = q << 1; always @(posedge clk) q <= q & a; always_comb assert (q == 0);',
    ],
    [
      'initial values in one step',
      'logic x, y; initial begin x <= 0; y <= x; end always @(posedge clk) {x, y} <= {x, y} & {2{c}}; always_comb assert (!y);',
    ],
    [
      'an initial test of a register',
      'logic q = 0; always @(posedge clk, posedge c) if (c) q <= 1; else q <= a[0]; initial if (!q) assert (!c);',
    ],
    [
      'a local in a later cycle',
      'logic was = 0; always @(posedge clk) begin automatic logic t = a[0]; was <= c; assume property (c |=> t); end always_comb assert (!was || a[0]);',
    ],
    [
      'a local with `<=`',
      'logic q = 1; task t; logic x; x <= 1; q <= x; endtask always @(posedge clk) t; always_comb assert (q);',
    ],
    ['bits that are never written', `logic [W:0] q; always @(posedge clk) q[0] <= q[0]; ${stays('q')}`],
    [
      'bits that a loop steps over',
      `logic [2*W-1:0] q; always @(posedge clk) for (int i = 0; i < 2*W; i += 2) q[i] <= c; ${stays('q[1]')}`,
    ],
    [
      'bits that an index passes by',
      `logic [3:0] q; always @(posedge clk) q[W%4] <= c; ${stays('q[(W+1)%4]')}`,
    ],
    [
      'the round in which a loop ends',
      `logic [7:0] first; always_comb begin int i; for (i = 0; i < W; i++) if (a[i]) break; first = i; end always_comb assume (a != 0); ${stays('first')}`,
    ],
    [
      'a counter after its loop',
      'integer i = 0; logic [3:0] q; always @(posedge clk) begin for (i = 0; i < 4; i++) q[i] <= c; assert ($sampled(i) == 4); end',
    ],
    ['the cycle before the first', 'assert property (@(posedge clk) !$initstate || $past($initstate));'],
    [
      'two cycles before it',
      "logic [1:0] n = 0; logic was; always @(posedge clk) {n, was} <= {n[0], 1'b1, c}; assume property (@(posedge clk) c == $past(a[0], 2)); always_comb assert (n != 1 || c == was);",
    ],
  ])('%s', (_, body) => {
    expect(proveAll(family(body), { parameters: { W: 9 } })[0].verdict).toBe('refuted');
    const question = questionOf(family(body), 'W=9..20');
    const provers = FAMILY_METHODS.filter(({ name }) => name.includes('induction'));
    const method = schedule(provers, question);
    for (let steps = FIRST_SHARE; steps < 3e5 && method(steps) === NOT_YET;) steps *= 4;
    expect(question.progress.statusOf(9)).not.toBe('holds');
  });
});

test.each([
  [
    'an initial loop',
    "logic [W-1:0] q; initial for (int i = 0; i < W; i++) q[i] = 0; always @(posedge clk) q <= q & a; always_comb assert (q == '0);",
  ],
  [
    'a block on another edge that only prints',
    'logic q = 0; always @(posedge clk) q <= q & c; always @(negedge clk) $display(q); always_comb assert (!q);',
  ],
])('%s is taken', (_, body) => expect(shortly(family(body))).toBe('from 1'));

test('a count up to the parameter is proved from one power of two to the next', () => {
  const text = (last) =>
    family(
      `logic [$clog2(W+1)-1:0] q = 0; always_ff @(posedge clk) q <= q == ${last} ? 0 : q + 1; always_comb assert (q < W);`,
    );
  expect(shortly(text('W - 1'), { every: 'W=20..70' })).toBe('from 20');
  expect(shortly(text('W'), { every: 'W=5..6' })).toBe('at 5 in 6');
});

test('a family that no method takes ends', () => {
  const text = family(
    "logic [$clog2(W)-1:0] q; always_ff @(posedge clk) q <= q + 1'b1; initial assert (W > 0);",
  );
  expect(shortly(text, { every: 'W=2..', reset: { c: 1 } })).toMatch(/^unknown: it is about the first cycle/);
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
    const question = questionOf(text, 'W=3..');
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
