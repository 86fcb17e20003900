import type { Prisma, PrismaClient } from '@podium/prisma';

/** The client, or a transaction of it. */
export type Database = Prisma.TransactionClient;

const TRANSACTION_LIMITS = { maxWait: 30_000, timeout: 120_000 };

export function inTransaction<T>(db: PrismaClient, work: (transaction: Database) => Promise<T>): Promise<T> {
  return db.$transaction(work, TRANSACTION_LIMITS);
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
