import { listMessages } from '../contests/messages.ts';
import type { Core } from '../core.ts';
import type { Viewer } from '../viewer.ts';
import { momentOf } from './format.ts';
import type { ClicsObject } from './objects.ts';
import type { Sight } from './sight.ts';

/**
 * The messages of the contest's page, oldest first. A question with no team would be the judges' own, so where the viewer
 * may not know whose it is, the answer quotes it.
 */
export async function listClarifications(core: Core, viewer: Viewer, sight: Sight): Promise<ClicsObject[]> {
  const { contest, managing, entrants, own } = sight;
  const { announcements, clarifications } = await listMessages(core, viewer, contest.slug);
  const teams = managing ? entrants : own ? [own] : [];
  const teamOfUser = new Map(teams.flatMap(({ id, userIds }) => userIds.map((userId) => [userId, String(id)])));
  const message = (id: string, text: string, time: Date, references = {}): ClicsObject => ({
    id,
    ...{ from_team_id: null, to_team_ids: null, reply_to_id: null, problem_id: null, ...references },
    text,
    ...momentOf(time, contest.startsAt),
  });

  const messages = announcements.map(({ id, text, createdAt }) =>
    message(`announcement-${id}`, text, new Date(createdAt)),
  );
  const where = { id: { in: clarifications.map(({ id }) => id) } };
  const rows =
    clarifications.length === 0 ? [] : await core.db.clarification.findMany({ where, orderBy: { id: 'asc' } });
  for (const { id, askerId, question, answer, shared, createdAt, answeredAt } of rows) {
    const [teamId, questionId] = [teamOfUser.get(askerId), `question-${id}`];
    if (teamId) messages.push(message(questionId, question, createdAt, { from_team_id: teamId }));
    if (answer === null || !(teamId || shared)) continue;
    const text = teamId ? answer : `${question.replace(/^/gm, '> ')}\n\n${answer}`;
    const references = teamId ? { reply_to_id: questionId, to_team_ids: shared ? null : [teamId] } : {};
    messages.push(message(`answer-${id}`, text, answeredAt ?? createdAt, references));
  }
  return messages.sort((a, b) => Date.parse(a.time as string) - Date.parse(b.time as string));
}
