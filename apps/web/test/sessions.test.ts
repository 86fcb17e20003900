import { afterAll, beforeAll, expect, test } from 'vitest';
import { PASSWORD, type Site, serve, startSite } from './site.ts';

let site: Site;
beforeAll(async () => {
  site = await startSite();
});
afterAll(() => site.close());

test('registering logs in with a new cookie, and logging out ends it on the server', async () => {
  const visitor = site.visitor();
  expect((await visitor.get('/account')).location).toBe('/login?next=%2Faccount');
  await visitor.get('/register');
  const guest = visitor.cookies.get('podium_session');
  const reply = await visitor.post('/register?next=%2Faccount', { name: '小明', password: PASSWORD });
  expect(reply).toMatchObject({ status: 303, location: '/account' });
  expect(reply.headers.get('set-cookie')).toMatch(/Max-Age=259\d{4};.*HttpOnly; SameSite=Lax/);
  const session = visitor.cookies.get('podium_session') ?? '';
  expect(session).not.toBe(guest);
  expect((await visitor.get('/account')).text).toContain('Welcome, 小明.');
  expect((await visitor.get('/account')).text).not.toContain('Welcome');

  await visitor.post('/logout');
  visitor.cookies.set('podium_session', session);
  expect((await visitor.get('/account')).status).toBe(303);
});

test('a refused login keeps the name but not the password, and a good one stays on this site', async () => {
  await site.register('typist');
  const visitor = site.visitor();
  const { status, text } = await visitor.post('/login', { name: 'typist', password: 'my secret typo' });
  expect(status).toBe(401);
  expect(text).toContain('value="typist"');
  expect(text).not.toContain('my secret typo');
  expect((await visitor.post('/login?next=//example.org', { name: 'typist', password: PASSWORD })).location).toBe('/');
});

test('a form needs its own browser’s token, as multipart too, and may not come from another site', async () => {
  const user = await site.register('target');
  const visitor = site.visitor(user);
  const label = 'forged';
  const others = await site.visitor(site.admin).formToken();
  for (const csrf of ['', others]) {
    expect((await visitor.post('/account/tokens', { label, csrf })).status).toBe(403);
    expect((await visitor.post('/account/tokens', { label, csrf, none: new File([], '') })).status).toBe(403);
  }
  expect((await visitor.post('/account/tokens', { label }, { 'sec-fetch-site': 'same-site' })).status).toBe(403);
  expect((await site.api(user, 'GET', '/tokens')).json.items).toHaveLength(1);
  expect((await visitor.post('/account/tokens', { label })).text).toMatch(/podium_[\w-]{43}/);
});

test('the API takes tokens and never cookies', async () => {
  const made = await site.api(null, 'POST', '/users', { name: 'scripted', password: PASSWORD });
  expect(made).toMatchObject({ status: 201, json: { name: 'scripted', token: expect.any(String) } });
  const { json } = await site.api(null, 'POST', '/tokens', { name: 'SCRIPTED', password: PASSWORD });
  const as = (token: string) => ({ ...site.admin, token });
  for (const token of [made.json.token, json.token]) {
    expect((await site.api(as(token), 'GET', '/me')).json).toMatchObject({ name: 'scripted', role: 'contestant' });
  }
  expect((await site.api(as(json.token), 'DELETE', `/tokens/${json.id}`)).status).toBe(204);
  const revoked = await site.api(as(json.token), 'GET', '/problems');
  expect(revoked.json).toEqual({
    type: 'about:blank',
    title: 'Unauthorized',
    status: 401,
    detail: 'The token is not valid.',
  });
  expect(revoked.headers.get('content-type')).toContain('application/problem+json');
  expect((await site.visitor(site.admin).get('/api/v1/me')).status).toBe(401);
});

test('a changed password keeps this browser logged in, and logs out the others', async () => {
  const user = await site.register('careful');
  const [here, there] = [site.visitor(user), site.visitor(await site.person(user))];
  await here.post('/account/password', { currentPassword: PASSWORD, newPassword: 'something longer' });
  expect([(await here.get('/account')).status, (await there.get('/account')).status]).toEqual([200, 303]);
});

test('an admin manages a user whose name is awkward in an address, and cannot remove the last admin', async () => {
  const { name } = await site.register('a/b?c#100%');
  const admin = site.visitor(site.admin);
  const path = `/admin/users/${encodeURIComponent(name)}`;
  const password = /<code>([\w-]{19})</.exec((await admin.post(`${path}/password`)).text)?.[1] ?? '';
  expect((await site.api(null, 'POST', '/tokens', { name, password })).status).toBe(201);
  await admin.post(path, { disabled: 'true' });
  expect((await site.api(null, 'POST', '/tokens', { name, password })).status).toBe(403);
  expect((await admin.get('/admin/actions')).text).toContain(`disabled an account: <strong>${name}`);
  const last = await admin.post('/admin/users/admin', { role: 'contestant' });
  expect(last).toMatchObject({ status: 409, text: expect.stringContaining('is the last admin') });
});

test('a user is renamed and unranked through the API, and erased on the page only when their name is typed', async () => {
  const user = await site.register('before');
  const changed = await site.api(site.admin, 'PATCH', '/users/before', { name: 'after/', ranked: false });
  expect(changed.json).toMatchObject({ name: 'after/', ranked: false, disabled: false });
  const erase = (confirmation) => site.visitor(site.admin).post('/admin/users/after%2F/erase', { confirmation });
  expect(await erase('before')).toMatchObject({ status: 422, text: expect.stringContaining('Nothing was erased') });
  expect((await site.api(user, 'GET', '/me')).json).toMatchObject({ name: 'after/' });
  expect((await erase('after/')).status).toBe(303);
  expect((await site.api(user, 'GET', '/me')).status).toBe(401);
  expect((await site.api(site.admin, 'DELETE', '/users/admin')).status).toBe(409);
});

test('cookies are secure behind TLS, but only on the word of a trusted proxy', async () => {
  const behind = await serve({ ...site.core, settings: { ...site.core.settings, trustProxy: 'loopback' } });
  const cookieOf = async (server: Pick<Site, 'visitor'>) =>
    (await server.visitor().get('/login', { headers: { 'x-forwarded-proto': 'https' } })).headers.get('set-cookie');
  expect(await cookieOf(behind)).toMatch(/^__Host-podium_session=.*; Secure/);
  expect(await cookieOf(site)).not.toContain('Secure');
  await behind.close();
});

test('pages forbid inline scripts, and their assets are cached for good', async () => {
  const { headers, text } = await site.visitor().get('/');
  expect(headers.get('content-security-policy')).toContain("default-src 'none';script-src 'self';style-src 'self';");
  const assets = text.match(/\/assets\/[^"]+/g) ?? [];
  expect(assets).toHaveLength(3);
  for (const path of assets)
    expect((await site.visitor().get(path)).headers.get('cache-control')).toContain('immutable');
});

test('a port in use is one sentence', async () => {
  const port = Number(new URL(site.url).port);
  const second = serve({ ...site.core, settings: { ...site.core.settings, port } });
  await expect(second).rejects.toThrow(`Port ${port} is in use: choose another with --port.`);
});
