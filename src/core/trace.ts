// From the levels of a search to the inputs of one failing run.
import { fromBits } from '../basics/integers.js';
import { BACKWARD, type Kernel, type Variable } from '../kernel/kernel.js';
import { levelAt, type Levels } from './levels.js';

/** Variables that are not listed are 0. */
export interface Trace {
  /** The inputs that the bases read. */
  readonly basisInputs: readonly Variable[];
  /** The meta-variables before the first step. */
  readonly initial: readonly Variable[];
  /** The inputs of each step, and last those that the failure reads. */
  readonly inputs: readonly (readonly Variable[])[];
}

/** Levels to a call of the kernel, at the least. */
const STRIDE = 256;

/** Moves from level `depth` to level 0. Where the levels loop, so must the state, and then the moves are copied. */
function descend(kernel: Kernel, search: Levels, depth: number): Variable[][] {
  const { direction, levels, loopStart = depth } = search;
  const period = levels.length - loopStart;
  const stride = period * Math.ceil(STRIDE / period);
  const moves: Variable[][] = [];
  const walk = (count: number): void => {
    const from = depth - moves.length - 1;
    const targets = Array.from({ length: count }, (_, i) => levelAt(search, from - i));
    for (const move of kernel.extendTrace(direction, targets)) moves.push(move);
  };

  const visits = new Map<string, number>();
  while (depth - moves.length - stride > loopStart) {
    const state = kernel.traceState().join();
    const before = visits.get(state);
    if (before !== undefined) {
      const lap = moves.length - before;
      const copies = Math.floor((depth - moves.length - loopStart) / lap) * lap;
      for (let i = 0; i < copies; i++) {
        moves.push(moves[before + i]);
        if (i % STRIDE === 0) kernel.spend(STRIDE);
      }
      break;
    }
    visits.set(state, moves.length);
    walk(stride);
  }
  walk(depth - moves.length);
  return moves;
}

/** A run that fails after `depth` steps. The level at that depth must hold a failure. */
export function trace(kernel: Kernel, search: Levels, depth: number): Trace {
  const first = kernel.startTrace(search.direction, levelAt(search, depth));
  if (search.direction === BACKWARD) {
    const initial = kernel.traceState();
    const inputs = descend(kernel, search, depth);
    inputs.push(kernel.finishTrace());
    return { basisInputs: first, initial, inputs };
  }
  const inputs = descend(kernel, search, depth).reverse();
  inputs.push(first);
  return { basisInputs: [], initial: kernel.traceState(), inputs };
}

/** The value of each input in a trace, with one bit for each of its moves. */
export function wordsOf(moves: Trace['inputs']): Map<Variable, bigint> {
  const rows = new Map<Variable, Uint8Array>();
  moves.forEach((ones, position) => {
    for (const variable of ones) {
      let row = rows.get(variable);
      if (!row) rows.set(variable, (row = new Uint8Array(moves.length)));
      row[position] = 1;
    }
  });
  return new Map([...rows].map(([variable, row]) => [variable, fromBits(row)]));
}
