import { hostname } from 'node:os';
import type { Settings } from '@podium/core/settings';
import type { Command } from 'commander';
import { dataOption, type SiteOptions, siteSettings } from '../server/options.ts';

async function start(settings: Settings): Promise<() => Promise<void>> {
  const { openCore } = await import('@podium/core');
  const { openRemoteStore, startWorker } = await import('@podium/worker');
  const core = await openCore(settings, await openRemoteStore(settings));
  const worker = await startWorker(core);
  if (!process.send) core.log.info({ slots: settings.slots }, 'the worker has started');
  return async () => {
    await worker.close();
    await core.close();
  };
}

async function check(options: SiteOptions): Promise<void> {
  const { liveWorkers, openCore, withDatabase } = await import('@podium/core');
  const settings = await siteSettings(options);
  const workers = await withDatabase(settings, async (databaseUrl) => {
    const core = await openCore({ ...settings, databaseUrl });
    return liveWorkers(core).finally(core.close);
  });
  const alive = workers.some(({ host }) => host === hostname());
  console.log(`${alive ? 'A' : 'No'} worker on ${hostname()} has reported lately.`);
  process.exit(alive ? 0 : 1);
}

export function workerCommand(program: Command): void {
  program
    .command('worker')
    .description('run a worker alone')
    .addOption(dataOption)
    .option('--check', 'start none, but exit with 0 if a worker on this host is alive')
    .action(async (options: SiteOptions & { check?: boolean }) =>
      options.check ? check(options) : (await import('../server/role.ts')).runRole(options, start),
    );
}
