// One slow claim on its own lane, and on those that would else be idle.
import { BOARD_CELLS, MOST_HELPERS } from '../../prove/racer.js';
import type { Job, Reply } from './job.js';
import { DEPTH, type Lane } from './lane.js';

/** A new worker keeps a second core busy with compiling at first, so a helper would only slow a shorter claim. */
export const HEAD_START_MS = 400;
/** A helper that comes later than this would do again what the claim's own thread has done, and so takes nothing off it. */
const EARLY_MS = 2 * HEAD_START_MS;

const sharedCells = (count: number): Int32Array =>
  new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));

export class Race {
  /** The first reply that is as good as any. That is the claim's own lane's, whatever it says, or a helper's verdict. */
  readonly reply: Promise<Reply>;
  readonly helpers = new Set<Lane>();
  readonly #board = sharedCells(BOARD_CELLS);
  readonly #relief = sharedCells(1);
  readonly #start = performance.now();
  readonly #freeSides = Array.from({ length: MOST_HELPERS }, (_, i) => 1 + i);
  #win: (reply: Reply) => void = () => undefined;

  constructor(
    private readonly job: Job,
    lane: Lane,
  ) {
    let isAnswered = false;
    const own = lane
      .run({ ...job, racer: { side: 0, board: this.#board, relief: this.#relief } })
      .finally(() => (isAnswered = true));
    const helped = new Promise<Reply>((resolve) => (this.#win = resolve));
    this.reply = Promise.race([own, helped]).finally(() => {
      if (!isAnswered) void lane.stop();
      while (this.dismissOne());
    });
  }

  get wantsHelp(): boolean {
    return this.#freeSides.length > 0;
  }

  /** Resolves once the lane is free again. A helper that dies has cost nothing. */
  async enlist(lane: Lane): Promise<void> {
    const racer = { side: this.#freeSides.shift() as number, board: this.#board };
    this.helpers.add(lane);
    lane.load = DEPTH;
    if (racer.side === 1) Atomics.store(this.#relief, 0, Number(performance.now() - this.#start < EARLY_MS));
    const reply = await lane.run({ ...this.job, racer }).catch(() => undefined);
    if (racer.side === 1) Atomics.store(this.#relief, 0, 0);
    lane.load = 0;
    // A side that has come to its end would only do so again.
    if (!this.helpers.delete(lane)) this.#freeSides.unshift(racer.side);
    if (reply?.isFinal) this.#win(reply);
  }

  /** Stops the latest helper, if there is any. */
  dismissOne(): boolean {
    const lane = [...this.helpers].at(-1);
    void lane?.stop();
    return lane !== undefined && this.helpers.delete(lane);
  }
}
