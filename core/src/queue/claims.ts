import { randomUUID } from 'node:crypto';
import { Prisma } from '@podium/prisma';
import type { Core } from '../core.ts';
import type { Database } from '../database.ts';
import type { Job, Lane, WorkKind } from '../jobs.ts';
import { leases, processId } from './heartbeat.ts';

/** The right to finish one piece of work. It lapses unless renewed, and whatever is then sent with it is ignored. */
export interface Claim extends Job {
  /** Its first word is the id of the process that holds it. */
  token: string;
  /** Counting this one. */
  tries: number;
  /** How many of them ended through no fault of the work's. */
  excused: number;
}

export function tableOf(kind: WorkKind): Prisma.Sql {
  return Prisma.raw(`"${kind}"`);
}

/** By the database's clock, so that workers' clocks need not agree. */
function leaseEnd(core: Core): Prisma.Sql {
  return Prisma.sql`clock_timestamp() + ${leases(core, 1)}`;
}

/**
 * Null if the work is no longer waiting. `from` is the lane that delivered the job: the queue delivers a dead worker's
 * jobs again in their old lanes, where suspect work must not be taken.
 */
export async function takeClaim(core: Core, { kind, id }: Job, from: Lane = 'suspect'): Promise<Claim | null> {
  const token = `${processId(core)} ${randomUUID()}`;
  const [taken] = await core.db.$queryRaw<{ tries: number; excused: number }[]>`
    UPDATE ${tableOf(kind)} SET status = 'judging', claim = ${token}, "leaseEndsAt" = ${leaseEnd(core)}, tries = tries + 1
    WHERE id = ${id} AND status = 'queued' AND (lane <> 'suspect' OR ${from} = 'suspect') RETURNING tries, excused`;
  return taken ? { kind, id, token, ...taken } : null;
}

/** False once the claim is lost. */
export async function renewClaim(core: Core, { kind, id, token }: Claim): Promise<boolean> {
  const renewed = await core.db.$executeRaw`
    UPDATE ${tableOf(kind)} SET "leaseEndsAt" = ${leaseEnd(core)} WHERE id = ${id} AND claim = ${token}`;
  return renewed === 1;
}

/**
 * Marks the work done, in the transaction that stores its result. `result` is what else to set in its row. False if the
 * claim is lost: store nothing then.
 */
export async function spendClaim(
  transaction: Database,
  { kind, id, token }: Claim,
  result?: Prisma.Sql,
): Promise<boolean> {
  const spent = await transaction.$executeRaw`
    UPDATE ${tableOf(kind)} SET status = 'done', claim = NULL, "leaseEndsAt" = NULL
      ${result ? Prisma.sql`, ${result}` : Prisma.empty}
    WHERE id = ${id} AND claim = ${token}`;
  return spent === 1;
}
