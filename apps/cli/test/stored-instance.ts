import { join } from 'node:path';
import type { ApiClient } from '../../../test/api-client.ts';

/** One folder for each version of the schema, named after its last migration. None is changed once it is released. */
export const INSTANCES = join(import.meta.dirname, 'fixtures', 'instances');

export const SLUG = 'sum';

/** What a site says of itself through the parts of its API that are fixed for good. */
export async function describeSite(admin: ApiClient, submissions: number[]) {
  const { title, ready } = await admin.call<{ title: string; ready: boolean }>(`/problems/${SLUG}`);
  const results = await Promise.all(submissions.map((id) => admin.reaches(id)));
  return {
    problem: { title, ready },
    leaderboard: await admin.leaderboard(SLUG),
    submissions: results.map(({ id, verdict, score, tests }) => ({
      id,
      verdict,
      score,
      tests: tests.map((test) => [test.name, test.verdict, test.score, test.timeMs].join(' ')),
    })),
  };
}
