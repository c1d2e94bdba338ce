// One answer for every value of a parameter and every cycle, beside the answers at each value alone. Each assertion is
// judged by itself, as a false one must not help to prove another.
import { equiv, proveAll } from '../../src/index.js';
import { ClockedFamilies, MOST_CLOCKED_WIDTH } from './clocked-families.js';
import { familyFindings, kindOf, MOST_CONFIRMED, randomFamilies, spelt } from './family-properties.js';
import { tally } from './tally.js';

function resultsOf({ texts: [text, other], reset }, more) {
  const options = { format: 'verilog', top: 'top', reset, ...more };
  const results = other ? [equiv(text, other, options)] : proveAll(text, options);
  if (results.length === 0) throw new Error('the module has no assertion');
  return results;
}

/** The first `failure` up to the value `to`, and the values before it that were left `open`. */
function atEachValue(resultsAt, name, to, isKnownTrue) {
  const open = [];
  for (let value = 1; value <= to && !(isKnownTrue && open.length > 0); value++) {
    const results = resultsAt(value);
    const result = results.find((each) => each.name === name) ?? results[0];
    if (result.verdict === 'unknown') open.push(value);
    else if (result.verdict !== 'proved') return { open, failure: { ...result, value } };
  }
  return { open };
}

const withRun = (result) => `${spelt(result)}${result.width ? ` in cycle ${result.width}` : ''}`;

/** The greatest value up to which the answer says that all hold. */
function claimedUpTo({ verdict, holdsUpTo = 0, openAt, value }) {
  if (verdict === 'proved') return Infinity;
  return verdict === 'unknown' ? holdsUpTo : (openAt ?? value) - 1;
}

function agree(every, { open, failure }) {
  if (failure?.value <= claimedUpTo(every)) return false;
  if (!every.value || open.includes(every.value) || failure?.value < every.value) return true;
  return ['verdict', 'value', 'width'].every((field) => every[field] === failure?.[field]);
}

function outcome(every, { open, failure }) {
  const truth = failure ? 'false' : open.length > 0 ? 'open at a fixed size' : 'true';
  return `${truth}, ${every.verdict}${every.openAt ? ' with a lesser value open' : ''}`;
}

/** What is wrong with the answers on a clocked family, if anything. `seconds` is for each claim. */
function clockedFinding(family, { most = MOST_CLOCKED_WIDTH, seconds = 1 } = {}) {
  const known = [];
  const resultsAt = (W) => (known[W] ??= resultsOf(family, { parameters: { W }, timeout: seconds }));
  for (const result of resultsOf(family, { every: 'W', timeout: seconds })) {
    const every = { ...result, value: result.parameters?.W };
    if (
      /internal/i.test(every.reason) ||
      (every.verdict === 'error' && !(every.value && /loop/.test(every.reason)))
    )
      return `For every W it is ${spelt(every)}.`;
    if (every.value > MOST_CONFIRMED) {
      tally.add('too wide to confirm');
      continue;
    }
    if (every.verdict === 'proved' && (every.every.from !== 1 || every.every.to || every.vacuous))
      return `Only ${JSON.stringify(every.every)} is proved, or only vacuously.`;
    if (!family.fault && every.value) return `It is true, but for every W it is ${spelt(every)}.`;
    const fixed = atEachValue(resultsAt, every.name, Math.max(most, every.value ?? 0), !family.fault);
    const alone = fixed.failure ? withRun(fixed.failure) : 'not refuted';
    if (!family.fault && fixed.failure) return `It is ${alone}, which was not planted.`;
    tally.add(outcome(every, fixed));
    if (every.verdict === 'unknown') tally.add(`unknown, as ${kindOf(every.reason)}`);
    if (!agree(every, fixed))
      return `For every W, ${every.name ?? 'it'} is ${withRun(every)}, but at each W alone ${alone}.`;
  }
}

export const randomClockedFamilies = (seed, count, most = MOST_CLOCKED_WIDTH) =>
  randomFamilies(seed, count, most, ClockedFamilies);

export const clockedFindings = (families, options) => familyFindings(families, options, clockedFinding);
