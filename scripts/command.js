// Bundles the command as one function, and caches its compiled code, for src/cli/launch.ts.
import { execFileSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

/** The cache is taken after a run, so that it has the functions that a run compiles. */
const WARM_UP = `
  const fs = require('node:fs');
  const script = new (require('node:vm').Script)(fs.readFileSync('dist/command.js', 'utf8'));
  process.argv = ['node', 'libdd', 'prove', '--jobs', '1', '-e', 'x + y == (x | y) + (x & y)', '-e', 'x <= (x | y)', '-'];
  process.on('exit', () => fs.writeFileSync('dist/command.cache', script.createCachedData()));
  script.runInThisContext()(require, require('node:url').pathToFileURL('dist/cli.cjs').href, (name) => import(name));`;

export async function buildCommand(common) {
  const options = { ...common, platform: 'node', minify: true, define: { 'import.meta.url': 'ownUrl' } };
  const { outputFiles } = await build({ ...options, entryPoints: ['src/cli/main.ts'], write: false });
  // Cached code cannot import by itself.
  const code = outputFiles[0].text.replaceAll(/\bimport\((?="[@\w])/g, 'loadModule(');
  writeFileSync('dist/command.js', `(function (require, ownUrl, loadModule) {'use strict';${code}})`);
  // Node starts a CommonJS file sooner than any ES module.
  await build({
    ...options,
    entryPoints: ['src/cli/launch.ts'],
    outfile: 'dist/cli.cjs',
    banner: {
      js: "#!/usr/bin/env node\n'use strict';\nconst ownUrl = require('node:url').pathToFileURL(__filename).href;",
    },
  });
  chmodSync('dist/cli.cjs', 0o755);
  execFileSync(process.execPath, ['--eval', WARM_UP], { input: 'x + x, 2 * x\n' });
}
