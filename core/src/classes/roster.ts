/** Members from a class list, and login slips for them. */
import type { NamedFile } from '@podium/judge';
import { reissuableBy, reissuePasswords } from '../accounts/reissue.ts';
import { recordAction } from '../audit.ts';
import { type ImportedPupil, importClassList } from '../contests/import-class.ts';
import type { Core } from '../core.ts';
import type { Database } from '../database.ts';
import { nameKey, storableJson } from '../fields.ts';
import { found } from '../refusal.ts';
import type { Viewer } from '../viewer.ts';
import { findManagedGroup } from './access.ts';
import { enrol } from './enrolment.ts';
import { readMembers } from './members.ts';

export interface RosterImport {
  pupils: ImportedPupil[];
  /** How the file was understood. */
  notes: string[];
  /** The names of the members that the file does not have. They stay in the group. */
  unlisted: string[];
}

/** What the list does not say of a pupil stays as it was. */
async function storeDetails(transaction: Database, groupId: number, pupils: ImportedPupil[]): Promise<void> {
  const details = pupils.map(({ id, fullName, email, externalId }) => ({ id, fullName, email, externalId }));
  await transaction.$executeRaw`
    UPDATE "Enrolment" old SET "fullName" = coalesce(given."fullName", old."fullName"),
      email = coalesce(given.email, old.email), "externalId" = coalesce(given."externalId", old."externalId")
    FROM jsonb_to_recordset(${JSON.stringify(storableJson(details))}::jsonb)
      AS given(id int, "fullName" text, email text, "externalId" text)
    WHERE old."groupId" = ${groupId} AND old."userId" = given.id`;
}

/** Enrols everyone in the file, and makes the accounts that are missing. It removes nobody. */
export async function importRoster(core: Core, viewer: Viewer, slug: string, file?: NamedFile): Promise<RosterImport> {
  const { manager, group } = await findManagedGroup(core, viewer, slug);
  const { pupils, notes } = await importClassList(core, viewer, group, file, async (transaction, listed) => {
    await enrol(transaction, group.id, listed);
    await storeDetails(transaction, group.id, listed);
    await recordAction(transaction, manager, `imported a roster of ${listed.length}`, slug);
  });
  const listedIds = new Set(pupils.map(({ id }) => id));
  const unlisted = (await readMembers(core.db, group.id)).filter(({ userId }) => !listedIds.has(userId));
  return { pupils, notes, unlisted: unlisted.map(({ name }) => name) };
}

/** The names of the members whose passwords the viewer may replace. */
export async function listSlipHolders(core: Core, viewer: Viewer, slug: string): Promise<string[]> {
  const { manager, group } = await findManagedGroup(core, viewer, slug);
  if (core.settings.oidcOnly) return [];
  const where = { ...reissuableBy(manager), enrolments: { some: { groupId: group.id } } };
  return (await core.db.user.findMany({ where, orderBy: { nameKey: 'asc' } })).map(({ name }) => name);
}

/** New passwords for one member, or for all whose accounts the viewer imported. */
export async function reissueGroupSlips(
  core: Core,
  viewer: Viewer,
  slug: string,
  name?: string,
): Promise<{ name: string; password: string; fullName: string | null }[]> {
  const { group } = await findManagedGroup(core, viewer, slug);
  const members = await readMembers(core.db, group.id);
  const chosen =
    name === undefined
      ? members
      : [
          found(
            members.find((one) => nameKey(one.name) === nameKey(name)),
            'member',
          ),
        ];
  const fullNames = new Map(chosen.map(({ userId, fullName }) => [userId, fullName]));
  const issued = await reissuePasswords(core, viewer, [...fullNames.keys()], slug);
  return issued.map(({ id, name, password }) => ({ name, password, fullName: fullNames.get(id) ?? null }));
}
