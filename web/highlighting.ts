// Colours for .lif. They serve pairs files as well, whose expressions are the same.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { tags } from '@lezer/highlight';

const TOKENS: readonly (readonly [RegExp, string | null])[] = [
  [/^(?:#(?![xb][\da-f]+[\s)])|;).*/, 'comment'],
  [/^(?:input|let|cell|prove)\b/, 'keyword'],
  [
    /^(?:[ml]sb|s[lg][te]|[us](?:addo|subo|min|max)|abs|ashr|restrict|compose)(?=\s*\()|^(?:true|false|width|SMIN|SMAX)\b/,
    'atom',
  ],
  [/^(?:\d|#)\w*/, 'number'],
  [/^[\p{L}\p{N}_]+/u, null],
];

const lif = StreamLanguage.define({
  token(stream) {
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
