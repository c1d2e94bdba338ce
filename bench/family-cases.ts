// The proofs for every value in a folder of test/cases, as libdd and as slang take them.
import { readFileSync } from 'node:fs';
import { equiv, proveAll, type Result } from '../src/index.js';
import { check, scratchFile, timed } from './measure.js';

/** For libdd on a claim. */
const SECONDS = 20;
export const ROUNDS = 7;

export interface Case {
  readonly name: string;
  /** For the command. */
  readonly args: readonly string[];
  readonly texts: readonly string[];
  readonly every: string;
  readonly reset?: { readonly name: string; readonly level: 0 | 1 } | undefined;
}

function caseOf(folder: string, line: string): Case {
  const words = line.split('\t')[0].split(' ');
  const valueOf = (flag: string): string | undefined => words.find((_, i) => words[i - 1] === flag);
  const pathOf = (file: string): string => `test/cases/${folder}/${file}`;
  const files = words.filter((word) => word.endsWith('.sv'));
  const [name, level] = valueOf('--reset')?.split('=') ?? [];
  return {
    name: files.map((file) => `\`${file}\``).join(' and '),
    args: words.map((word) => (files.includes(word) ? pathOf(word) : word)),
    texts: files.map((file) => readFileSync(pathOf(file), 'utf8')),
    every: words[words.indexOf('--every') + 1],
    reset: name ? { name, level: level === '1' ? 1 : 0 } : undefined,
  };
}

export function proofsIn(folder: string): Case[] {
  return readFileSync(`test/cases/${folder}/expected.tsv`, 'utf8')
    .split('\n')
    .filter((line) => /proved for every \w+\b(?! from \d+ to)/.test(line))
    .map((line) => caseOf(folder, line));
}

export function decide({ texts: [a, b], every, reset }: Case): Result[] {
  const options = {
    format: 'verilog',
    every,
    reset: reset && { [reset.name]: reset.level },
    timeout: SECONDS,
  } as const;
  return b === undefined ? proveAll(a, options) : [equiv(a, b, options)];
}

export function isProved(each: Case): boolean {
  const verdicts = decide(each).map(({ verdict }) => verdict);
  check(!verdicts.includes('refuted') && !verdicts.includes('error'), each.name);
  return !verdicts.includes('unknown');
}

export const commandMs = (args: readonly string[]): number =>
  timed(process.execPath, ['dist/cli.cjs', ...args]).ms;

export function hasSlang(): boolean {
  const found = /--top/.test(timed('yosys', ['-Q', '-p', 'help read_slang']).stdout ?? '');
  if (!found) console.log('\nSkipping slang and ABC: there is no `yosys` with `read_slang`.');
  return found;
}

/** Yosys takes no `$onehot` from slang. */
const forSlang = (text: string): string =>
  text.replace(/\$onehot\((\w+)\)/g, "($1 != 0 && ($1 & ($1 - 1'b1)) == 0)");

/** The command that writes a design at one value as AIGER, after the `passes` of Yosys, and the file that it writes. */
export function toAiger(
  { texts, every }: Case,
  which: number,
  value: number,
  passes: string,
): { command: string[]; circuit: string } {
  const [source, circuit] = [
    scratchFile(`${which}.sv`, forSlang(texts[which])),
    scratchFile(`${which}.aig`, ''),
  ];
  const read = `read_slang -G ${every.split('=')[0]}=${value} --unroll-limit ${100 * value} ${source}`;
  // ABC takes outputs for properties. To compare two modules, it needs their outputs and no assertions.
  const kept = texts.length > 1 ? 'chformal -remove' : 'delete -output o:*';
  const script = `${read}; ${passes}; ${kept}; opt_clean; write_aiger -zinit ${circuit}`;
  return { command: ['yosys', '-q', '-p', script], circuit };
}

/** Runs programs one after another, within one allowance of time. */
export class Flow {
  spentMs = 0;

  constructor(private readonly seconds: number) {}

  get isLate(): boolean {
    return this.spentMs >= 1000 * this.seconds;
  }

  run(command: readonly string[]): string {
    if (this.isLate) return '';
    const { ms, stdout } = timed('timeout', [
      (this.seconds - this.spentMs / 1000 + 0.01).toFixed(3),
      ...command,
    ]);
    this.spentMs += ms;
    return stdout;
  }
}
