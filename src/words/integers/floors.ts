// A form over a constant, rounded down, in a shape that equal floors mostly share. Wraps, shifts, masks and quotients are
// all such floors, so a product in the place of a quotient meets that quotient here.
import { abs, ceilOf, floorOf, gcd, type Range } from '../../basics/integers.js';
import {
  type Atoms,
  contentOf,
  divided,
  type Form,
  type Fraction,
  formOf,
  keyOf,
  number,
  offset,
  reduced,
  sum,
  times,
} from './forms.js';
import type { Region } from './region.js';

/** `floor(top / bottom)` is minus the floor of this over `bottom`. */
const mirrored = (top: Form, bottom: bigint): Form => offset(times(top, -1n), bottom - 1n);

/**
 * The error bound. `floor((m·v + b) / bottom)` first reaches k at `v = ceil((k·bottom - b) / m)`. Less `k·d`, that is
 * monotone in k. So if its first and last steps within `bounds` are those of a quotient by d, then all are.
 * It must take three values or more.
 */
function asQuotient(top: Form, bottom: bigint, bounds: Range): Fraction | undefined {
  const magic = contentOf(top);
  if (magic === 1n || magic > bottom) return undefined;
  const valueAt = (scaled: bigint): bigint => ceilOf(scaled - top.constant, magic);
  const [first, last] = [floorOf(bounds.low, bottom) + 1n, floorOf(bounds.high, bottom)];
  const [firstStep, lastStep] = [valueAt(first * bottom), valueAt(last * bottom)];
  const divisor = (lastStep - firstStep) / (last - first);
  if (firstStep + divisor * (last - first) !== lastStep) return undefined;
  // The quotient must have no further step at either end.
  if (firstStep - divisor > valueAt(bounds.low) || lastStep + divisor < valueAt(bounds.high + 1n))
    return undefined;
  return {
    top: { parts: divided(top, magic).parts, constant: first * divisor - firstStep },
    bottom: divisor,
  };
}

/** The same floor as one of another floor in `others`, if it is that. The two may then cancel. */
function overOneOf(others: Form, own: Fraction): Fraction {
  for (const [atom] of others.parts) {
    if (!atom.floor || own.bottom % atom.floor.bottom !== 0n) continue;
    const { top, bottom } = atom.floor;
    for (const sign of [1n, -1n]) {
      const rest = sum(own.top, sign > 0n ? top : mirrored(top, bottom), -1n);
      if (contentOf(rest, gcd(rest.constant, bottom)) === bottom)
        return { top: sum(divided(rest, bottom), formOf(atom), sign), bottom: own.bottom / bottom };
    }
  }
  return own;
}

/** `floor((floor(a / b) + c) / d)` is `floor((a + b·c) / (b·d))`. */
function unnested(top: Form, bottom: bigint): Fraction | undefined {
  const [atom, sign] = top.parts[top.parts.length - 1];
  if (!atom.floor || abs(sign) !== 1n) return undefined;
  const others = { parts: top.parts.slice(0, -1), constant: top.constant };
  const inner = overOneOf(others, atom.floor);
  return {
    top: sum(sign > 0n ? inner.top : mirrored(inner.top, inner.bottom), others, inner.bottom),
    bottom: bottom * inner.bottom,
  };
}

/** Of a reduced form and its reduced mirror image, just one is so. */
function isUpright({ parts, constant }: Form, image: Form): boolean {
  const place = parts.findIndex(([, factor], i) => factor !== image.parts[i][1]);
  return place < 0 ? constant <= image.constant : parts[place][1] > 0n;
}

/** Where it has only two values, as a sign or a carry has, it splits the region. */
export function floor(atoms: Atoms, region: Region, dividend: Form, divisor: bigint): Form {
  const settled = region.settled(dividend);
  const common = contentOf(settled, divisor);
  const [top, bottom] = [common === 1n ? settled : divided(settled, common), divisor / common];
  if (bottom === 1n) return top;
  const bounds = region.boundsOf(top);
  const [low, high] = [floorOf(bounds.low, bottom), floorOf(bounds.high, bottom)];
  if (high - low < 2n) return number(low === high || region.isBelow(top, high * bottom) ? low : high);

  const simpler = asQuotient(top, bottom, bounds) ?? unnested(top, bottom);
  if (simpler) return floor(atoms, region, simpler.top, simpler.bottom);

  const rest = reduced(top, bottom);
  const whole = divided(sum(top, rest, -1n), bottom);
  if (whole.parts.length > 0) return sum(whole, floor(atoms, region, rest, bottom));

  const mirror = mirrored(rest, bottom);
  const image = reduced(mirror, bottom);
  const declared = (form: Form, range: Range): Form =>
    region.declare(atoms.of(`${keyOf(form)}/${bottom}`, { floor: { top: form, bottom } }), range);
  const range = { low: low - whole.constant, high: high - whole.constant };
  if (isUpright(rest, image)) return sum(whole, declared(rest, range));
  const shift = divided(sum(image, mirror, -1n), bottom);
  const { low: least, high: most } = region.boundsOf(image);
  return sum(
    sum(whole, shift),
    declared(image, { low: floorOf(least, bottom), high: floorOf(most, bottom) }),
    -1n,
  );
}
