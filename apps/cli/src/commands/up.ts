import type { Command } from 'commander';
import { dataOption, hostOption, portOption, type SiteOptions, siteSettings } from '../server/options.ts';

export function upCommand(program: Command): void {
  program
    .command('up')
    .description('run the database, the web server and a worker together')
    .addOption(portOption)
    .addOption(hostOption)
    .addOption(dataOption)
    .action(async (options: SiteOptions) => {
      const { supervise } = await import('../server/supervisor.ts');
      await supervise(await siteSettings(options));
      // This also ends a role that was still starting.
      process.exit(0);
    });
}
