// The part of the nets that outputs and checks depend on, as a circuit with one clock.
import { DenseIntMap } from '../../../basics/dense-map.js';
import { eachComponent } from '../../../basics/graph.js';
import { type Circuit, type Clock, type Input, moved, type Signal } from '../../../circuits/circuit.js';
import { describeClock } from '../../../circuits/ports.js';
import { quote } from '../../source.js';
import type { Notify } from '../../task.js';
import { clockAsData } from '../text/timing.js';
import { placeOf, type Token, VerilogError } from '../text/tokens.js';
import type { Net, Nets, Source, State } from './nets.js';

/** A literal of the nets, and the text that asks for it. */
export interface Root {
  readonly literal: number;
  readonly at: Token;
}

export interface Interface {
  /** The sources that are the top's inputs, in order. */
  readonly ports: readonly number[];
  readonly outputs: readonly (Signal & Root)[];
  readonly constraints: readonly Root[];
  readonly bad: readonly Root[];
}

interface Cone {
  /** By node, each with the first root or latch that reads it. */
  readonly sources: Map<number, Source & { readonly reader: Token }>;
  readonly gates: number[];
}

const isLatch = (label: Input | State): label is State => 'next' in label;

function undriven(nets: Nets, literal: number, notify: Notify): Source {
  const { name, at } = nets.netOf(literal) as Net;
  const unknown = `a value that nothing drives at ${placeOf(at)}`;
  if (name === undefined)
    return { label: { name, internal: true, helper: true, unknown }, at, rank: literal };
  notify(`${quote(name)} at ${placeOf(at)} has bits that nothing drives; they take any value in each cycle`);
  return { label: { ...nets.label(literal), internal: true }, at, rank: literal };
}

function coneOf(nets: Nets, given: readonly Root[], notify: Notify): Cone {
  const cone: Cone = { sources: new Map(), gates: [] };
  const places = new DenseIntMap<number, number>();
  const successors = (node: number): number[] => nets.gates.operandsOf(node).map((literal) => literal >> 1);
  const roots = [...given];
  for (const { literal, at } of roots) {
    eachComponent([nets.fold(literal) >> 1], successors, places, ([node]) => {
      if (successors(node).length > 0) cone.gates.push(node);
      else if (node > 0) {
        const source = nets.sources.get(node) ?? undriven(nets, 2 * node, notify);
        cone.sources.set(node, { ...source, reader: at });
        const { next, shown } = source.label as Partial<State>;
        for (const each of [next, shown])
          if (each !== undefined) roots.push({ literal: each, at: source.at });
      }
    });
  }
  return cone;
}

function clockOf(nets: Nets, { sources }: Cone, ports: readonly number[]): Clock | undefined {
  let first: { clock: Clock; at: Token } | undefined;
  for (const { label, at } of sources.values()) {
    for (const trigger of (label as State).triggers ?? []) {
      let clock: Clock = { name: '$global_clock', edge: 'global' };
      if (trigger !== 'global') {
        const literal = nets.fold(trigger.clock);
        if (!ports.includes(literal & ~1)) {
          const { name = 'an expression' } = nets.label(trigger.clock);
          throw new VerilogError(
            `the clock (${name}) is gated or derived; use an input as the clock, with an enable`,
            at,
          );
        }
        const name = nets.sources.get(literal >> 1)?.label.name as string;
        const reader = sources.get(literal >> 1)?.reader;
        if (reader) throw clockAsData(name, reader);
        clock = { name, edge: trigger.rising === ((literal & 1) === 0) ? 'posedge' : 'negedge' };
      }
      first ??= { clock, at };
      if (describeClock(clock) !== describeClock(first.clock))
        throw new VerilogError(
          `the design has several clocks (${describeClock(clock)} here, and ${describeClock(first.clock)} at ${placeOf(first.at)}), and libdd models one edge of one clock`,
          at,
        );
    }
  }
  return first?.clock;
}

export function extract(
  nets: Nets,
  { ports, outputs, constraints, bad }: Interface,
  notify: Notify,
): { circuit: Circuit; bad: number[] } {
  const cone = coneOf(nets, [...bad, ...constraints, ...outputs], notify);
  const clock = clockOf(nets, cone, ports);
  const others = [...cone.sources]
    .filter(([, { label }]) => isLatch(label) || label.internal)
    .sort(([, a], [, b]) => {
      const kinds = [a, b].map(({ label }) => 2 * Number(isLatch(label)) + Number(label.helper ?? false));
      return kinds[0] - kinds[1] || a.rank - b.rank;
    });
  const numbers = new DenseIntMap<number, number>();
  [0, ...ports.map((literal) => literal >> 1), ...others.map(([node]) => node), ...cone.gates].forEach(
    (node, number) => numbers.set(node, number),
  );
  const renumbered = (literal: number): number => 2 * (numbers.get(literal >> 1) as number) + (literal & 1);
  const move = (literal: number): number => renumbered(nets.fold(literal));
  const labels = [
    ...ports.map((literal) => nets.sources.get(literal >> 1) as Source),
    ...others.map(([, source]) => source),
  ].map(({ label }) => label);
  for (const [, { label, at }] of others) {
    if (isLatch(label) && label.triggers?.length === 0 && label.shown !== undefined)
      notify(
        `the block at ${placeOf(at)} makes a level-sensitive latch, which is taken to change once in a cycle`,
      );
  }
  const circuit: Circuit = {
    inputs: labels.filter((label) => !isLatch(label)),
    ...moved(
      { latches: labels.filter(isLatch), outputs, constraints: constraints.map(({ literal }) => literal) },
      move,
    ),
    gates: Int32Array.from(cone.gates.flatMap((node) => nets.gates.operandsOf(node).map(renumbered))),
    clock,
  };
  return { circuit, bad: bad.map(({ literal }) => move(literal)) };
}
