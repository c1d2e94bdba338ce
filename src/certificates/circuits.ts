// From a proof about a view of a circuit to the witness of the whole.
import { firstGate, firstLatch } from '../circuits/circuit.js';
import { type Copy, copyOf } from '../circuits/copy.js';
import type { View } from '../circuits/view.js';
import type { Draft } from './draft.js';

/** What holds in every cycle, as a literal of the draft, given a cycle of the view there. */
export type Invariant = (of: Copy, draft: Draft) => number;

/**
 * A k-induction becomes a plain one if the witness remembers the k - 1 cycles before (Yu, Biere and Heljanko). Each
 * that there has been was good, and leads to the next. Where there has been none, the next is the first.
 */
function withHistory(draft: Draft, { circuit }: View, now: Copy, invariant: Invariant, k: number): number {
  const { gates } = draft;
  const latchOf = (index: number): number => 2 * (firstLatch(circuit) + index);
  function delayed(next: number): number {
    const literal = gates.source();
    draft.latches.push({ literal, next, reset: 0 });
    return literal;
  }
  let holds = invariant(now, draft);
  for (let [age, later, laterWas] = [1, now, 1]; age < k; age++) {
    const was = delayed(laterWas);
    const of = copyOf(circuit, gates, (node) => delayed(later(2 * node)));
    const leadsOn = circuit.latches.map(({ next }, index) => gates.xor(of(next), later(latchOf(index))) ^ 1);
    const isFirst = circuit.latches.map(({ reset }, index) =>
      reset === undefined ? 1 : later(latchOf(index)) ^ reset ^ 1,
    );
    const wasGood = gates.all([laterWas, invariant(of, draft), ...circuit.constraints.map(of), ...leadsOn]);
    holds = gates.and(holds, gates.mux(was, wasGood, gates.or(laterWas ^ 1, gates.all(isFirst))));
    [later, laterWas] = [of, was];
  }
  return holds;
}

/** `invariant` is k-inductive in the view. That took equal signals for one, so their equality is added. */
export function addCircuit(draft: Draft, view: View, invariant: Invariant, k = 1): void {
  const { gates } = draft;
  const { circuit, bad } = view.whole;
  const of = copyOf(circuit, gates, () => gates.source());
  for (let node = 1; node < firstGate(circuit); node++) {
    const latch = circuit.latches[node - firstLatch(circuit)];
    if (latch) draft.latches.push({ literal: of(2 * node), next: of(latch.next), reset: latch.reset });
    else draft.inputs.push({ literal: of(2 * node) });
  }
  for (const constraint of circuit.constraints) draft.constraints.push(of(constraint));
  const cycleOf = (each: View): Copy => copyOf(each.circuit, gates, (node) => of(2 * each.origins[node]));
  draft.invariant = withHistory(draft, view, cycleOf(view), invariant, k);
  if (view.merged) {
    const unmerged = cycleOf(view.merged.view);
    view.merged.leaders.forEach((leader, node) => {
      if (leader >= 0)
        draft.invariant = gates.and(draft.invariant, gates.xor(unmerged(2 * node), unmerged(leader)) ^ 1);
    });
  }
  draft.bad = of(bad);
  draft.given = view.whole;
  draft.inductions++;
}
