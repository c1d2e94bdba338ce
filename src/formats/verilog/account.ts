// Every assertion in the text is accounted for: it is a property, or it is unchecked with a reason, or a
// notice says that it is no part of the design.
import { closure } from '../../basics/graph.js';
import type { Unchecked } from '../aiger/notes.js';
import { quote } from '../source.js';
import type { Notify } from '../task.js';
import type { Copy } from './netlist/properties.js';
import { type Check, checksIn } from './text/checks.js';
import type { Hierarchy } from './text/hierarchy.js';
import { placeOf, type SourceFile, type Token, tokensOf } from './text/tokens.js';
import { type Reference, type Unit } from './text/units.js';

const isAssertion = ({ keyword }: Check): boolean => keyword.text === 'assert';

const SKIPPED = 'a `translate_off` region, which Yosys skips';

function described({ keyword, name }: Check): string {
  const noun = { assert: 'assertion', cover: 'cover' }[keyword.text] ?? 'assumption';
  return `the ${noun} ${name === placeOf(keyword) ? '' : `${quote(name)} `}at ${placeOf(keyword)}`;
}

export class Account {
  readonly unchecked: Unchecked[] = [];

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly notify: Notify,
  ) {}

  /** The checks that Yosys was given. `built` are the units of which it made an instance. */
  addListed(checks: Iterable<Check>, copies: readonly Copy[], built: ReadonlySet<Unit | undefined>): void {
    for (const { flavor, violated, name, at } of copies) {
      const place = placeOf(at);
      if (flavor === 'live')
        this.unchecked.push({ name, reason: `liveness, at ${place}; only safety is checked` });
      else if (flavor === 'fair')
        this.notify(`the fairness assumption at ${place} is left out, as only safety is checked`);
      else if (violated !== undefined || flavor === 'cover') continue;
      else if (flavor === 'assume')
        this.notify(
          `the assumption at ${place} is left out, as Yosys loses it in the branch of an asynchronous reset`,
        );
      else
        this.unchecked.push({
          name,
          reason: `Yosys loses it in the branch of an asynchronous reset, at ${place}; move it to \`always @*\``,
        });
    }
    const copied = new Set(copies.map(({ check }) => check));
    for (const check of checks) {
      const { keyword, context, unit } = check;
      const isOptional =
        context && (context.branches > 0 || /^(?:task|function)$/.test(context.process?.keyword.text ?? ''));
      if (keyword.text === 'cover') this.notify(`${described(check)} is not checked, as only assertions are`);
      else if (keyword.skipped) this.#leaveOut(check, `it stands in ${SKIPPED}`);
      else if (copied.has(check)) continue;
      else if (isOptional || (context && unit.kind !== 'loose' && !built.has(unit)))
        this.notify(
          `${described(check)} is no part of the design: these parameters leave it out, or nothing calls it`,
        );
      else this.#leaveOut(check, 'Yosys made nothing of it');
    }
  }

  /** The instances that Yosys never makes, and the modules that it was not given. */
  addUnlisted(): void {
    const { live, passedOver, rivals, top } = this.hierarchy;
    const reached = new Set<Unit>();
    const addInstance = (reference: Reference | undefined, reason: string): boolean => {
      const start = reference && this.hierarchy.resolve(reference);
      for (const unit of closure(start ? [start] : [], (each) => this.hierarchy.partsOf(each, true))) {
        reached.add(unit);
        for (const check of checksIn(unit)) this.#leaveOut(check, reason, `${reference?.instance}.`);
      }
      return start !== undefined;
    };
    for (const { token, bound } of this.hierarchy.binds()) {
      const reason = `Yosys ignores the \`bind\` at ${placeOf(token)}; instantiate the module instead`;
      this.notify(reason);
      if (!addInstance(bound, reason))
        this.unchecked.push({ name: bound?.instance ?? placeOf(token), reason });
    }
    for (const { tokens, references } of live) {
      for (const token of tokens.filter(({ skipped }, at) => skipped && !tokens[at - 1]?.skipped))
        this.notify(`what starts at ${placeOf(token)} is left out, as it is ${SKIPPED}`);
      for (const reference of references.filter(({ token, wants }) => token.skipped && wants === 'module'))
        addInstance(reference, `its instance at ${placeOf(reference.token)} stands in ${SKIPPED}`);
    }
    if (rivals.length > 0)
      this.notify(
        `${quote(top.name)} is taken for the top module, and not ${rivals.map(({ name }) => quote(name)).join(' or ')}; --top chooses`,
      );
    for (const unit of passedOver.filter((each) => !reached.has(each))) {
      const reason = unit.tokens[0].skipped
        ? `it stands in ${SKIPPED}`
        : `its module ${quote(unit.name)} is outside ${quote(top.name)}, which was taken for the top; --top chooses`;
      for (const check of checksIn(unit)) this.#leaveOut(check, reason);
    }
  }

  /** Checks that the preprocessor took out. `tokens` are what it left. */
  addPreprocessed(files: Iterable<SourceFile>, tokens: readonly Token[]): void {
    for (const file of files) {
      const lines = new Set(
        tokens.flatMap((token) =>
          token.file === file && /^ass(?:ert|ume)$/.test(token.text) ? token.line : [],
        ),
      );
      const gone = tokensOf(file.text, file).filter(
        ({ text, line }) => /^ass(?:ert|ume)$/.test(text) && !lines.has(line),
      );
      for (const keyword of gone)
        this.notify(
          `the \`${keyword.text}\` at ${placeOf(keyword)} is no part of the design: the preprocessor leaves it out, with only \`FORMAL\` and \`YOSYS\` defined`,
        );
    }
  }

  #leaveOut(check: Check, reason: string, path = ''): void {
    if (isAssertion(check)) this.unchecked.push({ name: path + check.name, reason });
    else this.notify(`${described(check)} is left out: ${reason}`);
  }
}
