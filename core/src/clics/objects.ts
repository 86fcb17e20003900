/** The kinds of object that the API has, with the specification's own names. */

export interface ClicsObject {
  id: string;
  [property: string]: unknown;
}

export interface ContestState {
  started: string | null;
  frozen: string | null;
  ended: string | null;
  thawed: string | null;
  finalized: string | null;
  end_of_updates: string | null;
}

/** An object refers only to those of earlier collections, or to earlier ones of its own. */
export const CLICS_COLLECTIONS = [
  'judgement-types',
  'languages',
  'problems',
  'groups',
  'organizations',
  'teams',
  'submissions',
  'judgements',
  'runs',
  'clarifications',
  'awards',
] as const;

export type Collection = (typeof CLICS_COLLECTIONS)[number];

/** All that one viewer may know of a contest at one moment. */
export interface Snapshot {
  contest: ClicsObject;
  state: ContestState;
  collections: Record<Collection, ClicsObject[]>;
}

/** Beside `id`. */
const PROPERTIES: Record<Collection, string> = {
  'judgement-types': 'name penalty solved',
  languages: 'name entry_point_required extensions',
  problems: 'label name ordinal time_limit memory_limit output_limit code_limit test_data_count',
  groups: 'name type',
  organizations: 'name',
  teams: 'name label organization_id group_ids',
  submissions: 'language_id problem_id team_id time contest_time entry_point files',
  judgements: 'submission_id judgement_type_id start_time start_contest_time end_time end_contest_time max_run_time',
  runs: 'judgement_id ordinal judgement_type_id time contest_time run_time',
  clarifications: 'from_team_id to_team_ids reply_to_id problem_id text time contest_time',
  awards: 'citation team_ids',
};

const SCORE_PROPERTIES: Partial<Record<Collection, string>> = { problems: 'max_score', judgements: 'score' };

/** The properties by which a collection can be filtered. */
export function filtersOf(collection: Collection): string[] {
  return PROPERTIES[collection].split(' ').filter((name) => name.endsWith('_id'));
}

/** The `access` endpoint. It is the same for every client, though some are given fewer objects. */
export function accessOf(isScored: boolean): object {
  const contest = 'id name start_time duration scoreboard_freeze_duration scoreboard_type';
  const endpoints = [
    ['contest', contest, !isScored && 'penalty_time'],
    ...CLICS_COLLECTIONS.map((type) => [type, 'id', PROPERTIES[type], isScored && SCORE_PROPERTIES[type]]),
    ['state', 'started frozen ended thawed finalized end_of_updates'],
    ['scoreboard', 'time contest_time state rows'],
    ['event-feed', 'type id data token'],
  ];
  return {
    capabilities: [],
    endpoints: endpoints.map(([type, ...names]) => ({ type, properties: names.filter(Boolean).join(' ').split(' ') })),
  };
}
