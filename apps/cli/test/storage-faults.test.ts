import { hash } from 'node:crypto';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DirectoryStore } from '@podium/judge';
import { expect, onTestFinished, test } from 'vitest';
import { createTestDatabase } from '../../../prisma/test/database.ts';
import { ADMIN_TOKEN, ApiClient } from '../../../test/api-client.ts';
import { needs } from '../../../test/needs.ts';
import { PODIUM, startPodium } from '../../../test/podium-process.ts';
import { scratchFolder } from '../../../test/scratch.ts';
import { sumPackage, sumSolution } from '../../../test/sum-problem.ts';

const isRoot = needs('root, to mount a small disk', process.getuid?.() === 0);

test.runIf(isRoot)('a full disk or a damaged file gives a clear error, never a wrong verdict', async () => {
  const [data, database] = [scratchFolder(), await createTestDatabase()];
  onTestFinished(database.drop);
  const mount = ['unshare', '--mount', 'sh', '-c', 'mount -t tmpfs -o size=2m small "$0" && exec "$@"', data];
  const settings = { DATABASE_URL: database.url, PODIUM_ADMIN_TOKEN: ADMIN_TOKEN };
  const podium = startPodium(['up', '--port', '0', '--data', data], settings, [...mount, ...PODIUM]);
  onTestFinished(() => void podium.signal('SIGKILL'));
  const admin = new ApiClient(await podium.serving());
  const slug = await admin.addProblem(await sumPackage(2));
  const disk = `/proc/${podium.pid}/root${data}`;
  const rejudged = async (submission) => {
    await admin.call('/rejudges', { submission });
    return admin.reaches(submission);
  };
  const reasons = async () => (await admin.call('/status')).judgeErrors.map(({ message }) => message).join();
  const { id, verdict } = await admin.judge(slug, sumSolution(2));
  expect(verdict).toBe('AC');

  expect(() => writeFileSync(join(disk, 'filler'), Buffer.alloc(3 << 20))).toThrow(/ENOSPC/);
  await expect(admin.submit(slug, sumSolution(1))).rejects.toThrow(/507.*disk is full/);
  await expect(admin.addProblem(await sumPackage(3))).rejects.toThrow(/507.*disk is full/);
  expect(await rejudged(id)).toMatchObject({ verdict: 'JE' });
  expect(await reasons()).toMatch(/disk.*is full/);
  rmSync(join(disk, 'filler'));
  expect(await rejudged(id)).toMatchObject({ verdict: 'AC' });

  const store = new DirectoryStore(join(disk, 'blobs'));
  for (const content of ['1 1000\n', '1002\n']) {
    const path = store.locate(hash('sha256', content));
    chmodSync(path, 0o644);
    writeFileSync(path, content.replace('1', '7'));
    expect(await rejudged(id)).toMatchObject({ verdict: 'JE' });
    expect(await reasons()).toMatch(/is damaged/);
    await store.put(content);
  }
  expect(await admin.leaderboard(slug)).toEqual([{ rank: 1, user: 'admin', score: '100' }]);
});
