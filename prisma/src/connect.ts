import { PrismaPg } from '@prisma/adapter-pg';
import { connectionConfig } from './client.ts';
import { PrismaClient } from './generated/client.ts';

const POOL_SIZE = 10;

/** A new connection is a new server process with cold caches, so one is kept through a lull. */
export const IDLE_CONNECTION_MS = 10 * 60_000;

/**
 * A client with its own pool. Connections are made when needed, and made again after the server restarts.
 * The server ends a transaction that is silent for `stallMs`: a process that is frozen or cut off in the middle of one
 * would otherwise keep its locks, and everyone else would wait behind it.
 */
export function connect(url: string, stallMs = 20_000): PrismaClient {
  const adapter = new PrismaPg({
    ...connectionConfig(url, { idle_in_transaction_session_timeout: stallMs }),
    max: POOL_SIZE,
    idleTimeoutMillis: IDLE_CONNECTION_MS,
  });
  return new PrismaClient({ adapter });
}
