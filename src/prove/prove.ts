// The library's ways to prove.
import { cTask } from '../formats/c/claim.js';
import { cNamesakes } from '../formats/c/file.js';
import { detectFormat } from '../formats/detect.js';
import { pairsByName } from '../formats/llvm/pairing.js';
import { refinementTask } from '../formats/llvm/refinement.js';
import { VERBATIM } from '../formats/llvm/text/lexer.js';
import { expressionTask } from '../formats/pairs/claim.js';
import { Sheet } from '../formats/pairs/sheet.js';
import { readSides, readTasks, requestForText } from '../formats/read.js';
import { attempt, InputError } from '../formats/source.js';
import { failedTask, type Notify, type Problem, type Task } from '../formats/task.js';
import { readText } from '../formats/text.js';
import { checkOptions, type CoverOptions, DEFAULT_TIMEOUT, type Options } from '../options/options.js';
import { EasyRun, withEasyRuns } from './easy.js';
import { type CoverResult, type Result, WORST_FIRST } from './result.js';
import { attemptTask, proveTask } from './task.js';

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
 * Decides whether two circuits, in AIGER or Verilog, give the same outputs in every cycle. Ports are matched by name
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
  const { timeout = DEFAULT_TIMEOUT } = options;
  const sides = [a, b].map((input) =>
    (options.format ?? attempt(() => detectFormat(undefined, input))) === 'verilog'
      ? requestForText(input, { ...options, timeout, cover: false })
      : input,
  );
  const names = ['the first circuit', 'the second circuit'];
  function about<Value>(side: number, work: () => Value): Value {
    const value = attempt(work);
    if (value instanceof InputError)
      throw new InputError(`in ${names[side]}, ${value.message}`, value.excerpt);
    return value;
  }
  const load = (): Problem => readSides(sides, about, names)(noticesOnce(options));
  return proveTask({ property: 0, load }, options);
}

type WithoutCovers = Options & { readonly cover?: false | undefined };

/** Like `proveAll`, but it decides a claim only when its result is asked for, or with a run of easy ones just before that. */
export function proveEach(input: string | Uint8Array, options?: WithoutCovers): Generator<Result, void>;
export function proveEach(input: string | Uint8Array, options: CoverOptions): Generator<CoverResult, void>;
export function* proveEach(
  input: string | Uint8Array,
  options: CoverOptions = {},
): Generator<CoverResult, void> {
  checkOptions(options);
  const notify = noticesOnce(options);
  const tasks = readTasks(input, { ...options, timeout: options.timeout ?? DEFAULT_TIMEOUT, notify });
  for (const next of tasks instanceof Sheet ? withEasyRuns(tasks, options) : tasks) {
    if (next instanceof EasyRun) for (const line of next.lines) yield next.resultAt(line);
    else yield attemptTask(next, options, notify).result;
  }
}

/** Decides every claim in the text or the bytes of a file, in order. */
export function proveAll(input: string | Uint8Array, options?: WithoutCovers): Result[];
export function proveAll(input: string | Uint8Array, options: CoverOptions): CoverResult[];
export function proveAll(input: string | Uint8Array, options: CoverOptions = {}): CoverResult[] {
  return [...proveEach(input, options)];
}
