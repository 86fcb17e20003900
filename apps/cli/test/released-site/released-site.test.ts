import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createTestDatabase } from '../../../../prisma/test/database.ts';
import { ADMIN_TOKEN, ApiClient } from '../../../../test/api-client.ts';
import { runPodium, startPodium } from '../../../../test/podium-process.ts';
import { scratchFolder } from '../../../../test/scratch.ts';
import { ask, FIXTURE, type Recorded } from './answers.ts';
import { ENTRANT } from './history.ts';
import { RIGHT } from './problems.ts';

// A test makes up to a thousand requests.
vi.setConfig({ testTimeout: 300_000 });

const read = (name: string) => JSON.parse(readFileSync(join(FIXTURE, name), 'utf8'));
const { tokens, queued, answers } = read('expected.json');

/** Restores the release's backup, and serves it with no worker. */
async function openSite() {
  const database = await createTestDatabase({ empty: true });
  onTestFinished(database.drop);
  const settings = { DATABASE_URL: database.url, PODIUM_DATA_DIR: scratchFolder(), PODIUM_ADMIN_TOKEN: ADMIN_TOKEN };
  expect((await runPodium(['restore', join(FIXTURE, 'backup')], settings)).output).toMatch(/^Restored/);
  const start = (...args: string[]) => {
    const podium = startPodium(args, settings);
    onTestFinished(async () => void (await podium.signal('SIGKILL')));
    return podium;
  };
  return { url: await start('web', '--port', '0').serving(), start };
}

/** An object may have gained fields. All else must be the same, down to the length and order of each list. */
async function expectAnswers(url: string, recorded: Recorded[]) {
  expect(recorded).not.toEqual([]);
  for (const { asked, ...answer } of recorded) {
    for (const [path, viewers] of Object.entries(asked)) {
      for (const viewer of viewers) {
        expect.soft(await ask(url, tokens[viewer], path), `${path} as ${viewer}`).toMatchObject(answer);
      }
    }
  }
}

test('a site stored by the release gives every viewer the answers that the release gave', async () => {
  const { url } = await openSite();
  await expectAnswers(url, answers);
});

test('with its queue judged and its ended challenge published, it has the boards that the release then had', async () => {
  const { url, start } = await openSite();
  const admin = new ApiClient(url);
  const finalBoard = await admin.call('/contests/ended-challenge/leaderboard?scope=final');
  start('worker');
  for (const id of queued) expect(await admin.reaches(id)).toMatchObject({ verdict: 'AC' });
  await admin.call('/contests/ended-challenge/publish', {});
  expect((await ask(url, null, '/contests/ended-challenge/leaderboard')).body).toEqual(finalBoard);
  await expectAnswers(url, read('expected-later.json').answers);
});

test('its frozen contest takes a submission by the released route, and stays frozen', async () => {
  const { url, start } = await openSite();
  start('worker');
  const board = async (viewer: string, query = '') =>
    (await ask(url, tokens[viewer], `/contests/frozen-icpc/leaderboard${query}`)).body;
  const rowOf = ({ items }) => items.find(({ user }) => user === ENTRANT);
  const frozen = await board('visitor');
  expect(rowOf(await board('admin', '?unfrozen=true'))).toMatchObject({ score: '2' });

  const submission = await new ApiClient(url, tokens.entrant).judge('icpc-c', RIGHT);
  expect(submission).toMatchObject({ contest: 'frozen-icpc', verdict: 'AC' });

  rowOf(frozen).cells[2].pending = 1;
  frozen.totals[2].tried++;
  expect(frozen).toMatchObject({ frozen: true });
  expect(await board('visitor')).toEqual(frozen);
  expect(rowOf(await board('entrant', '?unfrozen=true'))).toEqual(rowOf(frozen));
  expect(await ask(url, null, `/submissions/${submission.id}`)).toEqual({ status: 404 });
  expect(rowOf(await board('admin', '?unfrozen=true'))).toMatchObject({ rank: 1, score: '3' });
});
