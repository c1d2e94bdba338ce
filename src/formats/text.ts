// The one way in for text, however it was saved.
import { InputError } from './source.js';

/** UTF-16 shows in its byte-order mark, or else in the zero byte of nearly every character. */
export function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes.length < 2) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if ((bytes[0] === 0) === (bytes[1] === 0)) return undefined;
  return bytes[0] === 0 ? 'utf-16be' : 'utf-16le';
}

const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true });

/** UTF-8 if it is that, else the Windows superset of Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** What editors and word processors put for the plain characters. Each is one character for one, so columns stay right. */
function withPlainForms(text: string): string {
  return text
    .replace(/[\u00a0\u2000-\u200b\u202f\u205f\u3000\ufeff]/g, ' ')
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replace(/[\u00d7\u00b7\u2217\u22c5]/g, '*')
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => String.fromCharCode(fullWidth.charCodeAt(0) - 0xfee0));
}

/** A string of single bytes is known at once to have nothing above them, and one character is quickly found. */
function mayBeTypeset(text: string): boolean {
  return /[\u0100-\uffff]/.test(text) || ['\u00a0', '\u00b7', '\u00d7'].some((char) => text.includes(char));
}

function cleaned(text: string): string {
  if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
  return mayBeTypeset(text) ? withPlainForms(text) : text;
}

/** Cleans all but the matches of `verbatim`. Two names that differ in a typeset character must stay two. */
function cleanedAround(text: string, verbatim: string): string {
  if (!/[\r\u0080-\uffff]/.test(text)) return text;
  return text
    .split(new RegExp(`(${verbatim})`, 'm'))
    .map((part, i) => (i % 2 === 0 ? cleaned(part) : part))
    .join('');
}

const FENCED = /^\s*(```|~~~(?=[^]*\n *~~~))[`~]* *([\w+-]*) *[\r\n]/;

/** The language that a text names, if it starts with a Markdown fence. */
export function fenceLanguage(text: string): string | undefined {
  return FENCED.exec(text)?.[2];
}

/** The fences' lines stay, empty, so that the others keep their numbers. */
function unfenced(text: string): string {
  return FENCED.test(text) ? text.replace(/^[ \t]*(?:`{3,} *[\w+-]*|~{3,} *[\w+-]*) *(?=\r|$)/gm, '') : text;
}

/** The text as it was saved, whatever its encoding. */
export function decoded(input: string | Uint8Array): string {
  if (typeof input === 'string') return input.replace(/^\ufeff/, '');
  const utf16 = utf16Of(input);
  const text = utf16 ? new TextDecoder(utf16).decode(input) : decodeText(input);
  if (text.slice(0, 16).includes('\0') || text.startsWith('\x1f')) {
    throw new InputError(
      'this is not text in UTF-8, UTF-16 or Latin-1; if it is compressed or a workbook, save it as plain text first',
    );
  }
  return text;
}

/** `verbatim` is the source of a pattern, with no groups, for the format's quoted names and strings. */
export function readText(input: string | Uint8Array, verbatim?: string): string {
  const text = unfenced(decoded(input));
  return verbatim === undefined ? cleaned(text) : cleanedAround(text, verbatim);
}
