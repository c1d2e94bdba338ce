// The entry points, and the only list of them. The build makes the `Kernel` interface and the bindings of
// both engines from their signatures. The unique table loads first, so that the large tables lie before
// the small vectors in memory, and are not moved when those grow.
export { countNodes } from './bdd/unique-table';

export { addColumns } from './bdd/adder';
export { and, ite, or, xor } from './bdd/apply';
export {
  charge,
  expectPause,
  limitMemory,
  limitShare,
  shareLimit,
  limitTime,
  limitTurn,
  spend,
  usedBytes,
  work,
} from './bdd/budget';
export { collect, isCrowded } from './bdd/collect';
export { compose } from './bdd/compose';
export { andExists } from './bdd/quantify';
export { restrict } from './bdd/restrict';
export { sift } from './bdd/sift';
export { diagram, leaves, nodesUnder, sizeOf as size, support } from './bdd/traverse';
export { findBrokenNode } from './bdd/validate';
export { heightOfVariable as height, literalOf as literal, newVariable } from './bdd/variables';

export { searchNodes } from './induction/comparison-graph';
export { basisOf, define, stepOf } from './induction/definitions';
export {
  addLevel,
  dropLevels,
  fails,
  invariantOf,
  prime,
  searchLevels,
  setRelation,
} from './induction/level-search';
export { refine } from './induction/refine';
export { relabel } from './induction/relabel';
export { countLevels, levelsOf as levels, setSystem } from './induction/system';
export { extendTrace, finishTrace, startTrace, traceState } from './induction/trace';

export { parseExpression, placeOfFault } from './text/parse';
export { endOfToken, startOfToken, tokenAt } from './text/tokens';

export { digitsOf, formOfDigits, setWidth } from './words/digits';
export { entriesOf, makeForm } from './words/forms';
export { integerOfLimbs, limbsOfInteger } from './words/integers';
export {
  addBit,
  bitOfTerm,
  clearTerms,
  differenceOf,
  digitsOfDifference,
  formOfTerm,
  normaliseTerms,
} from './words/normal-form';
export { settledRuns, settlePairs } from './words/pairs';
export { defineStandIn, standInFor, sumOfAtom, unfold } from './words/stand-ins';
export { addTerm, addTerms, countTerms, termsFrom } from './text/terms';

// Vectors lie in the order in which their modules load, and one that grows moves the later ones. So the graph, which is
// great from the start, comes after the lists that bring it and before the rest of the solver.
export { addNodes } from './clauses/shapes';
export { addClauses, clearClauses, core, focusOn, modelOf, questionAsClauses, solve } from './clauses/solver';

export { reset, resetTo } from './reset';
