import type { Entrant } from '@podium/prisma';
import { keptByKey, Mirror } from '../copies.ts';
import type { Core } from '../core.ts';
import { among } from '../database.ts';
import type { Viewer } from '../viewer.ts';

const CACHED_ROSTERS = 2000;

export interface ListedEntrant extends Entrant {
  userIds: number[];
  /** False if it is one user, under that user's own name. */
  team: boolean;
}

/** A contest's entrants, by id. */
export class Roster extends Mirror<ListedEntrant> {
  private readonly contestId: number;
  private readonly byUser = new Map<number, ListedEntrant>();

  constructor(core: Core, contestId: number) {
    super(core, [`entrants:${contestId}`, 'names']);
    this.contestId = contestId;
  }

  of(viewer: Viewer): ListedEntrant | undefined {
    return viewer ? this.byUser.get(viewer.id) : undefined;
  }

  protected async load(db: Core['db'], ids: number[] | null): Promise<Map<number, ListedEntrant>> {
    const entrants = await db.$queryRaw<ListedEntrant[]>`
      SELECT e.*, coalesce(members.ids, '{}') AS "userIds", members.keys IS DISTINCT FROM ARRAY[e."nameKey"] AS team
      FROM "Entrant" e, LATERAL (
        SELECT array_agg(u.id ORDER BY u."nameKey") AS ids, array_agg(u."nameKey") AS keys
        FROM "Member" m JOIN "User" u ON u.id = m."userId" WHERE m."entrantId" = e.id
      ) AS members
      WHERE e."contestId" = ${this.contestId} AND ${among('e.id', ids)}`;
    return new Map(entrants.map((entrant) => [entrant.id, entrant]));
  }

  protected override willChange(changes: [number, ListedEntrant | undefined][]): void {
    for (const [id] of changes) for (const userId of this.entries.get(id)?.userIds ?? []) this.byUser.delete(userId);
    for (const [, entrant] of changes) if (entrant) for (const id of entrant.userIds) this.byUser.set(id, entrant);
  }
}

const kept = keptByKey<Roster>(CACHED_ROSTERS);

export function loadRoster(core: Core, contestId: number): Promise<Roster> {
  return kept(core, String(contestId), () => new Roster(core, contestId)).catchUp();
}

/** The entrant that the viewer is a member of. */
export async function entrantOf(core: Core, viewer: Viewer, contestId: number): Promise<ListedEntrant | undefined> {
  return viewer ? (await loadRoster(core, contestId)).of(viewer) : undefined;
}
