// The claim that a target refines its source: wherever the source has no undefined behaviour the target
// has none, and where the source's result is not poison the target's is the same.
import { claimInOrder } from '../../words/terms/cone.js';
import { both, either, implies } from '../../words/terms/derived.js';
import { TermTable } from '../../words/terms/term-table.js';
import { bitsOf, BOOL, type Sizes } from '../../words/terms/widths.js';
import { quote, Source } from '../source.js';
import type { Task, WordProblem } from '../task.js';
import { explain, type Spelling } from './explain.js';
import { lower } from './lower.js';
import type { FunctionText } from './module.js';
import { isSame, type Scalar } from './operations.js';
import type { FunctionPair } from './pairing.js';
import { parseFunction } from './parse.js';
import { NamedTypes, Types } from './setting.js';
import { describeType, type LlvmFunction } from './syntax.js';

export function signatureOf({ type, parameters }: LlvmFunction): string {
  return `${describeType(type)} (${parameters.map((parameter) => describeType(parameter.type)).join(', ')})`;
}

/**
 * What `freeze` makes of poison is an input in the target, and a choice in the source. Each is written as
 * the change from a likely value, so that choosing 0 mostly proves a claim: in the source from what the
 * target froze the same word to, and else from the bits that the word has beneath its poison.
 */
class Freezes {
  readonly #inTarget = new Map<number, number>();
  #count = 0;

  constructor(
    private readonly table: TermTable,
    private readonly args: readonly Scalar[],
  ) {}

  readonly inTarget = ({ term, poison }: Scalar): number => {
    const { table } = this;
    // Nothing else can see the bits of an argument that is poison, so they serve its first `freeze`.
    const isFree =
      !this.#inTarget.has(term) && this.args.some((arg) => arg.term === term && arg.poison === poison);
    const frozen = isFree
      ? term
      : table.binary('xor', term, table.input(`freeze ${this.#count++}`, table.widthOf(term)));
    if (!this.#inTarget.has(term)) this.#inTarget.set(term, frozen);
    return frozen;
  };

  readonly inSource = ({ term }: Scalar): number => {
    const choice = this.table.named('choice', `freeze ${this.#count++}`, this.table.widthOf(term));
    return this.table.binary('xor', this.#inTarget.get(term) ?? term, choice);
  };
}

function refinement(source: LlvmFunction, target: LlvmFunction, everyWidth: boolean): WordProblem {
  if (signatureOf(source) !== signatureOf(target))
    throw target.source.error(
      `the target is \`${signatureOf(target)}\`, but the source is \`${signatureOf(source)}\``,
      target.at,
    );
  const table = new TermTable(true);
  const named = everyWidth ? new NamedTypes(table) : undefined;
  const types = named ?? new Types(table);
  const setting = { table, types };
  const args = source.parameters.map(({ name, type, noundef }) => ({
    term: table.input(name as string, types.widthOf(type[0])),
    poison: noundef ? table.truth(false) : table.input(`poison ${name}`, BOOL),
  }));
  const freezes = new Freezes(table, args);
  const after = lower({ ...setting, frozen: freezes.inTarget }, target, args);
  const before = lower({ ...setting, frozen: freezes.inSource }, source, args);
  const refines = before.result.reduce((all, { term, poison }, i) => {
    const same = both(table, table.not(after.result[i].poison), isSame(table, term, after.result[i].term));
    return both(table, all, either(table, poison, same));
  }, table.not(after.isUndefined));
  const holds = either(table, before.isUndefined, refines);
  const text = named?.describe([source, target]);
  const spelling =
    (sizes: Sizes): Spelling =>
    (code, start, end) =>
      named?.spell(code, start, end, (bits) => bitsOf(types.widthOf(bits), sizes)) ??
      code.source.text.slice(start, end);
  return {
    kind: 'words',
    claim: claimInOrder(table.terms, named ? implies(table, named.condition(), holds) : holds),
    text,
    width: text === undefined ? Math.max(...types.seen) : undefined,
    explain: (inputs, sizes) =>
      explain(table.terms, sizes, inputs, args, spelling(sizes), [source, before], [target, after]),
  };
}

function unpaired(text: FunctionText, lacking: string): Error {
  const source = new Source(text.text, text.line);
  if (text.name === '')
    return source.error('this function has no name; give it one, such as `@src`', text.text.search(/\S/));
  const wanted = text.name.replace(/src|tgt/, lacking);
  return source.error(
    `${quote(`@${text.name}`)} has no ${quote(`@${wanted}`)} to be compared with`,
    text.text.indexOf('@'),
  );
}

export function refinementTask({ source, target }: FunctionPair): Task {
  const first = (source ?? target) as FunctionText;
  return {
    name: first.name,
    line: first.line,
    load(options) {
      if (!source || !target) throw unpaired(first, source ? 'tgt' : 'src');
      return refinement(parseFunction(source), parseFunction(target), options?.everyWidth === true);
    },
  };
}
