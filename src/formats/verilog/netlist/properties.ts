// Each copy of a check, as a literal. Yosys up to 0.37 gives a check in a clocked block flip-flops of its
// own, and later versions list its edges. Both come out the same here.
import { type Check, SCOPE_MARK, scopeOf } from '../text/checks.js';
import type { Listing } from '../text/listing.js';
import { placeOf, type Token } from '../text/tokens.js';
import type { Placed } from './flatten.js';
import type { Nets, State, Trigger } from './nets.js';
import { firstCycle, type Registers } from './registers.js';

export interface Copy {
  readonly check: Check | undefined;
  /** `assert`, `assume`, `cover`, `live` or `fair`. */
  readonly flavor: string;
  readonly name: string;
  readonly at: Token;
  /** 1 where it is reached and is false, or a cycle later if an edge samples it. Undefined if Yosys has lost it. */
  readonly violated: number | undefined;
}

export function isCheck({ cell }: Placed): boolean {
  return /^\$(?:check|assert|assume|cover|live|fair)$/.test(cell.type);
}

interface Reading {
  readonly enable: number | undefined;
  readonly holds: number;
  readonly triggers: readonly Trigger[];
}

function readOld(nets: Nets, registers: Registers, placed: Placed): Reading {
  const [[enable], [holds]] = [placed.port('EN'), placed.port('A')];
  const stateOf = (output: number): State | undefined =>
    nets.sources.get((registers.stored.get(output) ?? 0) >> 1)?.label as State | undefined;
  const sampler = nets.netOf(enable)?.wire.id.startsWith('$formal$') ? stateOf(enable) : undefined;
  if (!sampler) return { enable, holds, triggers: [] };
  return { enable: sampler.next, holds: stateOf(holds)?.next ?? holds, triggers: sampler.triggers ?? [] };
}

function readNew(
  nets: Nets,
  placed: Placed,
  check: Check | undefined,
  clocks: () => ReadonlySet<number>,
): Reading {
  const [[enable], [holds]] = [placed.port('EN'), placed.port('A')];
  const { process, branches } = check?.context ?? {};
  const polarities = placed.cell.parameters.get('TRG_POLARITY') ?? '';
  const edges = placed.port('TRG').map((clock, i) => ({ clock, rising: polarities[i] === '1' }));
  if (!placed.flag('TRG_ENABLE'))
    return {
      enable,
      holds,
      triggers: process?.events.some(({ text }) => text === '$global_clock') ? ['global'] : [],
    };
  if (edges.length === 0)
    return { enable: nets.gates.and(enable, firstCycle(nets, placed.at)), holds, triggers: [] };
  if (edges.length === 1) return { enable, holds, triggers: edges };

  // The other edges are asynchronous resets, and Yosys has taken the block's branch on them out of `enable`.
  const edge = edges.find(({ clock }) => clocks().has(nets.fold(clock))) ?? edges[0];
  const inReset = nets.gates.any(
    edges.flatMap((other) => (other === edge ? [] : other.clock ^ Number(!other.rising))),
  );
  const isOutsideBranch = process?.keyword.text.startsWith('always') && branches === process.branches;
  if (nets.fold(enable) === 0) return { enable: undefined, holds, triggers: [] };
  return { enable: isOutsideBranch ? enable : nets.gates.and(enable, inReset ^ 1), holds, triggers: [edge] };
}

/** The mark is the nearest thing that the check reads, so the search is short. */
function scopeAround(nets: Nets, holds: number): string {
  const nodes = new Set([holds >> 1]);
  for (const node of nodes) {
    const id = nets.netOf(2 * node)?.wire.id ?? '';
    if (SCOPE_MARK.test(id)) return scopeOf(id);
    for (const operand of nets.operandsOf(node)) nodes.add(operand >> 1);
  }
  return '';
}

/** In the order of the text. Call it once all nets have their drivers. */
export function copiesOf(
  nets: Nets,
  registers: Registers,
  listing: Listing,
  cells: readonly Placed[],
): Copy[] {
  let clocks: Set<number> | undefined;
  const clocksOfRegisters = (): Set<number> =>
    (clocks ??= new Set(
      [...nets.sources.values()]
        .flatMap(({ label }) => (label as State).triggers ?? [])
        .flatMap((trigger) => (trigger === 'global' ? [] : nets.fold(trigger.clock))),
    ));
  const copies = cells.map((placed): Copy => {
    const { cell, instance, at } = placed;
    const check = at.check && listing.checks.get(at.check);
    const { enable, holds, triggers } =
      cell.type === '$check'
        ? readNew(nets, placed, check, clocksOfRegisters)
        : readOld(nets, registers, placed);
    let violated = enable === undefined ? undefined : nets.gates.and(enable, holds ^ 1);
    if (violated !== undefined && triggers.length > 0)
      violated = nets.source(
        { name: undefined, helper: true, samples: true, reset: 0, next: violated, triggers },
        at,
      );
    const scope = check?.context?.inFor && check.keyword.text === 'assert' ? scopeAround(nets, holds) : '';
    const flavor = cell.parameters.get('FLAVOR') ?? cell.type.slice(1);
    return { check, flavor, name: instance.path + scope + (check?.name ?? placeOf(at)), at, violated };
  });
  const order = new Map(Array.from(listing.checks.values(), (check, index) => [check, index]));
  const rankOf = ({ check }: Copy): number => (check && order.get(check)) ?? order.size;
  const byName = new Intl.Collator('en', { numeric: true }).compare;
  return copies.sort((a, b) => rankOf(a) - rankOf(b) || byName(a.name, b.name));
}
