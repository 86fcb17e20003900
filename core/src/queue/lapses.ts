import { Prisma } from '@podium/prisma';
import type { Core } from '../core.ts';
import { WORK_KINDS } from '../jobs.ts';
import { type Claim, tableOf } from './claims.ts';
import { leases } from './heartbeat.ts';

/** A claim whose lease has ended, and what is known of why. */
export interface Lapse extends Claim {
  /** Its worker has been heard from since, so it was only cut off. */
  workerIsBack: boolean;
  /** Some other process was steady from before the last renewal until well after it. */
  siteStayedUp: boolean;
  /** Its worker had other work in hand too. */
  hadCompany: boolean;
}

const HELD = Prisma.join(
  WORK_KINDS.map(
    (kind) => Prisma.sql`
      SELECT ${kind}::text AS kind, id, claim AS token, tries, excused, "leaseEndsAt", split_part(claim, ' ', 1) AS holder
      FROM ${tableOf(kind)} WHERE status = 'judging'`,
  ),
  ' UNION ALL ',
);

/**
 * A worker that died did so soon after its last renewal, which was one lease before the lease's end. Its claims are
 * given together, once the last has lapsed.
 */
export function findLapses(core: Core): Promise<Lapse[]> {
  return core.db.$queryRaw`
    WITH held AS (
      SELECT work.*, coalesce(beat."seenAt" > work."leaseEndsAt", false) AS "workerIsBack",
        count(*) OVER worker > 1 AS "hadCompany", max(work."leaseEndsAt") OVER worker AS "lastEndsAt"
      FROM (${HELD}) AS work LEFT JOIN "Heartbeat" beat ON beat.id = work.holder
      WINDOW worker AS (PARTITION BY work.holder)
    )
    SELECT kind, id, token, tries, excused, "workerIsBack", "hadCompany", EXISTS (
      SELECT FROM "Heartbeat"
      WHERE "steadySince" < "lastEndsAt" - ${leases(core, 1)} AND "seenAt" > "lastEndsAt" - ${leases(core, 0.5)}
    ) AS "siteStayedUp"
    FROM held WHERE "workerIsBack" OR "lastEndsAt" < now()`;
}
