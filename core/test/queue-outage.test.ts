import { setTimeout as sleep } from 'node:timers/promises';
import { connect, withConnection } from '@podium/prisma';
import { expect, onTestFinished, test } from 'vitest';
import { databaseUrl } from '../../prisma/test/server.ts';
import { until } from '../../test/until.ts';
import { inTransaction } from '../src/database.ts';
import { openCore } from '../src/index.ts';
import { openTestCore } from './harness.ts';

async function setUp() {
  const core = await openTestCore({ logLevel: 'silent' });
  onTestFinished(() => core.close());
  const url = core.settings.databaseUrl;
  const name = new URL(url).pathname.slice(1);
  const fromOutside = (sql) => withConnection(databaseUrl(url, 'postgres'), (client) => client.query(sql));
  async function admit(allowed) {
    await fromOutside(`ALTER DATABASE ${name} ALLOW_CONNECTIONS ${allowed}`);
    if (!allowed)
      await fromOutside(`SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = '${name}'`);
  }
  return { core, admit };
}

test('a consumer that starts while Postgres is away takes jobs once it is back', async () => {
  const { core, admit } = await setUp();
  await admit(false);
  const handled = [];
  const consumer = core.queue.consume('live', 1, 20_000, async ({ id }) => handled.push(id) && 'handled');
  await sleep(200);
  await admit(true);
  await core.queue.send([{ kind: 'Attempt', id: 7, lane: 'live', priority: 0, tries: 0 }]);
  await until('the job', () => handled.length > 0);
  await consumer.close();
  expect(handled).toEqual([7]);
});

test('a consumer that is closed as it starts leaves no connection behind', async () => {
  const { core } = await setUp();
  const other = await openCore(core.settings);
  await other.queue.consume('live', 1, 20_000, async () => 'handled').close();
  const listening = () => core.db.$queryRaw`
    SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND application_name <> ''`;
  await until('BullMQ to name its connection', async () => (await listening()).length > 0);
  await other.close();
  await until('that connection to end', async () => (await listening()).length === 0);
});

test('a process that freezes inside a transaction loses its locks', async () => {
  const { core } = await setUp();
  const frozen = connect(core.settings.databaseUrl, 200);
  const [locked, thawed] = [Promise.withResolvers(), Promise.withResolvers()];
  const rename = (db, name) => db.user.updateMany({ data: { name } });
  const transaction = inTransaction(frozen, async (db) => {
    locked.resolve(await rename(db, 'late'));
    await thawed.promise;
  });
  await locked.promise;
  await rename(core.db, 'in time');
  thawed.resolve();
  await expect(transaction).rejects.toThrow();
  await frozen.$disconnect();
  expect((await core.db.user.findFirst()).name).toBe('in time');
});
