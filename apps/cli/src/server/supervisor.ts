import { claimDataFolder, startDatabase, upgradeDataFolder } from '@podium/core/data-folder';
import type { Settings } from '@podium/core/settings';
import { pino } from 'pino';
import { keepRunning, type Service } from './keep-running.ts';
import { checkPort } from './port.ts';
import { type Role, startRole } from './role-process.ts';
import { stopRequested } from './signals.ts';

/** Work that the supervisor's own process does with the site's database. */
export interface Companion {
  /** Before anything is served. If it fails, nothing is. */
  before(databaseUrl: string): Promise<void>;
  /** While the site is served. It must end soon after the signal, and must not fail. */
  alongside(databaseUrl: string, signal: AbortSignal): Promise<void>;
}

/** Runs the database, the web server and a worker, each in a process that is restarted if it dies, until told to stop. */
export async function supervise(settings: Settings, companion?: Companion): Promise<void> {
  const { dataDir, host } = settings;
  const log = pino({ level: settings.logLevel }, pino.destination(2));
  const keep = (name: string, first: Service, start: () => Promise<Service>): (() => Promise<void>) =>
    keepRunning(first, start, (reason) => log.error({ process: name, reason }, 'restarting'));

  await claimDataFolder(dataDir);
  const port = await checkPort(host, settings.port);
  const env: NodeJS.ProcessEnv = {
    ...process.env,
    PODIUM_DATA_DIR: dataDir,
    PODIUM_HOST: host,
    PODIUM_PORT: String(port),
    PODIUM_BLOB_URL: '',
  };

  let stopDatabase = async (): Promise<void> => {};
  const stopRoles: (() => Promise<void>)[] = [];
  try {
    if (!settings.databaseUrl) {
      const database = await startDatabase(dataDir);
      stopDatabase = keep('postgres', database, () => startDatabase(dataDir));
      await upgradeDataFolder(dataDir, database.url);
      env.DATABASE_URL = database.url;
    }
    const databaseUrl = settings.databaseUrl ?? String(env.DATABASE_URL);
    await companion?.before(databaseUrl);
    const stop = stopRequested();
    const starts = (['web', 'worker'] as Role[]).map(async (role) => {
      const start = (): Promise<Service> => startRole(role, env);
      stopRoles.push(keep(role, await start(), start));
    });
    // A role that cannot start the first time will not start the second, so that ends the run.
    await Promise.race([Promise.all(starts), stop]);
    const stopping = new AbortController();
    const accompanying = companion?.alongside(databaseUrl, stopping.signal);
    await stop;
    stopping.abort();
    console.error('Stopping once the work in hand is done. Press Ctrl-C again to stop now; nothing is lost.');
    await accompanying;
  } finally {
    await Promise.all(stopRoles.map((stopRole) => stopRole()));
    await stopDatabase();
  }
}
