// The library's ways to prove.
import { equivalence } from '../formats/aiger/equivalence.js';
import { type Aiger, readAiger } from '../formats/aiger/read.js';
import { cTask } from '../formats/c/claim.js';
import { cNamesakes } from '../formats/c/file.js';
import { detectFormat } from '../formats/detect.js';
import { pairsByName } from '../formats/llvm/pairing.js';
import { refinementTask } from '../formats/llvm/refinement.js';
import { VERBATIM } from '../formats/llvm/text/lexer.js';
import { expressionTask } from '../formats/pairs/claim.js';
import { readTasks } from '../formats/read.js';
import { attempt, InputError } from '../formats/source.js';
import { failedTask, type Notify, type Problem, type Task } from '../formats/task.js';
import { readText } from '../formats/text.js';
import { checkOptions, type Options } from '../options/options.js';
import { type Result, WORST_FIRST } from './result.js';
import { proveTask } from './task.js';

/** Passes each different notice on once. */
export function noticesOnce({ onNotice }: Pick<Options, 'onNotice'>): Notify {
  const given = new Set<string>();
  return (notice) => {
    if (!given.has(notice)) onNotice?.(notice);
    given.add(notice);
  };
}

/**
 * Decides one claim, in which every free name is an input. A claim that cannot be read gives an
 * `error` result; only a bad option throws.
 *
 * @example prove('x + y == (x ^ y) + 2 * (x & y)').verdict // 'proved'
 */
export function prove(claim: string, options: Options = {}): Result {
  checkOptions(options);
  const notify = noticesOnce(options);
  return proveTask(
    expressionTask(readText(claim), { format: options.format, engine: options.engine, notify }),
    options,
    notify,
  );
}

function namesakeTasks(inputs: readonly (string | Uint8Array)[], isC: boolean, notify: Notify): Task[] {
  const names = ['the first module', 'the second module'];
  const texts = inputs.map((input) => readText(input, isC ? undefined : VERBATIM));
  return isC
    ? cNamesakes(texts, names, notify).map((claim) => cTask(claim, notify))
    : pairsByName(texts, names, notify).map(refinementTask);
}

function refines(inputs: readonly (string | Uint8Array)[], isC: boolean, options: Options): Result {
  const notify = noticesOnce(options);
  const found = attempt(() => namesakeTasks(inputs, isC, notify));
  const tasks = found instanceof InputError ? [failedTask(found)] : found;
  const results = tasks.map((task) => proveTask(task, options, notify));
  return results.reduce((worst, next) =>
    WORST_FIRST.indexOf(next.verdict) < WORST_FIRST.indexOf(worst.verdict) ? next : worst,
  );
}

/**
 * Decides whether two AIGER circuits give the same outputs in every cycle. Ports are matched by name
 * where the names allow it, and else by position.
 *
 * For two modules of LLVM IR or of C, it decides whether each function of `b` refines the one of its name in `a`, and
 * gives the first result with the worst verdict.
 */
export function equiv(a: string | Uint8Array, b: string | Uint8Array, options: Options = {}): Result {
  checkOptions(options);
  const format = options.format ?? attempt(() => detectFormat(undefined, a));
  if (format === 'llvm' || format === 'c') return refines([a, b], format === 'c', options);
  if (format instanceof InputError) return proveTask({ ...failedTask(format), property: 0 }, options);
  const read = (input: string | Uint8Array, which: string): Aiger => {
    const aiger = attempt(() => readAiger(input));
    if (aiger instanceof InputError) throw new InputError(`in ${which}, ${aiger.message}`, aiger.excerpt);
    return aiger;
  };
  const names = ['the first circuit', 'the second circuit'];
  const load = (): Problem =>
    equivalence([read(a, names[0]), read(b, names[1])], names, noticesOnce(options));
  return proveTask({ property: 0, load }, options);
}

/** Like `proveAll`, but it decides each claim only when its result is asked for. */
export function* proveEach(input: string | Uint8Array, options: Options = {}): Generator<Result, void> {
  checkOptions(options);
  const notify = noticesOnce(options);
  for (const task of readTasks(input, { ...options, notify })) yield proveTask(task, options, notify);
}

/** Decides every claim in the text or the bytes of a file, in order. */
export function proveAll(input: string | Uint8Array, options: Options = {}): Result[] {
  return [...proveEach(input, options)];
}
