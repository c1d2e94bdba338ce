// Each proof among test/cases/families: once for every width, beside slang and ABC at one width at a time.
import { readFileSync } from 'node:fs';
import { equiv, proveAll, type Result } from '../src/index.js';
import { check, figure, hasPeer, meanMs, median, scratchFile, table, timed } from './measure.js';

const CASES = 'test/cases/families';
const WIDTHS = [8, 64, 1024];
/** For libdd on a claim, and for the two peers together at one width. */
const SECONDS = 20;
const ROUNDS = 7;
const TO_GATES = 'prep -flatten; async2sync; chformal -lower; techmap; setundef -anyseq; aigmap';

interface Case {
  readonly command: string;
  readonly files: readonly string[];
  readonly every: string;
}

function proofs(): Case[] {
  return readFileSync(`${CASES}/expected.tsv`, 'utf8')
    .split('\n')
    .filter((line) => /proved for every W(?! from \d+ to)/.test(line))
    .map((line) => {
      const [command, ...words] = line.split('\t')[0].split(' ');
      const files = words.filter((word) => word.endsWith('.sv'));
      return { command, files, every: words[words.indexOf('--every') + 1] };
    });
}

const textsOf = ({ files }: Case): string[] => files.map((file) => readFileSync(`${CASES}/${file}`, 'utf8'));

function decide([a, b]: readonly string[], every: string): Result[] {
  const options = { format: 'verilog', every, timeout: SECONDS } as const;
  return b === undefined ? proveAll(a, options) : [equiv(a, b, options)];
}

/** The time of the command, less its time on a claim that takes no work. The two take turns. */
function coldMs({ command, files, every }: Case): number {
  const run = (...args: string[]): number => timed(process.execPath, ['dist/cli.cjs', ...args]).ms;
  const paths = files.map((file) => `${CASES}/${file}`);
  return median(
    Array.from(
      { length: ROUNDS },
      () => run(command, ...paths, '--every', every) - run('prove', '-e', 'x == x'),
    ),
  );
}

function hasSlang(): boolean {
  const found = /--top/.test(timed('yosys', ['-Q', '-p', 'help read_slang']).stdout ?? '');
  if (!found) console.log('\nSkipping slang and ABC: there is no `yosys` with `read_slang`.');
  return found;
}

/** Yosys takes no `$onehot` from slang. */
const forSlang = (text: string): string =>
  text.replace(/\$onehot\((\w+)\)/g, "($1 != 0 && ($1 & ($1 - 1'b1)) == 0)");

/** The milliseconds from the text to the proof, or why there is none. */
function peersAt(texts: readonly string[], width: number): number | string {
  let spent = 0;
  const isLate = (): boolean => spent >= 1000 * SECONDS;
  function run(...args: string[]): string {
    if (isLate()) return '';
    const { ms, stdout } = timed('timeout', [(SECONDS - spent / 1000 + 0.01).toFixed(3), ...args]);
    spent += ms;
    return stdout;
  }
  const circuits = texts.map((text, i) => {
    const [source, circuit] = [scratchFile(`${i}.sv`, forSlang(text)), scratchFile(`${i}.aig`, '')];
    const read = `read_slang -G W=${width} --unroll-limit ${100 * width} ${source}`;
    // ABC takes outputs for properties. To compare two modules, it needs their outputs and no assertions.
    const kept = texts.length > 1 ? 'chformal -remove' : 'delete -output o:*';
    run('yosys', '-q', '-p', `${read}; ${TO_GATES}; ${kept}; opt_clean; write_aiger ${circuit}`);
    return circuit;
  });
  const script =
    texts.length > 1
      ? `cec -n -T ${SECONDS} ${circuits.join(' ')}`
      : `read ${circuits[0]}; strash; orpos; iprove`;
  const answer = run('berkeley-abc', '-c', script);
  check(!/\bSATISFIABLE|NOT EQUIVALENT/.test(answer), `a proof at W=${width}`);
  if (/UNSATISFIABLE|are equivalent/.test(answer)) return spent;
  return isLate() ? `over ${figure(1000 * SECONDS)}` : 'no answer';
}

export function every(): void {
  const hasPeers = hasSlang() && hasPeer('berkeley-abc');
  const row = table('One proof for every W, in ms', [
    'design',
    'libdd, warm',
    'libdd, cold, less the start',
    ...WIDTHS.map((width) => `slang and ABC, W = ${width.toLocaleString('en')}`),
  ]);
  for (const each of proofs()) {
    const texts = textsOf(each);
    const verdicts = decide(texts, each.every).map(({ verdict }) => verdict);
    const name = each.files.map((file) => `\`${file}\``).join(' and ');
    check(!verdicts.includes('refuted') && !verdicts.includes('error'), name);
    const ours = verdicts.includes('unknown')
      ? ['unknown', 'unknown']
      : [meanMs(() => decide(texts, each.every)), coldMs(each)];
    row(name, ...ours, ...WIDTHS.map((width) => (hasPeers ? peersAt(texts, width) : NaN)));
  }
}
