/** The endpoints, but for the scoreboard and the feed. */

import { entrantOf } from '../contests/roster.ts';
import type { Core } from '../core.ts';
import { found, Refusal } from '../refusal.ts';
import { manages, type Viewer } from '../viewer.ts';
import { describeContest, findClicsContest, isScored, listContestsFor } from './contest.ts';
import { accessOf, type ClicsObject, type Collection, type ContestState, filtersOf } from './objects.ts';
import { readSight } from './sight.ts';
import { readSnapshot, readState } from './snapshot.ts';

export async function listClicsContests(core: Core, viewer: Viewer): Promise<ClicsObject[]> {
  const described: ClicsObject[] = [];
  for (const contest of await listContestsFor(core, viewer))
    described.push(await describeContest(core, viewer, contest));
  return described;
}

export async function getClicsContest(core: Core, viewer: Viewer, id: string): Promise<ClicsObject> {
  return describeContest(core, viewer, await findClicsContest(core, viewer, id));
}

export async function getClicsAccess(core: Core, viewer: Viewer, id: string): Promise<object> {
  return accessOf(isScored(await findClicsContest(core, viewer, id)));
}

export async function getClicsState(core: Core, viewer: Viewer, id: string): Promise<ContestState> {
  const sight = await readSight(core, viewer, await findClicsContest(core, viewer, id));
  return readState(core, viewer, sight);
}

export async function getClicsAccount(core: Core, viewer: Viewer, id: string): Promise<ClicsObject> {
  const contest = await findClicsContest(core, viewer, id);
  const { id: userId, name } = found(viewer, 'account: the request names none');
  const entrant = await entrantOf(core, viewer, contest.id);
  const account = { id: String(userId), username: name };
  if (manages(viewer, contest)) return { ...account, type: 'admin' };
  return entrant?.ranked ? { ...account, type: 'team', team_id: String(entrant.id) } : { ...account, type: null };
}

/** An empty filter matches null. */
export async function listClicsObjects(
  core: Core,
  viewer: Viewer,
  id: string,
  collection: Collection,
  filters: Record<string, string> = {},
): Promise<ClicsObject[]> {
  const contest = await findClicsContest(core, viewer, id);
  const [wanted, known] = [Object.entries(filters), filtersOf(collection)];
  for (const [name] of wanted) {
    if (known.includes(name)) continue;
    const choice = known.length > 0 ? `Use ${known.join(', ')}.` : 'They have no filter.';
    throw new Refusal('invalid', `The ${collection} cannot be filtered by "${name.slice(0, 40)}". ${choice}`);
  }
  const { collections } = await readSnapshot(core, viewer, contest);
  return collections[collection].filter((object) => wanted.every(([name, value]) => (object[name] ?? '') === value));
}

export async function getClicsObject(
  core: Core,
  viewer: Viewer,
  id: string,
  collection: Collection,
  objectId: string,
): Promise<ClicsObject> {
  const objects = await listClicsObjects(core, viewer, id, collection);
  return found(
    objects.find((object) => object.id === objectId),
    `object among the ${collection}`,
  );
}
