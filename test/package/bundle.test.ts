import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { CLI } from '../support/command.js';

test('the browser entry imports nothing, and is at most 100 KB gzipped', () => {
  const bundle = readFileSync('dist/index.js', 'utf8');
  expect(bundle).not.toMatch(/^import\b|\bimport\(|\brequire\(|\bprocess\./m);
  expect(gzipSync(bundle).length).toBeLessThanOrEqual(100_000);
});

test('the exports are the promised ones', async () => {
  expect(Object.keys(await import('../../dist/index.js')).sort()).toEqual([
    'BudgetError',
    'Manager',
    'describeHolds',
    'equiv',
    'prove',
    'proveAll',
    'proveEach',
    'toDot',
    'toVcd',
    'toWitness',
  ]);
  expect(Object.keys(await import('../../dist/node.js')).sort()).toEqual(['proveBatch', 'verilogToAiger']);
});

test('without Wasm the default engine falls back, and an explicit one says why it cannot', () => {
  const run = (...flags) =>
    spawnSync(process.execPath, ['--jitless', CLI, 'prove', '-e', 'x == x', ...flags], { encoding: 'utf8' });
  expect(run().status).toBe(0);
  expect(run('--engine', 'wasm')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the Wasm engine cannot start here'),
  });
});
