// npm run bench -- [--only SUITE,...] [--plot FILE] [--earlier DIRECTORY] [DATA FILE...]
import { parseArgs } from 'node:util';
import { beyond } from './beyond.js';
import { browser } from './browser.js';
import { canonical } from './canonical.js';
import { certificates } from './certificates.js';
import { circuits } from './circuits.js';
import { clauses } from './clauses.js';
import { clocked } from './clocked.js';
import { command, start, threads } from './command.js';
import { every } from './every.js';
import { families } from './families.js';
import { growth } from './growth.js';
import { induction } from './induction.js';
import { kernel } from './kernel.js';
import { llvm } from './llvm.js';
import { load } from './load.js';
import { pairs } from './pairs.js';
import { quantifiers } from './quantifiers.js';
import { races } from './races.js';
import { saving } from './saving.js';
import { verilog } from './verilog.js';

const { values, positionals } = parseArgs({
  options: { only: { type: 'string' }, plot: { type: 'string' }, earlier: { type: 'string' } },
  allowPositionals: true,
});
const aigerFiles = positionals.filter((file) => /\.a[ai]g$/.test(file));
const llvmFiles = positionals.filter((file) => file.endsWith('.ll'));
const pairsFiles = positionals.filter((file) => !/\.(?:a[ai]g|ll|smt2)$/.test(file));

const SUITES = new Map<string, () => unknown>([
  ['pairs', () => pairs(pairsFiles)],
  ['llvm', () => llvm(llvmFiles)],
  ['beyond', () => beyond(positionals.filter((file) => !aigerFiles.includes(file)))],
  ['quantifiers', () => quantifiers(positionals.filter((file) => file.endsWith('.smt2')))],
  ['families', () => families(values.plot)],
  ['kernel', kernel],
  ['command', () => command(pairsFiles.length > 0 ? pairsFiles : [undefined], values.earlier)],
  ['threads', () => threads(pairsFiles[0])],
  ['races', () => races(aigerFiles)],
  ['start', start],
  ['browser', () => browser(pairsFiles[0])],
  [
    'circuits',
    () =>
      aigerFiles.length > 0
        ? circuits(aigerFiles)
        : console.log('\nSkipping circuits: give AIGER files as arguments.'),
  ],
  [
    'certificates',
    () => certificates([...aigerFiles, ...positionals.filter((file) => file.endsWith('.lif'))]),
  ],
  ['clauses', () => clauses(positionals)],
  ['saving', saving],
  ['growth', growth],
  ['induction', induction],
  ['canonical', canonical],
  ['load', () => load(values.earlier)],
  ['verilog', () => verilog(values.earlier)],
  ['every', every],
  ['clocked', clocked],
]);

for (const name of values.only?.split(',') ?? SUITES.keys()) {
  const suite = SUITES.get(name);
  if (!suite) throw new Error(`there is no suite ${name}; choose from ${[...SUITES.keys()].join(', ')}`);
  await suite();
}
