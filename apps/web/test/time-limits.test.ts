import { announceWorker } from '@podium/core';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { judged, whenReady } from '../../../core/test/harness.ts';
import { slowSum, timedSumFiles } from '../../../test/sum-problem.ts';
import { zipOf } from '../../../test/zip.ts';
import { startWorker } from '../../worker/src/index.ts';
import { startSite } from './site.ts';
import { formData } from './visitor.ts';

let site;
let worker;
beforeAll(async () => {
  site = await startSite();
  worker = await startWorker(site.core);
});
afterAll(async () => {
  await worker.close();
  await site.close();
});

const admin = async (method, path, body?) => (await site.api(site.admin, method, path, body)).json;
const textOf = async (path) => (await site.visitor(site.admin).get(path)).text.replace(/<[^>]+>/g, '');

async function imported(slug, files) {
  const file = new File([await zipOf(files)], `${slug}.zip`);
  const { testSetId } = await admin('POST', '/problems', formData({ file }));
  await whenReady(site.core, slug);
  return admin('GET', `/test-sets/${testSetId}`);
}

async function verdictOf(slug, source) {
  const { id } = await admin('POST', `/problems/${slug}/submissions`, { language: 'c', source });
  return (await judged(site.core, site.core.admin, id)).verdict;
}

test('an imported package keeps a tight limit, with a warning, and the limit that fits waits as a draft', async () => {
  const set = await imported('tight', timedSumFiles(410));
  expect(set).toMatchObject({ state: 'published', limits: { timeMs: 200 }, fittingTimeMs: 1500 });
  expect(set.warnings).toEqual([expect.stringMatching(/accepted\/slow.c takes 0.4.*A limit of 1.5 s would fit/)]);
  expect(await verdictOf('tight', slowSum(410))).toBe('TLE');
  expect(await textOf('/problems/tight')).not.toContain('originally');
  expect(await textOf(`/admin/test-sets/${set.id}`)).toContain('Open a draft with a limit of 1.5 s');

  const [draft] = (await admin('GET', '/problems/tight/test-sets')).items;
  expect(draft).toMatchObject({ version: 2, state: 'draft' });
  const { location } = await site.visitor(site.admin).post(`/admin/test-sets/${set.id}/fit-time-limit`);
  expect(location).toBe(`/admin/test-sets/${draft.id}`);
  await admin('DELETE', `/test-sets/${draft.id}`);
  const again = await admin('POST', `/test-sets/${set.id}/fit-time-limit`);
  expect(again).toMatchObject({ limits: { timeMs: 1500 }, originalTimeMs: 200, fittingTimeMs: null });

  await admin('POST', `/test-sets/${again.id}/publish`);
  expect(await verdictOf('tight', slowSum(410))).toBe('AC');
  expect(await textOf('/problems/tight')).toContain('1.5 s (originally 200 ms)');
});

test('a package that asks for a fitted limit is published with it', async () => {
  const set = await imported('fitted', timedSumFiles(410, 'fit_time_limit: true'));
  expect(set.warnings).toEqual([expect.stringContaining('raised from 0.2 s to 1.5 s')]);
  const { judging } = await admin('GET', '/problems/fitted');
  expect(judging).toMatchObject({ limits: { timeMs: 1500 }, originalTimeMs: 200 });
});

test('a limit with room to spare gets no warning and no draft', async () => {
  const set = await imported('roomy', timedSumFiles(0, '', 5));
  expect(set).toMatchObject({ warnings: [], fittingTimeMs: null });
  expect((await admin('GET', '/problems/roomy/test-sets')).items).toHaveLength(1);
  expect((await site.api(site.admin, 'POST', `/test-sets/${set.id}/fit-time-limit`)).status).toBe(409);
});

test("the admin's page gives each worker's speed, and warns once they differ by more than a quarter", async () => {
  const timed = async () => (await admin('GET', '/status')).workers.find(({ workloadMs }) => workloadMs !== null);
  const own = await vi.waitUntil(timed, { timeout: 100_000, interval: 100 });
  expect(own.speed).toBe(1);
  expect(own.workloadMs).toBeGreaterThan(0);
  const joinedBy = async (factor) => {
    const workloadMs = factor && Math.floor(factor * own.workloadMs);
    await announceWorker(site.core, { id: 'other', host: 'old-laptop', slots: 1, languages: ['c'], workloadMs });
    const { workers, speedWarning } = await admin('GET', '/status');
    return [workers.find(({ id }) => id === 'other').speed, speedWarning];
  };
  expect(await joinedBy(null)).toEqual([null, null]);
  expect(await joinedBy(1.25)).toEqual([expect.closeTo(0.8, 1), null]);
  expect(await joinedBy(2)).toEqual([0.5, expect.stringContaining('2.0 times as long on old-laptop')]);
  expect(await textOf('/admin')).toMatch(/2.0 times as long on old-laptop.*100%.*50%/s);
});
