// The fewest sets that together have every point. A set is a number, with a bit for each point.

/** The places of at most `most` of the sets, the earliest that will do. Undefined if there are none such. */
export function leastCover(
  sets: readonly bigint[],
  all: bigint,
  most: number,
  spend: (sets: number) => boolean,
): number[] | undefined {
  const firstOf = new Map<bigint, number>();
  sets.forEach((set, place) => set === 0n || firstOf.has(set) || firstOf.set(set, place));
  const distinct = [...firstOf];
  if (distinct.reduce((union, [set]) => union | set, 0n) !== all) return undefined;
  function cover(open: bigint, count: number): number[] | undefined {
    if (open === 0n) return [];
    if (count === 0 || !spend(distinct.length)) return undefined;
    const point = open & -open;
    for (const [set, place] of distinct) {
      const rest =
        (set & point) !== 0n && (count > 1 || (set & open) === open) && cover(open & ~set, count - 1);
      if (rest) return [place, ...rest];
    }
    return undefined;
  }
  for (let count = 1; count <= most; count++) {
    const found = cover(all, count);
    if (found) return found;
  }
  return undefined;
}
