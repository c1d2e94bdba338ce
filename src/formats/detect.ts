// Which format an input is in, from its name and its first lines.
import { readText } from './text.js';

export const FORMATS = ['lif', 'pairs', 'smt2', 'aiger', 'verilog'] as const;

export type Format = (typeof FORMATS)[number];

const BY_EXTENSION = new Map<string, Format>([
  ['lif', 'lif'],
  ['smt2', 'smt2'],
  ['aag', 'aiger'],
  ['aig', 'aiger'],
  ['v', 'verilog'],
  ['sv', 'verilog'],
  ['vh', 'verilog'],
  ['svh', 'verilog'],
  ['csv', 'pairs'],
  ['tsv', 'pairs'],
]);

const BY_CONTENT: readonly (readonly [RegExp, Format])[] = [
  [/^\s*a[ai]g +\d/, 'aiger'],
  [/^[ \t]*module[ \t]+[\w$]+\s*[#(;]/m, 'verilog'],
  [
    /^[ \t]*\(\s*(?:set-(?:logic|info|option)|(?:declare|define)-(?:const|fun|sort)|assert|check-sat)[\s()]/m,
    'smt2',
  ],
  [/^[ \t]*(?:(?:input|let|cell)[ \t]+\p{L}|prove[ \t])/mu, 'lif'],
];

/** How much of an input is enough to tell its format. */
export const HEAD_LENGTH = 65_536;

export function formatByName(file: string | undefined): Format | undefined {
  return BY_EXTENSION.get(/\.(\w+)$/.exec(file ?? '')?.[1].toLowerCase() ?? '');
}

export function detectFormat(file: string | undefined, input: string | Uint8Array): Format {
  const byExtension = formatByName(file);
  if (byExtension) return byExtension;
  if (isBinaryAiger(input)) return 'aiger';
  const head = readText(input.slice(0, HEAD_LENGTH));
  return BY_CONTENT.find(([pattern]) => pattern.test(head))?.[1] ?? 'pairs';
}

export function isBinaryAiger(input: string | Uint8Array): input is Uint8Array {
  return typeof input !== 'string' && /^aig \d/.test(String.fromCharCode(...input.subarray(0, 5)));
}
