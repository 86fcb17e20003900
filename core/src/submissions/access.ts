import { type Contest, Prisma, type Problem } from '@podium/prisma';
import { type Catalogue, loadCatalogue } from '../contests/catalogue.ts';
import { entrantOf } from '../contests/roster.ts';
import { isPublicProblem } from '../contests/visibility.ts';
import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import { nameKey } from '../fields.ts';
import { found, Refusal } from '../refusal.ts';
import { type Account, isAdmin, isOrganiser, managedBy, manages, requireUser, type Viewer } from '../viewer.ts';

const INCLUDED = { user: { select: { name: true } }, currentAttempt: true } satisfies Prisma.SubmissionInclude;

export interface FullSubmission extends Prisma.SubmissionGetPayload<{ include: typeof INCLUDED }> {
  problem: Pick<Problem, 'slug' | 'title' | 'ownerId'>;
  contest: Pick<Contest, 'slug' | 'rule' | 'publishedAt' | 'ownerId'> | null;
}

export interface FoundSubmission extends FullSubmission {
  /** Whether the viewer may see the source, and what is made from it: outputs, pictures and messages. */
  inspectable: boolean;
  /** Whether the viewer manages its contest, or for practice its problem. */
  managed: boolean;
}

/** As lists of ids: the same conditions as joins take Postgres many times longer to plan than to run. */
function conditionsOf({
  problems,
  contests,
}: Catalogue): Record<'isPublic' | 'isOwnersToSee', Prisma.SubmissionWhereInput> {
  const [allProblems, allContests] = [[...problems.values()], [...contests.values()]];
  const idsOf = (things: { id: number }[]): number[] => things.map(({ id }) => id);
  // What is newer than the catalogue is not known to be open.
  const allBut = (closed: { id: number }[], all: { id: number }[]): Prisma.IntFilter => ({
    notIn: idsOf(closed),
    lte: all.at(-1)?.id ?? 0,
  });
  const unpublished = allContests.filter(({ publishedAt }) => publishedAt === null);
  const privateContests = allContests.filter(({ publishedAt, groupId }) => publishedAt === null || groupId !== null);
  return {
    isPublic: {
      problemId: allBut(
        allProblems.filter((problem) => !isPublicProblem(problem)),
        allProblems,
      ),
      OR: [{ contestId: null }, { contestId: allBut(privateContests, allContests) }],
    },
    isOwnersToSee: {
      OR: [
        {
          problemId: allBut(
            allProblems.filter(({ held }) => held),
            allProblems,
          ),
        },
        { contestId: { in: idsOf(unpublished) } },
      ],
    },
  };
}

/** The submissions to the contests that an organiser manages, and those for practice to their problems. */
export function managedSubmissions(organiser: Account): Prisma.SubmissionWhereInput {
  if (isAdmin(organiser)) return {};
  return { OR: [{ contest: managedBy(organiser) }, { contestId: null, problem: managedBy(organiser) }] };
}

/** The same in SQL, of the submissions `s`. It is null where nobody owns the contest or the problem. */
export function isManagedBy(manager: Account): Prisma.Sql {
  if (isAdmin(manager)) return Prisma.sql`true`;
  return Prisma.sql`${manager.id} = CASE WHEN s."contestId" IS NULL
    THEN (SELECT "ownerId" FROM "Problem" WHERE id = s."problemId")
    ELSE (SELECT "ownerId" FROM "Contest" WHERE id = s."contestId") END`;
}

/**
 * Verdicts are public, except in an assignment or in a contest that is not published, where only the entrant's members
 * and the organisers see them. On a problem that a contest holds, entrants see nothing else: even their own practice
 * submissions would tell them about its hidden tests.
 */
async function visibleTo(core: Core, viewer: Viewer): Promise<Prisma.SubmissionWhereInput> {
  if (isAdmin(viewer)) return {};
  const { isPublic, isOwnersToSee } = await remember(core, 'catalogue', 'visible submissions', async () =>
    conditionsOf(await loadCatalogue(core)),
  );
  if (!viewer) return isPublic;
  const entries = await core.db.$queryRaw<
    { id: number }[]
  >`SELECT "entrantId" AS id FROM "Member" WHERE "userId" = ${viewer.id}`;
  const isOwn = { OR: [{ userId: viewer.id }, { entrantId: { in: entries.map(({ id }) => id) } }] };
  const managed = isOrganiser(viewer) ? [managedSubmissions(viewer)] : [];
  return { OR: [isPublic, { AND: [isOwn, isOwnersToSee] }, ...managed] };
}

/** Those that the viewer may see, newest first. */
export async function findSubmissions(
  core: Core,
  viewer: Viewer,
  matching: Prisma.SubmissionWhereInput,
  take: number,
): Promise<FullSubmission[]> {
  const where = { AND: [matching, await visibleTo(core, viewer)] };
  const rows = await core.db.submission.findMany({ where, include: INCLUDED, orderBy: { id: 'desc' }, take });
  const { problemsById, contestsById } = await loadCatalogue(core);
  return rows.flatMap((row) => {
    const [problem, contest] = [
      problemsById.get(row.problemId),
      row.contestId === null ? null : contestsById.get(row.contestId),
    ];
    // Either is missing only if it was made after the request began; and the user, if erased between Prisma's queries.
    return problem && contest !== undefined && row.user ? { ...row, problem, contest } : [];
  });
}

export async function findSubmission(core: Core, viewer: Viewer, id: number): Promise<FoundSubmission> {
  const submission = found((await findSubmissions(core, viewer, { id }, 1))[0], 'submission');
  const { userId, contestId, entrantId } = submission;
  const isTeammate = async (): Promise<boolean> =>
    contestId !== null && (await entrantOf(core, viewer, contestId))?.id === entrantId;
  const managed = manages(viewer, submission.contest ?? submission.problem);
  return { ...submission, managed, inspectable: viewer?.id === userId || managed || (await isTeammate()) };
}

/** The id of its author's last submission to the problem before it, if the viewer may see one. */
export async function findPreviousId(
  core: Core,
  viewer: Viewer,
  { id, problemId, user }: { id: number; problemId: number; user: string },
): Promise<number | undefined> {
  const where = {
    AND: [{ id: { lt: id }, problemId, user: { nameKey: nameKey(user) } }, await visibleTo(core, viewer)],
  };
  return (await core.db.submission.findFirst({ where, select: { id: true }, orderBy: { id: 'desc' } }))?.id;
}

export async function findOwnSubmission(core: Core, viewer: Viewer, id: number): Promise<FoundSubmission> {
  const submission = await findSubmission(core, requireUser(viewer), id);
  if (submission.inspectable) return submission;
  throw new Refusal('forbidden', 'Only its author and the organisers can see that part of a submission.');
}
