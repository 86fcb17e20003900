import type { Score } from '@podium/judge';
import { type Objective, ONE, SHOWN_PLACES, WORKING_PLACES } from './ratio.ts';
import { fromUnits, placesOf, toUnits } from './units.ts';

const SPARE = 10n ** BigInt(WORKING_PLACES - SHOWN_PLACES);

/** A raw score for each test; null where the test failed. */
export type TestScores = (Score | null)[];

/** The same as whole numbers, at the table's number of decimal places. */
type Units = (bigint | null)[];

/**
 * Every entrant's raw scores, the best on each test, and each entrant's sum of ratios to those bests.
 * A change costs O(tests), and O(entrants) more for each best that it moves. All arithmetic is on whole numbers.
 */
export class TestBests {
  private readonly objective: Objective;
  private readonly scores = new Map<number, Units>();
  /** Worked out when first asked for, so a board that ranks by totals never pays for them. */
  private readonly sums = new Map<number, bigint>();
  private bests: Units;
  private places = 0;

  constructor(testCount: number, objective: Objective) {
    this.objective = objective;
    this.bests = new Array(testCount).fill(null);
  }

  /** Sets the scores of some entrants; null removes one. True if a best has moved, and with it everyone's sum. */
  update(changes: [userId: number, scores: TestScores | null][]): boolean {
    for (const [, scores] of changes) this.makeRoomFor(scores ?? []);
    const before = this.bests;
    const bests = [...before];
    const vacated = new Set<number>();
    for (const [userId, scores] of changes) {
      const units = scores && this.toUnits(scores);
      this.scores.get(userId)?.forEach((old, test) => {
        if (old !== null && old === before[test]) vacated.add(test);
      });
      units?.forEach((value, test) => {
        bests[test] = this.betterOf(bests[test], value);
      });
      this.sums.delete(userId);
      if (units) this.scores.set(userId, units);
      else this.scores.delete(userId);
    }
    for (const test of vacated) {
      bests[test] = null;
      for (const units of this.scores.values()) bests[test] = this.betterOf(bests[test], units[test]);
    }
    this.bests = bests;
    this.adjustSums(before);
    return bests.some((best, test) => best !== before[test]);
  }

  best(test: number): Score | null {
    const best = this.bests[test];
    return best === null ? null : fromUnits(best, this.places);
  }

  /** 100 x the entrant's mean ratio, in units of the last shown place. */
  relativeUnits(userId: number): bigint {
    const sum = this.sums.get(userId) ?? this.sumOf(this.scores.get(userId) ?? []);
    this.sums.set(userId, sum);
    return this.percentOf(sum);
  }

  /** The relative score of results that are not in the table. It passes 100 where they beat the bests. */
  rate(scores: TestScores): Score {
    this.makeRoomFor(scores);
    return TestBests.show(this.percentOf(this.sumOf(this.toUnits(scores))));
  }

  static show(relativeUnits: bigint): Score {
    return fromUnits(relativeUnits, SHOWN_PLACES);
  }

  private percentOf(sum: bigint): bigint {
    const divisor = BigInt(Math.max(1, this.bests.length)) * SPARE;
    return (200n * sum + divisor) / (2n * divisor);
  }

  private sumOf(units: Units): bigint {
    return units.reduce<bigint>((sum, value, test) => sum + this.ratio(value, this.bests[test]), 0n);
  }

  /** A moved best costs two divisions an entrant, so past half the tests it is cheaper to start again. */
  private adjustSums(before: Units): void {
    const moved = this.bests.flatMap((best, test) => (best === before[test] ? [] : [test]));
    if (moved.length === 0) return;
    if (2 * moved.length > this.bests.length) this.sums.clear();
    for (const [userId, sum] of this.sums) {
      const units = this.scores.get(userId) ?? [];
      const gain = (test: number): bigint =>
        this.ratio(units[test], this.bests[test]) - this.ratio(units[test], before[test]);
      this.sums.set(
        userId,
        moved.reduce((total, test) => total + gain(test), sum),
      );
    }
  }

  private ratio(value: bigint | null, best: bigint | null): bigint {
    if (value === null) return 0n;
    if (best === null || value === best) return ONE;
    const numerator = this.objective === 'min' ? best : value;
    const denominator = this.objective === 'min' ? value : best;
    if (numerator > 0n && denominator > 0n) return (numerator * ONE) / denominator;
    return numerator > denominator ? ONE : 0n;
  }

  private betterOf(a: bigint | null, b: bigint | null): bigint | null {
    if (a === null || b === null) return a ?? b;
    return a < b === (this.objective === 'min') ? a : b;
  }

  private toUnits(scores: TestScores): Units {
    return scores.map((score) => (score === null ? null : toUnits(score, this.places)));
  }

  /** Rescales the table if these scores have more decimal places than any before. No ratio changes. */
  private makeRoomFor(scores: TestScores): void {
    const places = scores.reduce((most, score) => Math.max(most, placesOf(score ?? '')), this.places);
    if (places === this.places) return;
    const factor = 10n ** BigInt(places - this.places);
    const rescale = (units: Units): Units => units.map((value) => (value === null ? null : value * factor));
    for (const [userId, units] of this.scores) this.scores.set(userId, rescale(units));
    this.bests = rescale(this.bests);
    this.places = places;
  }
}
