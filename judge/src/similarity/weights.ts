/** How much it says that two sources share a fingerprint, and the similarity that follows. */

/** So many may share code before it begins to count as common, however small the class. */
const SMALL_CIRCLE = 3;
/** A source with less weight than this is mostly common code, and scores less. */
const TELLING_WEIGHT = 60;
/** Solutions with fewer fingerprints than this can hardly differ, and score less. */
const TELLING_LENGTH = 40;

/** From 0 to 1, by fingerprint. The starter code's weigh 0, and one that is not listed weighs 1. */
export type Weights = Map<number, number>;

/** Of a source's fingerprints, without the starter code's. */
export interface Bulk {
  length: number;
  weight: number;
}

/** For a fingerprint that `holders` of all the `people` have. It falls to nearly 0 as the rest of the class has it too. */
export function weightOf(holders: number, people: number): number {
  if (holders <= SMALL_CIRCLE) return 1;
  return (1 - (holders - SMALL_CIRCLE) / (people - SMALL_CIRCLE + 1)) ** 2;
}

/** The share of the lighter source that is in the other, so that padding a copy does not hide it. */
export function similarityOf(shared: number, first: Bulk, second: Bulk): number {
  if (shared === 0) return 0;
  const lighter = Math.min(first.weight, second.weight);
  const forWeight = Math.min(1, Math.sqrt(lighter / TELLING_WEIGHT));
  const forLength = Math.min(1, first.length / TELLING_LENGTH, second.length / TELLING_LENGTH);
  return Math.min(1, shared / lighter) * forWeight * forLength;
}

export function bulkOf(fingerprints: Iterable<number>, weights: Weights): Bulk {
  const counted = Array.from(fingerprints, (fingerprint) => weights.get(fingerprint) ?? 1).filter((one) => one > 0);
  return { length: counted.length, weight: counted.reduce((sum, one) => sum + one, 0) };
}
