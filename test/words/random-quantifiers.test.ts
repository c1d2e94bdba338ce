import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { SCRATCH } from '../../bench/measure.js';
import { HAS_MONA, quantifiedClaimsAgree } from '../support/quantifier-properties.js';
import { tally } from '../support/tally.js';

// MONA's programs are there, and a test's process is ended before it can clear them away.
afterAll(() => rmSync(SCRATCH, { recursive: true }));

test('verdicts, least widths and single widths agree with brute force, and with MONA if it is installed', () => {
  fc.assert(quantifiedClaimsAgree, { numRuns: 24 });
  expect(Object.keys(tally.take())).toEqual(
    expect.arrayContaining([
      'linear proved',
      'with `holds`',
      ...[2, 3, 4].map((width) => `linear refuted at ${width}`),
      ...(HAS_MONA ? ['beside MONA'] : []),
    ]),
  );
});
