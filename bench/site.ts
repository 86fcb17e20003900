import assert from 'node:assert/strict';
import { submit } from '@podium/core';
import { type Checker, type Judge, openJudge } from '@podium/judge';
import { startWorker } from '../apps/worker/src/index.ts';
import { judged, openTestCore, type TestCore } from '../core/test/harness.ts';
import { addTinyProblem, sumTests, tinyTestSet } from '../core/test/tiny-problems.ts';
import { milliseconds } from './measure.ts';

/** Postgres, the queue and a judge: all that a submission passes through behind the HTTP route. */
export class Site {
  readonly core: TestCore;
  private readonly judges = new Map<number, Judge>();

  private constructor(core: TestCore) {
    this.core = core;
  }

  static async use<Result>(work: (site: Site) => Promise<Result>): Promise<Result> {
    const site = new Site(await openTestCore());
    try {
      return await work(site);
    } finally {
      for (const judge of site.judges.values()) await judge.close();
      await site.core.close();
    }
  }

  /** a+b on this many secret tests, which should divide 100 into a short decimal. */
  async addSums(slug: string, count: number, checker?: Checker): Promise<void> {
    const testSet = await tinyTestSet(this.core, sumTests(count).slice(1));
    await addTinyProblem(this.core, slug, { ...testSet, checker: checker ?? testSet.checker });
  }

  /** With a worker of this many slots. Its judge is kept, warm, for the next call. */
  async working<Result>(slots: number, work: () => Promise<Result>): Promise<Result> {
    const judge = this.judges.get(slots) ?? (await openJudge({ store: this.core.blobs, slots }));
    this.judges.set(slots, judge);
    await judge.languages();
    const worker = await startWorker(this.core, { ...judge, close: async () => {} });
    return work().finally(() => worker.close());
  }

  /** The milliseconds from submitting to reading the verdict, which must be `AC`. */
  async judge(slug: string, language: string, source: string): Promise<number> {
    const { core } = this;
    let id = 0;
    const time = await milliseconds(async () => {
      ({ id } = await submit(core, core.admin, slug, { language, source }));
      const done = { submissionId: id, status: 'done' } as const;
      await core.events.waitFor(`submission:${id}`, () =>
        core.db.attempt.findFirst({ where: done, select: { id: true } }),
      );
    });
    assert.equal((await judged(core, core.admin, id)).verdict, 'AC');
    return time;
  }
}
