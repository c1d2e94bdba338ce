// The claim that a target refines its source: it makes the source's calls, and wherever the source has no undefined
// behaviour the target has none, makes no other call, and gives the source's result unless that is poison.
import { groupBy } from '../../basics/group-by.js';
import { claimInOrder } from '../../words/terms/cone.js';
import { dependenciesOf } from '../../words/terms/dependency.js';
import { allOf, anyOf, both, either, implies } from '../../words/terms/derived.js';
import { BeyondError } from '../../words/terms/terms.js';
import { lacksPartner } from '../pairing.js';
import { attempt, InputError, located, quote, Source } from '../source.js';
import type { LoadOptions, Task, WordProblem } from '../task.js';
import { freedomOf, matched } from './calls.js';
import { Corners } from './corners.js';
import { explain } from './explain.js';
import { Given, type GivenLane, type Undefs } from './given.js';
import { lower, type Lowered } from './lower.js';
import type { FunctionPair } from './pairing.js';
import { EveryWidthSetting, Setting } from './setting.js';
import { has, type LlvmFunction, signatureOf } from './syntax.js';
import { isOfPassing, spelt } from './text/attributes.js';
import type { FunctionText } from './text/module.js';
import { parseFunction } from './text/parse.js';
import { Draws, settle, withDrawsBound } from './undef.js';
import { refines } from './values.js';

const NO_UNDEFS: Undefs = new Set();

class Refinement {
  readonly #corners: Corners | undefined;
  readonly #assumes: Set<string>;

