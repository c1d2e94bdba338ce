// The inputs that satisfy an instance, one by one. It is known ahead which nodes can still come to 1 at each level,
// so the search never meets a dead end.
import { fromBits } from '../basics/integers.js';
import { type Bdd, TRUE, type Variable } from '../kernel/kernel.js';
import { type DiagramNode, lowestFirst, nodesOf } from '../kernel/nodes.js';
import { type Canonical, reachable } from './descriptor-table.js';
import type { Input, MetaSpace } from './meta-space.js';

/** A copy of all that the search reads, so it goes on whatever becomes of the kernel. */
class Layers {
  readonly nodes = new Map<Bdd, DiagramNode>();
  readonly descriptors: ReadonlyMap<Bdd, Canonical>;
  /** From level 1 up, the edges that can come to 1. Past the last they go on from `#loopStart`. */
  readonly #open: Set<Bdd>[] = [];
  #loopStart = 0;

  constructor({ kernel }: MetaSpace, top: Canonical, instance: number) {
    const all = reachable([top]);
    this.descriptors = new Map(all.map((each) => [each.meta, each]));
    for (const { basis, libdd } of all)
      for (const root of [basis, libdd])
        nodesOf(kernel, root, true).forEach((node, f) => this.nodes.set(f, node));
    const ordered = lowestFirst(kernel, this.nodes);
    const levels = new Map<string, number>();
    for (let leaves = [TRUE]; this.#open.length < instance;) {
      kernel.spend(ordered.length + all.length);
      const open = new Set(leaves);
      for (const [f, { low, high }] of ordered) if (open.has(low) || open.has(high)) open.add(f);
      const part = this.#open.push(open) === 1 ? 'basis' : 'libdd';
      leaves = all.filter((each) => open.has(each[part])).map(({ meta }) => meta);
      const key = leaves.join();
      const loopStart = levels.get(key);
      this.#loopStart = loopStart ?? 0;
      if (loopStart !== undefined) break;
      levels.set(key, this.#open.length);
    }
  }

  isOpen(f: Bdd, level: number): boolean {
    const { length } = this.#open;
    const start = this.#loopStart;
    return this.#open[level <= length ? level - 1 : start + ((level - 1 - start) % (length - start))].has(f);
  }

  /** Where a descriptor's instance starts. */
  rootOf(meta: Bdd, level: number): Bdd {
    return (this.descriptors.get(meta) as Canonical)[level === 1 ? 'basis' : 'libdd'];
  }

  child(f: Bdd, variable: Variable, bit: number): Bdd {
    const node = this.nodes.get(f);
    return node?.variable === variable ? (bit === 1 ? node.high : node.low) : f;
  }
}

/** It counts through the bits from the top level down, like an odometer that skips what is closed. */
function* enumerate(
  layers: Layers,
  top: Bdd,
  instance: number,
  inputs: readonly Input[],
): Generator<Record<string, bigint>, void> {
  const count = instance * inputs.length;
  const levelAt = (place: number): number => instance - Math.floor(place / inputs.length);
  /** The edge that each place is entered by. */
  const edges = new Int32Array(count + 1);
  const words = inputs.map(() => new Uint8Array(instance));
  function take(place: number, bit: number): boolean {
    const [level, index] = [levelAt(place), place % inputs.length];
    const next = layers.child(edges[place] as Bdd, inputs[index].variable, bit);
    if (!layers.isOpen(next, level)) return false;
    words[index][level - 1] = bit;
    edges[place + 1] = index === inputs.length - 1 && level > 1 ? layers.rootOf(next, level - 1) : next;
    return true;
  }
  edges[0] = layers.rootOf(top, instance);
  if (!layers.isOpen(edges[0] as Bdd, instance)) return;
  for (let place = 0; ; place++) {
    for (; place < count; place++) if (!take(place, 0)) take(place, 1);
    yield Object.fromEntries(inputs.map(({ name }, index) => [name, fromBits(words[index])]));
    do if (--place < 0) return;
    while (words[place % inputs.length][levelAt(place) - 1] === 1 || !take(place, 1));
  }
}

/** `inputs` are in the order of their declaration, and include all that the function reads. */
export function solutionsOf(
  space: MetaSpace,
  top: Canonical,
  instance: number,
  inputs: readonly Input[],
): Generator<Record<string, bigint>, void> {
  return enumerate(new Layers(space, top, instance), top.meta, instance, inputs);
}
