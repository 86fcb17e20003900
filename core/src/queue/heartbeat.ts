import { randomUUID } from 'node:crypto';
import { Prisma } from '@podium/prisma';
import { type Core, perCore } from '../core.ts';

/** How often, in one lease, a process beats and a worker renews each claim. */
export const BEATS_PER_LEASE = 4;

export const processId = perCore<string>(() => randomUUID());

/** That many leases, as an SQL interval. */
export function leases(core: Core, count: number): Prisma.Sql {
  return Prisma.sql`(${count * core.settings.leaseMs}::float8 * interval '1 millisecond')`;
}

/**
 * Records that this web server or worker is up and can reach the database. Its steady time starts again after Postgres
 * has restarted, and after any gap that is long enough to have let a claim lapse.
 */
export async function beat(core: Core): Promise<void> {
  const longestGap = leases(core, 1 - 1 / BEATS_PER_LEASE);
  await core.db.$executeRaw`
    INSERT INTO "Heartbeat" AS last (id) VALUES (${processId(core)})
    ON CONFLICT (id) DO UPDATE SET "seenAt" = now(), "steadySince" = CASE
      WHEN last."seenAt" > greatest(now() - ${longestGap}, pg_postmaster_start_time()) THEN last."steadySince"
      ELSE now()
    END`;
}
