import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  getSubmission,
  leaderboardCsv,
  leaderHistory,
  openJointLeaderboard,
  openOverallLeaderboard,
  openProblemLeaderboard,
  pageLeaderboard,
  publishTestSet,
  rebuildStandings,
  rejudge,
} from '../src/index.ts';
import { spreadsheetText } from '../src/spreadsheet.ts';
import { dictate, judgeDictated, submitDictated } from './dictated.ts';
import { addUser, openTestCore } from './harness.ts';
import { rankFromScratch } from './rank-from-scratch.ts';
import { addTinyDraft, addTinyProblem, sumTests, tinyTestSet } from './tiny-problems.ts';

let core;
let users;
beforeAll(async () => {
  core = await openTestCore();
  users = await Promise.all(['a', 'b', 'c', 'd'].map((name) => addUser(core, name)));
});
afterAll(() => core.close());

const inputs = (count) => Array.from({ length: count }, (_, index) => ({ input: `${index}\n` }));
const challenge = (count, rules) => tinyTestSet(core, inputs(count), { kind: 'challenge', ...rules });
const rowsOf = ({ ranking }) => ranking.rows.map(({ user, score }) => [user, score]);
const board = (slug, through = core) => openProblemLeaderboard(through, null, slug);

async function play(slug, ...entries) {
  const ids = [];
  for (const [user, dictation] of entries) ids.push(await submitDictated(core, users[user], slug, dictation));
  await judgeDictated(core);
  return ids;
}

test('the standings equal a computation from scratch after any history', async () => {
  const score = fc.constantFrom(
    null,
    '0',
    '1',
    '2',
    '3',
    '6',
    '1.5',
    '9007199254740993',
    '9007199254740992',
    `1${'0'.repeat(19)}`,
  );
  const dictation = fc.oneof({ weight: 8, arbitrary: fc.tuple(score, score, score) }, fc.constantFrom('CE', 'JE'));
  const step = fc.oneof(
    { weight: 5, arbitrary: fc.record({ submit: fc.nat(3) }) },
    { weight: 8, arbitrary: fc.record({ finish: fc.nat(), dictation }) },
    fc.record({ rejudge: fc.nat(3) }),
    fc.record({ publish: fc.nat(1) }),
  );
  const rules = fc.record({
    objective: fc.constantFrom('min', 'max'),
    ranking: fc.constantFrom('total', 'relative'),
    onFailure: fc.constantFrom('zero', 'reject'),
  });
  let round = 0;
  let rankedRows = 0;
  const property = fc.asyncProperty(
    fc.tuple(rules, rules),
    fc.array(step, { minLength: 25, maxLength: 35 }),
    async (both, steps) => {
      const slug = `history-${round++}`;
      const sets = [await addTinyProblem(core, slug, await challenge(3, both[0]))];
      sets.push(await addTinyDraft(core, slug, await challenge(2, both[1])));
      const owners = new Map();
      const results = [[], []];
      let published = 0;
      const expected = () => rankFromScratch(results[published], both[published]);
      for (const step of steps) {
        if ('submit' in step)
          owners.set(await submitDictated(core, users[step.submit], slug, 'CE'), users[step.submit].name);
        if ('rejudge' in step) await rejudge(core, core.admin, { problem: slug, user: users[step.rejudge].name });
        if ('publish' in step) {
          published = step.publish;
          await publishTestSet(core, core.admin, sets[published]);
        }
        if ('finish' in step) {
          const waiting = await core.db.attempt.findMany({
            where: { status: 'queued', testSetId: { in: sets } },
            orderBy: { id: 'asc' },
          });
          if (waiting.length === 0) continue;
          const { id, submissionId, testSetId } = waiting[step.finish % waiting.length];
          const set = sets.indexOf(testSetId);
          const scores = typeof step.dictation === 'string' ? step.dictation : step.dictation.slice(0, 3 - set);
          await dictate(core, id, () => scores);
          results[set].push({ attemptId: id, submissionId, user: owners.get(submissionId), scores });
        }
        expect(rowsOf(await board(slug))).toEqual(expected());
      }
      rankedRows += expected().length;
      // A copy of core has no boards in memory, like a process that has just started.
      expect(rowsOf(await board(slug, { ...core }))).toEqual(expected());
    },
  );
  const numRuns = process.env.CI ? 24 : 12;
  await fc.assert(property, { seed: 6, numRuns, endOnFailure: true });
  expect(rankedRows).toBeGreaterThan(numRuns);

  const stored = () => core.db.cell.findMany({ orderBy: [{ testSetId: 'asc' }, { entrantId: 'asc' }] });
  const kept = await stored();
  await core.db.cell.deleteMany();
  await rebuildStandings(core);
  expect(await stored()).toEqual(kept);
  await core.db.attempt.updateMany({ where: { status: 'queued' }, data: { status: 'done', verdict: 'JE' } });
  await core.db.problem.updateMany({ data: { hidden: true } });
});

