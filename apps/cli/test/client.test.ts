import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { readSettings } from '@podium/core';
import { startWeb } from '@podium/web';
import { startWorker } from '@podium/worker';
import { execa } from 'execa';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { minutesFromNow } from '../../../core/test/contest-clock.ts';
import { addTinyProblem, sumTests, tinyTestSet } from '../../../core/test/tiny-problems.ts';
import { needs } from '../../../test/needs.ts';
import { PODIUM } from '../../../test/podium-process.ts';
import { sumPackage, sumSolution } from '../../../test/sum-problem.ts';
import { until } from '../../../test/until.ts';
import { addProblems } from '../../web/test/problems.ts';
import { PASSWORD, type Person, type Site, startSite } from '../../web/test/site.ts';
import { standIn, terminal } from './client.ts';

const RIGHT = sumSolution(1000).source;

let site: Site;
let worker;
beforeAll(async () => {
  site = await startSite({ slots: 1 });
  await addProblems(site.core);
  worker = await startWorker(site.core);
});
afterAll(async () => {
  await worker.close();
  await site.close();
});

const as = ({ token }: Person, url = site.url) => terminal({ PODIUM_URL: url, PODIUM_TOKEN: token });
const addSum = async (slug) => addTinyProblem(site.core, slug, await tinyTestSet(site.core, sumTests(2)));

describe('login', () => {
  test('keeps a private token for its own site alone, which logout revokes', async () => {
    await site.register('Zoë');
    const { podium, folder } = terminal();
    const file = join(folder, 'config/podium/login.json');
    const wrong = await podium(['login', site.url], { input: 'Zoë\nnot the password\n' });
    expect([wrong.exitCode, existsSync(file)]).toEqual([2, false]);

    const page = `${site.url.replace('http://', '')}/problems/`;
    const right = await podium(['login', page], { input: `\ufeffZoë\r\n${PASSWORD}\r\n` });
    expect(right.stdout).toBe(`Logged in to ${site.url} as Zoë.`);
    expect(statSync(file).mode & 0o777).toBe(0o600);
    const stored = JSON.parse(readFileSync(file, 'utf8'));
    expect((await site.api(stored, 'GET', '/me')).json.name).toBe('Zoë');

    const heard: unknown[] = [];
    const other = await standIn((asked, response) => {
      heard.push(asked.headers.authorization);
      response.writeHead(301, { location: site.url }).end();
    });
    expect((await podium(['leaderboard'], { PODIUM_URL: other })).stderr).toContain(`redirects to ${site.url}`);
    expect(heard).toEqual([undefined]);

    await podium(['logout']);
    expect([existsSync(file), (await site.api(stored, 'GET', '/me')).status]).toEqual([false, 401]);
  });

  test('takes a token, which logout leaves valid', async () => {
    const { podium } = terminal();
    await podium(['login', site.url, '--with-token'], { input: ` ${site.admin.token}\n` });
    expect((await podium(['rejudge', '--user', 'admin'])).stdout).toBe('Rejudged 0 submissions.');
    await podium(['logout']);
    expect((await site.api(site.admin, 'GET', '/me')).status).toBe(200);
  });

  test.runIf(needs('script'))('does not show the password on a terminal', async () => {
    await site.register('typist');
    const command = [...PODIUM, 'login', site.url].map((word) => `'${word}'`).join(' ');
    const session = execa('script', ['-qec', command, '/dev/null'], { env: terminal().env });
    let screen = '';
    session.stdout.on('data', (chunk) => {
      screen += chunk;
    });
    for (const [prompt, keys] of Object.entries({ 'Name: ': 'typist', 'Password: ': PASSWORD })) {
      await until(prompt, () => screen.includes(prompt));
      session.stdin.write(`${keys}\r`);
    }
    await session;
    expect(screen).toMatch(/Name: .*typist.*Password: .*Logged in to .* as typist/s);
    expect(screen).not.toContain('horse');
  });
});

