import { LIMITS } from '../basics/limits.js';
import { valueOfLine } from '../formats/c/claim.js';
import { codeOf, hasDeclaration, showsC } from '../formats/c/marks.js';
import { NO_VALUE, wordAs } from '../formats/c/operators.js';
import { readLif } from '../formats/lif/file.js';
import { FreeExpressions } from '../formats/lif/free-expression.js';
import { asWord, type Value } from '../formats/lif/values.js';
import { sizedCone } from '../formats/lif/widths.js';
import { claimsOfOne } from '../formats/pairs/claim.js';
import { attempt, InputError, quote, Source } from '../formats/source.js';
import { didYouMean } from '../formats/suggest.js';
import { readText } from '../formats/text.js';
import { readBytes } from '../node/files.js';
import { OPTIONS } from '../options/options.js';
import { choice, count } from '../options/spec.js';
import { numberCells, printable, signedCell, table } from '../render/text.js';
import { evaluate } from '../words/evaluation/evaluate.js';
import type { TermTable } from '../words/terms/term-table.js';
import { BeyondError, widthsOf } from '../words/terms/terms.js';
import { bitsOf, COMMON } from '../words/terms/widths.js';
import { aboutFile, type Command, printNotice, UsageError } from './command.js';
import { print } from './standard-output.js';

interface Flags {
  readonly width?: number;
  readonly json?: boolean;
  readonly format?: 'lif' | 'c';
}

interface Subject {
  readonly source: Source;
  readonly table: TermTable;
  readonly values: readonly (readonly [string, Value])[];
  /** For C, the bool that says that the expression has no value, and whether its type is signed. */
  readonly faulty?: number;
  readonly signed?: boolean;
}

interface Row {
  readonly name: string;
  readonly value: bigint | boolean;
  readonly bits: number;
  readonly signed: boolean | undefined;
}

const DEFAULT_WIDTH = 32;

function parseAssignment(text: string): [string, bigint] {
  const [, name, minus, digits] = /^([^=]+)=(-?)(\d+|0x[\da-f]+|0b[01]+)$/i.exec(text) ?? [];
  if (!digits)
    throw new UsageError(`${quote(text)} gives no value; write it as in x=5, x=-1, x=0xff or x=0b101`);
  return [name, minus ? -BigInt(digits) : BigInt(digits)];
}

function cSubject(source: Source): Subject {
  const claims = claimsOfOne(source.text, { notify: printNotice });
  for (const claim of claims) if ('message' in claim) throw new InputError(claim.message, claim.excerpt);
  const [claim] = claims;
  if (claims.length !== 1 || !('sides' in claim) || claim.sides.length > 1)
    throw source.error('give one expression', 0);
  const [code] = claim.sides;
  const { execution, value } = valueOfLine(code);
  const { table } = execution;
  const word: Value = { sort: 'word', term: wordAs(table, value, value.type) };
  return {
    source,
    table,
    values: [[code.text.slice(claim.start).trim(), word]],
    faulty: execution.faulty(),
    signed: value.type.signed,
  };
}

function expressionSubject(text: string, format: Flags['format']): Subject {
  const source = new Source(readText(text));
  if (format === 'c' || (!format && (hasDeclaration(source.text) || showsC(codeOf(source.text)))))
    return cSubject(source);
  const expressions = new FreeExpressions(source, printNotice);
  const value = expressions.read((read) =>
    read.sort === 'bool' ? read : { ...read, term: asWord(read, 'eval') },
  );
  return { source, table: expressions.table, values: [[text, value]] };
}

