import { PrismaPg } from '@prisma/adapter-pg';
import { CONNECT_TIMEOUT_MS } from './connection.ts';
import { PrismaClient } from './generated/client.ts';

/** A client with its own pool. Connections are made when needed, and made again after the server restarts. */
export function connect(url: string, poolSize = 10): PrismaClient {
  const pool = { connectionString: url, max: poolSize, connectionTimeoutMillis: CONNECT_TIMEOUT_MS, keepAlive: true };
  return new PrismaClient({ adapter: new PrismaPg(pool) });
}
