import { findDatabase } from '@podium/core/data-folder';
import type { Settings } from '@podium/core/settings';
import { SetupError } from '@podium/judge';
import { speaksForItself } from '../failure.ts';
import { type SiteOptions, siteSettings } from './options.ts';
import type { RoleMessage } from './role-process.ts';
import { stopRequested } from './signals.ts';

/** Starts a role and returns how to stop it. */
type Start = (settings: Settings) => Promise<() => Promise<void>>;

/** The database may go away at any step of a start, which is no fault of Podium's. */
async function explained(error: unknown): Promise<unknown> {
  if (speaksForItself(error) || !(await import('@podium/core')).isDatabaseAway(error)) return error;
  return new SetupError('The database went away while Podium was starting. Start it again.', { cause: error });
}

/** Runs a role, alone or under a supervisor, until it is told to stop. */
export async function runRole(options: SiteOptions, start: Start): Promise<void> {
  let close: () => Promise<void>;
  try {
    const settings = await siteSettings(options);
    close = await start({ ...settings, databaseUrl: await findDatabase(settings) });
  } catch (cause) {
    const error = await explained(cause);
    // Both roles may fail for one reason. The supervisor says it once.
    if (!process.send || !speaksForItself(error)) throw error;
    process.send({ failure: error.message } satisfies RoleMessage, () => process.exit(2));
    return;
  }
  const stop = stopRequested();
  process.send?.({} satisfies RoleMessage);
  await stop;
  await close();
  process.exit(0);
}
