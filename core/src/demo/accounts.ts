import type { JurySolution, TestSet } from '@podium/judge';
import type { Prisma } from '@podium/prisma';
import { ACCOUNT } from '../accounts/fields.ts';
import type { Core } from '../core.ts';
import { Refusal } from '../refusal.ts';
import type { Account } from '../viewer.ts';

const PREFIX = 'demo-';

/** Anyone may register a name with the prefix, but nobody without a password. */
const DEMO_ACCOUNT = { nameKey: { startsWith: PREFIX }, passwordHash: null } satisfies Prisma.UserWhereInput;

/** The name says what kind of solution it sends: `demo-reference`, `demo-baseline`, `demo-wrong-answer`. */
export function demoName({ jury, scoring }: TestSet, { name, expected }: JurySolution): string {
  if (name === jury.reference) return `${PREFIX}reference`;
  if (expected === 'accepted' && scoring.kind === 'challenge') return `${PREFIX}baseline`;
  return PREFIX + (expected.toLowerCase().match(/[a-z0-9]+/g) ?? ['other']).join('-').slice(0, 40);
}

/** It has no password, so nobody can log in as it and read the jury's sources. */
export async function demoAccount(core: Core, name: string): Promise<Account> {
  await core.db.user.createMany({ data: { name, nameKey: name }, skipDuplicates: true });
  const account = await core.db.user.findFirst({ where: { AND: [DEMO_ACCOUNT, { nameKey: name }] }, select: ACCOUNT });
  if (account) return account;
  throw new Refusal('conflict', `Someone has registered the name ${name}.`);
}

export function countRealSubmissions(core: Core): Promise<number> {
  return core.db.submission.count({ where: { user: { NOT: DEMO_ACCOUNT } } });
}
