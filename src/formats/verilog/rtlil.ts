// RTLIL, the text form of Yosys's netlists (appendix "RTLIL text representation" of its manual). Unlike its
// JSON it keeps each `assign` with its direction, so two drivers show, and a register keeps its own name.

/** By name, without the backslash. A constant is its digits, the least significant first. */
export type Values = ReadonlyMap<string, string>;

export interface Part {
  readonly wire: Wire;
  readonly from: number;
  readonly width: number;
}

/** Some bits of a wire, or the digits `0`, `1`, `x` and `z`. */
export type Chunk = Part | string;

/** The least significant chunk first. */
export type Sig = readonly Chunk[];

/** A wire, or a memory with `size` rows that start at `offset`. */
export interface Wire {
  /** The user's names start with a backslash, and Yosys's own with a dollar sign. */
  readonly id: string;
  readonly attributes: Values;
  width: number;
  offset: number;
  size: number;
  upto: boolean;
  port?: { readonly direction: string; readonly position: number };
}

export interface Cell {
  readonly type: string;
  readonly id: string;
  readonly attributes: Values;
  readonly parameters: Map<string, string>;
  readonly ports: Map<string, Sig>;
}

export interface Process {
  readonly attributes: Values;
  /** What it assigns, but for initial values. */
  readonly targets: Part[];
}

export interface Module {
  readonly id: string;
  readonly attributes: Values;
  readonly wires: Map<string, Wire>;
  readonly memories: Wire[];
  readonly cells: Cell[];
  readonly connections: (readonly [Sig, Sig])[];
  /** They are gone after `proc`. */
  readonly processes: Process[];
  /** Before `proc`: the `src` of each `case` that has an item with an `x` or `z` to be matched as such. */
  readonly unknownCases: (string | undefined)[];
}

function digitsOf(word: string): string {
  const [, width, digits] = /^(\d+)'s?(.*)$/.exec(word) ?? [word, '32', (Number(word) >>> 0).toString(2)];
  const fill = /^[01]/.test(digits) ? '0' : digits[0];
  return [...digits.padStart(Number(width), fill)].reverse().join('').slice(0, Number(width));
}

/** Nearly every parameter is one of these. */
const SMALL_NUMBERS = new Map(Array.from({ length: 65 }, (_, n) => [String(n), digitsOf(String(n))]));

function valueOf(text: string): string {
  if (text.startsWith('"')) return text.slice(1, -1).replace(/\\(["\\])/g, '$1');
  return SMALL_NUMBERS.get(text) ?? digitsOf(text);
}

/** An id without the scopes that Yosys makes up, but for the rounds of a loop. Undefined if Yosys made all of it. */
export function usersName(id: string): string | undefined {
  const name = id.replace(/\$(?:for_loop|\w+_block)\$\d+(\[-?\d+\])?\./g, (_, round?: string) =>
    round ? `for${round}.` : '',
  );
  return name.startsWith('$') ? undefined : name.replace(/^\\/, '').replace(/\$func\$[^$]*\$\d+/g, '');
}

export function numberOf(digits: string | undefined): number {
  return parseInt([...(digits ?? '0')].reverse().join(''), 2);
}

export function partsOf(sig: Sig): Part[] {
  return sig.filter((chunk) => typeof chunk !== 'string');
}

/** Takes one signal from the end of `words`, which are in reverse. */
function takeSig(words: string[], wires: Module['wires']): Chunk[] {
  const word = words.pop() as string;
  if (word === '{') {
    const parts: Chunk[][] = [];
    while (words.at(-1) !== '}') parts.push(takeSig(words, wires));
    words.pop();
    return parts.reverse().flat();
  }
  const wire = wires.get(word);
  if (!wire) return [digitsOf(word)];
  if (!words.at(-1)?.startsWith('[')) return [{ wire, from: 0, width: wire.width }];
  const [high, low = high] = (words.pop() as string).slice(1, -1).split(':').map(Number);
  return [{ wire, from: low, width: high - low + 1 }];
}

function sigsOf(words: readonly string[], { wires }: Module): Sig[] {
  const left = words.toReversed();
  const found: Sig[] = [];
  while (left.length > 0) found.push(takeSig(left, wires));
  return found;
}

function wireOf(words: readonly string[], attributes: Values): Wire {
  const wire: Wire = { id: words[words.length - 1], attributes, width: 1, offset: 0, size: 0, upto: false };
  words.forEach((word, at) => {
    if (word === 'width' || word === 'offset' || word === 'size') wire[word] = Number(words[at + 1]);
    else if (/^(?:input|output|inout)$/.test(word))
      wire.port = { direction: word, position: Number(words[at + 1]) };
    else if (word === 'upto') wire.upto = true;
  });
  return wire;
}

function emptyModule(id: string, attributes: Values): Module {
  return {
    id,
    attributes,
    wires: new Map(),
    memories: [],
    cells: [],
    connections: [],
    processes: [],
    unknownCases: [],
  };
}

/** Cells are most of a netlist's text. */
export function withoutCells(text: string): string {
  return text.replace(/^ {2}cell .*\n(?: {4}.*\n)*/gm, '');
}

export function readRtlil(text: string): Map<string, Module> {
  const modules = new Map<string, Module>();
  let attributes = new Map<string, string>();
  let module = emptyModule('', attributes);
  let cell: Cell | undefined;
  let isInit = false;
  let lastSwitch: string | undefined;
  for (const [, keyword, rest = ''] of text.matchAll(/^ *(\w+)(?: +(.*))?$/gm)) {
    if (keyword === 'attribute' || keyword === 'parameter') {
      const [, name, value] = /\\(\S+) (.*)/.exec(rest) ?? [];
      if (value !== undefined)
        (keyword === 'attribute' ? attributes : cell?.parameters)?.set(name, valueOf(value));
      continue;
    }
    const words: string[] = rest.match(/[^ ]+/g) ?? [];
    if (keyword === 'module') modules.set(rest, (module = emptyModule(rest, attributes)));
    else if (keyword === 'wire') module.wires.set(words[words.length - 1], wireOf(words, attributes));
    else if (keyword === 'memory') module.memories.push(wireOf(words, attributes));
    else if (keyword === 'cell')
      module.cells.push(
        (cell = { type: words[0], id: words[1], attributes, parameters: new Map(), ports: new Map() }),
      );
    else if (keyword === 'connect' && cell)
      cell.ports.set(words[0].slice(1), sigsOf(words.slice(1), module)[0]);
    else if (keyword === 'connect') module.connections.push(sigsOf(words, module) as [Sig, Sig]);
    else if (keyword === 'end') cell = undefined;
    else if (keyword === 'switch') lastSwitch = attributes.get('src');
    else if (keyword === 'case' && /(?:^| )\d+'[01-]*[xz]/.test(rest)) module.unknownCases.push(lastSwitch);
    else if (keyword === 'process') module.processes.push({ attributes, targets: [] });
    else if (keyword === 'sync') isInit = rest === 'init';
    else if (keyword === 'update' && !isInit)
      module.processes.at(-1)?.targets.push(...partsOf(sigsOf(words, module)[0]));
    if (keyword !== 'connect') attributes = new Map();
  }
  return modules;
}
