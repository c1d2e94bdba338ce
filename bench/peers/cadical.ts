// An and-inverter graph as DIMACS, for CaDiCaL. A choice, an exclusive or and a wide conjunction are each one variable,
// as in the encodings of Bitwuzla and rIC3.
import type { Gates } from '../../src/circuits/gates.js';
import { scratchFile, timed } from '../measure.js';

export interface Timed {
  readonly ms: number;
  /** Undefined if the time ran out. */
  readonly canHold: boolean | undefined;
}

/** For each node, how many gates in the cone of `goal` read it. */
function readersUnder(gates: Gates, goal: number): Int32Array {
  const readers = new Int32Array(gates.size);
  readers[goal >> 1] = 1;
  for (let node = goal >> 1; node > 0; node--)
    if (readers[node] > 0) for (const operand of gates.operandsOf(node)) readers[operand >> 1]++;
  return readers;
}

/** The clauses that make a gate's literal equal to its function. */
function clausesOf(gates: Gates, node: number, readers: Int32Array): number[][] {
  const own = 2 * node;
  const operands = gates.operandsOf(node);
  const inside = (literal: number): number[] =>
    readers[literal >> 1] === 1 ? gates.operandsOf(literal >> 1) : [];
  const [first = [], second = []] = operands.map((operand) => (operand & 1 ? inside(operand) : []));
  const condition = first.find((literal) => second.includes(literal ^ 1));
  if (condition !== undefined) {
    const [high, low] = [first[0] ^ first[1] ^ condition, second[0] ^ second[1] ^ condition ^ 1];
    return [0, 1].flatMap((sign) => [
      [condition ^ 1, high ^ sign, own ^ sign],
      [condition, low ^ sign, own ^ sign],
    ]);
  }
  const conjuncts: number[] = [];
  for (const literal of operands) {
    const parts = literal & 1 ? [] : inside(literal);
    const isChoice = parts.length > 0 && parts.every((part) => part & 1 && inside(part).length > 0);
    if (parts.length === 0 || isChoice) conjuncts.push(literal);
    else operands.push(...parts);
  }
  if (conjuncts.length === 0) return [];
  return [[own, ...conjuncts.map((each) => each ^ 1)], ...conjuncts.map((each) => [own ^ 1, each])];
}

export function dimacsOf(gates: Gates, goal: number): string {
  const readers = readersUnder(gates, goal);
  const numbers = new Int32Array(gates.size);
  const lines: string[] = [];
  let count = 0;
  const write = (clause: readonly number[]): number =>
    lines.push(`${clause.map((each) => (each & 1 ? -1 : 1) * numbers[each >> 1]).join(' ')} 0`);
  const clauses = [[1], [goal]];
  numbers[0] = numbers[goal >> 1] = 1;
  for (let node = goal >> 1; node > 0; node--)
    for (const clause of numbers[node] ? clausesOf(gates, node, readers) : []) {
      for (const literal of clause) numbers[literal >> 1] = 1;
      clauses.push(clause);
    }
  for (let node = 0; node < numbers.length; node++) if (numbers[node]) numbers[node] = ++count;
  clauses.reverse().forEach(write);
  return `p cnf ${count} ${lines.length}\n${lines.join('\n')}\n`;
}

/** The time is that of the whole process. */
export function runCadical(dimacs: string, seconds: number): Timed {
  const { ms, stdout } = timed('cadical', ['-q', '-n', '-t', `${seconds}`, scratchFile('a.cnf', dimacs)]);
  const answer = /^s (UN)?SATISFIABLE$/m.exec(stdout);
  return { ms, canHold: answer ? !answer[1] : undefined };
}
