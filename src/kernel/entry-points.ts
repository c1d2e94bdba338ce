// An engine speaks in numbers alone, as Wasm must: a list goes in through its parameters and comes
// out through its results. This is the one place that packs and unpacks them.
import { type Bdd, type DiagramNode, type Kernel, not, type Variable } from './kernel.js';

type SameInBoth =
  | 'limitTime'
  | 'limitMemory'
  | 'limitTurn'
  | 'spend'
  | 'work'
  | 'usedBytes'
  | 'countNodes'
  | 'newVariable'
  | 'restrict'
  | 'andExists'
  | 'define'
  | 'basisOf'
  | 'stepOf'
  | 'prime'
  | 'addLevel'
  | 'dropLevels';

/** The kernel's signatures without their brands. */
type Numeric = {
  [Name in SameInBoth]: (...numbers: number[]) => ReturnType<Kernel[Name]> extends number ? number : unknown;
};

/** Wasm returns a truth value as 0 or 1. */
type Truth = boolean | number;

export interface EntryPoints extends Numeric {
  reset(capacity: number, firstCollectionAt: number): void;
  literalOf(variable: number): number;
  and(f: number, g: number, base: 0): number;
  xor(f: number, g: number, base: 0): number;
  ite(f: number, g: number, h: number, base: 0): number;
  composeAll(pairs: number): void;
  addColumns(): void;
  sizeOf(f: number): number;
  support(): void;
  diagram(f: number, stopAtLeaves: boolean): void;
  isCrowded(): Truth;
  collect(): void;
  sift(steps: number): void;
  heightOfVariable(variable: number): number;
  findBrokenNode(): number;
  leaves(libdd: number): void;
  relabel(libdd: number): number;
  refine(): void;
  setSystem(failure: number, constraint: number): void;
  searchNodes(): Truth;
  searchLevels(direction: number): Truth;
  setRelation(initial: number): void;
  fails(direction: number, level: number): Truth;
  listLevels(direction: number): void;
  startTrace(direction: number, level: number): void;
  extendTrace(direction: number): void;
  finishTrace(): void;
  listState(): void;
}

interface Lists {
  write(parameters: readonly number[]): void;
  read(): number[];
}

const FIRST_CAPACITY = 512;
const FIRST_COLLECTION_AT = 1 << 17;

function splitMoves(flat: readonly number[]): Variable[][] {
  const moves: Variable[][] = [];
  let start = 0;
  for (let i = 0; i < flat.length; i++) {
    if (flat[i] !== 0) continue;
    moves.push(flat.slice(start, i) as Variable[]);
    start = i + 1;
  }
  return moves;
}

export function kernelOver(entry: EntryPoints, { write, read }: Lists): Kernel {
  const same = entry as unknown as Pick<Kernel, SameInBoth>;
  const { and, xor, ite, literalOf } = entry;
  return {
    limitTime: same.limitTime,
    limitMemory: same.limitMemory,
    limitTurn: same.limitTurn,
    spend: same.spend,
    work: same.work,
    usedBytes: same.usedBytes,
    countNodes: same.countNodes,
    newVariable: same.newVariable,
    restrict: same.restrict,
    andExists: same.andExists,
    height: entry.heightOfVariable,
    define: same.define,
    basisOf: same.basisOf,
    stepOf: same.stepOf,
    prime: same.prime,
    addLevel: same.addLevel,
    dropLevels: same.dropLevels,
    reset: (capacity = FIRST_CAPACITY, firstCollectionAt = FIRST_COLLECTION_AT) =>
      entry.reset(capacity, firstCollectionAt),
    literal: (variable) => literalOf(variable) as Bdd,
    and: (f, g) => and(f, g, 0) as Bdd,
    or: (f, g) => not(and(not(f), not(g), 0) as Bdd),
    xor: (f, g) => xor(f, g, 0) as Bdd,
    ite: (f, g, h) => ite(f, g, h, 0) as Bdd,
    size: entry.sizeOf,
    isCrowded: () => Boolean(entry.isCrowded()),
    searchNodes: () => Boolean(entry.searchNodes()),
    searchLevels: (direction) => Boolean(entry.searchLevels(direction)),
    fails: (direction, level) => Boolean(entry.fails(direction, level)),
    compose(functions, substitution) {
      const flat: number[] = [];
      for (const pair of substitution) flat.push(pair[0], pair[1]);
      for (const f of functions) flat.push(f);
      write(flat);
      entry.composeAll(substitution.length);
      return read() as Bdd[];
    },
    addColumns(columns) {
      const flat: number[] = [];
      for (const column of columns) {
        flat.push(column.length);
        for (const bit of column) flat.push(bit);
      }
      write(flat);
      entry.addColumns();
      return read() as Bdd[];
    },
    support(functions) {
      write(functions);
      entry.support();
      return read() as Variable[];
    },
    diagram(f, stopAtLeaves) {
      entry.diagram(f, stopAtLeaves);
      const flat = read();
      const nodes = new Map<Bdd, DiagramNode>();
      for (let i = 0; i < flat.length; i += 4) {
        nodes.set(flat[i] as Bdd, {
          variable: flat[i + 1] as Variable,
          low: flat[i + 2] as Bdd,
          high: flat[i + 3] as Bdd,
        });
      }
      return nodes;
    },
    collect(roots) {
      write(roots);
      entry.collect();
    },
    sift(roots, steps) {
      write(roots);
      entry.sift(steps);
    },
    validate() {
      const broken = entry.findBrokenNode();
      if (broken >= 0) throw new Error(`the node table is broken at edge ${broken}`);
    },
    leaves(libdd) {
      entry.leaves(libdd);
      return read() as Bdd[];
    },
    relabel(libdd, leaves, replacements) {
      write([...leaves, ...replacements]);
      return entry.relabel(libdd) as Bdd;
    },
    refine({ metas, bases, libdds }) {
      const flat: number[] = [];
      metas.forEach((meta, i) => flat.push(meta, bases[i], libdds[i]));
      write(flat);
      entry.refine();
      return read();
    },
    setSystem(failure, constraint, variables) {
      write(variables);
      entry.setSystem(failure, constraint);
    },
    setRelation(initial, parts) {
      write(parts.flatMap((part) => [part.relation, part.quantified]));
      entry.setRelation(initial);
    },
    levels(direction) {
      entry.listLevels(direction);
      return read() as Bdd[];
    },
    startTrace(direction, level) {
      entry.startTrace(direction, level);
      return splitMoves(read())[0];
    },
    extendTrace(direction, levels) {
      write(levels);
      entry.extendTrace(direction);
      return splitMoves(read());
    },
    finishTrace() {
      entry.finishTrace();
      return splitMoves(read())[0];
    },
    traceState() {
      entry.listState();
      return read() as Variable[];
    },
  };
}
