import { Prisma, type PrismaClient } from '@podium/prisma';

/** The client, or a transaction of it. */
export type Database = Prisma.TransactionClient;

const TRANSACTION_LIMITS = { maxWait: 30_000, timeout: 120_000 };

const DEADLOCK_TRIES = 3;

/** Prisma has a code of its own for it, except from a raw query, whose message has Postgres's. */
function isDeadlock(error: unknown): boolean {
  const { code, message = '' } = error as { code?: string; message?: string };
  return code === 'P2034' || (code === 'P2010' && message.includes('40P01'));
}

/** `work` changes nothing but the database: it is run again if Postgres ends it to break a deadlock. */
export async function inTransaction<T>(db: PrismaClient, work: (transaction: Database) => Promise<T>): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await db.$transaction(work, TRANSACTION_LIMITS);
    } catch (error) {
      if (tries === DEADLOCK_TRIES || !isDeadlock(error)) throw error;
    }
  }
}

const DATABASE_AWAY =
  /ECONNREFUSED|ECONNRESET|ETIMEDOUT|E(HOST|NET)UNREACH|EPIPE|\.s\.PGSQL|not queryable|\bP100[18]\b|\bP1017\b|57P0[123]|reach database|connection terminated|terminating connection|closed the connection|timeout exceeded when trying to connect|timeout expired|query read timeout|database system is/i;

/** Whether a query failed because Postgres is down or cut off. Prisma and pg say so in many ways. */
export function isDatabaseAway(error: unknown): boolean {
  const { code, message, cause } = Object(error) as NodeJS.ErrnoException;
  return DATABASE_AWAY.test(`${code} ${message} ${cause}`);
}

export function isUniqueViolation(error: unknown): boolean {
  return (error as { code?: string }).code === 'P2002';
}

/** Gives a JSON column the type that it was written with. */
export function fromJson<T>(value: unknown): T {
  return value as T;
}

/** A NUMERIC column as an exact decimal string. */
export function fromDecimal(value: Prisma.Decimal | null): string | null {
  return value?.toFixed() ?? null;
}

/** A condition that the column is one of the ids; with null, it always holds. */
export function among(column: string, ids: number[] | null): Prisma.Sql {
  if (ids === null) return Prisma.sql`true`;
  // Postgres keeps a plan for one id, where it would plan again for each array.
  if (ids.length === 1) return Prisma.sql`${Prisma.raw(column)} = ${ids[0]}`;
  return Prisma.sql`${Prisma.raw(column)} = ANY(${ids}::int[])`;
}

/** For Prisma's `contains`, which hands its text to LIKE as it is. */
export function escapeLike(text: string): string {
  return text.replace(/[\\%_]/g, '\\$&');
}
