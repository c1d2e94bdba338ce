// The BDD of a circuit with no latches, and from it inputs that make the bad signal 1.
import { countNodes, firstGate } from '../circuits/circuit.js';
import { conjoinedSources } from '../circuits/cone.js';
import { cubeOf } from '../core/projection.js';
import { type Bdd, constant, FALSE, type Kernel, not, TRUE } from '../kernel/kernel.js';
import type { Chain } from '../words/terms/quantifiers.js';
import type { Blasted } from './blast.js';

const UNBUILT = -1;

/** How many gates have their BDDs, which tells how well an order did before its steps ran out. */
export interface Progress {
  built: number;
}

/** Builds on demand, so that what stands beside a constant is never built, and takes the three gates of a choice as one. */
function build(
  kernel: Kernel,
  { circuit, bad, quantifiers }: Blasted,
  order: readonly number[],
  bdds: Int32Array,
  progress: Progress,
  spared: readonly Bdd[],
): Bdd {
  const { gates } = circuit;
  const start = firstGate(circuit);
  const of = (literal: number): Bdd => (bdds[literal >> 1] ^ (literal & 1)) as Bdd;
  const stack = [bad >> 1];
  /** Whether the literal has its BDD. If not, it is next. */
  const has = (literal: number): boolean => bdds[literal >> 1] !== UNBUILT || stack.push(literal >> 1) === 0;
  for (progress.built = 0; stack.length > 0;) {
    const node = stack[stack.length - 1];
    if (bdds[node] !== UNBUILT) {
      stack.pop();
      continue;
    }
    if (node < start) {
      const { variables, body } = quantifiers.get(node) as Chain;
      if (!has(body)) continue;
      const own = new Set(variables);
      const literals = order.flatMap((each) => (own.has(each) ? (bdds[each] as Bdd) : []));
      bdds[node] = kernel.andExists(of(body), TRUE, cubeOf(kernel, literals.reverse()));
      continue;
    }
    const a = gates[2 * (node - start)];
    const b = gates[2 * (node - start) + 1];
    let [condition, high, low] = [a, b, 0];
    if (a & b & 1 && a >> 1 >= start && b >> 1 >= start) {
      const [p, q] = [a - 1 - 2 * start, b - 1 - 2 * start];
      for (let i = 0; i < 4; i++) {
        if (gates[p + (i & 1)] !== (gates[q + (i >> 1)] ^ 1)) continue;
        [condition, high, low] = [
          gates[p + (i & 1)],
          gates[p + 1 - (i & 1)] ^ 1,
          gates[q + 1 - (i >> 1)] ^ 1,
        ];
      }
    }
    if (!has(condition)) continue;
    const f = of(condition);
    if ((f !== FALSE && !has(high)) || (f !== TRUE && !has(low))) continue;
    bdds[node] = f === TRUE ? of(high) : f === FALSE ? of(low) : kernel.ite(f, of(high), of(low));
    if (++progress.built % 64 === 0 && kernel.isCrowded())
      kernel.collect([...spared, ...bdds.filter((each) => each > TRUE)] as Bdd[]);
  }
  return of(bad);
}

/** An input that a premise fixes, as in `op == ADD -> …`, is a constant, so the other cases are never built. */
function buildWithPremises(
  kernel: Kernel,
  blasted: Blasted,
  order: readonly number[],
  bdds: Int32Array,
  progress: Progress,
): Bdd {
  const { circuit, bad, quantifiers } = blasted;
  // What must be so for all values of a chain's variables must be so.
  const chain = bad & 1 ? quantifiers.get(bad >> 1) : undefined;
  const premises = new Map(
    conjoinedSources(circuit, chain ? chain.body ^ 1 : bad).map((literal) => [literal >> 1, literal & 1]),
  );
  for (const variable of chain?.variables ?? []) premises.delete(variable);
  const fixed = order.filter((node) => premises.has(node));
  const literals = fixed.map((node) => (bdds[node] ^ Number(premises.get(node))) as Bdd);
  const given = bdds.slice();
  for (const node of fixed) given[node] = constant(premises.get(node) === 0);
  const rest = build(kernel, blasted, order, given, progress, literals);
  return kernel.and(rest, cubeOf(kernel, literals.toReversed()));
}

/**
 * The input nodes that are 1 where the bad signal is, or undefined if there is no such place. The nodes at the top of
 * `order` are 0 if they can be.
 */
export function satisfy(
  kernel: Kernel,
  blasted: Blasted,
  order: readonly number[],
  progress: Progress,
): Set<number> | undefined {
  const bdds = new Int32Array(countNodes(blasted.circuit)).fill(UNBUILT);
  bdds[0] = FALSE;
  order.forEach((node, place) => (bdds[node] = kernel.literal(kernel.newVariable(order.length - place))));
  let failing = buildWithPremises(kernel, blasted, order, bdds, progress);
  if (failing === FALSE) return undefined;
  const ones = new Set<number>();
  for (const node of order) {
    if (failing === TRUE) break;
    const low = kernel.restrict(failing, not(bdds[node] as Bdd));
    if (low === FALSE) ones.add(node);
    failing = low === FALSE ? kernel.restrict(failing, bdds[node] as Bdd) : low;
  }
  return ones;
}
