// A claim at fixed widths with fewer gates. What bounds and known bits decide is a constant, and a product or a quotient
// is only as wide as its values. The premises count too, as the claim holds anyway where one of them fails.
import { bitLength, max, type Range } from '../../basics/integers.js';
import { anyWord, type Bounds, type Hint, hintFor, tightened } from './bounds.js';
import { claimInOrder } from './cone.js';
import { allOf, either, PREDICATES } from './derived.js';
import { premisesOf } from './premises.js';
import { hasQuantifier } from './quantifiers.js';
import { folded } from './refold.js';
import { TermTable } from './term-table.js';
import { type Claim, hasCycle, NO_TERM, type Term } from './terms.js';
import { bitsOf, BOOL, type Sizes } from './widths.js';

const MOST_BITS = 4096;
/** A premise that compares two words passes a bound on by one step in each. */
const MOST_ROUNDS = 3;

interface Knowledge {
  /** Of each term, from its operands alone. */
  readonly derived: Bounds[];
  /** With the premises about the term itself. Where they add nothing, it is the same object. */
  readonly known: Bounds[];
}

/** What the premises say of words, by what is known of the words that those are compared with. */
function hintsFrom(claim: Claim, known: readonly Bounds[]): Map<number, Hint[]> {
  const { terms } = claim;
  const hints = new Map<number, Hint[]>();
  function note(index: number, hint: Hint): void {
    const { operation, a, b } = terms[index];
    if (operation === 'constant' || terms[index].width === BOOL) return;
    if (!hints.get(index)?.push(hint)) hints.set(index, [hint]);
    if (operation !== 'and') return;
    const { zeros = 0n, ones = 0n } = hint;
    if (terms[b].operation === 'constant' && terms[a].operation !== 'and')
      note(a, { zeros: zeros & known[b].ones, ones });
    if (terms[a].operation === 'constant' && terms[b].operation !== 'and')
      note(b, { zeros: zeros & known[a].ones, ones });
  }
  const asHint = ({ unsigned, signed, zeros, ones }: Bounds): Hint => ({
    ranges: [unsigned, signed],
    zeros,
    ones,
  });
  for (const [index, holds] of premisesOf(claim)) {
    const { operation, a, b } = terms[index];
    if (operation === 'eq' && holds) {
      note(a, asHint(known[b]));
      note(b, asHint(known[a]));
    } else if (operation === 'msb') note(a, { [holds ? 'ones' : 'zeros']: 1n << BigInt(known[a].bits - 1) });
    else if (operation === 'ult' || operation === 'ugt' || operation === 'slt' || operation === 'sgt') {
      const [lesser, greater] = (operation[1] === 'l') === holds ? [a, b] : [b, a];
      const reading = operation[0] === 'u' ? 'unsigned' : 'signed';
      const [{ low }, { high }, gap] = [known[lesser][reading], known[greater][reading], holds ? 1n : 0n];
      if (low + gap > high) continue;
      note(lesser, { ranges: [{ low, high: high - gap }] });
      note(greater, { ranges: [{ low: low + gap, high }] });
    }
  }
  return hints;
}

/** What is so wherever the claim is false. Undefined if that is nowhere. */
function knowledgeOf(claim: Claim, sizes: Sizes, poll: () => void): Knowledge | undefined {
  let hints = new Map<number, Hint[]>();
  for (let round = 1; ; round++) {
    const [derived, known]: Bounds[][] = [[], []];
    for (const [index, term] of claim.terms.entries()) {
      if (index % 256 === 255) poll();
      const hint = hintFor(term, known[term.a], known[term.b], known[term.c]);
      let bounds = tightened(anyWord(bitsOf(term.width, sizes)), hint);
      if (bounds) derived.push(bounds);
      for (const each of hints.get(index) ?? []) bounds &&= tightened(bounds, each);
      if (!bounds) return undefined;
      known.push(bounds);
    }
    if (known[claim.root].ones === 1n) return undefined;
    if (round < MOST_ROUNDS) hints = hintsFrom(claim, known);
    if (round === MOST_ROUNDS || hints.size === 0) return { derived, known };
  }
}

