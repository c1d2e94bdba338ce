// Bundles the command as one function, and caches its compiled code, for src/cli/launch.ts.
import { execFileSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

/** A cache is taken after a run, so that it has the functions that such a run compiles. */
const warmUp = (cache, args) => `
  const fs = require('node:fs');
  const script = new (require('node:vm').Script)(fs.readFileSync('dist/command.js', 'utf8'));
  process.argv = ${JSON.stringify(['node', 'libdd', 'prove', '--jobs', '1', ...args])};
  process.on('exit', () => {
    fs.writeFileSync('dist/${cache}', script.createCachedData());
    if (process.exitCode === 1) process.exitCode = 0;
  });
  script.runInThisContext()(require, { url: require('node:url').pathToFileURL('dist/cli.cjs').href }, (name) => import(name));`;

export async function buildCommand(common) {
  const options = { ...common, platform: 'node', minify: true, define: { 'import.meta': 'importMeta' } };
  const { outputFiles } = await build({ ...options, entryPoints: ['src/cli/main.ts'], write: false });
  // Cached code cannot import by itself.
  const code = outputFiles[0].text.replaceAll(/\bimport\((?="[@\w])/g, 'loadModule(');
  // esbuild leaves a pattern's characters alone, and a single one past ASCII would double the size of the text in memory.
  const ascii = code.replace(
    /[\u0080-\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  // Node's own `performance` loads a dozen modules, and the command only reads its clock.
  const clock =
    'const performance = { now() { const [s, ns] = process.hrtime(); return s * 1e3 + ns / 1e6; } };';
  writeFileSync(
    'dist/command.js',
    `(function (require, importMeta, loadModule) {'use strict';${clock}${ascii}})`,
  );
  // Node starts a CommonJS file sooner than any ES module.
  await build({
    ...options,
    entryPoints: ['src/cli/launch.ts'],
    outfile: 'dist/cli.cjs',
    banner: {
      js: "#!/usr/bin/env node\n'use strict';",
    },
  });
  chmodSync('dist/cli.cjs', 0o755);
  const claims = ['-e', 'x + y == (x | y) + (x & y)', '-e', 'x <= (x | y)', '-'];
  execFileSync(process.execPath, ['--eval', warmUp('command.cache', claims)], { input: 'x + x, 2 * x\n' });
  const designs = ['examples/fifo.sv', 'examples/handshake.sv'];
  execFileSync(process.execPath, ['--eval', warmUp('verilog.cache', ['--cover', ...designs])]);
  const families = ['examples/ripple.sv', 'examples/average.sv'];
  execFileSync(process.execPath, ['--eval', warmUp('family.cache', ['--every', 'W', ...families])]);
}
