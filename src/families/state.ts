// The registers of a family as a word of letters: some loose bits first, and then one bit of each wide register at each position.
import type { Family } from './family.js';
import type { Register } from './registers.js';
import { keyOf, minus, OpenSizeError, plus, type Size, slopeOf } from './sizes.js';

interface LooseBit {
  readonly register: Register;
  readonly index: Size;
  /** The same in every stretch. */
  readonly name: string;
}

export interface State {
  readonly loose: readonly LooseBit[];
  /** Each has the indices from `low`, and so many. */
  readonly wide: readonly Register[];
  readonly low: Size;
  readonly length: Size;
}

const MOST_LOOSE_BITS = 256;

function nameOf({ name }: Register, index: Size, isAlone: boolean): string {
  if (typeof index === 'number') return isAlone ? name : `${name}_bit${index}`;
  return `${name}_top${keyOf(index).split(',')[0].replace('-', '_')}`;
}

/** A register has the bits that its next value is given for. */
export function stateOf({ stretch }: Family, given: readonly Register[]): State {
  const registers = given
    .filter(({ next }) => next.equations.length > 0)
    .sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
  const extents = registers.map((register) => {
    const { equations } = register.next;
    const low = equations.map((each) => each.low).reduce((a, b) => stretch.min(a, b));
    const end = plus(
      equations.map((each) => each.high).reduce((a, b) => stretch.max(a, b)),
      1,
    );
    return { register, low, end, isWide: slopeOf(minus(end, low)) > 0 };
  });
  const wide = extents.filter(({ isWide }) => isWide);
  const low = wide.reduce((most, each) => stretch.max(most, each.low), wide[0]?.low ?? 0);
  const end = wide.reduce((least, each) => stretch.min(least, each.end), wide[0]?.end ?? 0);
  const loose = extents.flatMap(({ register, isWide, ...own }) =>
    (isWide
      ? [
          [own.low, low],
          [end, own.end],
        ]
      : [[own.low, own.end]]
    ).flatMap(([from, to]) => {
      const count = minus(to, from);
      if (typeof count !== 'number' || count > MOST_LOOSE_BITS)
        throw new OpenSizeError(`${register.stored.what} does not line up with the other registers`);
      return Array.from({ length: count }, (_, i) => plus(from, i)).map((index) => ({
        register,
        index,
        name: nameOf(register, index, !isWide && count === 1),
      }));
    }),
  );
  if (loose.length > MOST_LOOSE_BITS)
    throw new OpenSizeError('the registers of fixed size have too many bits');
  return { loose, wide: wide.map(({ register }) => register), low, length: minus(end, low) };
}

/** Two states with the same key can share an invariant. */
export const keyOfState = ({ loose, wide }: State): string =>
  JSON.stringify([loose.map(({ name }) => name), wide.map(({ name }) => name)]);
