// A line of C, or a pair of functions, as a claim.
import { evaluate } from '../../words/evaluation/evaluate.js';
import { claimInOrder } from '../../words/terms/cone.js';
import { both, either, iff } from '../../words/terms/derived.js';
import { POWER_NOTICE } from '../lif/free-expression.js';
import { lacksPartner, type Pair } from '../pairing.js';
import { type Excerpt, InputError, OperandError, quote, type Source } from '../source.js';
import { failedTask, type Notify, type Task, type WordProblem } from '../task.js';
import { Execution, Inputs } from './execute.js';
import { wholeExpression } from './expression.js';
import { isFlag } from './macros.js';
import { applyBinary, NO_VALUE, truthOf, type Value } from './operators.js';
import { Parser } from './parser.js';
import { parseFunction } from './statements.js';
import {
  type Code,
  type Definition,
  type FunctionCode,
  type Functions,
  type Node,
  sourceOf,
} from './syntax.js';
import { describeType } from './types.js';

/** With the functions that it may come to call. */
export type Linked<Own> = Own & { readonly functions: Functions };

interface Line {
  readonly line: number;
  /** Its place in the text of its sides, after any declarations. */
  readonly start: number;
  /** One condition, or two sides. */
  readonly sides: readonly Linked<Code>[];
  /** Set if `=>` or `<=>` stands between the sides. */
  readonly arrow?: string | undefined;
}

/** Plain data, so that it can cross to a worker. */
export type CClaim =
  Line | Pair<Linked<FunctionCode>> | { readonly message: string; readonly excerpt?: Excerpt | undefined };

export const failure = ({ message, excerpt }: InputError): CClaim => ({ message, excerpt });

function executionOf(inputs: Inputs, code: Linked<Code>): Execution {
  const parsed = new Map<string, Definition>();
  return new Execution(inputs, sourceOf(code), (name) => {
    const callee = code.functions.get(name);
    if (callee === null)
      throw new OperandError(`${quote(name)} has several definitions; give each its own name`);
    if (callee && !parsed.has(name)) parsed.set(name, parseFunction(callee));
    return parsed.get(name);
  });
}

interface Sides {
  readonly inputs: Inputs;
  readonly executions: readonly Execution[];
  /** What to call the first and the second. */
  readonly names: readonly string[];
  /** The bool that is claimed where both have a value. */
  readonly claimed: number;
  /** The bool that says that the second side is needed, if it is not always. */
  readonly needed?: number | undefined;
  readonly source: Source;
  readonly at: number;
  onRefuted?(): void;
}

const WRAPS = 'a signed overflow, which wraps here, and is undefined in C without -fwrapv';

/** Inputs on which the first side has no value are left out. On the others the second must have one. */
function problemOf(sides: Sides): WordProblem {
  const { inputs, executions, names, claimed, source, at, onRefuted } = sides;
  const { table } = inputs;
  const needed = sides.needed ?? table.truth(true);
  const [left, right] = executions as [Execution, Execution?];
  const leftOut = left.faulty();
  const rightFails = both(table, needed, right?.faulty() ?? table.truth(false));
  const holds = either(table, leftOut, both(table, table.not(rightFails), claimed));
  const valuesAt = (given: Iterable<readonly [string, bigint]>): readonly bigint[] =>
    evaluate(table.terms, 1, new Map(given));
  const causeAt = (values: readonly bigint[]): string | undefined => {
    const [why] = [...(right?.faults ?? [])].find(([, condition]) => values[condition] !== 0n) ?? [];
    return why && `the ${names[1]} has no value, as it ${why}`;
  };
  const ask = (root: number): WordProblem => ({
    kind: 'words',
    claim: claimInOrder(table.terms, root),
    width: inputs.greatest,
  });
  const explain: WordProblem['explain'] = (given) => {
    onRefuted?.();
    const cause = causeAt(valuesAt(given));
    return cause === undefined ? undefined : { cause };
  };
  const reasons = [...left.faults.keys()];
  return Object.assign<WordProblem, Partial<WordProblem>>(ask(holds), {
    assumes: reasons.filter((why) => why !== NO_VALUE).map((why) => `the ${names[0]} never ${why}`),
    explain,
    vacuity() {
      if (reasons.length === 0) return undefined;
      const message = `the ${names[0]} has a value for no input, as it ${reasons.join(', or ')}; that leaves nothing to check`;
      return { problem: ask(leftOut), error: source.error(message, at) };
    },
    weaker(counterexample) {
      const overflows = either(
        table,
        left.overflows(),
        both(table, needed, right?.overflows() ?? table.truth(false)),
      );
      const values = valuesAt(Object.entries(counterexample));
      if (values[overflows] === 0n) return undefined;
      return {
        problem: { ...ask(either(table, overflows, holds)), explain },
        otherwise(isNeeded) {
          const own = isNeeded
            ? `every failure needs ${WRAPS}`
            : `this failure has ${WRAPS}; whether there is one without is not known`;
          return { cause: [causeAt(values) ?? [], own].flat().join('; ') };
        },
      };
    },
  });
}

