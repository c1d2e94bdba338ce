// No type declaration that the package exports may reach this file, or its users would need Node's types.
import { createRequire } from 'node:module';

/** Most commands start no worker, and so need not load this. */
export function workerThreads(): typeof import('node:worker_threads') {
  return createRequire(import.meta.url)('node:worker_threads');
}
