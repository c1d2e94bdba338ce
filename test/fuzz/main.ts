// npm run fuzz -- [--seconds S | --cases N] [--seed N] [--only parsers|claims|circuits|beyond|quantifiers|rules|judges|clauses|manager|verilog|verilog-text|families]
// Each fuzzer runs for S seconds, or each of its parts for at least N cases, and shrinks what it finds. The same seed makes the same cases.
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { ENGINES } from '../../src/kernel/engines.js';
import {
  agreesWithEvaluation,
  takesExactlyItsValue,
  takesItsValueWhenWide,
} from '../support/claim-properties.js';
import { agreesWithCadical } from '../judges/cadical.js';
import { agreesWithGcc } from '../judges/gcc.js';
import { functionsAgreeWithGcc } from '../judges/gcc-functions.js';
import { acceptsWhatOptMakes, OPT } from '../judges/llvm.js';
import { isInstalled } from '../judges/random.js';
import { agreesWithSets } from '../judges/sets.js';
import { agreesWithZ3 } from '../judges/z3.js';
import { scopesAgreeWithZ3 } from '../judges/z3-scopes.js';
import { leastWidthsAgreeWithZ3, sumsOfWidthsAgreeWithZ3 } from '../judges/z3-widths.js';
import {
  lookalikesAgree,
  nonLinearClaimsAgree,
  normalFormKeepsValues,
} from '../support/beyond-properties.js';
import { oneWidthKeepsValues, twoWidthsAgree } from '../support/width-properties.js';
import { circuitsAreCertified, claimsAreCertified, SOLVER } from '../support/certificates.js';
import { eachCircuitMethodAgrees } from '../support/circuit-methods.js';
import { clockedFindings, randomClockedFamilies } from '../support/clocked-family-properties.js';
import { familyFindings, randomFamilies } from '../support/family-properties.js';
import { eachAnalysisAgrees, floorsKeepTheirValues } from '../support/arithmetic-properties.js';
import { easyPairsHold } from '../support/easy-properties.js';
import { eachFixedMethodAgrees } from '../support/fixed-properties.js';
import { damageIsRefused, managerFollowsModel, savingKeepsAll } from '../support/manager-model.js';
import { casesCoverTheFailures, manyComparisonsAgree } from '../support/order-properties.js';
import { HAS_MONA, quantifiedClaimsAgree } from '../support/quantifier-properties.js';
import { PARSERS, survivesMutation } from '../support/mutated-input.js';
import { filesSurviveMutation, verilogSurvivesMutation } from '../support/mutated-verilog.js';
import {
  loadedRulesTakeTheirValues,
  rulesAgreeWithEvaluation,
  rulesTakeTheirValues,
} from '../support/rule-properties.js';
import { valuesAgreeWithIcarus, verdictsAgreeWithIcarus } from '../support/icarus.js';
import { monitorFindings } from '../support/monitors.js';
import { HAS_ICARUS, HAS_SLANG } from '../support/simulators.js';
import { tally } from '../support/tally.js';
import { ICARUS, SLANG, SLANG_ON_FUNCTIONS, valueFindings } from '../support/values.js';

/** A case is a seed for `count` inputs, which the judge takes in one run. */
function beside(program, check, count = 500, part = program) {
  function judged(seed) {
    try {
      check(seed, count);
    } catch (error) {
      // The judge's own crash says nothing of libdd.
      fc.pre(!error.message.includes('internal compiler error'));
      throw error;
    }
  }
  if (isInstalled(program))
    return [[`${part}, in ${count}s`, fc.property(fc.noShrink(fc.noBias(fc.nat())), judged), 1]];
  console.log(`judges: ${program} is skipped, as it is not installed`);
  return [];
}

/** A case is a seed for `count` inputs, and the shortest of their findings stands for a shrunk one. */
function inBulk(part, findingsOf, count) {
  function judged(seed) {
    const [shortest] = findingsOf(seed, count);
    if (shortest) throw new Error(shortest);
  }
  return [`${part}, in ${count}s`, fc.property(fc.noShrink(fc.noBias(fc.nat())), judged), 1];
}

const valuesBeside = (judge, what = 'expressions', count = 200) =>
  inBulk(`${what} beside ${judge.name}`, (seed) => valueFindings(seed, count, judge), count);

const BESIDE_ICARUS = [
  valuesBeside(ICARUS),
  ['values of designs', valuesAgreeWithIcarus, 5],
  ['verdicts on designs', verdictsAgreeWithIcarus, 2],
];
if (!HAS_ICARUS) console.log('verilog: Icarus is skipped, as it needs `iverilog`');
if (!HAS_SLANG) console.log('verilog: slang is skipped, as it needs a `yosys` with `read_slang`');

const CERTIFIED = [
  ['certificates of claims', claimsAreCertified, 20],
  ['certificates of circuits', circuitsAreCertified, 20],
];
if (!SOLVER) console.log('claims: certificates are skipped, as there is no SAT solver');
if (!HAS_MONA) console.log('quantifiers: MONA is skipped, as it is not installed');

