import fc from 'fast-check';
import { test, vi } from 'vitest';
import { managerFollowsModel } from '../support/manager-model.js';

vi.mock('../../src/core/component-key.js', () => ({
  keyOf: ({ bases }) => ({ hash: 0, starts: [...bases.keys()] }),
}));

test('descriptors stay canonical when every cycle has the same hash', () => {
  fc.assert(managerFollowsModel('wasm'), { numRuns: 60 });
});
