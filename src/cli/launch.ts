// Starts the command from V8's cache of its compiled code, as parsing it takes longer than most proofs.
// The build makes a cache for claims, for designs and for families. Another version of Node rejects them, and parses.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const hasVerilog = process.argv.some((word) => /\.s?vh?$|^-f|^verilog$/i.test(word));
const hasFamily = process.argv.some((word) => /^--every(=|$)/.test(word));
const kind = hasFamily ? 'family' : hasVerilog ? 'verilog' : 'command';
const [filename, cache] = ['command.js', `${kind}.cache`].map((name) =>
  fileURLToPath(new URL(name, import.meta.url)),
);
const script = new Script(readFileSync(filename, 'latin1'), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
script.runInThisContext()(createRequire(import.meta.url), import.meta.url, (name: string) => import(name));
