import { getReveal, inviteEntrants, publishContest, rejudge, startFinalRun, updateEntrant } from '@podium/core';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Journal } from '../../../core/src/journal.ts';
import { Ranking } from '../../../core/src/standings/ranking.ts';
import { thaw } from '../../../core/src/standings/reveal/thaw.ts';
import { icpc } from '../../../core/src/standings/rules/icpc.ts';
import { minutesFromNow, passMinutes } from '../../../core/test/contest-clock.ts';
import { contestFixture, refused } from '../../../core/test/contest-fixture.ts';
import { judgeDictated } from '../../../core/test/dictated.ts';
import { addUser } from '../../../core/test/harness.ts';
import { movesBefore, orderAfter } from '../browser/reveal-order.ts';
import { serve } from './site.ts';

const site = contestFixture();
let web;
let admin;
let users;
beforeAll(async () => {
  web = await serve(site.core);
  admin = await web.person(site.core.admin);
  users = [site.a, site.b, site.c, await addUser(site.core, 'd'), await addUser(site.core, '<e>')];
});
afterAll(() => web.close());

const figuresOf = ({ rank, user, score, penaltyMinutes, cells }) => {
  return { rank, user, score, penaltyMinutes, cells: cells.map(({ first, ...cell }) => cell) };
};

/** The rows after the steps, in the order and with the ranks that the browser gives them. */
function replay(start, steps, width) {
  const rows = new Map(start.map((row) => [row.user, figuresOf(row)]));
  for (const { user, column, cell, score, penaltyMinutes } of steps) {
    const cells = rows.get(user)?.cells ?? Array(width).fill({ score: null });
    rows.set(user, { score, penaltyMinutes, cells: column === null ? cells : cells.with(column, cell) });
  }
  return orderAfter(start, steps).map((place) => ({ ...rows.get(place.user), ...place }));
}

