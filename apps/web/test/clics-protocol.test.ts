import { publishContest, register, resetPasswordAsOperator } from '@podium/core';
import { beforeAll, describe, expect, test } from 'vitest';
import { passMinutes } from '../../../core/test/contest-clock.ts';
import { admin, ask, basic, RIGHT, site, web } from './clics-site.ts';
import { PASSWORD } from './site.ts';

beforeAll(async () => {
  await site.addProblem('cup');
  await site.create('cup');
  await site.send(site.a, 'cup', RIGHT);
  await passMinutes(site.core, 'cup', 101);
  await publishContest(site.core, admin, 'cup');
});

describe('the protocol', () => {
  test.each([
    [404, 'cup/nothing'],
    [404, 'cup/submissions/999999'],
    [404, 'cup/account'],
    [400, 'cup/event-feed?since_token=x'],
    [400, 'cup/event-feed?since_id=1'],
    [400, 'cup/scoreboard?group_id=nothing'],
    [400, 'cup/teams?name=b'],
  ])('%d for %s, with a code and a message, to any origin', async (code, path) => {
    const response = await ask(null, `/contests/${path}`);
    expect([response.status, response.headers.get('access-control-allow-origin')]).toEqual([code, '*']);
    expect(await response.json()).toEqual({ code, message: expect.any(String) });
  });

  test('it is read-only, lets other origins log in, and its feed is not compressed', async () => {
    const send = (method) => fetch(`${web.url}/api/clics/contests/cup/awards`, { method });
    expect((await send('POST')).status).toBe(405);
    expect((await send('OPTIONS')).headers.get('access-control-allow-headers')).toBe('Authorization');
    for (const root of ['', '/']) expect(await (await ask(null, root)).json()).toMatchObject({ version: '2026-01' });
    const feed = await ask(admin, '/contests/cup/event-feed');
    expect((await feed.text()).length).toBeGreaterThan(2000);
    expect(feed.headers.get('content-encoding')).toBeNull();
  });

  test('a password is checked once, and remembering it lets no guess past the limit', async () => {
    const user = await web.person(await register(site.core, null, { name: 'Zoë', password: PASSWORD }, 'test'));
    const statusOf = async (headers) => (await fetch(`${web.url}/api/clics/contests/cup/account`, { headers })).status;
    const logins = async () => (await site.core.db.rateLimit.aggregate({ _sum: { points: true } }))._sum.points;
    expect(await statusOf(basic('Zoë', PASSWORD))).toBe(200);
    const counted = await logins();
    for (const secret of [PASSWORD, user.token, PASSWORD]) expect(await statusOf(basic('zoë', secret))).toBe(200);
    expect(await statusOf({ authorization: `Bearer ${user.token}` })).toBe(200);
    expect(await logins()).toBeLessThanOrEqual(counted);
    expect(await statusOf(basic('b', user.token))).toBe(401);

    const { password } = await resetPasswordAsOperator(site.core, 'Zoë');
    expect([await statusOf(basic('Zoë', PASSWORD)), await statusOf(basic('Zoë', password))]).toEqual([401, 200]);
    for (let guess = 0; guess < 10; guess++) expect(await statusOf(basic('Zoë', `guess ${guess}`))).toBe(401);
    expect(await statusOf(basic('Zoë', password))).toBe(429);
  });
});
