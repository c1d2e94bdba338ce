// A claim about a family, with what its methods share.
import { PortError } from '../../circuits/circuit.js';
import type { FamilyProblem, Member } from '../../formats/family.js';
import { InputError } from '../../formats/source.js';
import type { Notify } from '../../formats/task.js';
import type { Budget } from '../budget.js';
import type { Racer } from '../racer.js';
import { Progress } from './progress.js';

/** What the making of a circuit costs, in the kernel's steps. */
const [STEPS_PER_MEMBER, STEPS_PER_NODE] = [4000, 20];
/** So many values after one with an error are tried, for advice on the range. */
const MOST_TRIED = 8;

/** A notice that differs from an earlier one only in its widths and indices is the same. */
export function topicOf(notice: string): string {
  return notice.replace(/(?<![:\d])\d+/g, '');
}

export class Question {
  readonly progress: Progress;
  readonly #heard = new Set<string>();

  constructor(
    readonly problem: FamilyProblem,
    readonly budget: Budget,
    readonly notify: Notify,
    readonly racer?: Racer,
  ) {
    this.progress = new Progress(problem.every);
  }

  #hasError(value: number): boolean {
    try {
      this.problem.memberAt(value, this.budget.poll);
      return false;
    } catch (error) {
      if (error instanceof InputError || error instanceof PortError) return true;
      throw error;
    }
  }

  /** The range that leaves the value out. */
  #advice(value: number): string {
    const { name, from, to } = this.problem.every;
    const later = Array.from({ length: MOST_TRIED }, (_, i) => value + 1 + i).filter(
      (each) => each <= (to ?? Infinity),
    );
    const next = value === from ? later.find((each) => !this.#hasError(each)) : undefined;
    const range = value > from ? `${from}..${value - 1}` : next !== undefined && `${next}..${to ?? ''}`;
    return range ? `; to leave that out, use --every ${name}=${range}` : '';
  }

  /** Undefined if the design rejects the value or has an error there, which is then noted. */
  memberAt(value: number): Member | undefined {
    const { problem, budget, progress } = this;
    const { name } = problem.every;
    try {
      const member = problem.memberAt(value, budget.poll);
      budget.spend(STEPS_PER_MEMBER + ('size' in member ? STEPS_PER_NODE * member.size : 0));
      if ('rejection' in member) return void progress.reject(value, value, member.rejection);
      progress.isClocked ||= member.isClocked;
      for (const notice of member.notices) this.#tell(notice);
      return member;
    } catch (error) {
      if (!(error instanceof InputError || error instanceof PortError)) throw error;
      const reason = `at ${name}=${value}, ${error.message}${this.#advice(value)}`;
      const excerpt = error instanceof InputError && error.excerpt;
      return void progress.found(value, 'error', {
        verdict: 'error',
        reason,
        ...(excerpt && { excerpt }),
        parameters: { [name]: value },
      });
    }
  }

  #tell(notice: string): void {
    const topic = topicOf(notice);
    if (!this.#heard.has(topic)) this.notify(notice);
    this.#heard.add(topic);
  }
}
