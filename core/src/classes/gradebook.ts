/** Every pupil's grade in every assignment of a group. Grades stay in working units until they are written. */
import type { Group } from '@podium/prisma';
import { dueOf, timesOf } from '../contests/phases.ts';
import { type ListedEntrant, loadRoster } from '../contests/roster.ts';
import type { FullContest } from '../contests/stored.ts';
import type { Core } from '../core.ts';
import { found } from '../refusal.ts';
import { SHOWN_PLACES, toShownUnits } from '../standings/ratio.ts';
import { divideRounding, fromUnits } from '../standings/units.ts';
import { manages, requireUser, type Viewer } from '../viewer.ts';
import { assignmentsOf, findKnownGroup } from './access.ts';
import { partsShown, presentAssignment, type ShownPart } from './assignment-view.ts';
import { type Earned, fullMarksOn, type Scale } from './grade.ts';
import { loadEarned } from './grade-column.ts';
import { type AssignmentGrade, GRADE_STATES, type Gradebook, type ProblemGrade } from './gradebook-view.ts';
import { type Member, readMembers } from './members.ts';

interface Column extends ShownPart {
  scaled: boolean;
  earned: ReadonlyMap<number, Earned | null>;
  /** The entrants that await a result. */
  waiting: Map<number, 'judging' | 'judge-error'>;
}

interface Sheet {
  contest: FullContest;
  columns: Column[];
  /** By the user's id. */
  entrants: Map<number, ListedEntrant>;
}

interface Waiting {
  contestId: number;
  problemId: number;
  entrantId: number;
  failed: boolean;
}

/** A published assignment keeps its tests, so it awaits nothing that is judged on later ones. */
function readWaiting({ db }: Core, contestIds: number[]): Promise<Waiting[]> {
  return db.$queryRaw`
    SELECT s."contestId", s."problemId", s."entrantId", bool_or(a.status = 'done') AS failed
    FROM "Attempt" a JOIN "Submission" s ON s."currentAttemptId" = a.id JOIN "Contest" c ON c.id = s."contestId"
    JOIN "ContestProblem" part ON part."contestId" = c.id AND part."problemId" = s."problemId"
    WHERE (a.status IN ('queued', 'judging') OR a.verdict = 'JE') AND c.id = ANY(${contestIds}::int[])
      AND NOT s.ignored AND (c."publishedAt" IS NULL OR a."testSetId" = part."testSetId")
    GROUP BY 1, 2, 3`;
}

function usableScale({ board, scale }: ShownPart): Scale | null {
  const [from, to] = scale ? [scale.from.score, scale.to.score] : ['0', fullMarksOn(board)];
  return from === null || to === null || scale?.obstacle ? null : { from, to };
}

/** The entrant of someone who has left has no member, so its submissions say whose it is. */
async function entrantsByUser(core: Core, contestId: number): Promise<Map<number, ListedEntrant>> {
  const entrants = [...(await loadRoster(core, contestId)).entries.values()];
  const byUser = new Map(entrants.flatMap((entrant) => entrant.userIds.map((id) => [id, entrant] as const)));
  for (const entrant of entrants.filter(({ userIds }) => userIds.length === 0)) {
    const sent = await core.db.submission.findFirst({ where: { entrantId: entrant.id }, select: { userId: true } });
    if (sent) byUser.set(sent.userId, entrant);
  }
  return byUser;
}

async function loadSheet(core: Core, contest: FullContest, parts: ShownPart[], waiting: Waiting[]): Promise<Sheet> {
  const columns: Column[] = [];
  for (const part of parts) {
    const scale = usableScale(part);
    const own = waiting.filter(({ contestId, problemId }) => contestId === contest.id && problemId === part.problemId);
    columns.push({
      ...part,
      scaled: scale !== null,
      earned: await loadEarned(core, contest, part.board, scale),
      waiting: new Map(own.map(({ entrantId, failed }) => [entrantId, failed ? 'judge-error' : 'judging'])),
    });
  }
  return { contest, columns, entrants: await entrantsByUser(core, contest.id) };
}

function written(units: bigint): string {
  return fromUnits(toShownUnits(units), SHOWN_PLACES);
}

function mean(units: bigint[]): bigint {
  return divideRounding(
    units.reduce((sum, one) => sum + one, 0n),
    BigInt(units.length),
  );
}

