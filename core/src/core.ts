import type { BlobStore } from '@podium/judge';
import type { PrismaClient } from '@podium/prisma';
import type { Logger } from 'pino';
import type { Changes } from './changes.ts';
import type { Events } from './events.ts';
import type { JobQueue } from './jobs.ts';
import type { Settings } from './settings.ts';

/** One process's hold on the stored state. Every other function of core takes it first. */
export interface Core {
  settings: Settings;
  db: PrismaClient;
  blobs: BlobStore;
  queue: JobQueue;
  events: Events;
  changes: Changes;
  log: Logger;
  /** Aborted by `close`. */
  closing: AbortSignal;
  close(): Promise<void>;
}

/** Gives each {@link Core} a value of its own, such as a cache, made on first use. */
export function perCore<T>(make: (core: Core) => T): (core: Core) => T {
  const values = new WeakMap<Core, T>();
  return (core: Core): T => {
    const value = values.get(core) ?? make(core);
    values.set(core, value);
    return value;
  };
}
