import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createTestDatabase } from '../../prisma/test/database.ts';
import { notify, type Topic } from '../src/events.ts';
import { nameKey } from '../src/fields.ts';
import { type Account, type Core, getSubmission, openCore, readSettings, type Settings } from '../src/index.ts';

export interface TestCore extends Core {
  admin: Account;
}

/** An account with no password, for tests that call core directly. */
export function addUser(core: Core, name: string, role: Account['role'] = 'contestant'): Promise<Account> {
  return core.db.user.create({
    data: { name, nameKey: nameKey(name), role },
    select: { id: true, name: true, role: true },
  });
}

/** Core on a database and a data folder of its own, with an admin named `admin`. Closing it removes both. */
export async function openTestCore(overrides: Partial<Settings> = {}): Promise<TestCore> {
  const database = await createTestDatabase();
  const dataDir = await mkdtemp(join(tmpdir(), 'podium-core-'));
  const settings = readSettings({}, { databaseUrl: database.url, dataDir, port: 0, logLevel: 'error', ...overrides });
  const core = await openCore(settings);
  const closeCore = core.close;
  return Object.assign(core, {
    admin: await addUser(core, 'admin', 'admin'),
    async close() {
      await closeCore();
      await database.drop();
      await rm(dataDir, { recursive: true, force: true });
    },
  });
}

/** The submission, as the viewer sees it, once a worker has judged it. */
export function judged(core: Core, viewer: Account, id: number) {
  return core.events.waitFor(`submission:${id}`, async () => {
    const submission = await getSubmission(core, viewer, id);
    return submission.status === 'done' ? submission : null;
  });
}

/** Waits until a worker has prepared and published the problem's first tests. */
export async function whenReady(core: Core, slug: string): Promise<void> {
  const { id } = await core.db.problem.findUniqueOrThrow({ where: { slug } });
  await core.events.waitFor(`problem:${id}`, async () => {
    const { publishedTestSetId, testSets } = await core.db.problem.findUniqueOrThrow({
      where: { id },
      select: { publishedTestSetId: true, testSets: { select: { error: true } } },
    });
    if (testSets[0].error) throw new Error(testSets[0].error);
    return publishedTestSetId;
  });
}

/** Events arrive in order, so once a marker has come round, all before it have too. */
async function flushEvents(core: Core): Promise<void> {
  for (const marker of ['trial:0', 'contest:0'] as const) {
    const heard = Promise.withResolvers<void>();
    const stop = core.events.subscribe(marker, heard.resolve);
    await notify(core.db, marker);
    await heard.promise;
    stop();
  }
}

export async function eventsDuring(core: Core, topic: Topic, change: () => Promise<unknown>): Promise<number> {
  await flushEvents(core);
  let count = 0;
  const stop = core.events.subscribe(topic, () => count++);
  await change();
  await flushEvents(core);
  stop();
  return count;
}
