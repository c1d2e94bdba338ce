// The pure-TypeScript engine: the algorithms of assembly/, file for file, on typed arrays.
import { type EntryPoints, kernelOver } from '../entry-points.js';
import type { Kernel } from '../kernel.js';
import { addColumns } from './adder.js';
import { and, ite, xor } from './apply.js';
import { limitTime, limitTurn, spend, work } from './budget.js';
import { collect, isCrowded } from './collect.js';
import { searchNodes } from './comparison-graph.js';
import { basisOf, composeAll, define, stepOf } from './compose.js';
import { addLevel, dropLevels, fails, listLevels, prime, searchLevels, setRelation } from './level-search.js';
import { limitMemory, usedBytes, State } from './memory.js';
import { andExists } from './quantify.js';
import { refine } from './refine.js';
import { relabel } from './relabel.js';
import { reset } from './reset.js';
import { restrict } from './restrict.js';
import { sift } from './sift.js';
import { setSystem } from './system.js';
import { extendTrace, finishTrace, listState, startTrace } from './trace.js';
import { diagram, leaves, sizeOf, support } from './traverse.js';
import { countNodes } from './unique-table.js';
import { findBrokenNode } from './validate.js';
import { heightOfVariable, literalOf, newVariable } from './variables.js';

function entryPoints(k: State): EntryPoints {
  return {
    addColumns: () => addColumns(k),
    and: (f, g, base) => and(k, f, g, base),
    ite: (f, g, h, base) => ite(k, f, g, h, base),
    xor: (f, g, base) => xor(k, f, g, base),
    limitTime: (time) => limitTime(k, time),
    limitTurn: (steps) => limitTurn(k, steps),
    spend: (steps) => spend(k, steps),
    work: () => work(k),
    collect: () => collect(k),
    isCrowded: () => isCrowded(k),
    searchNodes: () => searchNodes(k),
    basisOf: (f) => basisOf(k, f),
    composeAll: (pairs) => composeAll(k, pairs),
    define: (variable, basis, step) => define(k, variable, basis, step),
    stepOf: (f) => stepOf(k, f),
    addLevel: (direction) => addLevel(k, direction),
    dropLevels: (direction) => dropLevels(k, direction),
    fails: (direction, level) => fails(k, direction, level),
    listLevels: (direction) => listLevels(k, direction),
    prime: (variable, primed) => prime(k, variable, primed),
    searchLevels: (direction) => searchLevels(k, direction),
    setRelation: (initial) => setRelation(k, initial),
    limitMemory: (bytes) => limitMemory(k, bytes),
    usedBytes: () => usedBytes(k),
    andExists: (f, g, cube) => andExists(k, f, g, cube),
    refine: () => refine(k),
    relabel: (libdd) => relabel(k, libdd),
    reset: (capacity, firstCollectionAt) => reset(k, capacity, firstCollectionAt),
    restrict: (f, care) => restrict(k, f, care),
    sift: (steps) => sift(k, steps),
    setSystem: (failure, constraint) => setSystem(k, failure, constraint),
    extendTrace: (direction) => extendTrace(k, direction),
    finishTrace: () => finishTrace(k),
    listState: () => listState(k),
    startTrace: (direction, level) => startTrace(k, direction, level),
    diagram: (root, stopAtLeaves) => diagram(k, root, stopAtLeaves),
    leaves: (libdd) => leaves(k, libdd),
    sizeOf: (f) => sizeOf(k, f),
    support: () => support(k),
    countNodes: () => countNodes(k),
    findBrokenNode: () => findBrokenNode(k),
    heightOfVariable: (variable) => heightOfVariable(k, variable),
    literalOf: (variable) => literalOf(k, variable),
    newVariable: (height) => newVariable(k, height),
  };
}

export function twinKernel(): Kernel {
  const k = new State();
  const kernel = kernelOver(entryPoints(k), {
    write(list) {
      const { parameters } = k;
      if (list.length > parameters.data.length)
        parameters.reserve(Math.max(list.length, parameters.data.length * 2));
      parameters.length = list.length;
      for (let i = 0; i < list.length; i++) parameters.data[i] = list[i];
    },
    read() {
      const { data, length } = k.results;
      const list = new Array<number>(length);
      for (let i = 0; i < length; i++) list[i] = data[i];
      return list;
    },
  });
  kernel.reset();
  return kernel;
}
