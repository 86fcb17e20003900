import { withConnection } from '@podium/prisma';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { createTestDatabase } from '../../prisma/test/database.ts';
import { scratchFolder } from '../../test/scratch.ts';
import { until } from '../../test/until.ts';
import { limitRate } from '../src/accounts/rate-limits.ts';
import { backUp, openCore, readManifest, readSettings, restore, siteStore } from '../src/index.ts';

const UNUSUAL = {
  TimeZone: 'America/New_York',
  DateStyle: 'German,DMY',
  IntervalStyle: 'sql_standard',
  extra_float_digits: '-10',
  array_nulls: 'off',
  standard_conforming_strings: 'off',
  default_transaction_isolation: 'serializable',
};
const OPTIONS = Object.entries(UNUSUAL)
  .map(([name, value]) => `-c ${name}=${value}`)
  .join(' ');
const TEN = new Date('2026-02-01T10:00:00Z');

const run = async (url, sql) => (await withConnection(url, (client) => client.query(sql))).rows;

/** Each takes a database's URL, and gives one whose connections start with the unusual settings. */
const WAYS = {
  async 'the database'(url) {
    const name = new URL(url).pathname.slice(1);
    for (const [key, value] of Object.entries(UNUSUAL))
      await run(url, `ALTER DATABASE ${name} SET ${key} = '${value}'`);
    return url;
  },
  DATABASE_URL: (url) => `${url}&options=${encodeURIComponent(OPTIONS)}`,
  "Node's environment"(url) {
    vi.stubEnv('PGOPTIONS', OPTIONS).stubEnv('TZ', 'Asia/Kathmandu');
    return url;
  },
};

afterEach(() => void vi.unstubAllEnvs());

async function unusualSite(way) {
  const database = await createTestDatabase({ empty: true });
  onTestFinished(database.drop);
  const databaseUrl = await WAYS[way](database.url);
  return readSettings({}, { databaseUrl, dataDir: scratchFolder(), loginsPerMinute: 1, logLevel: 'silent' });
}

async function open(settings) {
  const core = await openCore(settings);
  onTestFinished(core.close);
  return core;
}

test.each(Object.keys(WAYS))('a zone and styles that are set by %s change nothing', async (way) => {
  const settings = await unusualSite(way);
  const core = await open(settings);
  await core.db.user.create({ data: { name: 'a', nameKey: 'a', createdAt: TEN } });
  const [read] = await core.db.$queryRaw`
    SELECT extract(epoch FROM "createdAt")::float8 * 1000 AS stored, to_timestamp(${TEN.getTime() / 1000}) AS given,
      1 / 3::float8 AS third, ${[null]}::text[] AS list, length('\\n') AS backslash,
      current_setting('transaction_isolation') AS isolation FROM "User"`;
  const plain = { third: 1 / 3, list: [null], backslash: 2, isolation: 'read committed' };
  expect(read).toEqual({ stored: TEN.getTime(), given: TEN, ...plain });

  await limitRate(core, 'loginsPerMinute', 'someone');
  await expect(limitRate(core, 'loginsPerMinute', 'someone')).rejects.toThrow(/Try again in \d\d? s/);

  const handled = [];
  const consumer = core.queue.consume('live', 1, 20_000, async ({ id }) => handled.push(id) && 'handled');
  await core.queue.send([{ kind: 'Attempt', id: 7, lane: 'live', priority: 0, tries: 0 }]);
  await until('the job', () => handled.length > 0);
  await consumer.close();

  const [backup, moved] = [scratchFolder(), await unusualSite(way)];
  await backUp(settings.databaseUrl, siteStore(settings), backup);
  await restore(moved.databaseUrl, siteStore(moved), backup, await readManifest(backup));
  expect(await (await open(moved)).db.user.findFirst()).toMatchObject({ createdAt: TEN });
});

test("the URL's other options still count", async () => {
  const database = await createTestDatabase();
  onTestFinished(database.drop);
  expect(await run(`${database.url}&options=-c%20work_mem%3D7MB`, 'SHOW work_mem')).toEqual([{ work_mem: '7MB' }]);
});
