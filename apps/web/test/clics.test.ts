/** What the Contest API says of a contest under each rule, and to whom. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import {
  addTeam,
  announce,
  answerQuestion,
  askQuestion,
  finishAttempt,
  inviteEntrants,
  openCore,
  publishContest,
  rejudge,
  startFinalRun,
  submit,
  takeClaim,
  updateEntrant,
  updateSubmission,
} from '@podium/core';
import { describe, expect, test } from 'vitest';
import { fromBufferPromise } from 'yauzl';
import { minutesFromNow, passMinutes } from '../../../core/test/contest-clock.ts';
import { judgeDictated } from '../../../core/test/dictated.ts';
import { scratchFolder } from '../../../test/scratch.ts';
import { until } from '../../../test/until.ts';
import { FeedClient, secondsOf } from './clics-client.ts';
import { a, admin, ask, follow, get, PARTLY, RIGHT, replay, site, typesOf, WRONG, web } from './clics-site.ts';
import { serve } from './site.ts';

/** Every byte that a visitor can get of the contest. */
async function publicBytes(slug) {
  const paths = ['scoreboard', 'state', 'awards', 'judgements', 'runs', 'languages', 'event-feed?stream=false'];
  return Promise.all(paths.map(async (path) => (await ask(null, `/contests/${slug}/${path}`)).text()));
}

/** The feed, scored by the client, and the API's scoreboard must both be Podium's own board. Returns its names. */
async function expectBoard(as, slug, query = {}) {
  const [rows, client, board] = [
    await site.rows(slug, as, query),
    await replay(as, slug),
    await get(as, `${slug}/scoreboard`),
  ];
  const isIcpc = client.get('contest').scoreboard_type === 'pass-fail';
  const own = rows.map(({ user, score, penaltyMinutes = 0, cells }) => ({
    name: user,
    score: expect.closeTo(Number(score), 9),
    penalty: penaltyMinutes,
    cells: cells.map(({ score, tries, pending = 0 }) => ({ score: Number(score), pending, ...(isIcpc && { tries }) })),
  }));
  expect(client.faults).toEqual([]);
  expect(client.standings()).toMatchObject(own);
  const listed = board.rows.slice(0, rows.length).map(({ team_id, score, problems }) => ({
    name: client.get('teams', team_id).name,
    score: score.num_solved ?? score.score,
    penalty: secondsOf(score.total_time ?? '0') / 60,
    cells: problems.map((one) => ({
      score: one.score ?? Number(one.solved),
      pending: one.num_pending,
      tries: one.num_judged,
    })),
  }));
  expect(listed).toMatchObject(own);
  expect(board.rows.slice(0, rows.length).map(({ rank }) => rank)).toEqual(rows.map(({ rank }) => rank));
  return rows.map(({ user }) => user);
}

