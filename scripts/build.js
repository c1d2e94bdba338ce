// Builds everything: the two engines and their bindings, as modules in build/; the bundles; and the type declarations.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { buildCommand } from './command.js';
import { javascriptModule } from './kernel/javascript.js';
import { operationsModule } from './kernel/operations.js';
import { readSignatures } from './kernel/signatures.js';
import { wasmModule } from './kernel/wasm.js';
import { onDemand } from './on-demand.js';

const { resolve } = createRequire(import.meta.url);
const generate = (name, code) =>
  writeFileSync(
    `build/${name}.ts`,
    `// @ts-nocheck Made from assembly/ by scripts/kernel/${name}.js.\n${code}`,
  );

generate('wasm', await wasmModule());
const signatures = readSignatures();
generate('javascript', await javascriptModule(signatures));
generate('operations', operationsModule(signatures));

rmSync('dist', { recursive: true, force: true });
const common = {
  bundle: true,
  target: 'es2022',
  logLevel: 'warning',
  external: ['@viz-js/viz'],
  plugins: [onDemand],
};
await Promise.all([
  // Browsers fetch this one. Its map has the names, for stack traces.
  build({
    ...common,
    entryPoints: ['src/index.ts'],
    outdir: 'dist',
    format: 'esm',
    minify: true,
    sourcemap: true,
    lineLimit: 200,
  }),
  build({
    ...common,
    entryPoints: { node: 'src/node/index.ts' },
    outdir: 'dist',
    format: 'esm',
    platform: 'node',
  }),
  build({
    ...common,
    entryPoints: ['src/node/batch/worker.ts'],
    outfile: 'dist/worker.cjs',
    platform: 'node',
  }),
]);
await buildCommand(common);
execFileSync(process.execPath, [resolve('typescript/bin/tsc'), '--project', 'tsconfig.build.json'], {
  stdio: 'inherit',
});
