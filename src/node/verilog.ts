// Verilog to AIGER, through Yosys. The user's paths never reach its script: it sees copies under names of ours.
import { dirname, resolve } from 'node:path';
import { InputError, quote } from '../formats/source.js';
import { readText } from '../formats/text.js';
import { type Netlist, netlistToAiger } from '../formats/verilog/netlist.js';
import { readBytes } from './files.js';
import { yosys, YosysError } from './yosys.js';

export interface VerilogOptions {
  /** The top module. By default Yosys picks it. */
  readonly top?: string | undefined;
  readonly signal?: AbortSignal | undefined;
}

interface Copy {
  readonly file: string;
  readonly original: string;
  text: string;
}

/** Nothing here rewrites logic, so no assertion is dropped or merged, and no unknown value is chosen for the user. */
const PASSES = [
  'proc -noopt',
  'flatten',
  'opt_clean',
  'memory_collect',
  'memory_map',
  'async2sync',
  'techmap',
  'dffunmap',
  'aigmap',
];

const INCLUDE = /(`include\s+|\$readmem[hb]\s*\(\s*)"([^"\n]+)"/g;
const COPY_NAME = /libdd_source_(\d+)\.sv/g;
const copyName = (index: number): string => `libdd_source_${index}.sv`;

/** The design and the files that it includes. One that cannot be read is left for Yosys to miss, if it needs it. */
async function copiesOf(file: string, original: string): Promise<Copy[]> {
  const copies: Copy[] = [{ file, original, text: original }];
  for (const copy of copies) {
    const indices = new Map<string, number>();
    for (const [, , name] of copy.original.matchAll(INCLUDE)) {
      const path = resolve(dirname(copy.file), name);
      const known = copies.findIndex((other) => resolve(other.file) === path);
      const text = known < 0 ? await readBytes(path).then(readText, () => undefined) : undefined;
      if (known >= 0) indices.set(name, known);
      else if (text !== undefined) indices.set(name, copies.push({ file: path, original: text, text }) - 1);
    }
    copy.text = copy.original.replace(INCLUDE, (whole, directive: string, name: string) =>
      indices.has(name) ? `${directive}"${copyName(indices.get(name) ?? 0)}"` : whole,
    );
  }
  return copies;
}

function errorFrom(log: string, copies: readonly Copy[]): InputError {
  const said = /^.*ERROR:.*$/m.exec(log)?.[0] ?? log.trim();
  const [, line, message] = /^libdd_source_0\.sv:(\d+)[\d.-]*: ERROR: (.*)/.exec(said) ?? [];
  const text = copies[0].original.split('\n')[Number(line) - 1];
  const reason = `Yosys: ${(text === undefined ? said.replace('ERROR: ', '') : message).replace(COPY_NAME, (_, index: string) => copies[Number(index)].file)}`;
  return new InputError(
    reason,
    text === undefined ? undefined : { line: Number(line), column: Math.max(0, text.search(/\S/)) + 1, text },
  );
}

/** `file` says where includes are looked for, and goes into the names of unlabelled assertions. */
export async function compileVerilog(
  file: string,
  bytes: Uint8Array,
  { top, signal }: VerilogOptions,
): Promise<string> {
  if (top !== undefined && !/^[A-Za-z_][\w$]*$/.test(top))
    throw new InputError(`${quote(top)} is not the name of a module: use letters, digits, \`_\` and \`$\``);
  const copies = await copiesOf(file, readText(bytes));
  const script = [
    `read_verilog -sv -formal ${copyName(0)}`,
    `hierarchy -check ${top === undefined ? '-auto-top' : `-top ${top}`}`,
    ...PASSES,
    'write_json netlist.json',
  ];
  const files = Object.fromEntries(copies.map(({ text }, index) => [copyName(index), text]));
  const json = await yosys(script.join('; '), files, 'netlist.json', signal).catch((error: unknown) => {
    throw error instanceof YosysError ? errorFrom(error.message, copies) : error;
  });
  const shortName = (index: string): string =>
    JSON.stringify(copies[Number(index)]?.file.replace(/^.*[\\/]/, '') ?? '').slice(1, -1);
  return netlistToAiger(
    JSON.parse(json.replace(COPY_NAME, (_, index: string) => shortName(index))) as Netlist,
  );
}

/**
 * Compiles a Verilog file with Yosys, into ASCII AIGER for `proveAll` or `equiv`. Each `assert`
 * becomes a property, and each `assume` a constraint. It rejects with Yosys's own message.
 */
export async function verilogToAiger(file: string, options: VerilogOptions = {}): Promise<string> {
  return compileVerilog(file, await readBytes(file), options);
}
