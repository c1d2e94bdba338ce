// Yosys's word-level cells as gates, with the widths and signs of its cell library, and with a fresh
// unknown wherever Verilog makes an `x` (IEEE 1800, 11.4). Yosys's own mapping would pick a value there.
import {
  add,
  choose,
  constantWord,
  divide,
  equal,
  invert,
  less,
  multiply,
  negate,
  power,
  resize,
  shiftLeft,
  shiftRight,
  signOf,
  subtract,
  type Word,
} from '../../../circuits/arithmetic.js';
import type { Gates } from '../../../circuits/gates.js';
import { numberOf } from '../rtlil.js';
import { PAST_THE_END, SELECT } from '../text/selects.js';
import type { Placed } from './flatten.js';
import type { Nets } from './nets.js';

interface Operands {
  readonly gates: Gates;
  readonly placed: Placed;
  /** As they are connected. */
  readonly a: Word;
  readonly b: Word;
  /** That of the result. */
  readonly width: number;
  readonly aIsSigned: boolean;
  readonly bIsSigned: boolean;
  /** `word`, but any value where `condition` holds. */
  unknownIf(condition: number, word: Word, what: string): Word;
}

/** The result is then cut or filled with zeros to its width. */
type Operator = (operands: Operands) => Word | number;

const unary =
  (operation: (gates: Gates, a: Word) => Word): Operator =>
  ({ gates, a, width, aIsSigned }) =>
    operation(gates, resize(a, width, aIsSigned));

/** Both operands get one width, which for a `wide` operation loses no bit of either. */
const binary =
  (
    operation: (gates: Gates, a: Word, b: Word, signed: boolean, all: Operands) => Word | number,
    wide = false,
  ): Operator =>
  (all) => {
    const signed = all.aIsSigned && all.bIsSigned;
    const width = wide ? Math.max(all.a.length, all.b.length, all.width) : all.width;
    return operation(all.gates, resize(all.a, width, signed), resize(all.b, width, signed), signed, all);
  };

const bitwise = (operation: 'and' | 'or' | 'xor', inverted = 0): Operator =>
  binary((gates, a, b) => a.map((bit, i) => gates[operation](bit, b[i]) ^ inverted));

const division = (part: 'quotient' | 'remainder', what: string): Operator =>
  binary(
    (gates, a, b, signed, all) => all.unknownIf(gates.any(b) ^ 1, divide(gates, a, b, signed)[part], what),
    true,
  );

const parity = (gates: Gates, a: Word): number => a.reduce((sum, bit) => gates.xor(sum, bit), 0);

const right =
  (isArithmetic: boolean): Operator =>
  ({ gates, a, b, width, aIsSigned }) =>
    shiftRight(
      gates,
      resize(a, Math.max(a.length, width), aIsSigned),
      b,
      isArithmetic && aIsSigned ? signOf(a) : 0,
    );

const left: Operator = ({ gates, a, b, width, aIsSigned }) =>
  shiftLeft(gates, resize(a, width, aIsSigned), b);

/** To the right, or to the left by a negative amount. */
function eitherWay({ gates, b, width, bIsSigned }: Operands, word: Word): Word {
  const wide = resize(word, Math.max(word.length, width));
  const down = shiftRight(gates, wide, b);
  return bIsSigned && signOf(b) !== 0
    ? choose(gates, signOf(b), shiftLeft(gates, wide, negate(gates, b)), down)
    : down;
}

const select: Operator = (all) => {
  const present = eitherWay(
    all,
    all.a.map(() => 1),
  );
  const bits = eitherWay(all, all.a).slice(0, all.width);
  return bits.flatMap((bit, i) => all.unknownIf(present[i] ^ 1, [bit], 'a select past the end'));
};

/** Table 11-4 of the standard has the negative exponents. */
const exponentiation: Operator = ({ gates, a, b, width, aIsSigned, bIsSigned, unknownIf }) => {
  const base = resize(a, width, aIsSigned);
  const isNegative = bIsSigned ? signOf(b) : 0;
  const isUnit = gates.or(equal(gates, a, constantWord(1, a.length)), aIsSigned ? gates.all(a) : 0);
  const kept = gates.or(isNegative ^ 1, isUnit);
  const result = power(gates, base, b).map((bit) => gates.and(bit, kept));
  return unknownIf(gates.and(isNegative, gates.any(a) ^ 1), result, 'a negative power of zero');
};

