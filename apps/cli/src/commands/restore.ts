import type { Command } from 'commander';
import { dataOption, type SiteOptions, siteSettings } from '../server/options.ts';

export function restoreCommand(program: Command): void {
  program
    .command('restore')
    .description('bring a backup into a new data folder, and into the empty database at DATABASE_URL if that is set')
    .argument('<folder>')
    .addOption(dataOption)
    .action(async (folder: string, options: SiteOptions) => {
      const { readManifest, restore, siteStore, withDatabase } = await import('@podium/core');
      const settings = await siteSettings(options);
      const manifest = await readManifest(folder);
      await withDatabase(settings, (url) => restore(url, siteStore(settings), folder, manifest), { create: true });
      console.log(`Restored the site as it was at ${manifest.takenAt}, with its files in ${settings.dataDir}.`);
    });
}
