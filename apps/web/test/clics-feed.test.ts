import { openClicsFeed, rejudge } from '@podium/core';
import { describe, expect, test, vi } from 'vitest';
import { minutesFromNow } from '../../../core/test/contest-clock.ts';
import { addUser } from '../../../core/test/harness.ts';
import { until } from '../../../test/until.ts';

import { admin, ask, follow, RIGHT, replay, site, WRONG, web } from './clics-site.ts';

describe('the feed', () => {
  test('tells of the start when only time has passed, and ends when its client loses its rights', async () => {
    await site.addProblem('soon');
    await site.create('soon', { startsAt: minutesFromNow(0.01) });
    const deputy = await web.person(await addUser(site.core, 'deputy', 'admin'));
    const [visitor, manager] = [await follow(null, 'soon'), await follow(deputy, 'soon')];
    await until('the start', () => visitor.get('state').started);
    expect(visitor.all('problems')).toHaveLength(1);

    await site.core.db.user.update({ where: { id: deputy.id }, data: { role: 'contestant' } });
    const id = await site.send(site.a, 'soon', WRONG);
    await until('the result', () => visitor.get('judgements', id) && manager.ended);
    expect(manager.get('submissions', id)).toBeUndefined();
  });

  test('sends a newline while nothing happens', async () => {
    const { token } = await replay(null, 'soon');
    vi.useFakeTimers({ toFake: ['setInterval'] });
    const reader = (await ask(null, `/contests/soon/event-feed?since_token=${token}`)).body.getReader();
    vi.advanceTimersByTime(119_000).useRealTimers();
    expect(Buffer.from((await reader.read()).value).toString()).toMatch(/^\n+$/);
    await reader.cancel();
  });

  test('is read once for all who follow it, and one who falls behind gets only the latest', async () => {
    const closed = new AbortController();
    const request = { identify: async () => site.a, followUntil: closed.signal };
    const opening = Array.from({ length: 30 }, () => openClicsFeed(site.core, 'soon', request));
    const feeds = (await Promise.all(opening)).map((feed) => feed[Symbol.asyncIterator]());
    for (const feed of feeds) await feed.next();
    const [slow, ...quick] = feeds;

    const readings = vi.spyOn(site.core.db.announcement, 'findMany');
    const id = await site.send(site.b, 'soon', WRONG);
    for (const { value } of await Promise.all(quick.map((feed) => feed.next()))) expect(value).toContain('"RE"');
    expect(readings.mock.calls.length).toBeGreaterThan(0);
    expect(readings.mock.calls.length).toBeLessThan(quick.length / 2);
    readings.mockRestore();

    await rejudge(site.core, admin, { submission: id });
    await site.answer(id, RIGHT);
    await quick[0].next();
    expect((await slow.next()).value.match(/"judgement_type_id":"\w+"/g)).toEqual(['"judgement_type_id":"AC"']);
    closed.abort();
    for (const feed of feeds) await feed.return();
  });
});
