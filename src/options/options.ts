// Every option of proving, once: the library checks its options against this table, and the
// command takes its flags and its help from it.
import { LIMITS } from '../basics/limits.js';
import { type Format, FORMATS } from '../formats/detect.js';
import { everyOf, type EveryOption } from '../formats/family.js';
import type { VerilogSettings } from '../formats/verilog/request.js';
import { type EngineName, ENGINES } from '../kernel/engines.js';
import { choice, count, isCount, type OptionSpec, positive, toNumber } from './spec.js';

export interface Options extends VerilogSettings {
  /** The input's format. By default it is told from `file` and from the content. */
  readonly format?: Format | undefined;
  /** In a pairs file, the fields that hold the two sides, counted from 1. */
  readonly columns?: readonly [number, number] | undefined;
  /** Decide at this width alone. */
  readonly width?: number | undefined;
  /** Also find exactly which widths hold. */
  readonly widths?: boolean | undefined;
  /** For LLVM IR: decide the rewrite at all widths, not only at those that it is written for. */
  readonly everyWidth?: boolean | undefined;
  /** For LLVM IR: take no argument, and no result of a call, to be `undef`. */
  readonly noUndef?: boolean | undefined;
  /** For a circuit: inputs and their values in the first cycle, in which nothing is checked. */
  readonly reset?: Readonly<Record<string, 0 | 1>> | undefined;
  /** For Verilog: a parameter of the top, for every value of which each claim is decided, as `'W'`, `'W=2..64'` or their parts. */
  readonly every?: EveryOption | undefined;
  /** Give each proof by induction a certificate that other tools can check. */
  readonly certificate?: boolean | undefined;
  /** By default Wasm, or TypeScript where Wasm is forbidden. */
  readonly engine?: EngineName | undefined;
  /** Seconds for each claim. The default is 10. */
  readonly timeout?: number | undefined;
  /** Megabytes of diagrams for each claim. The default is 512. */
  readonly memory?: number | undefined;
  /** A name for the input, which is copied into the results. */
  readonly file?: string | undefined;
  /** Receives what the command would print on standard error. */
  readonly onNotice?: ((notice: string) => void) | undefined;
}

export interface CoverOptions extends Options {
  /** For Verilog: also decide each `cover`, as `reached` or `unreachable`. */
  readonly cover?: boolean | undefined;
}

export const DEFAULT_TIMEOUT = 10;
export const DEFAULT_MEMORY = 512;

const RESET: OptionSpec = {
  value: 'NAME=0|1',
  help: 'for a circuit, an input and its value in cycle 1, in which nothing is checked',
  wanted: 'the name of an input and 0 or 1, such as rst_n=0, once for each name',
  accepts: (given) =>
    typeof given === 'object' &&
    given !== null &&
    Object.values(given).every((value) => value === 0 || value === 1),
  parse(text, earlier = {}) {
    const [, name = text, value] = /^(.+)=([01])$/.exec(text) ?? [];
    return { ...(earlier as object), [name]: Object.hasOwn(earlier as object, name) ? NaN : Number(value) };
  },
};

/** A macro that is given no text is 1, as it is to Icarus and to C. */
export function splitDefine(text: string): [name: string, text: string] {
  const at = text.indexOf('=');
  return at < 0 ? [text, '1'] : [text.slice(0, at), text.slice(at + 1)];
}

const isTable = (given: unknown, takes: (text: string) => boolean): boolean =>
  typeof given === 'object' &&
  given !== null &&
  Object.entries(given).every(
    ([name, value]) =>
      /^[A-Za-z_][\w$]*$/.test(name) &&
      (typeof value === 'string' ? takes(value) : typeof value === 'bigint' || Number.isFinite(value)),
  );

const PARAMETERS: OptionSpec = {
  flag: 'parameter',
  short: 'G',
  value: 'NAME=VALUE',
  help: "set a parameter of a Verilog design's top",
  wanted: 'the name of a parameter and its value, such as W=8',
  accepts: (given) => isTable(given, (text) => text.trim() !== ''),
  parse(text, earlier = {}) {
    const [name, value] = splitDefine(text);
    return { ...(earlier as object), [name]: text.includes('=') ? value : '' };
  },
};

