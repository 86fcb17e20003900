import { type Core, countRealSubmissions, fillWithDemo, liveWorkers, openCore, type Settings } from '@podium/core';
import { findDatabase } from '@podium/core/data-folder';
import { InputError } from '@podium/judge';
import { countOf, oneLine, paint, printRow } from '../local/table.ts';
import { supervise } from './supervisor.ts';

async function withCore<T>(settings: Settings, databaseUrl: string, use: (core: Core) => Promise<T>): Promise<T> {
  const core = await openCore({ ...settings, databaseUrl });
  return use(core).finally(core.close);
}

async function refuseRealSite(core: Core): Promise<void> {
  const count = await countRealSubmissions(core);
  if (count === 0) return;
  throw new InputError(
    `This site has ${countOf(count, 'real submission')}, and demo accounts would join its leaderboards for good. ` +
      'Choose another folder with --data, or give --force.',
  );
}

async function fill(core: Core, signal: AbortSignal): Promise<void> {
  console.log("Judging the jury's solutions under demo accounts. The leaderboards fill as the verdicts come.");
  let count = 0;
  await fillWithDemo(core, {
    signal,
    onJudged({ problem, user, verdict, score }): void {
      count++;
      printRow([problem.padEnd(20), user.padEnd(24), paint(verdict ?? 'JE', (verdict ?? '').padEnd(3)), score ?? '']);
    },
    onSkipped: (what, reason) => console.log(oneLine(`Skipped ${what}. ${reason}`)),
  });
  console.log(`The demo is complete, with ${countOf(count, 'submission')}.`);
}

/** Fills the site that is running; or runs one, fills it, and keeps serving until told to stop. */
export async function runDemo(settings: Settings, force: boolean): Promise<void> {
  const guard = async (core: Core): Promise<void> => (force ? undefined : refuseRealSite(core));
  const found = await findDatabase(settings);
  const fillIfRunning = async (core: Core): Promise<boolean> => {
    await guard(core);
    // A data folder's own database runs only with its site. Any other may have no Podium on it yet.
    const running = !settings.databaseUrl || (await liveWorkers(core)).length > 0;
    if (running) await fill(core, new AbortController().signal);
    return running;
  };
  if (found && (await withCore(settings, found, fillIfRunning))) return;
  await supervise(settings, {
    before: (databaseUrl) => withCore(settings, databaseUrl, guard),
    alongside: (databaseUrl, signal) =>
      withCore(settings, databaseUrl, (core) => fill(core, signal)).catch((error: Error) => {
        if (!signal.aborted) console.error(`The demo stopped, and \`podium demo\` resumes it: ${error.message}`);
      }),
  });
}
