// Which format an input is in, from its name and its first lines.

export const FORMATS = ['lif', 'pairs', 'smt2'] as const;

export type Format = (typeof FORMATS)[number];

const BY_EXTENSION = new Map<string, Format>([
  ['lif', 'lif'],
  ['smt2', 'smt2'],
  ['csv', 'pairs'],
  ['tsv', 'pairs'],
]);

const BY_CONTENT: readonly (readonly [RegExp, Format])[] = [
  [
    /^[ \t]*\(\s*(?:set-(?:logic|info|option)|(?:declare|define)-(?:const|fun|sort)|assert|check-sat)[\s()]/m,
    'smt2',
  ],
  [/^[ \t]*(?:(?:input|let|cell)[ \t]+\p{L}|prove[ \t])/mu, 'lif'],
];

/** How much of an input is enough to tell its format. */
export const HEAD_LENGTH = 65_536;

export function detectFormat(file: string | undefined, head: string): Format {
  const extension = /\.(\w+)$/.exec(file ?? '')?.[1].toLowerCase() ?? '';
  return BY_EXTENSION.get(extension) ?? BY_CONTENT.find(([pattern]) => pattern.test(head))?.[1] ?? 'pairs';
}
