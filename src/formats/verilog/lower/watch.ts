// The checks as literals, each in the cycle in which it shows, and all on one clock.
import { number } from '../execute/values.js';
import { type Bit, TRUE } from '../execute/words.js';
import { placeOf } from '../place.js';
import type { Bits } from './bits.js';
import { isAssumption, type Modelled, type Unmodelled } from './checks.js';
import { Clocks, type Edge, timingsIn } from './clocks.js';
import { type Cone, coneOf, type Root } from './cone.js';
import type { Netlist } from './netlist.js';

/** `literal` is 1 where a check shows to have failed or been reached. */
type Watched = Modelled & Root;

export function allHold(netlist: Netlist, assumptions: readonly Modelled[]): Bit {
  return assumptions.reduce((all, { event }) => netlist.and(all, netlist.not(event)), TRUE);
}

/**
 * What an edge samples shows a cycle later. A concurrent check does not wait, so it counts only where the
 * assumptions that will show later hold now.
 */
export function watch(bits: Bits, copies: readonly Modelled[]): Watched[] {
  const { netlist } = bits;
  const late = allHold(
    netlist,
    copies.filter((copy) => isAssumption(copy) && copy.isLate),
  );
  return copies.map((copy) => {
    const { at } = copy.check;
    const event = copy.isConcurrent && !isAssumption(copy) ? netlist.and(copy.event, late) : copy.event;
    let shown = netlist.valueOf(event);
    if (copy.isLate) {
      const source = { kind: 'helper', at, marks: { samples: true } } as const;
      const [stored, state] = netlist.latch(1, source, number(0n, 1), copy.timings[0]);
      [state.next, shown] = [shown, stored];
    }
    return { ...copy, event, literal: bits.literalsOf(shown)[0], at };
  });
}

/** A concurrent check on another clock is left out. Whatever else has one is an error. */
export function onOneClock(
  bits: Bits,
  all: readonly Watched[],
  roots: readonly Root[],
): { kept: Watched[]; left: Unmodelled[]; cone: Cone; edge: Edge | undefined } {
  const clocks = new Clocks(bits);
  const coneWith = (some: readonly Watched[]): Cone =>
    coneOf(bits, [...some.filter((each) => !isAssumption(each)), ...some.filter(isAssumption), ...roots]);
  const concurrent = all.filter(({ isConcurrent }) => isConcurrent);
  const own = concurrent.flatMap(({ timings }) => timings);
  let cone = coneWith(all);
  let edge = clocks.firstOf([...timingsIn(cone), ...own]);
  if (!clocks.faultIn([...timingsIn(cone), ...own], edge)) return { kept: [...all], left: [], cone, edge };

  const others = timingsIn(coneWith(all.filter(({ isConcurrent }) => !isConcurrent)));
  edge = clocks.firstOf([...others, ...timingsIn(cone, true), ...own]);
  const [kept, left]: [Watched[], Unmodelled[]] = [[], []];
  for (const copy of all) {
    const { check, name, timings, isConcurrent } = copy;
    const fault = isConcurrent
      ? clocks.faultIn([...timings, ...timingsIn(coneOf(bits, [copy]))], edge)
      : undefined;
    if (fault)
      left.push({ check, name, reason: fault.message.replace(' here,', ` at ${placeOf(fault.at)},`) });
    else kept.push(copy);
  }
  cone = coneWith(kept);
  const fault = clocks.faultIn(timingsIn(cone), edge);
  if (fault) throw fault;
  return { kept, left, cone, edge };
}
