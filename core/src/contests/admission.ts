/** Decides whether a submission is practice, or which contest and entrant it is for. */

import type { Contest, Problem } from '@podium/prisma';
import type { Database } from '../database.ts';
import { lock } from '../locks.ts';
import { found, Refusal } from '../refusal.ts';
import { type Account, manages, type Owned } from '../viewer.ts';
import { enter } from './entry.ts';
import { awaitsStart, holdsProblems, type OwnTimes, type Phase, phaseOf, type Schedule } from './phases.ts';

/** Named in place of a contest, by someone who has entered one and only wants to practise. No slug is like it. */
export const PRACTICE = '_practice';

type Setting = 'rule' | 'entry' | 'submitWaitSeconds' | 'hidesProblems';

/** A contest that has the problem, with the user's place in it. A published one only while they sit it virtually. */
interface Candidate extends Schedule, Pick<Contest, 'id' | 'slug' | 'ownerId' | 'groupId' | 'publishedAt' | Setting> {
  /** The set that the contest shows, if that is not the published one or it has been fixed. */
  shownTestSetId: number | null;
  entrantId: number | null;
  phase: Phase;
  /** It has a window, which the user has not opened. */
  unstarted: boolean;
}

type SentTo = Pick<Problem, 'id' | 'ownerId' | 'hidden'>;

export interface Admission {
  contest: Candidate;
  entrantId: number;
}

type CandidateRow = Omit<Candidate, 'phase' | 'unstarted'> &
  Pick<OwnTimes, 'extraMinutes' | 'virtual'> & { ownStart: Date | null; ownEnd: Date | null };

async function readCandidates(db: Database, userId: number, problemId: number, now: Date): Promise<Candidate[]> {
  const rows = await db.$queryRaw<CandidateRow[]>`
    SELECT c.id, c.slug, c.rule::text, c.entry::text, c."startsAt", c."endsAt", c."windowMinutes", c."publishedAt",
      c."hidesProblems", c."submitWaitSeconds", c."ownerId", c."groupId", part."testSetId" AS "shownTestSetId",
      e.id AS "entrantId", e."startsAt" AS "ownStart", e."endsAt" AS "ownEnd", e."extraMinutes", e.virtual
    FROM "ContestProblem" part JOIN "Contest" c ON c.id = part."contestId"
    LEFT JOIN "Member" m ON m."userId" = ${userId} AND m."contestId" = c.id LEFT JOIN "Entrant" e ON e.id = m."entrantId"
    WHERE part."problemId" = ${problemId} AND (c."publishedAt" IS NULL OR e.virtual) ORDER BY c.id`;
  const candidates = rows.map(({ ownStart: startsAt, ownEnd: endsAt, extraMinutes, virtual, ...contest }) => {
    const own = contest.entrantId === null ? null : { startsAt, endsAt, extraMinutes, virtual };
    return { ...contest, phase: phaseOf(contest, own, now), unstarted: awaitsStart(contest, own) };
  });
  // A virtual entry is practice with a clock, so it must not reach the tests of a problem that is held.
  const isHeld = candidates.some(holdsProblems);
  return candidates.filter(({ publishedAt, phase }) => !publishedAt || (phase === 'running' && !isHeld));
}

function isClosedTo({ entry, groupId, entrantId }: Candidate): boolean {
  return (entry === 'invited' || groupId !== null) && entrantId === null;
}

function takesSubmissions(candidate: Candidate): boolean {
  return candidate.phase === 'running' && !candidate.unstarted && !isClosedTo(candidate);
}

/** A contest that has not started for the user must not give away which problems it has. */
function isKnown(user: Account, candidate: Candidate): boolean {
  const { phase, unstarted } = candidate;
  return manages(user, candidate) || (phase !== 'upcoming' && !unstarted && !isClosedTo(candidate));
}

