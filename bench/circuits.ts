// AIGER files beside ABC, with the same time for each property. A file `name.variant.aig` is
// instead compared with `name.aig`, if that is given too.
import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { type Circuit, countNodes, firstGate, firstLatch } from '../src/circuits/circuit.js';
import { aigerTasks } from '../src/formats/aiger/read.js';
import type { CircuitProblem } from '../src/formats/task.js';
import { equiv, type Result } from '../src/index.js';
import { proveTask } from '../src/prove/task.js';
import { check, hasPeer, scratchFile, table, timed } from './measure.js';

const SECONDS = 2;

/** Old binary AIGER with one output, which ABC reads as meant: latches start at 0, and the constraints are folded in. */
function forAbc(circuit: Circuit, bad: number): Uint8Array {
  const { latches, constraints } = circuit;
  // New inputs give the free latches their first values. Two new latches say that the run has started, and that it has broken a constraint.
  const inputs = circuit.inputs.length + latches.length;
  const [started, broken] = [0, 1].map((i) => 2 * (1 + inputs + latches.length + i));
  const gates: number[][] = [];
  const and = (a: number, b: number): number => broken + 2 * gates.push([Math.max(a, b), Math.min(a, b)]);
  const moved = Array.from({ length: countNodes(circuit) }, (_, node) => 2 * node);
  const of = (literal: number): number => moved[literal >> 1] ^ (literal & 1);
  latches.forEach(({ reset }, i) => {
    const [own, first] = [2 * (1 + inputs + i), 2 * (firstLatch(circuit) + i)];
    moved[firstLatch(circuit) + i] =
      reset === undefined ? and(own ^ 1, and(first, started ^ 1) ^ 1) ^ 1 : own ^ reset;
  });
  for (let at = 0; at < circuit.gates.length; at += 2)
    moved[firstGate(circuit) + at / 2] = and(of(circuit.gates[at]), of(circuit.gates[at + 1]));
  const kept = constraints.reduce((all, literal) => and(all, of(literal)), broken ^ 1);
  const lines = [
    ...latches.map(({ next, reset }) => of(next) ^ (reset ?? 0)),
    1,
    kept ^ 1,
    and(kept, of(bad)),
  ];
  const packed = (value: number): number[] =>
    value < 128 ? [value] : [(value & 127) | 128, ...packed(value >> 7)];
  const header = `aig ${broken / 2 + gates.length} ${inputs} ${latches.length + 2} 1 ${gates.length}`;
  return Buffer.concat([
    Buffer.from(`${[header, ...lines].join('\n')}\n`),
    Buffer.from(gates.flatMap(([a, b], i) => [...packed(broken + 2 * (i + 1) - a), ...packed(a - b)])),
  ]);
}

function abc(script: string): boolean | undefined {
  const { stdout } = timed('timeout', [String(SECONDS), 'berkeley-abc', '-c', script]);
  return /Property proved|are equivalent/.test(stdout)
    ? true
    : /was asserted|NOT EQUIVALENT/.test(stdout)
      ? false
      : undefined;
}

export function originalOf(file: string, files: readonly string[]): string | undefined {
  return files.find((other) => other !== file && other === file.replace(/\.\w+(\.aig)$/, '$1'));
}

export function circuits(files: readonly string[]): void {
  const hasAbc = hasPeer('berkeley-abc');
  const row = table(`Circuits solved in ${SECONDS} s`, [
    'set',
    'cases',
    'libdd',
    'ABC (`pdr`, or `dsec` for equivalence)',
  ]);
  for (const directory of new Set(files.map(dirname))) {
    const solved = { cases: 0, ours: 0, theirs: 0 };
    const record = ({ verdict }: Result, script: string, what: string): void => {
      const answer = hasAbc ? abc(script) : undefined;
      check(
        verdict === 'unknown' || answer === undefined || verdict === (answer ? 'proved' : 'refuted'),
        what,
      );
      solved.cases++;
      solved.ours += Number(verdict !== 'unknown');
      solved.theirs += Number(answer !== undefined);
    };
    for (const file of files.filter(
      (each) => dirname(each) === directory && !files.some((other) => originalOf(other, files) === each),
    )) {
      const original = originalOf(file, files);
      if (original) {
        const [a, b] = [original, file].map((each) => readFileSync(each));
        record(
          equiv(a, b, { timeout: SECONDS }),
          `dsec ${scratchFile('a.aig', a)} ${scratchFile('b.aig', b)}`,
          file,
        );
      }
      for (const task of original ? [] : aigerTasks(readFileSync(file), () => undefined)) {
        const { circuit, bad } = task.load() as CircuitProblem;
        record(
          proveTask(task, { timeout: SECONDS }),
          `read ${scratchFile('a.aig', forAbc(circuit, bad))}; strash; scleanup; pdr`,
          file,
        );
      }
    }
    row(basename(directory), String(solved.cases), String(solved.ours), hasAbc ? String(solved.theirs) : NaN);
  }
}