describe('submit', () => {
  test('prints each test, and its exit status tells the verdict', async () => {
    const { podium, write } = as(await site.register('sender'));
    write({ 'my "best" é.c': RIGHT, 'half.txt': sumSolution(2).source });
    const right = await podium(['submit', 'sum', 'my "best" é.c']);
    expect(right.stdout.match(/^\S+(?= +AC )/gm)).toEqual(['sample/1', '1', '2', '3', '4']);
    expect([right.exitCode, right.stdout.split('\n').at(-1)]).toEqual([0, 'Accepted. Score: 100 of 100.']);

    const half = await podium(['submit', 'sum', 'half.txt', '--language', 'c', '--json']);
    expect(half.exitCode).toBe(1);
    expect(JSON.parse(half.stdout)).toMatchObject({ status: 'done', verdict: 'WA', score: '50', user: 'sender' });

    const refused = await podium(['submit', 'sum', 'half.txt', '--json']);
    expect([refused.exitCode, refused.stdout]).toEqual([2, '']);
    expect(refused.stderr).toMatch(/^The language of "half.txt" cannot be told/);
  });

  test('submits once when the reply is lost, and follows the verdict through a restart', async () => {
    const user = await site.register('unlucky');
    const serveAt = (port) => startWeb({ ...site.core, settings: readSettings({}, { ...site.core.settings, port }) });
    let web = await serveAt(0);
    onTestFinished(() => web.close());
    let posts = 0;
    let restarted: Promise<void> | undefined;
    const proxy = await standIn(async (asked, response) => {
      if (asked.method === 'GET' && !restarted) restarted = web.close();
      await restarted;
      const onward = request(web.url + asked.url, { method: asked.method, headers: asked.headers, agent: false });
      onward.on('response', (reply) => {
        if (asked.method === 'POST' && ++posts === 1) return void response.destroy();
        reply.pipe(response.writeHead(Number(reply.statusCode), reply.headers));
      });
      onward.on('error', async () => {
        web = await serveAt(Number(new URL(web.url).port));
        response.writeHead(502).end('<h1>Bad Gateway</h1>');
      });
      asked.pipe(onward);
    });
    const { podium, write } = as(user, proxy);
    write({ 'a.c': RIGHT });
    const { exitCode, stderr } = await podium(['submit', 'sum', 'a.c']);
    expect(stderr).toMatch(/cannot be reached.*Trying again.*HTTP 502.*Trying again/s);
    expect([exitCode, posts]).toEqual([0, 2]);
    expect(await site.core.db.submission.count({ where: { userId: user.id } })).toBe(1);
  });
});

