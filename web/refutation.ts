// A refutation as a grid of bits, and the widths that hold as a strip.
import { describeHolds, type Holds, type Refuted } from 'libdd';
import { element } from './dom.js';

const MOST_COLUMNS = 72;
const MOST_ROWS = 40;

interface Row {
  readonly name: string;
  /** At a position counted from 1. */
  bit(position: number): boolean;
  readonly value?: bigint;
  readonly marked?: number | undefined;
}

function wordRow(name: string, value: bigint, marked?: number): Row {
  return { name, value, marked, bit: (position) => ((value >> BigInt(position - 1)) & 1n) === 1n };
}

function grid(corner: string, positions: readonly number[], rows: readonly Row[]): HTMLElement {
  const body = rows.slice(0, MOST_ROWS).map(({ name, bit, value, marked }) => {
    const cells = positions.map((position) =>
      element(
        'td',
        `${bit(position) ? 'one' : ''}${position === marked ? ' differs' : ''}`,
        bit(position) ? '1' : '0',
      ),
    );
    const number = value === undefined || value >= 2n ** 128n ? [] : [element('td', 'value', `= ${value}`)];
    return element('tr', '', element('th', '', name), ...cells, ...number);
  });
  const head = element('tr', '', ...[corner, ...positions].map((text) => element('th', '', String(text))));
  return element(
    'div',
    'scroll',
    element('table', 'bits', element('thead', '', head), element('tbody', '', ...body)),
  );
}

/** Up to the last position, or as far past the marked one as fits. */
function shownPositions(width: number, marked = width): number[] {
  const last = Math.min(width, Math.max(MOST_COLUMNS, marked + 8));
  return Array.from({ length: Math.min(width, MOST_COLUMNS) }, (_, i) => last - i);
}

export function refutationOf({ width, counterexample, sides, run }: Refuted): HTMLElement[] {
  if (run) {
    const rows = [...run.inputs, ...run.latches]
      .filter(({ inCone }) => inCone)
      .map(({ name, values }): Row => ({ name, marked: width, bit: (cycle) => values[cycle - 1] === '1' }));
    return [grid('cycle', shownPositions(width).reverse(), rows)];
  }
  const marked = sides && 'firstDifference' in sides ? sides.firstDifference : undefined;
  const rows = Object.entries(counterexample)
    .slice(0, MOST_ROWS - 2)
    .map(([name, value]) => wordRow(name, value));
  let note: string | undefined;
  if (typeof sides?.left === 'bigint' && typeof sides.right === 'bigint') {
    rows.push(wordRow('left side', sides.left, marked), wordRow('right side', sides.right, marked));
    if (marked !== undefined) note = `The sides first differ at bit ${marked}.`;
  } else if (sides) {
    note = `The left side is ${sides.left}, and the right side is ${sides.right}.`;
  }
  return [
    ...(rows.length > 0 ? [grid('bit', shownPositions(width, marked), rows)] : []),
    ...(note ? [element('p', '', note)] : []),
  ];
}

export function stripOf(holds: Holds): HTMLElement[] {
  const { prefix, cycle } = holds;
  const count = Math.min(MOST_COLUMNS, Math.max(12, prefix.length + 2 * cycle.length));
  const marks = [...prefix.slice(0, count).padEnd(count, cycle)];
  const strip = element(
    'div',
    'strip',
    ...marks.map((mark, i) => element('span', mark === '1' ? 'proved' : 'refuted', String(i + 1))),
    '…',
  );
  // The sentence says the same.
  strip.ariaHidden = 'true';
  return [strip, element('p', '', `It ${describeHolds(holds)}.`)];
}
