// k-induction: what holds in the first k cycles, and after any k cycles in which it holds, always does. An assertion
// is seldom inductive alone. So the design's others are assumed with it, and those that a step needs are proved with it.
import type { Pausable } from '../core/pausable.js';
import type { Kernel } from '../kernel/kernel.js';
import { planOf } from './memories/plan.js';
import { Solver } from './solver.js';
import { Unrolling } from './unrolling.js';
import type { View } from './view.js';

interface Inductive {
  readonly k: number;
  /** Literals that are never 1, and k-inductive together. The property is the first. */
  readonly never: readonly number[];
}

const MOST_K = 64;

/** An assertion, with literals of the two unrollings. */
interface Claim {
  readonly bad: number;
  /** From any state: that it holds in the k cycles, and that it fails in the next. */
  held: number;
  fails: number;
  /** From the reset: that it fails within k cycles. */
  failsEarly: number;
}

/** The first of `claims`, and some others, whose failure after k cycles these same ones rule out. */
function* closedUnderStep(
  solver: Solver,
  allowed: number,
  claims: readonly Claim[],
): Pausable<Claim[] | undefined> {
  let assumed = claims;
  let needed = [claims[0]];
  for (let goals = needed; goals.length > 0;) {
    const all = [allowed, ...assumed.map(({ held }) => held)];
    if (
      yield* solver.canHold(
        all,
        goals.map(({ fails }) => fails),
      )
    ) {
      const model = new Set(solver.modelOf(assumed.map(({ fails }) => fails)));
      assumed = assumed.filter(({ fails }) => !model.has(fails));
      if (assumed[0] !== claims[0]) return undefined;
      goals = needed = [claims[0]];
    } else {
      const core = new Set(solver.core());
      goals = assumed.filter((claim) => core.has(claim.held) && !needed.includes(claim));
      needed = [...needed, ...goals];
    }
  }
  return needed;
}

/** Undefined if the property fails, or needs too great a k. Those of the others that are `proved` are assumed. */
export function* kInduction(
  kernel: Kernel,
  view: View,
  proved: ReadonlySet<number>,
  onK: (k: number) => void,
): Pausable<Inductive | undefined> {
  const solver = new Solver(kernel);
  const { gates } = solver;
  const { bad, others } = view;
  const plan = planOf(view, solver.poll);
  const base = new Unrolling(solver, plan, 'reset');
  const step = new Unrolling(solver, plan, 'anywhere');
  let claims = [...new Set([bad, ...others.filter((other) => !proved.has(other))])].map((each): Claim => ({
    bad: each,
    held: 1,
    fails: 0,
    failsEarly: 0,
  }));
  let given = 1;
  // What is inductive at some k is so at each greater one.
  for (let k = 1; k <= MOST_K; k += 1 + (k >> 2)) {
    onK(k);
    while (step.cycles <= k) {
      const of = step.next();
      for (const other of proved) given = gates.and(given, of(other) ^ 1);
      for (const claim of claims)
        [claim.held, claim.fails] = [gates.and(claim.held, claim.fails ^ 1), of(claim.bad)];
    }
    for (let needed; (needed = yield* closedUnderStep(solver, gates.and(step.allowed, given), claims));) {
      while (base.cycles < k) {
        const of = base.next();
        for (const claim of claims)
          claim.failsEarly = gates.or(claim.failsEarly, gates.and(base.allowed, of(claim.bad)));
      }
      const failures = needed.map(({ failsEarly }) => failsEarly);
      solver.focusOn(failures);
      if (!(yield* solver.canHold([], failures))) return { k, never: needed.map((claim) => claim.bad) };
      const model = new Set(solver.modelOf(failures));
      if (model.has(failures[0])) return undefined;
      claims = claims.filter(({ failsEarly }) => !model.has(failsEarly));
      solver.focusOn([]);
    }
  }
  return undefined;
}
