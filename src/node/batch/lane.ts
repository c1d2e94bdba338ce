// One worker thread, which starts with its first job and does its jobs in turn.
import type { Piscina } from 'piscina';
import { EngineError } from '../../kernel/engines.js';
import type { Job, Reply } from './job.js';

/** Jobs that a worker may hold, so that it has its next one while the main thread is busy. */
export const DEPTH = 3;

/** The thread that had a job ended without an answer. */
export class WorkerDeath extends Error {}

export class Lane {
  /** How much of `DEPTH` its jobs take. One that must run alone takes all. */
  load = 0;
  #pool: Promise<Piscina<Job, Reply>> | undefined;

  constructor(private readonly workerFile?: string) {}

  async run(job: Job): Promise<Reply> {
    this.#pool ??= import('piscina').then(({ Piscina }) => {
      const pool = new Piscina<Job, Reply>({
        filename: this.workerFile ?? new URL('./worker.cjs', import.meta.url).href,
        name: 'runJob',
        minThreads: 0,
        maxThreads: 1,
        concurrentTasksPerWorker: DEPTH,
        idleTimeout: 5000,
        recordTiming: false,
        // Nearly all that a claim allocates dies with it, and a roomy young generation is then seldom swept.
        resourceLimits: { maxYoungGenerationSizeMb: 48 },
      });
      // A thread that dies while idle has cost nothing, and is replaced.
      return pool.on('error', () => undefined);
    });
    return (await this.#pool).run(job).catch((error: Error) => {
      throw error.name === 'EngineError' ? new EngineError(error.message) : new WorkerDeath(error.message);
    });
  }

  async close(): Promise<void> {
    await (await this.#pool)?.destroy();
  }
}
