// A worker that does one thing at a time. A proof cannot be interrupted, so to cancel is to end the worker.
import type { Envelope } from './messages.js';

export class Client<Request, Reply> {
  #worker: Worker | undefined;
  #busy = false;

  constructor(
    private readonly start: () => Worker,
    private readonly onFailure: (message: string) => void,
  ) {}

  cancel(): void {
    if (!this.#busy) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#busy = false;
  }

  send(request: Request, onReply: (reply: Reply) => void): void {
    this.cancel();
    const worker = (this.#worker ??= this.start());
    this.#busy = true;
    worker.onmessage = ({ data: { reply, last } }: MessageEvent<Envelope<Reply>>) => {
      if (worker !== this.#worker) return;
      this.#busy = !last;
      onReply(reply);
    };
    worker.onerror = ({ message }) => {
      this.cancel();
      this.onFailure(message ?? 'the worker could not start');
    };
    worker.postMessage(request);
  }
}
