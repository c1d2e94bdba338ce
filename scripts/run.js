// Runs a TypeScript program of this repository: node scripts/run.js FILE [ARGUMENT...]
import { basename } from 'node:path';
import { build } from 'esbuild';

const [entry] = process.argv.splice(2, 1);
const outfile = `build/${entry.replaceAll('/', '-').replace(/ts$/, 'mjs')}`;
await build({
  entryPoints: [entry],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
});
await import(`../build/${basename(outfile)}`);
