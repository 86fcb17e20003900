import { once } from 'node:events';
import { readdir } from 'node:fs/promises';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Settings } from '@podium/core';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { addProblems } from './problems.ts';
import { PASSWORD, type Person, type Site, serve, startSite } from './site.ts';
import { formData } from './visitor.ts';

const SUBMIT = '/problems/sum/submissions';
const MULTIPART = { 'content-type': 'multipart/form-data; boundary=B' };
const FILE_PART = '--B\r\nContent-Disposition: form-data; name="file"; filename="a.c"\r\n\r\n';
let site: Site;
let user: Person;

beforeAll(async () => {
  site = await startSite();
  user = await site.register('sender');
  await addProblems(site.core);
});
beforeEach(() => site.core.db.rateLimit.deleteMany());
afterAll(() => site.close());

/** Another web server on the same database, which shares no memory of rates with the first. */
async function alongside(settings: Partial<Settings>) {
  const other = await serve({ ...site.core, settings: { ...site.core.settings, ...settings } });
  onTestFinished(other.close);
  return other;
}

/** A request whose body has begun, and does not end. */
function unfinished(headers: Record<string, string>, start: string) {
  const sending = request(`${site.url}/api/v1${SUBMIT}`, {
    method: 'POST',
    headers: { authorization: `Bearer ${user.token}`, ...headers },
  });
  sending.on('error', () => {}).write(start);
  onTestFinished(() => void sending.destroy());
  return sending;
}

const uploads = () => readdir(join(site.core.settings.dataDir, 'uploads'), { recursive: true }).catch(() => []);
const uploadsAreGone = () => expect.poll(uploads, { timeout: 30_000 }).toEqual([]);

test('a classroom of 100 behind one address registers and logs in at once', async () => {
  const everyone = (path: string) =>
    Promise.all(
      Array.from({ length: 100 }, (_, seat) =>
        site.api(null, 'POST', path, { name: `seat ${seat}`, password: PASSWORD }),
      ),
    );
  for (const path of ['/users', '/tokens']) {
    expect((await everyone(path)).map(({ status }) => status)).toEqual(Array(100).fill(201));
  }
});

test.each([
  ['registrationsPerMinute', '/users', (count: number) => ({ name: `rushed ${count}`, password: PASSWORD })],
  ['loginsPerMinute', '/tokens', () => ({ name: 'sender', password: PASSWORD })],
  ['submissionsPerMinute', SUBMIT, () => ({ language: 'c', source: 'int main;' })],
])('%s is counted across servers, and the refusal says when to come back', async (rate, path, body) => {
  const servers = [await alongside({ [rate]: 2 }), await alongside({ [rate]: 2 })];
  // The header is ignored, because no proxy is trusted.
  const send = (count: number) =>
    servers[count % 2].api(user, 'POST', path, body(count), { 'x-forwarded-for': `192.0.2.${count}` });
  expect([(await send(1)).status, (await send(2)).status]).toEqual([201, 201]);
  const { status, headers } = await send(3);
  expect(status).toBe(429);
  expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
});

test('behind a proxy, each client has an allowance, and an IPv6 subscriber has only one', async () => {
  const server = await alongside({ trustProxy: '1', registrationsPerMinute: 1 });
  const statuses = [];
  for (const from of [
    '192.0.2.1',
    '192.0.2.2',
    '192.0.2.9, 192.0.2.2',
    '2001:db8::1',
    '2001:db8:0:0:5::2',
    '2001:db8:0:1::1',
  ]) {
    const body = { name: `from ${from}`, password: PASSWORD };
    statuses.push((await server.api(null, 'POST', '/users', body, { 'x-forwarded-for': from })).status);
  }
  expect(statuses).toEqual([201, 201, 429, 201, 429, 201]);
});

test('closed registration leaves it to admins', async () => {
  const server = await alongside({ registration: 'closed' });
  const body = { name: 'latecomer', password: PASSWORD };
  expect((await server.visitor().post('/register', body)).status).toBe(403);
  expect((await server.api(null, 'POST', '/users', body)).status).toBe(403);
  expect((await server.api(site.admin, 'POST', '/users', body)).status).toBe(201);
});

test.each([
  ['JSON that declares its size', { 'content-length': '1000000000' }, '{', '4 MiB'],
  ['JSON that does not', {}, ' '.repeat(5 * 2 ** 20), '4 MiB'],
  ['a file that declares its size', { ...MULTIPART, 'content-length': '1000000000' }, `${FILE_PART}int`, '512 KiB'],
  ['a file that does not', MULTIPART, FILE_PART + 'x'.repeat(2 ** 20), '512 KiB'],
])('too large is 413 before the body has ended: %s', async (_, headers, start, limit) => {
  const [response] = await once(unfinished(headers, start), 'response');
  expect(response.statusCode).toBe(413);
  expect(await text(response)).toContain(limit);
  await uploadsAreGone();
});

test('an upload leaves no file behind, whether it is taken, refused or abandoned', async () => {
  const file = new File(['int main;'], 'a.c');
  expect((await site.api(user, 'POST', SUBMIT, formData({ file }))).status).toBe(201);
  expect((await site.api(user, 'POST', SUBMIT, formData({ file, other: file }))).status).toBe(413);
  expect((await site.api(user, 'POST', SUBMIT, `${FILE_PART}cut short`, MULTIPART)).status).toBe(400);
  await uploadsAreGone();
  const sending = unfinished(MULTIPART, FILE_PART + 'x'.repeat(1000));
  await expect.poll(uploads, { timeout: 30_000 }).toHaveLength(2);
  sending.destroy();
  await uploadsAreGone();
});

test.each([
  ['GET', '/problems/%E0%A4%A', undefined, 400, 'percent'],
  ['GET', '/users/a%00b', undefined, 400, 'NUL'],
  ['GET', '/submissions/99999999999999999999', undefined, 404, 'nothing'],
  ['GET', '/submissions?cursor=2147483648', undefined, 422, 'cursor'],
  ['POST', SUBMIT, '{"language": ', 400, 'not valid JSON'],
  ['POST', SUBMIT, '[]', 422, 'expected object'],
])('%s %s %s is a clear %i', async (method, path, body, status, words) => {
  expect((await site.api(user, method, path, body)).json).toMatchObject({
    status,
    detail: expect.stringContaining(words),
  });
});

test('closing lets a request in hand finish', async () => {
  const server = await serve(site.core);
  const sending = request(`${server.url}/api/v1${SUBMIT}`, {
    method: 'POST',
    headers: { authorization: `Bearer ${user.token}`, expect: '100-continue' },
  });
  await once(sending, 'continue');
  const closed = server.close();
  sending.end(JSON.stringify({ language: 'c', source: 'int main;' }));
  expect((await once(sending, 'response'))[0].statusCode).toBe(201);
  await closed;
});
