import { expect, test } from 'vitest';
import {
  getContest,
  getSubmission,
  openOverallLeaderboard,
  publishContest,
  rebuildStandings,
  rejudge,
  startFinalRun,
  sweep,
} from '../src/index.ts';
import { minutesFromNow, passMinutes } from './contest-clock.ts';
import { contestFixture, refused } from './contest-fixture.ts';
import { judgeDictated } from './dictated.ts';
import { eventsDuring } from './harness.ts';
import { definitionOf, EXACT_SETS } from './history-site.ts';

const site = contestFixture();
const { addProblem, addDraft, switchTo, challenge, create, edit, queue, send, answer, rows, scores, practice } = site;
const THIRD = '33.333333334';

const publish = (slug, options) => publishContest(site.core, site.core.admin, slug, options);
const finalScores = (slug) => scores(slug, site.core.admin, { scope: 'final' });

async function runFinal(slug) {
  await startFinalRun(site.core, site.core.admin, slug);
  await judgeDictated(site.core);
}

async function rejudgeAs(submission, dictation) {
  await rejudge(site.core, site.core.admin, { submission });
  await answer(submission, dictation);
}

test('partial credit is partly right, and under ICPC rules a rejected try', async () => {
  const { core, a } = site;
  await addProblem('partial');
  await create('partial');
  const id = await send(a, 'partial', [5, 5]);
  expect(await getSubmission(core, a, id)).toMatchObject({ verdict: 'AC', score: '10', partial: true });
  expect(await rows('partial')).toMatchObject([{ score: '0', cells: [{ score: null, tries: 1 }] }]);
  expect(await getSubmission(core, a, await send(a, 'partial', [50, 50]))).toMatchObject({ partial: false });
  expect(await rows('partial')).toMatchObject([{ score: '1', cells: [{ tries: 2 }] }]);
});

test('three equal subtasks make 100, and do not beat an earlier 100', async () => {
  const { core, a, b } = site;
  await addProblem('thirds', definitionOf(core, EXACT_SETS[0]));
  await addProblem('halves');
  await create('thirds', { rule: 'ioi', problems: ['thirds', 'halves'] });
  await send(a, 'halves', [50, 50]);
  for (const solved of [0, 1, 2]) await send(b, 'thirds', [null, null, null].with(solved, THIRD));
  expect(await rows('thirds')).toMatchObject([
    { user: 'a', score: '100' },
    { user: 'b', score: '100', cells: [{ score: '100' }, { score: null }] },
  ]);
});

test('thirds of different problems make 100 too, in a contest and overall', async () => {
  const { core, a, b, c } = site;
  const problems = ['one', 'two'];
  for (const [index, slug] of problems.entries()) await addProblem(slug, definitionOf(core, EXACT_SETS[index]));
  await create('spread', { rule: 'ioi', problems });
  await send(a, 'one', [THIRD, THIRD, THIRD]);
  await send(b, 'one', [THIRD, null, null]);
  await send(b, 'two', [THIRD, THIRD, null]);
  for (const slug of problems) await send(c, slug, [THIRD, null, null]);
  const expected = ['a 100', 'b 100', 'c 66.666666668'];
  expect(await scores('spread')).toEqual(expected);
  await passMinutes(core, 'spread', 101);
  await publish('spread');
  const { ranking } = await openOverallLeaderboard(core);
  expect(ranking.rows.map(({ user, score }) => `${user} ${score}`)).toEqual(expected);
});