test('sums of ratios that are equal as fractions tie, and the earlier submission wins', async () => {
  await addTinyProblem(core, 'thirds', await challenge(2, { ranking: 'relative' }));
  await play('thirds', [0, [2, 4]], [1, [3, 3]], [2, [6, 6]]);
  expect(rowsOf(await board('thirds'))).toEqual([
    ['c', '100'],
    ['a', '50'],
    ['b', '50'],
  ]);
  await core.db.problem.updateMany({ data: { hidden: true } });
});

test('the overall board gives each problem up to 100, and a joint board adds scores', async () => {
  await addTinyProblem(core, 'exact', await tinyTestSet(core, sumTests(2)));
  await addTinyProblem(core, 'cost', await challenge(1, { objective: 'min' }));
  await addTinyProblem(core, 'gain', await challenge(1, { weight: '0.3' }));
  await addTinyProblem(core, 'gain-more', await challenge(1, { weight: '0.7' }));
  await core.db.problem.updateMany({
    where: { slug: { startsWith: 'gain' } },
    data: { jointBoardSlug: 'gains', jointBoardTitle: 'Gains' },
  });
  await play('exact', [0, [50, null]], [1, [50, 50]]);
  await play('cost', [0, [10]], [1, [40]]);
  await play('gain', [0, ['100000.000000001']], [2, ['100000.000000001']]);
  await play('gain-more', [2, [10]]);
  expect(rowsOf(await openOverallLeaderboard(core))).toEqual([
    ['a', '250'],
    ['c', '200'],
    ['b', '125'],
  ]);
  expect(rowsOf(await openJointLeaderboard(core, 'gains'))).toEqual([
    ['c', '30007.0000000003'],
    ['a', '30000.0000000003'],
  ]);
});

test('a board is paged, searched, charted and exported', async () => {
  await addTinyProblem(core, 'paged', await challenge(1, { objective: 'min' }));
  const ids = await play('paged', [0, [9]], [1, [2]], [2, [3]], [3, [4]], [0, [12]], [0, [1]]);
  const leaderboard = await board('paged');
  const names = ({ items }) => items.map(({ user }) => user);
  const first = pageLeaderboard(leaderboard, users[3], { limit: 3 });
  expect(first).toMatchObject({ next: '3', total: 4, mine: { rank: 4, score: '4' } });
  expect(names(pageLeaderboard(leaderboard, null, { limit: 3, cursor: 3 }))).toEqual(['d']);
  expect(names(pageLeaderboard(leaderboard, users[2], { limit: 2, around: 'me' }))).toEqual(['c', 'd']);
  expect(pageLeaderboard(leaderboard, null, { limit: 9, search: 'B' }).items).toMatchObject([{ user: 'b', rank: 2 }]);
  expect((await leaderHistory(core, leaderboard)).items[0].points.map(({ score }) => score)).toEqual(['9', '1']);
  expect(leaderboardCsv(leaderboard)).toBe('\ufeffrank,user,score\r\n1,a,1\r\n2,b,2\r\n3,c,3\r\n4,d,4\r\n');
  expect((await getSubmission(core, null, ids[3])).tests[0].ratio).toBe('0.250000');
});

test("the leaders' history follows a best that an outsider moves, and a rejudge of an old submission", async () => {
  await addTinyProblem(core, 'traced', await challenge(3, { ranking: 'relative', onFailure: 'zero' }));
  const leaders = await Promise.all(Array.from({ length: 8 }, (_, n) => addUser(core, `leader${n}`)));
  const old = await submitDictated(core, leaders[0], 'traced', [10, 10, 10]);
  for (const leader of leaders) await submitDictated(core, leader, 'traced', [10, 10, null]);
  await play('traced', [0, [null, null, 10]]);
  const oldest = async () => (await leaderHistory(core, await board('traced'))).items[0].points[0].score;
  expect(await oldest()).toBe('100');
  await play('traced', [0, [null, null, 25]]);
  expect(await oldest()).toBe('80');
  await rejudge(core, core.admin, { submission: old });
  const { id } = await core.db.attempt.findFirstOrThrow({ where: { submissionId: old, status: 'queued' } });
  await dictate(core, id, () => [5, null, 25]);
  expect(await oldest()).toBe('50');
});

test.each(['=1+1', '+1', '-1', '@x', '007', '1e5', 'mar-1', 'TRUE'])(
  'the name %s stays text in a spreadsheet',
  (name) => {
    expect(spreadsheetText(name)).toBe(`'${name}`);
  },
);
