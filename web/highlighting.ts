// Colours for .lif. They serve the other text formats well enough.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { tags } from '@lezer/highlight';

const TOKENS: readonly (readonly [RegExp, string | null])[] = [
  [/^[%@][\w.#$-]+/, null],
  // In Verilog these are a list of parameters and a delay of cycles.
  [/^#\(|^##(?=[\d[])/, null],
  [/^(?:#(?![xb][\da-f]+[\s)])|\/\/).*/, 'comment'],
  [/^(?:input|let|cell|prove|define|ret|br)\b/, 'keyword'],
  [/^(?:exists|forall)(?=[ \t]+(?:[\p{L}_]|\(\())/u, 'keyword'],
  [
    /^(?:(?:end)?(?:module|clocking)|output|logic|reg|wire|assign|always\w*|begin|end|(?:pos|neg)edge|assert|assume|cover|property)\b/,
    'keyword',
  ],
  [
    /^(?:[ml]sb|s[lg][te]|[us](?:addo|subo|mulo|min|max)|abs|ashr|[sz]ext|trunc|sdiv|srem|popcount|c[lt]z|rot[lr]|restrict|compose)(?=\s*\()|^(?:true|false|width|SMIN|SMAX)\b/,
    'atom',
  ],
  [/^(?:\d|#)\w*/, 'number'],
  [/^[\p{L}\p{N}_]+/u, null],
];

const lif = StreamLanguage.define({
  token(stream) {
    // In C a semicolon ends a declaration, and has no space before it.
    if (!/\S/.test(stream.string[stream.pos - 1] ?? '') && stream.match(/^;.*/)) return 'comment';
    for (const [pattern, style] of TOKENS) if (stream.match(pattern)) return style;
    stream.next();
    return null;
  },
  languageData: { commentTokens: { line: '#' } },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--quiet)' },
  { tag: tags.keyword, color: 'var(--accent)', fontWeight: '600' },
  { tag: tags.atom, color: 'var(--built-in)' },
  { tag: tags.number, color: 'var(--number)' },
]);

export const highlighting = [lif, syntaxHighlighting(colours)];