function requireRunning(candidate: Candidate): Candidate {
  if (takesSubmissions(candidate)) return candidate;
  if (candidate.phase === 'upcoming' && !candidate.unstarted) {
    throw new Refusal('forbidden', 'This contest has not started.');
  }
  if (isClosedTo(candidate)) throw new Refusal('forbidden', 'This contest is for invited entrants.');
  if (candidate.phase !== 'ended') throw new Refusal('forbidden', "Press Start on the contest's page first.");
  const practice = candidate.hidesProblems ? ' Practice opens when its results are published.' : '';
  throw new Refusal('conflict', `The contest has ended.${practice}`);
}

function isTrying(user: Account, problem: Owned, candidates: Candidate[]): boolean {
  return [problem, ...candidates.filter(holdsProblems)].some((thing) => manages(user, thing));
}

function notForPractice(): Refusal {
  return new Refusal('forbidden', 'This problem is not open for practice at present.');
}

/** Practice has no wait, no penalty and every test, so it is no way round a contest that alone shows the problem. */
function requirePractice(user: Account, problem: SentTo, candidates: Candidate[]): null {
  const isKept = candidates.some(holdsProblems) || (problem.hidden && candidates.some(takesSubmissions));
  if (isKept && !isTrying(user, problem, candidates)) throw notForPractice();
  return null;
}

/**
 * The one running contest that the user has entered, or else the one that holds the problem and would let them in.
 * Null means practice. Whoever manages the problem or that contest, and has not entered, is only trying the problem out.
 */
function impliedContest(user: Account, problem: Owned, candidates: Candidate[]): Candidate | null {
  const running = candidates.filter(takesSubmissions);
  const entered = running.filter(({ entrantId }) => entrantId !== null);
  const holders = candidates.filter(holdsProblems);
  const trying = isTrying(user, problem, candidates);
  const meant = entered.length > 0 || trying ? entered : running.filter(holdsProblems);
  if (meant.length > 1) {
    const slugs = meant.map(({ slug }) => slug).join(', ');
    throw new Refusal('conflict', `This problem is in several contests. Say which one is meant: ${slugs}.`);
  }
  if (meant.length === 1 || holders.length === 0 || trying) return meant[0] ?? null;
  const known = holders.find((one) => isKnown(user, one));
  if (known) return requireRunning(known);
  throw notForPractice();
}

function chosenContest(user: Account, problem: SentTo, candidates: Candidate[], slug?: string): Candidate | null {
  if (slug === undefined) return impliedContest(user, problem, candidates);
  if (slug === PRACTICE) return requirePractice(user, problem, candidates);
  const named = candidates.find((one) => one.slug === slug && isKnown(user, one));
  return requireRunning(found(named, 'contest under way with this problem'));
}

async function requireWaitOver(
  db: Database,
  { contest, entrantId }: Admission,
  problemId: number,
  now: Date,
): Promise<void> {
  if (contest.submitWaitSeconds === 0) return;
  const last = await db.submission.findFirst({ where: { entrantId, problemId }, orderBy: { id: 'desc' } });
  const seconds = last ? Math.ceil(contest.submitWaitSeconds - (now.getTime() - last.createdAt.getTime()) / 1000) : 0;
  if (seconds > 0) throw new Refusal('too-many', `You can submit to this problem again in ${seconds} s.`, seconds);
}

/**
 * Null for practice. Submitting enters an open contest, but opens no window. The caller holds the locks of the problem
 * and of the user, so the contests stay as they are read here. The entrant's lock is taken too.
 */
export async function admitSubmission(
  transaction: Database,
  user: Account,
  { problem, createdAt }: { problem: SentTo; createdAt: Date },
  contestSlug?: string,
): Promise<Admission | null> {
  const candidates = await readCandidates(transaction, user.id, problem.id, createdAt);
  const contest = chosenContest(user, problem, candidates, contestSlug);
  if (!contest) return null;
  const admission = { contest, entrantId: contest.entrantId ?? (await enter(transaction, contest.id, user)) };
  await lock(transaction, { entrant: admission.entrantId });
  await requireWaitOver(transaction, admission, problem.id, createdAt);
  return admission;
}
