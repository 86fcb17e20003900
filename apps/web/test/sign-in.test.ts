import { createLoginLink, readSettings, type Settings, updateUser } from '@podium/core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { CLIENT, newKey, startProvider } from './identity-provider.ts';
import { PASSWORD, type Site, serve, startSite } from './site.ts';
import type { Visitor } from './visitor.ts';

const PUBLIC_CALLBACK = 'https://judge.example/sign-in/callback';

let provider: Awaited<ReturnType<typeof startProvider>>;
let site: Site;

beforeAll(async () => {
  provider = await startProvider();
  site = await startSite({ ...CLIENT, oidcIssuer: provider.issuer, oidcName: 'Campus', logLevel: 'silent' });
  provider.admit([`${site.url}/sign-in/callback`, PUBLIC_CALLBACK]);
});
afterAll(async () => {
  await site.close();
  await provider.close();
});

/** Another web server on the same database, with these settings. */
async function otherServer(changes: Partial<Settings>) {
  const usual = { ...site.core.settings, oidcRegistration: undefined, oidcRedirectUri: PUBLIC_CALLBACK };
  const server = await serve({ ...site.core, settings: readSettings({}, { ...usual, ...changes }) });
  onTestFinished(server.close);
  return server;
}

const unchanged = (_: URLSearchParams) => {};
const comeBack = (browser: Visitor, callback: URL) => browser.get(callback.pathname + callback.search);
const nameIn = async (browser: Visitor) => /<bdi>(.*?)<\/bdi>/.exec((await browser.get('/account')).text)?.[1];
const alertOf = ({ text }: { text: string }) => /role="alert">(.*?)</.exec(text)?.[1];

/** `there` and `back` alter the queries of the two redirects. */
async function signIn(browser: Visitor, subject: string, { next = '', there = unchanged, back = unchanged } = {}) {
  const url = new URL((await browser.get(`/sign-in?${new URLSearchParams({ next })}`)).location ?? '');
  there(url.searchParams);
  const callback = await provider.authorise(url.href, subject);
  back(callback.searchParams);
  return comeBack(browser, callback);
}

async function nameGivenTo(subject: string, profile: object = {}) {
  provider.profiles.set(subject, profile);
  const browser = site.visitor();
  await signIn(browser, subject);
  return nameIn(browser);
}

async function authoriseLink(browser: Visitor, subject: string) {
  const { headers } = await browser.post('/account/identity');
  return provider.authorise(headers.get('refresh')?.replace('0; url=', '') ?? '', subject);
}

const link = async (browser: Visitor, subject: string) => comeBack(browser, await authoriseLink(browser, subject));

describe('the way in', () => {
  test('a newcomer gets an account, ends where they began, and has the same account under another name', async () => {
    const next = '/groups/join/a-b_c?x=1&y=%20';
    const browser = site.visitor();
    expect((await browser.get(`/login?next=%2Fcontests`)).text).toMatch(
      /href="\/sign-in\?next=%2Fcontests"[^>]*>Continue with Campus/,
    );
    provider.profiles.set('s1', { preferred_username: 'Zoë' });
    expect(await signIn(browser, 's1', { next })).toMatchObject({ status: 303, location: next });
    expect(await nameIn(browser)).toBe('Zoë');
    expect(await nameGivenTo('s1', { preferred_username: 'renamed' })).toBe('Zoë');
    expect(await site.core.db.user.findFirst({ where: { name: 'Zoë' }, include: { identities: true } })).toMatchObject({
      role: 'contestant',
      passwordHash: null,
      identities: [{ issuer: provider.issuer, subject: 's1' }],
    });
  });

  test('neither a name nor an address opens an account that exists', async () => {
    await site.register('ada@campus.example');
    expect(await nameGivenTo('n1', { preferred_username: 'ADMIN' })).toBe('ADMIN2');
    expect(await nameGivenTo('n2', { preferred_username: 'admin' })).toBe('admin3');
    expect(await nameGivenTo('n3', { email: 'ada@campus.example' })).toBe('ada');
    expect(await nameGivenTo('n4', { email: 'ada@campus.example' })).toBe('ada2');
    expect(await nameGivenTo('n5', { preferred_username: 'a\u202eb', name: 7 })).toBe('user');
  });

  test('the same subject at another issuer is somebody else', async () => {
    const { id: userId } = await site.register('elsewhere');
    await site.core.db.identity.create({ data: { issuer: 'https://other.example', subject: 'o1', userId } });
    expect(await nameGivenTo('o1', { name: 'Here' })).toBe('Here');
  });

  test('two first sign-ins at once make one account', async () => {
    const names = await Promise.all([1, 2].map(() => nameGivenTo('twice', { name: 'Twice' })));
    expect(names).toEqual(['Twice', 'Twice']);
  });

  test.each(['//evil.example', '/\\evil.example', 'https://evil.example'])('it does not end at %s', async (next) => {
    expect((await signIn(site.visitor(), 's1', { next })).location).toBe('/');
  });

  test('one web server finishes what another began', async () => {
    const [first, second] = [(await otherServer({})).visitor(), (await otherServer({})).visitor()];
    const callback = await provider.authorise((await first.get('/sign-in')).location ?? '', 's1');
    expect(callback.origin + callback.pathname).toBe(PUBLIC_CALLBACK);
    for (const cookie of first.cookies) second.cookies.set(...cookie);
    await comeBack(second, callback);
    expect(await nameIn(second)).toBe('Zoë');
  });

  test('the redirect URI follows a proxy only if that is trusted', async () => {
    const headers = { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'judge.example' };
    const uriAt = async (server: Pick<Site, 'visitor'>) =>
      new URL((await server.visitor().get('/sign-in', { headers })).location ?? '').searchParams.get('redirect_uri');
    expect(await uriAt(await otherServer({ trustProxy: '1', oidcRedirectUri: undefined }))).toBe(PUBLIC_CALLBACK);
    expect(await uriAt(site)).toBe(`${site.url}/sign-in/callback`);
  });
});

