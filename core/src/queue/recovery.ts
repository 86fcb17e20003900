import { Prisma } from '@podium/prisma';
import type { Core } from '../core.ts';
import { type QueuedWork, WORK_KINDS, type WorkKind } from '../jobs.ts';
import { type Claim, tableOf } from './claims.ts';
import { findLapses, type Lapse } from './lapses.ts';

const MAX_FAILURES = 3;
/** Work that takes its whole machine down looks like an outage, and must end too. */
const MAX_EXCUSED = 10;
const RESENT_PER_LANE = 200;
/** From further back, in case the head of a lane is all work that no present worker can do. */
const RESENT_AT_RANDOM = 50;

/** For each kind of work, what stores a failure as its result. */
export type Endings = Record<WorkKind, (core: Core, claim: Claim, message: string) => Promise<unknown>>;

/** `change` is what else to set. The sweep or the caller sends what comes back. */
function requeue(core: Core, { kind, id, token }: Claim, change: Prisma.Sql): Promise<QueuedWork[]> {
  return core.db.$queryRaw`
    UPDATE ${tableOf(kind)} SET status = 'queued', claim = NULL, "leaseEndsAt" = NULL, ${change}
    WHERE id = ${id} AND claim = ${token} RETURNING ${kind}::text AS kind, id, lane, priority, tries`;
}

/** Hands the work back untouched, as when a worker stops. It does not count as a try. */
export async function releaseClaim(core: Core, claim: Claim): Promise<void> {
  await requeue(core, claim, Prisma.sql`tries = tries - 1`);
}

function isLastTry({ tries, excused }: Claim): boolean {
  return tries - excused >= MAX_FAILURES;
}

/** Work that has been cut short twice goes apart from the rest, whatever the cause seemed to be. */
async function tryAgain(core: Core, claim: Claim, excused: number): Promise<void> {
  const lane = claim.tries >= MAX_FAILURES - 1 ? Prisma.sql`'suspect'` : Prisma.sql`lane`;
  await core.queue.send(await requeue(core, claim, Prisma.sql`lane = ${lane}, excused = ${excused}`));
}

/** Makes sure that the queue has the work at the head of each lane. */
async function resendWaiting(core: Core): Promise<void> {
  for (const kind of WORK_KINDS) {
    const waiting = await core.db.$queryRaw<QueuedWork[]>`
      SELECT ${kind}::text AS kind, id, lane, priority, tries
      FROM (
        SELECT id, lane, priority, tries, row_number() OVER (PARTITION BY lane ORDER BY priority, id) AS place,
          count(*) OVER (PARTITION BY lane) AS length
        FROM ${tableOf(kind)} WHERE status = 'queued'
      ) AS waiting
      WHERE place <= ${RESENT_PER_LANE} OR random() * length < ${RESENT_AT_RANDOM} ORDER BY place`;
    await core.queue.send(waiting);
  }
}

export interface Recovery {
  /** Queues the work again; after its last try, ends it with a failure that gives the reason. */
  failClaim(core: Core, claim: Claim, reason: string): Promise<void>;
  /** Queues the work again, and does not hold this try against it. */
  excuseClaim(core: Core, claim: Claim, reason: string): Promise<void>;
  /** Takes back lapsed claims, and sends again what the queue may have lost. */
  recoverWork(core: Core): Promise<void>;
}

export function recovery(endings: Endings): Recovery {
  async function failClaim(core: Core, claim: Claim, reason: string): Promise<void> {
    const { kind, id, tries, excused } = claim;
    core.log.warn({ kind, id, tries, reason }, 'work failed');
    if (isLastTry(claim)) await endings[kind](core, claim, `The judge gave up after ${tries} tries. ${reason}`);
    else await tryAgain(core, claim, excused);
  }

  async function excuseClaim(core: Core, claim: Claim, reason: string): Promise<void> {
    const { kind, id, tries, excused } = claim;
    if (excused >= MAX_EXCUSED) return failClaim(core, claim, reason);
    core.log.warn({ kind, id, tries, reason }, 'work was interrupted');
    await tryAgain(core, claim, excused + 1);
  }

  /** Work is blamed when its worker dies while the site stays up, and for the last time only if it was alone there. */
  function takeBack(core: Core, lapse: Lapse): Promise<void> {
    if (lapse.workerIsBack || !lapse.siteStayedUp) return excuseClaim(core, lapse, 'An outage interrupted it.');
    const mayBeInnocent = isLastTry(lapse) && lapse.hadCompany;
    return (mayBeInnocent ? excuseClaim : failClaim)(core, lapse, 'Its worker stopped answering.');
  }

  async function recoverWork(core: Core): Promise<void> {
    for (const lapse of await findLapses(core)) await takeBack(core, lapse);
    await resendWaiting(core);
  }

  return { failClaim, excuseClaim, recoverWork };
}
