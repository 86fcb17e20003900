/** What the random histories do not reach: rights, the record, what is stored, and races. */
import { withSnapshot } from '@podium/prisma';
import { describe, expect, test } from 'vitest';
import { until } from '../../test/until.ts';
import { inTransaction } from '../src/database.ts';
import {
  addTeam,
  contestInput,
  createContest,
  createToken,
  ERASED_NAME,
  eraseUser,
  finishAttempt,
  getProfile,
  getSubmission,
  inviteEntrants,
  isOfErasedUser,
  leaderHistory,
  listActions,
  listEntrants,
  listUsers,
  loadWork,
  openProblemLeaderboard,
  openSession,
  register,
  rejudge,
  startTrial,
  submit,
  takeClaim,
  updateEntrant,
  updateSubmission,
  updateUser,
  viewerOfSession,
  viewerOfToken,
} from '../src/index.ts';
import { lock } from '../src/locks.ts';
import { minutesFromNow } from './contest-clock.ts';
import { contestFixture, refused } from './contest-fixture.ts';
import { evaluationOf } from './dictated.ts';
import { addUser, eventsDuring } from './harness.ts';

const site = contestFixture();
const ALL = { limit: 1000 };

const update = (name, change) => updateUser(site.core, site.core.admin, name, change);
const erase = (name) => eraseUser(site.core, site.core.admin, name);
const ignore = (id, viewer = site.core.admin, ignored = true) => updateSubmission(site.core, viewer, id, { ignored });
const record = async (count, viewer = site.core.admin) =>
  (await listActions(site.core, viewer, { limit: count })).items.map(
    (one) => `${one.admin} ${one.action}: ${one.subject}`,
  );

function organise(organiser, slug) {
  const times = { startsAt: minutesFromNow(-1), endsAt: minutesFromNow(100) };
  const input = { slug, title: slug, rule: 'icpc', problems: [slug], hidesProblems: false, ...times };
  return createContest(site.core, organiser, contestInput.parse(input));
}

/** Every row of every table that holds the text. */
function rowsWith(text) {
  return withSnapshot(site.core.settings.databaseUrl, async (snapshot) => {
    const rows = [];
    for (const table of snapshot.tables) for await (const batch of snapshot.rows(table, 'json')) rows.push(...batch);
    return rows.filter((row) => row.toLowerCase().includes(text));
  });
}

describe('ignoring a submission', () => {
  test("is for the contest's manager, or in practice the problem's, and each sees their own record", async () => {
    const [setter, host] = await Promise.all(['setter', 'host'].map((name) => addUser(site.core, name, 'organiser')));
    await site.addProblem('owned');
    await site.core.db.problem.update({ where: { slug: 'owned' }, data: { ownerId: setter.id } });
    await organise(host, 'owned');
    const [practice, entered] = [
      await site.send(site.a, 'owned', [50, 50]),
      await site.send(site.b, 'owned', [50, 50], 'owned'),
    ];
    await refused(ignore(practice, site.a), 'forbidden');
    await refused(ignore(practice, host), 'forbidden', 'owner of its problem');
    await refused(ignore(entered, setter), 'not-found');
    expect([await site.practice('owned'), await site.scores('owned')]).toEqual([['a 100'], ['b 1']]);

    await ignore(practice, setter);
    const { id } = await site.core.db.contest.findUniqueOrThrow({ where: { slug: 'owned' } });
    expect(await eventsDuring(site.core, `contest:${id}`, () => ignore(entered, host))).toBe(1);
    await ignore(entered, host);
    expect([await site.practice('owned'), await site.scores('owned')]).toEqual([[], []]);
    expect(await getSubmission(site.core, site.a, practice)).toMatchObject({ ignored: true, verdict: 'AC' });
    expect(await record(9, host)).toEqual([`host ignored a submission: #${entered}`, 'host created a contest: owned']);
    await refused(record(9, site.a), 'forbidden');
  });
});

test("an ignored submission and an unranked user leave the leaders' chart, and set no best", async () => {
  await site.addProblem('heuristic', site.challenge({ ranking: 'relative' }));
  const honest = await site.send(site.a, 'heuristic', [10, 10, 10]);
  await site.send(site.b, 'heuristic', [20, 20, 20]);
  const copied = await site.send(site.b, 'heuristic', [40, 40, 40]);
  const seen = async () => {
    const { items } = await leaderHistory(site.core, await openProblemLeaderboard(site.core, null, 'heuristic'));
    const { tests } = await getSubmission(site.core, site.a, honest);
    return [...items.map(({ user, points }) => `${user} ${points.map(({ score }) => score)}`), tests[0].ratio];
  };
  expect(await seen()).toEqual(['b 50,100', 'a 25', '0.250000']);
  await ignore(copied);
  expect(await seen()).toEqual(['b 100', 'a 50', '0.500000']);
  await update('b', { ranked: false });
  expect(await seen()).toEqual(['a 100', '1.000000']);
  await update('b', { ranked: true, disabled: true });
  expect(await seen()).toEqual(['b 100', 'a 50', '0.500000']);
  await update('b', { disabled: false });
});

