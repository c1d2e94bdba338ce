// Starts the command from V8's cache of its compiled code, as parsing it takes longer than most proofs.
// The build makes a cache for claims, for designs and for families. Another version of Node rejects them, and parses.
// It is built as CommonJS.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

const hasVerilog = process.argv.some((word) => /\.s?vh?$|^-f|^verilog$/i.test(word));
const hasFamily = process.argv.some((word) => /^--every(=|$)/.test(word));
const kind = hasFamily ? 'family' : hasVerilog ? 'verilog' : 'command';
const [filename, cache] = ['command.js', `${kind}.cache`].map((name) => join(__dirname, name));
const script = new Script(readFileSync(filename, 'latin1'), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
const importMeta = {
  get url(): string {
    return pathToFileURL(__filename).href;
  },
};
script.runInThisContext()(require, importMeta, (name: string) => import(name));
