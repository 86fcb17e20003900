import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { withConnection } from '@podium/prisma';
import { expect, onTestFinished, test } from 'vitest';
import { findCommand } from '../../../judge/src/sandbox/host.ts';
import { createTestDatabase } from '../../../prisma/test/database.ts';
import { ADMIN_TOKEN, ApiClient } from '../../../test/api-client.ts';
import { descendantsOf, partOf, readProcess, runPodium, startPodium } from '../../../test/podium-process.ts';
import { freePort } from '../../../test/ports.ts';
import { scratchFolder } from '../../../test/scratch.ts';
import { sumPackage, sumSolution } from '../../../test/sum-problem.ts';
import { until } from '../../../test/until.ts';

async function up(data) {
  const podium = startPodium(['up', '--port', '0', '--data', data], { PODIUM_ADMIN_TOKEN: ADMIN_TOKEN });
  onTestFinished(() => void podium.signal('SIGKILL'));
  return { podium, admin: new ApiClient(await podium.serving()) };
}

const isRunning = (pid) => /^State:\t[^Z]/m.test(readProcess(pid, 'status'));

async function expectSentence(args, settings, pattern) {
  const { status, output } = await runPodium(args, settings);
  expect(output).toMatch(pattern);
  // The web server starts beside the worker, and may have had its say by the time that the worker fails.
  const lines = output.trimEnd().split('\n');
  expect(
    lines.filter((line) => !/^(Log in as admin|Podium is at) /.test(line)),
    output,
  ).toHaveLength(1);
  expect(status).toBe(2);
}

test('a site lives through a crash, kill -9 and Ctrl-C, and moves house by backup', { timeout: 300_000 }, async () => {
  const data = join(scratchFolder(), 'a folder too deep for a socket'.repeat(4));
  const first = await up(data);
  expect(first.admin.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(first.podium.output()).toMatch(/Log in as admin with the password \S{12,}/);
  expect(statSync(data).mode & 0o777).toBe(0o700);
  await expectSentence(['up', '--port', '0', '--data', data], {}, /Another Podium is using the data folder/);

  const slug = await first.admin.addProblem(await sumPackage(2));
  process.kill(partOf(first.podium.pid, 'web'), 'SIGKILL');
  await until('the web server to come back', () => first.podium.output().split(first.admin.url).length === 3);
  const { id } = await first.admin.judge(slug, sumSolution(1));

  const family = descendantsOf(first.podium.pid);
  expect(family.length).toBeGreaterThan(3);
  await first.podium.signal('SIGKILL');
  const second = await up(data);
  await until('the old processes to go', () => !family.some(isRunning));
  expect(second.podium.output()).not.toMatch(/password/);
  expect(await second.admin.reaches(id)).toMatchObject({ verdict: 'WA', score: '50' });
  const reset = await runPodium(['admin', 'reset-password', '--data', data]);
  expect(reset).toEqual({ status: 0, output: expect.stringMatching(/^Log in as admin with the password \S+\n$/) });

  const slow = await second.admin.submit(slug, sumSolution(2, 500));
  await second.admin.reaches(slow, 'judging');
  const relatives = descendantsOf(second.podium.pid);
  expect(await second.podium.signal('SIGINT')).toBe(0);
  await until('every process to go', () => !relatives.some(isRunning));

  const [backup, moved] = [scratchFolder(), scratchFolder()];
  expect(await runPodium(['backup', backup, '--data', data])).toMatchObject({ status: 0 });
  expect(await runPodium(['restore', backup, '--data', moved])).toMatchObject({ status: 0 });
  // The submission that was being judged at Ctrl-C was finished, not dropped.
  const { tables } = JSON.parse(readFileSync(join(backup, 'manifest.json'), 'utf8'));
  const attempts = readFileSync(
    join(backup, 'blobs', tables.Attempt.sha256.slice(0, 2), tables.Attempt.sha256),
    'utf8',
  );
  expect(attempts).toContain(',AC,100');
  expect(await runPodium(['gc', '--data', moved])).toEqual({ status: 0, output: 'Removed 0 files (0.0 MiB).\n' });
});

test('a port in use', async () => {
  const holder = createServer();
  await once(holder.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void holder.close());
  const data = scratchFolder();
  await expectSentence(['up', '--port', String(holder.address().port), '--data', data], {}, /^Port \d+ is in use/);
  expect(readdirSync(data)).toEqual([]);
});

test('a data folder from a newer version is left as it was', async () => {
  const data = scratchFolder();
  writeFileSync(join(data, 'version.json'), JSON.stringify({ migrations: [{ name: '9999_future', checksum: '' }] }));
  await expectSentence(['up', '--port', '0', '--data', data], {}, /from a newer Podium/);
  expect(readdirSync(data)).toEqual(['version.json']);
});

test('a missing compiler', async () => {
  const [PATH, PODIUM_CACHE_DIR] = [scratchFolder(), scratchFolder()];
  for (const name of ['flock', 'setpriv']) symlinkSync(findCommand(name), join(PATH, name));
  const database = await createTestDatabase();
  onTestFinished(database.drop);
  const settings = { PATH, PODIUM_CACHE_DIR, DATABASE_URL: database.url };
  await expectSentence(['up', '--port', '0', '--data', scratchFolder()], settings, /needs a C compiler/);
});

test('a database that cannot be reached, whose password is not shown', async () => {
  const DATABASE_URL = `postgresql://podium:hunter2@127.0.0.1:${await freePort()}/podium`;
  const args = ['up', '--port', '0', '--data', scratchFolder()];
  await expectSentence(args, { DATABASE_URL }, /^(?!.*hunter2).*cannot connect to Postgres.*DATABASE_URL/);
});

test('a database that goes away in the middle of a start', async () => {
  const database = await createTestDatabase();
  onTestFinished(database.drop);
  await withConnection(database.url, async (client) => {
    await client.query('BEGIN; LOCK "Problem"');
    const settings = { DATABASE_URL: database.url };
    const refusal = expectSentence(['web', '--port', '0', '--data', scratchFolder()], settings, /database went away/);
    const endWaiter = `SELECT pg_terminate_backend(pid) FROM pg_locks WHERE relation = '"Problem"'::regclass AND NOT granted
      AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
    await until('the start to wait', async () => (await client.query(endWaiter)).rowCount > 0);
    await refusal;
  });
});

test('a faulty option, a faulty setting, and a folder that holds no site', async () => {
  const data = join(scratchFolder(), 'mistyped');
  await expectSentence(['up', '--port', 'eighty'], {}, /A port is 0 to 65535/);
  await expectSentence(['up', '--data', data], { PODIUM_SLOTS: 'many' }, /PODIUM_SLOTS is not valid/);
  await expectSentence(['backup', scratchFolder(), '--data', data], {}, /There is no site in/);
  expect(existsSync(data)).toBe(false);
});