test('a later end reopens a contest that has published itself, and other edits are refused', async () => {
  const { core, a, b } = site;
  await addProblem('extended');
  await create('extended');
  const id = await send(a, 'extended', [50, 50]);
  await passMinutes(core, 'extended', 101);
  await sweep(core);
  expect(await practice('extended')).toEqual(['a 100']);
  await refused(edit('extended', { penaltyMinutes: 5 }), 'conflict', 'the penalty cannot change');
  await refused(edit('extended', { endsAt: minutesFromNow(-0.5) }), 'conflict', 'the end cannot change');
  await edit('extended', { title: 'Renamed', description: 'Over.' });
  expect(await getContest(core, b, 'extended')).toMatchObject({
    phase: 'published',
    title: 'Renamed',
    penaltyMinutes: 20,
  });

  await edit('extended', { endsAt: minutesFromNow(30) });
  await sweep(core);
  expect((await getContest(core, b, 'extended')).phase).toBe('running');
  await refused(getSubmission(core, b, id), 'not-found');
  await send(b, 'extended', [50, 50]);
  expect(await scores('extended')).toEqual(['a 1', 'b 1']);
});

test('a choice for the final run that a rejudge has made stale is not published', async () => {
  const { core, a } = site;
  await addProblem('stale', challenge());
  await create('stale', { rule: 'challenge' });
  const first = await send(a, 'stale', [1, 1, 7]);
  const last = await send(a, 'stale', 'JE');
  await passMinutes(core, 'stale', 101);
  await runFinal('stale');
  expect(await finalScores('stale')).toEqual(['a 7']);
  await rejudgeAs(last, [1, 1, 5]);
  await refused(publish('stale'), 'conflict', 'would choose other submissions');
  await refused(publish('stale', { despiteErrors: true }), 'conflict', 'would choose other submissions');

  await startFinalRun(core, core.admin, 'stale');
  expect(await finalScores('stale')).toEqual([]);
  await answer(last, [1, 1, 5]);
  await publish('stale');
  expect(await scores('stale')).toEqual(['a 5']);
  expect((await getSubmission(core, a, first)).final).toBeNull();
});

test('an admin can publish despite a lasting judge error in the final run', async () => {
  const { core, a, b } = site;
  await addProblem('lasting', challenge());
  await create('lasting', { rule: 'challenge' });
  const [faulty, sound] = [await send(a, 'lasting', [1, 1, 9]), await send(b, 'lasting', [1, 1, 2])];
  await passMinutes(core, 'lasting', 101);
  await startFinalRun(core, core.admin, 'lasting');
  await answer(faulty, 'JE');
  await refused(publish('lasting', { despiteErrors: true }), 'conflict', 'judged 1 of 2');
  await answer(sound, [1, 1, 2]);
  await refused(publish('lasting'), 'conflict', 'despiteErrors');
  await publish('lasting', { despiteErrors: true });
  expect(await scores('lasting')).toEqual(['b 2']);
});

test("a contest shows its earlier tests' results until all are rejudged, and for good once it is published", async () => {
  const { core, a, b, c } = site;
  const original = await addProblem('retested');
  await create('retested');
  const [right, wrong] = [await send(a, 'retested', [50, 50]), await send(b, 'retested', [50, null])];
  await switchTo(addDraft('retested'));
  await answer(right, [50, null]);
  await answer(await queue(c, 'retested', 'CE'), [50, 50]);
  expect(await rows('retested')).toMatchObject([
    { user: 'a', score: '1' },
    { user: 'b', cells: [{ tries: 1, pending: 0 }] },
    { user: 'c', cells: [{ tries: 0, pending: 1 }] },
  ]);
  expect((await getContest(core, a, 'retested')).problems).toMatchObject([{ rejudging: true }]);
  await answer(wrong, [50, 50]);
  expect(await scores('retested')).toEqual(['b 1', 'c 1', 'a 0']);
  expect((await getContest(core, a, 'retested')).problems).toMatchObject([{ rejudging: false }]);

  await passMinutes(core, 'retested', 101);
  await publish('retested');
  await switchTo(original);
  await judgeDictated(core);
  expect(await practice('retested')).toEqual(['a 100', 'b 50']);
  expect(await scores('retested')).toEqual(['b 1', 'c 1', 'a 0']);
});

