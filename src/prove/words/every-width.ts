// The table of methods for a claim that is not linear, or has several widths or quantifiers, at every width.
import { withInputsForAll } from '../../words/terms/prefix.js';
import type { SizeRange } from '../../words/terms/sizes.js';
import type { Claim } from '../../words/terms/terms.js';
import type { Budget } from '../budget.js';
import { favouring, type Favourites } from '../racer.js';
import { FIRST_SHARE, GROWTH, type Method, schedule, type Table } from '../schedule.js';
import type { Counterexample } from './small-widths.js';
import { type Least, WidthSearch } from './width-search.js';

type WidthTable = Table<WidthSearch, Least>;

const isQuantified = (search: WidthSearch): boolean => search.isQuantified;
const isPlain = (search: WidthSearch): boolean => !search.isQuantified;

const PROOF_ROWS: WidthTable = [
  { name: 'projection', applies: isQuantified, share: 16, start: (search) => search.byProjection() },
  { name: 'witnesses', applies: isQuantified, share: 1, start: (search) => search.byWitnesses(onTheSide) },
  { name: 'normal form and lemmas', applies: isPlain, share: 1, start: (search) => search.byProof(false) },
  {
    name: 'sweeping',
    applies: isPlain,
    from: FIRST_SHARE * GROWTH,
    share: 1,
    start: (search) => search.byProof(true),
  },
];
const PROOFS = PROOF_ROWS.map(({ name }) => name);

const WHILE_PROVING: WidthTable = [
  ...PROOF_ROWS,
  {
    name: 'small widths',
    until: PROOFS,
    share: ({ hasFailure }) => (hasFailure ? 1 : 1 / 4),
    isNeeded: true,
    start: (search) => search.bySmallWidths(),
  },
];

/** A proof for all wide words takes turns with small widths, which cover what it assumes away, and find least failures. */
const EVERY_WIDTH: WidthTable = [
  ...WHILE_PROVING,
  {
    name: 'further widths',
    after: PROOFS,
    share: 1,
    isNeeded: true,
    start: (search) => search.byFurtherWidths(),
  },
  { name: 'samples of wide words', share: 1, start: (search) => search.bySampling() },
  { name: 'giving up', after: PROOFS, share: 1, start: (search) => search.byGivingUp() },
];

const FAVOURITES: Favourites = [
  ['witnesses', 'sweeping', 'small widths', 'further widths'],
  ['small widths', 'further widths', 'samples of wide words'],
  ['projection', 'normal form and lemmas'],
];

/** For a claim with witnesses in place. What is known of its widths says nothing of those of the claim in question. */
function onTheSide(
  given: Claim,
  range: SizeRange,
  budget: Budget,
  least: number,
): Method<Counterexample | undefined> {
  const claim = withInputsForAll(given, budget.poll);
  return schedule(WHILE_PROVING, new WidthSearch(claim, range, budget, {}, least)) as Method<
    Counterexample | undefined
  >;
}

export function methodAtEveryWidth(claim: Claim, range: SizeRange, budget: Budget): Method<Least> {
  return schedule(
    favouring(EVERY_WIDTH, FAVOURITES, budget.side),
    new WidthSearch(claim, range, budget, budget.known),
  );
}
