// The methods for a circuit that ask the SAT solver.
import { failureIn, shortestFailure } from '../../circuits/bounded.js';
import { Ic3 } from '../../circuits/ic3/ic3.js';
import { kInduction } from '../../circuits/k-induction.js';
import { viewOf } from '../../circuits/view.js';
import { retried } from '../../core/pausable.js';
import { GIVEN_UP } from '../schedule.js';
import type { Question, RunMethod } from './question.js';

export function byUnrolling(question: Question): RunMethod {
  const { cycle } = question;
  return question.by(function* (kernel, view) {
    if (cycle !== undefined) return yield* failureIn(kernel, view, cycle);
    return (yield* shortestFailure(kernel, view, question)) ?? question.proved(view, () => 1);
  });
}

/** It can only prove. The other assertions are not in the question's view, so for them it has one of its own. */
export function byKInduction(question: Question): RunMethod {
  const { safety } = question;
  const { places } = question.provedSoFar;
  const all = question.hasOthers ? viewOf(safety, safety.others) : undefined;
  return question.by(
    function* (kernel, view) {
      const found = yield* kInduction(
        kernel,
        view,
        new Set(view.others.filter((_, place) => places.has(place))),
        (k) => (question.k = k),
      );
      if (!found) return GIVEN_UP;
      view.others.forEach((other, place) => found.never.includes(other) && places.add(place));
      return question.proved(view, (of, { gates }) => gates.any(found.never.map(of)) ^ 1, found.k);
    },
    () => all ?? question.view,
  );
}

export function byIc3(question: Question): RunMethod {
  return question.by(function* (kernel, view) {
    const ic3 = new Ic3(kernel, view, question);
    const found = yield* retried(() => ic3.run());
    if ('run' in found)
      return (question.cycle ?? found.run.length) === found.run.length ? found.run : GIVEN_UP;
    return question.proved(
      view,
      (of, { gates }) => gates.any(found.unreachable.map((cube) => gates.all(cube.map(of)))) ^ 1,
    );
  });
}
