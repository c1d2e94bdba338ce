// Random expressions of C, evaluated beside `gcc -fwrapv`.
import { deepStrictEqual } from 'node:assert';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { valueOfLine } from '../../src/formats/c/claim.js';
import { cClaims } from '../../src/formats/c/file.js';
import { wordAs } from '../../src/formats/c/operators.js';
import { evaluate } from '../../src/words/evaluation/evaluate.js';
import { output, randomFrom } from './random.js';

export const TYPES = (
  'char,signed char,unsigned char,short,unsigned short int,int,unsigned,long,long unsigned,long long,unsigned long long,_Bool,' +
  'int8_t,uint8_t,int16_t,uint16_t,int32_t,uint32_t,int64_t,uint64_t,size_t,__int128,unsigned __int128'
).split(',');
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'].map((level) =>
  level.split(' '),
);
const CONSTANTS =
  String.raw`'a' '\xff' '\0' '\n' ',' '\377' 017 0b101 INT_MIN UINT_MAX INT64_MAX UCHAR_MAX LONG_MIN sizeof(short)`.split(
    ' ',
  );
const UNARY = LEVELS.length + 1;

const PRELUDE = `#include <limits.h>
#include <stdint.h>
#include <stdio.h>
static int faulty, traps;
#define DIVIDE(a, op, b) ({ __typeof__((a) op (b)) p = (a), q = (b); faulty |= q == 0; traps |= q == -1 && q < 0 && p == -p && p != 0; \\
  (__typeof__(p))(q == 0 ? 0 : q == -1 && q < 0 ? (1 op 1) * -p : p op q); })
#define SHIFT(a, op, b) ({ __typeof__(+(a)) p = (a); __typeof__(+(b)) q = (b); int far = q < 0 || q >= 8 * sizeof p; faulty |= far; far ? p : p op q; })
#define SHOW(checked, plain) faulty = traps = 0; { unsigned __int128 v = (checked); if (!faulty && !traps) v = (plain); \\
  printf("%d %d %d %lx%016lx\\n", faulty, (int)sizeof(+(plain)) * 8, (__typeof__(+(plain)))-1 < 0, (long)(v >> 64), (long)v); }
`;

/** `plain` has only the brackets that it needs. `checked` also notes what has no value, and never traps. */
function randomExpression({ below, pick, word }) {
  let count = 0;
  const within = ({ plain, level }, least) => (level >= least && below(8) > 0 ? plain : `(${plain})`);
  function make(depth) {
    if (depth === 0) {
      const number = word(pick([3, 5, 8, 32, 63]));
      const literal = `${below(2) ? number : `0x${word(pick([8, 32, 64])).toString(16)}`}${pick(['', '', '', 'u', 'L', 'UL', 'll', 'ULL'])}`;
      const plain = pick(['a', 'b', 'c', 'a', 'b', 'c', literal, literal, pick(CONSTANTS)]);
      return { plain, checked: plain, level: UNARY };
    }
    const [a, b, c] = [make(depth - 1), make(below(depth)), make(0)];
    const kind = below(10);
    if (kind < 3) {
      const operator = kind < 2 ? `(${pick(TYPES)})` : `${pick(['-', '+', '~', '!'])} `;
      return { plain: `${operator}${within(a, UNARY)}`, checked: `${operator}(${a.checked})`, level: UNARY };
    }
    if (kind === 3)
      return {
        plain: `${within(b, 1)} ? ${c.plain} : ${within(a, 0)}`,
        checked: `(${b.checked}) ? ${c.checked} : (${a.checked})`,
        level: 0,
      };
    const level = 1 + below(LEVELS.length);
    const operator = pick(LEVELS[level - 1]);
    const isShift = operator === '<<' || operator === '>>';
    const amount = String(below(34));
    const right = isShift && below(3) > 0 ? { plain: amount, checked: amount, level: UNARY } : b;
    const [l, r] = [`l${count}`, `r${count++}`];
    const checked =
      isShift || operator === '/' || operator === '%'
        ? `({ __auto_type ${l} = (${a.checked}); __auto_type ${r} = (${right.checked}); ${isShift ? 'SHIFT' : 'DIVIDE'}(${l}, ${operator}, ${r}); })`
        : `(${a.checked}) ${operator} (${right.checked})`;
    return { plain: `${within(a, level)} ${operator} ${within(right, level + 1)}`, checked, level };
  }
  const inputs = new Map(['a', 'b', 'c'].map((name) => [name, [pick(TYPES), word(pick([8, 32, 64]))]]));
  return { ...make(1 + below(4)), inputs };
}

function ourAnswer({ plain, inputs }) {
  const declared = [...inputs].map(([name, [type]]) => `${type} ${name};`).join(' ');
  const [{ sides }] = cClaims(`${declared}\n+(${plain})`, { notify: () => undefined });
  const { execution, value } = valueOfLine(sides[0]);
  const [term, faulty] = [wordAs(execution.table, value, value.type), execution.faulty()];
  const given = [...inputs].map(([name, [type, bits]]) => [
    name,
    type === '_Bool' ? BigInt(bits !== 0n) : bits,
  ]);
  const values = evaluate(execution.table.terms, 1, new Map(given));
  return [values[faulty] !== 0n ? 'no value' : values[term], value.type.bits, value.type.signed];
}

/** The words of each line that a program prints. */
export function rowsFromGcc(program) {
  const directory = mkdtempSync(join(tmpdir(), 'libdd-'));
  try {
    output('gcc', ['-fwrapv', '-fsigned-char', '-w', '-xc', '-', '-o', join(directory, 'judge')], program);
    return output(join(directory, 'judge'), [])
      .trim()
      .split('\n')
      .map((row) => row.split(' '));
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/** The same type, the same value, and the same verdict on whether there is one. Gives how many have a value. */
export function agreesWithGcc(seed, count) {
  const random = randomFrom(seed);
  const cases = Array.from({ length: count }, () => randomExpression(random));
  const functions = cases.map(({ inputs, checked, plain }, i) => {
    const variables = [...inputs].map(([name, [type, value]]) => `volatile ${type} ${name} = ${value}ULL;`);
    return `static void f${i}(void) { ${variables.join(' ')} SHOW((${checked}), (${plain})) }\n`;
  });
  const rows = rowsFromGcc(
    `${PRELUDE}${functions.join('')}int main(void) { ${cases.map((_, i) => `f${i}();`).join('')} }`,
  );
  cases.forEach((each, i) => {
    const [faulty, bits, signed, digits] = rows[i];
    const value = faulty === '1' ? 'no value' : BigInt.asUintN(Number(bits), BigInt(`0x${digits}`));
    deepStrictEqual(
      [...ourAnswer(each), each.plain, each.inputs],
      [value, Number(bits), signed === '1', each.plain, each.inputs],
    );
  });
  return rows.filter(([faulty]) => faulty === '0').length;
}
