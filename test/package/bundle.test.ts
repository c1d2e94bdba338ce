import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { CLI } from '../support/command.js';

// A third is the Verilog reader, which a synchronous library cannot fetch later.
test('the browser entry imports nothing, and is at most 380 KB gzipped', () => {
  const bundle = readFileSync('dist/index.js', 'utf8');
  expect(bundle).not.toMatch(/^import\b|\bimport\(|\brequire\(|\bprocess\./m);
  expect(gzipSync(bundle).length).toBeLessThanOrEqual(380_000);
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

test('the TypeScript engine needs neither Wasm nor eval, and its stack traces name the functions of assembly/', () => {
  const script = `
    delete globalThis.WebAssembly;
    const { Manager, prove } = await import('./dist/index.js');
    console.log(prove('x + y == (x ^ y) + 2 * (x & y)').verdict, prove('x <= 3 || width < 3', { engine: 'ts' }).width);
    const manager = new Manager({ memory: 0.1 });
    const inputs = manager.inputs(...Array.from({ length: 40 }, (_, i) => 'x' + i));
    try {
      inputs.slice(20).reduce((sum, input, i) => sum.or(input.and(inputs[i])), inputs[0].and(inputs[1]));
    } catch (error) {
      console.log(error.stack);
    }`;
  const flags = [
    '--disallow-code-generation-from-strings',
    '--enable-source-maps',
    '--input-type=module',
    '--eval',
    script,
  ];
  const { stdout } = spawnSync(process.execPath, flags, { encoding: 'utf8' });
  expect(stdout).toMatch(/^proved 3\nBudgetError: out of memory\n/);
  expect(stdout).toMatch(/at growTables .*\n +at growAndMake .*\n +at makeNode .*\n +at closeFrame /);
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
