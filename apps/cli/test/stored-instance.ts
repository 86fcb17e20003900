import { join } from 'node:path';
import type { ApiClient } from '../../../test/api-client.ts';

/** One folder for each version of the schema, named after its last migration. None is changed once it is released. */
export const INSTANCES = join(import.meta.dirname, 'fixtures', 'instances');

export const SLUG = 'sum';

/** Names both a challenge, whose programs use the checker kit, and the finished contest that had it. */
export const CHALLENGE = 'lorries';

/** Puts every crate on the first lorry. */
export const ONE_LORRY = { language: 'python', source: 'print("1 " * int(input().split()[0]))' };

async function describeContest(admin: ApiClient) {
  const path = `/contests/${CHALLENGE}`;
  const { title, phase, startsAt, entrants } = await admin.call<Record<string, unknown>>(path);
  const { announcements, clarifications } = await admin.call<Record<string, Record<string, unknown>[]>>(
    `${path}/messages`,
  );
  const boardOf = async (scope: string) =>
    (await admin.call<{ items: Record<string, unknown>[] }>(`${path}/leaderboard?scope=${scope}`)).items.map(
      ({ user, score }) => `${user} ${score}`,
    );
  return {
    title,
    phase,
    startsAt,
    entrants,
    messages: [...announcements.map(({ text }) => text), ...clarifications.map(({ question }) => question)],
    provisional: await boardOf('provisional'),
    final: await boardOf('final'),
  };
}

/** What a site says of itself through the parts of its API that are fixed for good. */
export async function describeSite(admin: ApiClient, submissions: number[]) {
  const { title, ready } = await admin.call<{ title: string; ready: boolean }>(`/problems/${SLUG}`);
  const results = await Promise.all(submissions.map((id) => admin.reaches(id)));
  return {
    problem: { title, ready },
    leaderboard: await admin.leaderboard(SLUG),
    contest: await describeContest(admin),
    submissions: results.map(({ id, verdict, score, tests }) => ({
      id,
      verdict,
      score,
      tests: tests.map((test) => [test.name, test.verdict, test.score, test.timeMs].join(' ')),
    })),
  };
}
