/** The part of a stored instance that an organiser made: a class with homework, and a contest of teams. */
import assert from 'node:assert/strict';
import type { ApiClient } from '../../../test/api-client.ts';
import { sumSolution } from '../../../test/sum-problem.ts';
import { SLUG } from './stored-instance.ts';

/** So far off that no reply changes with the day on which it is asked for. */
const inJanuary2090 = (day: number) => `2090-01-${day}T09:00:00.000Z`;

const READINGS = [
  '/groups/class/grades',
  '/contests/teams/roster',
  '/contests/teams/leaderboard',
  '/contests/teams/owner',
  `/problems/${SLUG}/editorial`,
  '/tags',
];

async function change({ url, token }: ApiClient, method: string, path: string, body: object): Promise<void> {
  const headers = { authorization: `Bearer ${token}` };
  const response = await fetch(`${url}/api/v1${path}`, { method, headers, body: JSON.stringify(body) });
  assert.ok(response.ok, `${path}: ${await response.text()}`);
}

/** Returns what the API then says of it, by path. Later versions may add to those replies. */
export async function addClass(admin: ApiClient): Promise<Record<string, unknown>> {
  const [teacher, pupil, player] = [
    await admin.register('teacher'),
    await admin.register('pupil'),
    await admin.register('player'),
  ];
  await change(admin, 'PATCH', '/users/teacher', { role: 'organiser' });
  await change(admin, 'PUT', `/problems/${SLUG}/tags`, { tags: ['arithmetic'] });
  await change(admin, 'PUT', `/problems/${SLUG}/editorial`, { text: 'Add $a$ to $b$.' });

  const { joinCode } = await teacher.call<{ joinCode: string }>('/groups', { slug: 'class', title: 'A class' });
  await pupil.call('/groups/join', { code: joinCode });
  const homework = { slug: 'homework', title: 'Sums', problems: [SLUG], dueAt: inJanuary2090(10), latePercent: 20 };
  await teacher.call('/groups/class/assignments', homework);
  await change(teacher, 'PUT', '/groups/class/assignments/homework/extensions/pupil', { dueAt: inJanuary2090(20) });
  await pupil.judge(SLUG, sumSolution(2));
  await change(teacher, 'PATCH', `/submissions/${(await pupil.judge(SLUG, sumSolution(4))).id}`, { ignored: true });

  const times = { startsAt: new Date(), endsAt: inJanuary2090(10), windowMinutes: 180 };
  const contest = { slug: 'teams', title: 'Teams', rule: 'ioi', entry: 'invited', problems: [SLUG], sharesRanks: true };
  await teacher.call('/contests', { ...contest, ...times });
  const team = { name: 'A team', members: ['player'], affiliation: 'A school', division: 'Juniors' };
  await teacher.call('/contests/teams/teams', team);
  await change(teacher, 'PATCH', '/contests/teams/entrants/A%20team', { extraMinutes: 15 });
  await player.call('/contests/teams/start', {});
  await player.judge(SLUG, sumSolution(3));

  return Object.fromEntries(await Promise.all(READINGS.map(async (path) => [path, await admin.call(path)])));
}