test('leaderboard shows a problem, a joint board, the whole site and a contest', async () => {
  const [low, high] = [await site.register('=low'), await site.register('high')];
  const { podium, write } = as(high);
  await site.core.db.problem.update({ where: { slug: 'least' }, data: { jointBoardSlug: 'joint' } });
  await addSum('held');
  const times = { startsAt: minutesFromNow(-5), endsAt: minutesFromNow(60) };
  await site.api(site.admin, 'POST', '/contests', {
    slug: 'cup',
    title: 'Cup',
    rule: 'icpc',
    problems: ['held'],
    ...times,
  });
  const printing = (number) => `#include <stdio.h>\nint main(void) { puts("${number}"); }`;
  await site.api(low, 'POST', '/problems/least/submissions', { language: 'c', source: printing(5) });
  await site.api(low, 'POST', '/problems/held/submissions', { language: 'c', source: RIGHT });
  await until('both results', async () => (await site.core.db.attempt.count({ where: { verdict: null } })) === 0);
  write({ 'ten.c': printing(10) });
  expect((await podium(['submit', 'least', 'ten.c'])).stdout).toMatch(/^1 +AC .* 10 +50\.00%$/m);

  expect((await podium(['leaderboard', 'least', '--limit', '1'])).stdout.split('\n')).toEqual([
    'Problem least (lower is better)',
    '',
    'Rank  User  Score',
    '   1  =low     15',
    '  *2  high     30',
    '',
    '1 of 2 entrants.',
  ]);
  const csv = await podium(['leaderboard', 'joint', '--csv']);
  expect(csv.stdout).toMatch(/^\ufeff?rank,user,score,least\r\n1,'=low,15,15\r\n2,high,30,30$/);
  const found = JSON.parse((await podium(['leaderboard', '--search', 'HIG', '--json'])).stdout);
  expect(found.items).toMatchObject([{ user: 'high', score: '50' }]);
  expect((await podium(['leaderboard', '--contest', 'cup'])).stdout).toMatch(/^ +1 +=low +1 +5 +\+1 \(5\)$/m);
});

test('download saves the samples and open tests, and no others', async () => {
  const { podium, folder } = terminal({ PODIUM_URL: site.url });
  expect((await podium(['download', 'least'])).stdout).toBe('Saved 2 tests in least');
  const saved = readdirSync(join(folder, 'least'), { recursive: true });
  expect(saved.sort()).toEqual(['1.in', 'sample', 'sample/1.ans', 'sample/1.in']);
  expect(readFileSync(join(folder, 'least/1.in'), 'utf8')).toBe('open input\n');
});

test('download --statements saves every language', async () => {
  await addSum('translated');
  await site.api(site.admin, 'PATCH', '/problems/translated', { statement: 'Add.', newLanguage: 'en' });
  await site.api(site.admin, 'PATCH', '/problems/translated', { language: 'sv', statement: 'Addera.' });
  const { podium, folder } = terminal({ PODIUM_URL: site.url });
  await podium(['download', 'translated', '--statements']);
  const texts = ['en', 'sv'].map((code) =>
    readFileSync(join(folder, `translated/statement/problem.${code}.md`), 'utf8'),
  );
  expect(texts).toEqual(['Add.', 'Addera.']);
});

describe('for admins', () => {
  test('upload makes a draft and says what it understood; publish and rejudge wait for the results', async () => {
    const first = await addSum('revised');
    const user = await site.register('ranked');
    await site.api(user, 'POST', '/problems/revised/submissions', sumSolution(2));
    const scoreOf = async () => (await site.api(null, 'GET', '/problems/revised/leaderboard')).json.items[0].score;
    const { podium, write } = as(site.admin);
    write({
      'new/input/2.txt': '2 5\r\n',
      'new/output/2.txt': '7\r\n',
      'new/input/10.txt': '10 5\n',
      'new/output/10.txt': '15',
      'new/.DS_Store': '',
    });
    const { stdout } = await podium(['upload', 'revised', 'new']);
    expect(stdout).toMatch(/^2 +final .*input\/2.txt +\S*output\/2.txt\n10 +final .*input\/10.txt/m);
    expect(stdout).toMatch(/^Note: .*line end/im);
    const draft = /is a draft.*podium publish (\d+)$/.exec(stdout)?.[1] ?? '';
    expect((await podium(['publish', draft])).stdout).toMatch(/version 2\) is published\.$/);
    expect(await scoreOf()).toBe('50');

    const loose = ['new/input/2.txt', 'new/output/2.txt', '--binary', '--publish', '--json'];
    const set = JSON.parse((await podium(['upload', 'revised', ...loose])).stdout);
    expect(set).toMatchObject({ state: 'published', testCount: 1 });
    expect(set.tests.at(-1)).toMatchObject({ inputFile: 'input/2.txt', inputBytes: 5 });
    expect(await scoreOf()).toBe('100');

    const unpaired = await podium(['upload', 'revised', 'new/input', 'new/output/2.txt']);
    expect([unpaired.exitCode, unpaired.stderr]).toEqual([2, expect.stringContaining('input/10.txt')]);
    expect(await site.core.db.testSet.count({ where: { id: { gt: first } } })).toBe(2);

    expect((await podium(['rejudge', 'revised'])).stdout).toBe('Rejudged 1 submission.');
    expect(await site.core.db.attempt.count({ where: { testSetId: set.id, status: 'done' } })).toBe(2);
  });

  test('import takes a folder or an archive, and returns once it takes submissions', async () => {
    const { podium, write } = as(site.admin);
    write({
      'sum.zip': await sumPackage(3),
      'Echo Back/problem.yaml': 'name: Echo\n',
      'Echo Back/podium.yaml': 'time_limit: 1\n',
      'Echo Back/problem_statement/problem.en.md': 'Repeat it.\n',
      'Echo Back/data/secret/1.in': '1\n',
      'Echo Back/data/secret/1.ans': '1\n',
    });
    expect((await podium(['import', 'Echo Back/'])).stdout).toContain(`Imported: ${site.url}/problems/echo-back`);
    expect((await site.api(null, 'GET', '/problems/echo-back')).json.ready).toBe(true);
    const named = await podium(['import', 'sum.zip', '--slug', 'other', '--hidden', '--json']);
    expect(JSON.parse(named.stdout).slug).toBe('other');
    expect((await site.api(site.admin, 'GET', '/problems/other')).json).toMatchObject({ ready: true, hidden: true });
  });
});
