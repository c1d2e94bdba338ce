// An integer point of a region, by Lenstra's method: a body with no such point is thin in some direction, and its few
// layers across that direction have one variable less. So the time hardly depends on how large the constants are.
import { closure } from '../../basics/graph.js';
import { ceilOf, floorOf, gcd, productRange, type Range } from '../../basics/integers.js';
import { type Atom, type Form, formOf, offset, sum } from './forms.js';
import { isolate, reduce } from './lattice.js';
import type { Region } from './region.js';
import { Simplex, type Slab } from './simplex.js';

/** It yields now and then, so that it can be paused. */
export type Search<Found> = Generator<void, Found | undefined, void>;

/** What the slab's sum was when the search began is `base` plus `scale` times what it is now. */
interface Moved extends Slab {
  base: bigint;
  scale: bigint;
}

const MOST_NARROWINGS = 8;

/** The slabs where the last variable has this value. */
function layerOf(slabs: readonly Moved[], value: bigint): Moved[] {
  return slabs.map(({ factors, low, high, base, scale }) => {
    const known = value * factors[factors.length - 1];
    return {
      factors: factors.slice(0, -1),
      low: low - known,
      high: high - known,
      base: base + scale * known,
      scale,
    };
  });
}

/** Divides out what the factors have in common. False if that shows that the slab has no integer point. */
function normalise(slab: Moved): boolean {
  const common = slab.factors.reduce(gcd, 0n);
  if (common === 0n) return slab.low <= 0n && slab.high >= 0n;
  if (common > 1n) {
    slab.factors = slab.factors.map((factor) => factor / common);
    [slab.low, slab.high] = [ceilOf(slab.low, common), floorOf(slab.high, common)];
    slab.scale *= common;
  }
  return slab.low <= slab.high;
}

const isFlat = ({ low, high }: Range): boolean => low === high;

/** Makes each slab touch the body, or stops at one that is flat. False if there is no point. */
function* narrow(slabs: readonly Slab[], spend: (steps: number) => void): Search<boolean> {
  const simplex = new Simplex(slabs, spend);
  for (let round = 0, hasShrunk = true; hasShrunk && round < MOST_NARROWINGS; round++) {
    hasShrunk = false;
    for (let place = slabs.length - 1; place >= 0; place--) {
      const [slab, range] = [slabs[place], simplex.rangeAt(place)];
      if (!range) return false;
      yield;
      hasShrunk ||= 4n * (range.high - range.low) < slab.high - slab.low;
      Object.assign(slab, range);
      if (isFlat(slab)) return true;
    }
  }
  return true;
}

/** The value of each slab at a point that lies in all. */
function* search(all: readonly Moved[], spend: (steps: number) => void): Search<bigint[]> {
  yield;
  spend(8 * all.length * (1 + all[0].factors.length));
  if (!all.every(normalise)) return undefined;
  const slabs = all.filter(({ factors }) => factors.some((factor) => factor !== 0n));
  if (slabs.length === 0) return all.map(({ base }) => base);
  if (!slabs.some(isFlat) && !(yield* narrow(slabs, spend))) return undefined;
  const last = slabs[0].factors.length - 1;
  const flat = slabs.find(isFlat);
  if (flat) {
    isolate(slabs, flat);
    return yield* search(layerOf(all, flat.low * flat.factors[last]), spend);
  }
  yield* reduce(slabs, spend);
  const range = new Simplex(slabs, spend).rangeAt(slabs.length + last);
  if (!range) return undefined;
  // From the middle outwards, as a thick body has points there.
  const middle = floorOf(range.low + range.high, 2n);
  for (let i = 0n; i <= range.high - range.low; i++) {
    const found = yield* search(layerOf(all, middle + (i % 2n === 0n ? -i / 2n : (i + 1n) / 2n)), spend);
    if (found) return found;
  }
  return undefined;
}

const atomsIn = ({ parts }: Form): Atom[] => parts.map(([atom]) => atom);
const pairIn = ({ factors }: Atom): readonly Atom[] => (factors?.length === 2 ? factors : []);

/** The atoms that a region's facts read, also through floors and products of two. */
export function atomsOf({ facts }: Region): Atom[] {
  const read = facts.flatMap(({ form }) => atomsIn(form));
  return [...closure(read, (atom) => (atom.floor ? atomsIn(atom.floor.top) : pairIn(atom)))];
}

/** What an atom's meaning says of it, as far as that is linear. */
function meaningOf(atom: Atom, region: Region): [Form, Range][] {
  const { floor } = atom;
  if (floor) return [[sum(floor.top, formOf(atom), -floor.bottom), { low: 0n, high: floor.bottom - 1n }]];
  const [x, y] = pairIn(atom);
  if (!x) return [];
  // McCormick's envelope: at each corner (p, q) of the factors' ranges, (x - p)·(y - q) has a known sign.
  const [xs, ys] = [region.rangeOf(x), region.rangeOf(y)];
  const from = ({ low, high }: Range, start: bigint): Range => ({ low: low - start, high: high - start });
  return [xs.low, xs.high].flatMap((p) =>
    [ys.low, ys.high].map((q): [Form, Range] => [
      offset(sum(sum(formOf(atom), formOf(x), -q), formOf(y), -p), p * q),
      productRange(from(xs, p), from(ys, q)),
    ]),
  );
}

/** Values that fit the facts and the floors. Any other atom may get a wrong one, so only the lack of a point is final. */
export function* pointOf(region: Region, spend: (steps: number) => void): Search<Map<Atom, bigint>> {
  const atoms = atomsOf(region);
  if (atoms.length === 0) return new Map();
  const slabOf = ({ parts, constant }: Form, { low, high }: Range): Moved => {
    const factors = atoms.map(() => 0n);
    for (const [atom, factor] of parts) factors[atoms.indexOf(atom)] = factor;
    return { factors, low: low - constant, high: high - constant, base: 0n, scale: 1n };
  };
  const slabs = atoms.map((atom) => slabOf(formOf(atom), region.rangeOf(atom)));
  for (const atom of atoms)
    for (const [form, range] of meaningOf(atom, region)) slabs.push(slabOf(form, range));
  for (const fact of region.facts) if (fact.form.parts.length > 1) slabs.push(slabOf(fact.form, fact));
  const values = yield* search(slabs, spend);
  return values && new Map(atoms.map((atom, i) => [atom, values[i]]));
}
