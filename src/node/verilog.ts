// Verilog files to AIGER: the reading that a design needs, around the work of `formats/verilog/`.
import { dirname, resolve } from 'node:path';
import { closure } from '../basics/graph.js';
import { LimitError } from '../basics/limits.js';
import { writeAiger } from '../formats/aiger/write.js';
import { attempt, InputError } from '../formats/source.js';
import { readText } from '../formats/text.js';
import { compile } from '../formats/verilog/compile.js';
import { type Design, designsOf, type Outline } from '../formats/verilog/text/designs.js';
import { Copies, READS_FILE } from '../formats/verilog/text/preprocess.js';
import { type SourceFile, tokensOf, VERBATIM, VerilogError } from '../formats/verilog/text/tokens.js';
import { unitsOf } from '../formats/verilog/text/units.js';
import { checkOptions, OPTIONS } from '../options/options.js';
import { readBytes } from './files.js';
import { WITH_OPTION } from './inputs.js';
import { Session } from './yosys.js';

export interface VerilogOptions {
  /** The top module. By default it is guessed. */
  readonly top?: string | undefined;
  /** Files that only supply modules, packages and macros. */
  readonly with?: readonly string[] | undefined;
  /** Seconds for Yosys and the making of the circuit. By default there is no limit. */
  readonly timeout?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** `file` says where includes are looked for, and goes into the names of unlabelled assertions. */
export interface Given {
  readonly file: string;
  readonly bytes: Uint8Array | string;
}

function sourceOf({ file, bytes }: Given): SourceFile {
  return { path: file, text: readText(bytes, VERBATIM).replace(/\r\n?/g, '\n') };
}

/** The files of a run, each read once. */
class Library {
  readonly #byPath = new Map<string, SourceFile>();
  readonly #reads = new Map<SourceFile, Map<string, SourceFile>>();

  /** Also reads what it includes. What cannot be read is left for Yosys to miss, if it needs it. */
  async add(source: SourceFile): Promise<SourceFile> {
    const file = source.path;
    const known = this.#byPath.get(resolve(file));
    if (known?.text === source.text) return known;
    const reads = new Map<string, SourceFile>();
    this.#byPath.set(resolve(file), source);
    this.#reads.set(source, reads);
    for (const [, , name] of source.text.matchAll(READS_FILE)) {
      const path = resolve(dirname(file), name);
      const other = this.#byPath.get(path) ?? (await this.read(path).catch(() => undefined));
      if (other) reads.set(name, other);
    }
    return source;
  }

  async read(file: string): Promise<SourceFile> {
    return this.add(sourceOf({ file, bytes: await readBytes(file) }));
  }

  #withIncludes(files: readonly SourceFile[]): SourceFile[] {
    return [...closure(files, (file) => this.#reads.get(file)?.values() ?? [])];
  }

  outlineOf(file: SourceFile): Outline {
    return { file, units: this.#withIncludes([file]).flatMap((each) => unitsOf(tokensOf(each.text, each))) };
  }

  copiesOf(files: readonly SourceFile[]): Copies {
    return new Copies(
      new Map(this.#withIncludes(files).map((file) => [file, this.#reads.get(file) ?? new Map()])),
    );
  }
}

interface Plan {
  readonly library: Library;
  readonly supplied: readonly SourceFile[];
  readonly designs: ReadonlyMap<Given, Design | undefined>;
}

async function planFor(all: readonly Given[], options: VerilogOptions): Promise<Plan> {
  const library = new Library();
  const supplied = new Set<SourceFile>();
  for (const file of options.with ?? []) {
    supplied.add(
      await library.read(file).catch((error: Error) => {
        throw new InputError(`--with ${file}: ${error.message}`);
      }),
    );
  }
  const files = new Map<Given, SourceFile>();
  for (const given of all) {
    const source = attempt(() => sourceOf(given));
    if (!(source instanceof InputError)) files.set(given, await library.add(source));
  }
  const distinct = [...new Set(files.values())];
  // One file is a design whatever it holds.
  const designs = designsOf(
    distinct.map((file) => (distinct.length > 1 ? library.outlineOf(file) : { file, units: [] })),
    options.top,
  );
  return {
    library,
    supplied: [...supplied],
    designs: new Map(Array.from(files, ([given, file]) => [given, designs[distinct.indexOf(file)]])),
  };
}

const plans = new WeakMap<readonly Given[], Promise<Plan>>();

/** `all` are the files that were named together. Undefined if `given` only supplies others among them. */
export async function compileVerilog(
  given: Given,
  all: readonly Given[],
  options: VerilogOptions,
): Promise<string | undefined> {
  // The plan leaves out a file that is no text, and this throws its error.
  readText(given.bytes);
  const named = all.includes(given) ? all : [given, ...all];
  if (!plans.has(named)) plans.set(named, planFor(named, options));
  const { library, supplied, designs } = await (plans.get(named) as Promise<Plan>);
  const design = designs.get(given);
  if (!design) return undefined;
  const { yosys, poll } = new Session(options.timeout ?? Infinity, options.signal);
  const copies = library.copiesOf([...supplied, ...design.files]);
  const others = supplied.filter((file) => !design.files.includes(file));
  try {
    return writeAiger(await compile({ design, supplied: others, top: options.top, copies, yosys, poll }));
  } catch (error) {
    if (options.signal?.aborted || error instanceof LimitError) throw error;
    if (!(error instanceof InputError))
      throw new InputError(`the design could not be read: ${String(error)}`);
    // An excerpt is always of the file that was asked about.
    if (!(error instanceof VerilogError) || error.file === design.main) throw error;
    throw new InputError(`${error.file.path}:${error.excerpt?.line}: ${error.message}`);
  }
}

/**
 * Compiles a Verilog file with Yosys, into ASCII AIGER for `proveAll` or `equiv`. Each `assert` becomes a
 * property, and each `assume` a constraint. The comments carry the clock, the notices, and the assertions
 * that cannot be checked, and those two functions pass them on. It rejects if the design cannot be modelled.
 */
export async function verilogToAiger(file: string, options: VerilogOptions = {}): Promise<string> {
  checkOptions(options, { with: WITH_OPTION, timeout: OPTIONS.timeout });
  return (await compileVerilog({ file, bytes: await readBytes(file) }, [], options)) as string;
}
