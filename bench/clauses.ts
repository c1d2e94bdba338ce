// The kernel's SAT solver beside CaDiCaL. Each time includes the taking in of the question, and neither the start of a
// process. A question counts if at least one of the two answers it, and at least one needs more than a moment.
import { basename, dirname } from 'node:path';
import { Solver } from '../src/circuits/solver.js';
import { BudgetError } from '../src/kernel/budget-error.js';
import { createKernel } from '../src/kernel/engines.js';
import type { Kernel } from '../src/kernel/kernel.js';
import { type ClauseQuestion, clauseQuestions } from './clause-questions.js';
import { check, hasPeer, median, table } from './measure.js';
import { dimacsOf, runCadical, type Timed } from './peers/cadical.js';

const SECONDS = 2;
const LEAST_MS = 10;
const HARD_MS = 200;
/** A shorter time counts as this, as the start of a process varies by as much. */
const RESOLUTION_MS = 1;

type Race = readonly [ours: Timed, theirs: Timed];

function runLibdd(kernel: Kernel, { gates, goal }: ClauseQuestion): Timed {
  kernel.reset();
  const start = performance.now();
  kernel.limitTime(start + 1000 * SECONDS);
  let canHold;
  try {
    canHold = new Solver(kernel, gates).allows([goal]);
  } catch (error) {
    if (!(error instanceof BudgetError)) throw error;
  }
  return { ms: performance.now() - start, canHold };
}

/** It grows with the memory of this process, so it is taken beside each question. */
function startMs(): number {
  return median([0, 1, 2].map(() => runCadical('p cnf 0 0\n', SECONDS).ms));
}

function countedMs({ ms, canHold }: Timed): number {
  return canHold === undefined ? 1000 * SECONDS : Math.max(ms, RESOLUTION_MS);
}

function taking(leastMs: number, races: readonly Race[]): Race[] {
  return races.filter((race) => race.some((each) => countedMs(each) >= leastMs));
}

function meanRatio(races: readonly Race[]): number {
  const logarithms = races.map(([ours, theirs]) => Math.log(countedMs(ours) / countedMs(theirs)));
  return Math.exp(logarithms.reduce((a, b) => a + b, 0) / races.length);
}

export function clauses(files: readonly string[]): void {
  if (files.length === 0) return console.log('\nSkipping clauses: give claims or AIGER files as arguments.');
  if (!hasPeer('cadical')) return;
  const kernel = createKernel();
  const row = table(`SAT questions, with ${SECONDS} s for each`, [
    'set',
    `questions from ${LEAST_MS} ms`,
    'libdd answers',
    'CaDiCaL answers',
    'libdd ÷ CaDiCaL, geometric mean',
    `questions from ${HARD_MS} ms`,
    'libdd ÷ CaDiCaL on those',
  ]);
  const report = (name: string, races: readonly Race[]): void => {
    const [counted, hard] = [taking(LEAST_MS, races), taking(HARD_MS, races)];
    const answers = [0, 1].map((side) => counted.filter((race) => race[side].canHold !== undefined));
    const counts = [counted, ...answers].map(({ length }) => String(length));
    if (counted.length > 0) row(name, ...counts, meanRatio(counted), String(hard.length), meanRatio(hard));
  };
  const all: Race[] = [];
  for (const directory of new Set(files.map(dirname))) {
    const kinds = new Map<string, Race[]>();
    for (const question of clauseQuestions(files.filter((file) => dirname(file) === directory))) {
      if (question.goal <= 1) continue;
      const ours = runLibdd(kernel, question);
      const { ms, canHold } = runCadical(dimacsOf(kernel, question.gates, question.goal), SECONDS);
      check((ours.canHold ?? canHold) === (canHold ?? ours.canHold), question.name);
      if ((ours.canHold ?? canHold) === undefined) continue;
      const race: Race = [ours, { ms: ms - startMs(), canHold }];
      kinds.set(question.kind, [...(kinds.get(question.kind) ?? []), race]);
      all.push(race);
    }
    for (const [kind, races] of kinds) report(`${basename(directory)}, ${kind}`, races);
  }
  report('all', all);
}
