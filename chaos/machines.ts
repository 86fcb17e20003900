/**
 * The topology of docker/compose.yaml as plain processes: Postgres, Redis, two web servers, and two workers on
 * machines of their own. main.ts runs this in a new network namespace, so the host's network is never touched.
 */
import assert from 'node:assert/strict';
import { mkdir, mkdtemp, readdir, rm } from 'node:fs/promises';
import { networkInterfaces, tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedPostgres, withConnection } from '@podium/prisma';
import { execa } from 'execa';
import { ADMIN_TOKEN, ApiClient } from '../test/api-client.ts';
import { PODIUM, type PodiumProcess, startPodium } from '../test/podium-process.ts';
import { startRedis } from '../test/redis.ts';
import { sumPackage, sumSolution } from '../test/sum-problem.ts';
import { until } from '../test/until.ts';
import { addMachine, type Machine, publishPort } from './network.ts';

const REGISTRATIONS = 2;

assert.deepEqual(networkInterfaces(), {}, 'Run this through `npm run chaos`, which gives it a network of its own.');
await execa`ip link set lo up`;
const scratch = await mkdtemp(join(tmpdir(), 'podium-machines-'));
const hubFolder = join(scratch, 'hub');
await mkdir(hubFolder);
const postgres = await startEmbeddedPostgres(join(hubFolder, 'postgres'), { disposable: true });
await publishPort(5432, { path: join(hubFolder, 'postgres', '.s.PGSQL.5432') });
await publishPort(6379, { host: '127.0.0.1', port: (await startRedis()).port });

const started: PodiumProcess[] = [];

function start(args: string[], hub: string, more: NodeJS.ProcessEnv, enter: string[] = []): PodiumProcess {
  const settings = {
    DATABASE_URL: `postgresql://podium@${hub}/postgres`,
    REDIS_URL: `redis://${hub}`,
    PODIUM_WORKER_TOKEN: 'the token of the workers',
    PODIUM_LEASE_MS: '2000',
  };
  const podium = startPodium(args, { ...settings, ...more }, [...enter, ...PODIUM]);
  started.push(podium);
  return podium;
}

async function startWeb(port: number): Promise<ApiClient> {
  const settings = { PODIUM_ADMIN_TOKEN: ADMIN_TOKEN, PODIUM_REGISTRATIONS_PER_MINUTE: String(REGISTRATIONS) };
  const args = ['web', '--host', '0.0.0.0', '--port', String(port), '--data', hubFolder];
  return new ApiClient(await start(args, '127.0.0.1', settings).serving());
}

function startWorker({ hub, enter }: Machine, webPort: number): PodiumProcess {
  return start(['worker', '--data', join(scratch, hub)], hub, { PODIUM_BLOB_URL: `http://${hub}:${webPort}` }, enter);
}

async function attempts(): Promise<{ tries: number }[]> {
  const sql = 'SELECT id, verdict, tries, "finishedAt" FROM "Attempt" ORDER BY id';
  return (await withConnection(postgres.url, (client) => client.query(sql))).rows;
}

async function checkSharedLimit(webs: ApiClient[]): Promise<void> {
  const register = (web: ApiClient, name: string): Promise<unknown> =>
    fetch(`${web.url}/api/v1/users`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ name, password: 'long enough to be taken' }),
    }).then(({ status }) => status);
  const statuses = [];
  for (let turn = 0; turn <= REGISTRATIONS; turn++) statuses.push(await register(webs[turn % 2], `user${turn}`));
  assert.deepEqual(statuses, [201, 201, 429], 'The web servers do not share their rate limits.');
}

/** Resolves to a count of the events that a web server has sent of the submission. */
async function listen(web: ApiClient, id: number): Promise<() => number> {
  const headers = { authorization: `Bearer ${web.token}` };
  const { body } = await fetch(`${web.url}/api/v1/events?topics=submission:${id}`, { headers });
  let text = '';
  const write = (chunk: Uint8Array): void => {
    text += Buffer.from(chunk);
  };
  body?.pipeTo(new WritableStream({ write })).catch(() => {});
  return () => text.split(`submission:${id}`).length - 1;
}

async function run(): Promise<void> {
  const [one, other] = await Promise.all([startWeb(3001), startWeb(3002)]);
  await checkSharedLimit([one, other]);
  const [near, far] = [await addMachine(1, hubFolder), await addMachine(2, hubFolder)];
  const farWorker = startWorker(far, 3001);
  const slug = await one.addProblem(await sumPackage(2));
  assert.equal((await other.judge(slug, sumSolution(1))).score, '50');
  assert.deepEqual(await readdir(join(scratch, far.hub)), ['blob-cache']);

  const id = await one.submit(slug, sumSolution(2, 1500));
  await one.reaches(id, 'judging');
  await far.setCable('down');
  const heard = await listen(other, id);
  const nearWorker = startWorker(near, 3002);
  assert.equal((await one.reaches(id)).verdict, 'AC');
  await until('live updates from the other web server', () => heard() > 1);
  const settled = await attempts();
  assert.equal(settled.at(-1)?.tries, 2, 'The cut did not interrupt the submission.');

  assert.equal(await nearWorker.signal('SIGTERM'), 0);
  await far.setCable('up');
  assert.equal((await other.judge(slug, sumSolution(2))).verdict, 'AC');
  assert.equal(await farWorker.signal('SIGTERM'), 0);
  assert.deepEqual((await attempts()).slice(0, -1), settled, 'The late result changed something.');
  console.log('machines: a worker was cut off, another took over, and it came back without changing a result.');
}

try {
  await run();
} catch (error) {
  console.error(started.map((podium) => podium.output()).join('\n'), error);
  process.exitCode = 1;
}
await Promise.all([postgres.stop(), ...started.map((podium) => podium.signal('SIGKILL'))]);
await rm(scratch, { recursive: true, force: true });
process.exit();
