// Claims with quantifiers: linear ones beside MONA, and how many of those in SMT-LIB files are decided.
import { readFileSync } from 'node:fs';
import { readTasks } from '../src/formats/read.js';
import type { WordProblem } from '../src/formats/task.js';
import { proveAll, type Result } from '../src/index.js';
import { beyond } from './beyond.js';
import { check, figure, hasPeer, median, onceMs, table, timed } from './measure.js';
import { MONA_SECONDS, monaStartMs, runMona, toMona } from './peers/mona.js';

const RANDOM_CLAIMS = 200;
const SMT_SECONDS = 2;
/** A claim that takes less is run again, and its time is the median of `ROUNDS`. */
const QUICK_MS = 50;
const ROUNDS = 3;
/** The processes in one round of MONA, which share the start of a shell. */
const PROCESSES = 5;

interface Timing {
  readonly ms: number;
  readonly isDecided: boolean;
  readonly leastWidth: number | undefined;
}

/** The generator is test code, which has no types, so it runs as a program. */
function randomClaims(): string {
  const program = ['scripts/run.js', 'test/fuzz/print-quantified.ts'];
  const { stdout, stderr } = timed(process.execPath, [...program, '--linear', '--count', `${RANDOM_CLAIMS}`]);
  if (stdout === '') throw new Error(stderr);
  return stdout;
}

const tasksOf = (text: string): ReturnType<typeof readTasks> =>
  readTasks(text, { format: 'lif', notify: () => undefined });

/** A text for each claim, with the file's other lines. A claim must fit on its line. */
function apart(text: string): string[] {
  const lines = text.split('\n');
  const claims = new Set([...tasksOf(text)].map(({ line }) => line));
  const shared = lines.filter((_, i) => !claims.has(i + 1));
  return lines.filter((_, i) => claims.has(i + 1)).map((claim) => [...shared, claim].join('\n'));
}

const medianOf = (round: () => number): number => median(Array.from({ length: ROUNDS }, round));

/** From the text to the result. */
function timeOurs(text: string): Timing {
  const results: Result[] = [];
  const round = (): number =>
    onceMs(() => results.push(...proveAll(text, { format: 'lif', timeout: MONA_SECONDS })));
  const once = round();
  const [result] = results;
  if (result.verdict === 'error') throw new Error(`${result.reason} in ${text}`);
  return {
    ms: once < QUICK_MS ? medianOf(round) : once,
    isDecided: result.verdict !== 'unknown',
    leastWidth: result.verdict === 'refuted' ? result.width : undefined,
  };
}

/** Less its start, which is measured in each round, as it drifts by more than an easy claim takes. */
function timeMona(text: string): Timing {
  const [task] = tasksOf(text);
  const program = toMona((task.load() as WordProblem).claim);
  const { ms, valid, widths } = runMona([program]);
  const round = (): number => runMona(Array<string>(PROCESSES).fill(program)).ms - monaStartMs(PROCESSES);
  return {
    ms: Math.max(0, ms < QUICK_MS ? medianOf(round) : ms - monaStartMs(1)),
    isDecided: valid[0] !== undefined,
    leastWidth: widths[0],
  };
}

function besideMona(): void {
  const hasMona = hasPeer('mona');
  const sets = Object.entries({
    random: apart(randomClaims()),
    'words.lif': apart(readFileSync('test/cases/quantifiers/words.lif', 'utf8')),
  });
  // This warms the JavaScript compiler.
  for (const text of sets.flatMap(([, texts]) => texts))
    for (let i = 0; i < ROUNDS; i++) proveAll(text, { format: 'lif', timeout: QUICK_MS / 1000 });
  const row = table('Linear claims with quantifiers, in ms, with MONA less its start', [
    'set',
    'claims',
    'undecided, libdd',
    'undecided, MONA',
    'total, libdd',
    'total, MONA',
    'median, libdd',
    'median, MONA',
    'ratio of totals',
    'median ratio',
  ]);
  for (const [name, texts] of sets) {
    const ours = texts.map(timeOurs);
    const theirs = texts.map((text) =>
      hasMona ? timeMona(text) : { ms: NaN, isDecided: true, leastWidth: undefined },
    );
    const both = [...texts.keys()].filter((i) => ours[i].isDecided && theirs[i].isDecided);
    if (hasMona) for (const i of both) check(ours[i].leastWidth === theirs[i].leastWidth, texts[i]);
    const times = [ours, theirs].map((side) => both.map((i) => side[i].ms));
    const totals = times.map((side) => side.reduce((a, b) => a + b, 0));
    const undecided = (side: readonly Timing[]): string => `${side.filter((each) => !each.isDecided).length}`;
    row(
      name,
      `${texts.length}`,
      undecided(ours),
      hasMona ? undecided(theirs) : NaN,
      ...totals,
      ...times.map(median),
      totals[1] / totals[0],
      median(both.map((i) => theirs[i].ms / ours[i].ms)),
    );
  }
  const start = hasMona ? ` MONA's start is ${figure(monaStartMs())} ms.` : '';
  console.log(`\nThe times are of the claims that both decide within ${MONA_SECONDS} s.${start}`);
}

/** With SMT-LIB files, it takes those in the place of its own claims. */
export function quantifiers(smtFiles: readonly string[]): void {
  if (smtFiles.length > 0) beyond(smtFiles, SMT_SECONDS);
  else besideMona();
}
