import { loadBuiltInProblems } from '@podium/core';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { minutesFromNow } from '../../../core/test/contest-clock.ts';
import { addProblems } from './problems.ts';
import { type Site, startSite } from './site.ts';
import { formData } from './visitor.ts';

let site: Site;

beforeAll(async () => {
  site = await startSite();
  await addProblems(site.core);
});
afterAll(() => site.close());

const read = (path: string) => site.visitor().get(path);

test('a manager writes tags and an editorial, which a visitor finds and reads as text', async () => {
  const admin = site.visitor(site.admin);
  expect((await read('/problems/sum/editorial')).status).toBe(404);
  await admin.post('/admin/problems/sum/tags', { tags: 'Maths, <b>&' });
  await admin.post('/admin/problems/sum/editorial', { text: 'Print $a + b$. <script>alert(1)</script>' });
  expect((await admin.get('/admin/problems/sum/editorial')).text).toContain('value="maths, &lt;b>&amp;"');

  const { text } = await read(`/problems?${new URLSearchParams({ tag: '<b>&' })}`);
  expect(text.match(/id="problem-\w+"/g)).toEqual(['id="problem-sum"']);
  expect(text).not.toContain('<b>');
  expect((await read('/problems?search=nothing')).text).toContain('No problem matches');
  const editorial = (await read('/problems/sum/editorial')).text;
  expect([editorial.includes('class="katex"'), editorial.includes('<script>alert')]).toEqual([true, false]);
});

test('they survive an export, and a new route refuses a field that it does not know', async () => {
  const headers = { authorization: `Bearer ${site.admin.token}` };
  const zip = await (await fetch(`${site.url}/api/v1/problems/sum/package`, { headers })).blob();
  const body = formData({ file: new File([zip], 'sum.zip'), slug: 'copy', hidden: 'true' });
  expect((await site.api(site.admin, 'POST', '/problems', body)).status).toBe(201);
  expect((await site.api(site.admin, 'GET', '/problems/copy')).json.tags).toEqual(['maths', '<b>&']);
  expect((await site.api(site.admin, 'GET', '/problems/copy/editorial')).json.text).toContain('Print $a + b$.');
  expect((await site.api(site.admin, 'PUT', '/problems/copy/tags', { tags: [], tag: 'x' })).status).toBe(422);
});

test('kept pages lose them as a contest starts, and have them again as it ends', async () => {
  const times = { startsAt: minutesFromNow(10), endsAt: minutesFromNow(20) };
  const contest = { slug: 'round', title: 'Round', rule: 'icpc', problems: ['sum'], hidesProblems: false, ...times };
  await site.api(site.admin, 'POST', '/contests', contest);
  const shown = async () => [
    (await read('/problems/sum/editorial')).status === 200,
    ...(await Promise.all(['/', '/problems', '/problems/sum'].map(read))).map(({ text }) => text.includes('maths')),
  ];
  const start = Date.now();
  const clock = vi.useFakeTimers({ toFake: ['Date'], now: start });
  onTestFinished(() => void clock.useRealTimers());
  for (const [minutes, expected] of [
    [0, true],
    [11, false],
    [21, true],
  ] as const) {
    clock.setSystemTime(start + minutes * 60_000);
    expect(await shown()).toEqual([expected, expected, expected, expected]);
  }
});

test('an upgrade gives a built-in problem its tags once, and no new test set', async () => {
  const where = { slug: 'track' };
  const load = async () => {
    await loadBuiltInProblems(site.core, ['track']);
    return site.core.db.problem.findUniqueOrThrow({ where, include: { testSets: { select: { version: true } } } });
  };
  const { tags, builtInDigest } = await load();
  expect(tags).toContain('trees');
  await site.core.db.problem.update({ where, data: { tags: [], builtInDigest: builtInDigest?.split(' ')[0] } });
  expect(await load()).toMatchObject({ tags, testSets: [{ version: 1 }] });
  await site.api(site.admin, 'PUT', '/problems/track/tags', { tags: [] });
  expect((await load()).tags).toEqual([]);
});