test('an account that an organiser made loses every way in when it is promoted', async () => {
  const { core } = site;
  const promoteOneMadeBy = async (creator) => {
    const user = await addUser(core, `made by ${creator.name}`);
    const identities = { create: { issuer: 'https://id.test', subject: user.name } };
    const where = { id: user.id };
    await core.db.user.update({ where, data: { creatorId: creator.id, passwordHash: 'known', identities } });
    await Promise.all([openSession(core, user), createToken(core, user, { label: 'kept' })]);
    const { passwordCleared } = await update(user.name, { role: 'organiser' });
    const counted = { select: { sessions: true, tokens: true, identities: true } };
    const { passwordHash, _count } = await core.db.user.findUniqueOrThrow({ where, include: { _count: counted } });
    return [passwordCleared, passwordHash, ...Object.values(_count)];
  };
  expect(await promoteOneMadeBy(core.admin)).toEqual([false, 'known', 1, 1, 1]);
  expect(await promoteOneMadeBy(await addUser(core, 'tutor', 'organiser'))).toEqual([true, null, 0, 0, 0]);
});

describe('renaming a user', () => {
  test('keeps their session, frees the old name, and rewrites the record where it names them', async () => {
    // The user, a problem and a contest are all spelt alike.
    const user = await addUser(site.core, 'alike');
    const { secret } = await openSession(site.core, user);
    expect(await viewerOfSession(site.core, secret)).toEqual(user);
    await site.addProblem('alike');
    await site.create('alike');
    await site.send(user, 'alike', [50, 50]);
    await updateEntrant(site.core, site.core.admin, 'alike', 'alike', { ranked: false });
    await rejudge(site.core, site.core.admin, { user: 'ALIKE', problem: 'alike' });
    await update('alike', { name: 'Alike' });
    await update('alike', { name: ' Zoë  in $& ' });
    expect(await viewerOfSession(site.core, secret)).toEqual({ ...user, name: 'Zoë in $&' });
    await refused(getProfile(site.core, 'alike'), 'not-found');
    expect(await record(5)).toEqual([
      'admin renamed a user from Alike: Zoë in $&',
      'admin renamed a user from alike: Zoë in $&',
      'admin rejudged: user Zoë in $&, problem alike',
      'admin made an entrant unranked: Zoë in $& in alike',
      'admin created a contest: alike',
    ]);
  });

  test('a refusal names its cause and changes nothing, and a team keeps a name that it has from a member', async () => {
    const [solo] = await Promise.all(['solo', 'captain', 'mate'].map((name) => addUser(site.core, name)));
    await site.addProblem('clash');
    await site.create('clash');
    await inviteEntrants(site.core, site.core.admin, 'clash', ['solo']);
    await addTeam(site.core, site.core.admin, 'clash', { name: 'captain', members: ['captain', 'mate'] });
    await update('captain', { name: 'skipper' });
    await refused(update('solo', { name: 'CAPTAIN', role: 'admin' }), 'conflict', '“clash”, which solo has entered');
    await refused(update('solo', { name: 'MATE', role: 'admin' }), 'conflict', 'is taken');
    await refused(update('solo', { name: '..' }), 'invalid', 'name: must be more than dots');
    await refused(update('solo', { nmae: 'x' }), 'invalid', 'Only name, role');
    expect(await update('solo', { id: 0, passwordHash: 'x', name: 'solo' })).toMatchObject({ id: solo.id });
    await refused(updateUser(site.core, solo, 'solo', { name: 'mine' }), 'forbidden');
    expect(await getProfile(site.core, 'solo')).toMatchObject({ name: 'solo', role: 'contestant' });
    expect(await listEntrants(site.core, site.core.admin, 'clash')).toEqual(['captain', 'solo']);
  });
});