describe('what is refused', () => {
  const alter = (claims: object, key?: ReturnType<typeof newKey>) => ({
    back: () => provider.alterNextToken(claims, key),
  });

  test('a token that is signed again with no fault passes, so each refusal below has its own cause', async () => {
    expect((await signIn(site.visitor(), 's1', alter({ extra: 1 }))).status).toBe(303);
  });

  test.each([
    ['a wrong state', { back: (query) => query.set('state', 'other') }, 'its state is not'],
    ['a wrong nonce', { there: (query) => query.set('nonce', 'other') }, 'nonce is not'],
    ['a wrong issuer in the address', { back: (query) => query.set('iss', 'https://x.example') }, 'another issuer'],
    ['a wrong issuer in the token', alter({ iss: 'https://x.example' }), 'another issuer'],
    ['a token for another client', alter({ aud: 'other' }), 'meant for another site'],
    ['an expired token', alter({ exp: Math.floor(Date.now() / 1000) - 120 }), 'token has expired'],
    ['a token signed with another key', alter({}, newKey()), 'signature is not'],
    ['a code for another verifier', { there: (query) => query.set('code_challenge', 'A'.repeat(43)) }, 'its code'],
    ['a refusal by the provider', { back: (query) => query.set('error', 'access_denied') }, 'it was cancelled'],
  ])('%s', async (_, faults, cause) => {
    const browser = site.visitor();
    const reply = await signIn(browser, 'refused', faults);
    expect([reply.status, alertOf(reply)]).toEqual([403, expect.stringContaining(cause)]);
    expect(reply.text).not.toContain('callback');
    expect(await nameIn(browser)).toBeUndefined();
    expect(await site.core.db.identity.count({ where: { subject: 'refused' } })).toBe(0);
  });

  test('a callback in another browser, and one that is replayed', async () => {
    const [browser, other, copy] = [site.visitor(), site.visitor(), site.visitor()];
    const callback = await provider.authorise((await browser.get('/sign-in')).location ?? '', 's1');
    expect(alertOf(await comeBack(other, callback))).toContain('No sign-in is under way');
    await other.get('/sign-in');
    expect(alertOf(await comeBack(other, callback))).toContain('its state is not');

    for (const cookie of browser.cookies) copy.cookies.set(...cookie);
    expect((await comeBack(browser, callback)).status).toBe(303);
    expect(alertOf(await comeBack(browser, callback))).toContain('No sign-in is under way');
    expect(alertOf(await comeBack(copy, callback))).toContain('used already');
    expect([await nameIn(other), await nameIn(copy)]).toEqual([undefined, undefined]);
  });

  test('a disabled account', async () => {
    await nameGivenTo('d1', { name: 'Barred' });
    await updateUser(site.core, site.admin, 'Barred', { disabled: true });
    expect(alertOf(await signIn(site.visitor(), 'd1'))).toContain('disabled');
  });

  test('a newcomer while registration is closed, unless it is open through the provider', async () => {
    const closed = await otherServer({ registration: 'closed' });
    expect(alertOf(await signIn(closed.visitor(), 'c1'))).toContain('Registration is closed');
    expect((await signIn(closed.visitor(), 's1')).status).toBe(303);
    const half = await otherServer({ registration: 'closed', oidcRegistration: 'open' });
    expect((await signIn(half.visitor(), 'c1')).status).toBe(303);
  });

  test('a wrong client secret, and a provider that calls itself something else', async () => {
    const mistyped = await otherServer({ oidcClientSecret: 'wrong' });
    expect(alertOf(await signIn(mistyped.visitor(), 's1'))).toContain('client id or secret');
    const misnamed = await otherServer({ oidcIssuer: `${provider.issuer}/.well-known/openid-configuration` });
    expect(alertOf(await misnamed.visitor().get('/sign-in'))).toContain('another issuer');
  });

  test('a provider that is down stops nothing else', async () => {
    const down = await startProvider();
    const browser = (await otherServer({ oidcIssuer: down.issuer })).visitor();
    await down.close();
    const reply = await browser.get('/sign-in');
    expect([reply.status, alertOf(reply)]).toEqual([503, expect.stringContaining('cannot reach Campus')]);
    await browser.post('/login', { name: 'admin', password: site.admin.password });
    expect(await nameIn(browser)).toBe('admin');
  });
});

