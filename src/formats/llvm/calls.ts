// A call of a declared function is an event. The target must make the source's calls in their order, and gets the same results.
import { groupBy } from '../../basics/group-by.js';
import { allOf, anyOf, both, choose, either } from '../../words/terms/derived.js';
import { quote } from '../source.js';
import type { Setting } from './setting.js';
import type { Attributes, Callee } from './syntax.js';
import { PLACES, PROMISES } from './text/attributes.js';
import { refines, type Scalar } from './values.js';

/** For each number of calls that may have been made, the bool that says that it is so. */
export type Count = ReadonlyMap<number, number>;

export interface Call {
  readonly callee: Callee;
  /** What would be undefined behaviour for the callee to do here. */
  readonly promises: ReadonlySet<string>;
  /** It is reached, with no undefined behaviour on the way. */
  readonly isMade: number;
  /** Of the calls before it. */
  readonly count: Count;
  readonly args: readonly Scalar[];
}

/** The count after ways that join, each of which is taken under a bool. */
export function countsMerged(setting: Setting, ways: readonly (readonly [Count, number])[]): Count {
  const { table } = setting;
  const [[first]] = ways;
  if (ways.every(([count]) => count === first)) return first;
  const numbers = new Set(ways.flatMap(([count]) => [...count.keys()]));
  setting.spend(numbers.size * ways.length);
  const holds = (count: Count, made: number): number => count.get(made) ?? table.truth(false);
  return new Map(
    [...numbers].map((made) => [
      made,
      ways.reduce(
        (sofar, [count, taken]) => choose(table, taken, holds(count, made), sofar),
        holds(first, made),
      ),
    ]),
  );
}

const [NO_WAY_BACK, NO_OLDER_FREE] = ['norecurse of the caller', 'nofree of the caller'];
/** What a function's promise asks of those that it calls, if that is not the same promise. */
const OF_CALLEES = new Map<string, string[]>([
  ['norecurse', [NO_WAY_BACK]],
  ['nofree', [NO_OLDER_FREE]],
  ...['mustprogress', 'nocallback', 'speculatable', 'nocreateundeforpoison'].map(
    (mark): [string, string[]] => [mark, []],
  ),
]);
const IMPLIED = new Map(
  Object.entries({ willreturn: 'mustprogress', nocallback: NO_WAY_BACK, nofree: NO_OLDER_FREE }),
);

export function promisesOf(call: Attributes, caller: Attributes): Set<string> {
  const [own, outer] = [call, caller].map(({ marks = [] }) =>
    [...marks].filter((mark) => PROMISES.has(mark) || mark.startsWith('no ')),
  );
  const promises = [...own, ...outer.flatMap((mark) => OF_CALLEES.get(mark) ?? mark)];
  return new Set([...promises, ...promises.flatMap((mark) => IMPLIED.get(mark) ?? [])]);
}

/** One that the target's call makes, and the source's does not. */
export function newPromise(source: Call, target: Call): string | undefined {
  return [...target.promises].find((promise) => !source.promises.has(promise));
}

/**
 * For each call of the source, that the target makes it too. That is owed even if the source's behaviour is undefined
 * later on, as the call may not return. And for each call of the target, that it is not one too many.
 */
export function matched(
  setting: Setting,
  source: readonly Call[],
  target: readonly Call[],
): { kept: number[]; owed: number[] } {
  const { table } = setting;
  const byPlace = (calls: readonly Call[]): Map<number, (readonly [number, Call, number])[]> =>
    groupBy(
      calls.flatMap((call) =>
        [...call.count].map(([made, holds]) => [made, call, both(table, call.isMade, holds)] as const),
      ),
      ([made]) => made,
    );
  const [before, after] = [byPlace(source), byPlace(target)];
  const kept = [...before.values()].flat().map(([made, call, isHere]) => {
    const others = after.get(made) ?? [];
    setting.spend(others.length * (1 + call.args.length));
    const alike = others.filter(
      ([, other]) => other.callee.kind === call.callee.kind && !newPromise(call, other),
    );
    const ways = alike.map(([, other, isThere]) =>
      allOf(table, [isThere, ...refines(table, call.args, other.args)]),
    );
    return either(table, table.not(isHere), anyOf(table, ways));
  });
  const anyAt = (place: readonly (readonly [number, Call, number])[] = []): number =>
    anyOf(
      table,
      place.map(([, , isHere]) => isHere),
    );
  return {
    kept,
    owed: [...after].map(([made, place]) => either(table, table.not(anyAt(place)), anyAt(before.get(made)))),
  };
}

/** A way in which attributes let a compiler do more than events allow, so that a counterexample may be none. */
interface Freedom {
  /** What a counterexample must have, to stand: a source with no undefined behaviour, also the same calls, or nothing will do. */
  readonly needs: 'defined source' | 'same calls' | 'more';
  readonly reason: string;
}

export function freedomOf(source: readonly Call[], target: readonly Call[]): Freedom | undefined {
  const all = [...source, ...target];
  if (all.length === 0) return undefined;
  const isPure = ({ promises }: Call): boolean =>
    promises.has('speculatable') || PLACES.every((place) => promises.has(`no write of ${place}`));
  const freedom = (needs: Freedom['needs'], call: Call | undefined, why: string): Freedom | undefined =>
    call && {
      needs,
      reason: `the pair fails if each call is an event, but ${quote(call.callee.name)} ${why}`,
    };
  const repeated = [source, target].flatMap((calls) =>
    [...groupBy(calls, ({ callee }) => callee.name).values()].filter((same) => same.length > 1),
  );
  const declared = new Map(source.map(({ callee }) => [callee.name, callee.declared]));
  return (
    freedom('more', repeated.flat().find(isPure), 'writes no memory, so two calls of it may have to agree') ??
    freedom(
      'more',
      target.find(({ callee }) => (declared.get(callee.name) ?? callee.declared) !== callee.declared),
      'is declared with other attributes for the target',
    ) ??
    freedom('same calls', all.find(isPure), 'writes no memory, so its call may be moved or dropped') ??
    freedom(
      'same calls',
      all.find(({ callee }) => callee.kind.includes('returned')),
      'has an argument that is `returned`',
    ) ??
    freedom(
      'defined source',
      source.find(({ promises }) => promises.has('willreturn')),
      'is `willreturn`, so undefined behaviour after its call may excuse the target',
    )
  );
}