function gradeProblem({ scaled, earned, waiting }: Column, entrantId: number): ProblemGrade {
  const best = earned.get(entrantId);
  const state = waiting.get(entrantId);
  if (!best) {
    const reason = best === null ? 'too-late' : 'nothing-sent';
    return { state: state ?? reason, grade: null, daysLate: 0, score: null, submissionId: null };
  }
  const { units, daysLate, score, submissionId } = best;
  const isUnknown = !scaled || (state !== undefined && score === null);
  return {
    state: state ?? (scaled ? 'graded' : 'no-scale'),
    grade: isUnknown ? null : written(units),
    daysLate,
    score,
    submissionId,
  };
}

/** Each problem weighs the same. `counted` is what goes into the pupil's average, if anything does yet. */
function gradeAssignment(
  { contest, columns, entrants }: Sheet,
  userId: number,
): { view: AssignmentGrade; counted: bigint | null } {
  const entrant = entrants.get(userId);
  const id = entrant?.id ?? 0;
  const problems = columns.map((column) => gradeProblem(column, id));
  const unranked = entrant?.ranked === false;
  const lacksScale = columns.some(({ scaled, earned }) => !scaled && earned.get(id));
  const hasGrade = unranked || (!lacksScale && problems.some(({ grade }) => grade !== null));
  const units = hasGrade && !unranked ? mean(columns.map(({ earned }) => earned.get(id)?.units ?? 0n)) : 0n;
  const state = GRADE_STATES.find((one) => problems.some((problem) => problem.state === one)) ?? 'nothing-sent';
  const dueAt = dueOf(contest, entrant);
  const isKnown = hasGrade || state === 'nothing-sent' || state === 'too-late';
  const view = {
    state,
    grade: hasGrade ? written(units) : null,
    daysLate: Math.max(0, ...problems.map(({ daysLate }) => daysLate)),
    dueAt: dueAt.toISOString(),
    endsAt: timesOf(contest, entrant).endsAt.toISOString(),
    extended: Boolean(entrant?.dueAt),
    unranked,
    problems,
  };
  return { view, counted: entrant && isKnown && dueAt <= new Date() ? units : null };
}

/** The members, and after them those who have left work behind. */
async function readPupils(core: Core, group: Group, sheets: Sheet[]): Promise<(Member & { enrolled: boolean })[]> {
  const members = await readMembers(core.db, group.id);
  const others = new Set(sheets.flatMap(({ entrants }) => [...entrants.keys()]));
  for (const { userId } of members) others.delete(userId);
  const former = await core.db.user.findMany({ where: { id: { in: [...others] } }, orderBy: { nameKey: 'asc' } });
  return [
    ...members.map((member) => ({ ...member, enrolled: true })),
    ...former.map(({ id, name }) => ({
      userId: id,
      name,
      fullName: null,
      email: null,
      externalId: null,
      enrolled: false,
    })),
  ];
}

/** A pupil gets their own row alone. With `assignment`, the book has that one alone. */
export async function getGradebook(core: Core, viewer: Viewer, slug: string, assignment?: string): Promise<Gradebook> {
  const group = await findKnownGroup(core, viewer, slug);
  const all = await assignmentsOf(core, group);
  const contests =
    assignment === undefined
      ? all
      : [
          found(
            all.find((one) => one.slug === assignment),
            'assignment',
          ),
        ];
  // Read first, so that a result that arrives meanwhile is still awaited, and never seems not to have been sent.
  const waiting = await readWaiting(
    core,
    contests.map(({ id }) => id),
  );
  const sheets: Sheet[] = [];
  for (const contest of contests) {
    sheets.push(await loadSheet(core, contest, await partsShown(core, viewer, group, contest), waiting));
  }
  const pupils = manages(viewer, group)
    ? await readPupils(core, group, sheets)
    : (await readMembers(core.db, group.id, requireUser(viewer).id)).map((own) => ({ ...own, enrolled: true }));
  return {
    assignments: sheets.map(({ contest, columns }) => presentAssignment(group, contest, columns)),
    pupils: pupils.map(({ userId, ...pupil }) => {
      const grades = sheets.map((sheet) => gradeAssignment(sheet, userId));
      const counted = grades.flatMap(({ counted }) => counted ?? []);
      return {
        ...pupil,
        grades: grades.map(({ view }) => view),
        average: counted.length > 0 ? written(mean(counted)) : null,
      };
    }),
  };
}