test('every state of a thaw is the ranking of the cells turned so far, and the last is the true one', () => {
  const attempt = fc.record({
    entrant: fc.nat(5),
    column: fc.nat(2),
    minute: fc.nat(1),
    verdict: fc.constantFrom('AC', 'AC', 'WA', 'CE', null),
    frozen: fc.boolean(),
  });
  const testSet = { scoring: { kind: 'challenge' } };
  const seen = { risen: 0, sunk: 0, shared: 0 };
  const property = fc.property(
    fc.array(attempt, { minLength: 10, maxLength: 40 }),
    fc.boolean(),
    (all, sharesRanks) => {
      const rankingWith = (isTurned) => {
        const tries = all.map((one, submissionId) => {
          const known = one.verdict && (!one.frozen || isTurned(`e${one.entrant}`, one.column));
          return { ...one, submissionId, result: known ? { verdict: one.verdict } : null };
        });
        const columns = [0, 1, 2].map((at) => {
          const byEntrant = Map.groupBy(
            tries.filter(({ column }) => column === at),
            ({ entrant }) => entrant + 1,
          );
          const cells = [...byEntrant].map(([id, own]) => [id, { ...icpc.cell(own, testSet), user: `e${id - 1}` }]);
          return { entries: new Map(cells), journal: new Journal() };
        });
        return new Ranking(icpc, columns, { penaltyMinutes: 1, sharesRanks }).update();
      };
      const [frozen, truth] = [rankingWith(() => false), rankingWith(() => true)];
      const steps = thaw(frozen, truth);
      for (let taken = 0; taken <= steps.length; taken++) {
        const done = steps.slice(0, taken);
        const expected = rankingWith((user, column) =>
          done.some((step) => step.user === user && step.column === column),
        );
        expect(replay(frozen.rows, done)).toEqual(expected.rows.map(figuresOf));
      }
      expect(replay(frozen.rows, steps)).toEqual(truth.rows.map(figuresOf));
      const passed = steps.filter(({ kind }) => kind === 'pass').map(({ user }) => user);
      expect(passed.toSorted()).toEqual(truth.rows.map(({ user }) => user).sort());
      const sank = steps.some(({ from, to }) => to > from);
      if (!sank) expect(passed).toEqual(truth.rows.map(({ user }) => user).reverse());
      seen.risen += steps.some(({ from, to }) => to < from);
      seen.sunk += sank;
      seen.shared += truth.rows.some(({ rank }, index) => rank <= index);
    },
  );
  fc.assert(property, { seed: 13, numRuns: 120 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});

const POINTS = fc.tuple(fc.constantFrom(50, 50, null), fc.constantFrom(50, 50, null));
const RAW = fc.array(fc.constantFrom(1, 2, 3, 8, 20, null), { minLength: 3, maxLength: 3 });
const CONTESTS = [
  { slug: 'icpc', rule: 'icpc', width: 2, sharesRanks: true },
  { slug: 'ioi', rule: 'ioi', width: 2, sharesRanks: true },
  { slug: 'total', rule: 'challenge', width: 1, scoring: { objective: 'min', onFailure: 'reject' } },
  { slug: 'relative', rule: 'challenge', width: 1, scoring: { ranking: 'relative', onFailure: 'reject' } },
  { slug: 'points', rule: 'challenge', width: 2, scoring: { ranking: 'relative', onFailure: 'zero' } },
];

/** A seeded contest, played to its end. Half of its submissions come after the freeze, if it has one. */
async function play({ slug, rule, width, scoring, sharesRanks = false }) {
  const { core } = site;
  const problems = Array.from({ length: width }, (_, at) => `${slug}-${at}`);
  for (const problem of problems) await site.addProblem(problem, scoring ? site.challenge(scoring) : site.sum());
  const freezesAt = scoring ? null : minutesFromNow(50);
  await site.create(slug, { rule, problems, sharesRanks, freezesAt, finalChoice: 'last' });
  const entry = fc.tuple(fc.nat(users.length - 1), fc.constantFrom(...problems), scoring ? RAW : POINTS);
  const entries = fc.sample(fc.noBias(entry), { seed: 8, numRuns: 7 * width });
  for (const [at, [user, problem, dictation]] of entries.entries()) {
    if (at === 3 * width) await passMinutes(core, slug, 60);
    await site.queue(users[user], problem, dictation);
  }
  await judgeDictated(core);
  await core.db.entrant.updateMany({ where: { name: { in: ['b', 'c', 'd'] } }, data: { division: 'Junior' } });
  await passMinutes(core, slug, 60);
  if (scoring) await startFinalRun(core, core.admin, slug).then(() => judgeDictated(core));
}

test.each(CONTESTS)('the reveal goes from the public board to the published one: $slug', async (contest) => {
  await play(contest);
  const read = async (as, path) => (await web.api(as, 'GET', `/contests/${contest.slug}/${path}`)).json;
  const queries = ['', '?division=Junior'];
  const readAll = (as, path) => Promise.all(queries.map((query) => read(as, path + query)));
  const [before, reveals] = [await readAll(null, 'leaderboard'), await readAll(admin, 'reveal')];
  expect(await read(null, 'reveal')).toMatchObject({ status: 403 });
  await publishContest(site.core, site.core.admin, contest.slug);
  const after = await readAll(null, 'leaderboard');
  expect(after[0].items.map(({ user }) => user)).not.toEqual(before[0].items.map(({ user }) => user));
  for (const [at, { start, steps, end, columns }] of reveals.entries()) {
    expect(start).toEqual(before[at].items);
    expect(end).toEqual(after[at].items);
    expect(replay(start, steps, columns.length)).toEqual(end.map(figuresOf));
  }
  expect(await readAll(null, 'reveal')).toEqual(reveals.map((reveal) => ({ ...reveal, published: true })));
  const { status, text } = await web.visitor().get(`/contests/${contest.slug}/reveal`);
  expect([status, text.includes('<e>'), text.includes('Publish')]).toEqual([200, false, false]);
});

test('it is refused until what it would show is what will be published', async () => {
  const { core } = site;
  const open = (query) => getReveal(core, core.admin, 'early', query);
  await site.addProblem('early', site.challenge({ onFailure: 'reject' }));
  await site.create('early', { rule: 'challenge', finalChoice: 'last' });
  await inviteEntrants(core, core.admin, 'early', ['c']);
  await site.queue(site.a, 'early', [9, 9, null]);
  await site.queue(site.b, 'early', [1, null, 1]);
  const id = await site.queue(site.c, 'early', [2, 2, 2]);
  await refused(open(), 'conflict', 'has not ended');
  await passMinutes(core, 'early', 101);
  await refused(open(), 'conflict', 'still being judged');
  await judgeDictated(core);
  await refused(open(), 'conflict', 'Start the final run');
  await startFinalRun(core, core.admin, 'early');
  await refused(open(), 'conflict', 'has judged 0 of 3');
  await judgeDictated(core);
  await refused(open({ division: 'Junior' }), 'not-found', 'division Junior');

  // One has no provisional score and the leader has no final one.
  const { steps } = await open();
  expect(steps).toMatchObject([
    { user: 'b', from: null, to: 2, score: '1' },
    { user: 'c', from: 1, to: 1, score: '2' },
    { user: 'a', from: 0, to: null, score: null },
  ]);
  expect([3, 2, 1, 0].map((place) => movesBefore(steps, place))).toEqual([1, 1, 2, 3]);
  await updateEntrant(core, core.admin, 'early', 'c', { ranked: false });
  expect((await open()).end).toMatchObject([{ user: 'b', medal: 'gold' }]);
  await rejudge(core, core.admin, { submission: id });
  await refused(open(), 'conflict', 'cannot be revealed yet');
});
