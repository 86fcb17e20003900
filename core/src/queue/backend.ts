import { connectionConfig, IDLE_CONNECTION_MS } from '@podium/prisma';
import {
  type BackendFactory,
  createPostgresBackend,
  createRedisBackend,
  type IQueueBackend,
  runMigrations,
} from 'bullmq';
import { Redis } from 'ioredis';
import type { Logger } from 'pino';
import { LANES } from '../jobs.ts';
import { QueuePool } from './queue-pool.ts';

const POSTGRES_SCHEMA = 'bullmq';
/** A Redis connection that is owed an answer for this long is made again. BullMQ's blocking reads take half of it. */
const REDIS_SILENCE_MS = 10_000;

/** One set of connections that every BullMQ queue and worker of this process shares. */
export interface Backend {
  connection: object;
  factory: BackendFactory<IQueueBackend, object>;
  close(): Promise<void>;
}

export function openRedisBackend(url: string, log: Logger): Backend {
  const redis = new Redis(url, { maxRetriesPerRequest: null, socketTimeout: REDIS_SILENCE_MS });
  redis.on('error', (error: Error) => log.warn({ reason: error.message }, 'Redis cannot be reached'));
  // So that a silent link is found before a job has to wait for it.
  const pings = setInterval(() => redis.status === 'ready' && redis.ping().catch(() => {}), REDIS_SILENCE_MS / 2);
  return {
    connection: redis,
    factory: createRedisBackend as Backend['factory'],
    async close(): Promise<void> {
      clearInterval(pings);
      redis.disconnect();
    },
  };
}

export async function openPostgresBackend(url: string): Promise<Backend> {
  // A worker keeps one connection of the pool for each lane, to listen on. They are opened only when needed.
  const max = 2 * LANES.length + 2;
  const pool = new QueuePool({
    ...connectionConfig(url, { search_path: POSTGRES_SCHEMA }),
    max,
    idleTimeoutMillis: IDLE_CONNECTION_MS,
  });
  const client = await pool.connect();
  try {
    await runMigrations(client, POSTGRES_SCHEMA);
  } finally {
    client.release();
  }
  return { connection: pool, factory: createPostgresBackend as Backend['factory'], close: () => pool.close() };
}
