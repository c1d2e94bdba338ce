// A worker's side of a lane.
import type { MessagePort } from 'node:worker_threads';
import { type Job, type Reply, runJob } from './job.js';

export type Answer = Reply | { readonly error: Pick<Error, 'name' | 'message'> };

export function serve(port: MessagePort): void {
  port.on('message', (job: Job) => {
    try {
      port.postMessage(runJob(job));
    } catch (thrown) {
      const { name, message } = thrown instanceof Error ? thrown : new Error(String(thrown));
      port.postMessage({ error: { name, message } } satisfies Answer);
    }
  });
}
