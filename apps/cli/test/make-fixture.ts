/** `npm run fixture` runs a small site, and keeps its backup for every later version to open. */

import assert from 'node:assert/strict';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { scaffoldFiles } from '@podium/judge';
import { currentMigrations } from '@podium/prisma';
import { createTestDatabase } from '../../../prisma/test/database.ts';
import { ADMIN_TOKEN, ApiClient } from '../../../test/api-client.ts';
import { towerFiles } from '../../../test/outputs-problem.ts';
import { runPodium, startPodium } from '../../../test/podium-process.ts';
import { sumPackage, sumSolution, sumTests } from '../../../test/sum-problem.ts';
import { until } from '../../../test/until.ts';
import { zipOf } from '../../../test/zip.ts';
import { addClass } from './stored-class.ts';
import { CHALLENGE, describeSite, INSTANCES, ONE_LORRY, SLUG } from './stored-instance.ts';

const CONTEST_MS = 10_000;

const folder = join(INSTANCES, currentMigrations().at(-1)?.name ?? '');
const data = await mkdtemp(join(tmpdir(), 'podium-fixture-'));
const database = await createTestDatabase();
const settings = { DATABASE_URL: database.url, PODIUM_DATA_DIR: data, PODIUM_ADMIN_TOKEN: ADMIN_TOKEN };
const podium = startPodium(['up', '--port', '0'], settings);
const admin = new ApiClient(await podium.serving());

assert.equal(await admin.addProblem(await sumPackage(2)), SLUG);
const [first, second] = [await admin.register('first'), await admin.register('sécond')];
const ids = [
  (await first.judge(SLUG, sumSolution(1))).id,
  (await second.judge(SLUG, sumSolution(3))).id,
  (await first.judge(SLUG, { language: 'c', source: 'not a program' })).id,
];
const draft = await admin.call<{ id: number }>(`/problems/${SLUG}/test-sets`, await sumTests(4));
await admin.call(`/test-sets/${draft.id}/publish`, {});
await until(
  'the second test set',
  async () => (await admin.leaderboard(SLUG)).map(({ score }) => score).join() === '75,25',
);

const challenge = Object.fromEntries(await scaffoldFiles({ kind: 'challenge', title: 'Lorries' }));
challenge['podium.yaml'] =
  `slug: ${CHALLENGE}\n${challenge['podium.yaml'].replace('ranking: total', 'ranking: relative')}`;
await admin.addProblem(await zipOf(challenge));
const path = `/contests/${CHALLENGE}`;
const contest = { slug: CHALLENGE, title: 'A round', rule: 'challenge', problems: [CHALLENGE], startsAt: new Date() };
await admin.call('/contests', { ...contest, endsAt: new Date(Date.now() + CONTEST_MS) });
const greedy = { language: 'typescript', source: challenge['submissions/accepted/heaviest-first.ts'] };
ids.push(await first.submit(CHALLENGE, ONE_LORRY), await second.submit(CHALLENGE, greedy));
await admin.call(`${path}/announcements`, { text: 'Welcome.' });
await first.call(`${path}/questions`, { question: 'May a lorry be empty?' });
for (const step of ['final-run', 'publish']) {
  await until(`the contest to allow its ${step}`, () =>
    admin.call(`${path}/${step}`, {}).then(
      () => true,
      () => false,
    ),
  );
}

const towers = await admin.addProblem(await zipOf(towerFiles()));
const outputs = await zipOf({ 'a.out': '20', 'b.out': '51', 'notes.md': '' });
ids.push((await first.call<{ id: number }>(`/problems/${towers}/submissions`, outputs)).id);

const replies = await addClass(admin);
const expected = { token: first.token, replies, site: await describeSite(admin, ids) };
assert.equal(await podium.signal('SIGTERM'), 0);

await rm(folder, { recursive: true, force: true });
const backup = await runPodium(['backup', folder], settings);
assert.equal(backup.status, 0, backup.output);
await writeFile(join(folder, 'expected.json'), `${JSON.stringify(expected, null, 1)}\n`);
await Promise.all([database.drop(), rm(data, { recursive: true })]);
console.log(`Wrote ${folder}`);
