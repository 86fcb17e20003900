import { expect, test } from 'vitest';
import {
  enterVirtually,
  getContest,
  getProblem,
  getSubmission,
  giveUpVirtual,
  listContests,
  openViewersLeaderboard,
  pageLeaderboard,
  publishContest,
  startFinalRun,
  startWindow,
  sweep,
  updateEntrant,
} from '../src/index.ts';
import { minutesFromNow, passMinutes } from './contest-clock.ts';
import { contestFixture, refused } from './contest-fixture.ts';
import { judgeDictated } from './dictated.ts';
import { addUser } from './harness.ts';
import { sumTests, tinyTestSet } from './tiny-problems.ts';

const site = contestFixture();
const { addProblem, addDraft, switchTo, challenge, create, edit, queue, send, scores, practice } = site;

const sit = (user, slug) => enterVirtually(site.core, user, slug);

async function boardFor(user, slug, query) {
  return pageLeaderboard(await openViewersLeaderboard(site.core, user, slug, query), user, { limit: 9 });
}

const scoresFor = async (...board) => (await boardFor(...board)).items.map(({ user, score }) => `${user} ${score}`);

async function conclude(slug) {
  const { core } = site;
  await passMinutes(core, slug, 101);
  if ((await getContest(core, null, slug)).rule === 'challenge') await startFinalRun(core, core.admin, slug);
  await judgeDictated(core);
  await publishContest(core, core.admin, slug);
}

/** A published contest in which `a` scored 50 of 100. */
async function pastContest(slug, fields = {}) {
  await addProblem(slug);
  await create(slug, { rule: 'ioi', ...fields });
  if (fields.windowMinutes) await startWindow(site.core, site.a, slug);
  await send(site.a, slug, [50, null], slug);
  await conclude(slug);
}

/** Every 20 minutes: who submits, to which problem, and with what results. A freeze begins before the fourth. */
const EXACT = [
  { a: [0, [50, null]], b: [1, [50, 50]], c: [0, [null, null]] },
  { a: [0, [50, 50]], c: [0, [null, 50]] },
  { b: [0, 'CE'], c: [0, [50, 50]] },
  { a: [1, [50, 50]], b: [0, [50, 50]], c: [1, [50, 50]] },
];
const CHALLENGE = [
  { a: [0, [4, 8, 2]], b: [1, [3, 3, 3]], c: [0, [1, 2, 9]] },
  { a: [1, [5, 1, 4]], c: [0, [16, 4, 1]] },
  { b: [0, [2, 10, 5]], c: [1, [9, 9, 7]] },
  { a: [0, [3, 7, 6]], b: [1, 'CE'], c: [0, [20, 1, 3]] },
];

test.each([
  ['icpc', EXACT, () => site.sum(), 2],
  ['ioi', EXACT, () => site.sum(), 2],
  ['total', CHALLENGE, () => challenge(), 2],
  ['relative', CHALLENGE, () => challenge({ ranking: 'relative' }), 2],
  ['single', CHALLENGE, () => challenge({ ranking: 'relative' }), 1],
])(
  '%s: at each minute, a virtual entrant sees the board of a twin contest that it was in',
  async (name, rounds, set, count) => {
    const { core, c } = site;
    const isExact = rounds === EXACT;
    const problems = [`${name}-0`, `${name}-1`].slice(0, count);
    for (const slug of problems) await addProblem(slug, set());
    const [twin, past] = [`${name}-twin`, `${name}-past`];
    const fields = { problems, rule: isExact ? name : 'challenge', finalChoice: 'best' };
    // Minutes are compared to the nearest ten, since the test itself takes time.
    const tens = (minutes) => minutes && Math.round(minutes / 10);
    async function shown(slug) {
      const { items, frozen } = await boardFor(c, slug);
      const lines = items.map(({ rank, user, score, penaltyMinutes, cells }) => {
        const parts = cells.map(({ score, tries, pending, solvedMinute }) => [
          score,
          tries,
          pending,
          tens(solvedMinute),
        ]);
        return [rank, user, score, tens(penaltyMinutes), parts];
      });
      return { frozen, lines };
    }
    async function play(slug, names) {
      const boards = [];
      for (const round of rounds) {
        await passMinutes(core, slug, 10);
        for (const [user, [problem, results]] of Object.entries(round)) {
          if (names.includes(user)) await send(site[user], problems[problem % count], results, slug);
        }
        await passMinutes(core, slug, 10);
        boards.push(await shown(slug));
      }
      return boards;
    }

    await create(twin, { ...fields, freezesAt: isExact ? minutesFromNow(65) : null });
    const expected = await play(twin, 'abc');
    await conclude(twin);
    await create(past, { ...fields, freezesAt: isExact ? minutesFromNow(65) : null });
    await play(past, 'ab');
    await conclude(past);
    const real = await boardFor(null, past);

    await sit(c, past);
    expect((await boardFor(c, past)).items).toEqual([]);
    expect(await play(past, 'c')).toEqual(expected);
    expect(expected.map(({ frozen }) => frozen)).toEqual([false, false, false, isExact]);
    await passMinutes(core, past, 21);
    await sweep(core);
    await judgeDictated(core);
    expect(await shown(past)).toEqual(await shown(twin));
    expect(await boardFor(c, past)).toMatchObject({ virtual: { minute: null }, mine: { user: 'c', virtual: true } });
    expect(await boardFor(null, past)).toEqual(real);
    expect((await boardFor(c, past, { real: 'true' })).items).toEqual(real.items);
  },
);