/** The events that a waiting result of the submission makes, on a problem and a contest of one slug. */
async function eventsOf(slug, submissionId, dictation) {
  const { core } = site;
  const [problem, contest] = await Promise.all(
    [core.db.problem, core.db.contest].map((table) => table.findUniqueOrThrow({ where: { slug } })),
  );
  const counts = {};
  const topics = {
    problem: problem.id,
    contest: contest.id,
    'contest-news': contest.id,
    'contest-results': contest.id,
  };
  const listen =
    ([[kind, id], ...others]) =>
    async () => {
      const change = others.length > 0 ? listen(others) : () => answer(submissionId, dictation);
      counts[kind] = await eventsDuring(core, `${kind}:${id}`, change);
    };
  await listen(Object.entries(topics))();
  return Object.keys(topics).filter((kind) => counts[kind] > 0);
}

test.each([true, false])('only admins hear of a frozen result, where hidesProblems is %s', async (hidesProblems) => {
  const { core, a, b } = site;
  const slug = `timed-${hidesProblems}`;
  await addProblem(slug);
  await create(slug, { freezesAt: minutesFromNow(50), hidesProblems });
  expect(await eventsOf(slug, await queue(a, slug, 'CE', slug), [50, 50])).toEqual(['contest']);
  await passMinutes(core, slug, 60);
  expect(await eventsOf(slug, await queue(b, slug, 'CE', slug), [50, 50])).toEqual(['contest-results']);
});

test('only admins hear of a result of the final run', async () => {
  const { core, a } = site;
  await addProblem('hushed', challenge());
  await create('hushed', { rule: 'challenge' });
  const id = await queue(a, 'hushed', 'CE');
  expect(await eventsOf('hushed', id, [1, 2, 3])).toEqual(['problem', 'contest']);
  await passMinutes(core, 'hushed', 101);
  await startFinalRun(core, core.admin, 'hushed');
  expect(await eventsOf('hushed', id, [1, 2, 3])).toEqual(['contest-results']);
});

test("a checker's message on a secret test is for admins only, in practice too", async () => {
  const { core, a, b } = site;
  await addProblem('echo', challenge({ onFailure: 'zero' }));
  const id = await send(a, 'echo', [null, null, 3]);
  const messages = async (viewer) => (await getSubmission(core, viewer, id)).tests.map(({ message }) => message);
  expect(await messages(a)).toEqual(['seen in 1', '', '']);
  expect(await messages(b)).toEqual(['', '', '']);
  expect(await messages(core.admin)).toEqual(['seen in 1', 'seen in 2', 'seen in 3']);
});

test("after going back to a test set, the final board has only the latest run's choice", async () => {
  const { core, a } = site;
  const original = await addProblem('rechosen', challenge());
  await create('rechosen', { rule: 'challenge' });
  await send(a, 'rechosen', [1, 1, 7]);
  const last = await send(a, 'rechosen', [1, 1, 9]);
  await passMinutes(core, 'rechosen', 101);
  await runFinal('rechosen');
  expect(await finalScores('rechosen')).toEqual(['a 9']);
  await switchTo(addDraft('rechosen', challenge()));
  await answer(last, 'CE');
  await judgeDictated(core);
  await runFinal('rechosen');
  await switchTo(original);
  expect(await finalScores('rechosen')).toEqual([]);
  await rebuildStandings(core);
  expect(await finalScores('rechosen')).toEqual([]);
});

test("after going back to a test set, a submission's final result is the one on the board", async () => {
  const { core, a } = site;
  const original = await addProblem('returned', challenge());
  await create('returned', { rule: 'challenge' });
  const id = await send(a, 'returned', [1, 1, 7]);
  await passMinutes(core, 'returned', 101);
  await runFinal('returned');
  await switchTo(addDraft('returned', challenge({ weight: '10' })));
  await judgeDictated(core);
  await runFinal('returned');
  await switchTo(original);
  await runFinal('returned');
  await publish('returned');
  expect(await scores('returned')).toEqual(['a 7']);
  expect((await getSubmission(core, a, id)).final).toMatchObject({ testSetId: original, score: '7' });
});
