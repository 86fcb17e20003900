import { withConnection } from '@podium/prisma';
import { describe, expect, test } from 'vitest';
import { createTestDatabase } from '../../prisma/test/database.ts';
import { openLink } from '../../test/link.ts';
import { needs } from '../../test/needs.ts';
import { startRedis } from '../../test/redis.ts';
import { until } from '../../test/until.ts';
import { notify } from '../src/events.ts';
import { isDatabaseAway, openCore, readSettings } from '../src/index.ts';

/** `near` reaches its servers directly, and `far` through links. */
async function setUp({ onTestFinished }, redisUrl?) {
  const database = await createTestDatabase();
  const [link, redisLink] = [await openLink(database.url), redisUrl && (await openLink(redisUrl))];
  const open = (databaseUrl, redisUrl) => openCore(readSettings({}, { databaseUrl, redisUrl, logLevel: 'silent' }));
  const [near, far] = [await open(database.url, redisUrl), await open(link.url, redisLink?.url)];
  onTestFinished(async () => {
    await Promise.all([near.close(), far.close()]);
    link.close();
    redisLink?.close();
    await database.drop();
  });
  return { near, far, link, queueLink: redisLink ?? link };
}

// Each of these only waits, so they wait together.
describe.concurrent('when a link goes silent', () => {
  test.for(['forget', 'cut'])('listeners catch up, and hear again (%s)', async (fault, context) => {
    const { near, far, link } = await setUp(context);
    let heard = 0;
    far.events.subscribe('problem:1', () => heard++);
    await until('the first connection', () => heard === 1);
    link[fault]();
    await notify(near.db, 'problem:1');
    await until('every connection to be given up', () => link.unnoticed() === 0 || fault === 'cut');
    if (fault === 'cut') await expect(far.db.user.count()).rejects.toSatisfy(isDatabaseAway);
    link.mend();
    await until('the call to catch up', () => heard === 2);
    await notify(near.db, 'problem:1');
    await until('the next event', () => heard === 3);
  });

  test('a query in hand fails as an outage, and the next is answered', async (context) => {
    const { far, link } = await setUp(context);
    await far.db.user.count();
    link.forget();
    await expect(far.db.user.count()).rejects.toSatisfy(isDatabaseAway);
    expect(await far.db.user.count()).toBe(0);
  });

  test('a query that is only slow is left to finish', async (context) => {
    const { link } = await setUp(context);
    const { rows } = await withConnection(link.url, (client) => client.query(`SELECT 'done' AS is FROM pg_sleep(17)`));
    expect(rows).toEqual([{ is: 'done' }]);
  });

  const backends = needs('redis-server') ? ['postgres', 'redis'] : ['postgres'];
  test.for(backends)('jobs are sent and taken again on the %s queue', async (backend, context) => {
    const redis = backend === 'redis' ? await startRedis() : undefined;
    if (redis) context.onTestFinished(redis.stop);
    const { near, far, queueLink } = await setUp(context, redis?.url);
    const handled = new Set();
    const consumer = far.queue.consume('live', 1, 2000, async ({ id }) => handled.add(id) && 'handled');
    const deliver = (from, id) =>
      until(`job ${id}`, async () => {
        await from.queue.send([{ kind: 'Attempt', id, lane: 'live', priority: 0, tries: 0 }]);
        return handled.has(id);
      });
    await deliver(far, 1);
    queueLink.forget();
    expect(queueLink.unnoticed()).toBeGreaterThan(1);
    await deliver(near, 2);
    await deliver(far, 3);
    await until('every connection to be given up', () => queueLink.unnoticed() === 0);
    await consumer.close();
  });
});
