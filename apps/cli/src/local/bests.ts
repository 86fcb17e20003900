import { Exact, type Score, type TestCase, type TestResult, type TestSet } from '@podium/judge';
import { JsonCache } from './cache.ts';

const scores = new JsonCache<Score>('best');

/** The best score that any earlier run on this machine got on each test of a challenge. */
export class LocalBests {
  private readonly testSet: TestSet;
  private readonly before = new Map<string, Score>();

  private constructor(testSet: TestSet) {
    this.testSet = testSet;
  }

  static async load(testSet: TestSet): Promise<LocalBests> {
    const bests = new LocalBests(testSet);
    for (const test of testSet.scoring.kind === 'challenge' ? testSet.tests : []) {
      const best = await scores.get(bests.keyOf(test));
      if (best !== null) bests.before.set(test.name, best);
    }
    return bests;
  }

  get isEmpty(): boolean {
    return this.before.size === 0;
  }

  bestOf(name: string): Score | null {
    return this.before.get(name) ?? null;
  }

  /** Above 1 for a new best, and 0 for a failure. Null if there is nothing to compare with. */
  ratioOf({ name, score }: TestResult): number | null {
    const best = this.bestOf(name);
    if (best === null) return null;
    if (score === null) return 0;
    if (new Exact(score).eq(best)) return 1;
    const [above, below] = this.testSet.scoring.objective === 'max' ? [score, best] : [best, score];
    return new Exact(below).gt(0) && new Exact(above).gte(0) ? new Exact(above).div(below).toNumber() : null;
  }

  /** 1 if the result beats the earlier best, 0 if it equals it, -1 if it falls short; null if there is none. */
  compare({ name, score }: TestResult, best: Score | null = this.bestOf(name)): number | null {
    if (best === null) return null;
    if (score === null) return -1;
    return this.testSet.scoring.objective === 'max' ? new Exact(score).cmp(best) : new Exact(best).cmp(score);
  }

  async record(results: TestResult[]): Promise<void> {
    if (this.testSet.scoring.kind !== 'challenge') return;
    const byName = new Map(results.map((result) => [result.name, result]));
    for (const test of this.testSet.tests) {
      const result = byName.get(test.name);
      if (!result || result.score === null) continue;
      // Read again, since another run may have ended meanwhile.
      if ((this.compare(result, await scores.get(this.keyOf(test))) ?? 1) > 0)
        await scores.set(this.keyOf(test), result.score);
    }
  }

  private keyOf({ input, checkerArgs }: TestCase): unknown {
    return [input, checkerArgs, this.testSet.checker, this.testSet.scoring.objective];
  }
}
