/**
 * `npm run fixture:released -- CHECKOUT` fills a site with a built checkout of the release. It keeps the release's
 * backup and its answers: in `expected.json` as the backup stands, and in `expected-later.json` once the queue has been
 * judged and the ended challenge published.
 */
import assert from 'node:assert/strict';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { execa } from 'execa';
import { createTestDatabase } from '../../../../prisma/test/database.ts';
import { ADMIN_TOKEN } from '../../../../test/api-client.ts';
import { runPodium, startPodium } from '../../../../test/podium-process.ts';
import { RELEASE } from '../../../../test/release.ts';
import { FIXTURE, record } from './answers.ts';
import { ENTRANT, leaveQueued, OUTSIDER, playHistory } from './history.ts';
import { boardPaths, otherPaths } from './paths.ts';
import { SiteBuilder } from './site-builder.ts';

/** With one answer on each line. */
function save(name: string, content: object): Promise<void> {
  return writeFile(join(FIXTURE, name), `${JSON.stringify(content).replaceAll('{"asked":', '\n$&')}\n`);
}

const [checkout] = process.argv.slice(2);
assert(checkout, `Name a built checkout of commit ${RELEASE}.`);
const head = await execa({ cwd: checkout })`git rev-parse HEAD`;
assert.equal(head.stdout, RELEASE, `${checkout} is not a checkout of the release.`);
const command = [process.execPath, resolve(checkout, 'bin', 'podium.js')];

const data = await mkdtemp(join(tmpdir(), 'podium-fixture-'));
const database = await createTestDatabase({ empty: true });
const settings = { DATABASE_URL: database.url, PODIUM_DATA_DIR: data, PODIUM_ADMIN_TOKEN: ADMIN_TOKEN };

const whole = startPodium(['up', '--port', '0'], settings, command);
const site = new SiteBuilder(await whole.serving(), database.url);
const solve = await playHistory(site);
assert.equal(await whole.signal('SIGTERM'), 0);

const web = startPodium(['web', '--port', '0'], settings, command);
site.url = await web.serving();
const queued = await leaveQueued(site, solve);

await rm(FIXTURE, { recursive: true, force: true });
await mkdir(FIXTURE);
const backup = await runPodium(['backup', join(FIXTURE, 'backup')], settings, command);
assert.equal(backup.status, 0, backup.output);

const tokens = { visitor: null, entrant: site.tokens[ENTRANT], outsider: site.tokens[OUTSIDER], admin: ADMIN_TOKEN };
const boards = await boardPaths(site.admin);
const answers = await record(site.url, tokens, [...boards, ...(await otherPaths(site.admin))]);
await save('expected.json', { tokens, queued, answers });

const worker = startPodium(['worker'], settings, command);
await site.settle();
await site.admin.call('/contests/ended-challenge/publish', {});
await save('expected-later.json', { answers: await record(site.url, tokens, boards) });

await Promise.all([web.signal('SIGTERM'), worker.signal('SIGTERM')]);
await Promise.all([database.drop(), rm(data, { recursive: true })]);
console.log(`Wrote ${FIXTURE}`);
