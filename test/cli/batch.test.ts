import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runJob } from '../../src/node/batch/job.js';
import { proveBatch } from '../../dist/node.js';
import { HARD_CLAIM } from '../support/claims.js';
import { CLI, libdd, scratch } from '../support/command.js';

/** Every seventh line is refuted, and every 1000th cannot be read. */
const pairs = (count) =>
  Array.from({ length: count }, (_, i) =>
    i % 1000 === 999 ? 'x +,x\n' : `${i}*(x^y)+${2 * i}*(x&y),${i}*(x+y)+${Number(i % 7 === 6)}\n`,
  ).join('');
const verdictAt = (i) => (i % 1000 === 999 ? 'error' : i % 7 === 6 ? 'refuted' : 'proved');
const expected = (count) => Array.from({ length: count }, (_, i) => `${i + 1} ${verdictAt(i)}`);
const summary = (results) => results.map(({ line, verdict }) => `${line} ${verdict}`);

async function collect(results) {
  const all = [];
  for await (const result of results) all.push(result);
  return all;
}

test.each([1, 2])('--jobs %i keeps the order of the input', (jobs) => {
  expect(summary(libdd(['prove', '--json', '--jobs', jobs], { input: pairs(20_000) }).json())).toEqual(
    expected(20_000),
  );
});

test('shards take every Nth claim across files, and an empty one is no error', () => {
  const cwd = scratch({ 'a.txt': pairs(3001), 'b.lif': 'prove true\n'.repeat(4) });
  const shard = (which) => libdd(['prove', '--json', 'a.txt', 'b.lif', '--shard', which], { cwd });
  const all = [...expected(3001), '1 proved', '2 proved', '3 proved', '4 proved'];
  for (const k of [1, 2, 3])
    expect(summary(shard(`${k}/3`).json())).toEqual(all.filter((_, i) => i % 3 === k - 1));
  expect([shard('4000/4000').status, shard('4/3').status]).toEqual([0, 2]);
});

test('files, texts and claims mix, and a slow claim gets its whole timeout', async () => {
  const inputs = [
    'examples/counter.aag',
    { claim: 'x == 0' },
    { claim: HARD_CLAIM },
    { claim: 'true' },
    { text: 'x,~~x', file: 'named.csv' },
    'missing',
  ];
  expect(await collect(proveBatch(inputs, { jobs: 2, timeout: 0.4 }))).toMatchObject([
    { file: 'examples/counter.aag', width: 4 },
    { counterexample: { x: 1n } },
    { verdict: 'unknown', reason: expect.stringContaining('0.4 s') },
    { verdict: 'proved' },
    { file: 'named.csv', verdict: 'proved' },
    { verdict: 'error' },
  ]);
});

test('a worker that dies costs one result', async () => {
  const directory = scratch({
    'worker.cjs': `const { parentPort } = require('node:worker_threads');
      const post = parentPort.postMessage.bind(parentPort);
      parentPort.on('message', (job) => job.piece.file === 'fatal.lif' && process.exit(1));
      parentPort.postMessage = (reply) => (reply.results.some(({ line }) => line === 1500) ? process.exit(1) : post(reply));
      require(${JSON.stringify(resolve('dist/worker.cjs'))});`,
  });
  // The hard claim starts the workers, and from then on they get everything.
  async function* inputs(started) {
    yield { claim: HARD_CLAIM };
    await started;
    yield { text: pairs(2000) };
    yield { text: 'prove true\nprove true', file: 'fatal.lif' };
  }
  let start;
  const results = [];
  for await (const result of proveBatch(inputs(new Promise((resolve) => (start = resolve))), {
    jobs: 2,
    timeout: 0.3,
    workerScript: { file: () => join(directory, 'worker.cjs') },
  })) {
    results.push(result);
    start();
  }
  expect(summary(results.slice(1, -1))).toEqual(expected(2000).with(1499, '1500 error'));
  expect([results[1500].reason, results.at(-1).reason]).toEqual(
    Array(2).fill(expect.stringContaining('worker thread died')),
  );
});

test('the other workers go on past a slow claim, but not without end, and an abort stops it', async () => {
  let read = 0;
  function* endless() {
    yield { claim: HARD_CLAIM };
    for (;;) yield (read++, { claim: 'true' });
  }
  const controller = new AbortController();
  const first = proveBatch(endless(), { jobs: 2, timeout: 1000, signal: controller.signal }).next();
  for (let before = -1; read < 10_000 || read !== before;) {
    before = read;
    await new Promise((resolve) => setTimeout(resolve, 500));
  }
  controller.abort();
  await expect(first).rejects.toMatchObject({ name: 'AbortError' });
  expect(read).toBeLessThan(200_000);
});

test('a line on standard input is answered before the next is sent, and Ctrl-C ends the wait', async () => {
  const child = spawn(process.execPath, [CLI, 'prove', '--json', '--timeout', '1000', '-e', 'true', '-']);
  await once(child.stdout, 'data');
  child.stdin.write('x + x, 2 * x\n');
  expect(JSON.parse((await once(child.stdout, 'data'))[0])).toMatchObject({ line: 1, verdict: 'proved' });
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
});

test.each([
  ['Ctrl-C', (child) => child.kill('SIGINT'), 130],
  ['a closed pipe', (child) => child.stdout.destroy(), 141],
])('%s ends a run quietly, with whole lines', async (_, stop, status) => {
  const cwd = scratch({ 'a.txt': pairs(50_000) });
  const child = spawn(
    process.execPath,
    [CLI, 'prove', '--json', '--timeout', '1000', 'a.txt', '-e', HARD_CLAIM],
    { cwd },
  );
  const seen = { stdout: '', stderr: '' };
  for (const name of Object.keys(seen)) child[name].on('data', (data) => (seen[name] += data));
  await once(child.stdout, 'data');
  stop(child);
  expect(await once(child, 'close')).toEqual([status, null]);
  expect(seen.stderr).toBe('');
  if (status === 130) expect(seen.stdout).toMatch(/\}\n$/);
});

test('a claim that gives up its quick try early, ahead of a pause, still gets its whole timeout', () => {
  onTestFinished(() => vi.restoreAllMocks());
  for (let tick = 1; tick <= 20; tick++) {
    let time = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => (time += tick));
    const piece = { id: tick, content: { claims: [HARD_CLAIM] } };
    expect(runJob({ piece, options: {}, from: 0, to: 1 })).toMatchObject({ results: [], nextIsSlow: true });
  }
});

test('so does a claim whose quick try finds the verdict, but not the widths', () => {
  onTestFinished(() => vi.restoreAllMocks());
  let time = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (time += 1));
  const piece = { id: 0, content: { claims: [`width != 1 && (${HARD_CLAIM})`] } };
  const run = (options) => runJob({ piece, options, from: 0, to: 1 });
  expect(run({})).toMatchObject({ results: [{ verdict: 'refuted' }], nextIsSlow: false });
  expect(run({ widths: true })).toMatchObject({ results: [], nextIsSlow: true });
});
