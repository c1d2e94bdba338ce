// The table of methods for a claim that is not linear, or has several widths, at every width.
import type { SizeRange } from '../../words/terms/sizes.js';
import type { Claim } from '../../words/terms/terms.js';
import type { Budget } from '../budget.js';
import { FIRST_SHARE, GROWTH, type Method, schedule, type Table } from '../schedule.js';
import { type Least, WidthSearch } from './width-search.js';

const PROOFS = ['normal form and lemmas', 'sweeping'];

/** A proof for all wide words takes turns with small widths, which cover what it assumes away, and find least failures. */
const EVERY_WIDTH: Table<WidthSearch, Least> = [
  { name: 'normal form and lemmas', share: 1, start: (search) => search.byProof(false) },
  { name: 'sweeping', from: FIRST_SHARE * GROWTH, share: 1, start: (search) => search.byProof(true) },
  {
    name: 'small widths',
    until: PROOFS,
    share: ({ hasFailure }) => (hasFailure ? 1 : 1 / 4),
    isNeeded: true,
    start: (search) => search.bySmallWidths(),
  },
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

export function methodAtEveryWidth(claim: Claim, range: SizeRange, budget: Budget): Method<Least> {
  return schedule(EVERY_WIDTH, new WidthSearch(claim, range, budget));
}
