import { closeSync, existsSync, openSync } from 'node:fs';
import { chmod, mkdir, readFile, rename, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { DatabaseSetupError } from './errors.ts';
import { lockFolder } from './folder-lock.ts';
import { INHERITED_FOLDER, linkLibraries, type PostgresProgram, runPostgresProgram } from './postgres-programs.ts';

export interface EmbeddedPostgres {
  /** The same across restarts, for as long as this process lives. */
  url: string;
  pid: number;
  /** Resolves, with the end of its log, when the server has gone, for whatever reason. */
  ended: Promise<string>;
  stop(): Promise<void>;
}

export interface EmbeddedOptions {
  /** Gives up crash safety for speed. Only for data that is about to be thrown away. */
  disposable?: boolean;
}

const MAJOR_VERSION = '18';
const SOCKET = '.s.PGSQL.5432';
const LONGEST_SOCKET_PATH = 107;
/** Long enough for the server of a killed supervisor to write its last checkpoint. */
const LOCK_WAIT_SECONDS = 30;

const shortPaths = new Map<string, string>();

/** A socket's path is short, so a deep folder is reached through a descriptor that this process keeps open. */
function socketFolder(folder: string): string {
  if (Buffer.byteLength(join(folder, SOCKET)) <= LONGEST_SOCKET_PATH && /^[\w./-]+$/.test(folder)) return folder;
  const path = shortPaths.get(folder) ?? `/proc/${process.pid}/fd/${openSync(folder, 'r')}`;
  shortPaths.set(folder, path);
  return path;
}

/** The URL of the server that is running in this folder, if one is. */
export async function findEmbeddedPostgres(folder: string): Promise<string | undefined> {
  if (!existsSync(join(folder, SOCKET))) return undefined;
  const url = `postgresql://podium@localhost/postgres?host=${socketFolder(resolve(folder))}`;
  const client = new pg.Client(url);
  try {
    await client.connect();
    await client.end();
    return url;
  } catch {
    return undefined;
  }
}

function failure(log: string): DatabaseSetupError {
  const advice = log.startsWith('unshare') ? '; run Podium as an ordinary user, or set DATABASE_URL' : '';
  return new DatabaseSetupError(`The embedded Postgres could not start: ${log}${advice}`);
}

/** The cluster gets its name only when it is whole, so an interrupted first start leaves nothing in the way. */
async function createCluster(folder: string, lock: number, { disposable }: EmbeddedOptions): Promise<void> {
  await rm(join(folder, 'unfinished'), { recursive: true, force: true });
  const locale = ['--encoding=UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'];
  const args = ['-D', 'unfinished', '--username=podium', '--auth=trust', ...locale];
  const initdb = runPostgresProgram('initdb', disposable ? [...args, '--no-sync'] : args, folder, lock);
  const log = await initdb.ended;
  if (initdb.child.exitCode !== 0) throw failure(log);
  await rename(join(folder, 'unfinished'), join(folder, 'cluster'));
}

async function launch(folder: string, lock: number, options: EmbeddedOptions): Promise<PostgresProgram> {
  const version = await readFile(join(folder, 'cluster', 'PG_VERSION'), 'utf8').catch(() => undefined);
  if (version !== undefined && version.trim() !== MAJOR_VERSION) {
    throw new DatabaseSetupError(
      `${folder} was written by Postgres ${version.trim()}, not ${MAJOR_VERSION}: open it with the Podium that made it.`,
    );
  }
  // The folder's mode is the only authentication: there is no TCP port and no password.
  await chmod(folder, 0o700);
  await linkLibraries(folder);
  if (version === undefined) await createCluster(folder, lock, options);
  // Every server process inherits the lock, so these can only be left over; their process id may have been reused.
  for (const stale of ['cluster/postmaster.pid', `${SOCKET}.lock`]) await rm(join(folder, stale), { force: true });
  const settings = [
    'listen_addresses=',
    `unix_socket_directories=${INHERITED_FOLDER}`,
    'max_connections=300',
    'jit=off',
    // In the cluster's folder, not in /dev/shm, where a killed server would leave them.
    'dynamic_shared_memory_type=mmap',
    ...(options.disposable ? ['fsync=off', 'synchronous_commit=off', 'full_page_writes=off'] : []),
  ];
  return runPostgresProgram('postgres', ['-D', 'cluster', ...settings.flatMap((one) => ['-c', one])], folder, lock);
}

/** Starts a private Postgres in the folder, creating it if need be. It never outlives this process. */
export async function startEmbeddedPostgres(path: string, options: EmbeddedOptions = {}): Promise<EmbeddedPostgres> {
  const folder = resolve(path);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const lock = await lockFolder(folder, LOCK_WAIT_SECONDS);
  if (lock === undefined) throw new DatabaseSetupError(`Another Postgres is using ${folder}.`);
  const { child, ended } = await launch(folder, lock, options).finally(() => closeSync(lock));
  async function stop(): Promise<void> {
    child.kill('SIGINT');
    await ended;
  }
  for (;;) {
    const url = await findEmbeddedPostgres(folder);
    if (url && child.pid) return { url, pid: child.pid, ended, stop };
    const log = await Promise.race([ended, sleep(20)]);
    if (log !== undefined) throw failure(log);
  }
}
