// One answer for every value of a parameter, beside the answers at each value alone.
import { proveAll } from '../../src/index.js';
import { WORST_FIRST } from '../../src/prove/result.js';
import { randomFrom } from '../judges/random.js';
import { Families, MOST_WIDTH } from './families.js';
import { tally } from './tally.js';

/** In seconds. A true family that the induction does not take uses all the time that it gets. */
const [PATIENT, BRIEF] = [20, 0.5];
/** A failure above this is not made into a circuit again. */
export const MOST_CONFIRMED = 300;

function worstOf(text, options) {
  const results = proveAll(text, { format: 'verilog', top: 'top', timeout: PATIENT, ...options });
  if (results.length === 0) throw new Error('the module has no assertion');
  return WORST_FIRST.map((verdict) => results.find((each) => each.verdict === verdict)).find(Boolean);
}

export const resultAt = (text, W) => worstOf(text, { parameters: { W } });

/** The first value from `from` to `to` that is not proved, with its result. */
function firstUnproved(text, from, to) {
  for (let value = from; value <= to; value++) {
    const result = resultAt(text, value);
    if (result.verdict !== 'proved') return { ...result, value };
  }
}

export const spelt = ({ verdict, value, reason }) =>
  `${verdict}${value ? ` at W=${value}` : ''}${reason ? ` (${reason})` : ''}`;
export const kindOf = (reason) => reason.replace(/`[^`]*`/g, '`…`').replace(/\b\d+(\.\d+)?/g, 'N');

/** What is wrong with the answers on a family, if anything. */
function familyFinding({ text, fault }, { most = MOST_WIDTH, seconds = BRIEF } = {}) {
  let fixed = firstUnproved(text, 1, most);
  if (fixed?.verdict === 'unknown') return void tally.add('left open at a fixed size');
  if (fixed && (!fault || (fixed.verdict === 'error' && !/loop/.test(fixed.reason))))
    return `It is ${spelt(fixed)}, which was not planted.`;
  const result = worstOf(text, { every: 'W', timeout: fixed ? PATIENT : seconds });
  const every = { ...result, value: result.parameters?.W };
  const group = fixed ? 'false' : fault ? `with a fault that ${most} bits do not show` : 'true';
  tally.add(`${group}, ${every.verdict}`);
  if (every.verdict === 'unknown') tally.add(`unknown, as ${kindOf(every.reason)}`);
  if (!fixed) {
    if (every.verdict === 'unknown') return;
    if (every.verdict === 'proved')
      return every.every.from === 1 && !every.every.to
        ? undefined
        : `Only ${JSON.stringify(every.every)} is proved.`;
    if (!fault) return `It is true, but for every W it is ${spelt(every)}.`;
    if (every.value > MOST_CONFIRMED) return void tally.add('too wide to confirm');
    fixed = firstUnproved(text, most + 1, every.value);
  }
  if (every.verdict !== fixed?.verdict || every.value !== fixed.value)
    return `For every W it is ${spelt(every)}, but at each W alone ${fixed ? spelt(fixed) : 'proved'}.`;
}

/** Every second one has a fault. */
export function randomFamilies(seed, count, most = MOST_WIDTH, Maker = Families) {
  const families = new Maker(randomFrom(seed), most);
  return Array.from({ length: count }, (_, at) => families.family(at % 2 === 1));
}

/** What goes wrong with these families, the shortest first. */
export function familyFindings(families, options, findingOf = familyFinding) {
  const findings = families.flatMap((family) => {
    let finding;
    try {
      finding = findingOf(family, options);
    } catch (error) {
      finding = error.stack;
    }
    return finding ? `${family.text}// Planted: ${family.fault ?? 'nothing'}. ${finding}` : [];
  });
  return findings.sort((x, y) => x.length - y.length);
}
