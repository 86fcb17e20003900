import { type BlobStore, DirectoryStore, SetupError } from '@podium/judge';
import { connect, migrate, type PrismaClient } from '@podium/prisma';
import { type Logger, pino } from 'pino';
import { Events } from './events.ts';
import { Isolation } from './isolation/isolation.ts';
import { protectDataFolder } from './operations/data-folder.ts';
import { openPostgresBackend, openRedisBackend } from './queue/backend.ts';
import { WorkQueue } from './queue/work-queue.ts';
import { blobFolder, type Settings } from './settings.ts';

const SHORTEST_STALL_MS = 5000;

/** One process's hold on the stored state. Every other function of core takes it first. */
export interface Core {
  settings: Settings;
  db: PrismaClient;
  blobs: BlobStore;
  queue: WorkQueue;
  events: Events;
  isolation: Isolation;
  log: Logger;
  close(): Promise<void>;
}

/** Brings the database up to date, and connects. */
export async function openCore(settings: Settings, remoteBlobs?: BlobStore): Promise<Core> {
  const { databaseUrl, redisUrl } = settings;
  if (!databaseUrl) throw new SetupError('Set DATABASE_URL, or run `podium up`, which brings its own Postgres.');
  const log = pino({ level: settings.logLevel }, pino.destination(2));
  for (const folder of protectDataFolder(settings.dataDir)) {
    log.warn({ folder }, 'other users can read this folder, and Podium cannot change its mode: give it mode 0700');
  }
  await migrate(databaseUrl);
  const db = connect(databaseUrl, Math.max(settings.leaseMs, SHORTEST_STALL_MS));
  const backend = redisUrl ? openRedisBackend(redisUrl, log) : await openPostgresBackend(databaseUrl);
  const queue = new WorkQueue(backend, log);
  const events = new Events(databaseUrl, log);
  const blobs = remoteBlobs ?? new DirectoryStore(blobFolder(settings));
  const isolation = new Isolation(settings, log);
  const close = async (): Promise<void> => {
    isolation.close();
    await Promise.all([queue.close(), events.close()]);
    await db.$disconnect();
  };
  return { settings, db, blobs, queue, events, isolation, log, close };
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
