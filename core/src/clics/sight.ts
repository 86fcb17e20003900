/** Reads what one viewer may see of a contest. The rest of this folder only puts that in the specification's words. */
import type { Score } from '@podium/judge';
import { loadCatalogue } from '../contests/catalogue.ts';
import { hasFinalRun } from '../contests/phases.ts';
import { type ListedEntrant, loadRoster } from '../contests/roster.ts';
import { type FullContest, liveScope } from '../contests/stored.ts';
import { isPublicProblem, mayLookInside } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { type Board, boardOf } from '../standings/board.ts';
import type { Leaderboard } from '../standings/leaderboard.ts';
import { openContestLeaderboard } from '../standings/open-contest.ts';
import type { Ranking } from '../standings/ranking.ts';
import { rank } from '../standings/rankings.ts';
import { manages, type Viewer } from '../viewer.ts';
import { identifier } from './format.ts';
import { loadJudgedTries, type TriesByEntrant } from './judged-tries.ts';

export const FIRST_TO_SOLVE = 'first-to-solve-';

export interface SeenProblem {
  id: string;
  title: string;
  /** Its column on the board. */
  position: number;
  board: Board;
  /** Whether anyone may see its submissions' verdicts and languages. */
  isPublic: boolean;
  tries: TriesByEntrant;
  /** The finalists' tries on the final tests, where the viewer's board is the final one. */
  finalTries?: TriesByEntrant;
}

/** Only a viewer who may look inside the contest has these. */
export interface Standings {
  leaderboard: Leaderboard;
  /** The same entrants, with scores that are never negative and are better when higher. */
  points: Ranking;
}

export interface Sight {
  contest: FullContest;
  managing: boolean;
  /** The ranked ones. The tools would rank any other that they were told of. */
  entrants: ListedEntrant[];
  own?: ListedEntrant;
  problems: SeenProblem[];
  standings?: Standings;
}

async function readProblems(
  core: Core,
  contest: FullContest,
  managing: boolean,
  final: boolean,
): Promise<SeenProblem[]> {
  const { problemsById } = await loadCatalogue(core);
  const reading = contest.parts.map(async (part, position): Promise<SeenProblem> => {
    const board = await boardOf(core, part, contest, liveScope(contest));
    const problem = problemsById.get(part.problemId);
    return {
      id: identifier(part.slug, FIRST_TO_SOLVE),
      title: part.title,
      position,
      board,
      isPublic: contest.publishedAt !== null && problem !== undefined && isPublicProblem(problem),
      tries: await loadJudgedTries(core, board, managing),
      finalTries: final ? await loadJudgedTries(core, { ...board, scope: 'final' }, managing) : undefined,
    };
  });
  return Promise.all(reading);
}

/** A manager has the true board: unfrozen, and final once the final run has begun. Others have the public one. */
export async function readSight(core: Core, viewer: Viewer, contest: FullContest): Promise<Sight> {
  const managing = manages(viewer, contest);
  const roster = await loadRoster(core, contest.id);
  const entrants = [...roster.entries.values()].filter(({ ranked }) => ranked).sort((a, b) => a.id - b.id);
  const own = roster.of(viewer);
  const outside = { contest, managing, entrants, own: own?.ranked ? own : undefined, problems: [] };
  if (!(await mayLookInside(core, viewer, contest))) return outside;

  const scope = hasFinalRun(contest) && contest.finalRunAt ? 'final' : undefined;
  const leaderboard = await openContestLeaderboard(
    core,
    viewer,
    contest.slug,
    managing ? { unfrozen: 'true', scope } : {},
  );
  const { heading, ranking, single } = leaderboard;
  const points = single && heading.rule === 'total' ? await rank(core, [single.board], { rule: 'points' }) : ranking;
  const problems = await readProblems(core, contest, managing, heading.scope === 'final');
  return { ...outside, problems, standings: { leaderboard, points } };
}

/** The submission that made the entrant's cell on the viewer's board, and what the cell is worth. */
export function rankedOn(
  { standings }: Sight,
  { position }: SeenProblem,
  entrantId: number,
): { submissionId: number; score: Score } | undefined {
  const cell = standings?.points.columns[position]?.entries.get(entrantId);
  const entry = standings?.points.entries.get(entrantId);
  if (!cell || !entry) return undefined;
  // One problem's own board has no cells, only the score.
  return { submissionId: cell.submissionId, score: (entry.cells[position] ?? entry).score ?? '0' };
}
