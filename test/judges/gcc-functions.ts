// Random whole functions of C, evaluated beside `gcc -fwrapv`.
import { deepStrictEqual } from 'node:assert';
import { valueOfLine } from '../../src/formats/c/claim.js';
import { cClaims } from '../../src/formats/c/file.js';
import { wordAs } from '../../src/formats/c/operators.js';
import { evaluate } from '../../src/words/evaluation/evaluate.js';
import { rowsFromGcc, TYPES } from './gcc.js';
import { randomFrom } from './random.js';

const CALLS = 8;
const NAMES = ['a', 'b', 'c', 'u', 'v', 'w'];
const OPERATORS = ['+', '-', '*', '&', '|', '^'];

const SHARED = `#include <stdint.h>
#define MIX(x, y) ((x) ^ ((y) + STEP))
#define STEP 3
#define FIRST(x, ...) (x)
#define LONG(n) n ## L
typedef unsigned short half;
enum plain { P0, P1 = 5, P2 };
enum negative { N0 = -2, N1 };
static const signed char K = 200;
`;

/**
 * Each function is written once, with the marks `READ`, `SET` and `END` for what may have no value. They are nothing
 * to libdd, and make gcc's program note a variable that is not set, and a function that gives no result.
 */
const FOR_LIBDD = '#define READ(x) x\n#define SET(x, e) (e)\n#define FLAG(x, set)\n#define END\n';
const FOR_GCC = `#include <stdio.h>
static int faulty;
static void note(int is) { faulty |= is; }
#define READ(x) (note(!x##_set), x)
#define SET(x, e) ({ __auto_type given = (e); x##_set = 1; given; })
#define FLAG(x, set) int x##_set = set;
#define END note(1); return 0;
`;

function randomFunction({ below, pick, word }, name, callees) {
  const type = () =>
    pick([...TYPES, 'int', 'unsigned', 'half', 'enum plain', 'enum negative', 'int_fast16_t']);
  const constant = () =>
    pick([`${word(3)}`, `0x${word(32).toString(16)}`, `${word(64)}u`, 'K', 'P2', 'N1', 'LONG(7)']);

  /** It uses only `names`, and two operands that are in no order share none, unless nothing changes. */
  function expression(depth, names, changes = true) {
    if (names.length === 0) return constant();
    const own = pick(names);
    if (depth === 0) return below(4) ? `READ(${own})` : constant();
    const inner = (some = names, may = changes) => expression(below(depth), some, may);
    const others = names.filter((each) => each !== own);
    const apart = () =>
      changes && below(2) ? [inner([own]), inner(others)] : [inner(names, false), inner(names, false)];
    const infix = (operator) => `(${apart().join(` ${operator} `)})`;
    // A call's result is always used, since `END` cannot tell.
    const pure = [
      () => infix(pick(OPERATORS)),
      () => infix(pick(['<', '<=', '==', '!=', '>'])),
      () => ((a, b) => `(${a} ${pick(['<<', '>>'])} (${b} & 31))`)(...apart()),
      () => ((a, b) => `(${a} ${pick(['/', '%'])} ((${b} & 255) + 1))`)(...apart()),
      () => `(${inner()} ${pick(['&&', '||', ','])} ${inner()})`,
      () => `(${inner()} ? ${inner()} : ${inner()})`,
      () => `${pick(['-', '~', '!', `(${type()})`])}(${inner()})`,
      () => `${pick(['MIX', 'FIRST'])}(${apart()})`,
      () => (callees.length > 0 ? `(+${pick(callees)}(${apart()}, ${constant()}))` : `sizeof(${own}++)`),
    ];
    const changing = [
      () => `SET(${own}, ${own} = ${inner(others)})`,
      () => `(READ(${own}), ${own} ${pick(OPERATORS)}= ${inner(names, false)})`,
      () => `(READ(${own}), ${own} ${pick(['<<', '>>', '/', '%'])}= (${inner(others)} & 15) + 1)`,
      () => `(READ(${own}), ${pick([`${own}++`, `${own}--`, `++${own}`, `--${own}`])})`,
    ];
    return pick(changes && below(2) ? changing : pure)();
  }

  function block(depth, names, inSwitch, declarable = NAMES) {
    const fresh = declarable.filter(() => below(3) === 0);
    let visible = names;
    const declarations = fresh.map((each) => {
      const others = visible.filter((other) => other !== each);
      const value = below(5) > 0 ? ` = ${expression(1, others)}` : '';
      visible = [...others, each];
      return `${type()} ${each}${value}; FLAG(${each}, ${Number(value !== '')})`;
    });
    const statements = Array.from({ length: 1 + below(4) }, () => statement(depth, visible, inSwitch));
    return [...declarations, ...statements].join('\n');
  }

  function statement(depth, names, inSwitch) {
    const inner = (within = inSwitch) => statement(depth - 1, names, within);
    const kind = below(depth > 0 ? 12 : 6);
    if (kind === 0) return below(2) ? `return ${expression(2, names)};` : inSwitch ? 'break;' : ';';
    if (kind < 6) return `${expression(3, names)};`;
    if (kind < 9) return `if (${expression(2, names)}) ${inner()}${below(2) ? ` else ${inner()}` : ''}`;
    if (kind < 10) return `{ ${block(depth - 1, names, inSwitch)} }`;
    const labels = ['case 0', 'case 1', 'case N1', 'case P1 - 3', 'case 3u'].filter(() => below(3));
    if (below(3)) labels.splice(below(labels.length + 1), 0, 'default');
    const arms = labels.map((label) => `${label}: ${inner(true)} ${below(2) ? 'break;' : ''}`);
    return `switch (${expression(1, names)} % 4) {\n${arms.join('\n')} }`;
  }

  const parameters = NAMES.slice(0, 3);
  const body = block(3, parameters, false, NAMES.slice(3));
  const result = below(10) ? `return ${parameters.map((each) => `READ(${each})`).join(' * 3 + ')};` : 'END';
  const head = `${type()} ${name}(${parameters.map((each) => `${type()} ${each}`)})`;
  return `${head} {\n${parameters.map((each) => `FLAG(${each}, 1)`).join(' ')}\n${body}\n${result}\n}\n`;
}