async function fileSubject(file: string, names: readonly string[]): Promise<Subject> {
  const lif = readLif(readText(await readBytes(file)));
  const { source, table, claims, errors, definitions } = lif;
  const roots = claims.map((claim) => attempt(() => lif.rootOf(claim)));
  const failures = errors.length > 0 ? errors : roots.filter((root) => root instanceof InputError);
  if (failures.length > 0) throw new AggregateError(failures);
  const known = new Map<string, Value>();
  for (const name of definitions.keys()) {
    const value = lif.valueOf(name);
    if (value?.sort === 'word' || value?.sort === 'bool') known.set(name, value);
  }
  claims.forEach(({ label, at }, i) =>
    known.set(label === undefined || known.has(label) ? `line ${source.lineAt(at)}` : label, {
      sort: 'bool',
      term: roots[i] as number,
    }),
  );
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
  return { source, table, values: chosen.map((name) => [name, valueOf(name)]) };
}

function evaluateSubject(
  { source, table, values, faulty, signed }: Subject,
  width: number,
  inputs: ReadonlyMap<string, bigint>,
): Row[] {
  const cone = sizedCone(source, table, [
    ...values.map(([, { term }]) => term),
    ...(faulty === undefined ? [] : [faulty]),
  ]);
  const named = widthsOf(cone.terms).filter(
    (each): each is string => typeof each === 'string' && each !== COMMON,
  );
  const sizes = new Map([
    [COMMON, width],
    ...named.map((name) => [name, Number(inputs.get(name) ?? 0)] as const),
  ]);
  const unsized = named.find((name) => !OPTIONS.width.accepts?.(sizes.get(name)));
  if (unsized) throw new UsageError(`give the width ${quote(unsized)} a value, as in ${unsized}=8`);
  const missing = cone.inputs.map((input) => cone.terms[input].name).filter((name) => !inputs.has(name));
  if (missing.length > 0)
    throw new UsageError(
      `give each input a value, as in ${missing
        .slice(0, 8)
        .map((name) => `${name}=0`)
        .join(' ')}`,
    );
  try {
    const words = evaluate(cone.terms, sizes, inputs);
    if (faulty !== undefined && words[cone.roots[values.length]] !== 0n)
      throw source.error(`for these inputs it has no value, as it ${NO_VALUE}`, 0);
    return values.map(([name, { sort }], i) => {
      const root = cone.roots[i];
      return {
        name,
        value: sort === 'bool' ? words[root] !== 0n : words[root],
        bits: bitsOf(cone.terms[root].width, sizes),
        signed,
      };
    });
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
    format: choice(['lif', 'c'], 'F', 'the language of the expressions'),
    json: { help: 'print JSON' },
  },
  notes: "Example: libdd eval -e 'x & -x' x=0b10100 --width 8",
  async run({ flags: { width = DEFAULT_WIDTH, json, format }, operands, sequence }) {
    const isAssignment = (text: string): boolean => /^[^=/.]+=/.test(text);
    const inputs = new Map(operands.filter(isAssignment).map(parseAssignment));
    const [file, ...names] = operands.filter((text) => !isAssignment(text));
    const expressions = sequence.filter(({ flag }) => flag).map(({ text }) => text);
    if ((file === undefined) === (expressions.length === 0))
      throw new UsageError('give either a file or -e EXPR');

    const rows: Row[] = [];
    for (const text of file === undefined ? expressions : [file]) {
      const read = async (): Promise<Subject> =>
        file === undefined ? expressionSubject(text, format) : fileSubject(file, names);
      for (const row of await aboutFile(file ?? '-e', async () =>
        evaluateSubject(await read(), width, inputs),
      ))
        rows.push(row);
    }
    const cells = rows.map(({ name, value, bits, signed }) => [
      printable(name),
      ...(typeof value === 'bigint'
        ? [...numberCells(value, bits), ...(signed ? signedCell(value, bits) : [])]
        : [String(value)]),
    ]);
    const values = Object.fromEntries(
      rows.map(({ name, value }) => [name, typeof value === 'bigint' ? value.toString() : value]),
    );
    print(`${json ? JSON.stringify({ width, values }) : table(cells, '').join('\n')}\n`);
    return 0;
  },
};