test('a virtual entry is counted nowhere, and its row is shown to nobody else', async () => {
  const { core, a, b, c } = site;
  await pastContest('unseen');
  for (const user of [b, c]) await sit(user, 'unseen');
  await send(b, 'unseen', [50, 50]);
  await passMinutes(core, 'unseen', 10);
  expect(await scoresFor(b, 'unseen')).toEqual(['b 100', 'a 50']);
  for (const viewer of [a, c, null, core.admin]) expect(await scoresFor(viewer, 'unseen')).toEqual(['a 50']);
  expect(await getContest(core, b, 'unseen')).toMatchObject({ phase: 'running', entrants: 1 });
  expect((await listContests(core, { limit: 1 })).items).toMatchObject([{ slug: 'unseen', entrants: 1 }]);
  await refused(updateEntrant(core, core.admin, 'unseen', 'b', { ranked: true }), 'conflict', 'virtually');
  await updateEntrant(core, core.admin, 'unseen', 'a', { ranked: false });
  expect(await scoresFor(b, 'unseen')).toEqual(['b 100']);
});

test('who may enter virtually, for how long, and how it is given up', async () => {
  const { core, a, b } = site;
  await pastContest('once', { windowMinutes: 30, allowsVirtual: false });
  await refused(sit(b, 'once'), 'conflict', 'cannot be entered virtually');
  await edit('once', { allowsVirtual: true });
  await refused(sit(a, 'once'), 'conflict', 'were an entrant');
  await refused(giveUpVirtual(core, a, 'once'), 'conflict', 'not entered');
  await Promise.all([sit(b, 'once'), sit(b, 'once')]);
  const { startsAt, endsAt } = (await getContest(core, b, 'once')).entrant;
  expect(Date.parse(endsAt) - Date.parse(startsAt)).toBe(30 * 60_000);
  await giveUpVirtual(core, b, 'once');
  await sit(b, 'once');
  await send(b, 'once', [50, 50]);
  await giveUpVirtual(core, b, 'once');
  await refused(sit(b, 'once'), 'conflict', 'already sat');
  await refused(send(b, 'once', [50, 50], 'once'), 'not-found');
  expect((await getSubmission(core, b, await send(b, 'once', [50, 50]))).contest).toBeNull();
  expect(await scoresFor(b, 'once')).toEqual(['b 100', 'a 50']);
});

test('a virtual entry opens no problem that is hidden, or that another contest holds', async () => {
  const { core, b, c } = site;
  await pastContest('reused', { hidesProblems: false });
  await sit(b, 'reused');
  await core.db.problem.update({ where: { slug: 'reused' }, data: { hidden: true } });
  await refused(getProblem(core, b, 'reused'), 'not-found');
  await refused(sit(c, 'reused'), 'conflict', 'open for practice');
  await create('holder', { problems: ['reused'] });
  await refused(sit(c, 'holder'), 'conflict', 'published');
  await refused(send(b, 'reused', [50, 50], 'reused'), 'not-found');
});

test("virtual submissions are judged on the contest's tests, and for practice on the newest", async () => {
  const { core, b, c } = site;
  await pastContest('fixed');
  for (const user of [b, c]) await sit(user, 'fixed');
  await queue(b, 'fixed', [20, 20, 20, null]);
  await switchTo(addDraft('fixed', tinyTestSet(core, sumTests(4))));
  const id = await send(c, 'fixed', [10, 20, null, 5]);
  await passMinutes(core, 'fixed', 10);
  expect((await getSubmission(core, c, id)).testCount).toBeLessThan(4);
  expect([await scoresFor(b, 'fixed'), await scoresFor(c, 'fixed')]).toEqual([
    ['a 50', 'b 40'],
    ['a 50', 'c 30'],
  ]);
  expect(await practice('fixed')).toEqual(expect.arrayContaining(['b 60', 'c 35']));
});

test.each(['ioi', 'challenge'])('reopening a contest turns its virtual entries into practice: %s', async (rule) => {
  const { core, a } = site;
  const slug = `again-${rule}`;
  const late = await addUser(core, `late-${rule}`);
  await addProblem(slug, challenge());
  if (rule === 'ioi') await switchTo(addDraft(slug));
  await create(slug, { rule });
  await send(a, slug, [1, 1, 1]);
  await conclude(slug);
  await sit(late, slug);
  const id = await send(late, slug, [50, 50, 50]);
  await edit(slug, { endsAt: minutesFromNow(50) });
  await judgeDictated(core);
  expect(await getContest(core, late, slug)).toMatchObject({ entered: false, entrants: 1, phase: 'running' });
  expect(await getSubmission(core, core.admin, id)).toMatchObject({ contest: null, scope: 'all', status: 'done' });
  await send(late, slug, [2, 2, 2]);
  await conclude(slug);
  expect(await scores(slug)).toHaveLength(2);
  expect((await practice(slug))[0]).toBe(`${late.name} ${rule === 'ioi' ? 100 : 150}`);
});
