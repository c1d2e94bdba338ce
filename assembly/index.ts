// The module's exports, as `EntryPoints` in src/kernel describes them. A list goes in through the
// parameters and comes out through the results.
import { parameters, results } from './memory';

export { addColumns } from './adder';
export { and, ite, xor } from './apply';
export { limitTime, limitTurn, spend, work } from './budget';
export { collect, isCrowded } from './collect';
export { searchNodes } from './comparison-graph';
export { basisOf, composeAll, define, stepOf } from './compose';
export { addLevel, dropLevels, fails, listLevels, prime, searchLevels, setRelation } from './level-search';
export { limitMemory, usedBytes } from './memory';
export { andExists } from './quantify';
export { refine } from './refine';
export { relabel } from './relabel';
export { reset } from './reset';
export { restrict } from './restrict';
export { sift } from './sift';
export { setSystem } from './system';
export { extendTrace, finishTrace, listState, startTrace } from './trace';
export { diagram, leaves, sizeOf, support } from './traverse';
export { countNodes } from './unique-table';
export { findBrokenNode } from './validate';
export { heightOfVariable, literalOf, newVariable } from './variables';

/** Makes room for `length` parameters, and returns their place in memory, counted in words. */
export function reserveParameters(length: i32): i32 {
  if (length > parameters.capacity) parameters.reserve(max(length, parameters.capacity * 2));
  parameters.length = length;
  return (parameters.start >>> 2) as i32;
}

export function resultsStart(): i32 {
  return (results.start >>> 2) as i32;
}

export function resultsLength(): i32 {
  return results.length;
}
