// One worker thread, which starts with its first job and does its jobs in turn.
import type { Worker } from 'node:worker_threads';
import { EngineError } from '../../kernel/engines.js';
import type { Job, Reply } from './job.js';
import type { Answer } from './serve.js';
import { workerThreads } from './worker-threads.js';

/** Jobs that a worker may hold, so that it has its next one while the main thread is busy. */
export const DEPTH = 3;

/** The thread that had a job ended without an answer. */
export class WorkerDeath extends Error {}

/** A script that calls `serve`, and the arguments that make it do so. */
export interface WorkerScript {
  file(): string | URL;
  readonly argv?: string[];
}

interface Thread {
  readonly worker: Worker;
  /** One for each job that it holds, in their order. */
  readonly takers: ((answer: Answer) => void)[];
}

export class Lane {
  /** How much of `DEPTH` its jobs take. One that must run alone takes all. */
  load = 0;
  #thread: Thread | undefined;

  constructor(
    private readonly script: WorkerScript = { file: () => new URL('./worker.cjs', import.meta.url) },
  ) {}

  #start(): Thread {
    const { file, argv = [] } = this.script;
    // Nearly all that a claim allocates dies with it, and a roomy young generation is then seldom swept.
    const worker = new (workerThreads().Worker)(file(), {
      argv,
      resourceLimits: { maxYoungGenerationSizeMb: 48 },
    });
    const thread: Thread = { worker, takers: [] };
    let message = 'it ended by itself';
    worker.on('message', (answer: Answer) => {
      thread.takers.shift()?.(answer);
      // An idle worker must not keep alive a program that has dropped its batch.
      if (thread.takers.length === 0 && this.#thread === thread) worker.unref();
    });
    worker.on('error', (error) => (message = error.message));
    worker.on('exit', () => {
      if (this.#thread === thread) this.#thread = undefined;
      for (const take of thread.takers.splice(0)) take({ error: { name: 'WorkerDeath', message } });
    });
    return thread;
  }

  async run(job: Job): Promise<Reply> {
    const { worker, takers } = (this.#thread ??= this.#start());
    worker.postMessage(job);
    worker.ref();
    const answer = await new Promise<Answer>((take) => takers.push(take));
    if (!('error' in answer)) return answer;
    const { name, message } = answer.error;
    throw name === 'EngineError' ? new EngineError(message) : new WorkerDeath(message);
  }

  /** Its jobs end in a `WorkerDeath`, and the next job starts a new worker. */
  async stop(): Promise<void> {
    const thread = this.#thread;
    this.#thread = undefined;
    await thread?.worker.terminate();
  }
}
