// Where a job runs. A worker takes a tenth of a second to start, so quick claims stay on this thread
// until they have cost more than that. A slow claim always goes to a worker, which can be stopped.
import type { Piscina } from 'piscina';
import { EngineError } from '../../kernel/engines.js';
import { type Job, type Reply, runJob } from './job.js';

const WORTH_WORKERS_MS = 150;

/** The thread that had a job ended without an answer. */
export class WorkerDeath extends Error {}

export class Threads {
  #pool: Promise<Piscina<Job, Reply>> | undefined;
  #spentHere = 0;
  #free: number;
  readonly #waiting: (() => void)[] = [];
  #closed = false;

  constructor(
    private readonly count: number,
    private readonly workerFile?: string,
  ) {
    this.#free = count;
  }

  /** At most `count` jobs run at once. */
  async run(job: Job): Promise<Reply> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      // A turn of the event loop, in which signals are heard and output is written.
      await new Promise((resolve) => setImmediate(resolve));
      if (this.#closed) throw new Error('the batch has ended');
      const staysHere =
        !job.slow && (this.count === 1 || (!this.#pool && this.#spentHere < WORTH_WORKERS_MS));
      return staysHere || job.failure !== undefined ? this.#runHere(job) : await this.#runInPool(job);
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#free++;
    }
  }

  #runHere(job: Job): Reply {
    const start = performance.now();
    const reply = runJob(job);
    this.#spentHere += performance.now() - start;
    return reply;
  }

  async #runInPool(job: Job): Promise<Reply> {
    this.#pool ??= import('piscina').then(({ Piscina }) => {
      const filename = this.workerFile ?? new URL('./worker.cjs', import.meta.url).href;
      const pool = new Piscina<Job, Reply>({
        filename,
        name: 'runJob',
        minThreads: 0,
        maxThreads: this.count,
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
    this.#closed = true;
    await (await this.#pool)?.destroy();
  }
}
