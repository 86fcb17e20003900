import { expect, test } from 'vitest';
import {
  addTeam,
  announce,
  answerQuestion,
  askQuestion,
  getContest,
  getEntrantTimes,
  getProblem,
  getSubmission,
  inviteEntrants,
  joinContest,
  listMessages,
  nextPhaseChange,
  PRACTICE,
  publishContest,
  startFinalRun,
  startWindow,
  sweep,
  updateEntrant,
} from '../src/index.ts';
import { minutesFromNow, passMinutes } from './contest-clock.ts';
import { contestFixture, refused } from './contest-fixture.ts';
import { judgeDictated } from './dictated.ts';

const site = contestFixture();
const { addProblem, challenge, create, edit, send, rows, scores, practice } = site;

const change = (slug, name, changes) => updateEntrant(site.core, site.core.admin, slug, name, changes);
const invite = (slug, ...names) => inviteEntrants(site.core, site.core.admin, slug, names);
const start = (user, slug) => startWindow(site.core, user, slug);
const phaseFor = async (user, slug) => (await getContest(site.core, user, slug)).phase;
const timesOf = (slug, name) => getEntrantTimes(site.core, site.core.admin, slug, name);

async function minutesOf(slug, name) {
  const { startsAt, endsAt } = await timesOf(slug, name);
  return (Date.parse(endsAt) - Date.parse(startsAt)) / 60_000;
}

/** Which of the contest's contents the viewer is given. */
async function sight(viewer, slug) {
  const given = (promise) => promise.then(Boolean, () => false);
  const { announcements, clarifications } = await listMessages(site.core, viewer, slug);
  return [
    (await getContest(site.core, viewer, slug)).problems !== null,
    await given(getProblem(site.core, viewer, slug)),
    await given(rows(slug, viewer)),
    announcements.length > 0,
    clarifications.length > 0,
  ];
}

const [ALL, NOTHING] = [true, false].map((seen) => Array(5).fill(seen));

test('nothing is shown before Start, nor to visitors until the last entrant has finished', async () => {
  const { core, a, b, c } = site;
  await addProblem('weekend');
  await create('weekend', { windowMinutes: 30, freezesAt: minutesFromNow(90) });
  await joinContest(core, b, 'weekend');
  await start(a, 'weekend');
  await announce(core, core.admin, 'weekend', { text: 'Mind the overflow' });
  const { id } = await askQuestion(core, a, 'weekend', { question: 'Is n even?' });
  await answerQuestion(core, core.admin, 'weekend', id, { answer: 'Yes', shared: true });
  for (const viewer of [a, core.admin]) expect(await sight(viewer, 'weekend')).toEqual(ALL);
  for (const viewer of [b, c, null]) expect(await sight(viewer, 'weekend')).toEqual(NOTHING);

  await change('weekend', 'b', { extraMinutes: 20 });
  await passMinutes(core, 'weekend', 110);
  for (const viewer of [b, c, null]) expect(await sight(viewer, 'weekend')).toEqual(NOTHING);
  await refused(start(c, 'weekend'), 'conflict', 'has ended');
  await refused(publishContest(core, core.admin, 'weekend'), 'conflict', 'not ended for b');
  expect(await nextPhaseChange(core)).toBe(Date.parse((await timesOf('weekend', 'b')).endsAt));
  await passMinutes(core, 'weekend', 11);
  for (const viewer of [b, c, null]) expect(await sight(viewer, 'weekend')).toEqual(ALL);
});

test('submitting opens no window, even where the problem is public', async () => {
  const { core, a, b } = site;
  await addProblem('public');
  await create('public', { windowMinutes: 30, hidesProblems: false });
  await joinContest(core, a, 'public');
  for (const user of [a, b]) {
    await refused(send(user, 'public', [50, 50], 'public'), 'not-found');
    expect((await getSubmission(core, user, await send(user, 'public', [50, 50]))).contest).toBeNull();
    expect((await getContest(core, user, 'public')).mayStart).toBe(true);
  }
  await refused(send(core.admin, 'public', [50, 50], 'public'), 'forbidden', 'Press Start');
});

test('one member starts a team, whose minutes count from then, and the end of the contest cuts a window', async () => {
  const { core, a, b, c } = site;
  await addProblem('team');
  await create('team', { windowMinutes: 30, entry: 'invited' });
  await addTeam(core, core.admin, 'team', { name: 'pair', members: ['a', 'b'] });
  await refused(start(c, 'team'), 'forbidden', 'invited');
  await invite('team', 'c');
  await passMinutes(core, 'team', 40);
  await Promise.all([start(a, 'team'), start(b, 'team')]);
  await passMinutes(core, 'team', 10);
  await start(b, 'team');
  await send(b, 'team', [50, 50]);
  expect(Math.floor((await rows('team', a))[0].penaltyMinutes / 5)).toBe(2);
  expect((await getContest(core, a, 'team')).entrant).toMatchObject({ name: 'pair', members: ['a', 'b'] });
  await passMinutes(core, 'team', 35);
  await refused(send(a, 'team', [50, 50]), 'conflict', 'has ended');
  await refused(start(a, 'team'), 'conflict', 'has ended');
  await start(c, 'team');
  const { entrant, endsAt } = await getContest(core, c, 'team');
  expect(entrant.endsAt).toBe(endsAt);
});

test('a window cannot be opened early, or where there is none', async () => {
  const { a } = site;
  await addProblem('early');
  await create('early', { windowMinutes: 30, startsAt: minutesFromNow(10) });
  await refused(start(a, 'early'), 'forbidden', 'not started');
  await edit('early', { startsAt: minutesFromNow(-1) });
  await invite('early', 'a');
  await change('early', 'a', { startsAt: minutesFromNow(20) });
  await refused(start(a, 'early'), 'forbidden', 'later start');
  await refused(getProblem(site.core, a, 'early'), 'not-found');
  await edit('early', { windowMinutes: null });
  await refused(start(site.b, 'early'), 'conflict', 'one time for all');
});

