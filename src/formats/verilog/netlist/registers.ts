// Flip-flops, level-sensitive latches and free values. An asynchronous input acts within its cycle: it
// overrides both what is read and what is stored.
import type { Label } from '../../../circuits/circuit.js';
import { placeOf, type Token } from '../text/tokens.js';
import type { Placed } from './flatten.js';
import type { Nets, Source, State, Trigger } from './nets.js';

export function triggerOf(placed: Placed): Trigger {
  return { clock: placed.port('CLK')[0], rising: placed.flag('CLK_POLARITY') };
}

/** A latch whose next value is given once its own literal is known. */
export function addLatch(
  nets: Nets,
  state: Omit<State, 'next'>,
  at: Token,
  rank: number | undefined,
  complete: (stored: number) => Pick<State, 'next' | 'shown'>,
): number {
  const stored = nets.source({ ...state, next: 0 }, at, rank);
  (nets.sources.get(stored >> 1) as Source).label = { ...state, ...complete(stored) };
  return stored;
}

/** 1 in the first cycle alone. */
export function firstCycle(nets: Nets, at: Token): number {
  return nets.source({ name: undefined, helper: true, reset: 1, next: 0 }, at);
}

function initialValue(nets: Nets, bit: number): 0 | 1 | undefined {
  const net = nets.netOf(bit);
  const digit = net?.wire.attributes.get('init')?.[(bit - net.bits[0]) >> 1];
  return digit === '0' ? 0 : digit === '1' ? 1 : undefined;
}

/** What the cell's asynchronous inputs make of bit i. */
function overrideOf({ gates }: Nets, placed: Placed): ((value: number, i: number) => number) | undefined {
  const load = (enable: string, values: readonly number[]) => {
    const [isActive] = placed.active(enable);
    return (value: number, i: number): number => gates.mux(isActive, values[i], value);
  };
  switch (placed.cell.type) {
    case '$adff':
      return load(
        'ARST',
        placed.instance.bitsOf([placed.cell.parameters.get('ARST_VALUE') ?? ''], placed.at),
      );
    case '$aldff':
      return load('ALOAD', placed.port('AD'));
    case '$dlatch':
      return load('EN', placed.port('D'));
    case '$dffsr': {
      const [set, clear] = [placed.active('SET'), placed.active('CLR')];
      return (value, i) => gates.and(gates.or(value, set[i]), clear[i] ^ 1);
    }
    default:
      return undefined;
  }
}

function helperFor(what: string, at: Token): Label {
  return { name: undefined, helper: true, unknown: `${what} at ${placeOf(at)}` };
}

export class Registers {
  /** The literal of the stored bit, for each output of a register. */
  readonly stored = new Map<number, number>();
  readonly #free: number[] = [];

  constructor(private readonly nets: Nets) {}

  /** False if the cell is none of these. */
  build(placed: Placed): boolean {
    const { nets } = this;
    const { cell, at } = placed;
    if (/^\$(?:ff|dff|adff|aldff|dffsr|dlatch)$/.test(cell.type)) this.#register(placed);
    else if (cell.type === '$initstate') nets.drive(placed.port('Y'), [firstCycle(nets, at)]);
    else if (cell.type === '$anyseq' || cell.type === '$anyconst') this.#freeValue(placed);
    else return false;
    return true;
  }

  #register(placed: Placed): void {
    const { nets } = this;
    const { type } = placed.cell;
    const trigger = type === '$dlatch' ? undefined : type === '$ff' ? 'global' : triggerOf(placed);
    const override = overrideOf(nets, placed);
    const inputs = placed.port('D');
    placed.port('Q').forEach((output, i) => {
      const own = nets.label(output);
      const label =
        own.name === undefined
          ? helperFor('a value from before the first cycle', nets.netOf(output)?.at ?? placed.at)
          : own;
      const stored = addLatch(
        nets,
        { ...label, triggers: trigger ? [trigger] : [], reset: initialValue(nets, output) },
        placed.at,
        output,
        (literal) => {
          const shown = override?.(literal, i);
          nets.drive([output], [shown ?? literal]);
          return { next: trigger ? (override?.(inputs[i], i) ?? inputs[i]) : output, shown };
        },
      );
      this.stored.set(output, stored);
    });
  }

  #freeValue(placed: Placed): void {
    const { nets } = this;
    const { cell, at } = placed;
    const label = helperFor(`\`${cell.type}\``, at);
    const outputs = placed.port('Y');
    const values = outputs.map(() =>
      cell.type === '$anyseq'
        ? nets.source({ ...label, internal: true }, at)
        : addLatch(nets, { ...label, reset: undefined }, at, undefined, (next) => ({ next })),
    );
    nets.drive(outputs, values);
    this.#free.push(...values);
  }

  /** A free value goes by the name of the first of the user's nets that carries it. */
  nameFreeValues(): void {
    const { nets } = this;
    const unnamed = new Set(this.#free);
    for (const { bits } of unnamed.size > 0 ? nets.all.filter(({ name }) => name !== undefined) : []) {
      for (const bit of bits) {
        const chain = new Set([bit]);
        for (const each of chain) chain.add(nets.driverOf(each) ?? each);
        const source = [...chain].find((each) => unnamed.delete(each));
        const free = nets.sources.get((source ?? 0) >> 1);
        if (free) free.label = { ...free.label, ...nets.label(bit), helper: undefined, unknown: undefined };
      }
    }
  }
}
