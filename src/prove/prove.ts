// The library's ways to prove.
import { expressionTask } from '../formats/lif/free-expression.js';
import { readTasks } from '../formats/read.js';
import type { Notify } from '../formats/task.js';
import { readText } from '../formats/text.js';
import { checkOptions, type Options } from '../options.js';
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

/** Decides every claim in the text or the bytes of a file, in order. */
export function proveAll(input: string | Uint8Array, options: Options = {}): Result[] {
  checkOptions(options);
  return Array.from(readTasks(input, { ...options, notify: noticesOnce(options) }), (task) =>
    proveTask(task, options),
  );
}
