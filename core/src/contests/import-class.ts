/** Finds or makes an account for each pupil of a class list. */
import type { NamedFile } from '@podium/judge';
import type { Enrolment, Group } from '@podium/prisma';
import { z } from 'zod';
import type { ListedPupil } from '../accounts/class-list.ts';
import { listed } from '../accounts/list-layout.ts';
import { freeNames } from '../accounts/list-names.ts';
import { type CreatedAccount, createAccounts, type WantedAccount } from '../accounts/registration.ts';
import type { Core } from '../core.ts';
import type { Database } from '../database.ts';
import { nameKey } from '../fields.ts';
import { isolationOf } from '../isolation/isolation.ts';
import { Refusal } from '../refusal.ts';
import { requireManager, type Viewer } from '../viewer.ts';
import { importedEntrant } from './import-entrants.ts';

export const importedPupil = importedEntrant.extend({
  fullName: z.string().nullable(),
  email: z.string().nullable(),
  externalId: z.string().nullable().describe('Their number in the system that the list came from.'),
});

export type ImportedPupil = z.infer<typeof importedPupil> & { id: number };

type OwnedGroup = Pick<Group, 'id' | 'ownerId'>;

type Known = Enrolment & { name: string };

type Person = Pick<Known, 'name' | 'fullName' | 'email' | 'externalId'>;

/**
 * What shows a pupil to be someone who is enrolled already, the surest first. An ID alone is not enough, because some
 * lists just number their rows. A name is enough only within the group, and if no address or ID contradicts it.
 */
const SIGNS: { fields: (keyof Person)[]; isWeak?: boolean }[] = [
  { fields: ['email'] },
  { fields: ['externalId', 'fullName'] },
  { fields: ['fullName'], isWeak: true },
  { fields: ['name'], isWeak: true },
];

function contradicts(a: Person, b: Person): boolean {
  return (['email', 'externalId'] as const).some((key) => a[key] && b[key] && nameKey(a[key]) !== nameKey(b[key]));
}

/** Only from the same owner's groups: another organiser's list could claim an address for an account of their own. */
async function readKnown(db: Database, group: OwnedGroup): Promise<Known[]> {
  const enrolments = await db.enrolment.findMany({
    where: { group: group.ownerId === null ? { id: group.id } : { ownerId: group.ownerId } },
    include: { user: { select: { name: true } } },
    orderBy: { userId: 'asc' },
  });
  const known = enrolments.map(({ user, ...enrolment }) => ({ ...enrolment, name: user.name }));
  return known.sort((a, b) => Number(b.groupId === group.id) - Number(a.groupId === group.id));
}

/** The names of the accounts that pupils have already. No account goes to two of them. */
async function findAccounts(db: Database, group: OwnedGroup, pupils: ListedPupil[]): Promise<Map<ListedPupil, string>> {
  const where = { nameKey: { in: pupils.flatMap(({ login }) => (login ? nameKey(login) : [])) } };
  const claimed = new Set((await db.user.findMany({ where, select: { nameKey: true } })).map((user) => user.nameKey));
  const accounts = new Map<ListedPupil, string>();
  for (const pupil of pupils) if (pupil.login && claimed.has(nameKey(pupil.login))) accounts.set(pupil, pupil.login);
  const known = await readKnown(db, group);
  for (const { fields, isWeak } of SIGNS) {
    const signOf = (person: Person): string => fields.map((field) => nameKey(person[field] ?? '')).join('\n');
    const bySign = Map.groupBy(isWeak ? known.filter(({ groupId }) => groupId === group.id) : known, signOf);
    for (const pupil of pupils) {
      if (accounts.has(pupil) || !fields.every((field) => pupil[field])) continue;
      const match = bySign
        .get(signOf(pupil))
        ?.find((one) => !claimed.has(nameKey(one.name)) && !(isWeak && contradicts(one, pupil)));
      if (!match) continue;
      accounts.set(pupil, match.name);
      claimed.add(nameKey(match.name));
    }
  }
  return accounts;
}

/** One for each pupil, in order. A name that was made up never leads into somebody's account. */
async function chooseAccounts(db: Database, group: OwnedGroup, pupils: ListedPupil[]): Promise<WantedAccount[]> {
  const existing = await findAccounts(db, group, pupils);
  const newcomers = pupils.filter((pupil) => !existing.has(pupil));
  // Those whom the file names come first, and so keep their names.
  newcomers.sort((a, b) => Number(b.name === b.login) - Number(a.name === a.login));
  const wanted = newcomers.map(({ name }) => name);
  const free = await freeNames(db, wanted, []);
  const names = new Map([...existing, ...newcomers.map((pupil, index) => [pupil, free[index]] as const)]);
  return pupils.map((pupil) => ({
    name: names.get(pupil) ?? pupil.name,
    password: pupil.password,
    mustBeNew: !existing.has(pupil),
  }));
}

function describeNumbered(pupils: ListedPupil[], accounts: CreatedAccount[]): string[] {
  const numbered = accounts.filter(
    ({ name, created }, index) => created && nameKey(name) !== nameKey(pupils[index].name),
  );
  if (numbered.length === 0) return [];
  return [
    `These new accounts have a number, because the name without it was taken: ${listed(numbered.map(({ name }) => name))}. ` +
      'For a pupil to use an account that exists, name it in a column headed “username”.',
  ];
}

/** `enrol` runs in the transaction that makes the accounts. One faulty line, or a refusal of its own, and nothing changes. */
export async function importClassList(
  core: Core,
  viewer: Viewer,
  group: OwnedGroup,
  file: NamedFile | undefined,
  enrol: (transaction: Database, pupils: ImportedPupil[]) => Promise<void>,
): Promise<{ pupils: ImportedPupil[]; notes: string[] }> {
  requireManager(viewer, group);
  if (!file) throw new Refusal('invalid', 'No file was sent.');
  const { pupils, notes } = await isolationOf(core).run(file.name, 'readClassList', file.path);
  const present = (accounts: CreatedAccount[]): ImportedPupil[] =>
    accounts.map(({ id, name, created, password }, index) => {
      const { fullName, email, externalId } = pupils[index];
      return { id, name, created, password, fullName, email, externalId };
    });
  const wanted = await chooseAccounts(core.db, group, pupils);
  const accounts = await createAccounts(core, viewer, wanted, (transaction, made) => enrol(transaction, present(made)));
  return { pupils: present(accounts), notes: [...notes, ...describeNumbered(pupils, accounts)] };
}
