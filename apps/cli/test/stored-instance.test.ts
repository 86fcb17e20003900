import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { currentMigrations } from '@podium/prisma';
import { expect, onTestFinished, test } from 'vitest';
import { createTestDatabase } from '../../../prisma/test/database.ts';
import { ADMIN_TOKEN, ApiClient } from '../../../test/api-client.ts';
import { runPodium, startPodium } from '../../../test/podium-process.ts';
import { scratchFolder } from '../../../test/scratch.ts';
import { sumSolution } from '../../../test/sum-problem.ts';
import { CHALLENGE, describeSite, INSTANCES, ONE_LORRY, SLUG } from './stored-instance.ts';

const instances = readdirSync(INSTANCES);

test('there is a stored instance of this version (if not: npm run fixture)', () => {
  expect(instances).toContain(currentMigrations().at(-1)?.name);
});

test.each(instances)('the site stored at %s opens, says what it said then, and judges', async (name) => {
  const database = await createTestDatabase({ empty: true });
  onTestFinished(database.drop);
  const settings = { DATABASE_URL: database.url, PODIUM_DATA_DIR: scratchFolder(), PODIUM_ADMIN_TOKEN: ADMIN_TOKEN };
  expect((await runPodium(['restore', join(INSTANCES, name)], settings)).output).toMatch(/^Restored/);
  const podium = startPodium(['up', '--port', '0'], settings);
  onTestFinished(() => void podium.signal('SIGKILL'));
  const url = await podium.serving();

  const { token, site, replies = {} } = JSON.parse(readFileSync(join(INSTANCES, name, 'expected.json'), 'utf8'));
  const ids = site.submissions.map(({ id }) => id);
  expect(await describeSite(new ApiClient(url), ids)).toEqual(site);
  for (const [path, reply] of Object.entries<object>(replies)) {
    expect(await new ApiClient(url).call(path), path).toMatchObject(reply);
  }
  const user = new ApiClient(url, token);
  expect(await user.judge(SLUG, sumSolution(4))).toMatchObject({ verdict: 'AC', score: '100' });
  expect((await user.leaderboard(SLUG))[0]).toEqual({ rank: 1, user: 'first', score: '100' });
  expect((await user.judge(CHALLENGE, ONE_LORRY)).tests[0]).toMatchObject({ verdict: 'AC', score: '12' });
});
