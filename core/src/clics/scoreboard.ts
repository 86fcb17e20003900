/** Podium's own board, with its own ranks, in the specification's form. */
import type { Core } from '../core.ts';
import { Refusal } from '../refusal.ts';
import { filterLeaderboard } from '../standings/filters.ts';
import type { Row } from '../standings/ranking.ts';
import type { Viewer } from '../viewer.ts';
import { findClicsContest, isScored } from './contest.ts';
import { MINUTE_MS, momentOf, relativeTime } from './format.ts';
import { rankedOn, readSight, type Sight } from './sight.ts';
import { readState, type Team, teamsOf } from './snapshot.ts';
import { groupIdOf, groupsOf } from './teams.ts';

interface Result {
  score: object;
  problems: object[];
}

const alphabetical = new Intl.Collator('en-US').compare;

function minutes(count: number): string {
  return relativeTime(count * MINUTE_MS);
}

function latest(times: (number | undefined)[]): string | null {
  const known = times.filter((time) => time !== undefined);
  return known.length === 0 ? null : minutes(Math.max(...known));
}

function passFailResult({ problems }: Sight, row?: Row): Result {
  const { score = '0', penaltyMinutes = 0, cells = [] } = row ?? {};
  const time = latest(cells.map(({ solvedMinute }) => solvedMinute));
  return {
    score: { num_solved: Number(score), total_time: minutes(penaltyMinutes), time },
    problems: problems.map(({ id, position }) => {
      const { tries = 0, pending = 0, solvedMinute } = cells[position] ?? {};
      const outcome = solvedMinute === undefined ? { solved: false } : { solved: true, time: minutes(solvedMinute) };
      return { problem_id: id, num_judged: tries, num_pending: pending, ...outcome };
    }),
  };
}

function scoredResult(sight: Sight, { entrant, work }: Team): Result {
  const entry = sight.standings?.points.entries.get(entrant.id);
  const cells = sight.problems.map((problem) => {
    const { submissions, judgements } = work[problem.position];
    const pending = entry?.cells[problem.position]?.pending ?? submissions.length - judgements.length;
    const ranked = rankedOn(sight, problem, entrant.id);
    const score = Math.max(0, Number(ranked?.score ?? 0));
    const scorer = problem.tries.get(entrant.id)?.find(({ submissionId }) => submissionId === ranked?.submissionId);
    const counts = { num_judged: Math.max(0, submissions.length - pending), num_pending: pending };
    return {
      shown: { problem_id: problem.id, ...counts, score },
      minute: score > 0 ? (scorer?.minute ?? 0) : undefined,
    };
  });
  return {
    score: { score: Math.max(0, Number(entry?.score ?? 0)), time: latest(cells.map(({ minute }) => minute)) },
    problems: cells.map(({ shown, minute }) => (minute === undefined ? shown : { ...shown, time: minutes(minute) })),
  };
}

/** Teams that are not on Podium's board share the rank after its last. */
function rowsOf(sight: Sight, teams: Team[], division?: string): object[] {
  const whole = sight.standings?.leaderboard;
  const rows = whole ? filterLeaderboard(whole, { division }).ranking.rows : [];
  const rowOf = new Map(rows.map((row) => [row.entrantId, row]));
  const rankOf = ({ entrant }: Team): number => rowOf.get(entrant.id)?.rank ?? rows.length + 1;
  return teams
    .toSorted((a, b) => rankOf(a) - rankOf(b) || alphabetical(a.entrant.name, b.entrant.name))
    .map((team) => ({
      rank: rankOf(team),
      team_id: String(team.entrant.id),
      ...(isScored(sight.contest) ? scoredResult(sight, team) : passFailResult(sight, rowOf.get(team.entrant.id))),
    }));
}

/** Its time is that of the last submission or change of state that the viewer knows of, so it tells nothing by itself. */
export async function getClicsScoreboard(core: Core, viewer: Viewer, id: string, groupId?: string): Promise<object> {
  const contest = await findClicsContest(core, viewer, id);
  const sight = await readSight(core, viewer, contest);
  const teams = teamsOf(sight);
  const group = groupsOf(teams.map(({ entrant }) => entrant)).find((one) => one.id === groupId);
  if (groupId !== undefined && !group) throw new Refusal('invalid', 'group_id: there is no such group.');
  const isInGroup = ({ entrant: { division } }: Team): boolean => division !== null && groupIdOf(division) === groupId;
  const rows = rowsOf(sight, group ? teams.filter(isInGroup) : teams, group?.name);

  const state = await readState(core, viewer, sight);
  const sent = teams.flatMap(({ work }) => work.map(({ submissions }) => submissions.at(-1)?.time));
  const times = [contest.startsAt.toISOString(), ...Object.values(state), ...sent].filter(Boolean).sort();
  return { ...momentOf(new Date(times.at(-1)), contest.startsAt), state, rows };
}
