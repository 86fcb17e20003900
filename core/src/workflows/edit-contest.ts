import type { Group, Prisma } from '@podium/prisma';
import { recordAction } from '../audit.ts';
import { languageClash, unfitness } from '../contests/fitness.ts';
import { chooseProblems, mayHold, requireMayHold } from '../contests/lineup.ts';
import { phaseOf } from '../contests/phases.ts';
import { type ContestFields, type ContestInput, fieldsOf } from '../contests/settings.ts';
import { type FullContest, lockContest } from '../contests/stored.ts';
import { findManagedContest } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction, isUniqueViolation } from '../database.ts';
import { notify } from '../events.ts';
import type { QueuedWork } from '../jobs.ts';
import { lock } from '../locks.ts';
import { Refusal } from '../refusal.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import { type Account, requireOrganiser, type Viewer } from '../viewer.ts';
import { fitExtensions, type LateTerms, requireSoundAssignment, requireWorkKept } from './assignment-rules.ts';
import { requireTimesFit } from './edit-entrant.ts';
import { judgeGradeMarks } from './grade-marks.ts';
import { rebuildContest } from './rebuild.ts';
import { moveSubmissions } from './switch-test-set.ts';
import { dissolveVirtualEntries } from './virtual-entries.ts';

/** What publishing fixes, which is all but the contest's words and whether it can be sat again. */
const SETTINGS: Record<string, string> = {
  rule: 'the rule',
  entry: 'the entry',
  startsAt: 'the start',
  endsAt: 'the end',
  freezesAt: 'the freeze',
  submitWaitSeconds: 'the wait',
  penaltyMinutes: 'the penalty',
  finalChoice: 'the choice for the final run',
  hidesProblems: 'the hiding of its problems',
  languages: 'the languages',
  windowMinutes: 'the window',
  sharesRanks: 'the sharing of ranks',
  problems: 'the problems',
} satisfies Record<Exclude<keyof ContestInput, 'slug' | 'title' | 'description' | 'allowsVirtual'>, string>;

/** A contest that has ended may publish itself, and its problems with it. That is too much for a mistyped date. */
function requireTimeLeft({ endsAt }: ContestFields): void {
  if (endsAt <= new Date()) throw new Refusal('invalid', 'That contest would be already over. Check its dates.');
}

/** The problems are locked. Those in `mayWait` need no tests yet: no set is published that the contest cannot use. */
async function requireFit(
  core: Core,
  db: Database,
  { rule, languages }: ContestFields,
  problemIds: number[],
  mayWait: number[],
): Promise<void> {
  const select = { id: true, slug: true, publishedTestSetId: true };
  const problems = await db.problem.findMany({ where: { id: { in: problemIds } }, select });
  for (const { id, slug, publishedTestSetId: setId } of problems) {
    if (setId === null && mayWait.includes(id)) continue;
    const set = setId === null ? null : await loadDefinition(core, setId, db);
    const why = set ? (unfitness(rule, set) ?? languageClash(languages, set)) : 'has no published tests yet';
    if (why !== null) throw new Refusal('invalid', `The problem ${slug} ${why}.`);
  }
}

async function setProblems(transaction: Database, contestId: number, problemIds: number[]): Promise<void> {
  await transaction.contestProblem.deleteMany({ where: { contestId, problemId: { notIn: problemIds } } });
  await transaction.$executeRaw`
    INSERT INTO "ContestProblem" ("contestId", "problemId", position)
    SELECT ${contestId}, id, place - 1 FROM unnest(${problemIds}::int[]) WITH ORDINALITY AS given(id, place)
    ON CONFLICT ("contestId", "problemId") DO UPDATE SET position = excluded.position`;
}

/** Runs `save` in a transaction, and queues the work that it made. */
export async function saving(
  core: Core,
  slug: string,
  save: (transaction: Database) => Promise<QueuedWork[]>,
): Promise<{ slug: string }> {
  try {
    await core.queue.send(await inTransaction(core.db, save));
    return { slug };
  } catch (error) {
    if (!isUniqueViolation(error)) throw error;
    const isListed = (await core.db.contest.count({ where: { slug, groupId: null } })) > 0;
    const why = isListed
      ? `There is already a contest named ${slug}.`
      : `The slug ${slug} cannot be used. Choose another.`;
    throw new Refusal('conflict', why);
  }
}