  constructor(
    private readonly source: LlvmFunction,
    private readonly target: LlvmFunction,
    private readonly options: LoadOptions,
  ) {
    if (signatureOf(source) !== signatureOf(target))
      throw target.source.error(
        `the target is \`${signatureOf(target)}\`, but the source is \`${signatureOf(source)}\``,
        target.at,
      );
    // These speak also of the arguments on which the source's behaviour is undefined, or its result poison.
    for (const mark of ['speculatable', 'nocreateundeforpoison'])
      if (has(target, mark) && !has(source, mark))
        throw target.source.unknown(`${quote(mark)} on the target alone is not read`, target.at);
    this.#assumes = new Set([...source.assumes, ...target.assumes]);
    const [before, after] = [source, target].map((code) =>
      spelt([code, ...code.parameters], (mark) => isOfPassing(mark) && mark !== 'returned'),
    );
    if (before !== after)
      this.#assumes.add(
        "callers pass and take values as the target's heading asks, which is not as the source's does",
      );
    this.#corners = options.everyWidth ? new Corners([source, target]) : undefined;
  }

  /** The target comes first, as the source's choices are written as changes from what the target does. */
  #target(undefs: Undefs): { setting: Setting; given: Given; draws: Draws; after: Lowered } {
    const setting = this.#corners ? new EveryWidthSetting(this.#corners) : new Setting();
    const [given, draws] = [new Given(setting, this.source, undefs), new Draws(setting)];
    return { setting, given, draws, after: lower(setting, this.target, given, draws) };
  }

  /**
   * The lanes for which `undef` is more than any one value. If the target draws once, the source can draw the same
   * each time, unless it must freeze before it knows that draw.
   */
  #tellingUndefs(): Set<string> {
    const { setting, given, draws, after } = this.#target('all');
    const lanes = [after.result, ...after.calls.map(({ args }) => args)].flat();
    const seen = [
      after.isUndefined,
      ...after.calls.map(({ isMade }) => isMade),
      ...lanes.flatMap(({ term, poison }) => [term, poison]),
    ];
    const byOrigin = groupBy(
      draws.among(new Set(dependenciesOf(setting.table.terms, seen).order)),
      ({ origin }) => origin,
    );
    const freezes = this.source.blocks.some(({ instructions }) =>
      instructions.some(({ opcode }) => opcode === 'freeze'),
    );
    const tells = (name: string): boolean =>
      (byOrigin.get(name) ?? []).some(({ hold }, i) => i > 0 || (freezes && hold === 'open'));
    return new Set(given.lanes.map(({ name }) => name).filter(tells));
  }

  /** The same text was read once already, so all that can go wrong is a limit. */
  #withUndef(): WordProblem | undefined {
    const problem = attempt(() => {
      const undefs = this.#tellingUndefs();
      return undefs.size > 0 ? this.problem(undefs) : undefined;
    });
    if (problem instanceof InputError) throw new BeyondError(problem.message);
    return problem;
  }

  problem(undefs = NO_UNDEFS): WordProblem {
    const { source, target } = this;
    const { setting, given, draws: drawn, after } = this.#target(undefs);
    const { table } = setting;
    const chosen = new Draws(setting, drawn);
    const before = lower(setting, source, given, chosen);
    let calls: ReturnType<typeof matched>;
    try {
      calls = matched(setting, before.calls, after.calls);
    } catch (error) {
      throw located(error, source.source, source.at);
    }
    // With no lane `undef`, the claim is decided already.
    const isKnown =
      undefs === NO_UNDEFS
        ? table.truth(false)
        : table.not(
            anyOf(
              table,
              given.lanes.map(({ isUndef }) => isUndef),
            ),
          );
    const owed = allOf(table, [
      table.not(after.isUndefined),
      ...calls.owed,
      ...refines(table, before.result, after.result),
    ]);
    const holds = either(
      table,
      isKnown,
      both(table, allOf(table, calls.kept), either(table, before.isUndefined, owed)),
    );
    const late = settle(table, holds, chosen, drawn);

    const scope = setting instanceof EveryWidthSetting ? setting.scope([source, target]) : undefined;
    const stating = (root: number): WordProblem => ({
      kind: 'words',
      claim: withDrawsBound(
        claimInOrder(table.terms, scope ? implies(table, scope.holds, root) : root),
        late,
      ),
      text: scope?.text,
      width: scope ? undefined : Math.max(...setting.seen),
      leastWidth: scope?.least,
      assumes: [...(scope?.assumes ?? []), ...this.#assumes],
      explain: (inputs, sizes) => explain(setting, given, [before, after], inputs, sizes),
    });
    const problem = Object.assign(stating(holds), { notices: [...source.notices, ...target.notices] });

    const freedom = freedomOf(before.calls, after.calls);
    if (freedom) {
      const differ = table.not(allOf(table, [...calls.kept, ...calls.owed]));
      const excused = { 'defined source': table.truth(false), 'same calls': differ, more: table.truth(true) }[
        freedom.needs
      ];
      problem.weaker = () => ({
        problem: stating(either(table, excused, either(table, before.isUndefined, holds))),
        otherwise() {
          throw new BeyondError(freedom.reason);
        },
      });
    }
    if (undefs !== NO_UNDEFS) return problem;
    const mayBeUndef = (lanes: Iterable<readonly GivenLane[]>): boolean =>
      [...lanes].some((row) => row.some(({ poison }) => table.valueOf(poison) !== 0n));
    const assumes = [
      ...(mayBeUndef(given.args) ? ['no argument is undef'] : []),
      ...(mayBeUndef(given.results.values()) ? ['no call gives undef'] : []),
    ];
    if (assumes.length === 0) return problem;
    if (this.options.noUndef)
      return Object.assign(problem, { assumes: [...(problem.assumes ?? []), ...assumes] });
    return Object.assign(problem, { stronger: { assumes, problem: () => this.#withUndef() } });
  }
}

function unpaired(text: FunctionText, pair: FunctionPair): Error {
  const source = new Source(text.text, text.line);
  if (text.name === '')
    return source.error('this function has no name; give it one, such as `@src`', text.text.search(/\S/));
  return source.error(lacksPartner(`@${text.name}`, pair), text.text.indexOf('@'));
}

export function refinementTask(pair: FunctionPair): Task {
  const { source, target } = pair;
  const first = (source ?? target) as FunctionText;
  return {
    name: first.name,
    line: first.line,
    load(options = {}) {
      if (!source || !target) throw unpaired(first, pair);
      return new Refinement(parseFunction(source), parseFunction(target), options).problem();
    },
  };
}
