// Keeps the threads busy, and gives their replies back in the order of the input.
import type { Part } from './contents.js';
import { type Job, type Piece, type Reply, type Settings, sizeOf, tasksOf } from './job.js';
import { WorkerDeath } from './lane.js';
import type { Threads } from './threads.js';

export interface Step {
  readonly file: string | undefined;
  readonly reply: Reply;
  /** How much of the input this step finishes, in characters. */
  readonly size: number;
}

/** A job's reply, and the jobs that were made of what it left. */
interface Outcome {
  readonly step?: Step;
  /** Emptied when it is read. Else the first outcome would keep every later one alive. */
  readonly rest: Promise<Outcome>[];
}

/** Results that may wait behind a slow claim or a slow reader before reading stops, by how much memory they take. */
const MOST_WAITING_BYTES = 32 * 2 ** 20;
const BYTES_PER_RESULT = 400;

const weightOf = ({ text, results }: Reply): number =>
  text.buffer.byteLength + BYTES_PER_RESULT * (1 + results.length);

let lastPieceId = 0;

export class Schedule {
  /** Claims in the whole input. It is counted only for a shard. */
  claimsSeen = 0;
  #running = 0;
  #waitingBytes = 0;
  #onProgress: (() => void) | undefined;

  constructor(
    private readonly threads: Threads,
    private readonly settings: Settings,
    /** Pieces that are started ahead, so that no thread waits for the reader. */
    private readonly ahead: number,
    private readonly shard?: readonly [number, number],
  ) {}

  #start(job: Job, size: number): Promise<Outcome> {
    this.#running++;
    const outcome = this.threads
      .run(job)
      .then(
        (reply) => this.#continue(job, reply, size),
        (error: unknown) => this.#recover(job, error, size),
      )
      .finally(() => {
        this.#running--;
        this.#onProgress?.();
      });
    // Whoever reaches this outcome in its turn gets its error. Until then it is not unhandled.
    outcome.catch(() => undefined);
    return outcome;
  }

  /** Starts the two halves of a range, or the range itself if it has one claim. */
  #share({ piece }: Job, from: number, to: number, size: number): Promise<Outcome>[] {
    const middle = Math.ceil((from + to) / 2);
    const halves = [
      [from, middle],
      [middle, to],
    ].filter(([start, end]) => start < end);
    return halves.map(([start, end]) =>
      this.#start({ ...this.settings, piece, from: start, to: end }, (size * (end - start)) / (to - from)),
    );
  }

  #continue(job: Job, reply: Reply, size: number): Outcome {
    const { next, nextIsSlow, nextIsLong: isLong } = reply;
    const to = job.from === job.to ? reply.count : Math.min(job.to, reply.count);
    const each = size / Math.max(1, to - job.from);
    this.#waitingBytes += weightOf(reply);
    const slow = nextIsSlow
      ? [this.#start({ ...job, from: next, to: next + 1, slow: true, isLong }, each)]
      : [];
    const after = next + slow.length;
    const step = { file: job.piece.file, reply, size: size - each * (to - next) };
    return { step, rest: [...slow, ...this.#share(job, after, to, each * (to - after))] };
  }

  /** Narrows a death down to the one claim, or the reading, that causes it. That alone gets an error. */
  #recover(job: Job, error: unknown, size: number): Outcome {
    if (!(error instanceof WorkerDeath)) throw error;
    const { piece, from, to } = job;
    const failure = `the worker thread died: ${error.message}`;
    if (to === Infinity) return { rest: [this.#start({ ...job, to: from }, size)] };
    if (to - from > 1) return { rest: this.#share(job, from, to, size) };
    if (to - from === 1) return { rest: [this.#start({ ...job, slow: false, failure }, size)] };
    const unread = { id: ++lastPieceId, file: piece.file, content: { error: { message: failure } } };
    return { rest: [this.#start({ ...job, piece: unread, to: 1, failure }, size)] };
  }

  #pieceOf(part: Part): Piece {
    const piece = { id: ++lastPieceId, ...part };
    if (!this.shard) return piece;
    const [index, stride] = this.shard;
    const first = (index - 1 + stride - (this.claimsSeen % stride)) % stride;
    this.claimsSeen += tasksOf(piece, this.settings.options, () => undefined).length;
    return { ...piece, shard: { first, stride } };
  }

  /** The next part's outcome, and the promise of the one after it. Reading waits while there is no room. */
  async #read(parts: AsyncIterator<Part>): Promise<Outcome> {
    while (this.#running >= this.ahead || this.#waitingBytes > MOST_WAITING_BYTES)
      await new Promise<void>((resolve) => (this.#onProgress = resolve));
    const next = await parts.next();
    if (next.done) return { rest: [] };
    const { content } = next.value;
    const first = this.#start(
      { ...this.settings, piece: this.#pieceOf(next.value), from: 0, to: Infinity },
      sizeOf(content),
    );
    const later = this.#read(parts);
    later.catch(() => undefined);
    return { rest: [first, later] };
  }

  async *steps(parts: AsyncIterator<Part>, signal?: AbortSignal): AsyncGenerator<Step> {
    let interrupt: (reason: unknown) => void = () => undefined;
    const onAbort = (): void => interrupt(signal?.reason);
    signal?.addEventListener('abort', onAbort);
    try {
      const pending = [this.#read(parts)];
      while (pending.length > 0) {
        signal?.throwIfAborted();
        const { step, rest } = await new Promise<Outcome>((resolve, reject) => {
          interrupt = reject;
          pending.pop()?.then(resolve, reject);
        });
        pending.push(...rest.splice(0).reverse());
        if (!step) continue;
        yield step;
        this.#waitingBytes -= weightOf(step.reply);
        this.#onProgress?.();
      }
    } finally {
      signal?.removeEventListener('abort', onAbort);
    }
  }
}