interface SavingOptions {
  /** Admits problems whose first tests are still being prepared. */
  unprepared?: boolean;
}

async function judgeMarks(core: Core, transaction: Database, problemIds: number[]): Promise<QueuedWork[]> {
  const work: QueuedWork[] = [];
  for (const id of problemIds) work.push(...(await judgeGradeMarks(core, transaction, id)));
  return work;
}

/** An assignment belongs to the owner of its group, whoever sets it. */
export async function addContest(
  core: Core,
  transaction: Database,
  manager: Account,
  input: ContestInput,
  { unprepared, assignment }: SavingOptions & { assignment?: { group: Group; terms: LateTerms } },
): Promise<{ id: number; work: QueuedWork[] }> {
  const problems = await chooseProblems(transaction, manager, input.problems);
  const problemIds = problems.map(({ id }) => id);
  await lock(transaction, { problem: problemIds });
  const hidesProblems = input.hidesProblems ?? problems.every((problem) => mayHold(manager, problem));
  if (hidesProblems) requireMayHold(manager, problems);
  const fields = fieldsOf({ ...input, hidesProblems });
  if (assignment) requireSoundAssignment(fields, assignment.terms);
  await requireFit(core, transaction, fields, problemIds, unprepared ? problemIds : []);
  requireTimeLeft(fields);
  const ofGroup = assignment && {
    ...assignment.terms,
    groupId: assignment.group.id,
    ownerId: assignment.group.ownerId,
  };
  const { id } = await transaction.contest.create({ data: { ...fields, ownerId: manager.id, ...ofGroup } });
  await setProblems(transaction, id, problemIds);
  await recordAction(transaction, manager, assignment ? 'set an assignment' : 'created a contest', input.slug);
  return { id, work: assignment ? await judgeMarks(core, transaction, problemIds) : [] };
}

export async function createContest(
  core: Core,
  viewer: Viewer,
  input: ContestInput,
  options: SavingOptions = {},
): Promise<{ slug: string }> {
  const manager = requireOrganiser(viewer);
  return saving(
    core,
    input.slug,
    async (transaction) => (await addContest(core, transaction, manager, input, options)).work,
  );
}

function nounFor({ groupId }: FullContest): string {
  return groupId === null ? 'a contest' : 'an assignment';
}

function problemIdsOf({ lineup }: FullContest): number[] {
  return lineup.map(({ problemId }) => problemId);
}

/** The names of the settings that differ. */
function changesTo(old: FullContest, fields: ContestFields, problemIds: number[]): string[] {
  const before: Record<string, unknown> = { ...old, problems: problemIdsOf(old) };
  const after = Object.entries({ ...fields, problems: problemIds });
  return after.filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(before[name])).map(([name]) => name);
}

/** Submissions fix the rule, and the problems that they were sent to. */
async function requireSubmissionsFit(
  db: Database,
  old: FullContest,
  { rule }: ContestFields,
  problemIds: number[],
): Promise<void> {
  const any = async (where: Prisma.SubmissionWhereInput): Promise<boolean> =>
    (await db.submission.findFirst({ where: { contestId: old.id, ...where }, select: { id: true } })) !== null;
  if (rule !== old.rule && (await any({}))) {
    throw new Refusal('conflict', 'The rule cannot change once there are submissions.');
  }
  if (await any({ problemId: { notIn: problemIds } })) {
    throw new Refusal('conflict', 'A problem that has submissions cannot be removed.');
  }
}

