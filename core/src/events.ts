import { connectionConfig, PostgresClient } from '@podium/prisma';
import type pg from 'pg';
import type { Logger } from 'pino';
import type { Database } from './database.ts';

const CHANNEL = 'podium';
const RECONNECT_MS = 500;

/**
 * An event says only that something changed. A listener reads it again, with its own viewer's rights. Of a contest,
 * `contest` is all that the public sees, `contest-news` is that without its results, and `contest-results` is for the
 * results that only admins see.
 */
export type Topic = `${(typeof TOPIC_KINDS)[number]}:${number}`;

export const TOPIC_KINDS = [
  'submission',
  'trial',
  'test-set',
  'problem',
  'contest',
  'contest-news',
  'contest-results',
] as const;

/** Inside a transaction, listeners hear of it at the commit. */
export async function notify(db: Database, ...topics: (Topic | Topic[])[]): Promise<void> {
  await db.$executeRaw`SELECT pg_notify(${CHANNEL}, topic) FROM unnest(${topics.flat()}::text[]) AS topic`;
}

/** Changes made by any process, over one Postgres connection that is opened for the first listener. */
export class Events {
  private readonly listeners = new Map<string, Set<() => void>>();
  private readonly databaseUrl: string;
  private readonly log: Logger;
  private client: pg.Client | null = null;
  private closed = false;

  constructor(databaseUrl: string, log: Logger) {
    this.databaseUrl = databaseUrl;
    this.log = log;
  }

  /** The listener is also called after each connection, when events may have been missed. Returns how to stop. */
  subscribe(topic: Topic, listener: () => void): () => void {
    const listeners = this.listeners.get(topic) ?? new Set();
    this.listeners.set(topic, listeners.add(listener));
    void this.connect();
    return (): void => {
      if (listeners.delete(listener) && listeners.size === 0) this.listeners.delete(topic);
    };
  }

  /** Reads after each event on the topic, until `read` gives something other than null. */
  async waitFor<T>(topic: Topic, read: () => Promise<T | null>, signal?: AbortSignal): Promise<T> {
    let changed = Promise.withResolvers<void>();
    const wake = (): void => changed.resolve();
    const stop = this.subscribe(topic, wake);
    signal?.addEventListener('abort', wake);
    try {
      for (;;) {
        signal?.throwIfAborted();
        const value = await read();
        if (value !== null) return value;
        await changed.promise;
        changed = Promise.withResolvers();
      }
    } finally {
      stop();
      signal?.removeEventListener('abort', wake);
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.client?.end();
  }

  private async connect(): Promise<void> {
    if (this.client || this.closed) return;
    const client = new PostgresClient(connectionConfig(this.databaseUrl));
    this.client = client;
    const lost = (error?: Error): void => {
      if (this.client !== client || this.closed) return;
      this.log.warn({ reason: error?.message }, 'live updates lost their connection');
      this.client = null;
      void client.end();
      setTimeout(() => void this.connect(), RECONNECT_MS).unref();
    };
    client.on('error', lost).on('end', lost);
    client.on('notification', ({ payload = '' }: pg.Notification) => this.tell(payload));
    try {
      await client.connect();
      await client.query(`LISTEN ${CHANNEL}`);
      for (const topic of this.listeners.keys()) this.tell(topic);
    } catch (error) {
      lost(error as Error);
    }
  }

  private tell(topic: string): void {
    for (const listener of this.listeners.get(topic) ?? []) listener();
  }
}