/** The same value for each call, and the same verdict on whether there is one. Gives how many calls have each. */
export function functionsAgreeWithGcc(seed, count) {
  const random = randomFrom(seed);
  const names = Array.from({ length: count }, (_, i) => `f${i}`);
  const functions = names.map((name, i) => randomFunction(random, name, names.slice(i - (i % 3), i)));
  const calls = names.map(() =>
    Array.from({ length: CALLS }, () => [0, 0, 0].map(() => random.word(random.pick([2, 8, 32, 64])))),
  );
  const shown = calls.flatMap((each, i) =>
    each.map((operands) => `faulty = 0; show(f${i}(${operands.map((value) => `${value}ul`)}));`),
  );
  const rows = rowsFromGcc(`${FOR_GCC}${SHARED}${functions.join('')}
static void show(unsigned __int128 v) { printf("%d %lx%016lx\\n", faulty, (long)(v >> 64), (long)v); }
int main(void) { ${shown.join('\n')} }`);
  const lines = names.map((name) => `${name}(x, y, z)\n`).join('');
  const text = `${FOR_LIBDD}${SHARED}${functions.join('')}uint64_t x, y, z;\n${lines}`;
  const claims = cClaims(text, { notify: () => undefined });
  deepStrictEqual(
    claims.filter(({ sides }) => !sides),
    [],
  );
  names.forEach((_, i) => {
    const { execution, value } = valueOfLine(claims[i].sides[0]);
    const [term, faulty] = [wordAs(execution.table, value, { bits: 128 }), execution.faulty()];
    calls[i].forEach((operands, call) => {
      const values = evaluate(execution.table.terms, 1, new Map(operands.map((each, j) => ['xyz'[j], each])));
      const [hasNone, digits] = rows[i * CALLS + call];
      deepStrictEqual(
        [values[faulty] !== 0n ? 'no value' : values[term], functions[i], operands],
        [hasNone === '1' ? 'no value' : BigInt(`0x${digits}`), functions[i], operands],
      );
    });
  });
  const without = rows.filter(([hasNone]) => hasNone === '1').length;
  return { withValue: rows.length - without, without };
}
