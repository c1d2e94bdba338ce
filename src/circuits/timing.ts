// In which cycles a property and its constraints count. Each change adds one latch, after the circuit's own.
import { type Circuit, firstGate, firstLatch, isSampled, type Latch, moved, type Safety } from './circuit.js';

type And = (a: number, b: number) => number;

/** `change` gets the renumbered property, the new latch's literal, and a way to add gates. */
function withLatch(
  { circuit, bad, others = [] }: Safety,
  reset: 0 | 1,
  change: (
    now: Safety & { readonly others: readonly number[] },
    latch: number,
    and: And,
  ) => {
    next: number;
    bad: number;
    others: readonly number[];
    constraints: readonly number[];
    latches?: readonly Latch[];
  },
): Safety {
  const latch = 2 * firstGate(circuit);
  const move = (literal: number): number => (literal < latch ? literal : literal + 2);
  const gates = Array.from(circuit.gates, move);
  const now: Circuit = { ...circuit, ...moved(circuit, move) };
  const changed = change(
    { circuit: now, bad: move(bad), others: others.map(move) },
    latch,
    (a, b) => latch + gates.push(a, b),
  );
  const added: Latch = { name: undefined, helper: true, next: changed.next, reset };
  return {
    bad: changed.bad,
    others: changed.others,
    circuit: {
      ...now,
      latches: [...(changed.latches ?? now.latches), added],
      gates: Int32Array.from(gates),
      constraints: changed.constraints,
    },
  };
}

/** The literals `resets` are 1 in the first cycle. What happens in that cycle is not checked, nor is an attempt that starts in it. */
export function afterReset(safety: Safety, resets: readonly number[]): Safety {
  if (resets.length === 0) return safety;
  return withLatch(safety, 0, ({ circuit, bad, others }, started, and) => {
    const constraints = [...circuit.constraints, and(started ^ 1, resets.reduce(and) ^ 1) ^ 1];
    const checks = [bad, ...others];
    const checked = new Set(checks.map((literal) => (literal >> 1) - firstLatch(circuit)));
    const latches = circuit.latches.map((latch, index) =>
      latch.monitors || (latch.samples && checked.has(index))
        ? { ...latch, next: and(latch.next, started) }
        : latch,
    );
    const [own, ...rest] = checks.map((literal) =>
      isSampled(circuit, literal) ? literal : and(literal, started),
    );
    return { next: 1, bad: own, others: rest, constraints, latches };
  });
}

/**
 * A sampled assertion has failed by the cycle in which that shows. So the assumptions must hold up to the
 * cycle before, and a failure stands even if they allow nothing after it.
 */
export function asSampled(safety: Safety): Safety {
  const { circuit: given } = safety;
  if (!isSampled(given, safety.bad) || given.constraints.every((literal) => isSampled(given, literal)))
    return safety;
  return withLatch(safety, 1, ({ circuit, bad, others }, held, and) => {
    const next = circuit.constraints.filter((literal) => !isSampled(circuit, literal)).reduce(and);
    return {
      next,
      bad,
      others: others.map((literal) => (isSampled(circuit, literal) ? literal : and(literal, next))),
      constraints: [held, ...circuit.constraints.filter((literal) => isSampled(circuit, literal))],
    };
  });
}
