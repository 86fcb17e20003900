import type { Command } from 'commander';
import { dataOption, type SiteOptions, siteSettings } from '../server/options.ts';

export function backupCommand(program: Command): void {
  program
    .command('backup')
    .description('copy the database and the stored files to a new folder, while the site runs or not')
    .argument('<folder>')
    .addOption(dataOption)
    .action(async (folder: string, options: SiteOptions) => {
      const { backUp, siteStore, withDatabase } = await import('@podium/core');
      const settings = await siteSettings(options);
      const { files, bytes, lost } = await withDatabase(settings, (url) => backUp(url, siteStore(settings), folder));
      console.log(`Saved the database and ${files} files (${(bytes / 2 ** 20).toFixed(1)} MiB) in ${folder}.`);
      if (lost.length === 0) return;
      console.error(`These files are missing or damaged in ${settings.dataDir}, so the backup lacks them:`);
      console.error(lost.join('\n'));
      process.exitCode = 1;
    });
}
