// Many comparisons are too much for one search, so each case of the claim's skeleton gets its own.
import { Skeleton } from '../../words/terms/skeleton.js';
import type { Claim } from '../../words/terms/terms.js';
import type { Budget } from '../budget.js';
import { GIVEN_UP, type Method, NOT_YET } from '../schedule.js';

/** After a failure, another call goes on with the other cases. Undefined says that there are no more. */
export function bySkeleton<Failure>(
  claim: Claim,
  budget: Budget,
  methodFor: (claim: Claim) => Method<Failure | undefined>,
): Method<Failure | undefined> {
  let skeleton: Skeleton | undefined;
  let open: Method<Failure | undefined> | undefined;
  return (steps) => {
    if ((skeleton ??= new Skeleton(claim)).isTooLarge) return GIVEN_UP;
    for (const end = budget.work + steps; budget.work < end;) {
      if (open) {
        const answer = open(steps);
        if (answer === NOT_YET || answer === GIVEN_UP) return answer;
        open = undefined;
        if (answer !== undefined) return answer;
      }
      if (skeleton.isDone) return undefined;
      budget.spend(skeleton.cost / 4);
      const left = skeleton.next();
      open = left && methodFor(left);
    }
    return NOT_YET;
  };
}
