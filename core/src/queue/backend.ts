import { IDLE_CONNECTION_MS } from '@podium/prisma';
import {
  type BackendFactory,
  createPostgresBackend,
  createRedisBackend,
  type IQueueBackend,
  runMigrations,
} from 'bullmq';
import { Redis } from 'ioredis';
import type pg from 'pg';
import type { Logger } from 'pino';
import { LANES } from './lanes.ts';
import { QueuePool } from './queue-pool.ts';

const POSTGRES_SCHEMA = 'bullmq';

/** One set of connections that every BullMQ queue and worker of this process shares. */
export interface Backend {
  connection: object;
  factory: BackendFactory<IQueueBackend, object>;
  close(): Promise<void>;
}

export function openRedisBackend(url: string, log: Logger): Backend {
  const redis = new Redis(url, { maxRetriesPerRequest: null });
  redis.on('error', (error: Error) => log.warn({ reason: error.message }, 'Redis cannot be reached'));
  return {
    connection: redis,
    factory: createRedisBackend as Backend['factory'],
    close: async (): Promise<void> => redis.disconnect(),
  };
}

export async function openPostgresBackend(url: string): Promise<Backend> {
  // A worker keeps one connection of the pool for each lane, to listen on. They are opened only when needed.
  const max = 2 * LANES.length + 2;
  const pool = new QueuePool({
    connectionString: url,
    options: `-c search_path=${POSTGRES_SCHEMA}`,
    max,
    idleTimeoutMillis: IDLE_CONNECTION_MS,
    keepAlive: true,
  });
  pool.setMaxListeners(0);
  // A lost connection fails the query in hand, which is where it is reported.
  pool.on('error', () => {}).on('connect', (client: pg.PoolClient) => client.on('error', () => {}));
  const client = await pool.connect();
  try {
    await runMigrations(client, POSTGRES_SCHEMA);
  } finally {
    client.release();
  }
  return { connection: pool, factory: createPostgresBackend as Backend['factory'], close: () => pool.end() };
}