const DEFINES: OptionSpec = {
  flag: 'define',
  short: 'D',
  value: 'NAME[=TEXT]',
  help: 'define a Verilog macro',
  wanted: 'the name of a macro and its text, such as DEPTH=4',
  accepts: (given) => isTable(given, () => true),
  parse: (text, earlier = {}) => ({ ...(earlier as object), ...Object.fromEntries([splitDefine(text)]) }),
};

const isValue = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) < 2 ** 31;

const EVERY: OptionSpec = {
  value: 'NAME[=A..[B]]',
  help: 'for Verilog, decide for every value of a parameter, from 1 or from A to B',
  wanted: 'one parameter, alone or with a range that is not empty, such as W, W=2.. or W=2..64',
  accepts(given) {
    const every =
      typeof given === 'string' || (typeof given === 'object' && given)
        ? everyOf(given as EveryOption)
        : undefined;
    if (typeof every?.name !== 'string' || !/^[A-Za-z_][\w$]*$/.test(every.name) || !isValue(every.from))
      return false;
    return every.to === undefined || (isValue(every.to) && every.to >= every.from);
  },
  parse: (text, earlier) => (earlier === undefined ? text : ''),
};

export const OPTIONS = {
  format: choice(FORMATS, 'F', 'the format of the input'),
  columns: {
    value: 'A,B',
    help: 'the fields of a pairs file that hold the two sides (default 1,2)',
    wanted: 'two field numbers from 1 up, such as 3,2',
    accepts: (given) => Array.isArray(given) && given.length === 2 && given.every(isCount),
    parse: (text) => text.split(',').map(toNumber),
  },
  width: count(LIMITS.width.most, 'decide at this width alone'),
  widths: { help: 'say exactly which widths hold' },
  everyWidth: { help: 'for LLVM IR, decide the rewrite at all widths' },
  noUndef: { help: 'for LLVM IR, assume that no argument is undef' },
  reset: RESET,
  cover: { help: 'for Verilog, also decide whether each cover is reached' },
  top: {
    value: 'MODULE',
    help: 'the top module of a Verilog design',
    wanted: 'the name of a module',
    accepts: (given) => typeof given === 'string',
  },
  parameters: PARAMETERS,
  every: EVERY,
  defines: DEFINES,
  certificate: {
    help: 'give each proof by induction a certificate',
    wanted: "true or false; to write files, give `proveBatch` of 'libdd/node' a directory",
    accepts: (given) => typeof given === 'boolean',
  },
  engine: choice(ENGINES, 'E', 'the kernel'),
  timeout: positive('SECONDS', `time for each claim (default ${DEFAULT_TIMEOUT})`),
  memory: positive('MB', `memory for each claim (default ${DEFAULT_MEMORY})`),
} as const satisfies Record<string, OptionSpec>;

/** Throws a `RangeError` for the first option whose value its spec does not accept. */
export function checkOptions(
  options: object,
  specs: Readonly<Record<string, OptionSpec>> = OPTIONS,
  called = (name: string): string => `the option ${name}`,
): void {
  for (const [name, value] of Object.entries(options)) {
    const spec = Object.hasOwn(specs, name) ? specs[name] : undefined;
    if (value !== undefined && spec?.accepts && !spec.accepts(value))
      throw new RangeError(`${called(name)} must be ${spec.wanted}`);
  }
  const given = options as Readonly<Record<string, unknown>>;
  const rival =
    given.every === undefined ? undefined : ['cover', 'width', 'widths'].find((name) => given[name]);
  if (rival) throw new RangeError(`${called('every')} and ${called(rival)} cannot be given together`);
}

/** A 32-bit address space, less room to work in. */
const MOST_MEGABYTES = 3500;

export function bytesAllowed(memory = DEFAULT_MEMORY): number {
  return Math.min(memory, MOST_MEGABYTES) * 2 ** 20;
}
