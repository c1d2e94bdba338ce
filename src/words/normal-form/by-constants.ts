// An operator that is not linear often is when one operand is a constant. These give that linear term, or undefined.
import { bitLength } from '../../basics/integers.js';
import { both, choose, either, isZero, PREDICATES } from '../terms/derived.js';
import { shiftWithin } from '../terms/shifts.js';
import type { TermTable } from '../terms/term-table.js';
import { widthAtMost } from '../terms/width-conditions.js';
import { integer } from '../terms/widths.js';

/** The number that a constant is at every width that matters. */
export function unsignedValue(table: TermTable, term: number): bigint | undefined {
  const [width, value] = [table.widthOf(term), table.valueOf(term)];
  if (value === undefined) return undefined;
  if (typeof width === 'number') return BigInt.asUintN(width, value);
  return value >= 0n && bitLength(value) <= table.leastOf(width) ? value : undefined;
}

export function divisionByConstant(
  table: TermTable,
  operation: 'udiv' | 'urem',
  a: number,
  b: number,
): number | undefined {
  const [dividend, exact] = [unsignedValue(table, a), unsignedValue(table, b)];
  if (dividend !== undefined && exact)
    return table.like(a, operation === 'udiv' ? dividend / exact : dividend % exact);
  const divisor = exact ?? table.valueOf(b);
  if (divisor === undefined || divisor < 0n || (divisor & (divisor - 1n)) !== 0n) return undefined;
  if (operation === 'urem') return table.binary('and', a, table.like(a, divisor - 1n));
  if (divisor === 0n) return table.like(a, -1n);
  const distance = BigInt(bitLength(divisor) - 1);
  const isLost = widthAtMost(table, table.widthOf(a), distance);
  return choose(table, isLost, table.like(a, -1n), shiftWithin(table, 'lshr', a, integer(distance)));
}

const MOST_DOUBLINGS = 12;

export function overflowByConstant(
  table: TermTable,
  operation: 'umulo' | 'smulo',
  a: number,
  b: number,
): number | undefined {
  const [width, signed] = [table.widthOf(b), operation === 'smulo'];
  const factor = signed ? table.valueOf(b) : unsignedValue(table, b);
  if (factor === undefined) return undefined;
  if (factor === 0n) return table.truth(false);
  if (factor === -1n) return both(table, table.make('msb', a), isZero(table, table.binary('add', a, a)));
  if (typeof width === 'number') {
    const half = 1n << BigInt(width - 1);
    if (!signed) return table.make('ugt', a, table.like(a, (2n * half - 1n) / factor));
    const [low, high] = factor > 0n ? [-half, half - 1n] : [half - 1n, -half];
    return either(
      table,
      table.make('slt', a, table.like(a, low / factor)),
      table.make('sgt', a, table.like(a, high / factor)),
    );
  }
  const digits = bitLength(factor);
  if (factor < 0n || digits > MOST_DOUBLINGS || digits + Number(signed) > table.leastOf(width))
    return undefined;
  // The multiples on the way only grow, so one of their sums overflows just when the product does.
  let [multiple, overflows] = [a, table.truth(false)];
  for (const step of factor.toString(2).slice(1).replaceAll('1', '01')) {
    const added = step === '0' ? multiple : a;
    overflows = either(table, overflows, PREDICATES[signed ? 'saddo' : 'uaddo'](table, multiple, added));
    multiple = table.binary('add', multiple, added);
  }
  return overflows;
}
