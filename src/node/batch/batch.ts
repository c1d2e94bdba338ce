import { availableParallelism } from 'node:os';
import {
  checkOptions,
  type CoverOptions,
  DEFAULT_TIMEOUT,
  OPTIONS,
  type Options,
} from '../../options/options.js';
import { count, type OptionSpec } from '../../options/spec.js';
import { noticesOnce } from '../../prove/prove.js';
import type { CoverResult, Result } from '../../prove/result.js';
import { prepareDirectory } from '../certificates.js';
import { PATH_OPTIONS } from '../inputs.js';
import { setupOf, type VerilogOptions } from '../verilog.js';
import { type BatchInput, type Input, partsOf } from './contents.js';
import type { Settings } from './job.js';
import { DEPTH, type WorkerScript } from './lane.js';
import { Schedule, type Step } from './schedule.js';
import { Threads } from './threads.js';

export interface BatchOptions extends Omit<Options, 'file' | 'certificate'>, Omit<VerilogOptions, 'timeout'> {
  /** With `true` a result has its certificate's texts. With a directory they are written there, and it has their paths. */
  readonly certificate?: boolean | string | undefined;
  /** How many threads work at once, on as many claims or on fewer hard ones. The default is the number of cores. */
  readonly jobs?: number | undefined;
  /** `[K, N]` takes every Nth claim, from the Kth. */
  readonly shard?: readonly [number, number] | undefined;
  /** @internal What the workers run, where that is not the library's own script. */
  readonly workerScript?: WorkerScript;
}

export type BatchCoverOptions = BatchOptions & Pick<CoverOptions, 'cover'>;

export const BATCH_OPTIONS = {
  ...OPTIONS,
  certificate: {
    value: 'DIR',
    help: 'write a certificate for each proof by induction there',
    wanted: 'a directory',
    accepts: (given) => typeof given === 'boolean' || (typeof given === 'string' && given !== ''),
  },
  ...PATH_OPTIONS,
  jobs: count(1024, 'threads to prove on (default: the cores)'),
  shard: {
    value: 'K/N',
    help: 'take every Nth claim, from the Kth',
    wanted: 'K of N, with K from 1 to N, such as 2/8',
    accepts: (given) =>
      Array.isArray(given) &&
      given.length === 2 &&
      given.every(Number.isSafeInteger) &&
      given[0] >= 1 &&
      given[0] <= given[1],
    parse: (text) => text.split('/').map(Number),
  },
} as const satisfies Record<string, OptionSpec>;

type BatchInputs = Iterable<BatchInput> | AsyncIterable<BatchInput>;

/** Returns how many claims the input has, if a shard was taken of them. */
export async function* runBatch(
  inputs: Iterable<Input> | AsyncIterable<Input>,
  options: BatchCoverOptions,
  style?: Settings['style'],
): AsyncGenerator<Step, number> {
  const {
    format,
    cover,
    every,
    reset,
    jobs = availableParallelism(),
    shard,
    signal,
    columns,
    width,
    widths,
    everyWidth,
    noUndef,
    certificate,
    engine,
    timeout,
    memory,
  } = options;
  const notify = noticesOnce(options);
  const setup = setupOf(options, notify);
  const directory = typeof certificate === 'string' ? certificate : undefined;
  if (directory !== undefined) prepareDirectory(directory);
  const threads = new Threads(jobs, style !== undefined, options.workerScript);
  const schedule = new Schedule(
    threads,
    {
      options: {
        columns,
        width,
        widths,
        everyWidth,
        noUndef,
        reset,
        cover,
        every,
        engine,
        timeout,
        memory,
        certificate: Boolean(certificate),
      },
      directory,
      ...(style && { style }),
    },
    (DEPTH + 1) * jobs,
    shard,
  );
  const reading = new AbortController();
  try {
    for await (const step of schedule.steps(
      partsOf(inputs, {
        format,
        columns,
        setup,
        timeout: timeout ?? DEFAULT_TIMEOUT,
        signal: reading.signal,
      }),
      signal,
    )) {
      for (const notice of step.reply.notices)
        notify(step.file === undefined ? notice : `${step.file}: ${notice}`);
      yield step;
    }
    return schedule.claimsSeen;
  } finally {
    reading.abort();
    await threads.close();
  }
}

/**
 * Proves files, texts and single claims on worker threads, and yields the results in order. It reads
 * only so far ahead of the consumer. Leaving the loop, or aborting `signal`, stops the workers.
 *
 * @example for await (const result of proveBatch(['identities.csv', { claim: 'x + x == 2 * x' }])) console.log(result.verdict);
 */
export function proveBatch(
  inputs: string | BatchInputs,
  options?: BatchOptions & { readonly cover?: false | undefined },
): AsyncGenerator<Result, void>;
export function proveBatch(
  inputs: string | BatchInputs,
  options: BatchCoverOptions,
): AsyncGenerator<CoverResult, void>;
export async function* proveBatch(
  inputs: string | BatchInputs,
  options: BatchCoverOptions = {},
): AsyncGenerator<CoverResult, void> {
  checkOptions(options, BATCH_OPTIONS);
  for await (const { reply } of runBatch(typeof inputs === 'string' ? [inputs] : inputs, options)) {
    for (const result of reply.results) {
      options.signal?.throwIfAborted();
      yield result;
    }
  }
}