describe('erasing a user', () => {
  test('leaves no row with any of their names, words or sources, and keeps what others depend on', async () => {
    const { core } = site;
    const user = await addUser(core, 'canary-first', 'organiser');
    const [{ secret }, { token }] = [await openSession(core, user), await createToken(core, user, { label: 'canary' })];
    for (const slug of ['hosted', 'teamed']) await site.addProblem(slug);
    await organise(user, 'hosted');
    await site.create('teamed');
    const { id: contestId } = await core.db.contest.findUniqueOrThrow({ where: { slug: 'hosted' } });
    await core.db.clarification.create({ data: { contestId, askerId: user.id, question: 'canary?' } });
    await core.db.identity.create({ data: { issuer: 'https://id.test', subject: 'canary', userId: user.id } });
    const enrolments = { create: { userId: user.id, email: 'canary@school.test' } };
    await core.db.group.create({ data: { slug: 'class', title: 'Class', ownerId: user.id, enrolments } });
    await site.send(user, 'hosted', [50, null]);
    const alone = await site.send(user, 'hosted', [50, null], 'hosted');
    await startTrial(core, user, 'hosted', { language: 'python', source: '[50,null]' });
    await updateEntrant(core, core.admin, 'hosted', user.name, { ranked: false });
    await update(user.name, { name: 'canary-second' });
    await addTeam(core, core.admin, 'teamed', { name: 'canary-second', members: ['canary-second', 'c'] });
    const forTeam = { language: 'python', source: '[50,50]', idempotencyKey: 'canary' };
    const { id: kept } = await submit(core, user, 'teamed', forTeam);
    const { sha256 } = (await core.db.submission.findUniqueOrThrow({ where: { id: alone } })).source;
    expect([await viewerOfSession(core, secret), await viewerOfToken(core, token)]).not.toContain(null);
    expect(await rowsWith(sha256)).toHaveLength(3);

    await erase('canary-second');
    expect([await rowsWith('canary'), await rowsWith(sha256)]).toEqual([[], []]);
    expect([await viewerOfSession(core, secret), await viewerOfToken(core, token)]).toEqual([null, null]);
    await site.answer(kept, [50, 50]);
    expect(await site.scores('teamed')).toEqual(['Team 1 1']);
    expect(await getSubmission(core, site.c, kept)).toMatchObject({ user: ERASED_NAME, source: '[50,50]' });
    expect(await core.db.contest.findUnique({ where: { id: contestId } })).toMatchObject({ ownerId: null });
    expect(await record(6)).toEqual([
      `admin erased: account ${user.id}`,
      `admin added a team: ${ERASED_NAME} to teamed`,
      `admin renamed a user: ${ERASED_NAME}`,
      `admin made an entrant unranked: ${ERASED_NAME} in hosted`,
      'admin created a contest: teamed',
      `${ERASED_NAME} created a contest: hosted`,
    ]);
  });

  test('the account that stands in for the erased cannot be listed, changed or registered', async () => {
    await erase((await addUser(site.core, 'brief')).name);
    expect((await listUsers(site.core, site.core.admin, ALL)).items.map(({ name }) => name)).not.toContain(ERASED_NAME);
    for (const name of [ERASED_NAME, 'ERASED']) await refused(update(name, { disabled: false }), 'not-found');
    const lookalike = await register(site.core, null, { name: ERASED_NAME, password: 'long enough' }, 'here');
    expect(lookalike.name).toBe('An erased user');
  });

  test('only an admin may, and an admin may erase their own account unless it is the last', async () => {
    await refused(eraseUser(site.core, await addUser(site.core, 'teacher', 'organiser'), 'a'), 'forbidden');
    await refused(erase('admin'), 'conflict', 'last admin');
    const leaving = await addUser(site.core, 'leaving', 'admin');
    await eraseUser(site.core, leaving, 'leaving');
    expect(await record(1)).toEqual([`${ERASED_NAME} erased: account ${leaving.id}`]);
  });

  test('takes in a problem that they first submit to while it waits, and a result that arrives is dropped', async () => {
    const { core } = site;
    const user = await addUser(core, 'racer');
    for (const slug of ['first', 'second']) await site.addProblem(slug);
    const submissionId = await site.queue(user, 'first', [50, 50]);
    const { currentAttemptId, problemId } = await core.db.submission.findUniqueOrThrow({ where: { id: submissionId } });
    const job = { kind: 'Attempt', id: currentAttemptId };
    const [work, claim] = [await loadWork(core, job), await takeClaim(core, job)];
    const waitingAre = (count) =>
      until(`${count} to wait for a lock`, async () => {
        const waiting = await core.db.$queryRaw`
          SELECT 1 FROM pg_locks JOIN pg_database d ON d.oid = database WHERE datname = current_database() AND NOT granted`;
        return waiting.length === count;
      });
    const { erasing, finishing } = await inTransaction(core.db, async (transaction) => {
      await lock(transaction, { problem: problemId });
      const erasing = erase('racer');
      await waitingAre(1);
      const finishing = finishAttempt(core, claim, evaluationOf(work, [50, 50]));
      await waitingAre(2);
      const { id } = await submit(core, user, 'second', { language: 'python', source: '0' });
      await site.answer(id, [50, 50]);
      return { erasing, finishing };
    });
    await Promise.all([erasing, finishing]);
    expect([await site.practice('first'), await site.practice('second')]).toEqual([[], []]);
    expect(await core.db.cell.count({ where: { contestId: 0, entrantId: user.id } })).toBe(0);
    expect(await finishAttempt(core, claim, evaluationOf(work, [50, 50]))).toBe(false);
    await expect(site.queue(user, 'first', [50, 50])).rejects.toSatisfy(isOfErasedUser);
    await expect(openSession(core, user)).rejects.toSatisfy(isOfErasedUser);
  });
});
