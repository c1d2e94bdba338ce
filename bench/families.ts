// Families of claims that grow, beside MONA.
import { expressionTask } from '../src/formats/pairs/claim.js';
import type { WordProblem } from '../src/formats/task.js';
import { proveAll } from '../src/index.js';
import { check, figure, hasPeer, meanMs, table } from './measure.js';
import { MONA_SECONDS, type MonaRun, monaStartMs, runMona, toMona } from './peers/mona.js';
import { plot } from './plot.js';

const words = (count: number): string[] => Array.from({ length: count }, (_, i) => `x${i}`);
const sum = (names: readonly string[]): string => names.join(' + ');
const balanced = (names: readonly string[]): string =>
  names.length === 1
    ? names[0]
    : `(${balanced(names.slice(0, names.length >> 1))} + ${balanced(names.slice(names.length >> 1))})`;
const ADDER =
  'cell adder(a, b) {\n c[0] = 0\n c[i] = a[i] & b[i] | (a[i] ^ b[i]) & c[i-1]\n s[i] = a[i] ^ b[i] ^ c[i-1]\n}';
const cascade = (names: readonly string[]): string => names.reduce((a, b) => `adder(${a}, ${b}).s`);

interface Family {
  readonly name: string;
  readonly sizes: readonly number[];
  claim(size: number): string;
  /** The claim with cells. MONA's addition is that same ripple-carry adder already. */
  withCells?(size: number): string;
}

const FAMILIES: readonly Family[] = [
  {
    name: 'reassociated sum',
    sizes: [8, 16, 32, 64],
    claim: (n) => `${sum(words(n))} == ${balanced(words(n).reverse())}`,
  },
  { name: 'c*(x+y)', sizes: [5, 45, 171, 12345], claim: (c) => `${c} * (x0 + x1) == ${c} * x0 + ${c} * x1` },
  {
    name: 'chain of comparisons',
    sizes: [4, 8, 12],
    claim: (n) =>
      `${words(n - 1)
        .map((x, i) => `${x} < x${i + 1}`)
        .join(' && ')} => x0 < x${n - 1}`,
  },
  {
    name: 'cascaded adder cells',
    sizes: [4, 8, 16, 32, 64],
    claim: (n) => `${sum(words(n))} == ${sum(words(n).reverse())}`,
    withCells: (n) => `${cascade(words(n))} == ${cascade(words(n).reverse())}`,
  },
  {
    name: 'long shift',
    sizes: [4, 8, 64],
    claim: (k) => `((x0 << ${k}) & (x1 << ${k})) == (x0 & x1) << ${k}`,
  },
];

export function families(plotFile?: string): void {
  const hasMona = hasPeer('mona');
  const start = hasMona ? monaStartMs() : NaN;
  const row = table('Families, in ms', ['claim', 'libdd', 'MONA', 'MONA less its start', 'MONA ÷ libdd']);
  const bars = FAMILIES.flatMap(({ name, sizes, claim, withCells }) =>
    sizes.map((size) => {
      const claimText = (withCells ?? claim)(size);
      const text = `input ${[...new Set(claimText.match(/x\d+/g))].join(', ')}\n${withCells ? ADDER : ''}\nprove ${claimText}`;
      const ours = meanMs(() => check(proveAll(text)[0].verdict === 'proved', name));
      const program = toMona((expressionTask(claim(size)).load() as WordProblem).claim);
      let mona: MonaRun = hasMona ? runMona([program]) : { ms: NaN, valid: [true] };
      if (mona.ms < 200) mona = runMona(Array<string>(10).fill(program));
      check(mona.valid[0] !== false, name);
      const gaveUp = mona.valid[0] === undefined;
      const shown = (value: number): string => `${gaveUp ? 'over ' : ''}${figure(value)}`;
      row(
        `${name}, ${size}`,
        ours,
        shown(mona.ms),
        shown(Math.max(0, mona.ms - start)),
        shown(mona.ms / ours),
      );
      return { label: `${name}, ${size}`, ours, theirs: mona.ms, gaveUp };
    }),
  );
  const mean = Math.exp(
    bars.reduce((total, { ours, theirs }) => total + Math.log(theirs / ours), 0) / bars.length,
  );
  console.log(
    `\nThe geometric mean of the ratios is ${figure(mean)}. "Over" is where MONA gave up, out of memory or after ${MONA_SECONDS} s.`,
  );
  if (plotFile && hasMona) plot(plotFile, bars);
}
