import { hash } from 'node:crypto';
import { PrismaPg } from '@prisma/adapter-pg';
import { connectionConfig } from './client.ts';
import { PrismaClient } from './generated/client.ts';

const POOL_SIZE = 10;

/** A new connection is a new server process with cold caches, so one is kept through a lull. */
export const IDLE_CONNECTION_MS = 10 * 60_000;

/**
 * A named statement is parsed once for each connection, and planned once where its values do not matter. That suits the
 * queries written by hand, which are few. Prisma's own, which name the schema, differ with every filter and list.
 */
function nameOf({ sql }: { sql: string }): string {
  return sql.includes('"public".') ? '' : hash('sha1', sql);
}

/**
 * A client with its own pool. Connections are made when needed, and made again after the server restarts.
 * The server ends a transaction that is silent for `stallMs`: a process that is frozen or cut off in the middle of one
 * would otherwise keep its locks, and everyone else would wait behind it.
 */
export function connect(url: string, stallMs = 20_000): PrismaClient {
  const adapter = new PrismaPg(
    {
      ...connectionConfig(url, { idle_in_transaction_session_timeout: stallMs }),
      max: POOL_SIZE,
      idleTimeoutMillis: IDLE_CONNECTION_MS,
    },
    { statementNameGenerator: nameOf },
  );
  return new PrismaClient({ adapter });
}
