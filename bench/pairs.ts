// Sets of identities, beside MONA and Z3. The peers get an evenly spaced sample.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { readTasks } from '../src/formats/read.js';
import type { Task, WordProblem } from '../src/formats/task.js';
import { proveAll } from '../src/index.js';
import { proveTask } from '../src/prove/task.js';
import type { Claim } from '../src/words/terms/terms.js';
import { check, figure, hasPeer, meanMs, table } from './measure.js';
import { type MonaRun, monaStartMs, runMona, toMona } from './peers/mona.js';
import { runZ3 } from './peers/z3.js';

const SAMPLE = 100;
/** The peers take seconds for each claim with such constants. */
const WIDE_CONSTANT = /\d{10}/;

export function generatedPairs(count: number): string {
  const forms = [
    '(A^B)+2*(A&B),A+B',
    '(A|B)-(A&B),A^B',
    '(A&~B)-(~A&B),A-B',
    '~(~A+B)+(A&~A),A-B',
    '(A|B)+(A&B)-B,A',
  ];
  const operands = ['x', '(x+y)', '(y^z)', '(3*z-x)', '~(x&-y)', '((x|z)+1)', '(y-(x&z))'];
  return Array.from(
    { length: count },
    (_, i) =>
      `${forms[i % 5].replaceAll('A', operands[i % 7]).replaceAll('B', operands[Math.floor(i / 35) % 7])}\n`,
  ).join('');
}

const tasksOf = (text: string): Task[] => [...readTasks(text, { format: 'pairs', notify: () => undefined })];
const claimOf = (task: Task): Claim => (task.load() as WordProblem).claim;

function sampleOf(tasks: readonly Task[]): Task[] {
  const stride = Math.ceil(tasks.length / SAMPLE) | 1;
  return tasks.filter((task, i) => i % stride === 0 && /proved|refuted/.test(proveTask(task, {}).verdict));
}

/** MONA's programs for the sample of a set, or none if it does not suit. */
export function monaSample(text: string): string[] {
  return WIDE_CONSTANT.test(text) ? [] : sampleOf(tasksOf(text)).map(claimOf).map(toMona);
}

export function pairs(files: readonly string[]): void {
  const [hasMona, hasZ3] = [hasPeer('mona'), hasPeer('z3')];
  const start = hasMona ? monaStartMs() : NaN;
  const row = table('Identities, in ms for a claim', [
    'set',
    'claims',
    'libdd',
    'MONA',
    'MONA less its start',
    'Z3, 8 bits',
    'Z3, 64 bits',
    'MONA ÷ libdd',
  ]);
  for (const [name, text] of [
    ['generated', generatedPairs(5000)],
    ...files.map((file) => [basename(file, '.txt'), readFileSync(file, 'utf8')]),
  ]) {
    const tasks = tasksOf(text);
    const ours = meanMs(() => proveAll(text, { format: 'pairs' })) / tasks.length;
    const sample = sampleOf(tasks);
    const claims = sample.map(claimOf);
    const agreed = ({ ms, valid }: MonaRun, width?: number): string => {
      valid.forEach((answer, i) =>
        check(
          answer === undefined || answer === (proveTask(sample[i], { width }).verdict === 'proved'),
          `line ${sample[i].line} of ${name}`,
        ),
      );
      const gaveUp = valid.filter((answer) => answer === undefined).length;
      return gaveUp === 0 ? figure(ms) : `over ${figure(ms)} (${gaveUp} of ${valid.length} unsolved)`;
    };
    const peersFit = !WIDE_CONSTANT.test(text);
    const mona = hasMona && peersFit ? runMona(claims.map(toMona)) : { ms: NaN, valid: [] };
    const z3 = [8, 64].map((width) => (hasZ3 && peersFit ? agreed(runZ3(claims, width), width) : NaN));
    row(name, tasks.length.toLocaleString('en'), ours, agreed(mona), mona.ms - start, ...z3, mona.ms / ours);
  }
}
