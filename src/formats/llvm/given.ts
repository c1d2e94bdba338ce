// What both functions of a pair are given: their arguments, and the results of their calls.
import { choose } from '../../words/terms/derived.js';
import { BOOL } from '../../words/terms/widths.js';
import { located } from '../source.js';
import type { Setting } from './setting.js';
import { has, type LlvmFunction } from './syntax.js';
import type { Type } from './types.js';
import type { Draws } from './undef.js';
import type { Scalar } from './values.js';

/** One lane, with the bool that says that it is `undef` unless it is poison. */
export interface GivenLane extends Scalar {
  readonly name: string;
  readonly isUndef: number;
}

/** The names of the lanes that may be `undef`, or `all`. */
export type Undefs = ReadonlySet<string> | 'all';

export class Given {
  readonly args: readonly (readonly GivenLane[])[];
  readonly results = new Map<string, readonly GivenLane[]>();
  readonly #byTerm = new Map<number, GivenLane>();

  constructor(
    private readonly setting: Setting,
    source: LlvmFunction,
    private readonly undefs: Undefs,
  ) {
    this.args = source.parameters.map((parameter) => {
      try {
        return this.#lanes(parameter.name as string, parameter.type, has(parameter, 'noundef'));
      } catch (error) {
        throw located(error, source.source, parameter.at);
      }
    });
    for (const lanes of this.args) for (const lane of lanes) this.#byTerm.set(lane.term, lane);
  }

  #lanes(whole: string, type: Type, isDefined: boolean): GivenLane[] {
    const { setting, undefs } = this;
    const { table } = setting;
    if (type.kind !== 'integer') this.setting.spend(type.size);
    return type.lanes.map((bits, i) => {
      const name = type.kind === 'integer' ? whole : `${whole}[${i}]`;
      const flag = (kind: string, may: boolean): number =>
        may && !isDefined ? table.input(`${kind} ${name}`, BOOL) : table.truth(false);
      return {
        name,
        term: table.input(name, setting.widthOf(bits)),
        poison: flag('poison', true),
        isUndef: flag('undef', undefs === 'all' || undefs.has(name)),
      };
    });
  }

  #drawn(lanes: readonly GivenLane[], draws: Draws): Scalar[] {
    const { table } = this.setting;
    return lanes.map(({ name, term, poison, isUndef }) => ({
      term:
        table.valueOf(isUndef) === 0n
          ? term
          : choose(table, isUndef, draws.draw(name, table.widthOf(term)), term),
      poison,
    }));
  }

  get lanes(): GivenLane[] {
    return [...this.args, ...this.results.values()].flat();
  }

  argument(index: number, draws: Draws): Scalar[] {
    return this.#drawn(this.args[index], draws);
  }

  /** Whether the lane is that of an argument, with no poison but its own. */
  isArgument({ term, poison }: Scalar): boolean {
    return this.#byTerm.get(term)?.poison === poison;
  }

  /** What a call gives that comes after `count` others. */
  result(count: number, type: Type, draws: Draws): Scalar[] {
    const name = `${type.text} of call ${count + 1}`;
    const lanes = this.results.get(name) ?? this.#lanes(name, type, false);
    this.results.set(name, lanes);
    return this.#drawn(lanes, draws);
  }
}
