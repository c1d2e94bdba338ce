import { LIMITS } from '../basics/limits.js';
import { readLif } from '../formats/lif/file.js';
import { FreeExpressions } from '../formats/lif/free-expression.js';
import { asWord, type Value } from '../formats/lif/values.js';
import { InputError, quote, Source } from '../formats/source.js';
import { didYouMean } from '../formats/suggest.js';
import { readText } from '../formats/text.js';
import { readBytes } from '../node/files.js';
import { count } from '../options/spec.js';
import { numberCells, printable, table } from '../render/text.js';
import { evaluate } from '../words/evaluation/evaluate.js';
import { coneOf } from '../words/terms/cone.js';
import { BeyondError, type Term } from '../words/terms/terms.js';
import { aboutFile, type Command, UsageError } from './command.js';

interface Flags {
  readonly width?: number;
  readonly json?: boolean;
}

interface Subject {
  readonly source: Source;
  readonly terms: readonly Term[];
  readonly values: readonly (readonly [string, Value])[];
}

const DEFAULT_WIDTH = 32;

function parseAssignment(text: string): [string, bigint] {
  const [, name, minus, digits] = /^([^=]+)=(-?)(\d+|0x[\da-f]+|0b[01]+)$/i.exec(text) ?? [];
  if (!digits)
    throw new UsageError(`${quote(text)} gives no value; write it as in x=5, x=-1, x=0xff or x=0b101`);
  return [name, minus ? -BigInt(digits) : BigInt(digits)];
}

function expressionSubject(text: string): Subject {
  const source = new Source(readText(text));
  const expressions = new FreeExpressions(source);
  const value = expressions.read((read) =>
    read.sort === 'bool' ? read : { ...read, term: asWord(read, 'eval') },
  );
  return { source, terms: expressions.table.terms, values: [[text, value]] };
}

async function fileSubject(file: string, names: readonly string[]): Promise<Subject> {
  const { source, terms, values, claims, errors, definitions } = readLif(readText(await readBytes(file)));
  const failures = [
    ...errors,
    ...claims.flatMap(({ root }) => (root instanceof InputError && errors.length === 0 ? root : [])),
  ];
  if (failures.length > 0) throw new AggregateError(failures);
  const known = new Map([...values].filter(([, { sort }]) => sort === 'word' || sort === 'bool'));
  for (const { statement, root } of claims) {
    const { label } = statement;
    known.set(label === undefined || known.has(label) ? `line ${source.lineAt(statement.at)}` : label, {
      sort: 'bool',
      term: root as number,
    });
  }
  const chosen =
    names.length > 0 ? names : [...known.keys()].filter((name) => definitions.get(name)?.kind !== 'input');
  const valueOf = (name: string): Value => {
    const value = known.get(name);
    if (!value)
      throw new UsageError(
        `there is no ${quote(name)} in ${file}${didYouMean(name, known.keys(), 'give an input its value as in x=5')}`,
      );
    return value;
  };
  return { source, terms, values: chosen.map((name) => [name, valueOf(name)]) };
}

function evaluateSubject(
  { source, terms, values }: Subject,
  width: number,
  inputs: ReadonlyMap<string, bigint>,
): [string, bigint | boolean][] {
  const cone = coneOf(
    terms,
    values.map(([, { term }]) => term),
  );
  const missing = cone.inputs.map((input) => cone.terms[input].name).filter((name) => !inputs.has(name));
  if (missing.length > 0)
    throw new UsageError(
      `give each input a value, as in ${missing
        .slice(0, 8)
        .map((name) => `${name}=0`)
        .join(' ')}`,
    );
  try {
    const words = evaluate(cone.terms, width, inputs);
    return values.map(([name, { sort }], i) => [
      name,
      sort === 'bool' ? words[cone.roots[i]] !== 0n : words[cone.roots[i]],
    ]);
  } catch (error) {
    throw error instanceof BeyondError ? source.error(error.message, error.at ?? 0) : error;
  }
}

export const evalCommand: Command<Flags> = {
  usage: 'eval (FILE [NAME...] | -e EXPR...) [INPUT=VALUE...] [options]',
  summary: 'Print the values of words and claims at one width.',
  flags: {
    expression: {
      short: 'e',
      value: 'EXPR',
      repeats: true,
      help: 'a word or a bool, in which every free name is an input',
    },
    width: count(LIMITS.width.most, `the width (default ${DEFAULT_WIDTH})`),
    json: { help: 'print JSON' },
  },
  notes: "Example: libdd eval -e 'x & -x' x=0b10100 --width 8",
  async run({ flags: { width = DEFAULT_WIDTH, json }, operands, sequence }) {
    const isAssignment = (text: string): boolean => /^[^=/.]+=/.test(text);
    const inputs = new Map(operands.filter(isAssignment).map(parseAssignment));
    const [file, ...names] = operands.filter((text) => !isAssignment(text));
    const expressions = sequence.filter(({ flag }) => flag).map(({ text }) => text);
    if ((file === undefined) === (expressions.length === 0))
      throw new UsageError('give either a file or -e EXPR');

    const rows: [string, bigint | boolean][] = [];
    for (const text of file === undefined ? expressions : [file]) {
      const read = async (): Promise<Subject> =>
        file === undefined ? expressionSubject(text) : fileSubject(file, names);
      for (const row of await aboutFile(file ?? '-e', async () =>
        evaluateSubject(await read(), width, inputs),
      ))
        rows.push(row);
    }
    const cells = rows.map(([name, value]) => [
      printable(name),
      ...(typeof value === 'bigint' ? numberCells(value, width) : [String(value)]),
    ]);
    const values = Object.fromEntries(
      rows.map(([name, value]) => [name, typeof value === 'bigint' ? value.toString() : value]),
    );
    process.stdout.write(`${json ? JSON.stringify({ width, values }) : table(cells, '').join('\n')}\n`);
    return 0;
  },
};
