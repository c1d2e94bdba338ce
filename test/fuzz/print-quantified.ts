// node scripts/run.js test/fuzz/print-quantified.ts [--count N] [--seed N] [--linear]
// Prints the fuzzer's claims with quantifiers as a .lif file.
import { parseArgs } from 'node:util';
import { lifOf, quantifiedClaim } from '../support/quantified-claims.js';

const { values } = parseArgs({
  options: {
    count: { type: 'string', default: '100' },
    seed: { type: 'string', default: '0' },
    linear: { type: 'boolean' },
  },
});
const seeds = Array.from({ length: Number(values.count) }, (_, i) => Number(values.seed) + i);
process.stdout.write(lifOf(seeds.map((seed) => quantifiedClaim(seed, values.linear))));
