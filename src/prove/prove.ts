// The library's ways to prove.
import { equivalence } from '../formats/aiger/equivalence.js';
import { type Aiger, readAiger } from '../formats/aiger/read.js';
import { expressionTask } from '../formats/lif/free-expression.js';
import { readTasks } from '../formats/read.js';
import { attempt, InputError } from '../formats/source.js';
import type { Notify, Problem } from '../formats/task.js';
import { readText } from '../formats/text.js';
import { checkOptions, type Options } from '../options/options.js';
import type { Result } from './result.js';
import { proveTask } from './task.js';

/** Passes each different notice on once. */
export function noticesOnce({ onNotice }: Options): Notify {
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
  return proveTask(expressionTask(readText(claim)), options);
}

/**
 * Decides whether two AIGER circuits give the same outputs in every cycle. Ports are matched by name
 * where the names allow it, and else by position.
 */
export function equiv(a: string | Uint8Array, b: string | Uint8Array, options: Options = {}): Result {
  checkOptions(options);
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
