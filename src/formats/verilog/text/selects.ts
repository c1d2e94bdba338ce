// Verilog text for the meaning of a select, in forms that Yosys gets right.
import { numberOf, usersName, type Wire } from '../rtlil.js';
import { find, split, type Token, written } from './tokens.js';

/** A cell with this attribute stands for the `x` of a read past the end. It is there for its width alone. */
export const PAST_THE_END = 'libdd_past_the_end';
/** A cell with this attribute is a select. Its second operand is a signed offset above a row, whose width is the attribute's value. */
export const SELECT = 'libdd_select';

const FIRST_ROW = 'libdd_first_row_of_';

type Text = readonly Token[];

/** The indices of a dimension's most and least significant elements. */
export interface Bounds {
  readonly left: Text;
  readonly right: Text;
}

/** An index has its own width and sign, which an operator beside it would change. This is its value, signed. */
export function valueOf(index: Text): Token[] {
  return written(
    index[0],
  )`( ( ${index} ) < 1'sb0 ? $signed ( ${index} ) : $signed ( { 1'b0 , $unsigned ( ${index} ) } ) )`;
}

function ordered({ left, right }: Bounds): [low: Token[], high: Token[]] {
  const write = written(left[0]);
  return [
    write`( ${left} < ${right} ? ${left} : ${right} )`,
    write`( ${left} < ${right} ? ${right} : ${left} )`,
  ];
}

/** Where Yosys makes registers of an array, it makes them from row 0 on. They get this attribute of its declaration. */
export function firstRowAttribute(name: string, bounds: Bounds): Token[] {
  const key = [{ ...bounds.left[0], text: `\\${FIRST_ROW}${name}` }];
  return written(key[0])`(* ${key} = ${ordered(bounds)[0]} + 0 *)`;
}

export function isBeforeFirstRow({ id, attributes }: Wire): boolean {
  const [, name, row] = /([^.]*)\[(\d+)\]$/.exec(usersName(id) ?? '') ?? [];
  const first = attributes.get(FIRST_ROW + name);
  return first !== undefined && Number(row) < (numberOf(first) | 0);
}

export function within(index: Text, bounds: Bounds): Token[] {
  const [value, [low, high]] = [valueOf(index), ordered(bounds)];
  return written(index[0])`${value} >= ${low} && ${value} <= ${high}`;
}

/** The two sides of `a:b`, `a +: b` or `a -: b`. Undefined for an index. */
export function partOf(select: Text): { first: Text; operator: string; second: Text } | undefined {
  const isRange = split(select, ':').length > split(select, '?').length;
  let open = 0;
  const at = find(
    select,
    0,
    (text) => /^[+-]:$/.test(text) || (isRange && (open += Number(text === '?') - Number(text === ':')) < 0),
  );
  return at < select.length
    ? { first: select.slice(0, at), operator: select[at].text, second: select.slice(at + 1) }
    : undefined;
}

/** Yosys writes nothing through `a -: b` where an unsigned `a` less `b` would be negative. */
export function forWriting(select: Text): Text {
  const part = partOf(select);
  return part?.operator === '-:' ? written(select[0])`${valueOf(part.first)} + 0 -: ${part.second}` : select;
}

/** Stands for any value of the width and the sign of `sample`. */
export function unknownLike(sample: Text): Token[] {
  return written(
    sample[0],
  )`$signed ( ${sample} ^ ${[{ ...sample[0], text: `(* ${PAST_THE_END} *)` }]} 1'b0 )`;
}

const signed = (index: Text): Token[] => written(index[0])`( ${valueOf(index)} + 0 )`;

/** The least and the greatest index of a select, and how many it takes. */
function extentOf(select: Text): { low: Text; high: Text; count: Text } {
  const write = written(select[0]);
  const { first = select, operator = '+:', second = write`1` } = partOf(select) ?? {};
  const [a, b] = [signed(first), signed(second)];
  if (operator === '+:') return { low: a, high: write`( ${a} + ${b} - 1 )`, count: b };
  if (operator === '-:') return { low: write`( ${a} - ${b} + 1 )`, high: a, count: b };
  const [low, high] = ordered({ left: a, right: b });
  return { low, high, count: write`( ${high} - ${low} + 1 )` };
}

/** `value`, at least as wide as `select`. Yosys may drop the sign of a value where it writes a part. */
export function widened(value: Text, select: Text): Token[] {
  return written(value[0])`{ ( ${value} ) | $signed ( { ${extentOf(select).count} { 1'b0 } } ) }`;
}

/** `row[select]`. Yosys may take the row of an array for one that is numbered down to 0. */
export function selected(row: Text, sample: Text, select: Text, bounds: Bounds): Token[] {
  const write = written(row[0]);
  const { low, high, count } = extentOf(select);
  const [least, greatest] = ordered(bounds);
  const width = write`$bits ( { ${sample} } )`;
  const each = write`$signed ( ${width} / ( ${greatest} - ${least} + 1 ) )`;
  const offset = write`( ${bounds.left} < ${bounds.right} ? ${bounds.right} - ${high} : ${low} - ${bounds.right} )`;
  const mark = write`(* ${[{ ...row[0], text: SELECT }]} = ${width} *)`;
  return write`{ { ${count} * ${each} { 1'b0 } } >> ${mark} { $signed ( ${offset} * ${each} ) , ${row} } }`;
}
