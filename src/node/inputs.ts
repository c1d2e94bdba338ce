// What `prove` and `equiv` share about getting an input ready for the readers.
import { LimitError } from '../basics/limits.js';
import { type Excerpt, InputError } from '../formats/source.js';
import { failedTask, type Task, unknownTask } from '../formats/task.js';
import type { OptionSpec } from '../options/spec.js';

export const WITH_OPTION: OptionSpec = {
  value: 'FILE',
  help: 'a Verilog file that only supplies modules and packages; it may be repeated',
  wanted: 'a list of paths',
  accepts: (given) => Array.isArray(given) && given.every((path) => typeof path === 'string'),
  parse: (text, earlier = []) => [...(earlier as string[]), text],
};

/** Why an input never came to the readers. It is plain data, so that it can cross to a worker. */
export type Failure =
  | { readonly error: { readonly message: string; readonly excerpt?: Excerpt | undefined } }
  | { readonly unknown: string };

/** Any other error is thrown again. */
export function failureOf(error: unknown): Failure {
  if (error instanceof InputError) return { error: { message: error.message, excerpt: error.excerpt } };
  if (error instanceof LimitError) return { unknown: error.message };
  throw error;
}

export function taskFor(failure: Failure): Task {
  return 'unknown' in failure
    ? unknownTask(failure.unknown)
    : failedTask(new InputError(failure.error.message, failure.error.excerpt));
}