describe('a frozen ICPC contest', () => {
  const sent = {};
  const pass = (minutes) => passMinutes(site.core, 'cup', minutes);
  let followers;

  test('before the start, a visitor learns its times and announcements, and no problem or team', async () => {
    for (const slug of ['cup', 'a-problem-whose-slug-is-too-long-for-an-identifier']) await site.addProblem(slug);
    const now = Date.now();
    const at = (minutes) => new Date(now + minutes * 60_000).toISOString();
    const times = { startsAt: at(5), freezesAt: at(65), endsAt: at(115) };
    await site.create('cup', { ...times, problems: ['cup', 'a-problem-whose-slug-is-too-long-for-an-identifier'] });
    await addTeam(site.core, admin, 'cup', { name: 'Owls', members: ['a'], affiliation: 'Łódź U', division: 'Open' });
    await inviteEntrants(site.core, admin, 'cup', ['b', 'c', 'd', 'e']);
    await updateEntrant(site.core, admin, 'cup', 'b', { division: 'open' });
    await updateEntrant(site.core, admin, 'cup', 'c', { startsAt: new Date(at(15)), extraMinutes: 30 });
    await announce(site.core, admin, 'cup', { text: 'Welcome.' });
    followers = [await follow(null, 'cup'), await follow(a, 'cup'), await follow(admin, 'cup')];

    const counts = followers.map((client) =>
      ['problems', 'teams', 'clarifications'].map((type) => client.all(type).length),
    );
    expect(counts).toEqual([
      [0, 0, 1],
      [0, 1, 1],
      [2, 5, 1],
    ]);
    expect(followers[0].get('state').started).toBeNull();
    expect(followers[2].get('contest')).toMatchObject({
      duration: '2:10:00.000',
      scoreboard_freeze_duration: '1:10:00.000',
    });
    for (const { id } of followers[2].lines) expect(id ?? 'none').toMatch(/^\w[\w-]{0,35}$/);
  });

  test('a replay arrives at the frozen board for a visitor, and at the true one for a manager', async () => {
    const [first, second] = ['cup', 'a-problem-whose-slug-is-too-long-for-an-identifier'];
    await pass(20);
    sent.cheat = await site.send(site.d, first, RIGHT);
    for (const dictation of ['CE', WRONG, PARTLY, 'JE']) sent[dictation] = await site.send(site.a, first, dictation);
    sent.ignored = await site.send(site.b, second, RIGHT);
    sent.rejudged = await site.send(site.b, first, WRONG);
    await pass(7);
    sent.solution = await site.send(site.a, first, RIGHT);
    sent.needless = await site.send(site.a, first, WRONG);
    await site.send(site.c, first, RIGHT);
    await until('the cheat in the feed', () => followers[0].get('judgements', sent.cheat));
    await updateEntrant(site.core, admin, 'cup', 'd', { ranked: false });
    await updateSubmission(site.core, admin, sent.ignored, { ignored: true });
    await rejudge(site.core, admin, { submission: sent.rejudged });
    await site.answer(sent.rejudged, RIGHT);
    await pass(40);
    sent.frozen = await site.send(site.a, second, RIGHT);
    await pass(65);
    sent.inExtraTime = await site.send(site.c, second, RIGHT);

    expect(await expectBoard(null, 'cup')).toEqual(['c', 'b', 'Owls']);
    expect(await expectBoard(admin, 'cup', { unfrozen: 'true' })).toEqual(['Owls', 'c', 'b']);
  });

  test('a visitor gets only what the board tells, and a team its own results too', async () => {
    const [visitor, team, manager] = [await replay(null, 'cup'), await replay(a, 'cup'), await replay(admin, 'cup')];
    const ids = [sent.CE, sent[WRONG], sent[PARTLY], sent.JE, sent.needless, sent.frozen, sent.inExtraTime];
    expect(typesOf(visitor, ...ids)).toEqual(['CE', 'RE', 'RE', undefined, undefined, undefined, undefined]);
    expect(typesOf(team, ...ids)).toEqual(['CE', 'WA', 'RE', 'JE', 'WA', 'AC', undefined]);
    expect(typesOf(manager, ...ids)).toEqual(['CE', 'WA', 'RE', 'JE', 'WA', 'AC', 'AC']);
    expect(JSON.stringify(visitor.lines)).not.toMatch(/"language_id":"python|"max_run_time":\d|href|"type":"runs"/);
    expect(visitor.all('teams').map(({ name }) => name)).toEqual(['Owls', 'b', 'c']);
    expect(visitor.get('submissions', sent.needless)).toBeUndefined();
    expect(await get(a, 'cup/scoreboard')).toMatchObject({ rows: (await get(null, 'cup/scoreboard')).rows });
    const runs = await get(admin, `cup/runs?judgement_id=${sent[WRONG]}`);
    expect(runs.map(({ ordinal, judgement_type_id }) => ordinal + judgement_type_id)).toEqual(['1AC', '2AC', '3WA']);

    const { href } = team.get('submissions', sent.frozen).files[0];
    const zip = await fromBufferPromise(Buffer.from(await (await ask(a, `/${href}`)).arrayBuffer()));
    const files = [];
    for await (const entry of zip.eachEntry())
      files.push(`${entry.fileName} ${await buffer(await zip.openReadStreamPromise(entry))}`);
    expect(files).toEqual(['solution.py [50,50]']);
    expect((await ask(null, `/${href}`)).status).toBe(401);
  });

  test('a hidden result changes not one byte for a visitor, nor a token', async () => {
    const late = await site.queue(site.c, 'a-problem-whose-slug-is-too-long-for-an-identifier', WRONG);
    const before = await publicBytes('cup');
    expect(before.at(-1)).toContain(`"id":"${late}"`);
    await judgeDictated(site.core);
    await rejudge(site.core, admin, { submission: sent.frozen });
    await site.answer(sent.frozen, WRONG);
    await rejudge(site.core, admin, { submission: sent[WRONG] });
    await site.answer(sent[WRONG], [null, null]);
    expect(await publicBytes('cup')).toEqual(before);
  });

  test('a private answer is for its team, and a shared one does not name the team', async () => {
    for (const shared of [false, true]) {
      const { id } = await askQuestion(site.core, site.a, 'cup', { question: `Is it ${shared}?` });
      await answerQuestion(site.core, admin, 'cup', id, { answer: 'Yes.', shared });
    }
    const { team_id: team } = await get(a, 'cup/account');
    expect(await get(null, 'cup/clarifications')).toMatchObject([
      { text: 'Welcome.' },
      { text: '> Is it true?\n\nYes.', from_team_id: null, reply_to_id: null },
    ]);
    expect(await get(a, `cup/clarifications?from_team_id=${team}`)).toHaveLength(2);
    expect(await get(a, 'cup/clarifications?from_team_id=&problem_id=')).toMatchObject([
      { text: 'Welcome.' },
      { to_team_ids: [team], reply_to_id: 'question-1' },
      { to_team_ids: null, reply_to_id: 'question-2' },
    ]);
  });

  test('a division has its own scoreboard and winner', async () => {
    const client = await replay(null, 'cup');
    const nameOf = (id) => client.get('teams', id).name;
    const { rows } = await get(null, 'cup/scoreboard?group_id=open');
    expect(rows.map(({ rank, team_id }) => `${rank} ${nameOf(team_id)}`)).toEqual(['1 b', '2 Owls']);
    const awards = Object.fromEntries(client.all('awards').map(({ id, team_ids }) => [id, team_ids.map(nameOf)]));
    expect(awards).toMatchObject({
      winner: ['c'],
      'bronze-medal': ['Owls'],
      'group-winner-open': ['b'],
      'first-to-solve-cup': ['c'],
    });
  });

  test('a token resumes a feed with its deletions, and one from elsewhere is refused', async () => {
    const client = await replay(admin, 'cup');
    const resume = (as, server = web) =>
      ask(as, `/contests/cup/event-feed?stream=false&since_token=${client.token}`, server);
    expect(await (await resume(admin)).text()).toBe('');
    await updateSubmission(site.core, admin, sent.needless, { ignored: true });
    const seen = client.lines.length;
    await client.read(await resume(admin));
    const news = client.lines.slice(seen).map(({ type, data }) => `${type} ${data}`);
    expect(news).toEqual(['runs null', 'runs null', 'runs null', 'judgements null', 'submissions null']);

    const core = await openCore(site.core.settings);
    const other = await serve(core);
    expect([(await resume(null)).status, (await resume(admin, other)).status]).toEqual([400, 400]);
    await other.close();
    await core.close();
  });

  test('it is final for a manager once all is judged, and then the file is fit for a resolver', async () => {
    expect(await get(admin, 'cup/state')).toMatchObject({ ended: null, finalized: null });
    await pass(20);
    await rejudge(site.core, admin, { submission: sent.frozen });
    expect(await get(admin, 'cup/state')).toMatchObject({ ended: expect.any(String), finalized: null });
    await judgeDictated(site.core);
    expect(await get(null, 'cup/state')).toMatchObject({ ended: expect.any(String), finalized: null });

    const file = await web.visitor(admin).get('/admin/contests/cup/event-feed.ndjson');
    const client = await new FeedClient().read(new Response(file.text));
    expect(client.get('state')).toMatchObject({ finalized: expect.any(String), thawed: null, end_of_updates: null });
    expect(client.all('judgements')).toHaveLength(client.all('submissions').length);
    expect((await web.visitor(a).get('/admin/contests/cup/event-feed.ndjson')).status).toBe(403);
  });

  test('those who followed it all along end with the published contest', async () => {
    await publishContest(site.core, admin, 'cup');
    await until('the feeds to end', () => followers.every(({ ended }) => ended));
    for (const [at, as] of [null, a, admin].entries()) {
      expect(followers[at].faults).toEqual([]);
      expect(followers[at].objects).toEqual((await replay(as, 'cup')).objects);
      expect(followers[at].lines.at(-1)).toMatchObject({ type: 'state', data: { end_of_updates: expect.any(String) } });
    }
    expect(followers[0].lines).toContainEqual(
      expect.objectContaining({ type: 'submissions', id: `${sent.cheat}`, data: null }),
    );
    expect(typesOf(followers[0], sent[WRONG], sent.frozen)).toEqual(['WA', 'AC']);
    expect(await expectBoard(null, 'cup')).toEqual(['Owls', 'c', 'b']);
  });
});

test('under IOI rules a judgement has the score so far, through a freeze and a change of tests', async () => {
  const inSubtasks = async () => {
    const testSet = await site.sum();
    const subtask = (name) => ({ ...testSet.root, name: `g${name}`, members: [name], points: '50' });
    return { ...testSet, root: { ...testSet.root, members: ['1', '2'].map(subtask) } };
  };
  await site.addProblem('ioi', inSubtasks());
  await site.create('ioi', { rule: 'ioi', freezesAt: minutesFromNow(50) });
  await site.send(site.b, 'ioi', [50, 20]);
  const ids = [await site.send(site.a, 'ioi', [50, null]), await site.send(site.a, 'ioi', [10, null])];
  await passMinutes(site.core, 'ioi', 60);
  ids.push(await site.send(site.a, 'ioi', [null, 50]));

  expect(await expectBoard(null, 'ioi')).toEqual(['b', 'a']);
  expect(await expectBoard(admin, 'ioi', { unfrozen: 'true' })).toEqual(['a', 'b']);
  const manager = await replay(admin, 'ioi');
  expect(ids.map((id) => manager.get('judgements', id).score)).toEqual([50, 50, 100]);
  expect(typesOf(manager, ...ids)).toEqual(['AC', 'WA', 'AC']);

  await site.switchTo(site.addDraft('ioi', inSubtasks()));
  await site.answer(ids[2], 'CE');
  expect(await expectBoard(admin, 'ioi', { unfrozen: 'true' })).toEqual(['a', 'b']);
  await judgeDictated(site.core);
  expect(await expectBoard(admin, 'ioi', { unfrozen: 'true' })).toEqual(['b', 'a']);
});

test('a challenge has points that grow for the better, and its final ones only when they are published', async () => {
  await site.addProblem('least', site.challenge({ objective: 'min' }));
  await site.addProblem('ratio', site.challenge({ ranking: 'relative' }));
  await site.create('hunt', { rule: 'challenge', problems: ['least', 'ratio'] });
  await site.create('solo', { rule: 'challenge', problems: ['least'] });
  for (const contest of ['hunt', 'solo']) {
    await site.send(site.a, 'least', [30, 30, 1], contest);
    await site.send(site.a, 'least', [10, 10, 40], contest);
    await site.send(site.b, 'least', [20, 20, 10], contest);
  }
  const replaced = await site.send(site.b, 'ratio', [8, 8, 8]);
  await site.send(site.b, 'ratio', [2, 2, 2]);
  await site.send(site.a, 'ratio', [4, 4, 1]);
  expect(await expectBoard(null, 'hunt')).toEqual(['a', 'b']);
  expect((await replay(null, 'hunt')).get('submissions', replaced)).toBeUndefined();
  expect((await replay(null, 'solo')).standings()).toMatchObject([
    { name: 'a', score: 100 },
    { name: 'b', score: 50 },
  ]);

  await passMinutes(site.core, 'hunt', 101);
  const before = await publicBytes('hunt');
  expect((await get(admin, 'hunt/state')).finalized).toBeNull();
  await startFinalRun(site.core, admin, 'hunt');
  expect((await get(admin, 'hunt/state')).finalized).toBeNull();
  await judgeDictated(site.core);
  expect((await get(admin, 'hunt/state')).finalized).not.toBeNull();
  expect(await expectBoard(admin, 'hunt', { scope: 'final' })).toEqual(['b', 'a']);
  expect(await expectBoard(a, 'hunt')).toEqual(['a', 'b']);
  expect(await publicBytes('hunt')).toEqual(before);
  await publishContest(site.core, admin, 'hunt');
  expect(await expectBoard(null, 'hunt')).toEqual(['b', 'a']);
});

test('right outputs that are not yet all cost no penalty', async () => {
  await site.addProblem('outputs', { ...(await site.sum()), task: { kind: 'outputs' } });
  await site.create('outputs');
  const path = join(scratchFolder(), 'output');
  writeFileSync(path, '101');
  const ids = [];
  for (const name of ['1', '2']) {
    ids.push((await submit(site.core, site.a, 'outputs', { outputs: { files: [{ name: `${name}.out`, path }] } })).id);
    const { id } = await site.core.db.attempt.findFirstOrThrow({ where: { submissionId: ids.at(-1) } });
    const tests = [{ name, verdict: 'AC', score: '50', timeMs: 0, memoryKiB: 0, message: '', juryMessage: '' }];
    const evaluation = { verdict: 'AC', score: '50', groups: [], compileMessage: '', tests };
    await finishAttempt(site.core, await takeClaim(site.core, { kind: 'Attempt', id }), evaluation);
  }
  expect(typesOf(await replay(null, 'outputs'), ...ids)).toEqual(['IO', 'AC']);
  expect(await expectBoard(null, 'outputs')).toEqual(['a']);
});

test.each([
  ['invited', { entry: 'invited' }],
  ['window', { windowMinutes: 60 }],
])('a visitor sees nothing inside the %s contest', async (slug, fields) => {
  await site.addProblem(slug);
  await site.create(slug, fields);
  await inviteEntrants(site.core, admin, slug, ['a']);
  await updateEntrant(site.core, admin, slug, 'a', { startsAt: new Date() });
  const before = await publicBytes(slug);
  await site.send(site.a, slug, RIGHT);
  expect(await expectBoard(a, slug)).toEqual(['a']);
  expect(await publicBytes(slug)).toEqual(before);
  expect(await get(null, `${slug}/problems`)).toEqual([]);
});

test('an assignment exists only for its managers', async () => {
  await site.addProblem('homework');
  await site.create('homework');
  const group = { create: { slug: 'class', title: 'Class' } };
  await site.core.db.contest.update({ where: { slug: 'homework' }, data: { group } });
  const isListed = async (as) => (await get(as, '')).some(({ id }) => id === 'homework');
  expect([await isListed(null), await isListed(admin)]).toEqual([false, true]);
  expect(await get(null, 'homework/event-feed')).toEqual(await get(null, 'nothing/event-feed'));
});

test('an object is the same alone as in its collection, and has the properties that access lists', async () => {
  for (const slug of ['cup', 'ioi']) {
    const [client, { endpoints }] = [await replay(admin, slug), await get(admin, `${slug}/access`)];
    for (const { type, id, data } of new Map(client.lines.map((line) => [line.type, line])).values()) {
      expect(Object.keys(data).sort()).toEqual(endpoints.find((one) => one.type === type).properties.sort());
      expect(await get(admin, [slug, type !== 'contest' && type, id].filter(Boolean).join('/'))).toEqual(data);
      if (id !== null) expect(await get(admin, `${slug}/${type}`)).toEqual(client.all(type));
    }
  }
});
