/** What holds of a contest that is an assignment, whichever form or route edits it. */
import type { Contest } from '@podium/prisma';
import type { ContestFields } from '../contests/settings.ts';
import type { Database } from '../database.ts';
import { Refusal } from '../refusal.ts';

export type LateTerms = Pick<Contest, 'dueAt' | 'latePercent'>;

export function requireSoundAssignment(fields: ContestFields, { dueAt }: LateTerms): void {
  const faults: [isFaulty: boolean, why: string][] = [
    [fields.entry !== 'invited', 'is only for its group, so its entry must be "invited"'],
    [fields.hidesProblems, 'leaves its problems as they are (hidesProblems: false)'],
    [fields.rule === 'icpc', 'is graded by points, so it cannot have ICPC rules'],
    [fields.freezesAt !== null, 'has no freeze'],
    [fields.windowMinutes !== null, 'has a deadline, and no window'],
    [fields.allowsVirtual, 'has no virtual entry'],
    [dueAt !== null && dueAt <= fields.startsAt, 'must start before its deadline'],
    [dueAt !== null && dueAt >= fields.endsAt, 'that takes late work must end after its deadline'],
  ];
  const fault = faults.find(([isFaulty]) => isFaulty);
  if (fault) throw new Refusal('invalid', `An assignment ${fault[1]}.`);
}

/** New times must not shut out work that the old ones took. Work from an extension that was taken back is out already. */
export async function requireWorkKept(db: Database, old: Contest, { startsAt, endsAt }: ContestFields): Promise<void> {
  const isCutOff = { createdAt: { gt: endsAt, lte: old.endsAt }, entrant: { dueAt: null } };
  const lost = await db.submission.findFirst({
    where: { contestId: old.id, OR: [{ createdAt: { lt: startsAt } }, isCutOff] },
    select: { user: { select: { name: true } } },
  });
  if (!lost) return;
  throw new Refusal('conflict', `Some submissions would fall outside those times, as one of ${lost.user.name} does.`);
}

/** An extension only ever adds time. One that the assignment's own times have overtaken is gone. */
export async function fitExtensions(transaction: Database, contestId: number): Promise<void> {
  await transaction.$executeRaw`
    UPDATE "Entrant" e SET
      "dueAt" = CASE WHEN e."dueAt" > coalesce(c."dueAt", c."endsAt") OR e."endsAt" > c."endsAt"
        THEN greatest(e."dueAt", coalesce(c."dueAt", c."endsAt")) END,
      "endsAt" = nullif(greatest(e."dueAt", e."endsAt", c."endsAt"), c."endsAt")
    FROM "Contest" c WHERE c.id = ${contestId} AND e."contestId" = c.id AND e."dueAt" IS NOT NULL`;
}
