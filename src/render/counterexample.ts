// The inputs on which a claim about words fails, and what comes of them.
import type { Executed } from '../formats/task.js';
import type { Refuted } from '../prove/result.js';
import { numberCells, printable, signedCell, table } from './text.js';

const LONGEST_INSTRUCTION = 72;

function executedRow({ text, bits, value }: Executed): string[] {
  const shown = printable(
    text.length > LONGEST_INSTRUCTION ? `${text.slice(0, LONGEST_INSTRUCTION - 1)}…` : text,
  );
  if (typeof value !== 'bigint') return [shown, value ?? ''];
  if (bits === 1) return [shown, String(value === 1n)];
  return [shown, ...numberCells(value, bits).slice(0, 2), ...signedCell(value, bits)];
}

function executionLines({
  bits = {},
  counterexample,
  undef = [],
  execution,
}: Refuted & Required<Pick<Refuted, 'execution'>>): string[] {
  const args = Object.entries(bits).map(([name, size]): Executed => ({
    text: `i${size} ${name}`,
    bits: size,
    value: counterexample[name] ?? (undef.includes(name) ? 'undef' : 'poison'),
  }));
  const indented = (each: Executed): string[] => executedRow({ ...each, text: `  ${each.text}` });
  return table([
    ...args.map(executedRow),
    ['source:'],
    ...execution.source.map(indented),
    ['target:'],
    ...execution.target.map(indented),
  ]);
}

export function counterexampleLines(result: Refuted): string[] {
  const { width, counterexample, sides, bits, execution } = result;
  if (execution) return executionLines({ ...result, execution });
  const cells = (value: bigint, size = width): string[] => [
    ...numberCells(value, size),
    ...(bits ? signedCell(value, size) : []),
  ];
  const rows = Object.entries(counterexample).map(([name, value]) => [
    printable(name),
    ...cells(value, bits?.[name]),
  ]);
  for (const side of sides ? (['left', 'right'] as const) : []) {
    const value = sides?.[side];
    const size = sides && 'bits' in sides ? sides.bits : undefined;
    rows.push([`${side} side`, ...(typeof value === 'bigint' ? cells(value, size) : [String(value)])]);
  }
  const lines = table(rows);
  if (sides && 'firstDifference' in sides)
    lines.push(`  the sides first differ at bit ${sides.firstDifference}, counting from 1 at the low end`);
  return lines;
}
