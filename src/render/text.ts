// Pieces of plain output.
import type { Excerpt } from '../formats/source.js';

/** A user's text must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (char) => (char === '\t' ? ' ' : '\ufffd'));
}

/** Rows with their columns aligned: the first to the left, and the rest to the right. */
export function table(rows: readonly (readonly string[])[], indent = '  '): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  return rows.map(
    (row) =>
      indent +
      row
        .map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i])))
        .join('  ')
        .trimEnd(),
  );
}

const SHOWN_AROUND = 60;

/** The line, or the part of it around the place, and a caret. */
export function caretLines({ text, column }: Excerpt): string[] {
  const start = Math.max(0, column - 1 - SHOWN_AROUND);
  const end = column + SHOWN_AROUND;
  const before = (start > 0 ? '…' : '') + text.slice(start, column - 1);
  const after = text.slice(column - 1, end) + (end < text.length ? '…' : '');
  return [`  ${printable(before + after)}`, `  ${' '.repeat([...before].length)}^`];
}

/** `file:line:column: error: reason`, then the line and a caret. */
export function errorLines(reason: string, file?: string, excerpt?: Excerpt): string[] {
  const place = [file, excerpt?.line, excerpt?.column].filter((part) => part !== undefined).join(':');
  const heading = `${place}${place === '' ? '' : ': '}error: ${reason}`;
  return [...heading.split('\n').map(printable), ...(excerpt ? caretLines(excerpt) : [])];
}

const LONGEST_NUMBER = 140;

function abridged(digits: string): string {
  return digits.length <= LONGEST_NUMBER ? digits : `${digits.slice(0, 24)}…${digits.slice(-24)}`;
}

/** Decimal, hex and binary. */
export function numberCells(value: bigint, width: number): string[] {
  const hex = value.toString(16).padStart(Math.ceil(width / 4), '0');
  return [
    abridged(value.toString()),
    `0x${abridged(hex)}`,
    `0b${abridged(value.toString(2).padStart(width, '0'))}`,
  ];
}

/** The signed value, where that is not the same. */
export function signedCell(value: bigint, width: number): string[] {
  const signed = BigInt.asIntN(width, value);
  return signed < 0n && width > 1 ? [abridged(signed.toString())] : [];
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
