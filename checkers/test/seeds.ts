import fc from 'fast-check';
import { Random } from '../kit/index.ts';

/** A seeded `Random` for each run of a property. */
export const forSeeds = (numRuns, body) =>
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => void body(new Random(seed))),
    { seed: 1, numRuns },
  );
