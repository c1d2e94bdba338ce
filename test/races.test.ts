import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { proveBatch } from '../dist/node.js';
import { readTasks } from '../src/formats/read.js';
import { BOARD_CELLS, HOLDS, MOST_HELPERS, OPEN, TAKEN } from '../src/prove/racer.js';
import { attemptTask } from '../src/prove/task.js';
import { HARD_CLAIM } from './support/claims.js';
import { scratch } from './support/command.js';

const newBoard = () => new Int32Array(BOARD_CELLS);

/** The inputs of a failure may differ from side to side. */
function resultsOf(text, options, racer) {
  return [...readTasks(text, { ...options, notify() {} })].map((task) => {
    const { verdict, width, parameters, failsAt, every } = attemptTask(
      task,
      options,
      () => undefined,
      racer,
    ).result;
    return { verdict, width, parameters, failsAt, every };
  });
}

test.each([
  ['test/cases/words.lif', {}],
  ['test/cases/quantifiers/words.lif', {}],
  ['examples/increment.ll', {}],
  ['examples/counter.aag', {}],
  ['examples/fifo.sv', {}],
  ['examples/ring.sv', { every: { name: 'W' } }],
])('each side alone gives the verdicts, least widths and shortest runs of %s', (file, options) => {
  const as = (side, relief) =>
    resultsOf(readFileSync(file), { ...options, file }, { side, board: newBoard(), relief });
  const own = as(0);
  expect(own.map(({ verdict }) => verdict)).not.toContain('error');
  expect(as(0, Int32Array.of(1))).toEqual(own);
  for (let side = 1; side <= MOST_HELPERS; side++) expect(as(side)).toEqual(own);
});

/** A product leaves it to the sweep. It fails where 3 divides W, from 6 on. */
const SWEPT = `module top #(parameter W = 4) (input [W-1:0] a, b);
  always_comb assert (a * b == b * a && (W < 6 || W % 3 != 0 || a != 5));
endmodule`;
const sweep = (to, racer) =>
  resultsOf(SWEPT, { format: 'verilog', every: { name: 'W', from: 1, to } }, racer)[0];
/** The board starts at the fourth value. */
const cellOf = (value) => value - 4;

test('a sweep tells the board what it finds, and a rival that reads it has the same result', () => {
  const board = newBoard();
  const first = sweep(12, { side: 1, board });
  expect(first).toMatchObject({ verdict: 'refuted', parameters: { W: 6 }, failsAt: [6, 9, 12] });
  expect([7, 13].map((value) => board[cellOf(value)])).toEqual([HOLDS, OPEN]);
  expect(board[cellOf(9)]).not.toBe(HOLDS);
  expect(sweep(12, { side: 0, board })).toEqual(first);
});

test('it does not decide again what a rival has', () => {
  const board = newBoard();
  board[cellOf(9)] = HOLDS;
  expect(sweep(12, { side: 0, board }).failsAt).toEqual([6, 12]);
});

test.each([0, 1])('side %i finds a failure at a value that a rival has taken and never decides', (side) => {
  const board = newBoard();
  board[cellOf(6)] = TAKEN;
  expect(sweep(12, { side, board })).toMatchObject({ parameters: { W: 6 }, failsAt: [6, 9, 12] });
});

test('side 0 does so too if the next value ends its sweep', () => {
  const text = `module top #(parameter W = 4) (input clk, input [W-1:0] a, b);
    if (W < 7) begin : g p: assert property (@(posedge clk) a * b == b * a && W != 6); end
    else begin : g p: assert property (@(posedge clk) s_eventually a[0]); end
  endmodule`;
  const board = newBoard();
  board[cellOf(6)] = TAKEN;
  const options = { format: 'verilog', every: { name: 'W', from: 1, to: 9 } };
  const [result] = resultsOf(text, options, { side: 0, board });
  expect(result).toMatchObject({ verdict: 'refuted', parameters: { W: 6 } });
});

/** `onJob` may change each job before the real worker gets it. */
async function race(onJob, claims, options) {
  const directory = scratch({
    'worker.cjs': `require('node:worker_threads').parentPort.on('message', ${onJob});
      require(${JSON.stringify(resolve('dist/worker.cjs'))});`,
  });
  const results = [];
  const workerScript = { file: () => join(directory, 'worker.cjs') };
  for await (const result of proveBatch(claims, { jobs: 2, workerScript, ...options })) results.push(result);
  return results;
}

test("a helper's verdict ends the race, and the batch goes on", async () => {
  const helperFinds = (job) =>
    job.racer?.side === 1 && Object.assign(job.piece.content, { claims: ['x == 0'] });
  async function* inTurn() {
    yield { claim: HARD_CLAIM };
    await new Promise((resolve) => setTimeout(resolve, 1000));
    yield { claim: 'true' };
  }
  expect(await race(helperFinds, inTurn(), { timeout: 1000 })).toMatchObject([
    { verdict: 'refuted' },
    { verdict: 'proved' },
  ]);
});

test.each([
  ['dies', (job) => job.racer?.side === 1 && process.exit(1)],
  ['runs out of memory', (job) => job.racer?.side === 1 && (job.options.memory = 0.01)],
])('a helper that %s costs nothing', async (_, onJob) => {
  expect(await race(onJob, [{ claim: HARD_CLAIM }], { timeout: 1 })).toMatchObject([
    { verdict: 'unknown', reason: expect.stringContaining('1 s') },
  ]);
});

test('a helper gives way to a claim that comes later', async () => {
  const controller = new AbortController();
  async function* inputs() {
    yield { claim: HARD_CLAIM };
    await new Promise((resolve) => setTimeout(resolve, 1000));
    // Reading stops while eight pieces are unfinished.
    for (let i = 0; i < 20; i++) yield { claim: 'true' };
    controller.abort();
  }
  await expect(
    race(() => undefined, inputs(), { timeout: 1000, signal: controller.signal }),
  ).rejects.toMatchObject({ name: 'AbortError' });
});
