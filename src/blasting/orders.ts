// Orders for the bits of a blasted claim. No one order suits every claim, so the prover tries these in turn.
import { variableOrder } from '../circuits/order.js';
import { type Claim, NO_TERM } from '../words/terms/terms.js';
import { BOOL } from '../words/terms/widths.js';
import type { Blasted } from './blast.js';

/** The nodes of the circuit's inputs, from the top down. */
export type Order = (claim: Claim, blasted: Blasted) => number[];

const [IDLE, STEERS, DATA] = [0, 1, 2];

/** What each term is used for: as part of a shift amount, as a word that meets others, or both. */
function uses({ terms, root }: Claim): number[] {
  const use = terms.map(() => IDLE);
  for (let index = root; index >= 0; index--) {
    const { operation, a, b, c, width } = terms[index];
    const meets =
      operation !== 'exists' &&
      width === BOOL &&
      b !== NO_TERM &&
      terms[b].width !== BOOL &&
      terms[b].operation !== 'constant';
    const passed = meets ? DATA : width === BOOL ? IDLE : use[index];
    if (a !== NO_TERM) use[a] |= operation.endsWith('By') ? passed | DATA : passed;
    if (b !== NO_TERM) use[b] |= operation.endsWith('By') ? STEERS : passed;
    if (c !== NO_TERM) use[c] |= passed;
  }
  return use;
}

/**
 * The nodes of the inputs that steer, below which each case is simple, and of the others. Those of one
 * position lie side by side, the highest first.
 */
function interleaved(claim: Claim, { words }: Blasted): [number[], number[]] {
  const use = uses(claim);
  const [top, rest, free]: number[][] = [[], [], []];
  let widest = 2;
  claim.terms.forEach(({ operation, width }, index) => {
    widest = Math.max(widest, words[index].length);
    if (operation !== 'input' && operation !== 'bound') return;
    if (width === BOOL) top.push(words[index][0] >> 1);
    else free.push(index);
  });
  const amountBits = Math.ceil(Math.log2(widest));
  for (let position = widest - 1; position >= 0; position--) {
    for (const index of free) {
      const steers = use[index] === STEERS || (use[index] & STEERS && position < amountBits);
      if (position < words[index].length) (steers ? top : rest).push(words[index][position] >> 1);
    }
  }
  return [top, rest];
}

/** Suits comparisons and quotients. A carry also grows by one node a position. */
export const fromTheTop: Order = (claim, blasted) => interleaved(claim, blasted).flat();

/** Suits products, whose low bits need only low bits. */
export const fromTheBottom: Order = (claim, blasted) => {
  const [top, rest] = interleaved(claim, blasted);
  return top.concat(rest.reverse());
};

/** Suits words that meet after shifts, casts and rotations. */
export const asTheyMeet: Order = (claim, blasted) => {
  const { circuit, bad, quantifiers } = blasted;
  const [top] = interleaved(claim, blasted);
  const met = variableOrder(circuit, [bad, ...[...quantifiers.values()].map(({ body }) => body).reverse()]);
  return [...new Set(top.concat(met.filter((node) => !quantifiers.has(node))))];
};

/** Suits narrow words that are each read once, as the draws of `undef` are. */
export const wordByWord: Order = ({ terms }, { words }) =>
  terms.flatMap(({ operation }, index) =>
    operation === 'input' || operation === 'bound' ? words[index].map((literal) => literal >> 1) : [],
  );
