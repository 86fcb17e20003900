import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { readSettings } from '@podium/core';
import { BlobError, readBlob } from '@podium/judge';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../../../test/scratch.ts';
import { openRemoteStore } from '../../worker/src/index.ts';
import { type Site, startSite } from './site.ts';

const workerToken = 'the token of the workers';
const metricsToken = 'the token of Prometheus';
let site: Site;
beforeAll(async () => {
  site = await startSite({ workerToken, metricsToken, logLevel: 'silent' });
});
afterAll(() => site.close());

const remote = (more = {}) =>
  openRemoteStore(readSettings({}, { blobUrl: `${site.url}/`, workerToken, dataDir: scratchFolder(), ...more }));
const call = (path, token, options = {}) =>
  fetch(site.url + path, { headers: { authorization: `Bearer ${token}` }, ...options });

test.each([0, 5, 3_000_000])('a file of %d bytes goes from one worker to another', async (size) => {
  const content = Buffer.alloc(size, '\0\xff\r\n', 'latin1');
  const blob = await (await remote()).put(content);
  expect((await readBlob(site.core.blobs, blob)).equals(content)).toBe(true);
  expect((await readBlob(await remote(), blob)).equals(content)).toBe(true);
});

test('a worker fetches again what is damaged in its cache, and is told what is damaged at the source', async () => {
  const blob = await site.core.blobs.put('sound');
  const store = await remote();
  const spoil = (path) => {
    chmodSync(path, 0o644);
    writeFileSync(path, 'spoilt');
  };
  spoil(await store.path(blob));
  expect(readFileSync(await store.path(blob), 'utf8')).toBe('sound');
  spoil(await site.core.blobs.path(blob));
  await expect((await remote()).path(blob)).rejects.toThrow(
    new BlobError(`The stored file ${blob.sha256} is damaged.`),
  );
  await expect(store.path({ sha256: '0'.repeat(64), size: 1 })).rejects.toThrow(/is missing/);
});

test('each route takes its own token and no other', async () => {
  const { sha256 } = await site.core.blobs.put('a secret test');
  for (const token of ['', site.admin.token, metricsToken]) {
    expect((await call(`/internal/blobs/${sha256}`, token)).status).toBe(401);
    expect((await call(`/internal/blobs/${sha256}`, token, { method: 'PUT', body: '' })).status).toBe(401);
  }
  expect((await call('/metrics', workerToken)).status).toBe(401);
  expect((await call(`/internal/blobs/${sha256}`, workerToken, { method: 'PUT', body: 'other' })).status).toBe(422);
  await expect(remote({ workerToken: metricsToken })).rejects.toThrow(/token is not valid.*PODIUM_BLOB_URL/);
});

test('with no token set, the routes do not exist', async () => {
  const plain = await startSite();
  for (const path of ['/metrics', '/internal/blobs/']) {
    expect((await fetch(plain.url + path, { headers: { authorization: 'Bearer undefined' } })).status).toBe(404);
  }
  await plain.close();
});

test('metrics count workers, and requests by the pattern of their route', async () => {
  await site.core.db.worker.create({ data: { id: 'one', host: 'here', slots: 3, languages: [] } });
  await site.api(site.admin, 'GET', '/submissions/12345');
  const text = await (await call('/metrics', metricsToken)).text();
  expect(text.split('\n')).toEqual(
    expect.arrayContaining([
      'podium_slots 3',
      'podium_work{lane="live",status="queued"} 0',
      'podium_request_seconds_count{method="GET",route="/api/v1/submissions/:id",status="404"} 1',
    ]),
  );
});