/** Its submissions leave the practice boards, and catch up with any test set that has been published since. */
async function reopen(core: Core, transaction: Database, { id, parts }: FullContest): Promise<QueuedWork[]> {
  await dissolveVirtualEntries(transaction, id);
  await transaction.contest.update({ where: { id }, data: { publishedAt: null } });
  const work: QueuedWork[][] = [];
  for (const { problemId, publishedTestSetId: testSetId } of parts) {
    work.push(await moveSubmissions(core, transaction, { problemId, testSetId }));
    await notify(transaction, `problem:${problemId}`);
  }
  await rebuildContest(core, transaction, id, { practice: true });
  return work.flat();
}

/** For an entrant whose own end lies ahead. The contest's end stays, so it is still over for the others. It is locked. */
export async function reopenForEntrant(core: Core, transaction: Database, contest: FullContest): Promise<QueuedWork[]> {
  await requireFit(core, transaction, contest, problemIdsOf(contest), []);
  return reopen(core, transaction, contest);
}

/** Once its results are published, only a contest's words change, unless a later end reopens it. */
export async function updateContest(
  core: Core,
  viewer: Viewer,
  slug: string,
  input: ContestInput,
  { unprepared, terms }: SavingOptions & { terms?: LateTerms } = {},
): Promise<{ slug: string }> {
  const { manager, contest } = await findManagedContest(core, viewer, slug);
  const { id } = contest;
  return saving(core, input.slug, async (transaction) => {
    const problems = await chooseProblems(transaction, manager, input.problems, contest);
    const problemIds = problems.map(({ id }) => id);
    const old = await lockContest(transaction, id, problemIds);
    const fields = fieldsOf(input, old);
    const isAssignment = old.groupId !== null;
    if (isAssignment) requireSoundAssignment(fields, terms ?? old);
    const changes = changesTo(old, fields, problemIds).filter((name) => name in SETTINGS);
    const reopens = old.publishedAt !== null && changes.includes('endsAt') && fields.endsAt > new Date();
    if (old.publishedAt && changes.length > 0 && !reopens) {
      const names = changes.map((name) => SETTINGS[name]).join(' and ');
      const way = 'To reopen the contest, move its end into the future.';
      throw new Refusal('conflict', `The results are published, so ${names} cannot change. ${way}`);
    }
    await recordAction(transaction, manager, `${reopens ? 'reopened' : 'edited'} ${nounFor(old)}`, input.slug);
    const sameRun = fields.endsAt <= old.endsAt && !changes.includes('finalChoice') && !changes.includes('problems');
    await transaction.contest.update({
      where: { id },
      data: { ...fields, ...terms, finalRunAt: sameRun ? old.finalRunAt : null },
    });
    if (isAssignment) await fitExtensions(transaction, id);
    if (changes.length === 0) return [];

    if (fields.hidesProblems) requireMayHold(manager, problems, old);
    await requireFit(core, transaction, fields, problemIds, unprepared ? problemIds : problemIdsOf(old));
    if (phaseOf(old) === 'upcoming') requireTimeLeft(fields);
    await requireSubmissionsFit(transaction, old, fields, problemIds);
    await (isAssignment ? requireWorkKept(transaction, old, fields) : requireTimesFit(transaction, id));
    await setProblems(transaction, id, problemIds);
    const work = reopens ? await reopen(core, transaction, old) : [];
    const isRetimed = changes.includes('startsAt') || changes.includes('freezesAt');
    if (isRetimed && !reopens) await rebuildContest(core, transaction, id);
    return isAssignment ? work.concat(await judgeMarks(core, transaction, problemIds)) : work;
  });
}

export async function deleteContest(core: Core, viewer: Viewer, slug: string): Promise<void> {
  const { manager, contest } = await findManagedContest(core, viewer, slug);
  const { id } = contest;
  await inTransaction(core.db, async (transaction) => {
    await lockContest(transaction, id);
    if ((await transaction.submission.count({ where: { contestId: id } })) > 0) {
      const what = contest.groupId === null ? 'A contest' : 'An assignment';
      throw new Refusal('conflict', `${what} that has submissions cannot be deleted.`);
    }
    await transaction.contest.delete({ where: { id } });
    await recordAction(transaction, manager, `deleted ${nounFor(contest)}`, slug);
  });
}
