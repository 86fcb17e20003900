import { beforeEach, expect, test } from 'vitest';
import {
  announceWorker,
  contestInput,
  createContest,
  finishPreparation,
  getReadiness,
  inviteEntrants,
  regenerateTestSet,
  retireWorker,
  startVerification,
  takeClaim,
} from '../src/index.ts';
import { minutesFromNow } from './contest-clock.ts';
import { contestFixture, refused } from './contest-fixture.ts';
import { dictate } from './dictated.ts';
import { addUser } from './harness.ts';

const site = contestFixture();
const LATER = { startsAt: minutesFromNow(50), endsAt: minutesFromNow(100) };
const WORKER = { id: 'one', host: 'here', slots: 1, languages: ['cpp17', 'python'], workloadMs: null };

beforeEach(() => announceWorker(site.core, WORKER));

async function listed(slug, viewer = site.core.admin) {
  const { items } = await getReadiness(site.core, viewer, slug);
  return items.map(({ kind, problem, cause }) => `${kind} ${problem}: ${cause}`);
}

async function expectListed(slug, patterns, viewer = site.core.admin) {
  expect(await listed(slug, viewer)).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
}

/** Two tests, with an accepted solution. `plan` is that of a generator. */
async function solvedSet({ plan, ...rest } = {}) {
  const testSet = await site.sum();
  const program = { language: 'python', main: 'a.py', files: { 'a.py': await site.core.blobs.put('') } };
  const solution = { name: 'right.py', program, expected: 'accepted', permitted: ['AC'], required: ['AC'] };
  const jury = { ...testSet.jury, solutions: [solution], generator: plan ? { program, plan } : null };
  return { ...testSet, jury, ...rest };
}

async function verify(testSetId, dictation = [50, 50]) {
  await startVerification(site.core, site.core.admin, testSetId);
  const { id } = await site.core.db.attempt.findFirstOrThrow({ where: { testSetId, status: 'queued' } });
  await dictate(site.core, id, () => dictation);
  return testSetId;
}

const switchToVerified = async (slug, testSet) => site.switchTo(verify(await site.addDraft(slug, testSet)));

test('a good contest has an empty list, and each fault of its own is named until it is mended', async () => {
  await verify(await site.addProblem('good', solvedSet()));
  await site.create('good', LATER);
  expect(await getReadiness(site.core, site.core.admin, 'good')).toEqual({ items: [], unchecked: [] });
  await site.edit('good', { entry: 'invited', languages: ['cpp', 'rust'] });
  await expectListed('good', [/^no-language null: .*Rust/, /^no-entrants null/]);
  await inviteEntrants(site.core, site.core.admin, 'good', ['a']);
  await retireWorker(site.core, WORKER.id);
  await expectListed('good', [/^no-worker null/]);
  await announceWorker(site.core, { ...WORKER, languages: ['cpp17', 'rust', 'python'] });
  await expectListed('good', []);
});

test("a problem's tests, limit, solutions and languages are each checked", async () => {
  await site.addProblem('faulty');
  await site.create('faulty', LATER);
  await expectListed('faulty', [/^no-solutions faulty/]);
  const slowestRun = { solution: 'right.py', test: '1', timeMs: 501 };
  const tight = await site.addDraft('faulty', solvedSet({ slowestRun, languages: ['go', 'rust'] }));
  await site.switchTo(tight);
  await expectListed('faulty', [/^no-language faulty: .*Rust, Go/, /^tight-limit .*over half/, /^unverified .*0 of 1/]);
  await site.switchTo(verify(await site.addDraft('faulty', solvedSet({ languages: ['go', 'python'] })), [50, null]));
  await expectListed('faulty', [/^failed-verification faulty: right.py did not/]);
  await switchToVerified('faulty', solvedSet({ checker: (await site.challenge()).checker }));
  await expectListed('faulty', [/^no-language faulty: Its checker needs JavaScript/]);
  await site.core.db.problem.update({ where: { slug: 'faulty' }, data: { publishedTestSetId: null } });
  await expectListed('faulty', [/^no-tests faulty/]);
});

test('the public seed is known by the pins or by how the tests were made, and through later edits', async () => {
  const plan = ['1', '2'].map((name) => ({ name, args: [] }));
  const unpinned = await solvedSet({ plan });
  const pins = plan.map((one, index) => ({ ...one, sha256: unpinned.tests[index + 1].input.sha256 }));
  await verify(await site.addProblem('seeded', solvedSet({ plan: pins })));
  await site.create('seeded', LATER);
  await expectListed('seeded', [/^public-seed seeded: 2 hidden tests/]);

  const given = await verify(await site.addDraft('seeded', unpinned));
  await site.switchTo(given);
  await expectListed('seeded', []);
  const regenerate = async (seed, made) => {
    const { id } = await regenerateTestSet(site.core, site.core.admin, given, { seed });
    await finishPreparation(site.core, await takeClaim(site.core, { kind: 'TestSet', id }), {
      testSet: made,
      warnings: [],
    });
    await switchToVerified('seeded', { ...made, limits: { ...made.limits, timeMs: 2000 } });
  };
  await regenerate('podium', unpinned);
  await expectListed('seeded', [/^public-seed seeded: 2 hidden tests/]);
  // The first test comes out the same from any seed.
  const other = { ...unpinned.tests[2], input: await site.core.blobs.put('7 7') };
  await regenerate('private', { ...unpinned, tests: unpinned.tests.with(2, other) });
  await expectListed('seeded', []);
});

test("an organiser learns nothing of another's problem, nor which other contest has one", async () => {
  const [setter, host] = await Promise.all(['setter', 'host'].map((name) => addUser(site.core, name, 'organiser')));
  const organise = (organiser, slug) => {
    const input = { slug, title: slug, rule: 'icpc', problems: ['lent'], hidesProblems: false, ...LATER };
    return createContest(site.core, organiser, contestInput.parse(input));
  };
  await site.addProblem('lent');
  await site.core.db.problem.update({ where: { slug: 'lent' }, data: { ownerId: setter.id } });
  await organise(host, 'hosted');
  await organise(setter, 'set');
  await expectListed('set', [/^no-solutions/], setter);
  await site.create('secret', { ...LATER, problems: ['lent'] });
  expect(await getReadiness(site.core, host, 'hosted')).toEqual({ items: [], unchecked: ['lent'] });
  await expectListed('set', [/^no-solutions/, /^shared-problem lent: It is also in another contest,/], setter);
  await expectListed('set', [/^no-solutions/, /also in “hosted”/, /also in “secret”/]);
  await refused(listed('set', host), 'forbidden');
  await refused(listed('set', site.a), 'forbidden');
});
