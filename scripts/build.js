// Builds everything: the kernel, embedded in a module; the bundles; and the type declarations.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const { resolve } = createRequire(import.meta.url);
const run = (tool, ...args) => execFileSync(process.execPath, [resolve(tool), ...args], { stdio: 'inherit' });

run('assemblyscript/bin/asc.js');
const kernel = readFileSync('build/kernel.wasm').toString('base64');
writeFileSync('build/kernel.ts', `export const KERNEL_BASE64: string = '${kernel}';\n`);

rmSync('dist', { recursive: true, force: true });
const common = {
  bundle: true,
  target: 'es2022',
  logLevel: 'warning',
  external: ['@viz-js/viz', '@yowasp/yosys', 'piscina'],
};
await Promise.all([
  build({ ...common, entryPoints: ['src/index.ts'], outdir: 'dist', format: 'esm' }),
  build({
    ...common,
    entryPoints: { node: 'src/node/index.ts' },
    outdir: 'dist',
    format: 'esm',
    platform: 'node',
  }),
  // Node starts one CommonJS file sooner than any ES module.
  build({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli.cjs',
    platform: 'node',
    banner: {
      js: "#!/usr/bin/env node\n'use strict';\nconst ownUrl = require('node:url').pathToFileURL(__filename);",
    },
    // Parsing the file is a third of what the command adds to Node's own start.
    minify: true,
    define: { 'import.meta.url': 'ownUrl' },
  }),
  build({
    ...common,
    entryPoints: ['src/node/batch/worker.ts'],
    outfile: 'dist/worker.cjs',
    platform: 'node',
  }),
]);
chmodSync('dist/cli.cjs', 0o755);
run('typescript/bin/tsc', '--project', 'tsconfig.build.json');
