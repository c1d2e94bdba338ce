// Each proof among test/cases/clocked: once for every width and cycle, beside slang and ABC's `pdr` at one width at a time.
import {
  type Case,
  commandMs,
  decide,
  Flow,
  hasSlang,
  isProved,
  proofsIn,
  ROUNDS,
  toAiger,
} from './family-cases.js';
import { check, figure, hasPeer, meanMs, median, table } from './measure.js';

const WIDTHS = [8, 32, 128];
/** For ABC at one width. A run that it cuts short counts as this long, so a ratio is then a lower bound. */
const SECONDS = 10;
const YOSYS_SECONDS = 60;
const TO_GATES =
  'prep -flatten; async2sync; chformal -lower; memory_map; dffunmap; techmap; setundef -anyseq; aigmap';

interface Times {
  /** The proof alone: libdd when warm, or ABC. */
  readonly proof: number;
  /** From the text to the verdict, with the start of each program. */
  readonly whole: number;
}

/** Yosys has no `--reset`, so the module itself assumes the reset in its first cycle, and asserts nothing there. */
function withOwnReset(each: Case): Case {
  const { reset, texts } = each;
  if (!reset) return each;
  const first = `logic begun = 0; always @(posedge clk) begun <= 1;
always_comb assume (begun || ${reset.name} == ${reset.level});`;
  const started = (text: string): string =>
    text.replace(/\);/, `);\n${first}`).replaceAll('assert (', 'assert (!begun || ');
  return { ...each, texts: texts.map(started) };
}

function peersAt(each: Case, width: number): Times {
  const [yosys, abc] = [new Flow(YOSYS_SECONDS), new Flow(SECONDS)];
  const circuits = each.texts.map((_, i) => {
    const { command, circuit } = toAiger(withOwnReset(each), i, width, TO_GATES);
    yosys.run(command);
    return circuit;
  });
  const read = circuits.length > 1 ? `miter -n ${circuits.join(' ')}` : `read ${circuits[0]}; fold`;
  const answer = abc.run(['berkeley-abc', '-c', `${read}; strash; pdr`]);
  check(abc.isLate || answer.includes('Property proved'), `${each.name} at ${width}`);
  const proof = Math.min(abc.spentMs, 1000 * SECONDS);
  return { proof, whole: yosys.spentMs + proof };
}

const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export function clocked(): void {
  const hasPeers = hasSlang() && hasPeer('berkeley-abc');
  const row = table('One proof for every W and every cycle, in ms', [
    'design',
    'libdd, warm',
    'libdd, the whole command',
    ...WIDTHS.flatMap((width) => [`\`pdr\`, W = ${width}`, 'with slang']),
  ]);
  const measured: { ours: Times; theirs: Times[] }[] = [];
  for (const each of proofsIn('clocked')) {
    check(isProved(each), each.name);
    const ours = {
      proof: meanMs(() => decide(each)),
      whole: median(Array.from({ length: ROUNDS }, () => commandMs(each.args))),
    };
    const theirs = WIDTHS.map((width) => (hasPeers ? peersAt(each, width) : { proof: NaN, whole: NaN }));
    const cells = ({ proof, whole }: Times): string[] =>
      [proof, whole].map((ms) => `${proof >= 1000 * SECONDS ? 'over ' : ''}${figure(ms)}`);
    row(each.name, ours.proof, ours.whole, ...theirs.flatMap(cells));
    measured.push({ ours, theirs });
  }
  const ratios = table(`Their time over ours, as a geometric mean, with a timeout counted as ${SECONDS} s`, [
    'ratio',
    ...WIDTHS.map((width) => `W = ${width}`),
  ]);
  const means = (their: keyof Times, our: keyof Times): number[] =>
    WIDTHS.map((_, i) => geometricMean(measured.map(({ ours, theirs }) => theirs[i][their] / ours[our])));
  ratios('`pdr` over libdd, warm', ...means('proof', 'proof'));
  ratios('`pdr` over the whole command', ...means('proof', 'whole'));
  ratios('slang and `pdr` over the whole command', ...means('whole', 'whole'));
}