test("extra time lengthens a window, and an entrant's own end lets it start after the others", async () => {
  const { core, a, b } = site;
  await addProblem('longer');
  await create('longer', { windowMinutes: 30 });
  await invite('longer', 'a', 'b');
  await change('longer', 'a', { extraMinutes: 15 });
  await change('longer', 'b', { endsAt: minutesFromNow(500) });
  await start(a, 'longer');
  await passMinutes(core, 'longer', 40);
  await send(a, 'longer', [50, 50]);
  await refused(change('longer', 'a', { extraMinutes: 0 }), 'conflict', 'outside those times');
  await passMinutes(core, 'longer', 100);
  await sweep(core);
  await start(b, 'longer');
  expect([await minutesOf('longer', 'a'), await minutesOf('longer', 'b')]).toEqual([45, 30]);
  await passMinutes(core, 'longer', 31);
  await sweep(core);
  expect(await phaseFor(null, 'longer')).toBe('published');
});

test('with no window, extra time holds for submitting, entering again and publishing alike', async () => {
  const { core, a, b } = site;
  await addProblem('extra');
  await create('extra');
  await invite('extra', 'a', 'b');
  await change('extra', 'b', { extraMinutes: 20 });
  await passMinutes(core, 'extra', 110);
  await sweep(core);
  expect([await phaseFor(a, 'extra'), await phaseFor(b, 'extra')]).toEqual(['ended', 'running']);
  await joinContest(core, b, 'extra');
  await send(b, 'extra', [50, 50]);
  await passMinutes(core, 'extra', 11);
  await sweep(core);
  expect([await phaseFor(b, 'extra'), await scores('extra')]).toEqual(['published', ['b 1']]);
});

test("a window's new length holds for those who have started, unless it would cut off a submission", async () => {
  const { core, a } = site;
  await addProblem('resized');
  await create('resized');
  await send(a, 'resized', [50, null]);
  await refused(edit('resized', { windowMinutes: 30 }), 'conflict', 'a has already submitted');
  await change('resized', 'a', { startsAt: minutesFromNow(-10) });
  await edit('resized', { windowMinutes: 30 });
  await refused(edit('resized', { windowMinutes: 5 }), 'conflict', 'outside those times');
  await refused(change('resized', 'a', { startsAt: null }), 'conflict', 'a has already submitted');
  await passMinutes(core, 'resized', 25);
  expect(await phaseFor(a, 'resized')).toBe('ended');
  await edit('resized', { windowMinutes: 60 });
  expect([await phaseFor(a, 'resized'), await minutesOf('resized', 'a')]).toEqual(['running', 60]);
});

test("unranking after a final run holds the results back if it changes another's best submission", async () => {
  const { core, a, b } = site;
  await addProblem('choice', challenge({ ranking: 'relative' }));
  await create('choice', { rule: 'challenge', finalChoice: 'best' });
  const underCheat = await send(a, 'choice', [1, 6, 1]);
  const alone = await send(a, 'choice', [10, 5, 2]);
  await send(b, 'choice', [1000, 1, 1]);
  await passMinutes(core, 'choice', 101);
  async function finalChoice() {
    await startFinalRun(core, core.admin, 'choice');
    await judgeDictated(core);
    return (await rows('choice', core.admin, { scope: 'final' })).find(({ user }) => user === 'a').submissionId;
  }
  expect(await finalChoice()).toBe(underCheat);
  await change('choice', 'b', { ranked: false });
  await refused(publishContest(core, core.admin, 'choice'), 'conflict', 'Run it again');
  expect(await finalChoice()).toBe(alone);
  await publishContest(core, core.admin, 'choice');
  expect(await scores('choice')).toEqual(['a 100']);
});

test('an assignment is in no refusal to an outsider, and its results never reach the practice board', async () => {
  const { core, a, b } = site;
  await addProblem('set');
  await create('set', { hidesProblems: false, languages: ['cpp'] });
  await invite('set', 'a');
  const group = { create: { slug: 'class', title: 'Class' } };
  await core.db.contest.update({ where: { slug: 'set' }, data: { group } });
  const reasonFor = (slug) => send(b, 'set', [50, 50], slug).catch(({ message }) => message);
  expect(await reasonFor('set')).toBe(await reasonFor('no-such-contest'));
  await core.db.contest.update({ where: { slug: 'set' }, data: { languages: [] } });
  await send(a, 'set', [50, 50]);
  await passMinutes(core, 'set', 101);
  await sweep(core);
  expect(await getContest(core, a, 'set')).toMatchObject({
    phase: 'published',
    group: { slug: 'class' },
    mayEnterVirtually: false,
  });
  expect(await practice('set')).toEqual([]);
});

test('an entrant can practise instead, but only on a problem that everyone can', async () => {
  const { core, a } = site;
  await addProblem('either');
  await create('either', { hidesProblems: false });
  await invite('either', 'a');
  await send(a, 'either', [50, null], PRACTICE);
  expect([await practice('either'), await scores('either')]).toEqual([['a 50'], []]);
  await core.db.problem.update({ where: { slug: 'either' }, data: { hidden: true } });
  await refused(send(a, 'either', [50, 50], PRACTICE), 'forbidden', 'not open for practice');
  await addProblem('held');
  await create('held');
  await refused(send(a, 'held', [50, 50], PRACTICE), 'forbidden', 'not open for practice');
});
