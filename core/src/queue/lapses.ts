import type { Core } from '../core.ts';
import { type Claim, tableOf } from './claims.ts';
import { leases } from './heartbeat.ts';
import type { WorkKind } from './lanes.ts';

export interface Lapse {
  claim: Claim;
  /** Its worker died while the site stayed up, so the work may be what killed it. Anything else was an outage. */
  diedAlone: boolean;
}

/**
 * The claims whose lease has ended. A worker that died did so soon after its last renewal, one lease before that end.
 * The site stayed up if another process was steady from before that renewal until well after it.
 */
export async function findLapses(core: Core, kind: WorkKind): Promise<Lapse[]> {
  const rows = await core.db.$queryRaw<(Claim & { workerIsBack: boolean; siteStayedUp: boolean })[]>`
    SELECT ${kind}::text AS kind, id, claim AS token, tries, excused,
      EXISTS (
        SELECT FROM "Heartbeat" holder WHERE starts_with(work.claim, holder.id) AND holder."seenAt" > work."leaseEndsAt"
      ) AS "workerIsBack",
      EXISTS (
        SELECT FROM "Heartbeat" witness
        WHERE witness."steadySince" < work."leaseEndsAt" - ${leases(core, 1)}
          AND witness."seenAt" > work."leaseEndsAt" - ${leases(core, 0.5)}
      ) AS "siteStayedUp"
    FROM ${tableOf(kind)} work WHERE status = 'judging' AND "leaseEndsAt" < now()`;
  return rows.map(({ workerIsBack, siteStayedUp, ...claim }) => ({ claim, diedAlone: siteStayedUp && !workerIsBack }));
}