const same = (execution: Execution, [left, right]: readonly Value[]): number =>
  applyBinary(execution, '==', left, right).term;

/** C gives a condition the type `int`, so only its form tells it from a word. */
function isCondition(whole: Node, functions: Functions): boolean {
  const nodes = [whole];
  for (const node of nodes) {
    if (node.kind === 'choice') nodes.push(node.then, node.otherwise);
    else if (node.kind === 'call' ? functions.has(node.name) || !isFlag(node.name) : !isTest(node))
      return false;
  }
  return true;
}

const isTest = (node: Node): boolean =>
  'operator' in node
    ? /^(?:[<>!]=?|==|&&|\|\|)$/.test(node.operator)
    : 'isTruth' in node || ('type' in node && node.type?.bits === 1);

function lineProblem({ sides, arrow }: Line, notify: Notify): WordProblem {
  const inputs = new Inputs();
  const { table } = inputs;
  const nodes = sides.map((side) => wholeExpression(new Parser(side, true)));
  const executions = sides.map((side) => executionOf(inputs, side));
  const values = nodes.map((node, i) => executions[i].valueOf(node));
  const isLogic =
    arrow && values.some(({ type }, i) => type.bits === 1 || isCondition(nodes[i], sides[i].functions));
  const [first, second] = values.length === 1 || isLogic ? values.map((value) => truthOf(table, value)) : [];
  const needed = arrow === '=>' ? first : undefined;
  const claimed =
    first === undefined
      ? same(executions[0], values)
      : second === undefined
        ? first
        : needed === undefined
          ? iff(table, first, second)
          : either(table, table.not(first), second);
  const onRefuted = (): void => {
    if (sides.some(({ tokens }) => tokens.some(({ text }, i) => text === '^' && tokens[i - 1].text === '2')))
      notify(POWER_NOTICE);
  };
  const names = [sides.length === 1 ? 'condition' : 'left side', 'right side'];
  const [source, { at }] = [sourceOf(sides[0]), sides[0].tokens[0]];
  return Object.assign(problemOf({ inputs, executions, names, claimed, needed, source, at, onRefuted }), {
    source,
  });
}

export function signatureOf({ type, parameters }: Definition): string {
  return `${type ? describeType(type) : 'void'} (${parameters.map((each) => describeType(each.type)).join(', ')})`;
}

function pairProblem(codes: readonly Linked<FunctionCode>[]): WordProblem {
  const definitions = codes.map(parseFunction);
  const [{ source, at, name, type, parameters }, target] = definitions;
  const [before, after] = definitions.map(signatureOf);
  if (before !== after)
    throw target.source.error(`the target is \`${after}\`, but the source is \`${before}\``, target.at);
  if (!type) throw source.error(`${quote(name)} is \`void\`, so there is no value to compare`, at);
  const inputs = new Inputs();
  const operands = parameters.map((local) => inputs.get(local.name, local.type));
  const executions = codes.map((code) => executionOf(inputs, code));
  const values = definitions.map((definition, i) => executions[i].resultOf(definition, operands));
  inputs.greatest = Math.max(inputs.greatest, type.bits);
  return problemOf({
    inputs,
    executions,
    names: ['source', 'target'],
    claimed: same(executions[0], values),
    source,
    at,
  });
}

export function cTask(claim: CClaim, notify: Notify): Task {
  if ('message' in claim) return failedTask(new InputError(claim.message, claim.excerpt));
  if ('sides' in claim) return { line: claim.line, load: () => lineProblem(claim, notify) };
  const { source, target } = claim;
  const first = (source ?? target) as FunctionCode;
  const { name, line } = first;
  if (source && target) return { name, line, load: () => pairProblem([source, target]) };
  return failedTask(sourceOf(first).error(lacksPartner(name, claim), first.tokens[0].at), name);
}

/** One side of a line, to be evaluated. */
export function valueOfLine(code: Linked<Code>): { execution: Execution; value: Value } {
  const execution = executionOf(new Inputs(), code);
  return { execution, value: execution.valueOf(wholeExpression(new Parser(code, true))) };
}
