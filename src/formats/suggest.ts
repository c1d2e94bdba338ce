import { quote } from './source.js';

/** The edit distance, with a swap of neighbours as one edit and no regard for case. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(
        Math.min(replaced, rows[i - 1][j] + 1, row[j - 1] + 1, swapped ? rows[i - 2][j - 2] + 1 : Infinity),
      );
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** Bounds on the search, so that a file full of errors is still reported quickly. */
const MOST_CANDIDATES = 200;
const LONGEST_NAME = 40;

/** "; did you mean …?" for the nearest of `known`, else "; " and `advice`. */
export function didYouMean(name: string, known: Iterable<string>, advice: string): string {
  let best: string | undefined;
  let least = Math.max(1, Math.floor(name.length / 3)) + 1;
  let tried = 0;
  for (const candidate of name.length > LONGEST_NAME ? [] : known) {
    if (++tried > MOST_CANDIDATES) break;
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best === undefined ? `; ${advice}` : `; did you mean ${quote(best)}?`;
}
