// Where a job runs. A worker takes some 50 ms to start, so quick claims stay on this thread until they have cost, or
// are seen to cost, more than that. A slow claim always goes to a worker, which can be stopped.
import { type Job, type Reply, runJob, sizeOf } from './job.js';
import { DEPTH, Lane, WorkerDeath, type WorkerScript } from './lane.js';
import { HEAD_START_MS, Race } from './race.js';

const WORTH_WORKERS_MS = 100;
/** Even the easiest claims take some 30 ms for so much text, and there is likely to be more. */
const WORTH_WORKERS_SIZE = 750_000;
/** A lane that is idle for this long is not just between two jobs. */
const IDLE_MS = 10;

interface Place {
  readonly lane: Lane;
  readonly load: number;
  /** This thread does the job, in the stead of the lane's worker. */
  readonly isHere: boolean;
}

export class Threads {
  readonly #lanes: readonly Lane[];
  readonly #waiting: { readonly job: Job; readonly start: (place: Place) => void }[] = [];
  readonly #races = new Set<Race>();
  #idleTimer: NodeJS.Timeout | undefined;
  #spentHere = 0;
  #usesWorkers = false;
  /** From then on each job runs alone on a worker, so that a death shows its cause. */
  #hasSeenDeath = false;
  #closed = false;

  /** At most `count` jobs run at once. With `isOurs`, no other code needs this thread, and it goes on as one of them. */
  constructor(
    count: number,
    private readonly isOurs: boolean,
    script?: WorkerScript,
  ) {
    this.#lanes = Array.from({ length: count }, () => new Lane(script));
  }

  async run(job: Job): Promise<Reply> {
    const { lane, load, isHere } = await new Promise<Place>((start) => {
      this.#waiting.push({ job, start });
      this.#dispatch();
    });
    try {
      // A turn of the event loop, in which signals and replies are heard, and the workers get their next jobs.
      if (isHere) await new Promise((resolve) => setImmediate(resolve));
      if (this.#closed) throw new Error('the batch has ended');
      if (isHere) return this.#runHere(job);
      // A certificate must have the whole of one thread's proof.
      return await (job.slow && !job.isLong && !job.options.certificate
        ? this.#race(job, lane)
        : lane.run(job));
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

  #race(job: Job, lane: Lane): Promise<Reply> {
    const race = new Race(job, lane);
    const timer = setTimeout(() => {
      this.#races.add(race);
      this.#dispatch();
    }, HEAD_START_MS);
    return race.reply.finally(() => {
      clearTimeout(timer);
      this.#races.delete(race);
    });
  }

  #dispatch(): void {
    for (let place; this.#waiting.length > 0 && (place = this.#placeFor(this.#waiting[0].job));) {
      place.lane.load += place.load;
      this.#waiting.shift()?.start(place);
    }
    clearTimeout(this.#idleTimer);
    if (this.#races.size === 0 || this.#closed) return;
    // A claim that has no lane comes before help for one that has.
    if (this.#waiting.length > 0) [...this.#races].some((race) => race.dismissOne());
    else this.#idleTimer = setTimeout(() => this.#enlistIdle(), IDLE_MS);
  }

  #enlistIdle(): void {
    for (const lane of this.#lanes.filter(({ load }) => load === 0)) {
      const [race] = [...this.#races]
        .filter(({ wantsHelp }) => wantsHelp)
        .sort((a, b) => a.helpers.size - b.helpers.size);
      void race?.enlist(lane).then(() => this.#dispatch());
    }
  }

  #placeFor({ slow, failure }: Job): Place | undefined {
    const [first, ...others] = this.#lanes;
    const here = first.load === 0 ? { lane: first, load: DEPTH, isHere: true } : undefined;
    if (failure !== undefined) return here;
    this.#usesWorkers ||= slow === true || this.#spentHere > WORTH_WORKERS_MS || this.#hasMuchWaiting();
    if (!slow && (others.length === 0 || !this.#usesWorkers)) return here;
    const load = slow || this.#hasSeenDeath ? DEPTH : 1;
    const takesPart = this.isOurs && load === 1;
    const lane = (takesPart ? others : this.#lanes).reduce((least, next) =>
      next.load <= least.load ? next : least,
    );
    if (lane.load + load <= DEPTH) return { lane, load, isHere: false };
    return takesPart ? here : undefined;
  }

  #hasMuchWaiting(): boolean {
    const pieces = new Set(this.#waiting.map(({ job }) => job.piece));
    return [...pieces].reduce((size, { content }) => size + sizeOf(content), 0) > WORTH_WORKERS_SIZE;
  }

  #runHere(job: Job): Reply {
    const start = performance.now();
    const reply = runJob(job);
    this.#spentHere += performance.now() - start;
    return reply;
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#idleTimer);
    await Promise.all(this.#lanes.map((lane) => lane.stop()));
  }
}
