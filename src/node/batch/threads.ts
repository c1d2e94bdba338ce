// Where a job runs. A worker takes a tenth of a second to start, so quick claims stay on this thread
// until they have cost more than that. A slow claim always goes to a worker, which can be stopped.
import { type Job, type Reply, runJob } from './job.js';
import { DEPTH, Lane, WorkerDeath } from './lane.js';

const WORTH_WORKERS_MS = 150;

interface Place {
  readonly lane: Lane;
  readonly load: number;
  /** This thread does the job, in the stead of the lane's worker. */
  readonly isHere: boolean;
}

export class Threads {
  readonly #lanes: readonly Lane[];
  readonly #waiting: { readonly job: Job; readonly start: (place: Place) => void }[] = [];
  #spentHere = 0;
  #usesWorkers = false;
  /** From then on each job runs alone on a worker, so that a death shows its cause. */
  #hasSeenDeath = false;
  #closed = false;

  /** At most `count` jobs run at once. With `isOurs`, no other code needs this thread, and it goes on as one of them. */
  constructor(
    count: number,
    private readonly isOurs: boolean,
    workerFile?: string,
  ) {
    this.#lanes = Array.from({ length: count }, () => new Lane(workerFile));
  }

  async run(job: Job): Promise<Reply> {
    const { lane, load, isHere } = await new Promise<Place>((start) => {
      this.#waiting.push({ job, start });
      this.#dispatch();
    });
    try {
      // A turn of the event loop, in which signals are heard and output is written.
      if (isHere) await new Promise((resolve) => setImmediate(resolve));
      if (this.#closed) throw new Error('the batch has ended');
      return isHere ? this.#runHere(job) : await lane.run(job);
    } catch (error) {
      if (!(error instanceof WorkerDeath)) throw error;
      this.#hasSeenDeath = true;
      if (load === DEPTH) throw error;
    } finally {
      lane.load -= load;
      this.#dispatch();
    }
    return this.run(job);
  }

  #dispatch(): void {
    for (let place; this.#waiting.length > 0 && (place = this.#placeFor(this.#waiting[0].job));) {
      place.lane.load += place.load;
      this.#waiting.shift()?.start(place);
    }
  }

  #placeFor({ slow, failure }: Job): Place | undefined {
    const [first, ...others] = this.#lanes;
    const here = first.load === 0 ? { lane: first, load: DEPTH, isHere: true } : undefined;
    if (failure !== undefined) return here;
    this.#usesWorkers ||= slow === true || this.#spentHere > WORTH_WORKERS_MS;
    if (!slow && (others.length === 0 || !this.#usesWorkers)) return here;
    const load = slow || this.#hasSeenDeath ? DEPTH : 1;
    const takesPart = this.isOurs && load === 1;
    const lane = (takesPart ? others : this.#lanes).reduce((least, next) =>
      next.load <= least.load ? next : least,
    );
    if (lane.load + load <= DEPTH) return { lane, load, isHere: false };
    return takesPart ? here : undefined;
  }

  #runHere(job: Job): Reply {
    const start = performance.now();
    const reply = runJob(job);
    this.#spentHere += performance.now() - start;
    return reply;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all(this.#lanes.map((lane) => lane.close()));
  }
}