/** Only a `parallel_case` or a `unique` can have two items that match. Synthesis and simulation then differ. */
const cases: Operator = ({ gates, placed, a, b, width, unknownIf }) => {
  let [result, some, several] = [a, 0, 0];
  placed.port('S').forEach((chosen, i) => {
    result = choose(gates, chosen, b.slice(i * width, (i + 1) * width), result);
    [some, several] = [gates.or(some, chosen), gates.or(several, gates.and(some, chosen))];
  });
  return unknownIf(
    placed.cell.attributes.has('parallel_case') ? several : 0,
    result,
    'two items that match in a parallel `case`',
  );
};

const OPERATORS = new Map(
  Object.entries<Operator>({
    $pos: unary((_, a) => a),
    $buf: unary((_, a) => a),
    $not: unary((_, a) => invert(a)),
    $neg: unary(negate),
    $reduce_and: ({ gates, a }) => gates.all(a),
    $reduce_or: ({ gates, a }) => gates.any(a),
    $reduce_bool: ({ gates, a }) => gates.any(a),
    $reduce_xor: ({ gates, a }) => parity(gates, a),
    $reduce_xnor: ({ gates, a }) => parity(gates, a) ^ 1,
    $logic_not: ({ gates, a }) => gates.any(a) ^ 1,
    $logic_and: ({ gates, a, b }) => gates.and(gates.any(a), gates.any(b)),
    $logic_or: ({ gates, a, b }) => gates.or(gates.any(a), gates.any(b)),
    $and: bitwise('and'),
    $or: bitwise('or'),
    $xor: bitwise('xor'),
    $xnor: bitwise('xor', 1),
    $add: binary((gates, a, b) => add(gates, a, b)),
    $sub: binary(subtract),
    $mul: binary(multiply),
    $div: division('quotient', 'a division by zero'),
    $mod: division('remainder', 'a remainder by zero'),
    $pow: exponentiation,
    $eq: binary(equal, true),
    $eqx: binary(equal, true),
    $ne: binary((gates, a, b) => equal(gates, a, b) ^ 1, true),
    $nex: binary((gates, a, b) => equal(gates, a, b) ^ 1, true),
    $lt: binary(less, true),
    $gt: binary((gates, a, b, signed) => less(gates, b, a, signed), true),
    $le: binary((gates, a, b, signed) => less(gates, b, a, signed) ^ 1, true),
    $ge: binary((gates, a, b, signed) => less(gates, a, b, signed) ^ 1, true),
    $shl: left,
    $sshl: left,
    $shr: right(false),
    $sshr: right(true),
    $shift: (all) => eitherWay(all, resize(all.a, Math.max(all.a.length, all.width), all.aIsSigned)),
    $shiftx: select,
    $mux: ({ gates, placed, a, b }) => choose(gates, placed.port('S')[0], b, a),
    $pmux: cases,
  }),
);

/** By the attribute that marks a cell as one of libdd's own. */
const MARKED = Object.entries<Operator>({
  [PAST_THE_END]: ({ width, unknownIf }) => unknownIf(1, resize([], width), 'a read past the end'),
  [SELECT]: (all) => {
    const width = numberOf(all.placed.cell.attributes.get(SELECT));
    return select({ ...all, a: all.b.slice(0, width), b: all.b.slice(width), bIsSigned: true });
  },
});

/** False if the cell is no operator. */
export function buildOperator(nets: Nets, placed: Placed): boolean {
  const { cell, at } = placed;
  const operator = MARKED.find(([mark]) => cell.attributes.has(mark))?.[1] ?? OPERATORS.get(cell.type);
  if (!operator) return false;
  const { gates } = nets;
  const outputs = placed.port('Y');
  const result = operator({
    gates,
    placed,
    a: placed.port('A'),
    b: placed.port('B'),
    width: outputs.length,
    aIsSigned: placed.flag('A_SIGNED'),
    bIsSigned: placed.flag('B_SIGNED'),
    unknownIf: (condition, word, what) =>
      condition === 0
        ? word
        : choose(
            gates,
            condition,
            word.map(() => nets.unknown(what, at)),
            word,
          ),
  });
  nets.drive(outputs, resize(typeof result === 'number' ? [result] : result, outputs.length));
  return true;
}
