import type { Entrant } from '@podium/prisma';
import { keptByKey, Mirror } from '../copies.ts';
import type { Core } from '../core.ts';
import { among } from '../database.ts';
import type { Viewer } from '../viewer.ts';

const CACHED_ROSTERS = 2000;

export interface ListedEntrant extends Entrant {
  userIds: number[];
}

/** A contest's entrants, by id. */
export class Roster extends Mirror<ListedEntrant> {
  private readonly contestId: number;
  private readonly byUser = new Map<number, ListedEntrant>();

  constructor(core: Core, contestId: number) {
    super(core, [`entrants:${contestId}`]);
    this.contestId = contestId;
  }

  of(viewer: Viewer): ListedEntrant | undefined {
    return viewer ? this.byUser.get(viewer.id) : undefined;
  }

  protected async load(db: Core['db'], ids: number[] | null): Promise<Map<number, ListedEntrant>> {
    const entrants = await db.$queryRaw<ListedEntrant[]>`
      SELECT e.*, ARRAY(SELECT "userId" FROM "Member" WHERE "entrantId" = e.id) AS "userIds"
      FROM "Entrant" e WHERE e."contestId" = ${this.contestId} AND ${among('e.id', ids)}`;
    return new Map(entrants.map((entrant) => [entrant.id, entrant]));
  }

  protected willChange(changes: [number, ListedEntrant | undefined][]): void {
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
