import type { Score } from '@podium/judge';
import { type Objective, ONE, SHOWN_PLACES, SPARE } from './ratio.ts';
import { fromUnits, placesOf, toUnits } from './units.ts';

/** A raw score for each test; null where the test failed. */
export type TestScores = (Score | null)[];

/** The same as whole numbers, at the table's number of decimal places. */
type Units = (bigint | null)[];

/**
 * The ranked results' raw scores, the best on each test, and each result's sum of ratios to those bests.
 * A change costs O(tests), and O(results) more for each best that it moves. All arithmetic is on whole numbers.
 */
export class TestBests {
  /** Grows whenever a best moves. */
  version = 0;
  private readonly objective: Objective;
  /** A sum is worked out when first asked for, so a board that ranks by totals never pays for it. */
  private readonly results = new Map<TestScores, { units: Units; sum?: bigint }>();
  private bests: Units;
  private places = 0;

  constructor(testCount: number, objective: Objective) {
    this.objective = objective;
    this.bests = new Array(testCount).fill(null);
  }

  /** Each of `removed` is the very array that was once added. */
  update(removed: TestScores[], added: TestScores[]): void {
    for (const scores of added) this.makeRoomFor(scores);
    const before = this.bests;
    const gone = removed.map((scores) => this.results.get(scores)?.units ?? []);
    for (const scores of removed) this.results.delete(scores);
    const fresh = added.map((scores) => this.toUnits(scores));
    for (const [at, scores] of added.entries()) this.results.set(scores, { units: fresh[at] });
    this.bests = before.map((best, test) => {
      const vacated = best !== null && gone.some((units) => units[test] === best);
      const rivals = vacated ? [...this.results.values()].map(({ units }) => units) : fresh;
      return rivals.reduce((leading, units) => this.betterOf(leading, units[test]), vacated ? null : best);
    });
    this.adjustSums(before);
  }

  best(test: number): Score | null {
    const best = this.bests[test];
    return best === null ? null : fromUnits(best, this.places);
  }

  /** 100 x the mean ratio, in units of the last shown place. Scores that are not in the table may pass 100. */
  relativeUnits(scores: TestScores): bigint {
    if (!this.results.has(scores)) this.makeRoomFor(scores);
    const result = this.results.get(scores) ?? { units: this.toUnits(scores) };
    result.sum ??= result.units.reduce<bigint>((sum, value, test) => sum + this.ratio(value, this.bests[test]), 0n);
    const divisor = BigInt(Math.max(1, this.bests.length)) * SPARE;
    return (200n * result.sum + divisor) / (2n * divisor);
  }

  rate(scores: TestScores): Score {
    return fromUnits(this.relativeUnits(scores), SHOWN_PLACES);
  }

  /** A moved best costs two divisions a result, so past half the tests it is cheaper to start again. */
  private adjustSums(before: Units): void {
    const moved = this.bests.flatMap((best, test) => (best === before[test] ? [] : [test]));
    if (moved.length === 0) return;
    this.version++;
    for (const result of this.results.values()) {
      const { units, sum } = result;
      const adjust = (total: bigint, test: number): bigint =>
        total + this.ratio(units[test], this.bests[test]) - this.ratio(units[test], before[test]);
      result.sum = sum === undefined || 2 * moved.length > before.length ? undefined : moved.reduce(adjust, sum);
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
    for (const result of this.results.values()) result.units = rescale(result.units);
    this.bests = rescale(this.bests);
    this.places = places;
  }
}
