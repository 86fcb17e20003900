/** One entrant's submissions to one problem, with their judgements and runs. */
import { timesOf } from '../contests/phases.ts';
import type { ListedEntrant } from '../contests/roster.ts';
import { clicsIdOf } from './contest.ts';
import { momentOf } from './format.ts';
import type { JudgedTry, Run } from './judged-tries.ts';
import { languageIdOf, UNDISCLOSED } from './languages.ts';
import type { ClicsObject } from './objects.ts';
import { challengeRulings, icpcRulings, ioiRulings, type Ruling, typeOf } from './rulings.ts';
import { rankedOn, type SeenProblem, type Sight } from './sight.ts';

export interface Work {
  submissions: ClicsObject[];
  judgements: ClicsObject[];
  runs: ClicsObject[];
}

/** How much the viewer may know: all, with the source; the verdicts and languages; or only what the board tells. */
type Depth = 'sources' | 'verdicts' | 'board';

interface Subject {
  sight: Sight;
  problem: SeenProblem;
  entrant: ListedEntrant;
  depth: Depth;
  /** The entrant's own, from which its minutes count. */
  start: Date;
}

const NO_WORK: Work = { submissions: [], judgements: [], runs: [] };

function depthOf({ contest, managing, own }: Sight, { isPublic }: SeenProblem, entrant: ListedEntrant): Depth {
  if (managing || (entrant.id === own?.id && (isPublic || !contest.publishedAt))) return 'sources';
  return isPublic ? 'verdicts' : 'board';
}

function rulingsOf({ sight, problem, entrant, depth }: Subject, tries: JudgedTry[]): Ruling[] {
  const { rule, publishedAt } = sight.contest;
  const terms = { testSet: problem.board.testSet, detailed: depth !== 'board' };
  if (rule === 'challenge') {
    const finals = new Map(problem.finalTries?.get(entrant.id)?.map((one) => [one.submissionId, one]));
    const judged = tries.filter(({ verdict }) => verdict !== null).map((one) => finals.get(one.submissionId) ?? one);
    return challengeRulings(judged, terms, rankedOn(sight, problem, entrant.id));
  }
  const isFrozen = depth === 'board' && !publishedAt;
  const known = tries.map((one) => (isFrozen && one.frozen ? { ...one, result: null } : one));
  return rule === 'icpc' ? icpcRulings(known, terms) : ioiRulings(known, terms);
}

function submissionOf({ sight, problem, entrant, depth, start }: Subject, one: JudgedTry): ClicsObject {
  const href = `contests/${clicsIdOf(sight.contest)}/submissions/${one.submissionId}/files`;
  return {
    id: String(one.submissionId),
    language_id: depth === 'board' ? UNDISCLOSED : languageIdOf(one.language),
    problem_id: problem.id,
    team_id: String(entrant.id),
    ...momentOf(one.createdAt, start),
    entry_point: null,
    files: depth === 'sources' ? [{ href, filename: 'files.zip', mime: 'application/zip' }] : [],
  };
}

/** A submission has one, with its own id. How long the judging took would hint at the verdict, so the board's takes no time. */
function judgementOf({ depth, start }: Subject, { one, type, score }: Ruling): ClicsObject {
  const times = depth === 'board' ? [one.createdAt, one.createdAt] : [one.startedAt, one.finishedAt];
  const [began, ended] = times.map((time) => momentOf(time, start));
  return {
    id: String(one.submissionId),
    submission_id: String(one.submissionId),
    judgement_type_id: type,
    ...(score !== undefined && { score: Math.max(0, Number(score)) }),
    start_time: began.time,
    start_contest_time: began.contest_time,
    end_time: ended.time,
    end_contest_time: ended.contest_time,
    max_run_time: depth === 'board' || one.timeMs === null ? null : one.timeMs / 1000,
  };
}

/** When each test ended is not stored, so all have the judgement's end. */
function runsOf({ start }: Subject, { submissionId, finishedAt, runs }: JudgedTry): ClicsObject[] {
  if (runs === null) return [];
  const [judgementId, ended] = [String(submissionId), momentOf(finishedAt, start)];
  return (JSON.parse(runs) as Run[]).map(([position, verdict, timeMs]) => ({
    id: `${judgementId}-${position + 1}`,
    judgement_id: judgementId,
    ordinal: position + 1,
    judgement_type_id: typeOf(verdict),
    time: ended.time,
    contest_time: ended.contest_time,
    run_time: timeMs / 1000,
  }));
}

function describeWork(subject: Subject, tries: JudgedTry[]): Work {
  const rulings = rulingsOf(subject, tries);
  const judged = rulings.filter(({ type }) => type !== null);
  return {
    submissions: rulings.map(({ one }) => submissionOf(subject, one)),
    judgements: judged.map((ruling) => judgementOf(subject, ruling)),
    runs: judged.flatMap(({ one }) => runsOf(subject, one)),
  };
}

const described = new WeakMap<JudgedTry[], Partial<Record<Depth, { inputs: unknown[]; work: Work }>>>();

/** The very same objects are given until what they are made from changes, so a result costs only its own entrant's. */
export function workOf(sight: Sight, problem: SeenProblem, entrant: ListedEntrant): Work {
  const tries = problem.tries.get(entrant.id);
  if (!tries) return NO_WORK;
  const { contest } = sight;
  const depth = depthOf(sight, problem, entrant);
  const ranked = contest.rule === 'challenge' ? rankedOn(sight, problem, entrant.id) : undefined;
  const start = timesOf(contest, entrant).startsAt;
  const inputs = [
    contest.slug,
    contest.publishedAt === null,
    problem.id,
    start.getTime(),
    problem.finalTries?.get(entrant.id),
    ranked?.submissionId,
    ranked?.score,
  ];
  const byDepth = described.get(tries) ?? {};
  const known = byDepth[depth];
  if (known?.inputs.every((input, at) => input === inputs[at])) return known.work;
  const work = describeWork({ sight, problem, entrant, depth, start }, tries);
  described.set(tries, { ...byDepth, [depth]: { inputs, work } });
  return work;
}
