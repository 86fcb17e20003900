import { afterAll, beforeAll, expect } from 'vitest';
import {
  contestInput,
  createContest,
  getContest,
  openContestLeaderboard,
  openProblemLeaderboard,
  publishTestSet,
  submit,
  updateContest,
} from '../src/index.ts';
import { minutesFromNow } from './contest-clock.ts';
import { dictate, judgeDictated } from './dictated.ts';
import { addUser, openTestCore } from './harness.ts';
import { addTinyDraft, addTinyProblem, sumTests, tinyTestSet } from './tiny-problems.ts';

const ROLES = ['open', 'provisional', 'final'].map((role) => ({ input: `${role}\n`, role }));

export const refused = (promise, kind, words = '') =>
  expect(promise).rejects.toMatchObject({ kind, message: expect.stringContaining(words) });

/** A site for one test file, with the users `a`, `b` and `c`, and short ways to run contests on it. */
export function contestFixture() {
  const site = {
    /** Two tests of 50 points. */
    sum: () => tinyTestSet(site.core, sumTests(2)),
    /** An open, a provisional and a final test. */
    challenge: (rules = {}) => tinyTestSet(site.core, ROLES, { kind: 'challenge', ...rules }),
    addProblem: async (slug, testSet = site.sum()) => addTinyProblem(site.core, slug, await testSet),
    addDraft: async (slug, testSet = site.sum()) => addTinyDraft(site.core, slug, await testSet),
    switchTo: async (id) => publishTestSet(site.core, site.core.admin, await id),

    /** It runs for 100 minutes more, on the problem of the same slug. */
    create(slug, fields = {}) {
      const times = { startsAt: minutesFromNow(-0.1), endsAt: minutesFromNow(100) };
      const input = contestInput.parse({ slug, title: slug, rule: 'icpc', problems: [slug], ...times, ...fields });
      return createContest(site.core, site.core.admin, input);
    },
    async edit(slug, fields) {
      const old = await getContest(site.core, site.core.admin, slug);
      const input = contestInput.parse({ ...old, problems: old.problems.map((one) => one.slug), ...fields });
      return updateContest(site.core, site.core.admin, slug, input);
    },

    /** A submission whose source is the results that it is to get, still unjudged. */
    async queue(user, slug, dictation, contest) {
      return (await submit(site.core, user, slug, { language: 'python', source: JSON.stringify(dictation), contest }))
        .id;
    },
    async send(user, slug, dictation, contest) {
      const id = await site.queue(user, slug, dictation, contest);
      await judgeDictated(site.core);
      return id;
    },
    /** Gives the submission's waiting attempt other results than its source does. */
    async answer(submissionId, dictation) {
      const { id } = await site.core.db.attempt.findFirstOrThrow({ where: { submissionId, status: 'queued' } });
      await dictate(site.core, id, () => dictation);
    },

    rows: async (slug, viewer = null, query = {}, reader = site.core) =>
      (await openContestLeaderboard(reader, viewer, slug, query)).ranking.rows,
    scores: async (...board) => (await site.rows(...board)).map(({ user, score }) => `${user} ${score}`),
    practice: async (slug, reader = site.core) =>
      (await openProblemLeaderboard(reader, null, slug)).ranking.rows.map(({ user, score }) => `${user} ${score}`),
  };
  beforeAll(async () => {
    site.core = await openTestCore();
    for (const name of ['a', 'b', 'c']) site[name] = await addUser(site.core, name);
  });
  afterAll(() => site.core.close());
  return site;
}
