import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { withConnection } from '@podium/prisma';
import { expect, onTestFinished, test } from 'vitest';
import { createTestDatabase } from '../../../prisma/test/database.ts';
import { ADMIN_TOKEN, ApiClient } from '../../../test/api-client.ts';
import { inCi } from '../../../test/needs.ts';
import { startPodium } from '../../../test/podium-process.ts';
import { scratchFolder } from '../../../test/scratch.ts';
import { sumPackage, sumSolution } from '../../../test/sum-problem.ts';
import { until } from '../../../test/until.ts';

const slowTest = test.runIf(inCi('outages of whole processes'));

async function setUp() {
  const database = await createTestDatabase();
  onTestFinished(database.drop);
  const settings = {
    DATABASE_URL: database.url,
    PODIUM_ADMIN_TOKEN: ADMIN_TOKEN,
    PODIUM_WORKER_TOKEN: 'the token of the workers',
    PODIUM_LEASE_MS: '2000',
    PODIUM_DATA_DIR: scratchFolder(),
    PODIUM_PORT: '0',
  };
  const start = (command, more = {}) => {
    const podium = startPodium([command], { ...settings, ...more });
    onTestFinished(async () => void (await podium.signal('SIGKILL')));
    return podium;
  };
  const query = async (sql) => (await withConnection(database.url, (client) => client.query(sql))).rows;
  return { start, query };
}

slowTest(
  'three kills of a site with an external Postgres cost a submission nothing',
  { timeout: 300_000 },
  async () => {
    const { start, query } = await setUp();
    let podium = start('up');
    const admin = new ApiClient(await podium.serving());
    const id = await admin.submit(await admin.addProblem(await sumPackage(1)), sumSolution(1, 3000));
    for (let tries = 1; tries <= 3; tries++) {
      const taken = `SELECT FROM "Attempt" WHERE status = 'judging' AND tries = ${tries}`;
      await until(`try ${tries}`, async () => (await query(taken)).length > 0);
      await podium.signal('SIGKILL');
      podium = start('up');
    }
    expect(await new ApiClient(await podium.serving()).reaches(id)).toMatchObject({ verdict: 'AC' });
  },
);

slowTest(
  'work waits for a blob server that is away, but not for one file that never comes',
  {
    timeout: 300_000,
  },
  async () => {
    const { start } = await setUp();
    const admin = new ApiClient(await start('web').serving());
    let refused = /^$/;
    const proxy = createServer((incoming, outgoing) => {
      if (refused.test(incoming.url)) return void outgoing.writeHead(502).end();
      const { method, headers } = incoming;
      const relay = (reply) => reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers));
      incoming.pipe(
        request(admin.url + incoming.url, { method, headers }, relay).on('error', () => outgoing.destroy()),
      );
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void proxy.close());
    const PODIUM_BLOB_URL = `http://127.0.0.1:${proxy.address().port}`;
    const worker = start('worker', { PODIUM_BLOB_URL, PODIUM_DATA_DIR: scratchFolder() });
    const slug = await admin.addProblem(await sumPackage(2));

    refused = /./;
    const id = await admin.submit(slug, sumSolution(2));
    await until(
      'more waits than there are tries',
      () => worker.output().split('waits for the stored files').length > 4,
    );
    refused = /^$/;
    expect(await admin.reaches(id)).toMatchObject({ verdict: 'AC' });

    refused = /[0-9a-f]{64}/;
    const compileMessage = expect.stringMatching(/gave up after 3 tries.*status 502/);
    expect(await admin.judge(slug, sumSolution(1))).toMatchObject({ verdict: 'JE', compileMessage });
  },
);
