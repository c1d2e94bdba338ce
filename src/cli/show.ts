import { readText } from '../formats/text.js';
import type { Descriptor } from '../manager/descriptor.js';
import { Manager } from '../manager/manager.js';
import type { ManagerOptions } from '../manager/tables.js';
import { readBytes } from '../node/files.js';
import { DEFAULT_TIMEOUT, OPTIONS } from '../options/options.js';
import { count } from '../options/spec.js';
import { toDot } from '../render/dot.js';
import { comparisonText, diagramLines, panelText } from '../render/figure-text.js';
import { flattenComparison, flattenLbdd, panelsOf, type Subject } from '../render/figure.js';
import { decimals } from '../render/json.js';
import { counted, printable } from '../render/text.js';
import { aboutFile, atMostOne, type Command, UsageError } from './command.js';
import { print } from './standard-output.js';

interface Flags extends ManagerOptions {
  readonly json?: boolean;
  readonly dot?: boolean;
  readonly svg?: boolean;
  readonly meta?: boolean;
  readonly compare?: boolean;
  readonly instance?: number;
}

interface View {
  readonly subject: Subject;
  json(): object;
  text(): string[];
}

function comparisonView(manager: Manager, [left, right]: readonly string[]): View {
  const subject = manager.compare(left, right);
  const witness = manager.get(left).difference(manager.get(right));
  const values = Object.entries(witness?.inputs ?? {}).map(([name, value]) => `, ${name} = ${value}`);
  return {
    subject,
    json: () => ({
      ...flattenComparison(subject),
      ...(witness && { instance: witness.instance, inputs: decimals(witness.inputs) }),
    }),
    text: () => [
      ...comparisonText(flattenComparison(subject)),
      ...(witness ? [`they first differ at instance ${witness.instance}${values.join('')}`] : []),
    ],
  };
}

function instanceView(descriptor: Descriptor, instance: number): View {
  const subject = descriptor.lbdd(instance);
  return {
    subject,
    json: () => ({ instance, lbdd: flattenLbdd(subject) }),
    text: () => diagramLines(flattenLbdd(subject)),
  };
}

function descriptorsView(manager: Manager, names: readonly string[], tentative: boolean): View {
  const roots = names.map((name) => manager.get(name));
  const subject = tentative ? names.map((name) => manager.tentative(name)) : roots;
  const same = names.flatMap((name, i) => (roots[i].name === name ? [] : `${name} is ${roots[i].name}`));
  return {
    subject,
    json: () => ({
      functions: Object.fromEntries(names.map((name, i) => [name, roots[i].name])),
      [tentative ? 'tentative' : 'canonical']: panelsOf(subject),
    }),
    text: () => [
      ...panelsOf(subject).flatMap(panelText),
      ...same,
      counted(manager.descriptors(...roots).length, 'canonical descriptor'),
    ],
  };
}

async function toSvg(dot: string): Promise<string> {
  const { instance } = await import('@viz-js/viz');
  return (await instance()).renderString(dot, { format: 'svg' });
}

export const showCommand: Command<Flags> = {
  usage: 'show FILE NAME... [options]',
  summary: 'Show the canonical descriptors of functions in a .lif file.',
  flags: {
    json: { help: 'print JSON' },
    dot: { help: 'print Graphviz DOT' },
    svg: { help: 'print an SVG picture' },
    meta: { help: 'show the tentative descriptors and their Meta-BDDs' },
    compare: { help: 'show the Comparison-Graph of two functions' },
    instance: count(100_000, 'show this instance of one function as an LBDD'),
    engine: OPTIONS.engine,
    timeout: { ...OPTIONS.timeout, help: `time for each function (default ${DEFAULT_TIMEOUT})` },
    memory: { ...OPTIONS.memory, help: 'memory for the diagrams' },
  },
  async run({ flags, operands: [file, ...names] }) {
    atMostOne(flags, ['json', 'dot', 'svg']);
    atMostOne(flags, ['meta', 'compare', 'instance']);
    if (names.length === 0) throw new UsageError('give a file, and the names of the functions to show');
    if (flags.compare && names.length !== 2) throw new UsageError('--compare takes two names');
    if (flags.instance !== undefined && names.length !== 1) throw new UsageError('--instance takes one name');
    const manager = new Manager({ timeout: DEFAULT_TIMEOUT, ...flags });
    await aboutFile(file, async () => manager.load(readText(await readBytes(file))));
    const roots = names.map((name) => manager.get(name));

    let view: View;
    if (flags.compare) view = comparisonView(manager, names);
    else if (flags.instance === undefined) view = descriptorsView(manager, names, flags.meta === true);
    else view = instanceView(roots[0], flags.instance);

    if (flags.json)
      print(`${JSON.stringify({ descriptors: manager.descriptors(...roots).length, ...view.json() })}\n`);
    else if (flags.dot || flags.svg)
      print(flags.svg ? await toSvg(toDot(view.subject)) : toDot(view.subject));
    else print(`${view.text().map(printable).join('\n')}\n`);
    return 0;
  },
};
