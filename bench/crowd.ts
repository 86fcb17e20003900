import { type Account, openSession } from '@podium/core';
import { dictate, submitDictated } from '../core/test/dictated.ts';
import { openTestCore, type TestCore } from '../core/test/harness.ts';
import { startPodium } from '../test/podium-process.ts';
import { Browsers } from './browsers.ts';

/** A site of many users, with a database and a `podium web` of its own. */
export class Crowd {
  readonly core: TestCore;
  readonly entrants: number;
  readonly browsers: Browsers;
  private cookie = '';

  private constructor(core: TestCore, entrants: number, url: string) {
    this.core = core;
    this.entrants = entrants;
    this.browsers = new Browsers(url);
  }

  static async use<Result>(
    entrants: number,
    seed: (core: TestCore, entrants: number) => Promise<void>,
    work: (crowd: Crowd) => Promise<Result>,
  ): Promise<Result> {
    await using cleanUp = new AsyncDisposableStack();
    const core = cleanUp.adopt(await openTestCore(), (one) => one.close());
    await seed(core, entrants);
    const { databaseUrl: DATABASE_URL, dataDir } = core.settings;
    const web = startPodium(['web', '--port', '0', '--data', dataDir], { DATABASE_URL });
    cleanUp.defer(async () => void (await web.signal('SIGTERM')));
    const crowd = new Crowd(core, entrants, await web.serving());
    cleanUp.defer(() => crowd.browsers.close());
    crowd.cookie = await crowd.logIn(1);
    return await work(crowd);
  }

  user(number: number): Promise<Account> {
    return this.core.db.user.findUniqueOrThrow({ where: { nameKey: `user${number}` } });
  }

  /** The cookie of a new session. */
  async logIn(number: number): Promise<string> {
    return `podium_session=${(await openSession(this.core, await this.user(number))).secret}`;
  }

  /** As the first user. */
  read(path: string): Promise<Buffer> {
    return this.browsers.read(path, this.cookie);
  }

  /** Returns the submission's id, and how to finish it as a worker does, with those raw scores. */
  async submit(
    user: number,
    slug: string,
    scores: (number | null)[],
  ): Promise<{ id: number; finish(): Promise<void> }> {
    const id = await submitDictated(this.core, await this.user(user), slug, scores);
    const attempt = await this.core.db.attempt.findFirstOrThrow({ where: { submissionId: id }, select: { id: true } });
    return { id, finish: () => dictate(this.core, attempt.id, () => scores) };
  }
}
