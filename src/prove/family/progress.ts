// What is known so far of the values of a parameter. The methods of a family all add to one of these.
import type { Posed } from '../../families/recurrences.js';
import type { Every } from '../../formats/family.js';
import type { Outcome } from '../result.js';

export type Status = 'holds' | 'rejected' | 'fails' | 'error';

export interface Run {
  readonly from: number;
  readonly to: number;
  readonly status: Status;
}

/** Some values, and the bits that inductions have shown to be 0 there, from which the claim follows. */
export interface Induced extends Pick<Run, 'from' | 'to'> {
  readonly obligations: readonly Posed[];
  /** The cell of the invariant that they are about, if one was learned. */
  readonly invariant?: string | undefined;
}

/** A parameter is an `int`. */
const GREATEST = 2 ** 31 - 1;

export class Progress {
  /** In order, and with no two neighbours alike. */
  runs: Run[] = [];
  /** The outcome at the least value that is known to fail, and at the least that is known to have an error. */
  readonly least: Partial<Record<'fails' | 'error', { readonly value: number; readonly outcome: Outcome }>> =
    {};
  /** What the design says of the first value that it rejects. */
  rejection: string | undefined;
  /** Why the induction leaves some values to the sweep, by the first of them. */
  readonly reasons = new Map<number, string>();
  readonly induced: Induced[] = [];
  isClocked = false;
  /** The sweep has met a value that it cannot decide. */
  isSweepOver = false;
  /** The cycles after which the assumptions allow no run, at the first value where that is so. */
  vacuous: number | undefined;
  isToldVacuous = false;
  #last: number;

  constructor(readonly every: Every) {
    this.#last = every.to ?? GREATEST;
  }

  /** No value above it can change the result. In a closed range every failure counts. */
  get limit(): number {
    const { fails, error } = this.least;
    return Math.min(
      this.#last,
      error?.value ?? Infinity,
      this.every.to === undefined ? (fails?.value ?? Infinity) : Infinity,
    );
  }

  /** The values from that one on are too wide for any design. */
  endBefore(value: number): void {
    this.#last = Math.min(this.#last, value - 1);
  }

  /** The least value from `start` that is not decided. Undefined if none is that matters. */
  next(start = this.every.from): number | undefined {
    let value = start;
    for (const { from, to } of this.runs) if (from <= value && value <= to) value = to + 1;
    return value <= this.limit ? value : undefined;
  }

  statusOf(value: number): Status | undefined {
    return this.runs.find(({ from, to }) => from <= value && value <= to)?.status;
  }

  disagreement(value: number): Error {
    return new Error(`the induction and the sweep disagree at ${this.every.name}=${value}`);
  }

  /** Two methods that disagree are a fault, and give no verdict. An error of the design counts before all else. */
  mark(from: number, given: number, status: Status): void {
    const to = Math.min(given, this.#last);
    if (from > to) return;
    const parts: Run[] = [];
    let start = from;
    for (const run of this.runs.filter((each) => each.from <= to && from <= each.to)) {
      if ([run.status, status].sort().join() === 'fails,holds')
        throw this.disagreement(Math.max(from, run.from));
      if (start < run.from) parts.push({ from: start, to: run.from - 1, status });
      start = run.to + 1;
    }
    if (start <= to) parts.push({ from: start, to, status });
    const all = [...this.runs, ...parts].sort((a, b) => a.from - b.from);
    this.runs = [];
    for (const run of all) {
      const last = this.runs.at(-1);
      if (last?.status === run.status && last.to + 1 === run.from)
        this.runs[this.runs.length - 1] = { ...last, to: run.to };
      else this.runs.push(run);
    }
  }

  found(value: number, status: 'fails' | 'error', outcome: Outcome): void {
    this.mark(value, value, status);
    if (value < (this.least[status]?.value ?? Infinity)) this.least[status] = { value, outcome };
  }

  reject(from: number, to: number, rejection: string): void {
    this.rejection ??= rejection;
    this.mark(from, to, 'rejected');
  }
}
