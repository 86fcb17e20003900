import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SetupError } from '@podium/judge';
import {
  currentMigrations,
  type EmbeddedPostgres,
  findEmbeddedPostgres,
  lockFolder,
  migrate,
  pendingMigrations,
  startEmbeddedPostgres,
} from '@podium/prisma/server';
import type { Settings } from '../settings.ts';

export { type EmbeddedPostgres, lockFolder };

/** A copy of the database's history, so that a newer version's folder is refused before Postgres writes to it. */
const VERSION_FILE = 'version.json';
/** A process that has just been killed takes a moment to let go. */
const CLAIM_WAIT_SECONDS = 1;

/** Makes the data folder this process's own until it ends. */
export async function claimDataFolder(dataDir: string): Promise<void> {
  try {
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new SetupError(`The data folder ${dataDir} cannot be made (${code}): choose another with --data.`);
  }
  if ((await lockFolder(dataDir, CLAIM_WAIT_SECONDS)) === undefined) {
    throw new SetupError(`Another Podium is using the data folder ${dataDir}: stop it, or choose another with --data.`);
  }
}

/** Starts the Postgres of a data folder that this process has claimed. */
export async function startDatabase(dataDir: string): Promise<EmbeddedPostgres> {
  const version = join(dataDir, VERSION_FILE);
  if (existsSync(version)) pendingMigrations(JSON.parse(await readFile(version, 'utf8')).migrations);
  return startEmbeddedPostgres(join(dataDir, 'postgres'));
}

/** Brings a data folder's own database up to this version. */
export async function upgradeDataFolder(dataDir: string, url: string): Promise<void> {
  await migrate(url);
  const version = join(dataDir, VERSION_FILE);
  await writeFile(`${version}.new`, `${JSON.stringify({ migrations: currentMigrations() })}\n`, { flush: true });
  await rename(`${version}.new`, version);
}

/** `DATABASE_URL`, or else the database of the `podium up` that is running in the data folder. */
export async function findDatabase({ databaseUrl, dataDir }: Settings): Promise<string | undefined> {
  return databaseUrl ?? findEmbeddedPostgres(join(dataDir, 'postgres'));
}

/** Lends the site's database to a command, whether or not the site is running. Only `create` lets it make one. */
export async function withDatabase<T>(
  settings: Settings,
  work: (databaseUrl: string) => Promise<T>,
  { create = false } = {},
): Promise<T> {
  const running = await findDatabase(settings);
  if (running) return work(running);
  const { dataDir } = settings;
  if (!create && !existsSync(join(dataDir, 'postgres'))) {
    throw new SetupError(`There is no site in ${dataDir}: name its folder with --data, or set DATABASE_URL.`);
  }
  await claimDataFolder(dataDir);
  const server = await startDatabase(dataDir);
  try {
    return await work(server.url);
  } finally {
    await server.stop();
  }
}