const unsignedBits = ({ unsigned }: Bounds): number => Math.max(1, bitLength(unsigned.high));
const signedBits = ({ signed }: Bounds): number => 1 + bitLength(max(signed.high, ~signed.low));

/** `make` gives the word at a smaller width, or at its own if its values need that. */
function asNarrow(table: TermTable, bounds: Bounds, make: (bits: number) => number): number {
  const [unsigned, signed] = [unsignedBits(bounds), signedBits(bounds)];
  return table.cast(unsigned <= signed ? 'zext' : 'sext', make(Math.min(unsigned, signed)), bounds.bits);
}

/** Bools that say all that `known` adds to `derived`. */
function checksOf(table: TermTable, word: number, derived: Bounds, known: Bounds): number[] {
  const checks: number[] = [];
  function within(before: Range, { low, high }: Range, sign: 'u' | 's'): void {
    if (low > before.low) checks.push(PREDICATES[`${sign}ge`](table, word, table.like(word, low)));
    if (high < before.high) checks.push(PREDICATES[`${sign}le`](table, word, table.like(word, high)));
  }
  within(derived.unsigned, known.unsigned, 'u');
  within(derived.signed, known.signed, 's');
  const mask = known.zeros | known.ones;
  if (mask !== (derived.zeros | derived.ones))
    checks.push(
      table.make('eq', table.binary('and', word, table.like(word, mask)), table.like(word, known.ones)),
    );
  return checks;
}

/** It has the same value as the given claim on all inputs. */
export function narrowed(claim: Claim, sizes: Sizes, poll: () => void): Claim {
  const { terms } = claim;
  if (hasQuantifier(claim) || hasCycle(terms) || terms.some(({ width }) => bitsOf(width, sizes) > MOST_BITS))
    return claim;
  const table = new TermTable(true);
  const knowledge = knowledgeOf(claim, sizes, poll);
  if (!knowledge) return claimInOrder(table.terms, table.truth(true));
  const { derived, known } = knowledge;
  const places: number[] = [];
  const at = (index: number): number => (index === NO_TERM ? index : places[index]);
  const cut = (word: number, bits: number): number => table.cast('trunc', word, bits);

  function rebuilt(term: Term, bounds: Bounds): number {
    const { operation, a, b, c } = term;
    const width = term.width === BOOL ? BOOL : bounds.bits;
    if (bounds.unsigned.low === bounds.unsigned.high) return table.constant(bounds.unsigned.low, width);
    // Its modulus is a true integer, which a constant of a fixed width is not.
    if (operation === 'remainderAtMost')
      return table.truth(BigInt(known[a].bits) % terms[a].value <= term.value);
    if (width !== BOOL && operation === 'mul')
      return asNarrow(table, bounds, (bits) => table.binary('mul', cut(at(a), bits), cut(at(b), bits)));
    if (width !== BOOL && (operation === 'urem' || (operation === 'udiv' && known[b].unsigned.low > 0n))) {
      const bits = Math.max(unsignedBits(known[a]), unsignedBits(known[b]));
      return table.cast('zext', table.make(operation, cut(at(a), bits), cut(at(b), bits)), width);
    }
    return folded(table, { ...term, width, at: 0 }, at(a), at(b), at(c));
  }

  // A premise about a word may now fold, so the word is checked before what is known of it is used.
  const checks: number[] = [];
  terms.forEach((term, index) => {
    const [bounds, word] = [known[index], rebuilt(term, derived[index])];
    if (bounds === derived[index]) return places.push(word);
    checks.push(...checksOf(table, word, derived[index], bounds));
    const masked = table.binary('and', word, table.like(word, ~bounds.zeros));
    const whole = table.binary('or', masked, table.like(word, bounds.ones));
    return places.push(asNarrow(table, bounds, (bits) => cut(whole, bits)));
  });
  return claimInOrder(table.terms, either(table, table.not(allOf(table, checks)), places[claim.root]));
}
