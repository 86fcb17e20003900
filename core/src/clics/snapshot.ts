import type { ListedEntrant } from '../contests/roster.ts';
import type { FullContest } from '../contests/stored.ts';
import type { Core } from '../core.ts';
import type { Viewer } from '../viewer.ts';
import { listAwards } from './awards.ts';
import { listClarifications } from './clarifications.ts';
import { describeContest, endOf, isAllJudged, stateOf } from './contest.ts';
import { listLanguagesOf } from './languages.ts';
import type { ClicsObject, ContestState, Snapshot } from './objects.ts';
import { describeProblem } from './problems.ts';
import { JUDGEMENT_TYPES } from './rulings.ts';
import { readSight, type Sight } from './sight.ts';
import { type Work, workOf } from './submissions.ts';
import { groupsOf, organizationsOf, teamOf } from './teams.ts';

export interface Team {
  entrant: ListedEntrant;
  /** For each problem. */
  work: Work[];
}

/** The site names an entrant to others only once it has something on the board. */
export function teamsOf(sight: Sight): Team[] {
  const { managing, own, entrants, problems } = sight;
  return entrants
    .map((entrant) => ({ entrant, work: problems.map((problem) => workOf(sight, problem, entrant)) }))
    .filter(
      ({ entrant, work }) => managing || entrant === own || work.some(({ submissions }) => submissions.length > 0),
    );
}

/** A result may have come since the tries were read, so the database's word that all is judged is not enough. */
function hasEveryJudgement(sight: Sight): boolean {
  return teamsOf(sight).every(({ work }) => work.every((one) => one.judgements.length === one.submissions.length));
}

export async function readState(core: Core, viewer: Viewer, sight: Sight): Promise<ContestState> {
  const { contest, managing } = sight;
  const finalized = managing && hasEveryJudgement(sight) && (await isAllJudged(core, contest));
  return stateOf(contest, await endOf(core, viewer, contest), finalized);
}

function oldestFirst(a: ClicsObject, b: ClicsObject): number {
  return Number(a.id) - Number(b.id);
}

export async function readSnapshot(core: Core, viewer: Viewer, contest: FullContest): Promise<Snapshot> {
  const sight = await readSight(core, viewer, contest);
  // The state is settled first, so that it never says more than the objects bear out.
  const state = await readState(core, viewer, sight);
  const teams = teamsOf(sight);
  const entrants = teams.map(({ entrant }) => entrant);
  const work = teams.flatMap((team) => team.work);
  const submissions = work.flatMap((one) => one.submissions).sort(oldestFirst);
  return {
    collections: {
      'judgement-types': [...JUDGEMENT_TYPES],
      problems: sight.problems.map((problem) => describeProblem(core, sight, problem)),
      groups: groupsOf(entrants),
      organizations: organizationsOf(entrants),
      teams: entrants.map(teamOf),
      submissions,
      judgements: work.flatMap((one) => one.judgements).sort(oldestFirst),
      runs: work.flatMap((one) => one.runs),
      // The board is shared and moves on, so all of the above is read from it with no wait between.
      awards: listAwards(sight, new Set(entrants.map(({ id }) => id))),
      languages: await listLanguagesOf(core, contest, submissions),
      clarifications: await listClarifications(core, viewer, sight),
    },
    contest: await describeContest(core, viewer, contest),
    state,
  };
}
