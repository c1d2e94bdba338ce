// A linearly inductive function of a family's registers, as an automaton that reads them from the lowest position up.
import { bitLength } from '../basics/integers.js';
import { scan } from './chains.js';
import type { Bit } from './family.js';
import type { Rows } from './rows.js';
import type { State } from './state.js';

/** 0, 1, or 2 more than the index of a decision. */
export type Guard = number;

/** On a loose bit, or on the bit of a wide register, whose numbers follow those. */
export interface Decision {
  readonly variable: number;
  readonly low: Guard;
  readonly high: Guard;
}

export interface Edge {
  readonly guard: Guard;
  readonly to: number;
}

/** Where no edge can be taken, it rejects. */
export interface Automaton {
  /** Each comes after those that it leads to. */
  readonly decisions: readonly Decision[];
  /** On the loose bits. */
  readonly entries: readonly Edge[];
  readonly states: readonly { readonly edges: readonly Edge[]; readonly accepts: boolean }[];
}

/** Whether it accepts that part of the registers. State k is the number k + 1, so 0 is the way out. */
export function accepts(
  rows: Rows,
  { decisions, entries, states }: Automaton,
  state: State,
  part: 'stored' | 'next',
): Bit {
  const { family } = rows;
  const { gates } = family;
  const digits = Array.from({ length: bitLength(BigInt(states.length)) }, (_, digit) => digit);
  const isAt = (code: readonly Bit[], place: number): Bit =>
    gates.all(code.map((bit, digit) => bit ^ 1 ^ (((place + 1) >> digit) & 1)));
  function codeAfter(ways: readonly (readonly [Bit, Edge])[], variables: readonly Bit[]): Bit[] {
    const made = new Map<Guard, Bit>();
    function bitOf(guard: Guard): Bit {
      if (guard <= 1 || made.has(guard)) return made.get(guard) ?? guard;
      const { variable, low, high } = decisions[guard - 2];
      return made.set(guard, gates.mux(variables[variable], bitOf(high), bitOf(low))).get(guard) as Bit;
    }
    return digits.map((digit) =>
      gates.any(
        ways.map(([isHere, { guard, to }]) =>
          ((to + 1) >> digit) & 1 ? gates.and(isHere, bitOf(guard)) : 0,
        ),
      ),
    );
  }
  const loose = state.loose.map(({ register, index }) => family.atom(register[part], index));
  const first = codeAfter(
    entries.map((edge) => [1, edge]),
    loose,
  );
  const letters = state.wide.map((register) => rows.ofWord(register[part], state.low, state.length));
  const step = (letter: readonly Bit[], code: readonly Bit[]): [Bit, Bit[]] => [
    0,
    codeAfter(
      states.flatMap(({ edges }, place) => edges.map((edge) => [isAt(code, place), edge] as const)),
      [...loose, ...letter],
    ),
  ];
  const last = letters.length > 0 ? scan(rows, letters, first, step).state : first;
  return gates.any(states.map((each, place) => (each.accepts ? isAt(last, place) : 0)));
}