const FUZZERS = {
  parsers: Object.keys(PARSERS).map((format) => [format, survivesMutation(format)]),
  claims: [
    ['evaluation, depth 3', agreesWithEvaluation(3)],
    ['evaluation, depth 4', agreesWithEvaluation(4)],
    ...ENGINES.map((engine) => [`runs of easy pairs (${engine})`, easyPairsHold(engine), 20]),
    ['guesses', takesExactlyItsValue(4)],
    ['wide constants', takesItsValueWhenWide],
    ['fixed widths', eachFixedMethodAgrees],
    ['words as numbers', eachAnalysisAgrees],
    ['floors', floorsKeepTheirValues],
    ['cases of the skeleton', casesCoverTheFailures],
    ['many comparisons', manyComparisonsAgree],
    ...(SOLVER ? CERTIFIED : []),
  ],
  circuits: ENGINES.map((engine) => [
    `each method (${engine})`,
    eachCircuitMethodAgrees(engine, Boolean(SOLVER)),
    5,
  ]),
  beyond: [
    ['normal form', normalFormKeepsValues],
    ['evaluation', nonLinearClaimsAgree, 20],
    ['true at small widths, in 20s', lookalikesAgree, 1],
    ['one width', oneWidthKeepsValues],
    ['two widths', twoWidthsAgree, 20],
  ],
  quantifiers: [['beside brute force and MONA', quantifiedClaimsAgree, 20]],
  judges: [
    ...beside('z3', leastWidthsAgreeWithZ3, 40, 'least widths'),
    ...beside('z3', sumsOfWidthsAgreeWithZ3, 40, 'sums of widths'),
    ...beside('z3', scopesAgreeWithZ3, 100, 'scopes'),
    ...beside('z3', agreesWithZ3),
    ...beside('gcc', agreesWithGcc),
    ...beside('gcc', functionsAgreeWithGcc, 100, 'functions of C'),
    ...beside(OPT, acceptsWhatOptMakes),
    ...beside(process.execPath, agreesWithSets, 100, 'sets of values'),
  ],
  clauses: beside('cadical', agreesWithCadical, 20, 'beside CaDiCaL'),
  rules: [
    ['values', rulesTakeTheirValues],
    ['evaluation', rulesAgreeWithEvaluation],
    ['descriptors', loadedRulesTakeTheirValues],
  ],
  'verilog-text': [
    ['mutants', verilogSurvivesMutation],
    ['pairs of files', filesSurviveMutation, 20],
  ],
  manager: [
    ...ENGINES.map((engine) => [engine, managerFollowsModel(engine)]),
    ['saved', savingKeepsAll('wasm', 'ts'), 20],
    ['damaged', damageIsRefused, 20],
  ],
  verilog: [
    inBulk('SVA beside Annex F', monitorFindings, 20),
    ...(HAS_ICARUS ? BESIDE_ICARUS : []),
    ...(HAS_SLANG ? [valuesBeside(SLANG), valuesBeside(SLANG_ON_FUNCTIONS, 'functions', 50)] : []),
  ],
  families: [
    inBulk('every W beside each W', (seed, count) => familyFindings(randomFamilies(seed, count)), 2),
    inBulk('with a clock', (seed, count) => clockedFindings(randomClockedFamilies(seed, count)), 2),
  ],
};

const { values } = parseArgs({
  options: {
    seconds: { type: 'string', default: '60' },
    cases: { type: 'string' },
    seed: { type: 'string' },
    only: { type: 'string' },
  },
});
const seed = Number(values.seed ?? Date.now() % 2 ** 31);
if (values.only && !Object.hasOwn(FUZZERS, values.only))
  throw new Error(`--only takes one of ${Object.keys(FUZZERS).join(', ')}`);

for (const name of values.only ? [values.only] : Object.keys(FUZZERS)) {
  for (const [part, property, numRuns = 100] of FUZZERS[name]) {
    const end = performance.now() + (Number(values.seconds) * 1000) / FUZZERS[name].length;
    let [cases, skipped, round] = [0, 0, 0];
    let details;
    do {
      details = await fc.check(property, { seed: seed + round++, numRuns, interruptAfterTimeLimit: 300_000 });
      cases += details.numRuns;
      skipped += details.numSkips;
    } while (!details.failed && (values.cases ? cases < Number(values.cases) : performance.now() < end));
    console.log(`${name}, ${part}: ${cases} cases from seed ${seed}, and ${skipped} out of budget`);
    const counts = Object.entries(tally.take()).sort();
    if (counts.length > 0) console.log(`  ${counts.map(([what, count]) => `${what}: ${count}`).join(', ')}`);
    if (details.failed) {
      console.log(fc.defaultReportMessage(details), details.errorInstance);
      process.exitCode = 1;
    }
  }
}
