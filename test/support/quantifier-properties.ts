// What must be true of every random claim with quantifiers, beside brute force and, if it is linear, beside MONA.
import { deepStrictEqual, notStrictEqual, ok, strictEqual } from 'node:assert';
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { runMona, toMona } from '../../bench/peers/mona.js';
import { readTasks } from '../../src/formats/read.js';
import { proveAll } from '../../src/index.js';
import { ENGINES } from '../../src/kernel/engines.js';
import { markAt } from './claim-properties.js';
import { lifOf, quantifiedClaim } from './quantified-claims.js';
import {
  alwaysHolds,
  boundWords,
  isLinear,
  nodesOf,
  quantifiedText,
  reachOf,
  shrunk,
  truthOf,
} from './quantified-trees.js';
import { tally } from './tally.js';

export const HAS_MONA = spawnSync('mona').error === undefined;

const NARROW = [1, 2, 3, 4];
const WIDE = [13, 40];
/** A linear claim of no more nodes must be decided. In a larger one, the states may blow up. */
const SMALL = 25;
const BRIEF_SECONDS = 0.1;
const LINEAR_SECONDS = 2;
/** Brute force replays a counterexample if its bound words have no more bits. */
const REPLAYED_BITS = 20;

/** A verdict that `isOwed` gets the default time if it needs more, so that a slow machine fails nothing. */
function resultOf(tree, options, isOwed) {
  const attempt = (timeout) => proveAll(lifOf([tree]), { format: 'lif', timeout, ...options })[0];
  let result = attempt(BRIEF_SECONDS);
  if (result.verdict === 'unknown' && (isOwed || isLinear(tree)))
    result = attempt(isOwed ? undefined : LINEAR_SECONDS);
  const asked = JSON.stringify(options);
  notStrictEqual(result.verdict, 'error', `${asked}: ${result.reason}`);
  ok(!isOwed || result.verdict !== 'unknown', `${asked} is not decided: ${result.reason}`);
  if (result.verdict === 'refuted' && result.width * Math.max(1, boundWords(tree)) <= REPLAYED_BITS)
    ok(
      !truthOf(tree, result.width, result.counterexample),
      `${asked}: the claim holds at its counterexample`,
    );
  return result;
}

/** `truths` says whether the claim holds at the widths from 1 up, as far as that is known. */
function checkLeastWidth(who, { verdict, width, holdsUpTo = 0 }, truths) {
  const reach = { proved: Infinity, refuted: width - 1, unknown: holdsUpTo }[verdict];
  const least = truths.indexOf(false) + 1;
  ok(least === 0 || least > reach, `${who} passes width ${least}, at which the claim fails`);
  ok(verdict !== 'refuted' || truths[width - 1] !== true, `${who} refutes it at ${width}, where it holds`);
}

const answerOf = ({ verdict, width }) => (verdict === 'refuted' ? `refuted at ${width}` : verdict);

function besideMona(tree, truths) {
  const [task] = readTasks(lifOf([tree]), { format: 'lif', notify: () => undefined });
  const { valid, widths } = runMona([toMona(task.load().claim)]);
  const verdict = { true: 'proved', false: 'refuted', undefined: 'unknown' }[valid[0]];
  const result = { verdict, width: widths[0] };
  checkLeastWidth('MONA', result, truths);
  return result;
}

function checkSingleWidth(tree, options, holds, isOwed) {
  const { verdict, width } = resultOf(tree, options, isOwed);
  if (verdict === 'unknown') return;
  deepStrictEqual([verdict, width], [holds ? 'proved' : 'refuted', options.width], JSON.stringify(options));
}

/** Throws at a disagreement, and otherwise gives what to count. `seed` picks the wide width. */
export function judge(tree, seed) {
  const truths = Array.from({ length: reachOf(tree) }, (_, i) => alwaysHolds(tree, i + 1));
  const linear = isLinear(tree);
  const isSmall = linear && nodesOf(tree).length <= SMALL;
  const mona = linear && HAS_MONA ? besideMona(tree, truths) : { verdict: 'unknown' };
  const results = ENGINES.flatMap((engine) => {
    for (const width of NARROW) checkSingleWidth(tree, { engine, width }, truths[width - 1], true);
    const least = resultOf(tree, { engine }, isSmall || truths.slice(0, NARROW.length).includes(false));
    checkLeastWidth(engine, least, truths);
    if (!linear) return [least];
    const each = resultOf(tree, { engine, widths: true }, isSmall);
    checkLeastWidth(`${engine} with \`widths\``, each, truths);
    if (!each.holds) return [least, each];
    const holdsAt = (width) => markAt(each.holds, width) === '1';
    deepStrictEqual(
      truths.map((_, i) => holdsAt(i + 1)),
      truths,
      `${engine} has the wrong \`holds\``,
    );
    strictEqual((each.holds.prefix + each.holds.cycle).indexOf('0') + 1, each.width ?? 0);
    const width = WIDE[(seed >> 2) % WIDE.length];
    checkSingleWidth(tree, { engine, width }, holdsAt(width), isSmall);
    return [least, each];
  });
  const decided = results.filter(({ verdict }) => verdict !== 'unknown');
  const answers = [...decided, mona].map(answerOf).filter((answer) => answer !== 'unknown');
  ok(new Set(answers).size <= 1, `the answers differ: ${answers.join(', ')}`);
  const patterns = results.flatMap(({ holds }) => (holds ? `${holds.prefix}(${holds.cycle})` : []));
  ok(new Set(patterns).size <= 1, `the engines differ: ${patterns.join(', ')}`);

  const [result = results[0]] = decided;
  const answer = result.width > 5 ? 'refuted at 6 or more' : answerOf(result);
  const counted = [`${linear ? 'linear' : 'beyond linear'} ${answer}`];
  if (patterns.length > 0) counted.push('with `holds`');
  if (mona.verdict !== 'unknown' && decided.length > 0) counted.push('beside MONA');
  else if (linear && HAS_MONA && mona.verdict === 'unknown') counted.push('too hard for MONA');
  return counted;
}

function faultOf(tree, seed) {
  try {
    judge(tree, seed);
    return undefined;
  } catch (error) {
    return error.message;
  }
}

/** A case is a seed. A finding is shrunk as a tree. */
export const quantifiedClaimsAgree = fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => {
  const tree = quantifiedClaim(seed);
  try {
    for (const what of judge(tree, seed)) tally.add(what);
  } catch (cause) {
    const least = shrunk(tree, (other) => faultOf(other, seed) !== undefined);
    throw new Error(`${quantifiedText(least)}\n${faultOf(least, seed)}`, { cause });
  }
});