describe('an account’s ways in', () => {
  test('a user links an identity that is free, and unlinks it', async () => {
    const user = await site.register('linker');
    const browser = site.visitor(user);
    expect(alertOf(await link(browser, 's1'))).toContain('linked to another account');
    expect((await link(browser, 'l1')).location).toBe('/account');
    expect(alertOf(await link(browser, 'l2'))).toContain('already linked');
    expect(await nameGivenTo('l1')).toBe('linker');
    expect((await site.api(user, 'GET', '/me/sign-in')).json).toEqual({ password: true, provider: true });
    expect((await site.api(user, 'DELETE', '/me/identity')).status).toBe(204);
    expect(await nameGivenTo('l1', { name: 'linker' })).toBe('linker2');
  });

  test('a link is made only for the user who began it, and a plain sign-in links nothing', async () => {
    const [first, second] = [await site.register('first'), await site.register('second')];
    const browser = site.visitor(first);
    const callback = await authoriseLink(browser, 'l3');
    browser.cookies.set('podium_session', second.session);
    expect(alertOf(await comeBack(browser, callback))).toContain('no longer logged in');
    await signIn(browser, 'l3');
    expect(await site.core.db.identity.count({ where: { userId: { in: [first.id, second.id] } } })).toBe(0);
  });

  test('an account with no password keeps its identity until it has set one', async () => {
    const browser = site.visitor();
    await signIn(browser, 'p1');
    const { text } = await browser.get('/account');
    expect([/Set password/.test(text), /Current password|Unlink/.test(text)]).toEqual([true, false]);
    expect((await browser.post('/account/identity/unlink')).status).toBe(409);
    expect((await browser.post('/account/password', { newPassword: PASSWORD })).status).toBe(303);
    expect((await browser.post('/account/password', { newPassword: 'another one' })).status).toBe(422);
    expect((await browser.post('/account/identity/unlink')).status).toBe(303);
  });
});

describe('as the only way in', () => {
  test('every password is refused, while tokens and the provider work', async () => {
    const user = await site.register('old hand');
    await link(site.visitor(user), 'h1');
    const only = await otherServer({ oidcOnly: true });
    const [known, fresh] = [user.name, 'fresh'].map((name) => ({ name, password: PASSWORD }));
    const refused = [
      await only.visitor().post('/login', known),
      await only.visitor().post('/register', fresh),
      await only.api(null, 'POST', '/tokens', known),
      await only.api(null, 'POST', '/users', fresh),
      await only.api(user, 'PUT', '/me/password', { currentPassword: PASSWORD, newPassword: PASSWORD }),
    ];
    expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403]);
    expect(refused[2].text).toContain('--with-token');
    for (const path of ['/login', '/register', '/account']) {
      expect((await only.visitor(user).get(path)).text).not.toContain('type="password"');
    }
    expect((await only.api(user, 'DELETE', '/me/identity')).status).toBe(409);
    expect((await only.api(user, 'POST', '/tokens', {})).status).toBe(201);
    expect((await signIn(only.visitor(), 'newcomer')).status).toBe(303);
    expect((await only.api(null, 'GET', '/sign-in')).json).toEqual({
      password: false,
      registration: false,
      provider: { name: 'Campus', registration: true },
    });
  });

  test('the operator’s link logs in once, and not after its time', async () => {
    const only = await otherServer({ oidcOnly: true });
    const [browser, late] = [only.visitor(), only.visitor()];
    const { path } = await createLoginLink(site.core, 'ADMIN');
    await browser.get(path);
    expect(await nameIn(browser)).toBeUndefined();
    await browser.post(path);
    expect(await nameIn(browser)).toBe('admin');
    expect(alertOf(await late.post(path))).toContain('used already');

    const old = await createLoginLink(site.core, 'admin');
    await site.core.db.session.updateMany({
      where: { hash: { startsWith: 'link' } },
      data: { expiresAt: new Date(0) },
    });
    expect((await late.post(old.path)).status).toBe(403);
  });
});

test.each([
  [{ ISSUER: 'https://id.example' }, 'PODIUM_OIDC_ISSUER needs PODIUM_OIDC_CLIENT_ID'],
  [{ CLIENT_SECRET: 'x' }, 'PODIUM_OIDC_CLIENT_SECRET needs PODIUM_OIDC_ISSUER'],
  [{ ONLY: 'true' }, 'PODIUM_OIDC_ONLY needs PODIUM_OIDC_ISSUER'],
  [{ ONLY: 'perhaps' }, 'must be true or false'],
  [{ ISSUER: 'id.example' }, 'PODIUM_OIDC_ISSUER is not valid'],
  [{ ISSUER: 'http://127.0.0.1.example' }, 'must be https'],
  [{ REDIRECT_URI: 'https://judge.example/' }, 'its path must be /sign-in/callback'],
])('the settings %j are refused', (given, message) => {
  const env = Object.fromEntries(Object.entries(given).map(([name, value]) => [`PODIUM_OIDC_${name}`, value]));
  expect(() => readSettings(env)).toThrow(message);
});
