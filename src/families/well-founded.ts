// That no bit depends on itself, at any value of the stretch. Then the equations have just one solution for any
// free bits, and to assume them hides nothing.
import { components, isCyclic } from '../basics/graph.js';
import { type Bit, type Equation, isPoint, type Word } from './family.js';
import { distanceOf, type Frame, isRising, type Link, sheavesOf } from './frames.js';
import type { Reads } from './reads.js';
import { OpenSizeError } from './sizes.js';

/** For each equation on a cycle, 1 if its bits depend on those with a lower index, and -1 if on those with a higher. */
export type Directions = ReadonlyMap<Equation, number>;

/** Of all that `roots` and `words` depend on. It throws where it cannot rule out a loop. */
export function directionsOf(reads: Reads, roots: readonly Bit[], words: readonly Word[]): Directions {
  const sourcesOf = (equation: Equation): Equation[] => reads.of(equation).flatMap(({ sources }) => sources);
  const directions = new Map<Equation, number>();
  for (const members of components(
    [...reads.in(...roots).flatMap(({ sources }) => sources), ...words.flatMap(({ equations }) => equations)],
    sourcesOf,
  )) {
    if (!isCyclic(members, sourcesOf)) continue;
    const inside = new Set(members);
    const { what } = (members.find(({ word }) => word.what.startsWith('`')) ?? members[0]).word;
    const loop = new OpenSizeError(`${what} may be a latch, or part of a combinational loop`);
    const links = members.flatMap((reader) =>
      reads
        .of(reader)
        .flatMap(({ sources, sign, offset }) =>
          sources
            .filter((source) => inside.has(source))
            .map((source): Link<Equation> => ({ reader, source, sign, offset, what })),
        ),
    );
    if (members.some(isPoint) || links.some(({ sign }) => sign === 0)) throw loop;
    const [sheaf] = sheavesOf(members, links);
    const way = [1, -1].find((each) => isRising(sheaf, (link) => each * distanceOf(sheaf, link)));
    if (!way) throw loop;
    for (const member of members) directions.set(member, way * (sheaf.frames.get(member) as Frame).sign);
  }
  return directions;
}
